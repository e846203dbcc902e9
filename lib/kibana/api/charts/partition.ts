import type { JsonObject } from '../../../model/json';
import type { PanelModel } from '../../../model/panel';
import { colorByName } from '../colors';
import { SHOWN } from '../defaults';
import { USE_SAVED_OBJECTS, unsupported } from '../scope';
import type { Chart } from './chart';
import { formatOf } from './formats';
import type { ChartKind } from './kind';
import { LEGEND_DEFAULTS, legendOf, legendSettings } from './legend';
import { bucketRole, BY_NAME, FIXED, metricRole, ROLES } from './roles';

type Shape = 'pie' | 'treemap' | 'mosaic' | 'waffle';

/** How deep each chart nests. Kibana's server checks this, though its schema does not. */
const LEVELS = { pie: 3, treemap: 2, mosaic: 2, waffle: 1 };

const SHARE = metricRole("this chart's value", [], FIXED);
const GROUP = bucketRole('a "by" column', ['collapse_by'], BY_NAME);

export const pie = partition('pie', 'nested', ['labels', 'donut_hole'], {
  labels: { ...SHOWN, position: 'outside' },
  donut_hole: 'none',
});
export const treemap = partition('treemap', 'nested', ['labels']);
export const mosaic = partition('mosaic', 'nested', []);
export const waffle = partition('waffle', 'values', []);

/** `legend` and `styling` are the settings that this shape takes beyond those of every shape. */
function partition(
  type: Shape,
  legend: string,
  styling: string[],
  defaults: JsonObject = {},
): ChartKind<Shape> {
  const values = { ...SHOWN, mode: 'percentage', percent_decimals: 2 };
  return {
    type,
    compile,
    allows: (_, scope) => ({
      legend: legendSettings(scope, legend),
      styling: ['values', ...styling],
    }),
    defaults: {
      legend: { ...LEGEND_DEFAULTS, visibility: 'auto', nested: false },
      styling: { values, labels: SHOWN, ...defaults },
    },
  };
}

function compile(panel: PanelModel<Shape>, chart: Chart): JsonObject {
  const { type, value, by } = panel;
  const { scope } = chart;
  const shown = by.filter((column) => !chart.styleOf(column).collapse_by);
  if (shown.length > LEVELS[type]) {
    throw unsupported(
      `"by" has ${shown.length} columns, and Kibana's ${type} takes at most ${LEVELS[type]}.`,
      'Group by fewer columns, or use a table.',
    );
  }
  if (scope.usesApi && typeof panel.kibana?.styling?.donut_hole === 'number') {
    throw unsupported(
      "Kibana's Dashboards API takes no number for donut_hole.",
      `Give 's', 'm' or 'l'. Or: ${USE_SAVED_OBJECTS}.`,
    );
  }
  const color = colorByName(Object.entries(panel.colors ?? {}), scope);
  const groups = by.map((column) =>
    chart.dimension(column, GROUP, { color: column === shown[0] ? color : undefined }),
  );
  const role = type === 'mosaic' ? ROLES.size : SHARE;
  const metric = chart.dimension(value, role, { format: formatOf(panel, scope) });
  const across = type === 'mosaic' && shown[1] ? by.indexOf(shown[1]) : by.length;
  return {
    ...chart.data(),
    ...(type === 'mosaic' ? { metric } : { metrics: [metric] }),
    group_by: groups.slice(0, across),
    group_breakdown_by: across < by.length ? groups.slice(across) : undefined,
    legend: legendOf(panel, scope),
    styling: type === 'pie' && panel.donut ? { donut_hole: 'm' } : undefined,
  };
}
