import { divide } from '../../layout/divide';
import type { JsonObject } from '../../model/json';
import { css, html, type Html } from '../html';
import { cellsOf, numberIn, type Rows } from '../../query/rows';
import { echart, entry, formatter, legendAt, marginsFor, nameOf } from './canvas';
import { seriesColor, written, type ChartContext, type Chart } from './canvas';

type Partition = Chart<'pie' | 'treemap' | 'mosaic' | 'waffle'>;

export interface Part extends JsonObject {
  readonly name: string;
  readonly value: number;
  readonly children?: readonly Part[];
}

/** The total of `value` for each value of the first column, split again by each next one. */
export function partsOf(rows: Rows, [by, ...inner]: readonly string[], value: string): Part[] {
  const names = cellsOf(rows, by).map(nameOf);
  return [...new Set(names)].map((name) => {
    const own = { ...rows, rows: rows.rows.filter((_, i) => names[i] === name) };
    const total = cellsOf(own, value).reduce<number>((sum, cell) => sum + (numberIn(cell) ?? 0), 0);
    return {
      name,
      value: total,
      children: inner.length > 0 ? partsOf(own, inner, value) : undefined,
    };
  });
}

export function drawPartition(chart: Partition, canvas: ChartContext): Html {
  const { theme } = canvas;
  const colorOf = (name: string, i: number) => seriesColor(theme, i, entry(chart.colors, name));
  const parts = partsOf(canvas.rows, chart.by, chart.value).filter(({ value }) => value > 0);
  if (chart.type === 'mosaic') return mosaic(parts, chart, colorOf);
  if (chart.type === 'waffle') return waffle(parts, chart, colorOf);

  const data = parts.map((part, i) => ({ ...part, itemStyle: { color: colorOf(part.name, i) } }));
  const tooltip = { valueFormatter: formatter(chart) };
  const itemStyle = { borderColor: theme.surface, borderWidth: 2 };
  const label = { color: theme.canvas, fontWeight: 600 };
  if (chart.type === 'treemap') {
    const whole = { top: 6, right: 10, bottom: 10, left: 10, roam: false, nodeClick: false };
    const gaps = { borderColor: 'transparent', gapWidth: 2, borderRadius: 3 };
    const series = {
      type: 'treemap',
      ...whole,
      breadcrumb: { show: false },
      itemStyle: gaps,
      label,
      data,
    };
    return echart({ tooltip, series });
  }

  if (chart.by.length > 1) {
    const rings = { type: 'sunburst', radius: [chart.donut ? '25%' : 0, '92%'], nodeClick: false };
    return echart({
      tooltip,
      series: { ...rings, itemStyle, label: { ...label, fontSize: 10, minAngle: 14 }, data },
    });
  }
  const legend = chart.legend ?? 'none';
  const margins = marginsFor(legend);
  // The labels need room beside the pie, and a little above and below it.
  const across = (canvas.width - margins.left - margins.right) / 2;
  const down = (canvas.height - margins.top - margins.bottom) / 2;
  const radius = Math.min(Math.max(across - 105, across / 2), down * 0.8);
  const outside = { color: theme.muted, formatter: legend === 'none' ? '{b}  {d}%' : '{d}%' };
  const pie = {
    type: 'pie',
    ...margins,
    radius: [chart.donut ? radius * 0.6 : 0, radius],
    labelLine: { length: 10, length2: 8 },
    percentPrecision: 0,
  };
  return echart({
    tooltip,
    legend: legendAt(legend, theme),
    series: { ...pie, itemStyle, label: outside, data },
  });
}

type ColorOf = (name: string, index: number) => string;

/** A column for each outer part, as wide as its share, cut into the inner parts. */
function mosaic(parts: readonly Part[], chart: Partition, colorOf: ColorOf): Html {
  const inner = (part: Part) => part.children ?? [part];
  const names = [...new Set(parts.flatMap(inner).map(({ name }) => name))];
  const grow = (value: number, total: number) => `${(100 * Math.max(0, value)) / total} 1 0`;
  const total = parts.reduce((sum, { value }) => sum + value, 0);
  const columns = parts.map((part) => {
    const cells = inner(part).map(({ name, value }) => {
      const style = css({
        flex: grow(value, part.value),
        background: colorOf(name, names.indexOf(name)),
      });
      return html`<i style="${style}" title="${name}: ${written(value, chart)}"></i>`;
    });
    return html`<div style="flex:${grow(part.value, total)}">
      ${cells}<small>${part.name}</small>
    </div>`;
  });
  return html`<div class="mosaic">${columns}</div>
    ${keyTo(names, chart, colorOf)}`;
}

function waffle(parts: readonly Part[], chart: Partition, colorOf: ColorOf): Html {
  const counts = divide(
    100,
    parts.map(({ value }) => value),
  );
  const squares = parts.map(({ name, value }, i) => {
    const square = html`<i
      style="background:${colorOf(name, i)}"
      title="${name}: ${written(value, chart)}"
    ></i>`;
    return Array.from({ length: counts[i] ?? 0 }, () => square);
  });
  const names = parts.map(({ name }) => name);
  return html`<div class="waffle"><div>${squares}</div></div>
    ${keyTo(names, chart, colorOf)}`;
}

function keyTo(names: readonly string[], { legend }: Partition, colorOf: ColorOf): Html | false {
  const items = names.map(
    (name, i) => html`<span><i style="background:${colorOf(name, i)}"></i>${name}</span>`,
  );
  return legend !== 'none' && html`<div class="key">${items}</div>`;
}

export function drawTagCloud(
  chart: Chart<'tagCloud'>,
  { rows, theme, width, height }: ChartContext,
): Html {
  const parts = partsOf(rows, [chart.by], chart.value).sort((a, b) => b.value - a.value);
  const largest = Math.min(56, height / 4, width / 9);
  const words = parts.map(({ name, value }, i) => {
    const size = 13 + (largest - 13) * Math.sqrt(Math.max(0, value / (parts[0]?.value || 1)));
    // Alternating sides put the largest words in the middle.
    const style = css({
      'font-size': size,
      color: seriesColor(theme, i),
      order: String(i % 2 ? i : -i),
    });
    return html`<span style="${style}" title="${written(value, chart)}">${name}</span>`;
  });
  return html`<div class="cloud">${words}</div>`;
}
