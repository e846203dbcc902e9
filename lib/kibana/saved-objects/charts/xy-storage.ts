import { asArray, asObject, asString, mapValues, omit, withoutDefaults } from '../../../model/json';
import type { JsonObject } from '../../../model/json';
import { compact, objectsIn, withDefaults } from '../objects';
import { expandColors, shortenColors } from '../stored/colors';
import { API_VERSION } from '../versions';
import type { Storage } from './chart';
import { withLegendSize } from './legend';

const LINE_STYLE = { lineWidth: 1, lineStyle: 'solid', textVisibility: false, icon: 'empty' };
const SERIES_STYLE = { ...LINE_STYLE, axisMode: 'auto', fill: 'none', iconPosition: 'auto' };
const EVENT = { ...LINE_STYLE, isHidden: false, outside: false };

/** The settings that only some kinds of series obey. */
const STYLING: readonly (readonly [RegExp, readonly string[]])[] = [
  [
    /^(line|area)/,
    ['fittingFunction', 'emphasizeFitting', 'endValue', 'curveType', 'pointVisibility'],
  ],
  [/^area/, ['fillOpacity']],
  [/^bar/, ['valueLabels', 'minBarHeight']],
];

const BY_AXIS = [
  'axisTitlesVisibilitySettings',
  'tickLabelsVisibilitySettings',
  'gridlinesVisibilitySettings',
  'labelsOrientation',
];

/** What a layer may have been saved with, though Lens works it out anew or never reads it. */
const UNUSED_IN_LAYER = ['position', 'showGridlines', 'isHistogram', 'xScaleType', 'yScaleType'];

const LAYER = { layerType: 'data', collapseFn: '', persistanceType: 'byValue', simpleView: false };

const BOTH_AXES = { x: true, yLeft: true, yRight: true };

export const XY_STORAGE: Storage = {
  required: {
    legend: { isVisible: true, position: 'right' },
    valueLabels: 'hide',
    fittingFunction: 'Linear',
    axisTitlesVisibilitySettings: BOTH_AXES,
    tickLabelsVisibilitySettings: BOTH_AXES,
    gridlinesVisibilitySettings: BOTH_AXES,
    labelsOrientation: { x: 0, yLeft: 0, yRight: 0 },
  },
  optional: {
    legend: {
      showSingleSeries: false,
      isInside: false,
      shouldTruncate: true,
      maxLines: 1,
      legendSize: 'medium',
      legendStats: [],
      floatingColumns: 1,
    },
    xExtent: { mode: 'dataBounds', niceValues: false },
    yLeftExtent: { mode: 'full', niceValues: true },
    yRightExtent: { mode: 'full', niceValues: true },
    yLeftScale: 'linear',
    yRightScale: 'linear',
    xTitle: '',
    yTitle: '',
    yRightTitle: '',
    curveType: 'LINEAR',
    endValue: 'None',
    emphasizeFitting: false,
    pointVisibility: 'auto',
    fillOpacity: 0.3,
    minBarHeight: 1,
    hideEndzones: false,
    showCurrentTimeMarker: false,
  },
  shorten: shortenXy,
  expand: expandXy,
  upgrade: ({ valuesInLegend, valueLabels = 'hide', ...chart }, isRecent) => ({
    ...withDefaults(withLegendSize(chart, isRecent), {
      legend: { legendStats: valuesInLegend ? ['currentAndLastValue'] : undefined },
    }),
    valueLabels: valueLabels === 'hide' ? valueLabels : 'show',
    layers: objectsIn(chart.layers).map(({ splitAccessors, ...layer }) =>
      asArray(splitAccessors).length > 1
        ? { ...layer, splitAccessors }
        : compact({ splitAccessor: asArray(splitAccessors)[0], ...layer }),
    ),
  }),
  newSettings: [
    ['styling.points.visibility', '9.1', 'auto'],
    ['legend.layout.type', API_VERSION, 'grid'],
  ],
};

