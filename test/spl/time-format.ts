import { unknown } from './table';
import { literally } from './text';

// The variables of C's strftime, with Splunk's `%3N`, `%Q` and `%:z`, in UTC and in English.

const DAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');
const MONTHS =
  'January February March April May June July August September October November December'.split(
    ' ',
  );
const VARIABLE = /%(?::z|\d?[NQ]|.)|[^%]+/gs;

const pad = (value: number, width = 2, filler = '0') => String(value).padStart(width, filler);
const expand = (format: string) =>
  format.replace(/%./gs, (found) => ({ '%F': '%Y-%m-%d', '%T': '%H:%M:%S' })[found] ?? found);
const dayOfYear = (date: Date) =>
  Math.floor((date.getTime() - Date.UTC(date.getUTCFullYear())) / 864e5) + 1;
const thursdayOf = (date: Date) =>
  new Date(date.getTime() + (3 - ((date.getUTCDay() + 6) % 7)) * 864e5);

const WRITERS: Record<string, (date: Date) => string | number> = {
  '%Y': (date) => date.getUTCFullYear(),
  '%y': (date) => pad(date.getUTCFullYear() % 100),
  '%m': (date) => pad(date.getUTCMonth() + 1),
  '%B': (date) => MONTHS[date.getUTCMonth()],
  '%b': (date) => MONTHS[date.getUTCMonth()].slice(0, 3),
  '%d': (date) => pad(date.getUTCDate()),
  '%e': (date) => pad(date.getUTCDate(), 2, ' '),
  '%j': (date) => pad(dayOfYear(date), 3),
  '%V': (date) => pad(Math.ceil(dayOfYear(thursdayOf(date)) / 7)),
  '%A': (date) => DAYS[date.getUTCDay()],
  '%a': (date) => DAYS[date.getUTCDay()].slice(0, 3),
  '%w': (date) => date.getUTCDay(),
  '%H': (date) => pad(date.getUTCHours()),
  '%I': (date) => pad(date.getUTCHours() % 12 || 12),
  '%p': (date) => (date.getUTCHours() < 12 ? 'AM' : 'PM'),
  '%M': (date) => pad(date.getUTCMinutes()),
  '%S': (date) => pad(date.getUTCSeconds()),
  '%3N': (date) => pad(date.getUTCMilliseconds(), 3),
  '%Q': (date) => pad(date.getUTCMilliseconds(), 3),
  '%s': (date) => Math.floor(date.getTime() / 1000),
  '%z': () => '+0000',
  '%:z': () => '+00:00',
  '%Z': () => 'UTC',
  '%%': () => '%',
};

export function strftime(time: number, format: string): string {
  const date = new Date(Math.round(time * 1000));
  return expand(format).replace(VARIABLE, (part) =>
    part.startsWith('%') ? String((WRITERS[part] ?? unknown(`the variable ${part}`))(date)) : part,
  );
}

const READERS = {
  '%Y': '(?<year>\\d{4})',
  '%m': '(?<month>1[0-2]|0?[1-9])',
  '%b': '(?<monthName>[a-z]{3})',
  '%B': '(?<monthName>[a-z]{3})[a-z]*',
  '%d': '(?<day>3[01]|[12]\\d|0?[1-9])',
  '%H': '(?<hour>2[0-3]|[01]?\\d)',
  '%M': '(?<minute>[0-5]?\\d)',
  '%S': '(?<second>[0-5]?\\d)',
  '%3N': '(?<fraction>\\d{1,3})',
  '%Q': '(?<fraction>\\d{1,3})',
  '%z': '(?:Z|(?<sign>[-+])(?<hours>\\d\\d):?(?<minutes>\\d\\d))',
  '%:z': '(?:Z|(?<sign>[-+])(?<hours>\\d\\d):(?<minutes>\\d\\d))',
  '%%': '%',
};

export function strptime(text: string, format: string): number | undefined {
  const pattern = expand(format).replace(VARIABLE, (part) =>
    part.startsWith('%') ? (READERS[part] ?? unknown(`how to read ${part}`)) : literally(part),
  );
  if (!pattern.includes('<year>') || !pattern.includes('<day>')) unknown('a time without a date');
  const found = new RegExp(`^${pattern}`, 'i').exec(text)?.groups;
  if (!found) return undefined;
  const { year, monthName, day, hour = 0, minute = 0, second = 0, fraction = 0 } = found;
  const month = monthName
    ? MONTHS.findIndex((name) => name.toLowerCase().startsWith(monthName.toLowerCase()))
    : Number(found.month) - 1;
  if (month < 0) return undefined;
  const offset = found.sign ? Number(`${found.sign}1`) * (+found.hours * 60 + +found.minutes) : 0;
  const whole = Date.UTC(+year, month, +day, +hour, +minute - offset, +second) / 1000;
  return whole + Number(`0.${fraction}`);
}
