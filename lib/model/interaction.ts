import { z } from 'zod';
import { closedObject } from './check';
import { conditionSchema, tokenNameSchema } from './condition';
import { querySchema } from './query-schema';
import { nativeShape, splunkPanelSchema } from './splunk';
import { NATIVE_INPUT_TYPES } from './splunk-options';
import {
  jsonObjectSchema,
  nameSchema,
  platformSchema,
  suppressSchema,
  timeRangeSchema,
} from './values';

/** The value of the "All" choice of a dropdown or multi-select. */
export const ALL = '*';

const inputShape = {
  title: z.string().optional(),
  only: platformSchema.optional(),
  suppress: suppressSchema.optional(),
  visibleWhen: conditionSchema.optional(),
  splunk: splunkPanelSchema.optional(),
  kibana: closedObject({ override: jsonObjectSchema.optional() }).optional(),
};

const choiceSchema = closedObject({ label: z.string(), value: nameSchema });

const choiceShape = {
  ...inputShape,
  choices: z
    .array(
      z.preprocess(
        (value: string | z.input<typeof choiceSchema>) =>
          typeof value === 'string' ? { label: value, value } : value,
        choiceSchema,
      ),
    )
    .optional(),
  query: querySchema.optional(),
  value: nameSchema.optional(),
  label: nameSchema.optional(),
  all: z.boolean().optional(),
};

export const inputSchema = z.discriminatedUnion('type', [
  closedObject({ type: z.literal('dropdown'), ...choiceShape, default: z.string().optional() }),
  closedObject({
    type: z.literal('multiselect'),
    ...choiceShape,
    default: z.array(z.string()).optional(),
  }),
  closedObject({ type: z.literal('text'), ...inputShape, default: z.string().optional() }),
  closedObject({
    type: z.literal('number'),
    ...inputShape,
    default: z.number().optional(),
    min: z.number().optional(),
    max: z.number().optional(),
    step: z.number().positive().optional(),
  }),
  closedObject({
    type: z.literal('timeRange'),
    ...inputShape,
    default: timeRangeSchema.optional(),
  }),
]);

const linkShape = { label: z.string().optional(), newTab: z.boolean().optional() };

/**
 * Portable text names a token as `$name$`. In a drilldown, `$value$` is also the clicked value and
 * `$row.<column>.value$` a column of the clicked row.
 */
export const drilldownSchema = z.discriminatedUnion('action', [
  closedObject({
    action: z.literal('setToken'),
    token: tokenNameSchema,
    column: nameSchema.optional(),
    value: z.string().optional(),
  }).refine((set) => !set.column || set.value === undefined, 'Give column or value, not both'),
  closedObject({ action: z.literal('tab'), tab: nameSchema }),
  closedObject({
    action: z.literal('dashboard'),
    dashboard: nameSchema,
    tokens: z.record(tokenNameSchema, z.string().regex(/^\$[^$]+\$$/, 'Give a Token')).optional(),
    ...linkShape,
  }),
  closedObject({
    action: z.literal('search'),
    narrowToClick: z.boolean().optional(),
    ...linkShape,
  }),
  closedObject({ action: z.literal('url'), url: nameSchema, ...linkShape }),
  closedObject({
    action: z.literal('splunk'),
    type: nameSchema,
    name: z.string().optional(),
    options: jsonObjectSchema.optional(),
  }),
]);

export const nativeInputSchema = closedObject({
  type: z.enum(NATIVE_INPUT_TYPES),
  ...inputShape,
  ...nativeShape,
  drilldowns: z.array(drilldownSchema).optional(),
});

export type InputSettings = z.output<typeof inputSchema>;
export type NativeInputSettings = z.output<typeof nativeInputSchema>;
export type DrilldownModel = z.output<typeof drilldownSchema>;
