import { bandsOf } from '../../model/bands';
import { css, html, type Html } from '../html';
import { cellsOf, numberIn } from '../../query/rows';
import { echart, formatter, statusColor, written, type ChartContext, type Chart } from './canvas';

export function drawGauge(
  chart: Chart<'gauge'>,
  { rows, theme, width, height }: ChartContext,
): Html {
  const value = numberIn(cellsOf(rows, chart.value)[0]);
  const { min = 0, max = chart.format === 'percent' ? 1 : 100, thresholds } = chart;
  const share = (at: number) => Math.min(1, Math.max(0, (at - min) / (max - min || 1)));
  const color = statusColor(value, thresholds, theme) ?? theme.accent;
  const bands = (thresholds ? bandsOf(thresholds) : []).map(({ from = min, to = max, role }) => ({
    from: share(from),
    to: share(to),
    color: theme[role],
  }));

  if (chart.shape !== 'arc') {
    const span = (from: number, to: number, background: string) =>
      html`<i
        style="${css({ left: `${from * 100}%`, width: `${(to - from) * 100}%`, background })}"
      ></i>`;
    return html`<div class="gauge">
      <strong style="${css({ color, 'font-size': Math.min(44, height / 4) })}"
        >${written(value, chart)}</strong
      >
      <div class="track">${span(0, share(value ?? min), color)}</div>
      <div class="bands">${bands.map(({ from, to, color }) => span(from, to, color))}</div>
      <small><span>${written(min, chart)}</span><span>${written(max, chart)}</span></small>
    </div>`;
  }

  const radius = Math.min(width / 2 - 16, height / 1.6 - 10);
  const hidden = { show: false };
  const arc = {
    type: 'gauge',
    min,
    max,
    startAngle: 205,
    endAngle: -25,
    center: ['50%', height / 2 + radius * 0.27],
    pointer: hidden,
    axisTick: hidden,
    splitLine: hidden,
    axisLabel: hidden,
  };
  const thickness = radius / 6;
  const dial = {
    ...arc,
    radius: radius - 7,
    progress: { show: true, width: thickness, itemStyle: { color } },
    axisLine: { lineStyle: { width: thickness, color: [[1, theme.muted]], opacity: 0.18 } },
    detail: { formatter: formatter(chart), color, fontSize: radius / 3.6, offsetCenter: [0, 0] },
    data: [value],
  };
  const lineStyle = { width: 4, color: bands.map(({ to, color }) => [to, color]) };
  const rim = { ...arc, radius, axisLine: { lineStyle }, detail: hidden };
  return echart({ series: thresholds ? [dial, rim] : [dial] });
}
