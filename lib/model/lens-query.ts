import { z } from 'zod';
import { closedObject } from './check';
import { isObject } from './json';
import { nameSchema } from './values';

const dataViewMembers = closedObject({
  id: nameSchema,
  timeField: nameSchema.optional(),
  /** Only a data view that the stack deploys has these. */
  indexPattern: nameSchema.optional(),
  name: nameSchema.optional(),
});

export const dataViewSchema = z
  .custom<z.input<typeof dataViewMembers>>(
    isObject,
    'Give DataView.define(id, props) or DataView.existing(id)',
  )
  .pipe(dataViewMembers);

const searchWithLanguageSchema = closedObject({
  expression: z.string(),
  language: z.enum(['kql', 'lucene']).default('kql'),
});

/** A search-bar query. Bare text is KQL. */
export const searchSchema = z.preprocess(
  (value: string | z.input<typeof searchWithLanguageSchema>) =>
    typeof value === 'string' ? { expression: value } : value,
  searchWithLanguageSchema,
);

const field = nameSchema;
const direction = z.enum(['asc', 'desc']);
const data_type = z.enum(['number', 'string', 'date', 'boolean', 'ip']).optional();

function operation<const Name extends string, Shape extends z.ZodRawShape>(
  names: readonly [Name, ...Name[]],
  shape: Shape,
) {
  return closedObject({ operation: z.enum(names), ...shape });
}

const scope = {
  filter: searchSchema.optional(),
  reduced_time_range: nameSchema.optional(),
  time_scale: z.enum(['s', 'm', 'h', 'd']).optional(),
};
const shiftable = { ...scope, time_shift: z.string().optional() };
const nullable = { ...shiftable, empty_as_null: z.boolean().optional() };

const fieldMetrics = [
  operation(['count'], { field: field.optional(), ...nullable }),
  operation(['sum', 'unique_count'], { field, ...nullable }),
  operation(['average', 'median', 'standard_deviation'], { field, ...shiftable }),
  operation(['min', 'max'], { field, data_type, ...shiftable }),
  operation(['percentile'], { field, percentile: z.number().min(0).max(100), ...shiftable }),
  operation(['percentile_rank'], { field, rank: z.number(), ...shiftable }),
  operation(['last_value'], {
    field,
    data_type,
    time_field: field.optional(),
    multi_value: z.boolean().optional(),
    ...shiftable,
  }),
] as const;

const of = z.discriminatedUnion('operation', fieldMetrics);

const metricSchema = z.discriminatedUnion('operation', [
  ...fieldMetrics,
  operation(['cumulative_sum', 'counter_rate'], { field, ...shiftable }),
  operation(['differences'], { of, ...shiftable }),
  operation(['moving_average'], { of, window: z.int().min(1).optional(), ...shiftable }),
  operation(['formula'], { formula: nameSchema, ...scope }),
  operation(['static_value'], { value: z.number() }),
]);

const termList = closedObject({ values: z.array(z.string()), as_regex: z.boolean().optional() });

const rankSchema = z.discriminatedUnion('type', [
  closedObject({ type: z.literal('metric'), metric_index: z.int().min(0).optional(), direction }),
  closedObject({ type: z.literal('alphabetical'), direction }),
  closedObject({ type: z.literal('rare'), max: z.int().min(1) }),
  closedObject({ type: z.literal('significant') }),
  closedObject({
    type: z.literal('custom'),
    operation: z.enum([
      'count',
      'sum',
      'unique_count',
      'min',
      'max',
      'average',
      'median',
      'standard_deviation',
      'last_value',
      'percentile',
      'percentile_rank',
    ]),
    field,
    percentile: z.number().optional(),
    rank: z.number().optional(),
    direction,
  }),
]);

const bound = z.number().optional();
const label = z.string().optional();

const bucketSchema = z.discriminatedUnion('operation', [
  operation(['terms'], {
    fields: z.array(field).min(1).max(4),
    limit: z.int().min(1).optional(),
    rank_by: rankSchema.optional(),
    includes: termList.optional(),
    excludes: termList.optional(),
    other_bucket: closedObject({ include_documents_without_field: z.boolean() }).optional(),
    increase_accuracy: z.boolean().optional(),
  }),
  operation(['date_histogram'], {
    field,
    suggested_interval: nameSchema.optional(),
    include_empty_rows: z.boolean().optional(),
    drop_partial_intervals: z.boolean().optional(),
    use_original_time_range: z.boolean().optional(),
  }),
  operation(['histogram'], {
    field,
    granularity: z.union([z.number().min(1).max(7), z.literal('auto')]).optional(),
    include_empty_rows: z.boolean().optional(),
  }),
  operation(['range'], {
    field,
    ranges: z.array(closedObject({ gte: bound, lt: bound, gt: bound, lte: bound, label })).min(1),
  }),
  operation(['filters'], {
    filters: z.array(closedObject({ filter: searchSchema, label })).min(1),
  }),
]);

/**
 * Lens operations over a data view. Every operation has a column name, so panels bind to these
 * just as they do to ES|QL. An operation is written as the Dashboards API writes it.
 */
export const lensSourceSchema = closedObject({
  language: z.literal('lens'),
  data: z.union([
    closedObject({ dataView: dataViewSchema }),
    closedObject({ indexPattern: nameSchema, timeField: nameSchema.optional() }),
  ]),
  /** All of these must match. */
  filters: z.array(searchSchema),
  metrics: z.record(z.string(), metricSchema),
  buckets: z.record(z.string(), bucketSchema),
});

export type LensSource = z.output<typeof lensSourceSchema>;
export type DataViewModel = z.output<typeof dataViewSchema>;
export type Search = z.output<typeof searchSchema>;
