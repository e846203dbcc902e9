import { z } from 'zod';
import { closedObject } from './check';
import { conditionSchema } from './condition';
import { DURATION, type DurationText } from './duration';
import { isObject, type JsonObject } from './json';
import { CALENDAR_RANGES, isCalendarRange, type CalendarRange } from './time-range';

export const platformSchema = z.enum(['splunk', 'kibana']);

export const nameSchema = z.string().min(1, 'Give a name that is not empty');

export const jsonObjectSchema = z.custom<JsonObject>(isObject, 'Give an object');

/** Gives a schema of text the narrower type that the public API has for it. */
export function textOfType<Text extends string>(schema: z.ZodString) {
  return schema as unknown as z.ZodType<string, Text>;
}

export const durationSchema = textOfType<DurationText>(
  z.string().regex(DURATION, "Give a whole number and a unit (s, m, h, d or w), such as '15m'"),
);

/** A length that ends now, or a range of the calendar. */
export const timeRangeSchema = textOfType<DurationText | CalendarRange>(
  z
    .string()
    .refine(
      (range) => DURATION.test(range) || isCalendarRange(range),
      `Give a whole number and a unit (s, m, h, d or w), such as '15m', or one of '${CALENDAR_RANGES.join("', '")}'`,
    ),
);

export const colorRoleSchema = z.enum([
  'accent',
  'info',
  'healthy',
  'warning',
  'critical',
  'muted',
]);

export const hexColorSchema = textOfType<`#${string}`>(
  z.string().regex(/^#[\da-f]{6}$/i, "Give a colour as six hex digits, such as '#3b82f6'"),
);

export const colorSchema = z.union([colorRoleSchema, hexColorSchema]);

export const rectSchema = closedObject({
  x: z.number(),
  y: z.number(),
  w: z.number().positive(),
  h: z.number().positive(),
});

/** Lint rule ids, each with the reason why it does not apply here. */
export const suppressSchema = z.record(z.string(), z.string().min(1, 'Give the reason'));

/** Where a panel or group sits within its parent. */
export const placementShape = {
  span: z.number().positive().optional(),
  height: z.number().positive().optional(),
  cell: closedObject({
    row: z.int().min(1),
    column: z.int().min(1),
    rows: z.int().min(1).optional(),
    columns: z.int().min(1).optional(),
  }).optional(),
  visibleWhen: conditionSchema.optional(),
  only: platformSchema.optional(),
  suppress: suppressSchema.optional(),
};

export type Platform = z.output<typeof platformSchema>;
export type Color = z.output<typeof colorSchema>;
export type ColorRole = z.output<typeof colorRoleSchema>;
export type Rect = z.output<typeof rectSchema>;
