import {
  asArray,
  asObject,
  asString,
  isArray,
  isObject,
  member,
  omit,
  sameJson,
  type Json,
  type JsonObject,
} from '../model/json';
import type { Format, Outline } from './platform';

/** The members of a panel that say where it is. However many of them change, that is one move. */
const LOCATION = ['position', 'section', 'tab'];
/** With them goes `above`, the panels that it is drawn over. */
export const PLACEMENT = [...LOCATION, 'above'];

/** One difference between two outlines. */
export interface Change {
  /** A whole panel is added, removed or moved; a field is changed, even from or to nothing. */
  readonly kind: 'added' | 'removed' | 'moved' | 'changed';
  /** Absent for the dashboard's own settings. */
  readonly panel?: { readonly id: string; readonly title: string };
  /** What people call the field. Absent when a whole panel is added or removed. */
  readonly field?: string;
  /** Where the field is within its panel, or within the settings. */
  readonly path: readonly string[];
  readonly before?: Json;
  readonly after?: Json;
}

type Difference = Pick<Change, 'path' | 'before' | 'after'>;

export const EMPTY_OUTLINE: Outline = { settings: {}, panels: {} };

/** Everything that differs, value by value. It is empty exactly when the outlines are equal. */
export function changesBetween(before: Outline, after: Outline, format: Format): Change[] {
  const changed = (panel: Change['panel'], from: JsonObject, to: JsonObject) =>
    differences(from, to).map((found): Change => ({
      kind: 'changed',
      panel,
      field: nameOf(found.path, format),
      ...found,
    }));

  const hasNotMoved = (id: string) => {
    const [from, to] = [panelIn(before, id), panelIn(after, id)];
    return !from === !to && LOCATION.every((key) => sameJson(from?.[key], to?.[key]));
  };
  // A panel has not moved just because another slid under it.
  const lyingOn = ({ above }: JsonObject) => asArray(above).map(asString).filter(hasNotMoved);

  const panels = keysOf(after.panels, before.panels).flatMap((id): Change[] => {
    const [from, to] = [panelIn(before, id), panelIn(after, id)];
    if (sameJson(from, to)) return [];
    const panel = { id, title: asString(to?.title) || asString(from?.title) || id };
    if (!from || !to) return [{ kind: to ? 'added' : 'removed', panel, path: [] }];
    const fields = changed(panel, omit(from, ...PLACEMENT), omit(to, ...PLACEMENT));
    if (hasNotMoved(id) && sameJson(lyingOn(from), lyingOn(to))) return fields;
    const places = { before: placementOf(from), after: placementOf(to) };
    return [...fields, { kind: 'moved', panel, field: 'position', path: ['position'], ...places }];
  });
  return [...changed(undefined, before.settings, after.settings), ...panels];
}

export function nameOf(path: readonly string[], format: Format): string {
  const dotted = path.join('.');
  return format.fieldName?.(dotted) ?? dotted;
}

export function panelIn({ panels }: Outline, id: string): JsonObject | undefined {
  return Object.hasOwn(panels, id) ? panels[id] : undefined;
}

export function keysOf(...objects: readonly object[]): string[] {
  return [...new Set(objects.flatMap((object) => Object.keys(object)))];
}

/** Whether a value has parts of its own to compare. A list of plain values is one value. */
export function isComposite(value: Json | undefined): boolean {
  if (isArray(value)) return value.some((item) => typeof item === 'object' && item !== null);
  return isObject(value) && Object.values(value).some((part) => part !== undefined);
}

/** The values that differ between two pieces of JSON. */
export function differences(
  before: Json | undefined,
  after: Json | undefined,
  path: readonly string[] = [],
): Difference[] {
  if (sameJson(before, after)) return [];
  if (!isComposite(before) && !isComposite(after)) return [{ path, before, after }];
  const areBoth = (isKind: (value: unknown) => boolean) =>
    [before, after].every((value) => value === undefined || isKind(value));
  if (areBoth(isArray)) return listDifferences(asArray(before), asArray(after), path);
  if (!areBoth(isObject)) {
    return [...differences(before, undefined, path), ...differences(undefined, after, path)];
  }
  const [from, to] = [asObject(before), asObject(after)];
  return keysOf(to, from).flatMap((key) =>
    differences(member(from, key), member(to, key), [...path, key]),
  );
}

/** Lists are matched from both ends, so that an inserted item does not change all after it. */
function listDifferences(from: readonly Json[], to: readonly Json[], path: readonly string[]) {
  let tail = 0;
  const shorter = Math.min(from.length, to.length);
  while (tail < shorter && sameJson(from.at(-1 - tail), to.at(-1 - tail))) tail++;
  const [left, right] = [from.slice(0, from.length - tail), to.slice(0, to.length - tail)];
  return (left.length > right.length ? left : right).flatMap((_, index) =>
    differences(left[index], right[index], [...path, String(index)]),
  );
}

function placementOf({ position, section, tab, above }: JsonObject): JsonObject {
  return { ...asObject(position), section, tab, above };
}
