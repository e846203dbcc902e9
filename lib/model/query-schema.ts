import { z } from 'zod';
import { closedObject } from './check';
import { isObject } from './json';
import { lensSourceSchema } from './lens-query';
import { splSourceSchemas } from './spl-query';
import { nameSchema, type Platform } from './values';

const esqlSourceSchema = closedObject({
  language: z.literal('esql'),
  text: z.string(),
  /** False sends the text exactly as it is written. Absent if the user named none. */
  timeField: z.union([nameSchema, z.literal(false)]).optional(),
  splunkFilter: nameSchema.optional(),
});

const staticSourceSchema = closedObject({
  language: z.literal('static'),
  columns: z.array(nameSchema).min(1, 'Give at least one record, or name the columns'),
  rows: z.array(z.array(z.union([z.string(), z.number(), z.boolean(), z.null()]))),
});

/** Where a panel's rows come from. Bare text is ES|QL. */
export const sourceSchema = z.preprocess(
  (value) => (typeof value === 'string' ? { language: 'esql', text: value } : value),
  z.discriminatedUnion('language', [
    esqlSourceSchema,
    staticSourceSchema,
    lensSourceSchema,
    ...splSourceSchemas,
  ]),
);

/** One source for each platform. A platform that has none of its own uses `shared`. */
export const querySchema: z.ZodType<QueryModel, QueryInput> = z.preprocess(
  (value: QueryInput) =>
    typeof value === 'string' || (isObject(value) && 'language' in value)
      ? { shared: value }
      : value,
  closedObject({
    shared: sourceSchema.optional(),
    splunk: sourceSchema.optional(),
    kibana: sourceSchema.optional(),
  }),
);

export type Source = z.output<typeof sourceSchema>;
export type EsqlSource = z.output<typeof esqlSourceSchema>;
export type StaticSource = z.output<typeof staticSourceSchema>;
export type QueryInput = string | Source | Partial<Record<Platform, string | Source>>;
export type QueryModel = Partial<Record<Platform | 'shared', Source>>;
