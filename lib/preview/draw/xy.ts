import type { JsonObject } from '../../model/json';
import { resolveColor, type Theme } from '../../theme/theme';
import type { Html } from '../html';
import { cellsOf, numberIn, typeIn, type Rows } from '../../query/rows';
import { axisStyle, echart, entry, formatter, legendAt, marginsFor } from './canvas';
import { nameOf, seriesColor, written, type ChartContext, type Chart } from './canvas';
import { styleOn } from './notation';
import { valueAxis, type ValueAxis } from './value-axis';

type Xy = Chart<'line' | 'area' | 'bar'>;
type Layer = Omit<NonNullable<Xy['layers']>[number], 'query'>;

interface Series {
  readonly name: string;
  /** The column or the value that the chart's `colors` knows it by. */
  readonly key: string;
  readonly layer: Layer;
  /** Null is a gap, where its row has no value. */
  readonly points: Map<string, number | null>;
}

export function drawXy(chart: Xy, canvas: ChartContext): Html {
  const { theme, rows } = canvas;
  const { type, x, y, y2 = [], series: split } = chart;
  const stacked = 'stacked' in chart ? chart.stacked : false;
  const series = [
    ...seriesOf({ type, y, series: split, stacked }, chart, rows),
    ...seriesOf({ type: 'line', y: y2, series: split, axis: 'y2' }, chart, rows),
    ...(chart.layers ?? []).flatMap((layer, i) => seriesOf(layer, chart, canvas.layers[i] ?? rows)),
  ];
  const isTime = x !== false && typeIn(rows, x) === 'date';
  const isHorizontal = chart.type === 'bar' && (chart.horizontal ?? !isTime);
  const places = [...new Set(series.flatMap(({ points }) => [...points.keys()]))];
  if (isTime) places.sort((a, b) => Date.parse(a) - Date.parse(b));

  const { axes, legend: given } = canvas.figure ?? {};
  const hasSecond = series.some(({ layer }) => layer.axis === 'y2');
  const scales = (hasSecond ? (['y', 'y2'] as const) : (['y'] as const)).map((name) =>
    scaleOf(name, chart, series, canvas),
  );
  const steps = Math.max(2, Math.round(isHorizontal ? canvas.width / 110 : canvas.height / 55));
  const valueAxes = scales.map((scale, i) => ({
    ...valueAxis(scale, steps, theme),
    ...(i > 0 && { splitLine: { show: false } }),
  }));
  const placeAxis = {
    ...axisStyle(theme, { overflow: 'truncate', width: isHorizontal ? canvas.width / 3 : 120 }),
    ...(isTime ? { type: 'time' } : { type: 'category', data: places }),
    splitNumber: Math.max(2, Math.round(canvas.width / 130)),
    name: axes && (axes.x.title ?? (x ? labelOf(chart, x) : '')),
    inverse: isHorizontal,
    splitLine: { show: false },
  };

  const markers = isTime ? markerLines(canvas, places) : [];
  const legend = given ?? (series.length > 1 ? 'bottom' : 'none');
  const drawn = series.map((each, i) => {
    const axis = each.layer.axis === 'y2' ? 1 : 0;
    // Layers may bucket time differently, and another's bucket is no gap in this one.
    const own = places.filter((place) => !isTime || each.layer.stacked || each.points.has(place));
    const values = own.map((place) => valueAt(place, each, series));
    const data = own.map((place, at) => {
      const point = [isTime ? Date.parse(place) : at, values[at] ?? null];
      return isHorizontal ? point.reverse() : point;
    });
    return {
      name: each.name,
      data,
      color: seriesColor(theme, i, entry(chart.colors, each.key)),
      [isHorizontal ? 'xAxisIndex' : 'yAxisIndex']: axis,
      tooltip: { valueFormatter: formatter({ ...scales[axis]?.style, abbreviated: false }) },
      markLine:
        i === 0 ? referenceLines(chart, scales[0]!, theme, isHorizontal, markers) : undefined,
      stackOrder: canvas.appearance.firstSeries === 'top' ? 'seriesDesc' : 'seriesAsc',
      ...styleOf(each.layer, values),
    };
  });
  return echart({
    grid: { ...marginsFor(legend), outerBoundsMode: 'same', outerBoundsContain: 'all' },
    legend: legendAt(legend, theme),
    tooltip: { trigger: 'axis', axisPointer: { axis: isHorizontal ? 'y' : 'x' } },
    xAxis: isHorizontal ? valueAxes : placeAxis,
    yAxis: isHorizontal ? placeAxis : valueAxes,
    series: drawn,
  });
}

