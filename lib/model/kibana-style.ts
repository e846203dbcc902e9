import { z } from 'zod';
import { closedObject } from './check';
import { jsonObjectSchema, nameSchema } from './values';

/** Lens's own settings, in the words of the Dashboards API. Every member is optional. */
function options<Shape extends z.ZodRawShape>(shape: Shape) {
  return closedObject(shape).partial();
}

const flag = z.boolean();
const text = z.string();
const number = z.number();
const between = (min: number, max: number) => number.min(min).max(max);
const enumOf = (list: string) => z.enum(list.split(/\s+/));
const shown = options({ visible: flag });
const caption = options({ visible: flag, text });
const alignment = z.enum(['left', 'center', 'right']);
const orientation = z.enum(['horizontal', 'vertical', 'angled']);
const direction = z.enum(['asc', 'desc']);

const ICONS = 'alert asterisk bell bolt bug editor_comment flag heart map_marker star_empty tag';

const formatSchema = z.discriminatedUnion('type', [
  closedObject({
    type: z.enum(['number', 'percent']),
    decimals: number.optional(),
    compact: flag.optional(),
    suffix: text.optional(),
  }),
  closedObject({
    type: z.enum(['bytes', 'bits']),
    decimals: number.optional(),
    suffix: text.optional(),
  }),
  closedObject({
    type: z.literal('duration'),
    from: text,
    to: text,
    decimals: number.optional(),
    compact: flag.optional(),
    suffix: text.optional(),
  }),
  closedObject({ type: z.literal('custom'), pattern: text }),
]);

const stepsShape = {
  range: z.enum(['absolute', 'percentage']),
  steps: z.array(options({ gte: number, lt: number, lte: number }).extend({ color: text })),
};

const colorSchema = z.union([
  z.discriminatedUnion('type', [
    closedObject({ type: z.enum(['auto', 'none']) }),
    closedObject({ type: z.literal('static'), color: text }),
    closedObject({ type: z.literal('dynamic'), ...stepsShape }),
    closedObject({ type: z.literal('legacy_dynamic'), palette: text, shift: flag, ...stepsShape }),
  ]),
  options({
    mapping: z.array(jsonObjectSchema),
    gradient: z.array(jsonObjectSchema),
    unassigned: jsonObjectSchema,
    sort: direction,
  }).extend({ mode: z.enum(['categorical', 'gradient']), palette: text }),
]);

export const columnStyleSchema = options({
  label: text,
  format: formatSchema,
  color: colorSchema,
  apply_color_to: z.enum(['value', 'background', 'badge']),
  collapse_by: z.enum(['avg', 'sum', 'min', 'max']),
  axis: z.enum(['x', 'y', 'y2', 'auto']),
  aggregate_first: flag,
  fill: z.enum(['above', 'below']),
  text: closedObject({ visible: flag }),
  icon: enumOf(`${ICONS} circle pin_filled star_filled triangle`),
  position: z.enum(['auto', 'left', 'right']),
  stroke_width: between(1, 10),
  stroke_dash: z.enum(['solid', 'dashed', 'dotted']),
  columns: z.int().min(1),
  background_chart: z.discriminatedUnion('type', [
    closedObject({ type: z.literal('trend') }),
    closedObject({
      type: z.literal('bar'),
      max_value: nameSchema,
      orientation: z.enum(['horizontal', 'vertical']).optional(),
    }),
  ]),
  compare: options({ baseline: number, palette: text, icon: flag, value: flag }).extend({
    to: z.enum(['primary', 'baseline']),
  }),
  size: z.enum(['xs', 's', 'm', 'l', 'xl', 'xxl']),
  labels: options({ alignment: z.enum(['top', 'bottom']) }),
  values: options({ alignment }),
  subtitle: text,
  title: caption,
  ticks: options({ visible: flag, mode: z.enum(['auto', 'bands']) }),
  min: z.union([nameSchema, z.literal(false)]),
  max: z.union([nameSchema, z.literal(false)]),
  goal: nameSchema,
  ems: z.union([closedObject({ boundaries: text, join: text }), z.literal(false)]),
  role: z.enum(['row', 'metric', 'split', 'reference']),
  visible: flag,
  width: number.min(0),
  alignment,
  click_filter: flag,
  summary: options({ label: text }).extend({ type: z.enum(['sum', 'avg', 'count', 'min', 'max']) }),
});

