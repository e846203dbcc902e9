import { secondsOf } from '../../model/duration';
import { ProblemError } from '../../model/errors';
import type { PanelModel } from '../../model/panel';
import type { EsqlSource } from '../../model/query';
import type { DateMathRange } from '../../model/time-range';
import type { Command, Span } from '../esql/ast';
import { timeBucketIn } from '../esql/buckets';
import { tryParseEsql } from '../esql/parse';
import { esqlName } from '../esql/quote';
import { pickerBoundsIn, timeFieldOf } from '../esql/time';
import { conjunctsOf, isCall, nodesIn, nodesOfCommand } from '../esql/walk';

/*
 * A platform cuts every query off at the panel's time range. So a panel that compares gets a range
 * that starts earlier by the offset, and its query finds both periods within that: the present one
 * starts one offset after the start, and the earlier one ends one offset before the end.
 */

export interface Periods {
  /** How much earlier the other period is, in seconds. */
  readonly offset: number;
  /** The longest that one period lasts, in seconds. Undefined where it follows the picker. */
  readonly length?: number;
}

const UNITS = [
  ['day', 86_400],
  ['hour', 3600],
  ['minute', 60],
  ['second', 1],
] as const;

/** In the largest unit that divides it. */
export function spanOf(seconds: number) {
  const [unit, size] = UNITS.find(([, size]) => seconds % size === 0)!;
  return { count: seconds / size, unit };
}

export function esqlSpan(seconds: number): string {
  const { count, unit } = spanOf(seconds);
  return `${count} ${unit}${count === 1 ? '' : 's'}`;
}

/** What a panel must read to show this window, which is more if it compares. */
export function bothPeriodsOf(window: DateMathRange, panel: PanelModel): DateMathRange {
  return withStartMoved(window, -offsetOf(panel));
}

/** The inverse of `bothPeriodsOf`. */
export function presentPeriodIn(window: DateMathRange, panel: PanelModel): DateMathRange {
  return withStartMoved(window, offsetOf(panel));
}

function offsetOf(panel: PanelModel): number {
  return 'compareWith' in panel && panel.compareWith ? secondsOf(panel.compareWith) : 0;
}

function withStartMoved({ from, to }: DateMathRange, seconds: number): DateMathRange {
  return { from: new Date(Date.parse(from) + 1000 * seconds).toISOString(), to };
}

/** The conditions under which an event lies in each period. Where they overlap, it meets both. */
export function periodTests(source: EsqlSource, { offset }: Periods) {
  const time = esqlName(timeFieldOf(source));
  return {
    present: `${time} >= TO_DATETIME(?_tstart) + ${esqlSpan(offset)}`,
    earlier: `${time} <= TO_DATETIME(?_tend) - ${esqlSpan(offset)}`,
  };
}

/** Leaves out the time between periods that may lie apart. `TS` reads it, to see a counter's resets. */
export function skipBetween(source: EsqlSource, commands: readonly Command[], periods: Periods) {
  const from = commands.find(({ name }) => name === 'FROM');
  if (!from || (periods.length ?? 0) > periods.offset) return [];
  const { present, earlier } = periodTests(source, periods);
  return [filterAfter(from, `${present} OR ${earlier}`)];
}

function filterAfter({ end }: Span, condition: string) {
  return { offset: end, end, text: `\n| WHERE ${condition}` };
}

/** A query beside one that compares, such as that of its markers, which is to read only the present. */
export function inPresentPeriod(source: EsqlSource, compareWith: string): EsqlSource {
  const from = tryParseEsql(source.text)?.find(({ kind }) => kind === 'from');
  if (!from || source.timeField === false) return source;
  const { present } = periodTests(source, { offset: secondsOf(compareWith) });
  const text = withEdits(source.text, [filterAfter(from, present)]);
  return { ...source, text, timeField: timeFieldOf(source) };
}

/** Throws if the query reads the clock or the range, which would be the same for both periods. */
export function assertTimeless(commands: readonly Command[]): void {
  const nodes = commands.flatMap(nodesOfCommand);
  const bounds = commands.flatMap((command) =>
    command.kind === 'where' ? conjunctsOf(command.condition) : [],
  );
  const harmless = [
    ...bounds.filter((condition) => pickerBoundsIn(condition).length > 0),
    ...nodes.filter(timeBucketIn),
  ].flatMap((node) => nodesIn(node));
  const readsTime = nodes.some(
    (node) =>
      !harmless.includes(node) &&
      (isCall(node, 'NOW') || (node.kind === 'parameter' && /^_t(start|end)$/.test(node.name))),
  );
  if (!readsTime) return;
  throw cannotCompare(
    'a query that computes with NOW(), ?_tstart or ?_tend',
    'Take that out, and give the panel a timeRange.',
  );
}

export function cannotCompare(what: string, fix: string): ProblemError {
  const message = `"compareWith" does not work with ${what}.`;
  return new ProblemError({ code: 'unsupported', message, fix });
}

export function withEdits(text: string, edits: readonly (Span & { text: string })[]): string {
  return edits
    .toSorted((a, b) => b.offset - a.offset)
    .reduce((rest, edit) => rest.slice(0, edit.offset) + edit.text + rest.slice(edit.end), text);
}

export const earlierOf = (column: string) => `${column}_earlier`;
export const changeOf = (column: string) => `${column}_change`;
