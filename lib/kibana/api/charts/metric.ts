import type { JsonObject } from '../../../model/json';
import type { PanelModel } from '../../../model/panel';
import { colorByValue, staticColor } from '../colors';
import { SHOWN } from '../defaults';
import { unsupported } from '../scope';
import type { Chart } from './chart';
import { formatOf } from './formats';
import type { ChartKind } from './kind';
import { timeFieldOf } from './operations';
import { presentRow } from './quiet-buckets';
import { bucketRole, BY_VALUE, FIXED, metricRole, ROLES } from './roles';

const PRIMARY = metricRole(
  "a metric's value",
  ['apply_color_to', 'subtitle', 'background_chart'],
  [...FIXED, ...BY_VALUE],
);
const SECONDARY = metricRole('a secondary value', ['compare'], ['static', 'none']);
const TILES = bucketRole("a metric's breakdown", ['columns', 'collapse_by']);
const LEGACY = metricRole(
  'a legacy metric',
  ['apply_color_to', 'size', 'labels', 'values'],
  ['auto', ...BY_VALUE],
);

export const metric: ChartKind<'metric'> = {
  type: 'metric',
  compile(panel, chart) {
    const { title, value, secondary, breakdown, trend, subtitle } = panel;
    const color = colorByValue(panel.thresholds) ?? staticColor(panel.color, chart.scope);
    const isInTile = hasTitleInTile(panel, chart);
    const primary = chart.dimension(value, PRIMARY, {
      label: isInTile ? title : undefined,
      subtitle,
      format: formatOf(panel, chart.scope),
      color,
      apply_color_to: color && 'value',
      background_chart: trend && chart.isLens ? sparkline(trend, chart) : undefined,
    });
    const second = secondary ? [chart.dimension(secondary, SECONDARY, changeOf(panel, chart))] : [];
    return {
      hide_title: isInTile || undefined,
      ...chart.data(...(trend && !chart.isLens ? latestRow(trend, panel, chart) : [])),
      metrics: [
        { type: 'primary', ...primary },
        ...second.map((dimension) => ({ type: 'secondary', ...dimension })),
      ],
      breakdown_by: breakdown ? chart.dimension(breakdown, TILES) : undefined,
    };
  },
  allows: () => ({ styling: ['icon', 'primary', 'secondary'] }),
  defaults: {
    styling: {
      icon: { alignment: 'right' },
      primary: {
        position: 'bottom',
        labels: { alignment: 'left' },
        value: { sizing: 'auto', alignment: 'right' },
      },
      secondary: { label: { ...SHOWN, placement: 'before' }, value: { alignment: 'right' } },
    },
  },
  dimensionDefaults: { breakdown_by: { columns: 3 } },
};

export const legacyMetric: ChartKind<'metric'> = {
  type: 'legacy_metric',
  compile(panel, chart) {
    const { secondary, breakdown, trend, subtitle, color } = panel;
    if (!chart.isLens || (secondary ?? breakdown ?? trend ?? subtitle ?? color) !== undefined) {
      throw unsupported(
        'A legacy metric is one number from a LensQuery, coloured by thresholds alone.',
        'Remove "kibana.legacyMetric".',
      );
    }
    const byValue = colorByValue(panel.thresholds);
    const format = formatOf(panel, chart.scope);
    const settings = { format, color: byValue, apply_color_to: byValue && 'value' };
    return { ...chart.data(), metric: chart.dimension(panel.value, LEGACY, settings) };
  },
  dimensionDefaults: {
    metric: { size: 'm', labels: { alignment: 'top' }, values: { alignment: 'left' } },
  },
};

/** A Lens metric's second number is the earlier value, and that of ES|QL is the change itself. */
function changeOf(panel: PanelModel<'metric'>, chart: Chart): JsonObject {
  const { compareWith, thresholds } = panel;
  if (!compareWith) return {};
  const against = chart.isLens ? { to: 'primary' } : { to: 'baseline', baseline: 0 };
  // Without thresholds, nothing says which way is good.
  const judged = thresholds?.direction === 'below' ? 'compare_to' : 'compare_to_reversed';
  const palette = thresholds ? judged : 'complementary';
  const isPlain = !thresholds && !chart.isLens;
  return {
    format: formatOf(panel, chart.scope),
    compare: isPlain ? undefined : { ...against, palette, icon: true, value: true },
  };
}

/** A tile always has a label, so a header above it would say the same twice. */
function hasTitleInTile(panel: PanelModel<'metric'>, chart: Chart): boolean {
  const label = chart.labelOf(panel.value) ?? chart.styleOf(panel.value).label;
  const needsHeader = panel.description || panel.breakdown || panel.kibana?.hideTitle !== undefined;
  return Boolean(panel.title) && label === undefined && !needsHeader;
}

function sparkline(trend: string, chart: Chart): JsonObject {
  const { operation, field, suggested_interval = 'auto' } = chart.dimension(trend, ROLES.axis);
  if (operation !== 'date_histogram' || chart.source.language !== 'lens') {
    throw unsupported(`"trend" needs times, and "${trend}" holds none.`, 'Use overTime.');
  }
  if (field !== timeFieldOf(chart.source) || suggested_interval !== 'auto') {
    chart.scope.degrade(
      `Kibana draws a sparkline over the data's time field, in buckets of its own choice, whatever "${trend}" says.`,
      'Use overTime, or draw a line chart.',
    );
  }
  return { type: 'trend' };
}

function latestRow(trend: string, panel: PanelModel<'metric'>, chart: Chart): string[] {
  const { value, secondary, breakdown } = panel;
  const wayOut = 'For a sparkline, give Kibana a LensQuery: query: { splunk, kibana }.';
  if (breakdown) {
    throw unsupported('Kibana cannot show both "trend" and "breakdown" for ES|QL.', wayOut);
  }
  chart.scope.degrade('Kibana draws no sparkline for ES|QL, only the latest value.', wayOut);
  return presentRow(chart.source, trend, [...new Set([value, secondary ?? value])]);
}
