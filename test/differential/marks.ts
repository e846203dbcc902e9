import type { RankedMark } from './kibana';
import type { Mark } from './scene';

// Globals are slow to look up under Jest, and this file compares each mark with many others.
const { Array, Date, Math, String } = globalThis;

const isNull = (cell) => cell === null || cell === undefined;

/** Whether a typed value of Kibana's and a text of Splunk's tell the reader the same. */
export function isSame(value, text): boolean {
  if (isNull(value)) return isNull(text) || text === '(null)';
  if (isNull(text)) return false;
  if (Array.isArray(value) || Array.isArray(text)) {
    const [values, texts] = [[value].flat(), [text].flat()];
    const count = (list, test) => list.filter(test).length;
    const isAsOften = (one) =>
      count(values, (other) => other === one) === count(texts, (other) => isSame(one, other));
    return values.length === texts.length && values.every(isAsOften);
  }
  if (value instanceof Date) {
    return value.getTime() === (Math.round(text * 1000) || Date.parse(text));
  }
  if (typeof value !== 'number') return String(value) === text;
  // The platforms add in different orders.
  return text !== '' && Math.abs(value - text) <= 1e-9 * Math.max(Math.abs(value), 1);
}

export const isSameMark = (kibana: Mark, splunk: Mark) =>
  kibana.length === splunk.length && kibana.every((value, i) => isSame(value, splunk[i]));

/** A chart draws nothing for a null, and a table has a row all the same. */
export const isDrawn = (type: string, mark: Mark) =>
  type === 'data_table' ||
  (type === 'metric'
    ? mark.some((cell) => !isNull(cell) && cell !== '(null)')
    : !isNull(mark.at(-1)));

const show = (marks: readonly Mark[]) =>
  marks
    .slice(0, 3)
    .map((mark) => JSON.stringify(mark))
    .join(' ') + (marks.length > 3 ? ` and ${marks.length - 3} more` : '');

/** Time runs from left to right. Categories and a table's rows keep the query's order. */
function orderOf(type: string, matched: RankedMark[]): number[] {
  if (type === 'data_table') return matched.map(({ rank }) => rank);
  if (type !== 'xy') return [];
  const firstRanks = new Map<string, number>();
  for (const { mark, rank } of matched) {
    const [key, place] = [JSON.stringify(mark[0]), mark[0] instanceof Date ? +mark[0] : rank];
    firstRanks.set(key, Math.min(firstRanks.get(key) ?? Infinity, place));
  }
  return [...firstRanks.values()];
}

/** How Splunk's marks differ from Kibana's, if they do. */
export function differenceOf(type: string, kibana, splunk: Mark[]): string | undefined {
  const left: RankedMark[] = [...kibana.candidates];
  const matched: RankedMark[] = [];
  const extra: Mark[] = [];
  for (const mark of splunk) {
    const found = left.findIndex((candidate) => isSameMark(candidate.mark, mark));
    if (found >= 0) matched.push(...left.splice(found, 1));
    else if (isDrawn(type, mark)) extra.push(mark);
  }
  const lacking = left.filter(({ mark }) => isDrawn(type, mark));
  const missing = lacking.filter(({ isOptional }) => !isOptional).map(({ mark }) => mark);
  const drawnOnKibana = kibana.marks.filter((mark) => isDrawn(type, mark));
  const isCountFixed = kibana.candidates.every(
    ({ mark, isOptional }) => !isOptional || isDrawn(type, mark),
  );
  const drawnOnSplunk = splunk.filter((mark) => isDrawn(type, mark));
  if (missing.length > 0 || extra.length > 0) {
    return `Only Kibana has ${show(missing) || 'nothing'}. Only Splunk has ${show(extra) || 'nothing'}.`;
  }
  if (isCountFixed && drawnOnKibana.length !== drawnOnSplunk.length) {
    return `Kibana has ${drawnOnKibana.length} marks, and Splunk ${drawnOnSplunk.length}.`;
  }
  const order = orderOf(type, matched);
  const isInOrder = order.every((place, i) => i === 0 || order[i - 1] <= place);
  return isInOrder
    ? undefined
    : `Kibana's order is ${show(drawnOnKibana)}, and Splunk's ${show(drawnOnSplunk)}.`;
}
