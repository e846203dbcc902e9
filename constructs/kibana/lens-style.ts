import type { JsonObject } from '../../lib/model/json';

/** Every member may be left out, which leaves it to the panel's other props and then to Kibana. */
type Options<Members> = Readonly<Partial<Members>>;

type Shown = Options<{ visible: boolean }>;
type Caption = Options<{ visible: boolean; text: string }>;
type Alignment = 'left' | 'center' | 'right';
type Orientation = 'horizontal' | 'vertical';
type Direction = 'asc' | 'desc';

type NumberFormat = Readonly<
  | { type: 'number' | 'percent'; decimals?: number; compact?: boolean; suffix?: string }
  | { type: 'bytes' | 'bits'; decimals?: number; suffix?: string }
  | {
      type: 'duration';
      from: string;
      to: string;
      decimals?: number;
      compact?: boolean;
      suffix?: string;
    }
  | { type: 'custom'; pattern: string }
>;

interface ColorSteps {
  range: 'absolute' | 'percentage';
  steps: readonly Readonly<{ gte?: number; lt?: number; lte?: number; color: string }>[];
}

type Coloring = Readonly<
  | { type: 'auto' | 'none' }
  | { type: 'static'; color: string }
  | ({ type: 'dynamic' } & ColorSteps)
  | ({ type: 'legacy_dynamic'; palette: string; shift: boolean } & ColorSteps)
  | {
      mode: 'categorical' | 'gradient';
      palette: string;
      mapping?: readonly JsonObject[];
      gradient?: readonly JsonObject[];
      unassigned?: JsonObject;
      sort?: Direction;
    }
>;

/** Lens's settings for one column, as the Dashboards API names them. */
export type LensColumnStyle = Options<{
  label: string;
  format: NumberFormat;
  color: Coloring;
  apply_color_to: 'value' | 'background' | 'badge';
  /** Merges the groups of this column into one. */
  collapse_by: 'avg' | 'sum' | 'min' | 'max';
  /**
   * Line, area and bar charts: the axis of a `y` column or a reference line. With `auto`, Kibana
   * before 9.4 picks one by the column's format, and later releases take `y`.
   */
  axis: 'x' | 'y' | 'y2' | 'auto';
  /** Line, area and bar charts: `false` picks the top values of `series` anew at each `x`. */
  aggregate_first: boolean;
  /** Reference lines. */
  fill: 'above' | 'below';
  text: Readonly<{ visible: boolean }>;
  icon: string;
  position: 'auto' | 'left' | 'right';
  stroke_width: number;
  stroke_dash: 'solid' | 'dashed' | 'dotted';
  /** Metrics: the tiles in a row of a breakdown. */
  columns: number;
  /** Metrics: `max_value` names a column. */
  background_chart: Readonly<
    { type: 'trend' } | { type: 'bar'; max_value: string; orientation?: Orientation }
  >;
  /** Metrics: what the secondary value is compared with. */
  compare: Readonly<{ to: 'primary' | 'baseline' }> &
    Options<{ baseline: number; palette: string; icon: boolean; value: boolean }>;
  subtitle: string;
  /** Legacy metrics. */
  size: 'xs' | 's' | 'm' | 'l' | 'xl' | 'xxl';
  labels: Options<{ alignment: 'top' | 'bottom' }>;
  values: Options<{ alignment: Alignment }>;
  /** Gauges. */
  title: Caption;
  ticks: Options<{ visible: boolean; mode: 'auto' | 'bands' }>;
  /** Gauges: `min`, `max` and `goal` name columns. `false` leaves an end to Kibana. */
  min: string | false;
  max: string | false;
  goal: string;
  /**
   * Region maps: the layer of the Elastic Maps Service, and its field that `by` matches.
   * `false` lets Kibana guess.
   */
  ems: Readonly<{ boundaries: string; join: string }> | false;
  /**
   * In a table, `split` spreads the metrics over one column for each value. In a line, area or bar
   * chart, `reference` draws a metric of a `LensQuery` as a reference line.
   */
  role: 'row' | 'metric' | 'split' | 'reference';
  /** Tables. */
  visible: boolean;
  width: number;
  alignment: Alignment;
  click_filter: boolean;
  summary: Readonly<{ type: 'sum' | 'avg' | 'count' | 'min' | 'max'; label?: string }>;
}>;

