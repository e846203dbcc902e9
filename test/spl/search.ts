import { eventRow } from './events';
import { Reader } from './reader';
import { reject, union, unknown, valuesOf } from './table';
import type { Job, Row, Table, TimeRange } from './table';
import { compareValues, literally, ORDERINGS, subnet, wildcard } from './text';
import { isWithin, timeBound } from './time';

/** A logical expression of `search`, with the bounds that its time modifiers set. */
export interface Filter extends Partial<TimeRange> {
  test(row: Row): boolean;
}

interface Options {
  readonly now: number;
  /** Search Reference, mstats, "WHERE clause". */
  readonly respectsCase?: boolean;
  /** Where the expression ends, if not with the text. */
  readonly until?: RegExp;
}

/** Search Reference, search, "Boolean expressions": NOT binds tightest, then OR, then AND. */
export function parseFilter(reader: Reader, options: Options): Filter {
  const atEnd = () => !reader.rest || reader.peek(/\)/y) || reader.peek(options.until ?? /$/y);

  function all(): Filter {
    const parts: Filter[] = [];
    while (!atEnd()) {
      if (parts.length > 0) reader.take(/AND(?=[\s(])/y);
      parts.push(any());
    }
    const bound = (name, pick) => {
      const given = parts.flatMap((part) => part[name] ?? []);
      return given.length > 0 ? pick(...given) : undefined;
    };
    return {
      test: (row) => parts.every((part) => part.test(row)),
      earliest: bound('earliest', Math.max),
      latest: bound('latest', Math.min),
    };
  }

  function any(): Filter {
    const parts = [one()];
    while (reader.take(/OR(?=[\s(])/y)) parts.push(one());
    if (parts.length === 1) return parts[0];
    if (parts.some(isTimed)) unknown('time modifiers under OR');
    return { test: (row) => parts.some((part) => part.test(row)) };
  }

  function one(): Filter {
    if (reader.take(/NOT(?=[\s(])/y)) {
      const negated = one();
      if (isTimed(negated)) unknown('time modifiers under NOT');
      return { test: (row) => !negated.test(row) };
    }
    if (reader.take(/\(/y)) {
      const inner = all();
      reader.expect(/\)/y, ')');
      return inner;
    }
    const left = literal();
    if (reader.take(/IN\s*\(/y)) {
      const tests = [];
      do tests.push(equals(literal()));
      while (reader.take(/,/y));
      reader.expect(/\)/y, ')');
      return anyValue(left.text, (value) => tests.some((test) => test(value)));
    }
    const operator = reader.take(/!=|<=|>=|[=<>]/y)?.[0];
    if (!operator) return term(left);
    if (reader.peek(/=/y)) unknown('== in search');
    const right = literal();
    if (left.text === 'earliest' || left.text === 'latest') {
      if (operator !== '=') reject(`${left.text}${operator}`);
      return { test: () => true, [left.text]: timeBound(right.text, options.now) };
    }
    if (operator in ORDERINGS) {
      return anyValue(left.text, (value) => ORDERINGS[operator](compareValues(value, right.text)));
    }
    const test = equals(right);
    // Search Manual, "Difference between != and NOT": `!=` needs the field to be there.
    return anyValue(left.text, operator === '=' ? test : (value) => !test(value));
  }

  function literal() {
    const exact = reader.take(/CASE\(([^\s()"]+)\)/y);
    if (exact) return { text: exact[1], respectsCase: true };
    if (reader.peek(/(CASE|TERM)\(/y)) unknown(`the directive in ${reader.rest}`);
    if (reader.peek(/(AND|OR|NOT|IN)(?![^\s()])/y)) reject(`an operator at "${reader.rest}"`);
    const text = reader.quoted() ?? reader.expect(/(?:[^\s(),"=<>!]|!(?!=))+/y, 'a term')[0];
    return { text, respectsCase: options.respectsCase };
  }

  return all();
}

const isTimed = ({ earliest, latest }: Filter) => earliest !== undefined || latest !== undefined;

const anyValue = (field: string, test: (value: string) => boolean): Filter => ({
  test: (row) => valuesOf(row[field]).some(test),
});

/** Search Reference, search, "Comparison expression options": `=` compares text, so 1 is not 1.0. */
function equals({ text, respectsCase }): (value: string) => boolean {
  const pattern = wildcard(text, respectsCase ? '' : 'i');
  return subnet(text) ?? ((value) => pattern.test(value));
}

/** Search Reference, search: a term is sought in `_raw`. Assumed: all but letters and digits break it. */
function term({ text, respectsCase }): Filter {
  const body = text.split('*').map(literally).join('\\S*');
  const word = '[\\p{L}\\p{N}]';
  const before = /^[\p{L}\p{N}]/u.test(text) ? `(?<!${word})` : '';
  const after = /[\p{L}\p{N}]$/u.test(text) ? `(?!${word})` : '';
  const pattern = new RegExp(before + body + after, respectsCase ? 'u' : 'iu');
  return anyValue('_raw', (raw) => pattern.test(raw));
}

export function wholeFilter(text: string, now: number): Filter {
  const reader = new Reader(text);
  const filter = parseFilter(reader, { now });
  return reader.rest ? reject('unbalanced parentheses') : filter;
}

/** Search Manual, "Specify time modifiers in your search": they replace the time picker's range. */
export function applyTimeModifiers({ earliest, latest }: Filter, job: Job): void {
  if (earliest === undefined && latest !== undefined) unknown('latest without earliest');
  if (earliest === undefined) return;
  job.range = { earliest, latest: latest ?? job.now };
  if (job.range.earliest > job.range.latest) reject('earliest is after latest');
}

/** The first command of a search, which yields the newest event first. */
export function retrieve(args: Reader, job: Job): Table {
  const filter = wholeFilter(args.text, job.now);
  applyTimeModifiers(filter, job);
  const rows = job.events
    .filter(({ time }) => isWithin(time, job.range))
    .sort((a, b) => b.time - a.time)
    .map(eventRow)
    .filter(filter.test);
  return { fields: union(...rows.map((row) => Object.keys(row))), rows };
}

export function search(args: Reader, { fields, rows }: Table, job: Job): Table {
  const filter = wholeFilter(args.text, job.now);
  if (isTimed(filter)) unknown('time modifiers after the first command');
  return { fields, rows: rows.filter(filter.test) };
}
