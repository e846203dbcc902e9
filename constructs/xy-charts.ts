import type { ChartProps, LegendPosition, ValueFormat } from './charts';
import type { Query } from './queries/query';
import type { Color, Duration } from './values';

/** A unit for the format `bytes`, in steps of 1024, or for the format `duration`. */
export type DisplayUnit =
  ('B' | 'KiB' | 'MiB' | 'GiB' | 'TiB' | 'PiB') | ('ns' | 'us' | 'ms' | 's' | 'min' | 'h' | 'd');

export interface Axis extends ValueFormat {
  /** @default - none under a titled panel */
  readonly title?: string;
  /**
   * Kibana takes it only together with `max`.
   * @default - zero, or lower if the data is
   */
  readonly min?: number;
  /** @default - fits the data */
  readonly max?: number;
  /** @default 'linear' */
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
  /** @default - the chart's query */
  readonly query?: Query;
  /** @default - the chart's `x` */
  readonly x?: string;
  /** The column or columns to draw. */
  readonly y: string | readonly string[];
  /**
   * A column that splits `y` into one series for each of its values.
   * @default - no split
   */
  readonly series?: string;
  /** @default false */
  readonly stacked?: boolean | 'percent';
  /** @default 'y' */
  readonly axis?: 'y' | 'y2';
}

export interface ReferenceLine {
  /** Where the line crosses the y axis. */
  readonly value: number;
  /** @default - the value */
  readonly label?: string;
  /** @default 'muted' */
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
  /** @default - none */
  readonly layers?: readonly Layer[];
  /** @default - no title under a titled panel */
  readonly xAxis?: { readonly title?: string };
  /**
   * Shows bytes or durations in this one unit. Limits and lines stay in the unit of the data.
   * @default - Kibana picks one for each value, and Splunk shows the data's own
   */
  readonly displayUnit?: DisplayUnit;
  /** @default - linear, from zero */
  readonly yAxis?: Axis;
  /** @default - linear, from zero */
  readonly y2Axis?: Axis;
  /** @default - none */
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
  /** @default - at the bottom if there are several series, else none */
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
  /** @default false */
  readonly stacked?: boolean | 'percent';
}

export interface BarProps<C extends string = string> extends Omit<XyProps<C>, 'x'> {
  readonly type: 'bar';
  /** The column of times or categories. With `false`, Kibana draws one group of bars. */
  readonly x: NoInfer<C> | false;
  /** @default false */
  readonly stacked?: boolean | 'percent';
  /** @default - true for categories, false for time or with lines over the bars */
  readonly horizontal?: boolean;
}
