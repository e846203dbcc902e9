import { addMonths, EVERY_WEEK, everyInterval, everyMonths } from '../calendar';
import type { Rounding } from '../calendar';
import { durationIn, isCalendarWeek, secondsIn, type Duration, type Unit } from '../esql/durations';
import { reject } from './errors';
import { constantOf } from './signature';
import { constant, type Column } from './values';

const MONTHS: Partial<Record<Unit, number>> = { month: 1, quarter: 3, year: 12 };

export function durationColumn({ count, unit }: Duration): Column {
  return constant('duration', `${count} ${unit}`);
}

/** The duration that a constant stands for, such as `1 hour` or `"1 hour"`. */
export function durationOfColumn(column: Column): Duration {
  const text = String(constantOf(column, 'duration'));
  const { count, unit } =
    durationIn(text.replace(/^-/, '')) ??
    reject(`"${text}" is no duration.`, 'Give a whole number and a unit, as in 5 minutes.');
  return { count: text.startsWith('-') ? -count : count, unit };
}

export function negated({ count, unit }: Duration): Duration {
  return { count: -count, unit };
}

export function shifted(time: number, duration: Duration): number {
  const months = MONTHS[duration.unit];
  return months ? addMonths(time, duration.count * months) : time + millisecondsIn(duration);
}

/** Buckets of this width, where Elasticsearch puts them. */
export function roundingBy(width: Duration): Rounding {
  if (width.count <= 0) reject('A bucket must have a width.', 'Give a duration above zero.');
  const months = MONTHS[width.unit];
  if (months) return everyMonths(width.count * months);
  return isCalendarWeek(width) ? EVERY_WEEK : everyInterval(millisecondsIn(width));
}

function millisecondsIn(duration: Duration): number {
  return Math.round(secondsIn(duration)! * 1000);
}
