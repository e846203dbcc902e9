import { chartShapes } from '../../model/charts';
import { asObject, asString, isArray, sameJson, type Json } from '../../model/json';
import { formatFor } from '../../platforms';
import { isComposite } from '../../reconcile/changes';
import { smallestEdits, type Candidate, type Node } from '../edits';
import { innerPathOf, panelIdOf, type FieldChange } from '../fields';
import { isIndex, valueAt, valuesBelow, type Path } from '../paths';
import { distinct, readingsOf, withoutEarlierPeriod } from './readings';
import type { Search } from './search';
import { columnsOf, isContent, propsOf, slotsOf, type Slot } from './slots';

/** The most numbers that are tried as thresholds. */
const MAX_LIMITS = 6;

/** Values for the props that both platforms understand, then their removal. */
export function portableCandidates(node: Node, goals: readonly FieldChange[]): Candidate[] {
  const slots = slotsFor(node, goals).filter(({ path }) => !isNative(path));
  const types =
    'type' in node && Object.hasOwn(chartShapes, node.type) ? Object.keys(chartShapes) : [];
  const removable = valuesBelow(propsOf(node)).filter(
    ([path]) =>
      path.length > 0 && isContent(path) && !path.includes('query') && !isIndex(path.at(-1)!),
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
  // A named field that the code already sets has a portable prop, which an option must not hide.
  const free = goals.filter(
    (goal) => goal.before === undefined || !fieldName?.(innerPathOf(goal).join('.')),
  );
  const alike = free.flatMap((goal) => {
    const path = wholePartAround(goal, search);
    const value = valueAt(search.wanted, path);
    const inner = path.slice(panelIdOf(goal) === undefined ? 1 : 2);
    const paths = inner.flatMap((_, i) => homes.map((home) => [...home, ...inner.slice(i)]));
    // An index must not become the key of an object.
    const isWhole = (path: Path) =>
      path.every((key, i) => !isIndex(key) || isArray(valueAt(node, path.slice(0, i))));
    return paths
      .filter(isContent)
      .filter(isWhole)
      .map((path) => ({ path, value }));
  });
  const slots = slotsFor(node, goals).filter(({ path }) => path[0] === platform);
  return [...distinct(alike).map((edit) => [{ node, ...edit }]), ...fillings(node, slots, free)];
}

/** The outermost part around a field that one side lacks, or that is a plain or resized list. */
function wholePartAround({ path }: FieldChange, { outline, wanted }: Search): Path {
  const end = path.findIndex((_, i) => {
    const [from, to] = [outline, wanted].map((root) => valueAt(root, path.slice(0, i + 1)));
    const isWholeList =
      isArray(from) && isArray(to) && (from.length !== to.length || !isComposite(to));
    return from === undefined || to === undefined || isWholeList;
  });
  return end < 0 ? path : path.slice(0, end + 1);
}

function slotsFor(node: Node, goals: readonly FieldChange[]): Slot[] {
  // A colour is often keyed by the name of its series.
  const colored = goals.filter(({ after }) => typeof after === 'string' && after.startsWith('#'));
  return slotsOf(node, distinct(colored.map(({ path }) => path.at(-1)!)));
}

function fillings(node: Node, slots: readonly Slot[], goals: readonly FieldChange[]): Candidate[] {
  const readings = goals.flatMap(({ after }) => readingsOf(after));
  const { compareWith } = propsOf(node);
  const values = distinct([...readings, ...withoutEarlierPeriod(readings, asString(compareWith))]);
  const valuesFor = ({ takes }: Slot) =>
    typeof takes === 'string' ? values.filter((value) => typeof value === takes) : takes;
  return slots.flatMap((slot) => {
    const { path } = slot;
    if (path.includes('thresholds')) {
      return path.at(-1) === 'warning' ? thresholds(node, path.slice(0, -1), valuesFor(slot)) : [];
    }
    const singles = valuesFor(slot)
      .filter((value) => !sameJson(value, valueAt(node, path)))
      .map((value) => [{ node, path, value }]);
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

export function isNative([prop]: Path): boolean {
  return prop === 'splunk' || prop === 'kibana';
}
