import { SourceError } from '../../import/read/limits';
import type { Cell } from '../../query/rows';

/** A file's rows, before any cell is read as a number or a time. */
export interface Table {
  readonly names: readonly string[];
  readonly rows: readonly (readonly Cell[])[];
  /** Only for CSV, in which every cell is text: what parts the cells, and each row's line. */
  readonly csv?: { readonly delimiter: string; readonly lines: readonly number[] };
}

export interface Column {
  readonly name: string;
  readonly cells: readonly Cell[];
  readonly csv?: Table['csv'];
}

export function cellError({ name, cells, csv }: Column, row: number, fault: string): SourceError {
  const place = csv ? `the column "${name}"` : `the column "${name}" of row ${row + 1}`;
  return new SourceError(`"${cells[row]}" in ${place} ${fault}`, csv?.lines[row]);
}
