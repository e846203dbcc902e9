/**
 * The members of a Lens visualization that point at columns, each with the role that its columns
 * are named after. A table has one list of columns, which is taken as `splits`, `rows`, `metrics`.
 */
const BUCKET_ROLES = {
  splits: 'split',
  rows: 'row',
  primaryGroups: 'group',
  secondaryGroups: 'subgroup',
  yAccessor: 'y',
  xAccessor: 'x',
  splitAccessor: 'breakdown',
  breakdownByAccessor: 'breakdown',
  tagAccessor: 'tag',
  regionAccessor: 'region',
  trendlineBreakdownByAccessor: 'breakdown',
  trendlineTimeAccessor: 'time',
};

const METRIC_ROLES = {
  accessor: 'metric',
  accessors: 'y',
  metricAccessor: 'metric',
  metrics: 'metric',
  valueAccessor: 'metric',
  secondaryMetricAccessor: 'secondary',
  minAccessor: 'min',
  maxAccessor: 'max',
  goalAccessor: 'goal',
  trendlineMetricAccessor: 'metric',
  trendlineSecondaryMetricAccessor: 'secondary',
};

const ROLES = { ...BUCKET_ROLES, ...METRIC_ROLES };

export type Accessor = keyof typeof ROLES;

/** In the order of a layer's columns, the outermost bucket first. */
export const ACCESSORS = Object.keys(ROLES) as readonly Accessor[];

export const FIRST_LAYER = layerIdOf(0);
export const TREND_LAYER = 'trend';

export function layerIdOf(index: number): string {
  return `layer${index + 1}`;
}

export function isMetricAccessor(accessor: Accessor): boolean {
  return accessor in METRIC_ROLES;
}

/**
 * A column's id, such as `x`, `y01` or `layer2_y01`. Numbers are padded because the editor takes
 * every column whose id starts with a formula's for a part of that formula.
 */
export function columnIdOf(layerId: string, accessor: Accessor, index?: number): string {
  const number = index === undefined ? '' : String(index + 1).padStart(2, '0');
  return `${layerId === FIRST_LAYER ? '' : `${layerId}_`}${ROLES[accessor]}${number}`;
}

/** The column that a moving average or the like is taken of. */
export function operandIdOf(columnId: string): string {
  return `of_${columnId}`;
}

export function dataViewIdOf(index: number): string {
  return `view${index + 1}`;
}
