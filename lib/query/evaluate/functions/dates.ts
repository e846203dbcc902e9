import { DEFAULT_TIME_FIELD } from '../../../model/query';
import { addMonths, DAY, HOUR, MINUTE, SECOND, WEEK } from '../../calendar';
import { instantIn } from '../../instants';
import { DATE_PARTS, formatDate, parseDate } from '../date-patterns';
import { durationOfColumn, negated, shifted } from '../durations';
import { refuse, reject } from '../errors';
import { applied, checked, scalar, type Definitions } from '../signature';
import { constant, type Column } from '../values';

type Difference = (start: number, end: number) => number;

const inUnitsOf =
  (length: number): Difference =>
  (start, end) =>
    Math.trunc((end - start) / length);
const inMonths =
  (count: number): Difference =>
  (start, end) =>
    Math.trunc(monthsBetween(start, end) / count);

/** Each unit of `DATE_DIFF` under all its names. */
const DIFFERENCES = new Map(
  Object.entries<Difference>({
    'year years yy yyyy': inMonths(12),
    'quarter quarters qq q': inMonths(3),
    'month months mm m': inMonths(1),
    'week weeks wk ww': inUnitsOf(WEEK),
    'day days dd d dayofyear dy y weekday weekdays dw': inUnitsOf(DAY),
    'hour hours hh': inUnitsOf(HOUR),
    'minute minutes mi n': inUnitsOf(MINUTE),
    'second seconds ss s': inUnitsOf(SECOND),
    'millisecond milliseconds ms': inUnitsOf(1),
    'microsecond microseconds mcs': (start, end) => (end - start) * 1e3,
    'nanosecond nanoseconds ns': (start, end) => (end - start) * 1e6,
  }).flatMap(([names, difference]) => names.split(' ').map((name) => [name, difference])),
);

/** All in UTC, as in Elasticsearch by default. */
export const DATE_FUNCTIONS: Definitions = {
  NOW: (args, { now }, name) => applied(checked('', args, name), 'date', () => now),
  DATE_DIFF: scalar('string date date', 'integer', (unit: string, start: number, end: number) => {
    const difference =
      DIFFERENCES.get(unit.toLowerCase()) ??
      reject(`DATE_DIFF has no unit "${unit}".`, 'Use one such as "day" or "second".');
    return difference(start, end);
  }),
  DATE_EXTRACT: scalar('string date', 'long', (part: string, time: number) => {
    const extract = DATE_PARTS.get(part.toLowerCase()) ?? refuse(`The part "${part}" of a date`);
    return extract(new Date(time));
  }),
  DATE_FORMAT: (args, scope, name) =>
    args.length === 1
      ? applied(checked('date', args, name), 'keyword', (time: number) => new Date(time).toJSON())
      : scalar('string date', 'keyword', formatDate)(args, scope, name),
  DATE_PARSE: scalar('string string?', 'date', (first: string, text?: string) =>
    text === undefined ? (instantIn(first) ?? null) : parseDate(first, text),
  ),
  DAY_NAME: scalar('date', 'keyword', (time: number) => formatDate('EEEE', time)),
  MONTH_NAME: scalar('date', 'keyword', (time: number) => formatDate('MMMM', time)),
  TRANGE: (args, { table, now }, name) => {
    const before = (offset: Column) => shifted(now, negated(durationOfColumn(offset)));
    const range =
      args.length === 1
        ? [constant('date', before(args[0]!)), constant('date', now)]
        : checked('date date', args.map(epochAsDate), name);
    const isWithin = (time: number, start: number, end: number) => time > start && time <= end;
    return applied([table.column(DEFAULT_TIME_FIELD), ...range], 'boolean', isWithin);
  },
};

function epochAsDate(column: Column): Column {
  return column.type === 'long' ? { ...column, type: 'date' } : column;
}

/** Whole months only: from January 31 to February 28 there is none. */
function monthsBetween(start: number, end: number): number {
  if (end < start) return -monthsBetween(end, start);
  const [from, to] = [new Date(start), new Date(end)];
  const years = to.getUTCFullYear() - from.getUTCFullYear();
  const months = years * 12 + to.getUTCMonth() - from.getUTCMonth();
  const isShort = to.getUTCDate() < from.getUTCDate() || addMonths(start, months) > end;
  return isShort ? months - 1 : months;
}
