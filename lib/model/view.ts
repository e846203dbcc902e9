import type { ValueFormat } from './charts';
import { DashformError } from './errors';
import type { Json, JsonObject } from './json';
import type { Rect } from './values';

/** What a payload shows when it is opened, in the same terms for every format. */
export interface DashboardView {
  readonly title: string;
  /** Those above the pages, the time picker among them. Any other input is a panel. */
  readonly inputs: readonly InputView[];
  /** One for each tab, or just one. */
  readonly pages: readonly PageView[];
}

export interface InputView {
  readonly label: string;
  /** Its default, as the input shows it. */
  readonly value: string;
}

/** Lengths are in pixels. Colours and addresses are unchecked text, here as in the whole view. */
export interface PageView {
  readonly label: string;
  readonly width: number;
  readonly height: number;
  readonly background?: string;
  readonly backgroundImage?: string;
  /** Back to front. */
  readonly panels: readonly PanelView[];
}

export interface PanelView {
  /** The id in the payload. */
  readonly id: string;
  /** The platform's own name for this kind of panel. */
  readonly type: string;
  readonly title?: string;
  readonly description?: string;
  /** As it is stored: in the platform's own unit, and from the top of the panel's section. */
  readonly position?: Rect;
  readonly section?: string;
  /** Where it is drawn on its page, in pixels. */
  readonly rect: Rect;
  readonly background?: string;
  /** The back or the heading of a card, or the like, which dashform adds around the panels. */
  readonly isDecoration?: boolean;
  /** Shown only while a condition holds. */
  readonly conditional?: boolean;
  /** Whether a click on it leads anywhere. Undefined where the platform adds actions of its own. */
  readonly hasDrilldown?: boolean;
  /** About how long its time range is, if the payload tells. */
  readonly seconds?: number;
  /** The main one first. */
  readonly searches: readonly SearchView[];
  /** Undefined for a kind of panel that has no counterpart here. */
  readonly figure?: Figure;
}

export interface SearchView {
  readonly language: 'ES|QL' | 'SPL' | 'Saved search' | 'Lens';
  /** As it is stored, with a chain written out from its base search. */
  readonly text: string;
  /** It has no start time, whatever the time picker says. */
  readonly readsAllTime?: boolean;
  /** An input without a default, for lack of which it yields nothing. */
  readonly waitsFor?: string;
  /**
   * What runs if the dashboard is opened at `now`. Absent if only the platform itself can run it.
   * Throws a `SearchError` if an input has no default, or the time range cannot be read.
   */
  readonly resolve?: (now: number) => Search;
}

/** A query with nothing left open: what a server is asked to run. */
export interface Search {
  readonly text: string;
  /** ISO 8601 for Elasticsearch; for Splunk, also anything that it takes as a time. */
  readonly from: string;
  readonly to: string;
  /** The values of ES|QL variables. */
  readonly variables?: JsonObject;
}

/** A fault of one query, after which others are still worth running. */
export class SearchError extends DashformError {
  constructor(
    message: string,
    readonly status: 'error' | 'refused' | 'skipped' = 'error',
  ) {
    super(message);
  }
}

/** What a panel draws. */
export type Figure =
  | ChartFigure
  | { readonly is: 'markdown'; readonly text: string; color?: string; size?: number }
  | { readonly is: 'image'; readonly src: string; note?: string }
  | { readonly is: 'links'; readonly labels: readonly string[] }
  | { readonly is: 'control'; readonly input: InputView }
  | { readonly is: 'section'; readonly collapsed: boolean }
  | ShapeFigure;

export interface ShapeFigure {
  readonly is: 'shape';
  readonly fill: Paint;
  readonly stroke?: Paint;
  readonly radius: number | '50%';
  /** Only for a line, which is a thin rectangle turned about its start by this many radians. */
  readonly angle?: number;
}

export interface Paint {
  readonly color: string;
  readonly opacity?: number;
}

export type ChartKind =
  | 'metric'
  | 'line'
  | 'area'
  | 'column'
  | 'bar'
  | 'gauge'
  | 'dial'
  | 'pie'
  | 'treemap'
  | 'mosaic'
  | 'waffle'
  | 'heatmap'
  | 'tagCloud'
  | 'regionMap'
  | 'scatter'
  | 'bubble'
  | 'sankey'
  | 'table';

export interface ChartFigure extends ValueFormat {
  readonly is: 'chart';
  readonly kind: ChartKind;
  readonly stacked?: boolean | 'percent';
  readonly donut?: boolean;
  /** Whether its series or slices are coloured by their names, if the payload tells. */
  readonly hasNamedColors?: boolean;
  /** It takes no format, and writes a number as it arrives. A share arrives times 100. */
  readonly plainNumbers?: 'full' | 'abbreviated';
  readonly axes?: Readonly<Record<'x' | 'y' | 'y2', AxisView>>;
  readonly legend?: LegendPosition;
  readonly metric?: MetricStyle;
  readonly pageSize?: number;
  /** What a chart without query text computes. */
  readonly aggregations?: readonly Aggregation[];
  /** Rows that the payload itself holds. */
  readonly data?: { readonly columns: readonly string[]; readonly rows: readonly Json[][] };
}

export type LegendPosition = 'top' | 'right' | 'bottom' | 'left' | 'none';

export interface AxisView {
  /** Empty if it is hidden. Without one, the axis is named after its column. */
  readonly title?: string;
  readonly min?: number;
  readonly max?: number;
  readonly isLog?: boolean;
  /** Whether 12,000 is written 12K. */
  readonly abbreviated?: boolean;
}

/** Where a payload puts a legend that it shows. Each format takes the right for its default. */
export function legendPosition(position: string): LegendPosition {
  return position === 'top' || position === 'bottom' || position === 'left' ? position : 'right';
}

export interface Aggregation {
  /** Such as `terms` or `average`. */
  readonly operation: string;
  readonly label: string;
  readonly field: string;
}

export interface MetricStyle {
  readonly align: 'start' | 'center' | 'end';
  readonly fontSize?: number;
  readonly color?: string;
  readonly sparkline?: 'below' | 'after' | 'off';
  /** Whether the change since the value before is shown. */
  readonly change?: boolean;
}
