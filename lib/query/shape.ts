import type { ColumnType } from './columns';

/** What the text of a query tells about one column of its result. */
export interface ResultColumn {
  readonly name: string;
  readonly type?: ColumnType;
  /** Rows are grouped by keys, and no two share them all. A measure is a number for each group. */
  readonly role?: 'key' | 'measure';
  /** The function that made it, such as `COUNT`. */
  readonly aggregate?: string;
  /** Seconds in a time bucket. */
  readonly interval?: number;
}

/** What is known about a result without running its query. With no roles, each row is an event. */
export interface ResultShape<Column extends ResultColumn = ResultColumn> {
  readonly columns: readonly Column[];
  readonly sort?: readonly { readonly column: string; readonly descending: boolean }[];
  readonly limit?: number;
  /** A key whose values become columns, as after SPL's `timechart ... by`. */
  readonly spread?: string;
  /** Whether there is certainly no other column, but for those that `spread` makes. */
  readonly isComplete?: boolean;
}

export function renamed(shape: ResultShape, names: ReadonlyMap<string, string>): ResultShape {
  const nameOf = (name: string) => names.get(name) ?? name;
  return {
    ...shape,
    columns: shape.columns.map((column) => ({ ...column, name: nameOf(column.name) })),
    sort: shape.sort?.map((key) => ({ ...key, column: nameOf(key.column) })),
  };
}
