import type { CommandOf, Expression, Field } from '../esql/ast';
import { isTimeSeriesFunction } from '../esql/functions';
import { AGGREGATES } from './aggregates';
import { refuse } from './errors';
import { calleeOf, compile, compileCondition, fieldName, sourceOf } from './expression';
import { groupRows, type Group } from './groups';
import type { Scope } from './scope';
import { stored, Table } from './table';
import { SeriesLevel } from './time-series';
import { columnOf, listOf, valueOf, type Column, type Value } from './values';

type Stats = CommandOf<'stats' | 'inline-stats'>;
type NamedColumn = readonly [name: string, column: Column];

/** The aggregates, then the keys. */
export function stats(command: Stats, scope: Scope): Table {
  const { groups, aggregates, groupKeys } = aggregate(command, scope);
  return Table.of(groups.length, [...aggregates, ...groupKeys]);
}

/** Gives each row the aggregates of its group, or of each of its groups. */
export function inlineStats(command: Stats, scope: Scope): Table {
  const { groups, aggregates, keys } = aggregate(command, scope);
  const joined = aggregates.map(([name, { type, at }]): NamedColumn => {
    const values = new Array<Value>(scope.table.size).fill(null);
    groups.forEach(({ rows }, group) => {
      const value = at(group);
      for (const row of rows) {
        const others = values[row] as Value;
        values[row] = others === null ? value : valueOf([...listOf(others), ...listOf(value)]);
      }
    });
    return [name, columnOf(type, values)];
  });
  return scope.table.with([...joined, ...keys]);
}

function aggregate(command: Stats, before: Scope) {
  const { size, source } = before.table;
  const keys: NamedColumn[] = [];
  // A key may use the keys before it, and an aggregate may use them all.
  let scope = before;
  for (const field of command.by) {
    keys.push([fieldName(field, scope), stored(compile(field.expression, scope), size)]);
    scope = { ...scope, table: before.table.with(keys) };
  }
  const keyColumns = keys.map(([, column]) => column);
  const groups = groupRows(scope.table.rows, keyColumns);
  const groupKeys = keys.map(([name, { type }], i): NamedColumn => {
    return [name, { type, at: (group) => groups[group]!.keys[i] as Value }];
  });
  const isOfSeries = command.kind === 'stats' && source?.isTimeSeries;
  const series = isOfSeries ? new SeriesLevel(scope, source, groups, keyColumns) : undefined;

  const table = Table.of(groups.length, groupKeys);
  const textOf = (node: Expression) => sourceOf(node, scope).replace(/\s/g, '').toUpperCase();
  const aggregates = command.aggregates.map((field): NamedColumn => {
    const substitute = (node: Expression) => {
      if (node.kind !== 'call') return undefined;
      const key = command.by.findIndex(({ expression }) => textOf(expression) === textOf(node));
      return groupKeys[key]?.[1] ?? reduceGroups(node, field, groups, scope, series);
    };
    return [fieldName(field, scope), compile(field.expression, { ...scope, table, substitute })];
  });
  return { groups, aggregates, keys, groupKeys };
}

/** The value of a call for each group; undefined unless it is an aggregate. */
function reduceGroups(
  node: Expression,
  { filter }: Field,
  groups: readonly Group[],
  scope: Scope,
  series: SeriesLevel | undefined,
): Column | undefined {
  const { name, args } = calleeOf(node, scope);
  if (series && isTimeSeriesFunction(name)) refuse(`${name} without an aggregate around it`);
  const definition = AGGREGATES.get(name);
  if (!definition) return undefined;
  const nodes = name === 'COUNT' ? args.filter(({ kind }) => kind !== 'star') : args;
  const isKept = filter && compileCondition(filter, scope);
  const columns = series
    ? series.argumentsOf(nodes, isKept ?? (() => true))
    : nodes.map((arg) => compile(arg, scope));
  const { type, reduce } = definition(columns, scope, name);
  const rowsOfGroups =
    series?.rowsOfGroups ?? groups.map(({ rows }) => (isKept ? rows.filter(isKept) : rows));
  return columnOf(type, rowsOfGroups.map(reduce));
}
