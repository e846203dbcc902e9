import { asArray, asObject, isArray, isObject, mapValues } from '../../model/json';
import type { Json, JsonObject } from '../../model/json';

/** Paths are constants of the program, and are looked up for every panel. */
const KEYS = new Map<string, readonly string[]>();

export function keysOf(path: string): readonly string[] {
  return KEYS.get(path) ?? KEYS.set(path, path.split('.')).get(path)!;
}

/** The value at a dotted path, which may go through lists. */
export function valueAt(json: Json | undefined, path: string): Json | undefined {
  let value = json;
  for (const key of keysOf(path)) {
    value = isArray(value) ? value[Number(key)] : asObject(value)[key];
    if (value === undefined || value === null) return undefined;
  }
  return value;
}

export function objectAt(json: Json | undefined, path: string): JsonObject {
  return asObject(valueAt(json, path));
}

export function objectsIn(list: Json | undefined): JsonObject[] {
  return asArray(list).map(asObject);
}

export function mapObjects(
  object: Json | undefined,
  change: (member: JsonObject, key: string) => Json | undefined,
): JsonObject {
  return mapValues(asObject(object), (member, key) => change(asObject(member), key));
}

/** Without the members that say nothing: undefined, null, `[]` and `{}`. It does not go deeper. */
export function compact(object: JsonObject): JsonObject {
  return mapValues(object, (member) => (isEmpty(member) ? undefined : member));
}

export function isEmpty(value: Json | undefined): boolean {
  if (isArray(value)) return value.length === 0;
  if (isObject(value)) return Object.values(value).every((member) => member === undefined);
  return value === undefined || value === null;
}

/** Fills in what `object` lacks, at any depth. */
export function withDefaults(object: JsonObject, defaults: JsonObject): JsonObject {
  const filled: Record<string, Json | undefined> = { ...object };
  for (const [key, fallback] of Object.entries(defaults)) {
    const value = object[key];
    if (value === undefined) filled[key] = fallback;
    else if (isObject(value) && isObject(fallback)) filled[key] = withDefaults(value, fallback);
  }
  return filled;
}

/** An attribute that holds JSON as text. Some tools save it decoded; damaged text stays text. */
export function decoded(value: Json | undefined): Json | undefined {
  if (typeof value !== 'string') return value;
  try {
    return JSON.parse(value) as Json;
  } catch {
    return value || undefined;
  }
}
