import { asArray, asObject, isObject, type Json, type JsonObject } from './json';

/*
 * Typed parsers for a vendor's JSON, so that a misspelt key is a compile error. An override or a
 * server may put anything anywhere, so none of them throws: a wrong shape reads as empty or absent.
 */

export type Parser<T> = (value: unknown) => T;

/** The members that a parser names. `json` is the whole object, as it was given. */
export type Parsed<Shape> = { readonly json: JsonObject } & {
  readonly [Key in keyof Shape]: Shape[Key] extends Parser<infer T> ? T : never;
};

export function object<Shape extends Record<string, Parser<unknown>>>(
  shape: Shape,
): Parser<Parsed<Shape>> {
  const members = Object.entries(shape);
  const parseMembers = (json: JsonObject) => {
    const parsed: Record<string, unknown> = { json };
    for (const [key, parse] of members) parsed[key] = parse(json[key]);
    return parsed as Parsed<Shape>;
  };
  const empty = parseMembers({});
  return (value) => (isObject(value) ? parseMembers(value) : empty);
}

export function listOf<T>(parse: Parser<T>): Parser<readonly T[]> {
  return (value) => asArray(value).map((item) => parse(item));
}

/** An object whose keys are ids. It becomes a map, since an id may be `constructor`. */
export function mapOf<T>(parse: Parser<T>): Parser<ReadonlyMap<string, T>> {
  return (value) => {
    const members = Object.entries(asObject(value)).filter(([, item]) => item !== undefined);
    return new Map(members.map(([id, item]) => [id, parse(item)]));
  };
}

/** For a member whose absence means something else than its being empty. */
export function optional<T>(parse: Parser<T>): Parser<T | undefined> {
  return (value) => (value === undefined || value === null ? undefined : parse(value));
}

export { asString as text } from './json';

export function number(value: unknown): number | undefined {
  return typeof value === 'number' && Number.isFinite(value) ? value : undefined;
}

export function boolean(value: unknown): boolean | undefined {
  return typeof value === 'boolean' ? value : undefined;
}

/** For a member that may be of several types. */
export function anyJson(value: unknown): Json | undefined {
  return value as Json | undefined;
}
