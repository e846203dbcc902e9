import { isIPv4 } from 'node:net';
import { parseCondition } from './expression';
import { integer, type Reader } from './reader';
import { reject, rowOf, unknown, valuesOf, type Job, type Row, type Table } from './table';
import { compareText, compareValues, isNumeric } from './text';

// The commands that keep, order or multiply rows.

/** searchbnf.conf, [where-command]: a condition that is null fails. */
export function where(args: Reader, { fields, rows }: Table, { now }: Job): Table {
  const condition = parseCondition(args);
  if (args.rest) reject(`the expression is malformed at "${args.rest}"`);
  return { fields, rows: rows.filter((row) => condition.evaluate({ row, now }) === true) };
}

const addressOf = (text: string) => text.split('.').reduce((sum, part) => sum * 256 + +part, 0);

const COLLATIONS = {
  auto: (a, b) => (isIPv4(a) && isIPv4(b) ? addressOf(a) - addressOf(b) : compareValues(a, b)),
  str: compareText,
  num: (a, b) => (isNumeric(a) && isNumeric(b) ? a - b : unknown('num() of text')),
};

/** searchbnf.conf, [sort-command]: 10,000 rows unless told, and a null is last either way. */
export function sort(args: Reader, { fields, rows }: Table): Table {
  const count = args.take(/(\d+)\s/y)?.[1] ?? args.options('limit').limit;
  const keys: ((a: Row, b: Row) => number)[] = [];
  let standing = '+';
  let reversed = 1;
  while (args.rest) {
    if (keys.length > 0 && args.take(/(d|desc)\s*$/iy)) {
      reversed = -1;
      break;
    }
    // A sign with a space after it also holds for the fields that follow.
    const [, sign = standing, space] = args.take(/([-+])(\s)?/y) ?? [];
    if (space) standing = sign;
    const collation = args.take(/(auto|str|num)\(/y)?.[1];
    const field = args.word();
    if (collation) args.expect(/\)/y, ')');
    args.take(/,/y);
    keys.push((left, right) => {
      const [[a], [b]] = [valuesOf(left[field]), valuesOf(right[field])];
      if (a === undefined || b === undefined)
        return Number(a === undefined) - Number(b === undefined);
      return COLLATIONS[collation ?? 'auto'](a, b) * (sign === '-' ? -1 : 1);
    });
  }
  if (keys.length === 0) reject('sort has no field');
  const sorted = rows.toSorted(
    (a, b) => reversed * keys.reduce((order, key) => order || key(a, b), 0),
  );
  return { fields, rows: sorted.slice(0, integer(count, 10_000) || Infinity) };
}

export function head(args: Reader, { fields, rows }: Table): Table {
  const count = integer(args.take(/\d+/y)?.[0] ?? args.options('limit').limit, 10);
  args.end();
  return { fields, rows: count > 0 ? rows.slice(0, count) : unknown('head 0') };
}

/** searchbnf.conf, [tail-command]: the last row comes first. */
export function tail(args: Reader, { fields, rows }: Table): Table {
  return head(args, { fields, rows: rows.toReversed() });
}

export function reverse(args: Reader, { fields, rows }: Table): Table {
  args.end();
  return { fields, rows: rows.toReversed() };
}

/** searchbnf.conf, [dedup-command]: a row with a null key is dropped. */
export function dedup(args: Reader, { fields, rows }: Table): Table {
  const most = integer(args.take(/(\d+)\s/y)?.[1], 1);
  const by = args.words();
  args.end();
  if (by.includes('sortby')) unknown('sortby');
  const seen = new Map<string, number>();
  const isEarly = (row: Row) => {
    const key = JSON.stringify(by.map((field) => row[field]));
    return seen.set(key, (seen.get(key) ?? 0) + 1).get(key) <= most;
  };
  return { fields, rows: rows.filter((row) => by.every((field) => field in row) && isEarly(row)) };
}

export function mvexpand(args: Reader, { fields, rows }: Table): Table {
  const field = args.word();
  args.end();
  const expand = (row: Row) => valuesOf(row[field]).map((value) => rowOf(row, { [field]: value }));
  return { fields, rows: rows.flatMap((row) => (field in row ? expand(row) : row)) };
}

export function makeresults(args: Reader, { now }: Job): Table {
  const length = integer(args.options('count').count, 1);
  args.end();
  const _time = String(Math.floor(now));
  return { fields: ['_time'], rows: Array.from({ length }, () => rowOf({ _time })) };
}
