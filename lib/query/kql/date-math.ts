import {
  addMonths,
  DAY,
  EVERY_WEEK,
  everyInterval,
  everyMonths,
  HOUR,
  MINUTE,
  SECOND,
  WEEK,
  type Rounding,
} from '../calendar';
import { instantIn } from '../instants';

const STEP = /[+-]\d*[smhHdwMy]|\/[smhHdwMy]/g;
const DATE_MATH = new RegExp(`^(?:now|([^|]+)\\|\\|)((?:${STEP.source})*)$`);
const MILLISECONDS = { s: SECOND, m: MINUTE, h: HOUR, H: HOUR, d: DAY, w: WEEK };
const MONTHS = { M: 1, y: 12 };

export type DateUnit = keyof typeof MILLISECONDS | keyof typeof MONTHS;

/** Adds `count` units to a time. Without a count, it rounds the time to the unit. */
export interface DateStep {
  readonly count?: number;
  readonly unit: DateUnit;
}

/** A time such as `now-1d/d` or `2024-03-10||+1M`. */
export interface DateMath {
  /** Undefined for `now`. */
  readonly anchor: number | undefined;
  readonly steps: readonly DateStep[];
}

export function dateMathIn(text: string): DateMath | undefined {
  const [, date, steps] = DATE_MATH.exec(text) ?? [];
  const anchor = date === undefined ? undefined : anchorIn(date);
  if (steps === undefined || (date !== undefined && anchor === undefined)) return undefined;
  return { anchor, steps: (steps.match(STEP) ?? []).map(stepIn) };
}

/** The first and last millisecond that a date in a filter stands for, in UTC. */
export function periodIn(
  text: string,
  now = Date.now(),
  weeks = EVERY_WEEK,
): { first: number; last: number } | undefined {
  const instant = instantIn(text);
  if (instant !== undefined) return { first: instant, last: instant + precisionOf(text) - 1 };
  const math = dateMathIn(text);
  if (!math) return undefined;
  let first = math.anchor ?? now;
  let last = first;
  for (const { count, unit } of math.steps) {
    const rounding = unit === 'w' ? weeks : roundingOf(unit);
    first = count === undefined ? rounding.startOf(first) : add(first, count, unit);
    last = count === undefined ? rounding.next(rounding.startOf(last)) - 1 : add(last, count, unit);
  }
  return { first, last };
}

/** Before `||` nothing but a date can stand, so a year, a month or epoch milliseconds will do. */
function anchorIn(date: string): number | undefined {
  if (/^\d{4}(?:-\d\d)?$/.test(date)) return instantIn(`${date}-01-01`.slice(0, 10));
  return /^\d+$/.test(date) ? Number(date) : instantIn(date);
}

function stepIn(text: string): DateStep {
  const unit = text.at(-1) as DateUnit;
  if (text.startsWith('/')) return { unit };
  return { count: Number(text.length === 2 ? `${text[0]}1` : text.slice(0, -1)), unit };
}

function precisionOf(date: string): number {
  const [time = ''] = /T[\d:.,]+/.exec(date) ?? [];
  if (/[.,]/.test(time)) return 1;
  return time ? [HOUR, MINUTE, SECOND][time.split(':').length - 1]! : DAY;
}

function add(time: number, count: number, unit: DateUnit): number {
  if (unit === 'M' || unit === 'y') return addMonths(time, count * MONTHS[unit]);
  return time + count * MILLISECONDS[unit];
}

function roundingOf(unit: DateUnit): Rounding {
  if (unit === 'M' || unit === 'y') return everyMonths(MONTHS[unit]);
  return everyInterval(MILLISECONDS[unit]);
}
