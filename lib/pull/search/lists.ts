import { ALL } from '../../model/interaction';
import { asObject, asString, isArray, isObject, sameJson, type Json } from '../../model/json';
import { sourceFor } from '../../model/query';
import { columnsOf } from '../../query/columns';
import type { Outline } from '../../reconcile/platform';
import type { Candidate, Node } from '../edits';
import type { FieldChange } from '../fields';
import { valueAt, valuesBelow, type Path } from '../paths';
import { distinct } from './readings';
import type { Search } from './search';
import { isContent, propsOf } from './slots';

// Fields are compared by index. So where the items of a list have changed places, each seems to
// have taken another's values, and editing them one by one would mix them up.

/** In a longer list, only the removal of an item is tried. */
const MOST_MOVABLE = 12;

/** The outermost list around a field that has gained, lost or reordered items, if there is one. */
export function rearrangedListAround(
  { path }: FieldChange,
  from: Outline,
  to: Outline,
): Path | undefined {
  const prefixes = path.map((_, i) => path.slice(0, i + 1));
  return prefixes.find((prefix) => {
    const [before, after] = [valueAt(from, prefix), valueAt(to, prefix)];
    if (!isArray(before) || !isArray(after)) return false;
    const hasMoved = (item: Json, i: number) =>
      isObject(item) && !sameJson(item, before[i]) && before.some((old) => sameJson(old, item));
    return before.length !== after.length || after.some(hasMoved);
  });
}

/** New values for whole lists of a construct. */
export function listCandidates(
  node: Node,
  goals: readonly FieldChange[],
  search: Search,
): Candidate[] {
  const own = valuesBelow(propsOf(node)).flatMap(([path, list]) =>
    isArray(list) && isContent(path) && !path.includes('query')
      ? [...rearrangementsOf(list), ...withOneColumnMore(list, path, node, search)].map(
          (value) => ({ path, value }),
        )
      : [],
  );
  const onServer = distinct(
    goals.flatMap(({ path }) =>
      path.map((_, i) => valueAt(search.wanted, path.slice(0, i + 1))).filter(isArray),
    ),
  );
  const taken = onServer.flatMap((list) => propsOfInput(node, list));
  return distinct([...own, ...taken]).map((edit) => [{ node, ...edit }]);
}

/** The list with one item removed or moved, or with two swapped. */
function rearrangementsOf(list: readonly Json[]): Json[][] {
  if (list.length < 2) return [];
  return list.flatMap((item, from) => {
    const rest = list.toSpliced(from, 1);
    const places = list.length > MOST_MOVABLE ? [] : [...list.keys()].filter((to) => to !== from);
    const moved = places.map((to) => rest.toSpliced(to, 0, item));
    const swapped = places.map((to) => list.with(from, list[to]!).with(to, item));
    return [rest, ...moved, ...swapped];
  });
}

/** A list of a panel's columns, with each further column of its query in each place. */
function withOneColumnMore(
  list: readonly Json[],
  path: Path,
  node: Node,
  { target }: Search,
): Json[][] {
  const source = 'query' in node && node.query && sourceFor(node.query, target.platform);
  if (!source || !/^(columns|y|y2)$/.test(path.join()) || list.length > MOST_MOVABLE) return [];
  const listed = list.map((item) => asObject(item).column ?? item);
  const others = (columnsOf(source) ?? []).filter(({ name }) => !listed.includes(name));
  return others.flatMap(({ name }) => {
    const item = path[0] === 'columns' ? { column: name } : name;
    return [...list.keys(), list.length].map((at) => list.toSpliced(at, 0, item));
  });
}

/** A list of the server's as an input's choices, and as what is chosen at first. */
function propsOfInput(node: Node, list: readonly Json[]): { path: Path; value: Json }[] {
  if (!('type' in node) || (node.type !== 'dropdown' && node.type !== 'multiselect')) return [];
  const labels = new Map(node.choices?.map(({ label, value }) => [value, label]));
  const choices = list
    .map((item) => {
      const value = String(isObject(item) ? item.value : item);
      return { label: asString(asObject(item).label) || (labels.get(value) ?? value), value };
    })
    // The compiler adds "All" by itself.
    .filter(({ value }) => value !== ALL || labels.has(ALL));
  return [
    { path: ['choices'], value: choices },
    { path: ['default'], value: choices.map(({ value }) => value) },
  ];
}
