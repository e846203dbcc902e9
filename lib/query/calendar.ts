export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;
export const WEEK = 7 * DAY;

/** 1970 began on a Thursday, and weeks begin on Monday. */
const FIRST_MONDAY = 4 * DAY;

/** Divides time, in milliseconds since 1970 and in UTC, into periods. */
export interface Rounding {
  /** The start of the period that holds `time`. */
  startOf(time: number): number;
  /** The start of the period after the one that starts at `start`. */
  next(start: number): number;
}

export function everyInterval(length: number, origin = 0): Rounding {
  return {
    startOf: (time) => origin + Math.floor((time - origin) / length) * length,
    next: (start) => start + length,
  };
}

export const EVERY_WEEK = everyInterval(WEEK, FIRST_MONDAY);

/** Months are counted from January of the year 1. */
export function everyMonths(count: number): Rounding {
  return {
    startOf(time) {
      const date = new Date(everyInterval(DAY).startOf(time));
      const months = (date.getUTCFullYear() - 1) * 12 + date.getUTCMonth();
      return date.setUTCFullYear(1, Math.floor(months / count) * count, 1);
    },
    next: (start) => addMonths(start, count),
  };
}

export function addMonths(time: number, count: number): number {
  const date = new Date(time);
  const day = date.getUTCDate();
  date.setUTCMonth(date.getUTCMonth() + count);
  // A month after January 31 is the last of February.
  return date.getUTCDate() === day ? date.getTime() : date.setUTCDate(0);
}
