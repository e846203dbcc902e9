import type { Unit } from '../esql/ast';
import type { BucketSize } from '../esql/buckets';
import { isCalendarWeek, secondsIn } from '../esql/durations';

export const DAY = 86_400;

export const UNIT_NAMES: Readonly<Record<Unit, string>> = {
  millisecond: 'ms',
  second: 's',
  minute: 'm',
  hour: 'h',
  day: 'd',
  week: 'w',
  month: 'mon',
  quarter: 'q',
  year: 'y',
};

/** The option with which both `bin` and `timechart` make ES|QL's buckets, if there is one. */
export function binOption(size: BucketSize): string | undefined {
  if ('buckets' in size) return `bins=${size.buckets}`;
  const { count, unit } = size;
  const seconds = secondsIn(size);
  if (seconds === undefined) {
    return count === 1 && unit !== 'quarter' ? `span=1${UNIT_NAMES[unit]}` : undefined;
  }
  // A span in milliseconds must be less than a second, and divide it.
  if (seconds < 1) return 1000 % count === 0 ? `span=${count}ms` : undefined;
  if (!Number.isInteger(seconds) || DAY % seconds !== 0) return undefined;
  return unit === 'millisecond' ? `span=${seconds}s` : `span=${count}${UNIT_NAMES[unit]}`;
}

/** `timechart` can also start weeks on Monday, and count any number of seconds from 1970. */
export function timechartOption(size: BucketSize): string | undefined {
  if ('buckets' in size || binOption(size)) return binOption(size);
  if (isCalendarWeek(size)) return 'span=w@w1';
  if (size.count === 1 && size.unit === 'quarter') return 'span=1q';
  const seconds = secondsIn(size);
  return Number.isInteger(seconds) ? `span=${seconds}s` : undefined;
}
