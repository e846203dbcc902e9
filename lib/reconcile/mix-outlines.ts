import { asObject, isArray, isObject, member, type Json } from '../model/json';
import { keysOf, PLACEMENT, type Change } from './changes';
import type { Outline } from './platform';

type Path = readonly string[];

/** `base`, with the values of `source` wherever one of these changes lies. */
export function mixOutlines(base: Outline, source: Outline, changes: readonly Change[]): Outline {
  const paths = changes.flatMap(({ kind, panel, path }): Path[] => {
    if (!panel) return [['settings', ...path]];
    const within = kind === 'moved' ? PLACEMENT.map((key) => [key]) : [path];
    return within.map((rest) => ['panels', panel.id, ...rest]);
  });
  return takeAt(paths, source, base) as Outline;
}

function takeAt(paths: readonly Path[], source?: Json, base?: Json): Json | undefined {
  if (paths.length === 0) return base;
  if (paths.some((path) => path.length === 0)) return source;
  const below = (key: string) => paths.flatMap(([head, ...rest]) => (head === key ? [rest] : []));
  if (isArray(source) && isArray(base) && source.length === base.length) {
    return source.map((item, index) => takeAt(below(String(index)), item, base[index]) ?? item);
  }
  if (!isObject(source) || !isObject(base ?? {})) return source;
  const rest = asObject(base);
  const members = keysOf(source, rest).map((key) => [
    key,
    takeAt(below(key), member(source, key), member(rest, key)),
  ]);
  return Object.fromEntries(members.filter(([, value]) => value !== undefined));
}
