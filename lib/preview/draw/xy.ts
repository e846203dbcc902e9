import type { JsonObject } from '../../model/json';
import { resolveColor } from '../../theme/theme';
import type { Html } from '../html';
import { cellsOf, numberIn, typeIn, type Rows } from '../../query/rows';
import { axisStyle, echart, entry, formatter, legendAt, marginsFor } from './canvas';
import { nameOf, seriesColor, written, type ChartContext, type Chart } from './canvas';

type Xy = Chart<'line' | 'area' | 'bar'>;
type Layer = Omit<NonNullable<Xy['layers']>[number], 'query'>;

interface Series {
  readonly name: string;
  /** The column or the value that the chart's `colors` knows it by. */
  readonly key: string;
  readonly layer: Layer;
  readonly points: Map<string, number>;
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

  const left =
    stacked === 'percent' ? { format: 'percent' as const, max: 1 } : { ...chart, ...chart.yAxis };
  const scales = [
    { ...left, title: chart.yAxis?.title },
    ...(series.some(({ layer }) => layer.axis === 'y2') ? [chart.y2Axis ?? {}] : []),
  ] as NonNullable<Xy['yAxis']>[];
  const valueAxes = scales.map((scale, i) => ({
    ...axisStyle(theme, { formatter: formatter(scale, true) }),
    type: scale.scale === 'log' ? 'log' : 'value',
    name: scale.title,
    min: scale.min,
    max: scale.max ?? (i === 0 ? reachingMax(chart, series) : undefined),
    splitNumber: Math.max(2, Math.round(isHorizontal ? canvas.width / 130 : canvas.height / 70)),
    ...(i > 0 && { splitLine: { show: false } }),
  }));
  const placeAxis = {
    ...axisStyle(theme, { overflow: 'truncate', width: isHorizontal ? canvas.width / 3 : 120 }),
    ...(isTime ? { type: 'time' } : { type: 'category', data: places }),
    splitNumber: Math.max(2, Math.round(canvas.width / 130)),
    name: chart.xAxis?.title,
    inverse: isHorizontal,
    splitLine: { show: false },
  };

  const legend = chart.legend ?? (series.length > 1 ? 'bottom' : 'none');
  const drawn = series.map((each, i) => {
    const axis = each.layer.axis === 'y2' ? 1 : 0;
    const data = places.flatMap((place, at) => {
      // Layers may bucket time differently, and another's bucket is no gap in this one.
      if (isTime && !each.points.has(place) && !each.layer.stacked) return [];
      const point = [isTime ? Date.parse(place) : at, valueAt(place, each, series)];
      return [isHorizontal ? point.reverse() : point];
    });
    return {
      name: each.name,
      data,
      color: seriesColor(theme, i, entry(chart.colors, each.key)),
      [isHorizontal ? 'xAxisIndex' : 'yAxisIndex']: axis,
      tooltip: { valueFormatter: formatter(scales[axis] ?? {}) },
      markLine: i === 0 ? referenceLines(chart, canvas, isHorizontal) : undefined,
      stackOrder: canvas.appearance.firstSeries === 'top' ? 'seriesDesc' : 'seriesAsc',
      ...styleOf(each.layer, data.length),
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
    const label = entry(chart.labels, column) ?? column;
    const found = new Map<string, Series>();
    cellsOf(rows, column).forEach((cell, i) => {
      const [value, place = '', group = ''] = [numberIn(cell), places[i], groups[i]];
      if (value === null) return;
      const key = layer.series ? group : column;
      const name = !layer.series ? label : isOnlyMeasure ? group : `${group}: ${label}`;
      const series = found.get(key) ?? { name, key, layer, points: new Map<string, number>() };
      series.points.set(place, value);
      found.set(key, series);
    });
    return [...found.values()];
  });
}

function valueAt(place: string, { layer, points }: Series, all: readonly Series[]): number | null {
  const value = points.get(place) ?? null;
  if (value === null || layer.stacked !== 'percent') return value;
  const stack = all.filter((series) => series.layer === layer);
  return value / (stack.reduce((sum, series) => sum + (series.points.get(place) ?? 0), 0) || 1);
}

function styleOf({ type, stacked, y, axis }: Layer, points: number): JsonObject {
  const stack = stacked ? `${type} ${axis} ${y.join()}` : undefined;
  if (type === 'bar') {
    return { type, stack, barMaxWidth: 40, itemStyle: { borderRadius: stacked ? 0 : 2 } };
  }
  const areaStyle = type === 'area' ? { opacity: stacked ? 0.45 : 0.2 } : undefined;
  return { type: 'line', stack, areaStyle, showSymbol: points < 3, lineStyle: { width: 2 } };
}

function referenceLines(chart: Xy, { theme }: ChartContext, isHorizontal: boolean): JsonObject {
  const data = (chart.referenceLines ?? []).map(({ value, label, color = 'muted' }) => ({
    [isHorizontal ? 'xAxis' : 'yAxis']: value,
    name: label ?? written(value, { ...chart, ...chart.yAxis }),
    lineStyle: { color: resolveColor(color, theme) },
    label: { color: resolveColor(color, theme) },
  }));
  const label = { formatter: '{b}', position: 'insideEndTop' };
  return { silent: true, symbol: 'none', precision: 10, label, data };
}

/** An axis that fits the data alone would leave out a reference line above it. */
function reachingMax({ referenceLines = [] }: Xy, series: readonly Series[]): number | undefined {
  const highest = Math.max(...referenceLines.map(({ value }) => value));
  const isReached = series.some(
    ({ layer, points }) => layer.stacked || [...points.values()].some((value) => value >= highest),
  );
  return highest > 0 && !isReached ? Number((highest * 1.2).toPrecision(2)) : undefined;
}
