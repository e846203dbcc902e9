import type { Command, CommandOf, Expression, Name, SortKey, Wildcard } from '../esql/ast';
import { keptBy } from '../esql/infer';
import { matchesPieces } from '../wildcard';
import { dissector, type Extractor } from './dissect';
import { refuse, reject } from './errors';
import { compile, compileCondition, fieldName, nameOf } from './expression';
import { grok } from './grok';
import { groupRows } from './groups';
import type { Scope } from './scope';
import { checked, constantOf } from './signature';
import { inlineStats, stats } from './stats';
import { stored, type Table } from './table';
import { columnOf, least, listOf, orderOf, reversed, valueOf } from './values';
import type { Column, Value } from './values';

/** What a command makes of the scope's table. */
export function applyCommand(command: Command, scope: Scope): Table {
  const { table } = scope;
  switch (command.kind) {
    case 'row':
    case 'eval':
      return command.fields.reduce((table, field) => {
        const column = compile(field.expression, { ...scope, table });
        if (column.type === 'duration') reject('A duration is no column.', 'Add it to a date.');
        return table.with([[fieldName(field, scope), stored(column, table.size)]]);
      }, table);
    case 'where':
      return table.filter(compileCondition(command.condition, scope));
    case 'stats':
      return stats(command, scope);
    case 'inline-stats':
      return inlineStats(command, scope);
    case 'sort':
      return sort(command.keys, scope);
    case 'limit':
      return limit(command, scope);
    case 'keep':
      return table.select(namesFor(command.columns, scope));
    case 'drop':
      return table.without(namesFor(command.columns, scope));
    case 'rename':
      return command.pairs.reduce((table, { from, to }) => {
        const column = compile(asColumn(from, scope), { ...scope, table });
        return table.replace(nameOf(from, scope), nameOf(to, scope), column);
      }, table);
    case 'other':
      if (command.name === 'MV_EXPAND')
        return expand(nameOf(command.args[0] as Name, scope), table);
      if (command.name === 'DISSECT' || command.name === 'GROK') return extract(command, scope);
  }
  return refuse(`The command ${command.name}`);
}

/** Of several values, the one that would come first counts. Rows that tie keep their order. */
function sort(keys: readonly SortKey[], scope: Scope): Table {
  const { rows } = scope.table;
  const comparers = keys.map(({ expression, descending, nullsFirst }) => {
    const { type, at } = compile(expression, scope);
    const order = descending ? reversed(orderOf(type)) : orderOf(type);
    const values = rows.map((row) => least(listOf(at(row)), order));
    return (a: number, b: number) => {
      const [left = null, right = null] = [values[a], values[b]];
      if (left !== null && right !== null) return order(left, right);
      return (Number(left === null) - Number(right === null)) * (nullsFirst ? -1 : 1);
    };
  });
  const compare = comparers.reduce((first, next) => (a, b) => first(a, b) || next(a, b));
  return scope.table.pick(rows.sort(compare));
}

function limit({ count, by }: CommandOf<'limit'>, scope: Scope): Table {
  const [size] = checked('whole', [compile(count, scope)], 'LIMIT');
  const most = Math.max(Number(constantOf(size!, 'limit')), 0);
  // Here several values make one key.
  const keys = by.map((node): Column => {
    const { at } = compile(node, scope);
    return { type: 'keyword', at: (row) => JSON.stringify(at(row)) };
  });
  const kept = groupRows(scope.table.rows, keys).flatMap(({ rows }) => rows.slice(0, most));
  return scope.table.pick(kept.sort((a, b) => a - b));
}

function namesFor(patterns: readonly (Name | Wildcard)[], scope: Scope): string[] {
  const resolved = patterns.map((one) => (one.kind === 'wildcard' ? one : asColumn(one, scope)));
  // A name that is no column is an error, which this points at.
  for (const pattern of resolved) if (pattern.kind === 'column') compile(pattern, scope);
  return keptBy(resolved, ({ pieces }) =>
    scope.table.names.filter((name) => matchesPieces(pieces, name)),
  );
}

function asColumn(node: Name, scope: Scope): Name {
  return { kind: 'column', name: nameOf(node, scope), offset: node.offset, end: node.end };
}

function expand(name: string, table: Table): Table {
  const { type, at } = table.column(name);
  const rows: number[] = [];
  const values: Value[] = [];
  for (const row of table.rows) {
    for (const value of at(row) === null ? [null] : listOf(at(row))) {
      rows.push(row);
      values.push(value);
    }
  }
  return table.pick(rows).replace(name, name, columnOf(type, values));
}

function extract({ name, args: [input, ...rest], adds = [] }: CommandOf<'other'>, scope: Scope) {
  const textOf = (node: Expression) => String(constantOf(compile(node, scope), 'pattern'));
  const texts = rest.map(textOf);
  const extractor: Extractor = name === 'GROK' ? grok(texts) : dissector(texts[0]!, texts[1] ?? '');
  const [{ at }] = checked('string', [compile(input!, scope)], name) as [Column];
  const results = scope.table.rows.map((row) =>
    listOf(at(row)).map((text) => extractor(`${text}`)),
  );
  return scope.table.with(
    adds.map(({ name, type = 'string' }) => {
      const at = (row: number) => valueOf(results[row]!.flatMap((found) => found?.get(name) ?? []));
      return [name, { type: type === 'string' ? 'keyword' : type, at }];
    }),
  );
}
