import { ProblemError } from '../../../model/errors';
import { colorByValue } from '../colors';
import { HORIZONTAL, SHOWN, TITLE } from '../defaults';
import { formatOf } from './formats';
import type { ChartKind } from './kind';
import { BY_VALUE, metricRole } from './roles';

const VALUE = metricRole(
  "a gauge's value",
  ['title', 'subtitle', 'ticks', 'min', 'max', 'goal'],
  ['auto', 'none', ...BY_VALUE],
);

export const gauge: ChartKind<'gauge'> = {
  type: 'gauge',
  compile(panel, chart) {
    const { value, min = 0, max = panel.format === 'percent' ? 1 : 100 } = panel;
    const style = chart.styleOf(value);
    if (min >= max && style.max === undefined) {
      const message = `The gauge runs from ${min} to ${max}.`;
      throw new ProblemError({ code: 'invalid-prop', message, fix: 'Give a "max" above "min".' });
    }
    const ends = (['min', 'max'] as const)
      .filter((end) => style[end] === undefined)
      .map((end) => ({ end, column: `gauge_${end}`, value: { min, max }[end] }));
    // ES|QL charts take nothing but columns, so the ends of the scale become two of them.
    const scale = ends.map(({ end, column, value }) => [
      end,
      chart.isLens ? { operation: 'static_value', value } : { column },
    ]);
    const constants = ends.map(({ column, value }) => `${column} = ${value}`).join(', ');
    return {
      ...chart.data(...(constants ? [`EVAL ${constants}`] : [])),
      metric: chart.dimension(value, VALUE, {
        format: formatOf(panel, chart.scope),
        color: colorByValue(panel.thresholds),
        title: panel.title && !chart.labelOf(value) ? { visible: false } : undefined,
        ...Object.fromEntries(scale),
      }),
      styling: panel.shape === 'arc' ? { shape: { type: 'arc' } } : undefined,
    };
  },
  allows: () => ({ styling: ['shape'] }),
  defaults: { styling: { shape: { type: 'bullet', ...HORIZONTAL } } },
  dimensionDefaults: { metric: { title: TITLE, ticks: { ...SHOWN, mode: 'bands' } } },
};
