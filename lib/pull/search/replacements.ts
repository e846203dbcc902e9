import { isObject, sameJson, type Json } from '../../model/json';
import type { Candidate, Node } from '../edits';
import type { FieldChange } from '../fields';
import { valuesBelow, type Path } from '../paths';
import { editedPart, mergeText } from './merge-text';
import { distinct, unescaped } from './readings';
import { isContent, propsOf } from './slots';

/** A prop, or a part of one, with its value. */
type Filled = readonly [Path, Json];

/** New values for the props that hold what the server had before it was edited. */
export function replacements(node: Node, goals: readonly FieldChange[]): Candidate[] {
  const filled = valuesBelow(propsOf(node)).filter(
    ([path, value]) => !isObject(value) && isContent(path) && !isLanguage(path),
  );
  const editsOf = ([path, given]: Filled, values: readonly Json[]) =>
    distinct(values).flatMap((value) => (sameJson(value, given) ? [] : { node, path, value }));

  const singles = filled.flatMap((prop) =>
    editsOf(
      prop,
      goals.flatMap((goal) => wholeValues(prop, goal)),
    ),
  );
  // One text may hold several props, as a list of links does.
  const together = goals.map((goal) =>
    filled.flatMap((prop) => editsOf(prop, partOfText(prop, goal).slice(0, 1))),
  );
  return [...singles.map((edit) => [edit]), ...together.filter(({ length }) => length > 1)];
}

function wholeValues(prop: Filled, goal: FieldChange): Json[] {
  const [path, given] = prop;
  const { before, after } = goal;
  if (after === undefined) return [];
  if (typeof given !== 'string' || typeof before !== 'string' || typeof after !== 'string') {
    return sameJson(given, before) ? [after] : partOfText(prop, goal);
  }
  // A query or a note is not always in the payload word for word.
  if (path.at(-1) !== 'text' && !before.includes(given)) return [];
  return [
    ...[...mergeText(given, before, after), after].flatMap(unescaped),
    ...partOfText(prop, goal),
  ];
}

function partOfText([, given]: Filled, { before, after }: FieldChange): Json[] {
  if (typeof before !== 'string' || typeof after !== 'string') return [];
  if (typeof given !== 'string' && typeof given !== 'number') return [];
  const part = editedPart(String(given), before, after);
  if (!part) return [];
  return typeof given === 'string' ? unescaped(part) : [Number(part)].filter(Number.isFinite);
}

/** A member of a query's model that no argument sets. */
function isLanguage(path: Path): boolean {
  return path.includes('query') && path.at(-1) === 'language';
}
