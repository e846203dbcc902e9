import { asArray, asObject, asString, isArray, isObject } from '../../model/json';
import type { Json, JsonObject } from '../../model/json';
import { isAtLeast } from '../../model/version';
import { refuse } from './answers';

const KEYS = [
  ...['title', 'description', 'panels', 'pinned_panels', 'filters', 'query', 'time_range'],
  ...['refresh_interval', 'options', 'tags', 'project_routing'],
];
const TYPES = /^(vis|markdown|image|discover_session|\w+_control|slo_\w+|synthetics_\w+)$/;
const TYPES_SINCE_9_5 = /^(links|apm_service_map|ml_\w+|aiops_\w+|field_stats_table)$/;
const SHORT_UNIT = /^(ps|ns|us|ms|s|min|h|d|w|mo|y|auto|auto-approximate)$/;

export function isSupported(type: string, version: string): boolean {
  return TYPES.test(type) || (isAtLeast(version, '9.5') && TYPES_SINCE_9_5.test(type));
}

/** The rules that differ by release or live only in server code. It is not the whole schema. */
export function validate(body: JsonObject, version: string): void {
  const keys = isAtLeast(version, '9.5') ? [...KEYS, 'esql_approximation'] : KEYS;
  const extra = Object.keys(body).find((key) => !keys.includes(key));
  if (extra !== undefined) invalid(extra, 'definition for this key is missing');
  if (!asString(body.title)) invalid('title', 'expected value of type [string]');

  const items = asArray(body.panels).map(asObject);
  const sections = items.filter((item) => !item.type).map(({ panels }) => asArray(panels));
  const pinned = asArray(body.pinned_panels);
  const isTooLarge = isAtLeast(version, '9.4.3')
    ? items.length + sections.flat().length + pinned.length > 1000
    : [items, ...sections].some(({ length }) => length > 100);
  if (isTooLarge || pinned.length > 100) invalid('panels', 'too many panels');

  const panels = [...items.filter((item) => item.type), ...sections.flat(), ...pinned];
  for (const panel of panels.map(asObject)) validatePanel(panel, version);
}

function validatePanel({ id, type, grid, config }: JsonObject, version: string): void {
  const place = `panels.${asString(id)}`;
  if (!isSupported(asString(type), version)) invalid(place, `unknown type [${asString(type)}]`);
  const { w = 24 } = asObject(grid);
  if (typeof w !== 'number' || w < 1 || w > 48) invalid(`${place}.grid.w`, 'must be 1 to 48');

  const isNew = isAtLeast(version, '9.5');
  const { values_source: source, group_by: groups, legend, type: chart } = asObject(config);
  if (!isNew && source) invalid(`${place}.values_source`, 'definition for this key is missing');
  if (!isNew && (groups || chart === 'heatmap') && asObject(legend).position) {
    invalid(`${place}.legend.position`, 'definition for this key is missing');
  }
  if (asArray(groups).filter((group) => !asObject(group).collapse_by).length > 3) {
    invalid(`${place}.group_by`, 'at most 3 dimensions that are not collapsed');
  }
  const longUnit = isNew ? durationUnits(config).find((unit) => !SHORT_UNIT.test(unit)) : undefined;
  if (longUnit) invalid(`${place}.format`, `unknown duration unit [${longUnit}]`);
}

function durationUnits(value: Json | undefined): string[] {
  if (isArray(value)) return value.flatMap(durationUnits);
  if (!isObject(value)) return [];
  if (value.type === 'duration') return [asString(value.from), asString(value.to)].filter(Boolean);
  return Object.values(value).flatMap(durationUnits);
}

function invalid(path: string, reason: string): never {
  return refuse(400, `[request body.${path}]: ${reason}`);
}
