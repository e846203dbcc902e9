import { resolveColor } from '../../theme/theme';
import { css, cssColor, html, type Html } from '../html';
import { cellsOf, numberIn, type Cell, type Rows } from '../../query/rows';
import { echart, entry, nameOf, statusColor, written } from './canvas';
import type { ChartContext, Chart } from './canvas';

/** About how wide a digit is, as a share of the font size. */
const DIGIT = 0.64;

export function drawMetric(chart: Chart<'metric'>, canvas: ChartContext): Html {
  const names = cellsOf(canvas.rows, chart.breakdown).map(nameOf);
  const tiles = [...new Set(names)];
  const across = Math.min(tiles.length, Math.max(1, Math.floor(canvas.width / 150)));
  const size = {
    width: canvas.width / across,
    height: canvas.height / Math.ceil(tiles.length / across),
  };
  const subtitle = canvas.appearance.subtitle === 'metric' ? chart.subtitle : undefined;
  const drawn = tiles.map((name) => {
    const rows = { ...canvas.rows, rows: canvas.rows.rows.filter((_, i) => names[i] === name) };
    return tile(chart, { ...canvas, ...size, rows }, chart.breakdown ? name : subtitle);
  });
  return html`<div class="tiles" style="grid-template-columns:repeat(${across},1fr)">
    ${drawn}
  </div>`;
}

function tile(chart: Chart<'metric'>, canvas: ChartContext, caption: string | undefined): Html {
  const { theme, rows, width, height } = canvas;
  const style = canvas.figure?.metric ?? { align: 'center' };
  const cells = seriesOf(rows, chart.value, chart.trend);
  const values = cells.map(numberIn);
  const [value = null, previous = null] = values.toReversed();
  const text = value === null ? String(cells.at(-1) ?? '–') : written(value, chart);
  const color =
    statusColor(value, chart.thresholds, theme) ??
    (chart.color ? resolveColor(chart.color, theme) : cssColor(style.color));

  const second = chart.secondary && (entry(chart.labels, chart.secondary) ?? chart.secondary);
  const secondValue = numberIn(seriesOf(rows, chart.secondary, chart.trend).at(-1));
  const notes = [
    style.change && value !== null && previous && changeFrom(previous, value),
    second &&
      html`<span style="${css({ color: changeColor(chart, secondValue, canvas) })}"
        >${second}: ${secondText(chart, secondValue)}</span
      >`,
  ].filter(Boolean);

  const spark = chart.trend ? (style.sparkline ?? 'below') : 'off';
  const lines = (caption ? 1 : 0) + (notes.length > 0 ? 1 : 0);
  const [, figure = text, unit = ''] = (value !== null && /^(-?[\d,.]+)(.*)$/s.exec(text)) || [];
  const fitting = Math.min(
    (height - 18 * lines) * (spark === 'below' ? 0.5 : 0.6),
    (width - 32) / ((figure.length + unit.length / 2) * DIGIT),
    chart.hero ? 96 : 56,
  );
  const font = css({ color, 'font-size': style.fontSize ?? Math.max(12, fitting) });
  return html`<div class="tile ${style.align} sparkline-${spark}">
    ${spark !== 'off' && sparkline(values, theme.accent)}
    ${caption && html`<small class="caption">${caption}</small>`}
    <strong style="${font}">${figure}<span>${unit}</span></strong>
    ${notes.length > 0 && html`<small>${notes.map((note, i) => html`${i > 0 && ' · '}${note || ''}`)}</small>`}
  </div>`;
}

function secondText(chart: Chart<'metric'>, value: number | null): string {
  if (!chart.compareWith) return written(value, {});
  return `${value !== null && value > 0 ? '+' : ''}${written(value, chart)}`;
}

/** A change is good or bad by the direction of the thresholds. */
function changeColor(chart: Chart<'metric'>, change: number | null, { theme }: ChartContext) {
  if (!chart.compareWith || !chart.thresholds || !change) return undefined;
  return change > 0 === (chart.thresholds.direction === 'below') ? theme.healthy : theme.critical;
}

/** A column from its earliest cell to its latest. Without times, only the first row counts. */
function seriesOf(rows: Rows, column: string | undefined, trend: string | undefined): Cell[] {
  const cells = cellsOf(rows, column);
  if (!trend) return cells.slice(0, 1);
  return cellsOf(rows, trend)
    .map((time, i) => ({ time: Date.parse(String(time)) || 0, cell: cells[i] ?? null }))
    .sort((a, b) => a.time - b.time)
    .map(({ cell }) => cell);
}

function changeFrom(previous: number, value: number): string {
  const share = Math.abs((value - previous) / previous);
  return `${value < previous ? '↓' : '↑'} ${written(share, { format: 'percent', precision: 0 })}`;
}

function sparkline(data: readonly (number | null)[], color: string): Html {
  return echart({
    grid: { top: 2, right: 0, bottom: 0, left: 0 },
    xAxis: { type: 'category', show: false, boundaryGap: false },
    yAxis: { show: false, min: 'dataMin', max: 'dataMax' },
    series: {
      type: 'line',
      data,
      color,
      symbol: 'none',
      lineStyle: { width: 1.5 },
      areaStyle: { opacity: 0.14 },
    },
  });
}
