import { asArray, asObject, isArray, isObject, mapValues, member, omit } from '../../model/json';
import { sameJson, type Json, type JsonObject } from '../../model/json';
import { chartKindOf } from './charts';
import type { ChartKind } from './charts/kind';
import * as DEFAULTS from './defaults';

// The normal form of a body: the shortest way of writing it that means the same to Kibana.

type Change = (member: JsonObject) => JsonObject;
type Changes = Readonly<Record<string, Change>>;

/** Objects whose members mean something only together. */
const COMPARED_WHOLE = ['rank_by', 'color', 'sort'];

const DIMENSION_KEYS = new Set([
  ...['metrics', 'metric', 'x', 'y', 'breakdown_by', 'thresholds', 'rows', 'split_metrics_by'],
  ...['group_by', 'group_breakdown_by', 'tag_by', 'region'],
]);

/** The dashboard's own settings. Who may edit it is not among them, as a write cannot set that. */
export function normalRoot(root: JsonObject): JsonObject {
  const tags = [...new Set(asArray(root.tags))].sort();
  return without(normalSelection({ ...omit(root, 'access_control'), tags }), DEFAULTS.ROOT);
}

export function normalConfig(type: Json | undefined, given: JsonObject): JsonObject {
  const config = mapMembers(normalSelection(given), {
    drilldowns: (drilldown) => without(drilldown, DEFAULTS.DRILLDOWNS.get(drilldown.type)),
    ...(type === 'discover_session' && {
      tabs: (tab: JsonObject) => without(normalSelection(tab), DEFAULTS.DISCOVER_TAB),
    }),
  });
  const own = type === 'vis' ? normalChart(config) : config;
  return without(own, { ...DEFAULTS.FRAME, ...DEFAULTS.PANELS.get(type) });
}

function normalChart(config: JsonObject): JsonObject {
  const kind = chartKindOf(config.type);
  const layers = mapMembers(config, { layers: (layer) => normalLayer(layer, kind, true) });
  const normal = normalLayer(layers, kind, false);
  return without(kind?.withoutUnused?.(normal) ?? normal, kind?.defaults);
}

/** An xy chart's layer, or the whole of any other chart. */
function normalLayer(layer: JsonObject, kind: ChartKind | undefined, isXy: boolean): JsonObject {
  const breakdown = isXy ? layer.breakdown_by : undefined;
  // A layer is coloured by its breakdown or by its series, and Kibana forgets the other.
  const uncolored = breakdown && (asObject(breakdown).collapse_by ? 'breakdown_by' : 'y');
  const palette = layer.type === 'line' ? DEFAULTS.LINE_PALETTE : DEFAULTS.PALETTE;
  const normal = (dimension: JsonObject, key: string) => {
    const { color } = dimension;
    const plain = dimension.type === 'secondary' ? { type: 'none' } : DEFAULTS.AUTO_COLOR;
    const isPlain = key === uncolored || sameJson(color, plain) || sameJson(color, palette);
    const own = isPlain ? omit(dimension, 'color') : dimension;
    return without(normalDimension(own), kind?.dimensionDefaults?.[key]);
  };
  const members = mapValues(layer, (value, key) => {
    if (key === 'data_source') return changeEach(value, normalSource);
    return DIMENSION_KEYS.has(key) ? changeEach(value, (one) => normal(one, key)) : value;
  });
  return without(members, DEFAULTS.LAYER);
}

const DIMENSION_MEMBERS: Changes = {
  of: normalDimension,
  min: normalDimension,
  max: normalDimension,
  goal: normalDimension,
  background_chart: (chart) => mapMembers(chart, { max_value: normalDimension }),
  format: (format) => without(format, DEFAULTS.FORMATS.get(format.type)),
  filter: normalSearch,
  filters: (entry) => without(mapMembers(entry, { filter: normalSearch }), { label: '' }),
  rank_by: (rank) => without(rank, { metric_index: 0, ...DEFAULTS.OPERATIONS.get(rank.operation) }),
  compare: (compare) => without(compare, { baseline: 0 }),
  color: (color) =>
    mapMembers(color, { steps: (step) => without(step, { gte: null, lt: null, lte: null }) }),
};

function normalDimension(dimension: JsonObject): JsonObject {
  const inner = mapMembers(dimension, DIMENSION_MEMBERS);
  return without(inner, { label: '', ...DEFAULTS.OPERATIONS.get(dimension.operation) });
}

const SELECTION_MEMBERS: Changes = {
  data_source: normalSource,
  query: normalSearch,
  filters: normalFilter,
  time_range: (range) => omit(range, 'mode'),
};

/** The members that say which documents count, as dashboards, charts and Discover have them. */
function normalSelection(holder: JsonObject): JsonObject {
  const isBlank = isObject(holder.query) && holder.query.expression === '';
  return mapMembers(isBlank ? omit(holder, 'query') : holder, SELECTION_MEMBERS);
}

function normalSource(source: JsonObject): JsonObject {
  if (source.type !== 'data_view_spec') return source;
  return without(omit(source, 'name'), { time_field: '@timestamp' });
}

function normalSearch(search: JsonObject): JsonObject {
  return without(search, { language: 'kql' });
}

/** A negation comes back on the filter, on its condition or on both, and is one either way. */
function normalFilter(filter: JsonObject): JsonObject {
  const negate = Boolean(filter.negate || asObject(filter.condition).negate);
  const inner = mapMembers(filter, {
    condition: (condition) => omit(condition, 'negate'),
    group: normalGroup,
    dsl: (dsl) => (Object.keys(dsl).length === 1 && isObject(dsl.query) ? dsl.query : dsl),
  });
  return without({ ...inner, negate }, { negate: false, disabled: false, params: {} });
}

function normalGroup(group: JsonObject): JsonObject {
  return without(mapMembers(group, { conditions: normalGroup }), { negate: false });
}

/** Changes the objects that each named member holds, be it one or a list. */
function mapMembers(object: JsonObject, changes: Changes): JsonObject {
  let result: Record<string, Json | undefined> | undefined;
  for (const key in changes) {
    const value = object[key];
    if (value !== undefined) (result ??= { ...object })[key] = changeEach(value, changes[key]!);
  }
  return result ?? object;
}

function changeEach(value: Json, change: Change): Json {
  if (isArray(value)) return value.map((item) => (isObject(item) ? change(item) : item));
  return isObject(value) ? change(value) : value;
}

/** Like `withoutDefaults`, but a nested object keeps its `type`, so that it can still be sent. */
function without(object: JsonObject, defaults: JsonObject | undefined): JsonObject {
  if (!defaults) return object;
  return mapValues(object, (value, key) => {
    const fallback = member(defaults, key);
    if (fallback === undefined) return value;
    if (!isObject(value) || !isObject(fallback) || COMPARED_WHOLE.includes(key)) {
      return sameJson(value, fallback) ? undefined : value;
    }
    const rest = without(value, fallback);
    if (Object.keys(rest).length === 0) return undefined;
    return value.type ? { type: value.type, ...rest } : rest;
  });
}
