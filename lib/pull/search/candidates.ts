import { chartShapes } from '../../model/charts';
import { asObject, isArray, isObject, sameJson, type Json } from '../../model/json';
import { secondsOf } from '../../model/values';
import { formatFor } from '../../platforms';
import { smallestEdits, type Node, type PropEdit } from '../edits';
import { innerPathOf, panelIdOf, type FieldChange } from '../fields';
import { valueAt, valuesBelow, type Path } from '../paths';
import { mergeText } from './merge-text';
import type { Search } from './search';
import { columnsOf, isContent, propsOf, slotsOf, type Slot } from './slots';

const MAX_LIMITS = 6;

/** Edits to try together. Nothing here is known to be right: the compiler decides. */
export type Candidate = readonly PropEdit[];

/** New values for the props that hold what the server had before it was edited. */
export function replacements(node: Node, goals: readonly FieldChange[]): Candidate[] {
  const filled = valuesBelow(propsOf(node)).filter(
    ([path, value]) => path.length > 0 && !isObject(value) && isContent(path) && !isInternal(path),
  );
  return filled.flatMap(([path, given]) => {
    const values = goals.flatMap((goal) => replacementsFor(given, goal, path));
    const fresh = distinct(values).filter((value) => !sameJson(value, given));
    return fresh.map((value) => [{ node, path, value }]);
  });
}

function replacementsFor(given: Json, { before, after }: FieldChange, path: Path): Json[] {
  if (after === undefined) return [];
  if (typeof given !== 'string' || typeof before !== 'string' || typeof after !== 'string') {
    return sameJson(given, before) ? [after] : [];
  }
  if (path.at(-1) !== 'text' && !before.includes(given)) return [];
  return [...mergeText(given, before, after), after].filter(isVisible).flatMap(unescaped);
}

/** Values for the props that both platforms understand, then their removal. */
export function portableCandidates(node: Node, goals: readonly FieldChange[]): Candidate[] {
  const slots = slotsFor(node, goals).filter(({ path }) => !isNative(path));
  const types =
    'type' in node && Object.hasOwn(chartShapes, node.type) ? Object.keys(chartShapes) : [];
  const removable = valuesBelow(propsOf(node)).filter(
    ([path]) =>
      path.length > 0 && isContent(path) && !path.includes('query') && !/^\d+$/.test(path.at(-1)!),
  );
  return [
    ...fillings(node, [...slots, { path: ['type'], takes: types }], goals),
    ...removable.toReversed().map(([path]) => [{ node, path, value: undefined }]),
  ];
}

/** Values for the platform's own options, most of which are named as in its payload. */
export function nativeCandidates(
  node: Node,
  goals: readonly FieldChange[],
  search: Search,
): Candidate[] {
  const { platform } = search.target;
  const homes = [
    [],
    [platform],
    [platform, 'canvas'],
    ...columnsOf(node).map((column) => [platform, 'columns', column]),
  ];
  const { fieldName } = formatFor(search.target);
  // A field with a name of its own has a portable prop, which an option must not hide.
  const unnamed = goals.filter((goal) => !fieldName?.(innerPathOf(goal).join('.')));
  const alike = unnamed.flatMap((goal) => {
    const { path } = widened(goal, search);
    const value = valueAt(search.wanted, path);
    const inner = path.slice(panelIdOf(goal) === undefined ? 1 : 2);
    const paths = inner.flatMap((_, i) => homes.map((home) => [...home, ...inner.slice(i)]));
    // An index must not become the key of an object.
    const isWhole = (path: Path) =>
      path.every((key, i) => !/^\d+$/.test(key) || isArray(valueAt(node, path.slice(0, i))));
    return paths
      .filter(isContent)
      .filter(isWhole)
      .map((path) => ({ path, value }));
  });
  const slots = slotsFor(node, goals).filter(({ path }) => path[0] === platform);
  return [...distinct(alike).map((edit) => [{ node, ...edit }]), ...fillings(node, slots, unnamed)];
}

