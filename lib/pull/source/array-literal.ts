import type TS from 'typescript';
import { sameJson, type Json } from '../../model/json';
import { NotEditable } from './creation';
import type { Splice } from './file';

/**
 * Turns the list `before`, which `array` makes item by item, into `after`. An item that stays keeps
 * its code, wherever it goes, and `print` writes a new one.
 */
export function withItems(
  array: TS.ArrayLiteralExpression,
  before: readonly Json[],
  after: readonly Json[],
  print: (item: Json) => string,
): Splice {
  const { elements } = array;
  const { text } = array.getSourceFile();
  const starts = [...elements.map((element) => element.getStart()), array.end];
  const gaps = starts.map((start, i) =>
    text.slice(elements[i - 1]?.end ?? array.getStart(), start),
  );
  if (gaps.some((gap) => gap.includes('/'))) {
    throw new NotEditable('The list has comments, which may belong to any of its items.', array);
  }
  const unused = new Set(before.keys());
  const items = after.map((item) => {
    const index = [...unused].find((i) => sameJson(before[i], item));
    return index !== undefined && unused.delete(index) ? elements[index]!.getText() : print(item);
  });
  const separator = elements.length > 1 ? gaps[1]! : `,${gaps[0]!.slice(1) || ' '}`;
  return { start: starts[0]!, end: elements.at(-1)!.end, text: items.join(separator) };
}
