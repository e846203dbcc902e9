import type { Problem } from '../../model/diagnostic';
import type { EsqlSource } from '../../model/query';
import { attempt } from '../../model/errors';
import { secondsOf } from '../../model/duration';
import { isCalendarRange, isUnderWay, longestOf } from '../../model/time-range';
import { instantIn } from '../instants';
import { clausesIn, textOf } from '../kql/ast';
import { dateMathIn, periodIn } from '../kql/date-math';
import { problemAt } from '../syntax-error';
import type { Duration, Expression } from './ast';
import { durationOf, secondsIn, unitOf } from './durations';
import { filterOf } from './kql-calls';
import { tryParseEsql } from './parse';
import { timeFieldOf } from './time';
import { typeOf } from './types';
import { fieldsIn, isCall, nodesIn, nodesOfCommand } from './walk';

/** A time that a query names, as the most seconds that it lies before its anchor. */
interface Moment {
  readonly anchor: 'now' | 'range start' | 'date';
  readonly ago: number;
  /** How much of that comes from going back to the start of a day, a week or the like. */
  readonly rounding?: number;
}

/** A moment that the event time must be after or before. */
type Limit = Moment & { readonly isLower: boolean };

/** The range that a panel opens with, and whether that is its own or the time picker's. */
export interface PanelRange {
  readonly timeRange: string;
  readonly isOwn: boolean;
}

const DAY = 86_400;
const DAYS_IN = { month: 31, quarter: 92, year: 366 };

/** A range such as `today` starts out empty. Being too short for this share of it is let pass. */
const TOLERATED_SHARE = 0.1;

/** Each target asks about the same source. */
const knownLimits = new WeakMap<EsqlSource, ReturnType<typeof limitsIn>>();

/** A warning if a query asks for events from before its panel's range, which it never gets. */
export function reachesPastRange(source: EsqlSource, range: PanelRange): Problem | undefined {
  const seconds = secondsOf(longestOf(range.timeRange));
  const isGrowing = isUnderWay(range.timeRange);
  const isCut = ({ anchor, ago, rounding = 0, isLower }: Limit) => {
    if (anchor === 'date') return !range.isOwn;
    if (anchor === 'now' && isGrowing && ago - rounding > TOLERATED_SHARE * seconds) return true;
    const excess = anchor === 'now' ? ago - seconds : ago;
    return isLower ? excess > 0 : excess >= 0;
  };
  const limits = knownLimits.get(source) ?? limitsIn(source);
  knownLimits.set(source, limits);
  const cut = limits.filter(isCut);
  const furthest = cut.toSorted((a, b) => b.ago - a.ago)[0];
  if (!furthest) return undefined;
  const { anchor, ago, isLower, offset } = furthest;
  // What is asked for before an upper limit needs time of its own.
  const needed = durationText(isLower ? ago : 2 * ago);
  const fixes = {
    now: `Set timeRange: '${needed}' on the panel.`,
    'range start':
      'Give the panel a timeRange that covers both periods, and count back from NOW().',
    date: 'Give the panel a timeRange that reaches back to that date.',
  };
  const reach = anchor === 'date' ? 'names a fixed date' : 'looks further back';
  const { timeRange } = range;
  const named = isCalendarRange(timeRange) ? `'${timeRange}'` : `of ${longestOf(timeRange)}`;
  const cause = `The panel's time range ${named} limits every event that the query reads, but this ${reach}.`;
  return problemAt(source.text, offset, {
    code: 'outside-time-range',
    severity: 'warning',
    cause,
    fix: fixes[anchor],
  });
}

