import { asObject, isArray, isObject, member, omit, type Json } from '../model/json';

/** Keys, and list indexes as text. */
export type Path = readonly string[];

export function valueAt(value: unknown, path: Path): Json | undefined {
  return path.reduce<Json | undefined>(
    (inner, key) => (isArray(inner) ? inner[Number(key)] : member(asObject(inner), key)),
    value as Json,
  );
}

/** A copy with `value` at the path. Missing objects are created, and undefined removes a key. */
export function withValueAt(root: unknown, path: Path, value: Json | undefined): Json | undefined {
  const [key, ...rest] = path;
  if (key === undefined) return value;
  const inner = withValueAt(valueAt(root, [key]), rest, value);
  if (isArray(root)) return root.map((item, i) => (String(i) === key ? (inner ?? null) : item));
  return inner === undefined ? omit(asObject(root), key) : { ...asObject(root), [key]: inner };
}

/** Every value at or below `value`, with its path. */
export function valuesBelow(value: Json | undefined, path: Path = []): [Path, Json][] {
  if (value === undefined) return [];
  const members = isArray(value) || isObject(value) ? Object.entries(value) : [];
  return [[path, value], ...members.flatMap(([key, inner]) => valuesBelow(inner, [...path, key]))];
}

export function startsWith(path: Path, prefix: Path): boolean {
  return prefix.every((key, i) => key === path[i]);
}

export function isIndex(key: string): boolean {
  return /^\d+$/.test(key);
}

/** Whether a path leads into a list. */
export function isOfItem(path: Path): boolean {
  return path.some(isIndex);
}
