import { reject, unknown, type TimeRange } from './table';

// The reader's time zone is UTC throughout.

const DAY = 86400;
const SECONDS = { s: 1, m: 60, h: 3600, d: DAY, w: 7 * DAY };
const MONTHS = { mon: 1, q: 3, y: 12 };
const SUBSECONDS = { ms: 1000, cs: 100, ds: 10 };

/** searchbnf.conf, [timescale], and the Search Reference's "Time modifiers". */
const SPELLINGS = {
  s: /^(s|secs?|seconds?)$/,
  m: /^(m|mins?|minutes?)$/,
  h: /^(h|hrs?|hours?)$/,
  d: /^(d|days?)$/,
  w: /^(w|weeks?)$/,
  mon: /^(mon|months?)$/,
  q: /^(q|qtrs?|quarters?)$/,
  y: /^(y|yrs?|years?)$/,
};

const unitOf = (word: string) =>
  Object.keys(SPELLINGS).find((unit) => SPELLINGS[unit].test(word)) ??
  reject(`"${word}" is not a unit of time`);

const floorTo = (time: number, width: number) => Math.floor(time / width) * width;

function shift(time: number, count: number, unit: string): number {
  if (unit in SECONDS) return time + count * SECONDS[unit];
  const date = new Date(time * 1000);
  const [year, month] = [date.getUTCFullYear(), date.getUTCMonth() + count * MONTHS[unit]];
  const lastDay = new Date(Date.UTC(year, month + 1, 0)).getUTCDate();
  return Date.UTC(year, month, Math.min(date.getUTCDate(), lastDay)) / 1000 + (time % DAY);
}

/** Snapping always goes back. `w` and `w0` are Sunday, and `w1` is Monday. */
function snap(time: number, word: string): number {
  const [, name, weekday = 0] = /^(w)([0-7])$/.exec(word) ?? [word, word];
  const unit = unitOf(name);
  const date = new Date(time * 1000);
  if (unit === 'w') {
    return floorTo(time, DAY) - ((date.getUTCDay() - Number(weekday) + 7) % 7) * DAY;
  }
  if (unit in SECONDS) return floorTo(time, SECONDS[unit]);
  return Date.UTC(date.getUTCFullYear(), floorTo(date.getUTCMonth(), MONTHS[unit])) / 1000;
}

/** Applies offsets and snaps, such as `-1d@d+2h`, from left to right. */
export function relativeTime(time: number, modifier: string): number {
  if (modifier === 'now') return time;
  const steps = [...modifier.matchAll(/([-+])(\d*)([a-z]+)|@([a-z]+\d?)/gy)];
  if (steps.length === 0 || steps.map(([step]) => step).join('') !== modifier) {
    reject(`"${modifier}" is not a relative time`);
  }
  return steps.reduce(
    (at, [, sign, count, unit, snapTo]) =>
      snapTo ? snap(at, snapTo) : shift(at, Number(sign + (count || 1)), unitOf(unit)),
    time,
  );
}

/** The value of `earliest` or `latest`. */
export const timeBound = (text: string, now: number) =>
  /^\d+(\.\d+)?$/.test(text) ? Number(text) : relativeTime(now, text.replace(/^now\(\)$/, 'now'));

/** The range holds its first instant, and not its last. */
export const isWithin = (time: number, { earliest, latest }: TimeRange) =>
  time >= earliest && time < latest;

export interface Span {
  readonly seconds: number;
  start(time: number): number;
  next(start: number): number;
}

function evenSpan(milliseconds: number): Span {
  const start = (time) => floorTo(Math.round(time * 1000), milliseconds) / 1000;
  const seconds = milliseconds / 1000;
  return { seconds, start, next: (time) => start(time + seconds) };
}

const calendarSpan = (unit: string, snapTo: string): Span => ({
  seconds: SECONDS[unit] ?? MONTHS[unit] * 30 * DAY,
  start: (time) => snap(time, snapTo),
  next: (time) => shift(time, 1, unit),
});

/** searchbnf.conf, [bin-aligntime]: a span shorter than a day counts from 1970. */
export function parseSpan(text: string, { snaps = false } = {}): Span {
  const week = /^1?w@(w[0-7]?)$/.exec(text);
  // searchbnf.conf, [snap-to-time].
  if (week) return snaps ? calendarSpan('w', week[1]) : reject('only timechart snaps a span');
  const [, digits, word] = /^(\d*)([a-z]*)$/.exec(text) ?? reject(`"${text}" is not a span`);
  const count = Number(digits || 1);
  if (count === 0) reject('a span of nothing');
  if (word in SUBSECONDS) {
    // Search Reference, timechart, "Subsecond bin time spans".
    const fits = count < SUBSECONDS[word] && SUBSECONDS[word] % count === 0;
    if (!fits) reject(`the span ${text} does not divide a second`);
    return evenSpan((count * 1000) / SUBSECONDS[word]);
  }
  const unit = unitOf(word || 's');
  if (['s', 'm', 'h'].includes(unit)) return evenSpan(count * SECONDS[unit] * 1000);
  if (count > 1 || unit === 'w') unknown(`on which day a span of ${text} starts`);
  return calendarSpan(unit, unit);
}

/** Search Reference, timechart, "Spans used when minspan is specified". */
const AUTOMATIC = ['1s', '5s', '10s', '30s', '1m', '5m', '10m', '30m', '1h', '1d', '1mon'];

/** The smallest span that cuts the range into at most that many bins. */
export function automaticSpan({ earliest, latest }: TimeRange, bins: number, least = 0): Span {
  const fits = (span: Span) =>
    span.seconds >= least && (latest - span.start(earliest)) / span.seconds <= bins;
  return AUTOMATIC.map((text) => parseSpan(text)).find(fits) ?? unknown('so wide a span');
}
