import type { PanelBaseProps } from './panel-base';
import type { Query } from './queries/query';
import type { Color, Duration } from './values';

/** How a number is written. */
export interface ValueFormat {
  /**
   * `percent` takes a ratio, so 0.25 reads 25%. `duration` takes the time unit in `unit`, such
   * as `'ms'`, or else seconds.
   * @default 'number'
   */
  readonly format?: 'number' | 'percent' | 'bytes' | 'duration';
  /**
   * Text after the number, such as `'ms'`.
   * @default - none
   */
  readonly unit?: string;
  /**
   * Digits after the decimal point.
   * @default - what suits the value; in Kibana 2, once `format` or `unit` is given
   */
  readonly precision?: number;
}

/** The values at which a number stops being healthy. */
export interface Thresholds {
  /**
   * Where the warning band starts.
   * @default - no warning band
   */
  readonly warning?: number;
  /**
   * Where the critical band starts.
   * @default - no critical band
   */
  readonly critical?: number;
  /**
   * Which side of a threshold is bad.
   * @default 'above'
   */
  readonly direction?: 'above' | 'below';
}

export type LegendPosition = 'right' | 'bottom' | 'left' | 'top' | 'none';

/** What every chart takes. `C` is the names of the query's columns. */
export interface ChartProps<C extends string = string> extends PanelBaseProps, ValueFormat {
  /** Where the rows come from. */
  readonly query: Query<C>;
  /**
   * What readers see in place of column names.
   * @default - the column names; Lens describes the operations of a `LensQuery`
   */
  readonly labels?: Readonly<Partial<Record<NoInfer<C>, string>>>;
}

/** A chart of one measure. */
export interface MeasureProps<C extends string = string> extends ChartProps<C> {
  /** The column that holds the number. */
  readonly value: NoInfer<C>;
}

export interface MetricProps<C extends string = string> extends MeasureProps<C> {
  readonly type: 'metric';
  /**
   * Colours the number by its value.
   * @default - none
   */
  readonly thresholds?: Thresholds;
  /**
   * A fixed colour, where there are no thresholds.
   * @default - the theme's text colour
   */
  readonly color?: Color;
  /**
   * A line under the title.
   * @default - none
   */
  readonly subtitle?: string;
  /**
   * A time column. The panel then shows the latest value, its change and a sparkline. Kibana shows
   * the latest value of ES|QL, and for a `LensQuery` the value of the whole range over a sparkline.
   * @default - a single value
   */
  readonly trend?: NoInfer<C>;
  /**
   * A second, smaller number. `format` and `unit` are not for this one.
   * @default - none
   */
  readonly secondary?: NoInfer<C>;
  /**
   * A column that splits the panel into one tile for each of its values.
   * @default - one tile
   */
  readonly breakdown?: NoInfer<C>;
  /**
   * Also show the change since the same range this much earlier, coloured by the direction of
   * `thresholds`. With ES|QL, Kibana needs a `timeRange` on the panel.
   * @default - no comparison
   */
  readonly compareWith?: Duration;
  /**
   * Make this the dominant number of its row.
   * @default false
   */
  readonly hero?: boolean;
}

export interface GaugeProps<C extends string = string> extends MeasureProps<C> {
  readonly type: 'gauge';
  /**
   * The lower end of the scale.
   * @default 0
   */
  readonly min?: number;
  /**
   * The upper end of the scale.
   * @default - 100, or 1 for a percentage
   */
  readonly max?: number;
  /**
   * Colours the scale.
   * @default - none
   */
  readonly thresholds?: Thresholds;
  /**
   * A straight scale or a curved one.
   * @default 'bar'
   */
  readonly shape?: 'bar' | 'arc';
}

/** Parts of a whole. */
export interface PartitionProps<C extends string = string> extends MeasureProps<C> {
  readonly type: 'pie' | 'treemap' | 'mosaic' | 'waffle';
  /** The column that names the parts, or several for nested parts. */
  readonly by: NoInfer<C> | readonly NoInfer<C>[];
  /**
   * Draw a pie as a ring.
   * @default false
   */
  readonly donut?: boolean;
  /**
   * Where the names of the parts go.
   * @default - what suits the chart
   */
  readonly legend?: LegendPosition;
  /**
   * Colours by the name of a part.
   * @default - the theme's palette; in Kibana, its own
   */
  readonly colors?: Readonly<Record<string, Color>>;
}

export interface HeatmapProps<C extends string = string> extends MeasureProps<C> {
  readonly type: 'heatmap';
  /** The column that runs across. */
  readonly x: NoInfer<C>;
  /**
   * The column that runs down.
   * @default - a single row
   */
  readonly y?: NoInfer<C>;
  /**
   * Where the scale of colours goes.
   * @default 'right'
   */
  readonly legend?: LegendPosition;
}

export interface TermChartProps<C extends string = string> extends MeasureProps<C> {
  readonly type: 'tagCloud' | 'regionMap';
  /** The column that holds the words, or the two-letter country codes. */
  readonly by: NoInfer<C>;
}

export interface TableColumn<C extends string = string> extends ValueFormat {
  /** The query's column. */
  readonly column: C;
  /**
   * The column's heading.
   * @default - the column's name
   */
  readonly label?: string;
  /**
   * In pixels.
   * @default - shared evenly
   */
  readonly width?: number;
  /**
   * Where the text sits in each cell.
   * @default - numbers right, text left
   */
  readonly align?: 'left' | 'center' | 'right';
  /**
   * Colours each cell by its value.
   * @default - none
   */
  readonly thresholds?: Thresholds;
}

export interface TableProps<C extends string = string> extends PanelBaseProps {
  readonly type: 'table';
  /** Where the rows come from. */
  readonly query: Query<C>;
  /**
   * The columns to show, in order.
   * @default - all of the query's
   */
  readonly columns?: readonly (NoInfer<C> | TableColumn<NoInfer<C>>)[];
  /**
   * Rows on a page.
   * @default 10
   */
  readonly pageSize?: number;
}
