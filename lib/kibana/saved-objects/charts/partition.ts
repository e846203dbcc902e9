import { asArray, asObject, asString, withoutDefaults } from '../../../model/json';
import type { Json, JsonObject } from '../../../model/json';
import { FIRST_LAYER } from '../column-ids';
import { colorMapping, legacyPalette, staticColor } from '../convert/colors';
import { choice, listOf, put, read, write, type Codec, type Setting } from '../convert/settings';
import { legendSize } from '../convert/values';
import { compact, objectAt, objectsIn } from '../objects';
import { expandColors, shortenColors } from '../stored/colors';
import { DATA_LAYER, type LensChart } from './chart';
import { legendSizeOf } from './legend';

const values: Codec = {
  write(api) {
    const { visible = true, mode } = asObject(api);
    return !visible ? 'hidden' : mode === 'absolute' ? 'value' : undefined;
  },
  read: (stored) =>
    stored === 'hidden'
      ? { visible: false }
      : stored === 'value'
        ? { mode: 'absolute' }
        : undefined,
};

const labels: Codec = {
  write(api) {
    const { visible = true, position } = asObject(api);
    return !visible ? 'hide' : position === 'inside' ? position : undefined;
  },
  read: (stored) =>
    stored === 'hide' ? { visible: false } : stored === 'inside' ? { position: stored } : undefined,
};

const hole = choice({ none: undefined, s: 0.3, m: 0.54, l: 0.7 });

const LAYER: readonly Setting[] = [
  [
    'legend.visibility',
    'legendDisplay',
    choice({ auto: 'default', visible: 'show', hidden: 'hide' }),
  ],
  ['legend.position', 'legendPosition'],
  ['legend.size', 'legendSize', legendSize],
  ['legend.nested', 'nestedLegend'],
  ['legend.truncate_after_lines', 'legendMaxLines'],
  ['legend.values', 'legendStats', listOf(choice({ absolute: 'value' }))],
  ['styling.values', 'numberDisplay', values],
  ['styling.values.percent_decimals', 'percentDecimals'],
  ['styling.labels', 'categoryDisplay', labels],
  ['styling.donut_hole', 'emptySizeRatio', hole],
];

const SLICES = {
  ...DATA_LAYER,
  primaryGroups: [],
  numberDisplay: 'percent',
  categoryDisplay: 'default',
  legendDisplay: 'default',
  nestedLegend: false,
};

const OPTIONAL_SLICES = {
  allowMultipleMetrics: false,
  legendPosition: 'right',
  legendSize: 'medium',
  legendMaxLines: 1,
  truncateLegend: true,
  percentDecimals: 2,
};

export const partition: LensChart = {
  types: ['pie', 'treemap', 'mosaic', 'waffle'],
  visualizationType: 'lnsPie',

  write(config, layers) {
    const metrics = objectsIn(config.metrics ?? [config.metric ?? {}]);
    const groups = objectsIn([...asArray(config.group_by), ...asArray(config.group_breakdown_by)]);
    const accessors = layers.add(FIRST_LAYER, config, {
      metrics,
      primaryGroups: config.group_by,
      secondaryGroups: config.group_breakdown_by,
    });
    const groupIds = [...asArray(accessors.primaryGroups), ...asArray(accessors.secondaryGroups)];
    const layer = compact({
      layerId: FIRST_LAYER,
      ...accessors,
      ...write(config, LAYER),
      allowMultipleMetrics: metrics.length > 1 || undefined,
      collapseFns: byId(
        groupIds,
        groups.map((group) => group.collapse_by),
      ),
      colorsByDimension: byId(
        accessors.metrics,
        metrics.map(({ color }) => staticColor.write(color)),
      ),
      colorMapping: groups.map(({ color }) => colorMapping.write(color)).find(Boolean),
    });
    const palette = legacyPalette.write(groups[0]?.color);
    return compact({
      shape: layer.emptySizeRatio ? 'donut' : config.type,
      layers: [layer],
      palette,
    });
  },

  read(visualization, layers) {
    const layer = objectAt(visualization, 'layers.0');
    const { layerId } = layer;
    const dimensions = (ids: Json | undefined, more: (id: string) => JsonObject) =>
      asArray(ids).map((id) => ({
        ...layers.dimension(layerId, id, asArray(layer.metrics)),
        ...compact(more(asString(id))),
      }));
    const groups = (ids: Json | undefined) =>
      dimensions(ids, (id) => ({ collapse_by: asObject(layer.collapseFns)[id] }));
    const metrics = dimensions(layer.metrics, (id) => ({
      color: staticColor.read(asObject(layer.colorsByDimension)[id]),
    }));
    const { shape } = visualization;
    const config = compact({
      type: shape === 'donut' ? 'pie' : shape,
      ...layers.source(layerId),
      ...(shape === 'mosaic' ? { metric: metrics[0] } : { metrics }),
      group_by: groups(layer.primaryGroups),
      group_breakdown_by: groups(layer.secondaryGroups),
    });
    const color =
      colorMapping.read(layer.colorMapping) ?? legacyPalette.read(visualization.palette);
    if (config.group_by) put(config, 'group_by.0.color', color);
    return read(layer, LAYER, config);
  },

  shorten: shortenPartition,
  expand: (pie, version) => ({
    ...pie,
    layers: objectsIn(pie.layers).map((layer) => ({
      ...SLICES,
      ...expandColors(layer, version),
    })),
  }),
  upgrade: (pie, isRecent) => ({
    ...pie,
    layers: objectsIn(pie.layers).map(({ groups, metric, showValuesInLegend, ...layer }) => {
      const isSplit = pie.shape === 'mosaic' && asArray(groups).length === 2;
      return {
        primaryGroups: isSplit ? asArray(groups).slice(0, 1) : groups,
        secondaryGroups: isSplit ? asArray(groups).slice(1) : undefined,
        metrics: metric ? [metric] : undefined,
        legendStats: showValuesInLegend === false ? [] : undefined,
        ...layer,
        legendSize: legendSizeOf(layer.legendSize, isRecent),
      };
    }),
  }),
};

function shortenPartition({ shape, palette, ...pie }: JsonObject, version: string): JsonObject {
  const layers = objectsIn(pie.layers);
  const shorten = (layer: JsonObject) => ({
    ...shortenColors(layer, version),
    emptySizeRatio: shape === 'donut' ? (layer.emptySizeRatio ?? 0.3) : undefined,
    // Only a waffle's legend can show values.
    legendStats:
      shape === 'waffle' && asArray(layer.legendStats ?? ['value']).length === 0 ? [] : undefined,
    collapseFns: Object.fromEntries(
      Object.entries(asObject(layer.collapseFns)).filter(([, name]) => name),
    ),
  });
  return {
    ...pie,
    shape,
    layers: layers.map((layer) => {
      const { legendStats, ...short } = withoutDefaults(shorten(layer), {
        ...SLICES,
        ...OPTIONAL_SLICES,
      });
      return legendStats ? { ...compact(short), legendStats } : compact(short);
    }),
    palette: layers.some(({ colorMapping }) => colorMapping) ? undefined : palette,
  };
}

function byId(ids: Json | undefined, values: readonly (Json | undefined)[]): JsonObject {
  return compact(Object.fromEntries(asArray(ids).map((id, i) => [id, values[i]])));
}
