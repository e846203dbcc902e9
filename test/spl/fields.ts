import { parseExpression } from './expression';
import { pcre } from './pcre';
import type { Reader } from './reader';
import { cellOf, isInternal, reject, rowOf, union, unknown, valuesOf } from './table';
import type { Job, Row, Table } from './table';
import { compareText, wildcard } from './text';
import { toCell } from './value';

// The commands that change the fields of each row.

/** The fields that names and patterns stand for. Only `_*` finds internal ones. */
export function matching(patterns: string[], fields: string[]): string[] {
  const matches = (pattern: string) =>
    fields
      .filter((field) => wildcard(pattern).test(field))
      .filter((field) => isInternal(pattern) || !isInternal(field))
      .sort(compareText);
  return union(
    ...patterns.map((pattern) => (pattern.includes('*') ? matches(pattern) : [pattern])),
  );
}

const select = (fields: string[], rows: Row[]): Table => ({
  fields,
  rows: rows.map((row) => rowOf(Object.fromEntries(fields.map((field) => [field, row[field]])))),
});

const change = (table: Table, added: string[], work: (row: Row) => Partial<Row>): Table => ({
  fields: union(table.fields, added),
  rows: table.rows.map((row) => rowOf(row, work(row))),
});

function fieldList(args: Reader): string[] {
  const names = args.words();
  args.end();
  return names;
}

export const table = (args: Reader, { fields, rows }: Table) =>
  select(matching(fieldList(args), fields), rows);

/** Search Reference, fields: the internal fields stay unless they are removed by name. */
export function fields(args: Reader, { fields, rows }: Table): Table {
  const removes = args.take(/[-+]\s/y)?.[0].startsWith('-');
  const named = matching(fieldList(args), fields);
  const rest = fields.filter((field) => !named.includes(field));
  return select(removes ? rest : [...named, ...rest.filter(isInternal)], rows);
}

/** Search Reference, rename, "Renaming a field that does not exist": it erases the target. */
export function rename(args: Reader, input: Table): Table {
  let { fields, rows } = input;
  do {
    const pattern = args.word();
    args.expect(/AS\s/iy, 'AS');
    const target = args.word().split('*');
    if (pattern.split('*').length !== target.length) reject('rename with unmatched wildcards');
    for (const from of matching([pattern], fields)) {
      const parts = wildcard(pattern).exec(from);
      const to = target.reduce((name, piece, i) => name + parts[i] + piece);
      if (to === from) continue;
      fields = fields.filter((field) => field !== to).map((field) => (field === from ? to : field));
      rows = rows.map((row) => rowOf(row, { [from]: undefined, [to]: row[from] }));
    }
    args.take(/,/y);
  } while (args.rest);
  return { fields, rows };
}

/** searchbnf.conf, [eval-command]: from left to right, and a failure erases the field. */
export function evaluate(args: Reader, input: Table, { now }: Job): Table {
  let result = input;
  do {
    const field =
      args.quoted() ?? args.expect(/'[^']*'|[^\s=,]+/y, 'a field')[0].replace(/^'|'$/g, '');
    if (/\{.*\}/.test(field)) unknown('field names that eval makes from values');
    args.expect(/=/y, '=');
    const expression = parseExpression(args);
    if (expression.kind === 'boolean') reject('a field cannot be assigned a Boolean');
    result = change(result, [field], (row) => ({
      [field]: toCell(expression.evaluate({ row, now })),
    }));
  } while (args.take(/,/y));
  return args.rest ? reject(`the expression is malformed at "${args.rest}"`) : result;
}

/** searchbnf.conf, [fillnull-command]: without a list, the fields that some row has. */
export function fillnull(args: Reader, input: Table): Table {
  const { value = '0' } = args.options('value');
  const named = fieldList(args);
  if (named.some((field) => field.includes('*'))) unknown('wildcards in fillnull');
  const exists = (field) => !isInternal(field) && input.rows.some((row) => field in row);
  const filled = named.length > 0 ? named : input.fields.filter(exists);
  return change(input, filled, (row) =>
    Object.fromEntries(filled.map((field) => [field, row[field] ?? value])),
  );
}

export function rex(args: Reader, input: Table): Table {
  const { field = '_raw' } = args.options('field');
  const { regex, names } = pcre(args.quoted() ?? unknown('rex without quotes'));
  args.end();
  if (names.length === 0) reject('rex has no named group');
  return change(input, names, (row) => {
    const matches = valuesOf(row[field]).map((text) => text.matchAll(regex).next().value?.groups);
    const cells = names.map((name) => [
      name,
      cellOf(matches.flatMap((match) => match?.[name] ?? [])),
    ]);
    return rowOf(Object.fromEntries(cells));
  });
}

/** searchbnf.conf, [addinfo-command]. Assumed: three decimals, and `+Infinity` for no end. */
export function addinfo(args: Reader, input: Table, { range, now }: Job): Table {
  args.end();
  const info = {
    info_min_time: range.earliest.toFixed(3),
    info_max_time: range.latest < Infinity ? range.latest.toFixed(3) : '+Infinity',
    info_search_time: now.toFixed(3),
    info_sid: '1',
  };
  return change(input, Object.keys(info), () => info);
}