/** An axis of a line, area or bar chart or of a heat map, as the Dashboards API writes it. */
export type LensAxis = Options<{
  title: Caption;
  ticks: Shown;
  grid: Shown;
  labels: Options<{ visible: boolean; orientation: Orientation | 'angled' }>;
  scale: 'ordinal' | 'temporal' | 'linear' | 'log' | 'sqrt';
  sort: Direction;
  domain: Options<{ type: 'full' | 'fit' | 'custom'; min: number; max: number; rounding: boolean }>;
}>;

/** A legend, as the Dashboards API writes it. */
export type LensLegend = Options<{
  visibility: 'auto' | 'visible' | 'hidden';
  placement: 'outside' | 'inside';
  position: 'top' | 'bottom' | 'left' | 'right' | `${'top' | 'bottom'}_${'left' | 'right'}`;
  size: 'auto' | 's' | 'm' | 'l' | 'xl';
  columns: number;
  layout: Options<{
    type: 'grid' | 'list';
    truncate: Options<{ enabled: boolean; max_lines: number }>;
  }>;
  statistics: readonly string[];
  series_header: Caption;
  nested: boolean;
  truncate_after_lines: number;
  values: readonly 'absolute'[];
}>;

type LineCount = Options<{ type: 'auto' | 'custom'; lines: number; max_lines: number }>;

/** A chart's `styling`, as the Dashboards API writes it. Each chart takes its own few members. */
export type LensStyling = Options<{
  /** Metrics. */
  icon: Options<{ name: string; alignment: 'left' | 'right' }>;
  primary: Options<{
    position: 'top' | 'middle' | 'bottom';
    labels: Options<{ alignment: Alignment }>;
    value: Options<{ alignment: Alignment; sizing: 'auto' | 'fill' }>;
  }>;
  secondary: Options<{
    label: Options<{ visible: boolean; placement: 'before' | 'after' }>;
    value: Options<{ alignment: Alignment }>;
  }>;
  /** Line, area and bar charts. */
  overlays: Options<{ partial_buckets: Shown; current_time_marker: Shown }>;
  fitting: Readonly<{
    type: 'none' | 'zero' | 'linear' | 'carry' | 'lookahead' | 'average' | 'nearest';
    emphasize?: boolean;
    extend?: 'none' | 'zero' | 'nearest';
  }>;
  interpolation: 'linear' | 'smooth' | 'stepped';
  points: Options<{ visibility: 'auto' | 'visible' | 'hidden' }>;
  areas: Options<{ fill_opacity: number; fill: string }>;
  bars: Options<{ minimum_height: number; data_labels: Shown }>;
  /** Gauges. */
  shape: Options<{ type: 'bullet' | 'circle' | 'semi_circle' | 'arc'; orientation: Orientation }>;
  /** Heat maps. */
  cells: Options<{ labels: Shown }>;
  /** Tag clouds. */
  orientation: Orientation | 'angled';
  font_size: Options<{ min: number; max: number }>;
  caption: Shown;
  /** Pies, treemaps, mosaics and waffles. */
  values: Options<{ visible: boolean; mode: 'absolute' | 'percentage'; percent_decimals: number }>;
  labels: Options<{ visible: boolean; position: 'inside' | 'outside' }>;
  /** A saved object also takes the hole's share of the radius, such as 0.5. */
  donut_hole: 'none' | 's' | 'm' | 'l' | number;
  /** Tables. */
  density: Options<{
    mode: 'compact' | 'default' | 'expanded';
    height: Options<{ header: LineCount; value: LineCount }>;
  }>;
  paging: 10 | 20 | 30 | 50 | 100 | false;
  sort_by: Readonly<{
    column_type: 'row' | 'metric' | 'pivoted_metric';
    index: number;
    values?: readonly string[];
    direction: Direction;
  }>;
  row_numbers: Shown;
}>;
