import { isArray, isObject, type Json, type JsonObject } from '../../model/json';

/** What takes a value's place, and the members that were read from it. */
interface Watched {
  readonly standIn: unknown;
  readonly read?: ReadonlyMap<PropertyKey, Watched>;
}

/**
 * The paths of the settings in `input` that `convert` never looks at, and that are therefore lost.
 * Watching the conversion keeps this true without a second list of what it knows.
 */
export function unreadPaths(input: JsonObject, convert: (input: JsonObject) => unknown): string[] {
  const watched = watch(input);
  // What is passed on whole is only looked at when it is written out.
  JSON.stringify(convert(watched.standIn as JsonObject));
  return unreadIn(input, watched, []);
}

function watch(value: unknown): Watched {
  if (typeof value !== 'object' || value === null) return { standIn: value };
  const read = new Map<PropertyKey, Watched>();
  const standIn = new Proxy(isArray(value) ? [...value] : { ...value }, {
    get(target, key) {
      if (!read.has(key)) read.set(key, watch(Reflect.get(target, key)));
      return read.get(key)!.standIn;
    },
  });
  return { standIn, read };
}

function unreadIn(value: Json | undefined, watched: Watched | undefined, path: string[]): string[] {
  if (!isArray(value) && !isObject(value)) return value && !watched ? [path.join('.')] : [];
  return Object.entries(value).flatMap(([key, member]) =>
    unreadIn(member, watched?.read?.get(key), [...path, key]),
  );
}
