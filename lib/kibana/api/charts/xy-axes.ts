import { ProblemError } from '../../../model/errors';
import { asArray, asObject, type JsonObject } from '../../../model/json';
import type { PanelModel } from '../../../model/panel';
import type { Chart } from './chart';

export type Xy = PanelModel<'line' | 'area' | 'bar'>;
type Axis = NonNullable<Xy['yAxis']>;

export function axesOf(panel: Xy, layers: readonly JsonObject[], chart: Chart): JsonObject {
  // A panel's title says what the chart shows, which leaves the axes nothing to add.
  const titleOf = (text?: string) => ({ text, visible: Boolean(text) || !panel.title });
  const valueAxis = (prop: 'yAxis' | 'y2Axis') => {
    const axis = panel[prop] ?? {};
    return { title: titleOf(axis.title), scale: axis.scale, domain: domainOf(axis, prop, chart) };
  };
  const series = layers.flatMap(({ y }) => asArray(y)).map(asObject);
  const hasSecond = series.some(({ axis }) => axis === 'y2');
  if (panel.y2Axis && !hasSecond) {
    chart.scope.degrade('No series uses "y2Axis".', 'Give "y2", or remove the axis.');
  }
  return {
    x: { title: titleOf(panel.xAxis?.title), scale: scaleOf(panel, chart) },
    y: valueAxis('yAxis'),
    y2: hasSecond ? valueAxis('y2Axis') : undefined,
  };
}

/** ES|QL columns reach Lens without a type, so it would draw even times as categories. */
function scaleOf({ type, x }: Xy, chart: Chart): string {
  const values = x && chart.typeOf(x);
  if (values === 'date') return 'temporal';
  return values === 'number' && (type !== 'bar' || chart.isLens) ? 'linear' : 'ordinal';
}

/** Lens fixes both ends of an axis or neither. */
function domainOf({ min, max, scale }: Axis, prop: string, { scope }: Chart): JsonObject {
  if (max !== undefined) {
    const from = min ?? (scale === 'log' ? 1 : 0);
    if (from < max) return { type: 'custom', min: from, max };
    const message = `"${prop}" runs from ${from} to ${max}.`;
    throw new ProblemError({ code: 'invalid-prop', message, fix: 'Give a "min" below "max".' });
  }
  if (min) {
    scope.degrade(
      `Kibana takes "${prop}.min" only with a "max", so the axis starts at zero.`,
      `Give "${prop}.max" too.`,
    );
  }
  return { type: 'full' };
}
