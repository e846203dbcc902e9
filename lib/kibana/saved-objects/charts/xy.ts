import { asArray, asObject, asString, sameJson } from '../../../model/json';
import type { Json, JsonObject } from '../../../model/json';
import { layerIdOf } from '../column-ids';
import { colorMapping, legacyPalette, staticColor } from '../convert/colors';
import type { LayerReader, LayerWriter } from '../convert/layers';
import { choice, put, read, write, type Setting } from '../convert/settings';
import { compact, objectAt, objectsIn, valueAt } from '../objects';
import { readAnnotations, writeAnnotations } from './annotations';
import type { LensChart } from './chart';
import { icon } from './metric';
import { XY_SETTINGS } from './xy-settings';
import { XY_STORAGE } from './xy-storage';

const seriesType = choice({
  area_percentage: 'area_percentage_stacked',
  bar_percentage: 'bar_percentage_stacked',
  bar_horizontal_percentage: 'bar_horizontal_percentage_stacked',
});

const SERIES: readonly Setting[] = [
  ['color', 'color', staticColor],
  ['axis', 'axisMode', choice({ y: 'left', y2: 'right', x: 'bottom' })],
];

const REFERENCE_LINE: readonly Setting[] = [
  ...SERIES,
  ['fill', 'fill'],
  ['icon', 'icon', icon],
  ['position', 'iconPosition'],
  ['text.visible', 'textVisibility'],
  ['stroke_width', 'lineWidth'],
  ['stroke_dash', 'lineStyle'],
];

const DATA_LAYER: readonly Setting[] = [
  ['type', 'seriesType', seriesType],
  ['breakdown_by.color', 'colorMapping', colorMapping],
  ['breakdown_by.color', 'palette', legacyPalette],
  ['breakdown_by.collapse_by', 'collapseFn'],
];

export const xy: LensChart = {
  types: ['xy'],
  visualizationType: 'lnsXY',
  ...XY_STORAGE,

  write(config, layers) {
    const given = objectsIn(config.layers);
    const xScale = valueAt(config, 'axis.x.scale');
    const isMixed = areMixed(seriesIn(given));
    const written = given.map((layer, i): JsonObject => {
      const layerId = layerIdOf(i);
      if (layer.type === 'reference_lines') return writeReferenceLines(layer, layerId, layers);
      if (asString(layer.type).startsWith('annotation'))
        return writeAnnotations(layer, layerId, layers);
      const dimensions = {
        xAccessor: layer.x,
        splitAccessor: layer.breakdown_by,
        accessors: layer.y,
      };
      const outermost = valueAt(layer, 'breakdown_by.aggregate_first')
        ? 'splitAccessor'
        : undefined;
      const accessors = layers.add(layerId, layer, dimensions, { xScale, outermost });
      const yConfig = writeStyles(layer.y, accessors.accessors, SERIES, isMixed);
      return compact({ layerId, ...accessors, ...write(layer, DATA_LAYER), yConfig });
    });
    return { layers: written, ...write(config, XY_SETTINGS) };
  },

  read(visualization, layers) {
    const stored = objectsIn(visualization.layers);
    const config = {
      type: 'xy',
      layers: withAutoAxes(stored.map((layer) => readLayer(layer, layers))),
    };
    const plotted = stored.find(({ xAccessor }) => xAccessor);
    put(config, 'axis.x.scale', layers.scale(plotted?.layerId, plotted?.xAccessor));
    read(visualization, XY_SETTINGS, config);
    // The API takes no other fitting settings without the type.
    const fitting = valueAt(config, 'styling.fitting');
    if (fitting)
      put(config, 'styling.fitting', { type: 'linear', ...objectAt(config, 'styling.fitting') });
    return config;
  },
};

function seriesIn(layers: readonly JsonObject[]): JsonObject[] {
  return layers.flatMap(({ y }) => objectsIn(y));
}

/** Left to itself, Lens moves a series to the other axis if its format differs. */
function areMixed(series: readonly JsonObject[]): boolean {
  return series.some(({ axis, format }) => axis === 'y2' || !sameJson(format, series[0]?.format));
}

/** Marks the series whose axis Lens picks, where writing them would otherwise pin it. */
function withAutoAxes(layers: readonly JsonObject[]): readonly JsonObject[] {
  const series = seriesIn(layers);
  if (!areMixed(series) || series.filter(({ axis }) => axis !== 'y2').length < 2) return layers;
  return layers.map((layer) =>
    layer.y ? { ...layer, y: objectsIn(layer.y).map((one) => ({ axis: 'auto', ...one })) } : layer,
  );
}

function writeReferenceLines(layer: JsonObject, layerId: string, layers: LayerWriter): JsonObject {
  const { accessors } = layers.add(layerId, layer, { accessors: layer.thresholds });
  const yConfig = writeStyles(layer.thresholds, accessors, REFERENCE_LINE, true);
  return { layerId, layerType: 'referenceLine', accessors, yConfig };
}

function writeStyles(
  series: Json | undefined,
  ids: Json | undefined,
  settings: readonly Setting[],
  pinsAxis: boolean,
): JsonObject[] {
  return objectsIn(series).flatMap((api, i) => {
    const style = { ...(pinsAxis ? { axisMode: 'left' } : {}), ...write(api, settings) };
    return Object.keys(style).length > 0 ? { forAccessor: asArray(ids)[i], ...style } : [];
  });
}

function readLayer(layer: JsonObject, layers: LayerReader): JsonObject {
  const { layerId, layerType, xAccessor, splitAccessor } = layer;
  if (layerType === 'annotations') return readAnnotations(layer, layers);
  const dimension = (id: Json | undefined) =>
    layers.dimension(layerId, id, asArray(layer.accessors));
  const series = (settings: readonly Setting[]) =>
    asArray(layer.accessors).map((id) => {
      const style = objectsIn(layer.yConfig).find(({ forAccessor }) => forAccessor === id);
      return read(asObject(style), settings, { ...dimension(id) });
    });
  const source = layers.source(layerId);
  if (layerType === 'referenceLine') {
    return { type: 'reference_lines', ...source, thresholds: series(REFERENCE_LINE) };
  }
  const api = compact({
    ...source,
    x: dimension(xAccessor),
    y: series(SERIES),
    breakdown_by: dimension(splitAccessor),
  });
  if (layers.isOutermost(layerId, splitAccessor)) put(api, 'breakdown_by.aggregate_first', true);
  return read(layer, DATA_LAYER, api);
}
