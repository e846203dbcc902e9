import type { ChartProps, LegendPosition, ValueFormat } from './charts';
import type { Query } from './queries/query';
import type { Color, Duration } from './values';

/** A unit for the format `bytes`, in steps of 1024, or for the format `duration`. */
export type DisplayUnit =
  ('B' | 'KiB' | 'MiB' | 'GiB' | 'TiB' | 'PiB') | ('ns' | 'us' | 'ms' | 's' | 'min' | 'h' | 'd');

export interface Axis extends ValueFormat {
  /**
   * The text beside the axis.
   * @default - none under a titled panel
   */
  readonly title?: string;
  /**
   * Kibana takes it only together with `max`.
   * @default - zero, or lower if the data is
   */
  readonly min?: number;
  /**
   * The upper end of the axis.
   * @default - fits the data
   */
  readonly max?: number;
  /**
   * How values are spaced along the axis.
   * @default 'linear'
   */
  readonly scale?: 'linear' | 'log';
  /**
   * Shows bytes or durations in this one unit. Limits and lines stay in the unit of the data.
   * @default - the chart's, for the first axis
   */
  readonly displayUnit?: DisplayUnit;
}

/** More series drawn over a chart, in another style or from another query. */
export interface Layer {
  readonly type: 'line' | 'area' | 'bar';
  /**
   * Where the layer's rows come from.
   * @default - the chart's query
   */
  readonly query?: Query;
  /**
   * The column of times or categories.
   * @default - the chart's `x`
   */
  readonly x?: string;
  /** The column or columns to draw. */
  readonly y: string | readonly string[];
  /**
   * A column that splits `y` into one series for each of its values.
   * @default - no split
   */
  readonly series?: string;
  /**
   * Stack the layer's series, as they are or as shares of their total.
   * @default false
   */
  readonly stacked?: boolean | 'percent';
  /**
   * The axis that the layer is drawn against.
   * @default 'y'
   */
  readonly axis?: 'y' | 'y2';
}

export interface ReferenceLine {
  /** Where the line crosses the y axis. */
  readonly value: number;
  /**
   * The text on the line.
   * @default - the value
   */
  readonly label?: string;
  /**
   * The line's colour.
   * @default 'muted'
   */
  readonly color?: Color;
}

/** Markers on a time chart, such as deploys. */
export interface Annotation {
  /** Each of its rows is a marker, at that row's time. */
  readonly query: Query;
  /** The column that names each marker. */
  readonly label: string;
}

/** What line, area and bar charts take. */
export interface XyProps<C extends string = string> extends ChartProps<C> {
  /** The column of times or categories. */
  readonly x: NoInfer<C>;
  /** The column or columns to draw. */
  readonly y: NoInfer<C> | readonly NoInfer<C>[];
  /**
   * A column that splits `y` into one series for each of its values.
   * @default - no split
   */
  readonly series?: NoInfer<C>;
  /**
   * Columns drawn as lines against a second axis.
   * @default - none
   */
  readonly y2?: NoInfer<C> | readonly NoInfer<C>[];
  /**
   * More series, in another style or from another query.
   * @default - none
   */
  readonly layers?: readonly Layer[];
  /**
   * The axis of times or categories.
   * @default - no title under a titled panel
   */
  readonly xAxis?: { readonly title?: string };
  /**
   * Shows bytes or durations in this one unit. Limits and lines stay in the unit of the data.
   * @default - Kibana picks one for each value, and Splunk shows the data's own
   */
  readonly displayUnit?: DisplayUnit;
  /**
   * The axis of `y`.
   * @default - linear, from zero
   */
  readonly yAxis?: Axis;
  /**
   * The axis of `y2`.
   * @default - linear, from zero
   */
  readonly y2Axis?: Axis;
  /**
   * Lines at fixed values, such as an objective. Over shares of a stack, give a ratio.
   * @default - none
   */
  readonly referenceLines?: readonly ReferenceLine[];
  /**
   * Also draw each `y` as it was this much earlier, as a muted line. With ES|QL, Kibana needs a
   * `timeRange` on the panel.
   * @default - no comparison
   */
  readonly compareWith?: Duration;
  /**
   * Events to mark on the time axis, such as deploys.
   * @default - none
   */
  readonly annotations?: readonly Annotation[];
  /**
   * Where the names of the series go.
   * @default - at the bottom if there are several series, else none
   */
  readonly legend?: LegendPosition;
  /**
   * Colours by `y` column, or by value of `series`.
   * @default - the theme's palette; in Kibana, its own
   */
  readonly colors?: Readonly<Record<string, Color>>;
}

export interface LineProps<C extends string = string> extends XyProps<C> {
  readonly type: 'line';
}

export interface AreaProps<C extends string = string> extends XyProps<C> {
  readonly type: 'area';
  /**
   * Stack the series, as they are or as shares of their total.
   * @default false
   */
  readonly stacked?: boolean | 'percent';
}

export interface BarProps<C extends string = string> extends Omit<XyProps<C>, 'x'> {
  readonly type: 'bar';
  /** The column of times or categories. With `false`, Kibana draws one group of bars. */
  readonly x: NoInfer<C> | false;
  /**
   * Stack the series, as they are or as shares of their total.
   * @default false
   */
  readonly stacked?: boolean | 'percent';
  /**
   * Draw bars that run across.
   * @default - true for categories, false for time or with lines over the bars
   */
  readonly horizontal?: boolean;
}
