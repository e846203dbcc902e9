import { missingColumn } from '../esql/infer';
import type { Dataset } from './dataset';
import { fail } from './errors';
import type { Column, Value } from './values';

/** The records that the rows of a table stand for. */
export interface Source {
  readonly dataset: Dataset;
  readonly recordOf: (row: number) => number;
  /** Whether they were read with `TS`. */
  readonly isTimeSeries: boolean;
}

/** The rows between two commands. Nothing is copied or computed until a cell is read. */
export class Table {
  static of(size: number, columns: Iterable<readonly [string, Column]> = []): Table {
    return new Table(size, new Map()).with(columns);
  }

  static from(dataset: Dataset, isTimeSeries: boolean): Table {
    const source = { dataset, recordOf: (row: number) => row, isTimeSeries };
    return new Table(dataset.records.length, new Map(), source, new Set());
  }

  private constructor(
    readonly size: number,
    private readonly own: ReadonlyMap<string, Column>,
    /** Undefined once the rows are no longer records. */
    readonly source?: Source,
    /** The fields that are no longer columns; undefined once that holds for all. */
    private readonly hidden?: ReadonlySet<string>,
  ) {}

  /** The index of each row. */
  get rows(): number[] {
    const rows = new Array<number>(this.size);
    for (let row = 0; row < this.size; row++) rows[row] = row;
    return rows;
  }

  get names(): string[] {
    const { source, hidden, own } = this;
    const fields = source && hidden ? source.dataset.names : [];
    return [...fields.filter((name) => !hidden!.has(name) && !own.has(name)), ...own.keys()];
  }

  column(name: string): Column {
    const { source, hidden, own } = this;
    if (own.has(name)) return own.get(name)!;
    if (!source || !hidden || hidden.has(name)) fail(missingColumn(name, this.names));
    return reordered(source.dataset.column(name), source.recordOf);
  }

  /** Appends columns. One that is assigned again moves to the end. */
  with(columns: Iterable<readonly [string, Column]>): Table {
    const own = new Map(this.own);
    for (const [name, column] of columns) {
      own.delete(name);
      own.set(name, column);
    }
    return new Table(this.size, own, this.source, this.hidden);
  }

  without(names: readonly string[]): Table {
    const own = new Map([...this.own].filter(([name]) => !names.includes(name)));
    const hidden = this.hidden && new Set([...this.hidden, ...names]);
    return new Table(this.size, own, this.source, hidden);
  }

  /** Leaves only these columns. */
  select(names: readonly string[]): Table {
    const own = new Map(names.map((name) => [name, this.column(name)]));
    return new Table(this.size, own, this.source);
  }

  /** Puts a column in the place of another, and drops any other that has its name. */
  replace(old: string, name: string, column: Column): Table {
    const own = new Map<string, Column>();
    for (const other of this.names) {
      if (other === old) own.set(name, column);
      else if (other !== name) own.set(other, this.#whenRead(other));
    }
    const hidden = this.hidden && new Set([...this.hidden, ...this.names, old]);
    return new Table(this.size, own.set(name, column), this.source, hidden);
  }

  filter(isKept: (row: number) => boolean): Table {
    const rows = [];
    for (let row = 0; row < this.size; row++) if (isKept(row)) rows.push(row);
    return rows.length === this.size ? this : this.pick(rows);
  }

  /** These rows, in this order. */
  pick(rows: readonly number[]): Table {
    const rowOf = (row: number) => rows[row]!;
    const own = new Map([...this.own].map(([name, column]) => [name, reordered(column, rowOf)]));
    const { source } = this;
    const records = source ? rows.map(source.recordOf) : [];
    const picked = source && { ...source, recordOf: (row: number) => records[row]! };
    return new Table(rows.length, own, picked, this.hidden);
  }

  /** Records may have hundreds of fields, of which a query reads few. */
  #whenRead(name: string): Column {
    if (this.own.has(name)) return this.column(name);
    let column: Column | undefined;
    const read = () => (column ??= this.column(name));
    return {
      get type() {
        return read().type;
      },
      at: (row) => read().at(row),
    };
  }
}

/** Computes each cell once, however often it is read. */
export function stored(column: Column, size: number): Column {
  if (column.isConstant) return column;
  const values = new Array<Value | undefined>(size);
  const at = (row: number) => {
    const value = values[row];
    return value === undefined ? (values[row] = column.at(row)) : value;
  };
  return { ...column, at };
}

export function reordered(column: Column, rowOf: (row: number) => number): Column {
  if (column.isConstant) return column;
  const { at, rounding, typeHint } = column;
  return {
    get type() {
      return column.type;
    },
    at: (row) => at(rowOf(row)),
    rounding,
    typeHint,
  };
}