function limitsIn(source: EsqlSource): (Limit & { readonly offset: number })[] {
  const times = new Set<string | undefined>([timeFieldOf(source)]);
  const moments = new Map<string | undefined, Moment | undefined>();
  const isTime = (node: Expression) =>
    nodesIn(node).some((part) => part.kind === 'column' && times.has(part.name)) &&
    typeOf(node, (name) => (times.has(name) ? 'date' : undefined)) === 'date';
  const limitsOf = (node: Expression): Limit[] => {
    if (isCall(node, 'KQL')) return kqlLimits(source.text, node, times);
    if (isCall(node, 'TRANGE') && node.args[0]) {
      const width = durationOf(node.args[0]);
      const start = width
        ? ({ anchor: 'now', ago: longest(width) } as const)
        : momentOf(node.args[0], moments);
      return start ? [{ ...start, isLower: true }] : [];
    }
    if (node.kind !== 'operation' || !/^[<>]/.test(node.operator)) return [];
    return node.args.flatMap((side, i) => {
      const other = node.args[1 - i]!;
      const isGreater = node.operator.startsWith(i === 0 ? '>' : '<');
      const age = ageIn(side, other, isTime);
      if (age !== undefined) return { anchor: 'now', ago: age, isLower: !isGreater };
      const moment = isTime(side) && momentOf(other, moments);
      return moment ? { ...moment, isLower: isGreater } : [];
    });
  };
  return (tryParseEsql(source.text) ?? []).flatMap((command) => {
    const limits = nodesOfCommand(command)
      .filter(({ kind }) => kind === 'call' || kind === 'operation')
      .flatMap((node) => limitsOf(node).map((limit) => ({ ...limit, offset: node.offset })));
    for (const { name, expression } of fieldsIn(command)) {
      moments.set(name, momentOf(expression, moments));
      if (isTime(expression)) times.add(name);
    }
    return limits;
  });
}

function momentOf(
  node: Expression,
  known: ReadonlyMap<string | undefined, Moment | undefined>,
): Moment | undefined {
  if (node.kind === 'column') return known.get(node.name);
  if (node.kind === 'string')
    return instantIn(node.value) === undefined ? undefined : { anchor: 'date', ago: 0 };
  if (node.kind === 'parameter') {
    if (node.name === '_tstart') return { anchor: 'range start', ago: 0 };
    return node.name === '_tend' ? { anchor: 'now', ago: 0 } : undefined;
  }
  if (isCall(node, 'NOW')) return { anchor: 'now', ago: 0 };
  if (node.kind !== 'call' && node.kind !== 'operation') return undefined;
  const name = node.kind === 'call' ? node.name : node.operator;
  if (!['TO_DATETIME', 'TO_DT', 'DATE_TRUNC', '+', '-'].includes(name)) return undefined;
  const [moment] = node.args.flatMap((arg) => momentOf(arg, known) ?? []);
  const [width] = node.args.flatMap((arg) => durationOf(arg) ?? []);
  const back = width ? longest(width) * (name === '+' ? -1 : 1) : 0;
  const rounding = (moment?.rounding ?? 0) + (name === 'DATE_TRUNC' ? back : 0);
  return moment && { ...moment, ago: moment.ago + back, rounding };
}

/** The seconds in `count` where `elapsed` is `DATE_DIFF(unit, time, NOW())`. */
function ageIn(
  elapsed: Expression,
  count: Expression,
  isTime: (node: Expression) => boolean,
): number | undefined {
  const [name, from, to] = isCall(elapsed, 'DATE_DIFF') ? elapsed.args : [];
  const unit = name?.kind === 'string' && unitOf(name.value);
  const isAge = unit && from && to && isTime(from) && isCall(to, 'NOW');
  return isAge && count.kind === 'number' ? longest({ count: count.value, unit }) : undefined;
}

function kqlLimits(
  text: string,
  call: Expression & { kind: 'call' },
  times: ReadonlySet<string | undefined>,
): Limit[] {
  // A filter that does not parse is reported by itself.
  const clauses = attempt(
    () => clausesIn(filterOf(text, call)),
    () => undefined,
  );
  return (clauses ?? []).flatMap((clause): Limit | [] => {
    if (clause.kind !== 'range' || !times.has(textOf(clause.field))) return [];
    const [limit, isLower] = [textOf(clause.value), clause.operator.startsWith('>')];
    // The last instant of a leap year, which lies furthest from the start of its day, month and year.
    const now = Date.UTC(2001, 0, 1) - 1;
    const period = periodIn(limit, now);
    if (!period) return [];
    const isRelative = dateMathIn(limit) !== undefined && limit.startsWith('now');
    if (!isRelative) return { anchor: 'date', ago: 0, isLower };
    const ago = Math.ceil((now - period.first) / 1000);
    const rounding = Math.min(ago, (period.last + 1 - period.first) / 1000);
    return { anchor: 'now', ago, rounding, isLower };
  });
}

function longest(duration: Duration): number {
  return (
    secondsIn(duration) ?? duration.count * DAY * DAYS_IN[duration.unit as keyof typeof DAYS_IN]
  );
}

function durationText(seconds: number): string {
  if (seconds > DAY) return `${Math.ceil(seconds / DAY)}d`;
  return seconds > 3600 ? `${Math.ceil(seconds / 3600)}h` : `${Math.ceil(seconds / 60)}m`;
}
