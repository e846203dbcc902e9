import { ProblemError } from '../../../model/errors';
import { asObject, asString, type JsonObject } from '../../../model/json';
import { TREND_LAYER } from '../column-ids';
import { palette, staticColor } from '../convert/colors';
import type { LayerWriter } from '../convert/layers';
import { choice, put } from '../convert/settings';
import { compact, objectAt, objectsIn, valueAt } from '../objects';
import { DATA_LAYER, simpleChart, type LensChart } from './chart';

const ICONS = {
  editor_comment: 'editorComment',
  map_marker: 'mapMarker',
  pin_filled: 'pinFilled',
  sort_down: 'sortDown',
  sort_up: 'sortUp',
  star_empty: 'starEmpty',
  star_filled: 'starFilled',
};

export const icon = choice(ICONS);

const base = simpleChart({
  type: 'metric',
  visualizationType: 'lnsMetric',
  dimensions: [
    ['metrics.0', 'metricAccessor'],
    ['metrics.1', 'secondaryMetricAccessor'],
    ['metrics.0.background_chart.max_value', 'maxAccessor'],
    ['breakdown_by', 'breakdownByAccessor'],
  ],
  settings: [
    ['metrics.0.subtitle', 'subtitle'],
    ['metrics.0.color', 'color', staticColor],
    ['metrics.0.color', 'palette', palette],
    ['metrics.0.apply_color_to', 'applyColorTo'],
    ['metrics.0.background_chart.orientation', 'progressDirection'],
    ['breakdown_by.columns', 'maxCols'],
    ['breakdown_by.collapse_by', 'collapseFn'],
    ['styling.icon.name', 'icon', icon],
    ['styling.icon.alignment', 'iconAlign'],
    ['styling.primary.position', 'primaryPosition'],
    ['styling.primary.labels.alignment', 'titlesTextAlign'],
    ['styling.primary.value.alignment', 'valuesTextAlign'],
    ['styling.primary.value.sizing', 'valueFontMode', choice({ auto: 'default', fill: 'fit' })],
    [
      'styling.secondary.label.visible',
      'secondaryPrefix',
      {
        write: (shown) => (shown === false ? '' : undefined),
        read: (prefix) => (prefix === '' ? false : undefined),
      },
    ],
    ['styling.secondary.label.placement', 'secondaryLabelPosition'],
    ['styling.secondary.value.alignment', 'secondaryAlign'],
  ],
  required: DATA_LAYER,
  optional: {
    subtitle: '',
    collapseFn: '',
    maxCols: 3,
    progressDirection: 'vertical',
    iconAlign: 'left',
    titlesTextAlign: 'left',
    valuesTextAlign: 'right',
    secondaryAlign: 'right',
    valueFontMode: 'default',
    primaryPosition: 'bottom',
    applyColorTo: 'background',
    secondaryLabelPosition: 'before',
    secondaryTrend: { type: 'none' },
  },
  shorten: ({ showBar, trendlineLayerType, ...metric }) => ({
    ...metric,
    showBar: metric.maxAccessor && showBar === false ? false : undefined,
  }),
  expand: (metric) => ({
    showBar: metric.maxAccessor !== undefined,
    ...(metric.trendlineLayerId ? { trendlineLayerType: 'metricTrendline' } : {}),
    ...metric,
  }),
  // 9.2 renamed these two, and still reads the old names.
  upgrade: ({ primaryAlign, secondaryLabel, ...metric }) => ({
    ...metric,
    valuesTextAlign: primaryAlign ?? metric.valuesTextAlign,
    secondaryPrefix: secondaryLabel ?? metric.secondaryPrefix,
  }),
  newSettings: [
    ['metrics.1.compare', '9.1'],
    ['metrics.1.color.color', '9.1'],
    ['styling.primary.position', '9.2', 'bottom'],
    ['styling.secondary.label.placement', '9.2', 'before'],
    ['styling.secondary.value.alignment', '9.2', 'right'],
  ],
});

