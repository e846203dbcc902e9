import { z } from 'zod';
import { closedObject } from './check';
import { querySchema } from './query-schema';
import { BYTE_UNITS, TIME_UNITS } from './units';
import { colorSchema, durationSchema, nameSchema } from './values';

const column = nameSchema;

/** One column or several, always a list in the model. */
const columns = z.union([column.transform((name) => [name]), z.array(column).min(1)]);

const formatShape = {
  format: z.enum(['number', 'percent', 'bytes', 'duration']).optional(),
  unit: z.string().optional(),
  precision: z.int().min(0).max(20).optional(),
};

const thresholdsSchema = closedObject({
  warning: z.number().optional(),
  critical: z.number().optional(),
  direction: z.enum(['above', 'below']).optional(),
})
  .refine((t) => t.warning !== undefined || t.critical !== undefined, 'Give warning or critical')
  .refine(
    ({ warning, critical, direction }) =>
      warning === undefined ||
      critical === undefined ||
      (direction === 'below' ? warning > critical : warning < critical),
    "Warning must come before critical. If low values are bad, set direction: 'below'",
  );

const displayUnit = z.enum([...BYTE_UNITS, ...TIME_UNITS]).optional();

const axisSchema = closedObject({
  title: z.string().optional(),
  min: z.number().optional(),
  max: z.number().optional(),
  scale: z.enum(['linear', 'log']).optional(),
  displayUnit,
  ...formatShape,
});

const legend = z.enum(['right', 'bottom', 'left', 'top', 'none']).optional();
const colors = z.record(z.string(), colorSchema).optional();
const labels = z.record(z.string(), z.string()).optional();
const stacked = z.union([z.boolean(), z.literal('percent')]).optional();

/** What every chart of one measure takes. */
const measureShape = { query: querySchema, value: column, labels, ...formatShape };

const seriesShape = { y: columns, series: column.optional() };

const annotationSchema = closedObject({ query: querySchema, label: column });

const xyShape = {
  query: querySchema,
  x: column,
  ...seriesShape,
  y2: columns.optional(),
  layers: z
    .array(
      closedObject({
        type: z.enum(['line', 'area', 'bar']),
        query: querySchema.optional(),
        x: column.optional(),
        ...seriesShape,
        stacked,
        axis: z.enum(['y', 'y2']).optional(),
      }),
    )
    .optional(),
  xAxis: closedObject({ title: z.string().optional() }).optional(),
  yAxis: axisSchema.optional(),
  y2Axis: axisSchema.optional(),
  referenceLines: z
    .array(
      closedObject({
        value: z.number(),
        label: z.string().optional(),
        color: colorSchema.optional(),
      }),
    )
    .optional(),
  compareWith: durationSchema.optional(),
  annotations: z.array(annotationSchema).optional(),
  legend,
  colors,
  labels,
  displayUnit,
  ...formatShape,
};

const partitionShape = { ...measureShape, by: columns, legend, colors };

const tableColumnSchema = closedObject({
  column,
  label: z.string().optional(),
  width: z.number().positive().optional(),
  align: z.enum(['left', 'center', 'right']).optional(),
  thresholds: thresholdsSchema.optional(),
  ...formatShape,
});

/** The props of each chart type. A new chart type starts with an entry here. */
export const chartShapes = {
  metric: {
    ...measureShape,
    thresholds: thresholdsSchema.optional(),
    color: colorSchema.optional(),
    subtitle: z.string().optional(),
    trend: column.optional(),
    secondary: column.optional(),
    breakdown: column.optional(),
    compareWith: durationSchema.optional(),
    hero: z.boolean().optional(),
  },
  line: xyShape,
  area: { ...xyShape, stacked },
  bar: {
    ...xyShape,
    x: z.union([column, z.literal(false)]),
    stacked,
    horizontal: z.boolean().optional(),
  },
  gauge: {
    ...measureShape,
    min: z.number().optional(),
    max: z.number().optional(),
    thresholds: thresholdsSchema.optional(),
    shape: z.enum(['bar', 'arc']).optional(),
  },
  pie: { ...partitionShape, donut: z.boolean().optional() },
  treemap: partitionShape,
  mosaic: partitionShape,
  waffle: partitionShape,
  heatmap: { ...measureShape, x: column, y: column.optional(), legend },
  tagCloud: { ...measureShape, by: column },
  regionMap: { ...measureShape, by: column },
  table: {
    query: querySchema,
    columns: z
      .array(
        z.preprocess(
          (value: string | z.input<typeof tableColumnSchema>) =>
            typeof value === 'string' ? { column: value } : value,
          tableColumnSchema,
        ),
      )
      .min(1)
      .optional(),
    pageSize: z.int().min(1).max(100).optional(),
  },
};

export type Annotation = z.output<typeof annotationSchema>;
export type Thresholds = z.output<typeof thresholdsSchema>;
export type TableColumn = z.output<typeof tableColumnSchema>;
export type ValueFormat = z.output<z.ZodObject<typeof formatShape>>;
