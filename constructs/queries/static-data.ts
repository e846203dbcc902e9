import { isDate } from 'node:util/types';
import type { StaticSource } from '../../lib/model/query';
import { copyOf } from '../any-value';
import { listArgument, objectArgument, textArgument } from '../arguments';

type Cell = string | number | boolean | Date | null;

/** Literal rows, for either platform. */
export class StaticData<C extends string = string> {
  /**
   * One record for each row. A missing member is null, and a column of dates is a time axis.
   * `columns` picks and orders the columns, which otherwise come in order of first appearance.
   */
  static of<C extends string>(
    records: readonly Readonly<Partial<Record<C, Cell>>>[],
    options: { readonly columns?: readonly C[] } = {},
  ): StaticData<C> {
    const copies = listArgument(records, 'The records').map((record) =>
      objectArgument(record, 'A record'),
    );
    const names = copyOf(options).columns ?? copies.flatMap((record) => Object.keys(record) as C[]);
    const columns = [
      ...new Set(
        listArgument(names, 'The option "columns"').map(
          (name) => textArgument(name, 'A column') as C,
        ),
      ),
    ];
    const rows = copies.map((record) =>
      columns.map((column) => {
        const cell: Cell | undefined = Object.hasOwn(record, column) ? record[column] : null;
        // An invalid date becomes NaN, which synthesis reports.
        return isDate(cell) ? (cell.toJSON() ?? Number.NaN) : (cell ?? null);
      }),
    );
    return new StaticData(columns, rows);
  }

  private constructor(
    /** The columns, in order. */
    readonly columns: readonly C[],
    private readonly rows: StaticSource['rows'],
  ) {}

  /** @internal */
  _toModel(): StaticSource {
    return { language: 'static', columns: [...this.columns], rows: this.rows };
  }
}