/** The outermost part around a field that one side lacks, or that is a list of another length. */
function widened({ path }: FieldChange, { outline, wanted }: Search): FieldChange {
  const end = path.findIndex((_, i) => {
    const [from, to] = [outline, wanted].map((root) => valueAt(root, path.slice(0, i + 1)));
    const isResized = isArray(from) && isArray(to) && from.length !== to.length;
    return from === undefined || to === undefined || isResized;
  });
  return { path: end < 0 ? path : path.slice(0, end + 1) };
}

function slotsFor(node: Node, goals: readonly FieldChange[]): Slot[] {
  // A colour is often keyed by the name of its series.
  const colored = goals.filter(({ after }) => typeof after === 'string' && after.startsWith('#'));
  return slotsOf(node, distinct(colored.map(({ path }) => path.at(-1)!)));
}

function fillings(node: Node, slots: readonly Slot[], goals: readonly FieldChange[]): Candidate[] {
  const values = distinct(goals.flatMap(({ after }) => readingsOf(after)));
  const valuesFor = ({ takes }: Slot) =>
    typeof takes === 'string' ? values.filter((value) => typeof value === takes) : takes;
  return slots.flatMap((slot) => {
    const { path } = slot;
    const singles = valuesFor(slot)
      .filter((value) => !sameJson(value, valueAt(node, path)))
      .map((value) => [{ node, path, value }]);
    if (path.includes('thresholds'))
      return path.at(-1) === 'warning' ? thresholds(node, path.slice(0, -1), valuesFor(slot)) : [];
    if (path.at(-1) !== 'min') return singles;
    // Kibana takes the ends of an axis only together.
    const max = path.with(-1, 'max');
    const ends = singles.flatMap((min) =>
      valuesFor(slot).map((value) => [...min, { node, path: max, value }]),
    );
    return [...singles, ...ends];
  });
}

/** Thresholds make their bands together, so they are tried whole. */
function thresholds(node: Node, path: Path, numbers: readonly Json[]): Candidate[] {
  const given = asObject(valueAt(node, path));
  const limits = distinct([
    given.warning,
    given.critical,
    ...numbers.slice(0, MAX_LIMITS),
    undefined,
  ]);
  const directions = given.direction === 'above' ? ['above', 'below'] : [undefined, 'below'];
  return limits.flatMap((warning) =>
    limits.flatMap((critical) =>
      directions.map((direction) =>
        smallestEdits({ node, path, value: { warning, critical, direction } }),
      ),
    ),
  );
}

/** What a value in a payload may have been written as in the code. */
function readingsOf(value: Json | undefined): Json[] {
  if (isArray(value)) return value.flatMap(readingsOf);
  if (typeof value === 'number') return [value, ...durationsOf(value / 1000)];
  if (typeof value !== 'string') return [];
  const [duration] = /\d+[smhdw]\b/.exec(value) ?? [];
  const rounder = duration?.endsWith('s') ? durationsOf(secondsOf(duration)) : [];
  const number = value.trim() && Number.isFinite(Number(value)) ? [Number(value)] : [];
  const heading = /^#{3,4} (.*)/.exec(value)?.[1];
  const texts = [value.trim(), value, heading, duration].filter((text) => text !== undefined);
  return [...rounder, ...texts.filter(isVisible).flatMap(unescaped), ...number];
}

function durationsOf(seconds: number): string[] {
  const unit = ['d', 'h', 'm', 's'].find((name) => seconds % secondsOf(`1${name}`) === 0);
  return unit && seconds > 0 ? [`${seconds / secondsOf(`1${unit}`)}${unit}`] : [];
}

/** Studio's text doubles a dollar sign, and a heading escapes Markdown. */
function unescaped(text: string): string[] {
  const undoubled = text.replaceAll('$$', () => '$');
  return distinct([undoubled, text, undoubled.replace(/\\([^\w\s]|_)/g, '$1')]);
}

/** Studio gets a zero-width space for no unit at all. */
function isVisible(text: string): boolean {
  return text !== '\u200b';
}

function isNative([prop]: Path): boolean {
  return prop === 'splunk' || prop === 'kibana';
}

/** Members of a query's model that no argument sets. */
function isInternal(path: Path): boolean {
  return path.includes('query') && path.at(-1) === 'language';
}

function distinct<T>(values: readonly T[]): T[] {
  return [...new Map(values.map((value) => [JSON.stringify(value), value])).values()];
}
