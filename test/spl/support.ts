import { runSpl } from '.';

/** Wednesday, 2024-03-13, at noon. */
export const NOW = Date.UTC(2024, 2, 13, 12) / 1000;

/** Events a minute apart, the first of them the newest. */
export const eventsOf = (...records) =>
  records.map((json, i) => ({ time: NOW - 60 * (i + 1), json }));

export const rowsOf = (search, ...records) =>
  runSpl(search, { events: eventsOf(...records), now: NOW }).rows;

/** The values of one field, with `undefined` for a null. */
export const column = (field, search, ...records) =>
  rowsOf(search, ...records).map((row) => row[field]);
