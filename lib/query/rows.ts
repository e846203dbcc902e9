import { isArray, isObject, type Json } from '../model/json';
import { scale } from '../model/units';
import type { ColumnType } from './columns';

/** A date is ISO 8601 text. */
export type Cell = string | number | boolean | null;

/** A query's result: made up, the user's own, or read from a server. */
export interface Rows {
  readonly columns: readonly { readonly name: string; readonly type: ColumnType }[];
  readonly rows: readonly (readonly Cell[])[];
}

const ISO_TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:?\d\d)?$/;
const NUMERAL = /^-?(0|[1-9]\d*)?(\.\d+)?(e[+-]?\d+)?$/i;

/** Untyped rows, with each column's type told from its cells. Splunk sends numbers as text. */
export function typedRows(names: readonly string[], rows: Rows['rows']): Rows {
  const columns = names.map((name, i) => ({ name, type: typeOf(rows.map((row) => row[i])) }));
  return { columns, rows: rows.map((row) => names.map((_, i) => row[i] ?? null)) };
}

function typeOf(cells: readonly (Cell | undefined)[]): ColumnType {
  const given = cells.filter((cell) => cell !== null && cell !== undefined && cell !== '');
  if (given.length === 0) return 'string';
  if (given.every((cell) => typeof cell === 'boolean')) return 'boolean';
  if (given.every((cell) => numberIn(cell) !== null)) return 'number';
  return given.every((cell) => ISO_TIME.test(String(cell))) ? 'date' : 'string';
}

/** Null where there is no number, which must not be drawn as zero. */
export function numberIn(cell: Cell | undefined): number | null {
  const isNumeral = typeof cell === 'string' && cell !== '' && NUMERAL.test(cell);
  const value = isNumeral ? Number(cell) : cell;
  return typeof value === 'number' && Number.isFinite(value) ? value : null;
}

/** One column, top to bottom; all null if there is no such column. */
export function cellsOf({ columns, rows }: Rows, name: string | undefined): Cell[] {
  const index = columns.findIndex((column) => column.name === name);
  return rows.map((row) => row[index] ?? null);
}

export function typeIn({ columns }: Rows, name: string | undefined): ColumnType | undefined {
  return columns.find((column) => column.name === name)?.type;
}

/** The rows with some columns multiplied, each by its own factor. */
export function multiplied<
  Table extends { columns: readonly { name: string }[]; rows: readonly (readonly Json[])[] },
>(table: Table, factors: ReadonlyMap<string, number> = new Map()): Table {
  const byIndex = table.columns.map(({ name }) => factors.get(name));
  const product = (cell: Json, i: number) => {
    const [value, factor] = [numberIn(asCell(cell)), byIndex[i]];
    return factor && value !== null ? scale(value, factor) : cell;
  };
  return factors.size > 0 ? { ...table, rows: table.rows.map((row) => row.map(product)) } : table;
}

/** A list or an object is shown as its text. */
export function asCell(value: Json | undefined): Cell {
  if (isArray(value)) return value.map(asCell).join(', ');
  return isObject(value) ? JSON.stringify(value) : (value ?? null);
}