function shortenXy(stored: JsonObject, version: string): JsonObject {
  // Changing a chart's type marks its reference lines and annotations too.
  const layers = objectsIn(stored.layers).map((layer) =>
    (layer.layerType ?? 'data') === 'data' ? layer : omit(layer, 'seriesType'),
  );
  const plotted = layers.filter(({ seriesType }) => seriesType);
  const series = plotted.flatMap(({ accessors }) => asArray(accessors));
  const styles = plotted.flatMap(({ yConfig }) => objectsIn(yConfig));
  const isAlone =
    series.length - styles.filter(({ axisMode }) => axisMode === 'right').length === 1;
  const hasRightAxis =
    series.length > 1 ||
    layers.some(({ yConfig }) => objectsIn(yConfig).some(({ axisMode }) => axisMode === 'right'));
  const chart = hasRightAxis ? stored : withoutRightAxis(stored);
  const unused = STYLING.flatMap(([kind, settings]) =>
    plotted.some(({ seriesType }) => kind.test(asString(seriesType))) ? [] : settings,
  );
  return {
    ...omit(chart, 'title', 'preferredSeriesType', ...unused),
    legend: shortenLegend(asObject(chart.legend)),
    xExtent: shortenExtent(asObject(chart.xExtent)),
    yLeftExtent: shortenExtent(asObject(chart.yLeftExtent)),
    yRightExtent: shortenExtent(asObject(chart.yRightExtent)),
    layers: layers.map((layer) => shortenLayer(layer, isAlone, version)),
  };
}

function withoutRightAxis(chart: JsonObject): JsonObject {
  const rest = omit(chart, 'yRightTitle', 'yRightScale', 'yRightExtent');
  return mapValues(rest, (value, key) =>
    BY_AXIS.includes(key) ? omit(asObject(value), 'yRight') : value,
  );
}

function shortenLegend(legend: JsonObject): JsonObject {
  if (legend.isVisible === false) return { isVisible: false };
  const outside = ['position', 'legendSize'];
  const inside = ['horizontalAlignment', 'verticalAlignment', 'floatingColumns'];
  return omit(legend, ...(legend.isInside ? outside : inside));
}

function shortenExtent(extent: JsonObject): JsonObject {
  if (extent.mode === 'custom') return extent;
  return omit(extent, 'lowerBound', 'upperBound', ...(extent.mode === 'full' ? ['enforce'] : []));
}

function shortenLayer(layer: JsonObject, isAlone: boolean, version: string): JsonObject {
  // A reference line, or the only series that is not on the right, is on the left anyway.
  const isLeft = isAlone || layer.layerType === 'referenceLine';
  const yConfig = asArray(layer.accessors).flatMap((id) => {
    const given = objectsIn(layer.yConfig).find(({ forAccessor }) => forAccessor === id);
    // The terms of a breakdown choose the colours.
    const color = layer.splitAccessor && !layer.collapseFn ? undefined : given?.color;
    const style = compact(withoutDefaults({ ...given, color }, SERIES_STYLE));
    const own = isLeft ? withoutDefaults(style, { axisMode: 'left' }) : style;
    return Object.keys(own).length > 1 ? [own] : [];
  });
  const unused = layer.splitAccessor ? [] : ['palette', 'colorMapping', 'collapseFn'];
  const short = shortenColors(omit(layer, ...UNUSED_IN_LAYER, ...unused), version);
  return compact({
    ...withoutDefaults(short, LAYER),
    yConfig,
    annotations: objectsIn(layer.annotations).map((event) =>
      withoutDefaults(omit(event, 'id'), EVENT),
    ),
  });
}

function expandXy(chart: JsonObject, version: string): JsonObject {
  const layers = objectsIn(chart.layers).map((layer) => expandLayer(layer, version));
  const preferredSeriesType = layers.find(({ seriesType }) => seriesType)?.seriesType ?? 'line';
  const extents = Object.entries({
    xExtent: 'dataBounds',
    yLeftExtent: 'full',
    yRightExtent: 'full',
  })
    .filter(([extent]) => chart[extent])
    .map(([extent, mode]) => [extent, { mode }] as const);
  return { preferredSeriesType, ...withDefaults(chart, Object.fromEntries(extents)), layers };
}

function expandLayer(layer: JsonObject, version: string): JsonObject {
  if (layer.layerType === 'annotations') {
    const events = objectsIn(layer.annotations);
    const annotations = events.map((event, i) => ({ id: `${layer.layerId}_${i + 1}`, ...event }));
    return layer.annotationGroupRef && events.length === 0 ? layer : { ...layer, annotations };
  }
  if (layer.layerType !== 'referenceLine') {
    return { layerType: 'data', accessors: [], ...expandColors(layer, version) };
  }
  const yConfig = asArray(layer.accessors).map((id) => ({
    forAccessor: id,
    axisMode: 'left',
    ...objectsIn(layer.yConfig).find(({ forAccessor }) => forAccessor === id),
  }));
  return { accessors: [], ...layer, yConfig };
}
