import { DAY, HOUR, MINUTE } from '../calendar';
import { memoize } from '../memoize';
import { refuse } from './errors';
import { escapeRegex } from './patterns';

const MONTHS = `January February March April May June July August September October November
  December`.split(/\s+/);
const WEEKDAYS = 'Monday Tuesday Wednesday Thursday Friday Saturday Sunday'.split(' ');

const millisecondOfDay = (date: Date) => ((date.getTime() % DAY) + DAY) % DAY;
const dayOfYear = (date: Date) =>
  Math.floor((date.getTime() - Date.UTC(date.getUTCFullYear(), 0)) / DAY) + 1;

/** The parts of a date, under Java's names. */
const PARTS = {
  year: (date) => date.getUTCFullYear(),
  month_of_year: (date) => date.getUTCMonth() + 1,
  day_of_year: dayOfYear,
  day_of_month: (date) => date.getUTCDate(),
  day_of_week: (date) => date.getUTCDay() || 7,
  aligned_week_of_month: (date) => Math.ceil(date.getUTCDate() / 7),
  aligned_week_of_year: (date) => Math.ceil(dayOfYear(date) / 7),
  epoch_day: (date) => Math.floor(date.getTime() / DAY),
  ampm_of_day: (date) => Math.floor(date.getUTCHours() / 12),
  hour_of_day: (date) => date.getUTCHours(),
  clock_hour_of_ampm: (date) => date.getUTCHours() % 12 || 12,
  minute_of_day: (date) => Math.floor(millisecondOfDay(date) / MINUTE),
  minute_of_hour: (date) => date.getUTCMinutes(),
  second_of_day: (date) => Math.floor(millisecondOfDay(date) / 1000),
  second_of_minute: (date) => date.getUTCSeconds(),
  milli_of_day: millisecondOfDay,
  milli_of_second: (date) => date.getUTCMilliseconds(),
  offset_seconds: () => 0,
} satisfies Record<string, (date: Date) => number>;

type Part = keyof typeof PARTS;

export const DATE_PARTS: ReadonlyMap<string, (date: Date) => number> = new Map(
  Object.entries(PARTS),
);

/** How one run of letters in a pattern writes and reads a part of a date. */
interface Notation {
  readonly part: Part;
  readonly regex: string;
  readonly write: (value: number) => string;
  readonly read: (text: string) => number;
}

const NOTATIONS = new Map(
  Object.entries<Notation>({
    ...{ yyyy: digits('year', 4), uuuu: digits('year', 4) },
    yy: { ...digits('year', 2), write: (year) => `${year}`.slice(-2), read: (yy) => 2000 + +yy },
    ...{ M: digits('month_of_year', 1), MM: digits('month_of_year', 2) },
    ...{ MMM: names('month_of_year', MONTHS, 3), MMMM: names('month_of_year', MONTHS) },
    ...{ d: digits('day_of_month', 1), dd: digits('day_of_month', 2) },
    ...{ D: digits('day_of_year', 1), DDD: digits('day_of_year', 3) },
    ...{ E: names('day_of_week', WEEKDAYS, 3), EEE: names('day_of_week', WEEKDAYS, 3) },
    EEEE: names('day_of_week', WEEKDAYS),
    ...{ H: digits('hour_of_day', 1), HH: digits('hour_of_day', 2) },
    ...{ h: digits('clock_hour_of_ampm', 1), hh: digits('clock_hour_of_ampm', 2) },
    a: names('ampm_of_day', ['AM', 'PM'], 2, 0),
    ...{ m: digits('minute_of_hour', 1), mm: digits('minute_of_hour', 2) },
    ...{ s: digits('second_of_minute', 1), ss: digits('second_of_minute', 2) },
    SSS: digits('milli_of_second', 3),
    Z: offset('[+-]\\d{4}', '+0000'),
    X: offset('Z|[+-]\\d\\d(?:\\d\\d)?', 'Z'),
    XXX: offset('Z|[+-]\\d\\d:\\d\\d', 'Z'),
  }),
);

/** A pattern as its notations and the literal text between them. */
const compilePattern = memoize((pattern) => {
  const pieces = Array.from(pattern.matchAll(/'((?:[^']|'')*)'|([a-z[\]|])\2*|[^]/gi), (match) => {
    const [token, quoted, letter] = match;
    if (letter) return NOTATIONS.get(token) ?? refuse(`"${token}" in the pattern of a date`);
    return quoted === undefined ? token : quoted.replaceAll("''", "'") || "'";
  });
  const source = pieces.map((one) =>
    typeof one === 'string' ? escapeRegex(one) : `(${one.regex})`,
  );
  const notations = pieces.filter((piece) => typeof piece !== 'string');
  return { pieces, notations, regex: new RegExp(`^${source.join('')}$`) };
});

export function formatDate(pattern: string, time: number): string {
  const date = new Date(time);
  return compilePattern(pattern)
    .pieces.map((piece) =>
      typeof piece === 'string' ? piece : piece.write(PARTS[piece.part](date)),
    )
    .join('');
}

/** What the pattern lacks is taken from the start of 1970. */
export function parseDate(pattern: string, text: string): number | null {
  const { notations, regex } = compilePattern(pattern);
  const found = regex.exec(text);
  if (!found) return null;
  const read = notations.map(({ part, read }, i) => [part, read(found[i + 1]!)] as const);
  const parts: Partial<Record<Part, number>> = Object.fromEntries(read);
  const hour =
    parts.hour_of_day ?? ((parts.clock_hour_of_ampm ?? 0) % 12) + (parts.ampm_of_day ?? 0) * 12;
  const date = new Date(0);
  date.setUTCFullYear(
    parts.year ?? 1970,
    (parts.month_of_year ?? 1) - 1,
    parts.day_of_month ?? parts.day_of_year ?? 1,
  );
  date.setUTCHours(
    hour,
    parts.minute_of_hour ?? 0,
    parts.second_of_minute ?? 0,
    parts.milli_of_second ?? 0,
  );
  // `Date` carries an excess, such as February 30, into the next part.
  const isReal = read.every(
    ([part, value]) => part === 'offset_seconds' || PARTS[part](date) === value,
  );
  return isReal ? date.getTime() - (parts.offset_seconds ?? 0) * 1000 : null;
}

function digits(part: Part, width: number): Notation {
  const regex = width === 1 ? '\\d+' : `\\d{${width}}`;
  return { part, regex, write: (value) => `${value}`.padStart(width, '0'), read: Number };
}

function names(part: Part, full: readonly string[], length = Infinity, first = 1): Notation {
  const words = full.map((word) => word.slice(0, length));
  const write = (value: number) => words[value - first]!;
  return { part, regex: words.join('|'), write, read: (word) => words.indexOf(word) + first };
}

function offset(regex: string, utc: string): Notation {
  const read = (text: string) => {
    const [hours = 0, minutes = 0] = text.match(/\d\d/g)?.map(Number) ?? [];
    return ((text.startsWith('-') ? -1 : 1) * (hours * HOUR + minutes * MINUTE)) / 1000;
  };
  return { part: 'offset_seconds', regex, write: () => utc, read };
}
