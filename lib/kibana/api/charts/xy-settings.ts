import { asArray, asObject, asString, omit, type JsonObject } from '../../../model/json';
import { HIDDEN, HORIZONTAL, SHOWN, TITLE } from '../defaults';
import type { Scope } from '../scope';
import { axisSettings, usedAxes } from './axes';
import type { ChartKind } from './kind';

const AXIS = { title: TITLE, ticks: SHOWN, grid: SHOWN, labels: HORIZONTAL };
const VALUE_AXIS = { ...AXIS, scale: 'linear', domain: { type: 'full', rounding: true } };

/** The kinds of series that each member of an xy chart's `styling` is for. */
const SERIES: Readonly<Record<string, string[]>> = {
  overlays: ['line', 'area', 'bar'],
  fitting: ['line', 'area'],
  interpolation: ['line', 'area'],
  points: ['line', 'area'],
  areas: ['area'],
  bars: ['bar'],
};

export const XY_SETTINGS: Omit<ChartKind, 'type' | 'compile'> = {
  allows: (styled, scope, compiled) => ({
    ...axisSettings(compiled, ['title', 'ticks', 'grid', 'labels', 'scale', 'domain']),
    legend: legendSettings(asObject(styled.legend), scope),
    styling: Object.keys(omit(SERIES, ...unusedStyling(styled))),
  }),
  defaults: {
    axis: {
      x: { ...AXIS, scale: 'ordinal', domain: { type: 'fit', rounding: false } },
      y: VALUE_AXIS,
      y2: VALUE_AXIS,
    },
    legend: {
      visibility: 'hidden',
      placement: 'outside',
      position: 'right',
      statistics: [],
      layout: { type: 'grid', truncate: { max_lines: 1 } },
    },
    styling: {
      overlays: { partial_buckets: HIDDEN, current_time_marker: HIDDEN },
      interpolation: 'linear',
      points: { visibility: 'auto' },
      areas: { fill_opacity: 0.3, fill: 'gradient' },
      bars: { minimum_height: 1, data_labels: HIDDEN },
    },
  },
  dimensionDefaults: {
    breakdown_by: { aggregate_first: false },
    y: { axis: 'y' },
    thresholds: { axis: 'y' },
  },
  withoutUnused: (config) => ({
    ...config,
    axis: usedAxes(config, asArray(config.layers).map(asObject)),
    styling: omit(asObject(config.styling), ...unusedStyling(config)),
  }),
};

/** Kibana drops the styling of bars where there are none, and so on. */
function unusedStyling({ layers }: JsonObject): string[] {
  const kinds = asArray(layers).map((layer) => asString(asObject(layer).type).split('_')[0]!);
  return Object.keys(SERIES).filter((key) => !kinds.some((kind) => SERIES[key]!.includes(kind)));
}

/** The API gives a width only to a legend at the side, and columns only to one inside. */
function legendSettings({ placement, position = 'right' }: JsonObject, scope: Scope): string[] {
  const isAtSide = placement !== 'inside' && ['left', 'right'].includes(asString(position));
  return [
    ...['visibility', 'placement', 'position', 'layout', 'statistics', 'series_header'],
    ...(isAtSide || !scope.usesApi ? ['size'] : []),
    ...(placement === 'inside' || !scope.usesApi ? ['columns'] : []),
  ];
}
