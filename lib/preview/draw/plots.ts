import { formatHex, interpolate } from 'culori';
import type { Html } from '../html';
import { cellsOf, numberIn, typeIn, type Cell } from '../../query/rows';
import { axisStyle, clockTime, echart, formatter, marginsFor, nameOf } from './canvas';
import { seriesColor, written, type ChartContext, type Chart } from './canvas';
import { partsOf } from './partition';

const FITTED = { outerBoundsMode: 'same', outerBoundsContain: 'all' };

export function drawHeatmap(
  chart: Chart<'heatmap'>,
  { rows, theme, appearance, width, height }: ChartContext,
): Html {
  const axisOf = (column: string | undefined) => {
    const isTime = typeIn(rows, column) === 'date';
    const write = isTime ? (cell: Cell) => clockTime(cell).slice(5, 16) : nameOf;
    const cells = cellsOf(rows, column).map((cell) => (column ? write(cell) : ''));
    const data = [...new Set(cells)];
    if (isTime) data.sort();
    const axis = { ...axisStyle(theme), type: 'category', data, splitLine: { show: false } };
    return { axis, at: cells.map((cell) => data.indexOf(cell)) };
  };
  const [x, y] = [axisOf(chart.x), axisOf(chart.y)];
  const values = cellsOf(rows, chart.value).map(numberIn);
  const known = values.filter((value) => value !== null);
  const [min, max] = [Math.min(...known), Math.max(...known)];
  const cells = values.map((value, i) => [x.at[i] ?? 0, y.at[i] ?? 0, value]);
  const largest = Math.min(
    (width - 160) / x.axis.data.length,
    (height - 50) / y.axis.data.length,
    48,
  );
  const punchcard = {
    type: 'scatter',
    encode: { tooltip: 2 },
    data: cells.map((value, i) => ({
      value,
      symbolSize: largest * Math.sqrt(Math.max(0, values[i] ?? 0) / (max || 1)),
    })),
  };
  const hasLegend = chart.legend !== 'none';
  return echart({
    grid: { ...marginsFor('none'), ...FITTED, right: hasLegend ? 76 : 20 },
    tooltip: { valueFormatter: formatter(chart) },
    xAxis: x.axis,
    yAxis: { ...y.axis, inverse: true },
    visualMap: {
      show: hasLegend,
      min,
      max,
      text: [written(max, chart), written(min, chart)],
      right: 8,
      top: 'middle',
      itemWidth: 10,
      itemHeight: 90,
      textStyle: { color: theme.muted },
      inRange: {
        color: [formatHex(interpolate([theme.surface, theme.accent])(0.1)), theme.accent],
      },
    },
    series:
      appearance.heatmap === 'circles'
        ? punchcard
        : {
            type: 'heatmap',
            itemStyle: { borderColor: theme.surface, borderWidth: 1 },
            data: cells,
          },
  });
}

/** `size` makes it a bubble chart. */
export function drawScatter(
  { x, y, size, series }: { x: string; y: string; size?: string; series?: string },
  { rows, theme }: ChartContext,
): Html {
  const [xs = [], ys = [], sizes = []] = [x, y, size].map((name) =>
    cellsOf(rows, name).map(numberIn),
  );
  const largest = Math.max(1, ...sizes.map((each) => each ?? 0));
  const groups = cellsOf(rows, series).map(nameOf);
  const names = [...new Set(groups)];
  const axis = (name: string) => ({
    ...axisStyle(theme, { formatter: formatter({ abbreviated: true }) }),
    name,
    scale: true,
  });
  const data = groups.map((name, i) => ({
    name: series && name,
    value: [xs[i] ?? null, ys[i] ?? null],
    symbolSize: size ? 8 + 32 * Math.sqrt(Math.max(0, sizes[i] ?? 0) / largest) : 10,
    itemStyle: { color: seriesColor(theme, names.indexOf(name)) },
  }));
  return echart({
    grid: { ...marginsFor('none'), ...FITTED },
    tooltip: {},
    xAxis: axis(x),
    yAxis: axis(y),
    series: { type: 'scatter', data },
  });
}

/** Sources on the left and targets on the right, so that no rows can form a cycle. */
export function drawSankey(
  { from, to, value }: { from: string; to: string; value: string },
  { rows, theme }: ChartContext,
): Html {
  const links = partsOf(rows, [from, to], value).flatMap((source) =>
    (source.children ?? []).map((target) => ({
      source: source.name,
      target: ` ${target.name}`,
      value: target.value,
    })),
  );
  const names = new Set(links.flatMap(({ source, target }) => [source, target]));
  return echart({
    tooltip: {},
    series: {
      type: 'sankey',
      ...marginsFor('right'),
      links,
      data: [...names].map((name, i) => ({ name, itemStyle: { color: seriesColor(theme, i) } })),
      label: { color: theme.text },
      lineStyle: { color: 'source', opacity: 0.3 },
    },
  });
}
