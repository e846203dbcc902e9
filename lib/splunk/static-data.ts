import type { JsonObject } from '../model/json';
import type { StaticSource } from '../model/query';
import { scale } from '../model/units';
import { withoutTokens } from '../query/spl/quote';
import { NULL_GROUP } from '../query/spl/scope';
import { visibleName, type Field, type Reshape } from './reshape';

type Cell = StaticSource['rows'][number][number];
type Table = { readonly names: readonly string[]; readonly rows: readonly (readonly Cell[])[] };

/** Literal rows as the `data` of a `ds.test`, in the shape that the same SPL would give them. */
export function staticData(source: StaticSource, shape?: Reshape): JsonObject {
  const { names, rows } = shape ? reshapeRows(source, shape) : { ...source, names: source.columns };
  // Splunk's results are always text, and Studio expands tokens even here.
  const textOf = (cell: Cell = null) => (cell === null ? null : withoutTokens(String(cell)));
  const constants = shape?.constants ?? [];
  return {
    fields: [...names, ...constants.map(({ name }) => name)].map((name) => ({
      name: withoutTokens(name),
    })),
    columns: [
      ...names.map((_, i) => rows.map((row) => textOf(row[i]))),
      ...constants.map(({ value }) => rows.map(() => textOf(value))),
    ],
  };
}

function reshapeRows(source: StaticSource, { fields, series, byTime }: Reshape): Table {
  const cellOf = (row: readonly Cell[], { column, factor }: Omit<Field, 'name'>): Cell => {
    const cell = row[source.columns.indexOf(column)] ?? null;
    return factor && typeof cell === 'number' ? scale(cell, factor) : cell;
  };
  const [x, ...ys] = fields as [Field, ...Field[]];
  const timeOf = (row: readonly Cell[]) => new Date(String(cellOf(row, x))).getTime();
  const rows = byTime ? source.rows.toSorted((a, b) => timeOf(a) - timeOf(b)) : source.rows;
  if (series === undefined) {
    const names = fields.map(({ name }) => name);
    return { names, rows: rows.map((row) => fields.map((field) => cellOf(row, field))) };
  }

  const pivoted = new Map<Cell, Map<string, Cell>>();
  const names = new Set<string>();
  for (const row of rows) {
    const cells = pivoted.get(cellOf(row, x)) ?? new Map<string, Cell>();
    pivoted.set(cellOf(row, x), cells);
    for (const y of ys) {
      const value = visibleName(String(cellOf(row, { column: series }) ?? NULL_GROUP));
      const name = ys.length > 1 ? `${y.name}: ${value}` : value;
      names.add(name);
      cells.set(name, cellOf(row, y));
    }
  }
  return {
    names: [x.name, ...names],
    rows: [...pivoted].map(([key, cells]) => [key, ...[...names].map((n) => cells.get(n) ?? null)]),
  };
}
