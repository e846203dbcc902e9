import { asObject, isArray, member, sameJson, type Json } from '../model/json';
import { isComposite, keysOf, PLACEMENT } from '../reconcile/changes';
import type { Outline } from '../reconcile/platform';
import type { Path } from './paths';

/** A value that differs between two outlines. */
export interface FieldChange {
  /** From the outline's root, as in `panels.errors.title`. */
  readonly path: Path;
  readonly before?: Json;
  readonly after?: Json;
}

/**
 * The single values that differ. Unlike in a plan, list items are compared by index, so that a
 * field has the same path in every comparison.
 */
export function changedFields(before: Outline, after: Outline): FieldChange[] {
  return compare(before, after, []);
}

function compare(before: Json | undefined, after: Json | undefined, path: Path): FieldChange[] {
  if (sameJson(before, after)) return [];
  // A list of plain values that grew or shrank is one value.
  const isResized = isArray(before) && isArray(after) && before.length !== after.length;
  if (isResized && !isComposite(before) && !isComposite(after)) return [{ path, before, after }];
  const [from, to] = [membersOf(before), membersOf(after)];
  const own = { path, before: from ? undefined : before, after: to ? undefined : after };
  const inner = keysOf(to ?? {}, from ?? {}).flatMap((key) =>
    compare(member(from ?? {}, key), member(to ?? {}, key), [...path, key]),
  );
  // An empty object or list that gains members has not changed beyond those.
  const isOnlyInner = (from ?? to) && !isScalar(own.before) && !isScalar(own.after);
  return isOnlyInner ? inner : [own, ...inner];
}

function membersOf(value: Json | undefined) {
  const members = isArray(value) ? Object.fromEntries(value.entries()) : asObject(value);
  return Object.values(members).some((member) => member !== undefined) ? members : undefined;
}

function isScalar(value: Json | undefined): boolean {
  return value === null || (value !== undefined && typeof value !== 'object');
}

/** The first of some changes that the others do not make too. */
export function firstNotIn(changes: readonly FieldChange[], others: readonly FieldChange[]) {
  const byKey = new Map(others.map((other) => [keyOf(other), other]));
  return changes.find((change) => {
    const other = byKey.get(keyOf(change));
    return !other || !sameJson(other.after, change.after);
  });
}

export function keyOf({ path }: FieldChange): string {
  return JSON.stringify(path);
}

/** The id of the panel that a field belongs to. A setting of the dashboard has none. */
export function panelIdOf({ path }: FieldChange): string | undefined {
  return path[0] === 'panels' ? path[1] : undefined;
}

/** The path within its panel, or within the settings. */
export function innerPathOf({ path }: FieldChange): Path {
  return path.slice(path[0] === 'panels' ? 2 : 1);
}

export function isPlacement({ path }: FieldChange): boolean {
  return path[0] === 'panels' && PLACEMENT.includes(path[2] ?? '');
}
