import { asString, type Json } from '../../model/json';
import { anyJson, listOf, number, object, text } from '../../model/lenient';
import { labelOfRange, timeRangeOf } from '../../model/time-range';
import type { Rect } from '../../model/values';
import type { ChartFigure, DashboardView } from '../../model/view';
import type { InputView, MetricStyle, PanelView, SearchView } from '../../model/view';
import { periodIn } from '../../query/kql/date-math';
import { pickedWindow } from '../../query/picked-window';
import { numberIn } from '../../query/rows';
import { layOut, type GridPanel, type GridSection } from './grid';

/*
 * What the readers of both formats have in common. Each gives a `KibanaDashboard`, since the two
 * formats differ in their keys and not in what they mean.
 */

export interface KibanaDashboard {
  readonly title: string;
  readonly range?: TimeRange;
  /** Those above the grid. */
  readonly controls: readonly Control[];
  readonly sections: readonly GridSection[];
  readonly panels: readonly KibanaPanel[];
}

export interface KibanaPanel extends Pick<
  PanelView,
  'id' | 'type' | 'title' | 'section' | 'figure'
> {
  readonly position: Rect;
  readonly range?: TimeRange;
  /** The ES|QL of each layer. */
  readonly esql: readonly string[];
  /** What stands for the query of a chart over a data view, which has no text. */
  readonly operations: readonly (Json | undefined)[];
  /** Its settings, read as a control's. They are empty if it is none. */
  readonly control: Control;
}

export interface TimeRange {
  readonly from: string;
  readonly to: string;
}

export interface Control {
  readonly title: string;
  readonly field: string;
  readonly variable: string;
  readonly variableType: string;
  readonly selected: readonly (Json | undefined)[];
}

export const GRID = { x: number, y: number, w: number, h: number };
export const parseRange = object({ from: text, to: text });
export const parseImage = object({ src: object({ url: text }) });
export const parseSelection = listOf(anyJson);

export const parseLinkLabels = listOf((link) => {
  const { label, destination } = object({ label: text, destination: text })(link);
  return label || destination || 'Dashboard';
});

/** What Kibana shows when a dashboard keeps no time range. */
const DEFAULT_RANGE = { from: 'now-15m', to: 'now' };

export function toDashboardView(dashboard: KibanaDashboard): DashboardView {
  const { title, range, controls, sections } = dashboard;
  const all = [...dashboard.panels.map(({ control }) => control), ...controls];
  const variables = Object.fromEntries(all.filter(({ variable }) => variable).map(variableOf));
  const unset = all.flatMap(({ variable, selected }) =>
    variable && selected.length === 0 ? variable : [],
  );
  const panels = dashboard.panels.map((panel): GridPanel => {
    const { esql, operations, control, range: own, ...shown } = panel;
    const { from, to } = own ?? range ?? DEFAULT_RANGE;
    const searches = [...new Set(esql)].filter(Boolean).map((text): SearchView => ({
      language: 'ES|QL',
      text,
      waitsFor: unset.find((name) => text.match(/\?\w+/g)?.includes(`?${name}`)),
      resolve: (now) => ({ text, ...pickedWindow({ from, to }, now), variables }),
    }));
    const text = operations.flatMap((part) => JSON.stringify(part) ?? []).join('\n');
    const isLens = searches.length === 0 && text !== '';
    const seconds = secondsBetween(from, to);
    return { ...shown, seconds, searches: isLens ? [{ language: 'Lens', text }] : searches };
  });
  const inputs = [...(range?.from ? [timePicker(range)] : []), ...controls.map(inputOf)];
  return { title, inputs, pages: [layOut(panels, sections)] };
}

export function inputOf({ title, variable, field, selected }: Control): InputView {
  const value = selected.map((choice) => (choice === '*' ? 'All' : choice)).join(', ');
  return { label: title || variable || field, value: value || 'Any' };
}

export function metricStyle(hasTrend: boolean): MetricStyle {
  return { align: 'end', sparkline: hasTrend ? 'below' : 'off' };
}

/** Both formats name a series type in words, such as `bar_horizontal_stacked`. */
export function xyStyle(type = ''): Pick<ChartFigure, 'kind' | 'stacked'> {
  const bar = type.includes('horizontal') ? 'bar' : 'column';
  return {
    kind: type.startsWith('bar') ? bar : type.startsWith('area') ? 'area' : 'line',
    stacked: type.includes('percentage') ? 'percent' : type.includes('stacked'),
  };
}

function timePicker({ from, to }: TimeRange): InputView {
  const last = to === 'now' && /^now-(\w+)(\/\w)?$/.exec(from)?.[1];
  const range = last || timeRangeOf({ from, to });
  return { label: 'Time range', value: range ? labelOfRange(range) : `${from} to ${to}` };
}

/** Kibana sends a chosen value as a number if it looks like one. */
function variableOf({ variable, variableType, selected }: Control): [string, Json] {
  const chosen = selected.map((value) => numberIn(asString(value)) ?? value ?? null);
  return [variable, variableType === 'multi_values' ? chosen : (chosen[0] ?? null)];
}

/** Undefined for a range from a fixed date up to now, whose length is not the same on every run. */
function secondsBetween(from: string, to: string): number | undefined {
  if (from.startsWith('now') !== to.startsWith('now')) return undefined;
  const length = (periodIn(to, 0)?.last ?? NaN) - (periodIn(from, 0)?.first ?? NaN);
  return length > 0 ? Math.round(length / 1000) : undefined;
}