function seriesOf(layer: Layer, chart: Xy, rows: Rows): Series[] {
  const x = layer.x ?? chart.x;
  const places = x ? cellsOf(rows, x).map(nameOf) : [];
  const groups = cellsOf(rows, layer.series).map(nameOf);
  const isOnlyMeasure = layer.y.length === 1 && layer.axis !== 'y2';
  return layer.y.flatMap((column) => {
    const label = labelOf(chart, column);
    const found = new Map<string, Series>();
    cellsOf(rows, column).forEach((cell, i) => {
      const [value, place = '', group = ''] = [numberIn(cell), places[i], groups[i]];
      const key = layer.series ? group : column;
      const name = !layer.series ? label : isOnlyMeasure ? group : `${group}: ${label}`;
      const series = found.get(key) ?? { name, key, layer, points: new Map() };
      series.points.set(place, value);
      found.set(key, series);
    });
    return [...found.values()].filter(({ points }) => valuesOf(points).length > 0);
  });
}

function valuesOf(points: Series['points']): number[] {
  return [...points.values()].filter((value) => value !== null);
}

function valueAt(place: string, { layer, points }: Series, all: readonly Series[]): number | null {
  const value = points.get(place) ?? null;
  if (value === null || layer.stacked !== 'percent') return value;
  const stack = all.filter((series) => series.layer === layer);
  return value / (stack.reduce((sum, series) => sum + (series.points.get(place) ?? 0), 0) || 1);
}

function styleOf(
  { type, stacked, y, axis }: Layer,
  values: readonly (number | null)[],
): JsonObject {
  const stack = stacked ? `${type} ${axis} ${y.join()}` : undefined;
  if (type === 'bar') {
    return { type, stack, barMaxWidth: 40, itemStyle: { borderRadius: stacked ? 0 : 2 } };
  }
  const areaStyle = type === 'area' ? { opacity: stacked ? 0.45 : 0.2 } : undefined;
  // A line cannot show a point that has a gap on both sides.
  const isAlone = (value: number | null, i: number) =>
    value !== null && (values[i - 1] ?? values[i + 1] ?? null) === null;
  const showSymbol = values.length < 3 || values.some(isAlone);
  return { type: 'line', stack, areaStyle, showSymbol, lineStyle: { width: 2 } };
}

function referenceLines(
  chart: Xy,
  { style }: ValueAxis,
  theme: Theme,
  isHorizontal: boolean,
  markers: readonly JsonObject[],
): JsonObject {
  const data = (chart.referenceLines ?? []).map(({ value, label, color = 'muted' }) => ({
    [isHorizontal ? 'xAxis' : 'yAxis']: value,
    name: label ?? written(value, style),
    lineStyle: { color: resolveColor(color, theme) },
    label: { color: resolveColor(color, theme) },
  }));
  const label = { formatter: '{b}', position: 'insideEndTop' };
  return { silent: true, symbol: 'none', precision: 10, label, data: [...data, ...markers] };
}

function markerLines(canvas: ChartContext, places: readonly string[]) {
  const { markers = [], theme, appearance, figure, width } = canvas;
  const areBars = appearance.markers === 'bars' && !figure?.aggregations?.length;
  const bar = { type: 'solid', width: width / Math.max(places.length, 10), opacity: 0.5 };
  const [first, last] = [Date.parse(places[0] ?? ''), Date.parse(places.at(-1) ?? '')];
  return markers.map((marker) => ({
    xAxis: 'time' in marker ? marker.time : first + marker.share * (last - first),
    name: marker.label,
    lineStyle: { color: theme.muted, ...(areBars && bar) },
    label: { color: areBars ? theme.text : theme.muted },
  }));
}

/** The payload has the last word on an axis, since a platform may not take what the props ask. */
function scaleOf(
  name: 'y' | 'y2',
  chart: Xy,
  all: readonly Series[],
  { figure }: ChartContext,
): ValueAxis {
  const series = all.filter(({ layer }) => (layer.axis ?? 'y') === name);
  const isShares = series.some(({ layer }) => layer.stacked === 'percent');
  const props = name === 'y' ? { ...chart, ...chart.yAxis } : { ...chart.y2Axis };
  const style = styleOn(figure, isShares ? { format: 'percent' } : props);
  const [column = ''] = series[0]?.layer.y ?? [];
  const {
    title = labelOf(chart, column),
    min,
    max,
    isLog,
    abbreviated,
  } = figure?.axes?.[name] ?? { title: '' };
  const unscaled = (end?: number) => (end && style.bare && style.format ? end / 100 : end);
  const lines = name === 'y' ? (chart.referenceLines ?? []).map(({ value }) => value) : [];
  return {
    title,
    min: unscaled(min),
    max: unscaled(max) ?? (isShares ? 1 : undefined),
    isLog,
    style: { ...style, abbreviated },
    values: [...lines, ...series.flatMap((each) => reachOf(each, series))],
  };
}

/** How far a series reaches at each place, which in a stack is as far as all on its side of zero. */
function reachOf({ layer, points }: Series, all: readonly Series[]): number[] {
  if (!layer.stacked) return valuesOf(points);
  const stack = all.filter((series) => series.layer === layer);
  return [...points].map(([place, value]) =>
    stack
      .map((series) => series.points.get(place) ?? 0)
      .reduce((sum, other) => (other < 0 === (value ?? 0) < 0 ? sum + other : sum), 0),
  );
}

function labelOf({ labels }: Xy, column: string): string {
  return entry(labels, column) ?? column;
}
