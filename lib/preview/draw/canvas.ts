import { bandsOf } from '../../model/bands';
import type { Thresholds } from '../../model/charts';
import type { JsonObject } from '../../model/json';
import type { PanelModel, PanelType } from '../../model/panel';
import type { Color } from '../../model/values';
import type { ChartFigure, LegendPosition } from '../../model/view';
import type { Appearance } from '../../platform';
import { resolveColor, type Theme } from '../../theme/theme';
import { html, type Html } from '../html';
import type { Cell, Rows } from '../../query/rows';
import { NULL_GROUP } from '../../query/spl/scope';
import { notationOf, writeNumber, type NumberStyle } from './notation';

/** A chart's own props. One that stands in for a native panel has no query and no place. */
export type Chart<Type extends PanelType> = Type extends PanelType
  ? Omit<PanelModel<Type>, 'query' | 'node' | 'id' | 'origin'>
  : never;

/** What a chart is drawn with. */
/** An annotation, at a time or, as a sample, at a share of the chart's range. */
export type Marker = { readonly label: string } & (
  { readonly time: number } | { readonly share: number }
);

export interface ChartContext {
  readonly markers?: readonly Marker[];
  readonly appearance: Appearance;
  readonly theme: Theme;
  /** The room below the title, in pixels. */
  readonly width: number;
  readonly height: number;
  /** What the payload says of the chart. */
  readonly figure?: ChartFigure;
  readonly rows: Rows;
  /** The rows of each layer of an xy chart. A layer without any reads `rows`. */
  readonly layers: readonly Rows[];
}

/** A chart that the page has ECharts draw. */
export function echart(option: JsonObject): Html {
  return html`<div class="chart" data-option="${JSON.stringify(option)}"></div>`;
}

/** Stands for a function in an option; the page puts `writeNumber` in its place. */
export function formatter(format: NumberStyle): JsonObject {
  return { $notation: { ...notationOf(format) } };
}

export function written(value: number | null | undefined, format: NumberStyle): string {
  return writeNumber(value, notationOf(format));
}

export function nameOf(cell: Cell | undefined): string {
  return cell === null || cell === undefined ? NULL_GROUP : String(cell);
}

/** A member of a record whose keys are the user's, and so may be `constructor`. */
export function entry<T>(record: Readonly<Record<string, T>> | undefined, key: string) {
  return record && Object.hasOwn(record, key) ? record[key] : undefined;
}

export function seriesColor(theme: Theme, index: number, chosen?: Color): string {
  if (chosen) return resolveColor(chosen, theme);
  return theme.series[index % theme.series.length] ?? theme.accent;
}

export function statusColor(
  value: number | null,
  thresholds: Thresholds | undefined,
  theme: Theme,
) {
  if (value === null || !thresholds) return undefined;
  const band = bandsOf(thresholds).find(({ to }) => to === undefined || value < to);
  return band && theme[band.role];
}

export function legendAt(position: LegendPosition, theme: Theme): JsonObject {
  const isSide = position === 'left' || position === 'right';
  return {
    show: position !== 'none',
    type: 'scroll',
    orient: isSide ? 'vertical' : 'horizontal',
    ...(isSide ? { top: 'middle', [position]: 8 } : { [position]: 4, left: 'center' }),
    ...(position === 'left' && { right: 'auto' }),
    icon: 'roundRect',
    itemWidth: 10,
    itemHeight: 10,
    itemGap: isSide ? 10 : 18,
    textStyle: { color: theme.muted, width: isSide ? 104 : undefined, overflow: 'truncate' },
    pageTextStyle: { color: theme.muted },
  };
}

/** The margins that leave room for a legend. */
export function marginsFor(position: LegendPosition) {
  const margins = { top: 12, right: 20, bottom: 10, left: 12 };
  if (position === 'none') return margins;
  return { ...margins, [position]: position === 'left' || position === 'right' ? 140 : 34 };
}

export function axisStyle(theme: Theme, label: JsonObject = {}) {
  const rule = { lineStyle: { color: theme.muted, opacity: 0.16 } };
  return {
    axisLabel: { color: theme.muted, hideOverlap: true, ...label },
    axisLine: { lineStyle: { color: theme.muted, opacity: 0.35 } },
    axisTick: { show: false },
    splitLine: rule,
    nameLocation: 'middle',
    nameTextStyle: { color: theme.muted },
  };
}

/** A time as a category or a table cell. */
export function clockTime(cell: Cell | undefined): string {
  const time = new Date(cell === null || typeof cell === 'boolean' ? NaN : (cell ?? NaN));
  return Number.isNaN(time.getTime())
    ? nameOf(cell)
    : time.toISOString().slice(0, 19).replace('T', ' ');
}
