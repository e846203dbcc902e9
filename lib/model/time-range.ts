import { z } from 'zod';
import { DURATION, textOfType, type DurationText } from './values';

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

/** A length that ends now, or a range of the calendar. */
export const timeRangeSchema = textOfType<DurationText | CalendarRange>(
  z
    .string()
    .refine(
      (range) => DURATION.test(range) || isCalendarRange(range),
      `Give a whole number and a unit (s, m, h, d or w), such as '15m', or one of '${CALENDAR_RANGES.join("', '")}'`,
    ),
);

export function isCalendarRange(range: string): range is CalendarRange {
  return Object.hasOwn(CALENDAR, range);
}

export function dateMathOf(range: string): DateMathRange {
  const { from, to } = isCalendarRange(range)
    ? CALENDAR[range]
    : { from: `now-${range}`, to: 'now' };
  return { from, to };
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
  return isCalendarRange(range) ? CALENDAR[range].longest : range;
}

/** As a time picker shows it, such as `Last 24h` or `Yesterday`. */
export function labelOfRange(range: string): string {
  return isCalendarRange(range) ? range[0]!.toUpperCase() + range.slice(1) : `Last ${range}`;
}
