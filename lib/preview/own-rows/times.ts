import { numberIn, type Cell } from '../../query/rows';
import { isBlank } from './numbers';
import { cellError, type Column } from './table';

const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');

/** Hours ahead of UTC. An abbreviation with several meanings, such as CST or IST, is not here. */
const ZONES = new Map(
  Object.entries({
    ...{ Z: 0, UTC: 0, GMT: 0, CET: 1, CEST: 2, EET: 2, EEST: 3, JST: 9, AEST: 10, AEDT: 11 },
    ...{ EST: -5, EDT: -4, CDT: -5, MST: -7, MDT: -6, PST: -8, PDT: -7 },
  }),
);

const MONTH = `(?<name>${MONTHS.join('|')})[a-z]*\\.?`;
const CLOCK = String.raw`(?<hour>\d\d?):(?<minute>\d\d)(?::(?<second>\d\d(?:[.,]\d+)?))? ?(?<half>[ap]m)?`;
const ZONE = String.raw`(?<zone>(?:UTC|GMT)? ?[-+]\d\d?(?::?\d\d)?|[a-z]{1,5})`;
const AFTER_DATE = String.raw`(?:(?:T|,? (?:@ |at )?)${CLOCK} ?${ZONE}?)?`;

const SPELLINGS = [
  String.raw`(?<year>\d{4})[-/.](?<month>\d\d?)[-/.](?<day>\d\d?)${AFTER_DATE}`,
  String.raw`${MONTH} (?<day>\d\d?)(?:st|nd|rd|th)?,? (?<year>\d{2,4})${AFTER_DATE}`,
  String.raw`(?<day>\d\d?)(?:st|nd|rd|th|\.)?[- /]${MONTH}[- /](?<year>\d{2,4})${AFTER_DATE}`,
  String.raw`${MONTH} (?<day>\d\d?) ${CLOCK}(?: ?${ZONE})? (?<year>\d{4})`,
  String.raw`(?<first>\d\d?)(?<mark>[-/.])(?<next>\d\d?)\k<mark>(?<year>\d{4}|\d\d(?=$|,? ))${AFTER_DATE}`,
].map((spelling) => new RegExp(`^(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?${spelling}$`, 'i'));

const ADVICE = 'Write times as 2026-01-31 10:00, or in ISO 8601.';

type Parts = Partial<Record<string, string>>;

/** For a column of unknown type. With dots alone it might be a version, such as 1.2.30. */
export function looksLikeTime(cell: Cell): boolean {
  return partsOf(cell) !== undefined && !/^\d\d?\.\d\d?\.\d\d$/.test(String(cell));
}

/** A column of times as ISO 8601 text. A time without a zone is UTC, as the preview's axes are. */
export function readTimes(column: Column): Cell[] {
  const all = column.cells.map(partsOf);
  const isDayFirst = dayComesFirst(column, all);
  return column.cells.map((cell, row) => {
    if (isBlank(cell)) return null;
    const refuse = (fault: string) => cellError(column, row, `${fault}. ${ADVICE}`);
    const parts = all[row];
    const instant = parts ? instantOf(parts, isDayFirst, refuse) : epochOf(cell);
    if (Number.isNaN(new Date(instant).getTime())) throw refuse('is not a time');
    return new Date(instant).toISOString();
  });
}

function partsOf(cell: Cell): Parts | undefined {
  const text = String(cell).trim().replace(/\s+/g, ' ');
  return SPELLINGS.map((spelling) => spelling.exec(text)?.groups).find(Boolean);
}

/** One cell such as 31/01 settles the order of day and month for its whole column. */
function dayComesFirst(column: Column, all: readonly (Parts | undefined)[]): boolean {
  const rowWhere = (test: (first: number, next: number, parts: Parts) => boolean) =>
    all.findIndex(
      (parts) =>
        parts?.year?.length === 4 &&
        parts.mark &&
        test(Number(parts.first), Number(parts.next), parts),
    );
  const [dayFirst, monthFirst] = [
    rowWhere((first) => first > 12),
    rowWhere((_, next) => next > 12),
  ];
  if (dayFirst >= 0 && monthFirst >= 0) {
    const fault = `has the month first, and "${column.cells[dayFirst]}" has the day first.`;
    throw cellError(column, monthFirst, `${fault} ${ADVICE}`);
  }
  if (dayFirst >= 0 || monthFirst >= 0) return dayFirst >= 0;
  // Wherever dates are written with dots, the day comes first.
  const doubtful = rowWhere((first, next, { mark }) => first !== next && mark !== '.');
  if (doubtful < 0) return true;
  throw cellError(
    column,
    doubtful,
    `may have the day or the month first, and no other row tells. ${ADVICE}`,
  );
}

/** NaN for a day or an hour that does not exist. */
function instantOf(parts: Parts, isDayFirst: boolean, refuse: (fault: string) => Error): number {
  const {
    year = '',
    name,
    first,
    next,
    hour = '0',
    minute = '0',
    second = '0',
    half,
    zone,
  } = parts;
  if (year.length < 4) throw refuse('has no year of four digits');
  const offset = offsetOf(zone?.toUpperCase() ?? 'Z');
  if (offset === undefined) throw refuse(`has the zone ${zone}, which has no single offset`);
  const named = name && MONTHS.indexOf(name.toLowerCase()) + 1;
  const month = Number(named ?? parts.month ?? (isDayFirst ? next : first));
  const day = Number(parts.day ?? (isDayFirst ? first : next));
  const date = new Date(Date.UTC(Number(year), month - 1, day));
  const seconds = Number(second.replace(',', '.'));
  const exists = date.getUTCMonth() === month - 1 && Number(hour) <= (half ? 12 : 23);
  if (!exists || Number(minute) > 59 || seconds >= 61) return NaN;
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
  return (
    date.getTime() + Math.round((((hours - offset) * 60 + Number(minute)) * 60 + seconds) * 1000)
  );
}

function offsetOf(zone: string): number | undefined {
  const [, sign, hours, minutes = '0'] = /([-+])(\d\d?):?(\d\d)?$/.exec(zone) ?? [];
  if (!sign) return ZONES.get(zone);
  return (sign === '-' ? -1 : 1) * (Number(hours) + Number(minutes) / 60);
}

/** Seconds or milliseconds since 1970. From 1973 to 2286, their sizes tell them apart. */
function epochOf(cell: Cell): number {
  const value = numberIn(cell) ?? NaN;
  if (value >= 1e8 && value < 1e10) return Math.round(value * 1000);
  return value >= 1e11 && value < 1e13 ? value : NaN;
}
