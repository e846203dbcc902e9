import { matching } from './fields';
import { integer, quote, splitSubsearches, type Reader } from './reader';
import { isInternal, reject, rowOf, union, unknown, valuesOf } from './table';
import type { Job, Row, Table } from './table';

/** Search Manual, "About subsearches", and Search Reference, append, `maxout`. */
const MOST_TERMS = 10_000;
const MOST_APPENDED = 50_000;

function bracketed(args: Reader): string {
  const [before, inner, after, ...more] = splitSubsearches(args.rest);
  if (inner === undefined) reject('a subsearch is missing');
  return before.trim() || after.trim() || more.length > 0 ? unknown(args.text) : inner;
}

const stack = (top: Table, { fields, rows }: Table, most = Infinity): Table => ({
  fields: union(top.fields, fields),
  rows: [...top.rows, ...rows.slice(0, most)],
});

export const append = (args: Reader, input: Table, job: Job) =>
  stack(input, job.subsearch(bracketed(args)), MOST_APPENDED);

export const appendpipe = (args: Reader, input: Table, job: Job) =>
  stack(input, job.pipe(bracketed(args), input));

/** Search Reference, foreach: the commands run once for each field, with its name filled in. */
export function foreach(args: Reader, input: Table, job: Job): Table {
  const patterns = [];
  while (!args.peek(/\[/y)) {
    patterns.push(args.word());
    args.take(/,/y);
  }
  const template = bracketed(args);
  if (/<<(?!FIELD>>)/.test(template)) unknown('any template but <<FIELD>>');
  return matching(patterns, input.fields).reduce(
    (table, field) => job.pipe(template.split('<<FIELD>>').join(field), table),
    input,
  );
}

const asSearch = (search: string): Table => ({ fields: ['search'], rows: [rowOf({ search })] });

/** searchbnf.conf, [return-command]. */
export function returnValues(args: Reader, { rows }: Table): Table {
  const count = integer(args.take(/(\d+)\s/y)?.[1], 1);
  const writers: ((row: Row) => string[])[] = [];
  while (args.rest) {
    const [, dollar, alias, field] = args.expect(/(\$)?(?:([\w.]+)=)?([\w.]+),?/y, 'a field');
    const write = (value: string) => (dollar ? value : `${alias ?? field}=${quote(value)}`);
    writers.push((row) => valuesOf(row[field]).map(write));
  }
  const terms = rows.slice(0, count).map((row) => writers.flatMap((write) => write(row)).join(' '));
  return asSearch(terms.length > 1 ? `(${terms.join(') OR (')})` : (terms[0] ?? ''));
}

/** searchbnf.conf, [format-command]: any of the rows, each with all its fields. */
function formatted({ fields, rows }: Table): string {
  if (fields.includes('search')) return String(rows[0]?.search ?? '');
  // Search Manual, "Change the format of subsearch results": `query` gives its value without its name.
  if (fields.includes('query')) return `( ( ${quote(String(rows[0]?.query))} ) )`;
  const alternatives = rows.slice(0, MOST_TERMS).flatMap((row) => {
    const terms = fields
      .filter((field) => !isInternal(field) && field in row)
      .map((field) => valuesOf(row[field]).map((value) => `${quote(field)}=${quote(value)}`));
    return terms.length > 0
      ? `( ${terms.map((any) => `( ${any.join(' OR ')} )`).join(' AND ')} )`
      : [];
  });
  return alternatives.length > 0 ? `( ${alternatives.join(' OR ')} )` : 'NOT ()';
}

/** A subsearch runs first, and its result becomes text in the command around it. */
export const expandSubsearches = (text: string, job: Job) =>
  splitSubsearches(text)
    .map((part, i) => (i % 2 === 1 ? formatted(job.subsearch(part)) : part))
    .join('');
