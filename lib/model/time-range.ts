import { DURATION, secondsOf } from './duration';

/**
 * Each range of the calendar in date math, and the longest that it lasts. One that is under way
 * ends now, so that no chart has room for the future.
 */
const CALENDAR = {
  today: { from: 'now/d', to: 'now', longest: '1d' },
  yesterday: { from: 'now-1d/d', to: 'now-1d/d', longest: '1d' },
  'this week': { from: 'now/w', to: 'now', longest: '7d' },
  'last week': { from: 'now-1w/w', to: 'now-1w/w', longest: '7d' },
  'this month': { from: 'now/M', to: 'now', longest: '31d' },
  'last month': { from: 'now-1M/M', to: 'now-1M/M', longest: '31d' },
};

export type CalendarRange = keyof typeof CALENDAR;

export const CALENDAR_RANGES = Object.keys(CALENDAR) as CalendarRange[];

/** The two ends of a range, as Kibana's time picker writes them. A rounded `to` is a period's end. */
export type DateMathRange = Readonly<Record<'from' | 'to', string>>;

export function isCalendarRange(range: string): range is CalendarRange {
  return Object.hasOwn(CALENDAR, range);
}

/** Whether a range is of the calendar and ends now, so that it grows from nothing. */
export function isUnderWay(range: string): boolean {
  return isCalendarRange(range) && CALENDAR[range].to === 'now';
}

/** The range of a panel that compares with an earlier period. */
export function startingEarlier(range: string, by: string): string {
  return `${range}+${exactly(secondsOf(by))}`;
}

/** A range as it was written, and what `startingEarlier` has put before it. */
export function partsOf(range: string): { own: string; earlier?: string } {
  const [own = '', earlier] = range.split('+');
  return { own, earlier };
}

export function dateMathOf(range: string): DateMathRange {
  const { own, earlier } = partsOf(range);
  if (!isCalendarRange(own)) return { from: `now-${longestOf(range)}`, to: 'now' };
  const { from, to } = CALENDAR[own];
  return { from: earlier ? `${from}-${earlier}` : from, to };
}

/** The `timeRange` that stands for some date math, if one does. */
export function timeRangeOf({ from, to }: DateMathRange): string | undefined {
  const duration = from.replace(/^now-/, '');
  return [...CALENDAR_RANGES, ...(DURATION.test(duration) ? [duration] : [])].find((range) => {
    const own = dateMathOf(range);
    return own.from === from && own.to === to;
  });
}

/** The longest that a range lasts, as a duration such as `7d`. */
export function longestOf(range: string): string {
  const { own, earlier } = partsOf(range);
  const longest = isCalendarRange(own) ? CALENDAR[own].longest : own;
  if (!earlier) return longest;
  return exactly(secondsOf(longest) + secondsOf(earlier));
}

/** As a time picker shows it, such as `Last 24h` or `Yesterday`. */
export function labelOfRange(range: string): string {
  return isCalendarRange(range) ? range[0]!.toUpperCase() + range.slice(1) : `Last ${range}`;
}

/** In hours at most, as a day is not always 24 of them. */
function exactly(seconds: number): string {
  return seconds % 3600 === 0 ? `${seconds / 3600}h` : `${seconds}s`;
}
