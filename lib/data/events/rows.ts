import type { ColumnType } from '../../query/columns';
import type { EsqlResult } from '../../query/evaluate';
import { asCell, type Rows } from '../../query/rows';

const COLUMN_TYPES: Partial<Record<string, ColumnType>> = {
  ...{ integer: 'number', long: 'number', double: 'number' },
  ...{ date: 'date', boolean: 'boolean' },
};

/** A result as charts and tables take it. */
export function rowsOf({ columns, rows }: EsqlResult): Rows {
  return {
    columns: columns.map(({ name, type }) => ({ name, type: COLUMN_TYPES[type] ?? 'string' })),
    rows: rows.map((row) => row.map(asCell)),
  };
}
