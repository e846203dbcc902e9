import { HIDDEN, HORIZONTAL, SHOWN, TITLE } from '../defaults';
import { axisSettings, usedAxes } from './axes';
import { formatOf } from './formats';
import type { ChartKind } from './kind';
import { LEGEND_DEFAULTS, legendOf, legendSettings } from './legend';
import { BY_VALUE, metricRole, ROLES } from './roles';

const VALUE = metricRole("a heat map's value", [], ['auto', ...BY_VALUE]);
const AXIS = { title: { ...TITLE, ...HIDDEN }, labels: { ...SHOWN, ...HORIZONTAL } };

export const heatmap: ChartKind<'heatmap'> = {
  type: 'heatmap',
  compile(panel, chart) {
    const { x, y, value } = panel;
    const title = { visible: !panel.title };
    return {
      ...chart.data(),
      x: chart.dimension(x, ROLES.axis),
      y: y ? chart.dimension(y, ROLES.axis) : undefined,
      metric: chart.dimension(value, VALUE, { format: formatOf(panel, chart.scope) }),
      axis: {
        x: { title, scale: chart.typeOf(x) === 'date' ? 'temporal' : 'ordinal' },
        y: y ? { title } : undefined,
      },
      legend: legendOf(panel, chart.scope),
    };
  },
  allows: (_, scope, compiled) => ({
    ...axisSettings(compiled, ['title', 'labels', 'sort']),
    'axis.x': ['title', 'labels', 'sort', 'scale'],
    legend: legendSettings(scope),
    styling: ['cells'],
  }),
  defaults: {
    axis: { x: { ...AXIS, scale: 'ordinal' }, y: AXIS },
    legend: { ...LEGEND_DEFAULTS, visibility: 'visible' },
    styling: { cells: { labels: HIDDEN } },
  },
  withoutUnused(config) {
    const axis = usedAxes(config, [config]);
    return { ...config, axis: { ...axis, y: config.y ? axis.y : undefined } };
  },
};
