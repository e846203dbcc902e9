import { asObject, asString, type JsonObject } from '../../../model/json';
import { choice, codec, flag, listOf, negated, nested, read, write } from '../convert/settings';
import type { Codec, Setting } from '../convert/settings';
import { labelAngle, legendSize } from '../convert/values';
import { compact, valueAt } from '../objects';

const capitalised = codec(
  (api) => asString(api).replace(/^./, (first) => first.toUpperCase()),
  (stored) => asString(stored).toLowerCase(),
);

const statistic = choice({
  avg: 'average',
  last_value: 'lastValue',
  last_non_null_value: 'lastNonNullValue',
  first_value: 'firstValue',
  first_non_null_value: 'firstNonNullValue',
  difference_percentage: 'differencePercent',
  standard_deviation: 'stdDeviation',
  distinct_count: 'countDistinct',
  current_and_last_value: 'currentAndLastValue',
});

const LEGEND: readonly Setting[] = [
  ['size', 'legendSize', legendSize],
  ['columns', 'floatingColumns'],
  ['statistics', 'legendStats', listOf(statistic)],
  ['layout.truncate.enabled', 'shouldTruncate'],
  ['layout.truncate.max_lines', 'maxLines'],
  ['series_header.visible', 'isTitleVisible'],
  ['series_header.text', 'title'],
];

const legend: Codec = {
  write(api) {
    const { visibility = 'hidden', placement, position } = asObject(api);
    const [verticalAlignment, horizontalAlignment] = asString(position ?? 'top_right').split('_');
    return compact({
      isVisible: visibility !== 'hidden',
      showSingleSeries: visibility === 'visible' || undefined,
      ...(placement === 'inside'
        ? { isInside: true, verticalAlignment, horizontalAlignment }
        : { position }),
      layout: valueAt(api, 'layout.type') === 'list' ? 'list' : undefined,
      ...write(api, LEGEND),
    });
  },
  read(stored) {
    const { isVisible = true, showSingleSeries, isInside, position } = asObject(stored);
    if (!isVisible) return { visibility: 'hidden' };
    const { verticalAlignment = 'top', horizontalAlignment = 'right' } = asObject(stored);
    const place: JsonObject = isInside
      ? { placement: 'inside', position: `${verticalAlignment}_${horizontalAlignment}` }
      : compact({ position });
    const api = read(stored, LEGEND, {
      visibility: showSingleSeries ? 'visible' : 'auto',
      ...place,
    });
    return api.layout ? { ...api, layout: { type: 'grid', ...asObject(api.layout) } } : api;
  },
};

function extent(fallback: string): Codec {
  const bounds = nested([
    ['type', 'mode', choice({ fit: 'dataBounds' })],
    ['min', 'lowerBound'],
    ['max', 'upperBound'],
    ['rounding', 'niceValues'],
  ]);
  return {
    ...bounds,
    read: (stored) => stored && { type: fallback, ...asObject(bounds.read(stored)) },
  };
}

function axis(api: string, stored: string, title: string): Setting[] {
  return [
    [`axis.${api}.title.text`, title],
    [`axis.${api}.title.visible`, `axisTitlesVisibilitySettings.${stored}`],
    [`axis.${api}.ticks.visible`, `tickLabelsVisibilitySettings.${stored}`],
    [`axis.${api}.grid.visible`, `gridlinesVisibilitySettings.${stored}`],
    [`axis.${api}.labels.orientation`, `labelsOrientation.${stored}`, labelAngle],
    [`axis.${api}.domain`, `${stored}Extent`, extent(api === 'x' ? 'fit' : 'full')],
  ];
}

const curve = choice({ linear: 'LINEAR', smooth: 'CURVE_MONOTONE_X', stepped: 'CURVE_STEP_AFTER' });

/** What an xy chart has beside its layers. */
export const XY_SETTINGS: readonly Setting[] = [
  ['legend', 'legend', legend],
  ...axis('x', 'x', 'xTitle'),
  ...axis('y', 'yLeft', 'yTitle'),
  ...axis('y2', 'yRight', 'yRightTitle'),
  ['axis.y.scale', 'yLeftScale'],
  ['axis.y2.scale', 'yRightScale'],
  ['styling.overlays.partial_buckets.visible', 'hideEndzones', negated],
  ['styling.overlays.current_time_marker.visible', 'showCurrentTimeMarker'],
  ['styling.fitting.type', 'fittingFunction', capitalised],
  ['styling.fitting.emphasize', 'emphasizeFitting'],
  ['styling.fitting.extend', 'endValue', capitalised],
  ['styling.interpolation', 'curveType', curve],
  ['styling.points.visibility', 'pointVisibility', choice({ visible: 'always', hidden: 'never' })],
  ['styling.areas.fill_opacity', 'fillOpacity'],
  ['styling.bars.minimum_height', 'minBarHeight'],
  ['styling.bars.data_labels.visible', 'valueLabels', flag('show', 'hide')],
];