export const metric: LensChart = {
  ...base,
  write(config, layers) {
    const [primary, secondary] = objectsIn(config.metrics);
    if (primary?.type === 'secondary' || secondary?.type === 'primary') {
      const message =
        'The first of "metrics" must be the primary one, and the second the secondary.';
      throw new ProblemError({ code: 'invalid-prop', message, fix: 'Put them in that order.' });
    }
    const hasTrend = valueAt(primary, 'background_chart.type') === 'trend';
    return {
      ...base.write(config, layers),
      ...compact({ secondaryTrend: secondary && writeComparison(secondary) }),
      ...(hasTrend ? writeTrend(config, layers) : {}),
    };
  },
  read(visualization, layers) {
    const config = base.read(visualization, layers);
    const { maxAccessor, trendlineLayerId, secondaryMetricAccessor } = visualization;
    const background = trendlineLayerId ? 'trend' : maxAccessor ? 'bar' : undefined;
    put(config, 'metrics.0.type', 'primary');
    put(config, 'metrics.0.background_chart.type', background);
    if (secondaryMetricAccessor) {
      const comparison = readComparison(objectAt(visualization, 'secondaryTrend'));
      put(config, 'metrics.1', {
        ...objectAt(config, 'metrics.1'),
        type: 'secondary',
        ...comparison,
      });
    }
    return config;
  },
};

/** The trend is a layer of its own, which repeats the metrics over time. */
function writeTrend(config: JsonObject, layers: LayerWriter): JsonObject {
  const [primary, secondary] = objectsIn(config.metrics);
  const field = layers.info.timeField(asObject(config.data_source));
  const accessors = layers.add(TREND_LAYER, config, {
    trendlineTimeAccessor: { operation: 'date_histogram', field },
    trendlineMetricAccessor: primary,
    trendlineSecondaryMetricAccessor: secondary,
    trendlineBreakdownByAccessor: config.breakdown_by,
  });
  return { trendlineLayerId: TREND_LAYER, ...accessors };
}

const REVERSED = '_reversed';

function writeComparison(secondary: JsonObject): JsonObject | undefined {
  const color = staticColor.write(secondary.color);
  if (!secondary.compare) return color ? { type: 'static', color } : undefined;
  const { to, baseline = 0, icon = true, value = true, palette } = asObject(secondary.compare);
  const name = asString(palette) || 'compare_to';
  return {
    type: 'dynamic',
    baselineValue: to === 'primary' ? to : baseline,
    visuals: icon === value ? 'both' : icon ? 'icon' : 'value',
    paletteId: name.replace(REVERSED, ''),
    reversed: name.endsWith(REVERSED),
  };
}

function readComparison(trend: JsonObject): JsonObject {
  const { type, color, baselineValue: baseline, visuals, paletteId, reversed } = trend;
  if (type !== 'dynamic') return compact({ color: staticColor.read(color) });
  const compare = {
    ...(baseline === 'primary' ? { to: baseline } : { to: 'baseline', baseline }),
    icon: visuals !== 'value',
    value: visuals !== 'icon',
    palette: `${asString(paletteId)}${reversed ? REVERSED : ''}`,
  };
  return { compare };
}

export const legacyMetric = simpleChart({
  type: 'legacy_metric',
  visualizationType: 'lnsLegacyMetric',
  dimensions: [['metric', 'accessor']],
  settings: [
    ['metric.size', 'size'],
    ['metric.labels.alignment', 'titlePosition'],
    ['metric.values.alignment', 'textAlign'],
    ['metric.apply_color_to', 'colorMode', choice({ value: 'Labels', background: 'Background' })],
    ['metric.color', 'palette', palette],
  ],
  required: DATA_LAYER,
  optional: { colorMode: 'None', size: 'm', titlePosition: 'top', textAlign: 'left' },
  upgrade: (metric, isRecent) =>
    isRecent ? metric : { textAlign: 'center', titlePosition: 'bottom', size: 'xl', ...metric },
});
