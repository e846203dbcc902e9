export type Json = string | number | boolean | null | readonly Json[] | JsonObject;

/** An undefined member is absent, as it is for `JSON.stringify`. */
export interface JsonObject {
  readonly [key: string]: Json | undefined;
}

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function isArray(value: unknown): value is readonly Json[] {
  return Array.isArray(value);
}

/** Lenient views of JSON that came from a server or a file: the wrong shape reads as empty. */
export function asObject(value: unknown): JsonObject {
  return isObject(value) ? value : {};
}

export function asArray(value: unknown): readonly Json[] {
  return isArray(value) ? value : [];
}

export function asString(value: unknown): string {
  return typeof value === 'string' ? value : '';
}

/** An own member only, since a user's key may be `constructor`. */
export function member(object: JsonObject, key: string): Json | undefined {
  return Object.hasOwn(object, key) ? object[key] : undefined;
}

/** Gives an object an own member. Plain assignment to `__proto__` would set its prototype. */
function setMember<T>(object: Record<string, T>, key: string, value: T): void {
  if (key !== '__proto__') object[key] = value;
  else Object.defineProperty(object, key, { value, ...ORDINARY });
}

const ORDINARY = { enumerable: true, writable: true, configurable: true };

/** Changes each member, and leaves out those that become undefined. */
export function mapValues<T>(
  object: JsonObject,
  change: (value: Json, key: string) => T | undefined,
): Record<string, T> {
  const result: Record<string, T> = {};
  for (const key of Object.keys(object)) {
    const given = object[key];
    const value = given === undefined ? undefined : change(given, key);
    if (value !== undefined) setMember(result, key, value);
  }
  return result;
}

export function omit(object: JsonObject, ...keys: readonly string[]): JsonObject {
  const result: Record<string, Json | undefined> = {};
  for (const key of Object.keys(object)) {
    if (!keys.includes(key)) setMember(result, key, object[key]);
  }
  return result;
}

/** The same text for equal values, whatever the order of their keys. */
export function canonicalJson(value: Json | undefined): string {
  if (isArray(value)) return `[${value.map(canonicalJson).join(',')}]`;
  if (!isObject(value)) return JSON.stringify(value ?? null);
  let members = '';
  for (const key of Object.keys(value).sort()) {
    if (value[key] !== undefined) members += `,${JSON.stringify(key)}:${canonicalJson(value[key])}`;
  }
  return `{${members.slice(1)}}`;
}

export function sameJson(left: Json | undefined, right: Json | undefined): boolean {
  if (left === right) return true;
  if (typeof left !== 'object' || typeof right !== 'object') return false;
  if (isArray(left) && isArray(right)) {
    return left.length === right.length && left.every((item, i) => sameJson(item, right[i]));
  }
  if (!isObject(left) || !isObject(right)) return false;
  let unmatched = 0;
  for (const key in left) {
    if (left[key] === undefined) continue;
    if (!sameJson(left[key], member(right, key))) return false;
    unmatched--;
  }
  for (const key in right) if (right[key] !== undefined) unmatched++;
  return unmatched === 0;
}

/** Removes members that equal their default, then the objects and lists that this left empty. */
export function withoutDefaults(object: JsonObject, defaults: JsonObject): JsonObject {
  return mapValues(object, (value, key) => {
    const fallback = member(defaults, key);
    if (isObject(value) && isObject(fallback)) {
      const rest = withoutDefaults(value, fallback);
      return Object.keys(rest).length > 0 ? rest : undefined;
    }
    return sameJson(value, fallback) ? undefined : value;
  });
}

/** Every object at or below `value`. */
export function objectsBelow(value: Json | undefined): JsonObject[] {
  if (isArray(value)) return value.flatMap(objectsBelow);
  return isObject(value) ? [value, ...Object.values(value).flatMap(objectsBelow)] : [];
}