function axisSchema<Scale extends string, Domain extends string>(
  scales: Scale[],
  domains: Domain[],
) {
  const domain = options({ type: z.enum(domains), min: number, max: number, rounding: flag });
  return options({
    title: caption,
    ticks: shown,
    grid: shown,
    labels: options({ visible: flag, orientation }),
    scale: z.enum(scales),
    sort: direction,
    domain: domain.refine(
      ({ type, min, max }: { type?: string; min?: number; max?: number }) =>
        [min, max].every((end) => (end !== undefined) === (type === 'custom')),
      "Give type: 'custom' with both min and max, or another type with neither",
    ),
  });
}

const valueAxis = axisSchema(['linear', 'log', 'sqrt'], ['full', 'fit', 'custom']);

export const axesSchema = options({
  x: axisSchema(['ordinal', 'temporal', 'linear'], ['fit', 'custom']),
  y: valueAxis,
  y2: valueAxis,
});

export const legendSchema = options({
  visibility: z.enum(['auto', 'visible', 'hidden']),
  placement: z.enum(['outside', 'inside']),
  position: z.enum([
    'top',
    'bottom',
    'left',
    'right',
    'top_left',
    'top_right',
    'bottom_left',
    'bottom_right',
  ]),
  size: z.enum(['auto', 's', 'm', 'l', 'xl']),
  columns: between(1, 5),
  layout: options({
    type: z.enum(['grid', 'list']),
    truncate: options({ enabled: flag, max_lines: between(1, 10) }),
  }),
  statistics: z.array(
    enumOf(`min max avg median range count total variance standard_deviation distinct_count
 first_value first_non_null_value last_value last_non_null_value current_and_last_value
 difference difference_percentage`),
  ),
  series_header: caption,
  nested: flag,
  truncate_after_lines: between(1, 10),
  values: z.array(z.literal('absolute')),
});

const lineCount = options({
  type: z.enum(['auto', 'custom']),
  lines: between(1, 20),
  max_lines: between(1, 5),
});

export const stylingSchema = options({
  icon: options({
    name: enumOf(`${ICONS} compute globe pin sort_down sort_up temperature`),
    alignment: z.enum(['left', 'right']),
  }),
  primary: options({
    position: z.enum(['top', 'middle', 'bottom']),
    labels: options({ alignment }),
    value: options({ alignment, sizing: z.enum(['auto', 'fill']) }),
  }),
  secondary: options({
    label: options({ visible: flag, placement: z.enum(['before', 'after']) }),
    value: options({ alignment }),
  }),
  overlays: options({ partial_buckets: shown, current_time_marker: shown }),
  fitting: options({ emphasize: flag, extend: z.enum(['none', 'zero', 'nearest']) }).extend({
    type: z.enum(['none', 'zero', 'linear', 'carry', 'lookahead', 'average', 'nearest']),
  }),
  interpolation: z.enum(['linear', 'smooth', 'stepped']),
  points: options({ visibility: z.enum(['auto', 'visible', 'hidden']) }),
  areas: options({ fill_opacity: between(0, 2), fill: text }),
  bars: options({ minimum_height: number.min(0), data_labels: shown }),
  shape: options({
    type: z.enum(['bullet', 'circle', 'semi_circle', 'arc']),
    orientation: z.enum(['horizontal', 'vertical']),
  }),
  cells: options({ labels: shown }),
  orientation,
  font_size: options({ min: number.min(1), max: number.max(120) }),
  caption: shown,
  values: options({
    visible: flag,
    mode: z.enum(['absolute', 'percentage']),
    percent_decimals: between(0, 10),
  }),
  labels: options({ visible: flag, position: z.enum(['inside', 'outside']) }),
  donut_hole: z.union([z.enum(['none', 's', 'm', 'l']), z.number().gt(0).lt(1)]),
  density: options({
    mode: z.enum(['compact', 'default', 'expanded']),
    height: options({ header: lineCount, value: lineCount }),
  }),
  paging: z.literal([10, 20, 30, 50, 100, false]),
  sort_by: closedObject({
    column_type: z.enum(['row', 'metric', 'pivoted_metric']),
    index: z.int().min(0),
    values: z.array(text).optional(),
    direction,
  }),
  row_numbers: shown,
});

export type ColumnStyle = z.output<typeof columnStyleSchema>;
