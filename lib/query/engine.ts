import type { Search } from '../model/view';
import type { Rows } from './rows';

export interface Bounds {
  readonly rows: number;
  readonly seconds: number;
}

export interface Result extends Rows {
  /** There were more rows than the bound. */
  readonly isCut: boolean;
  /** The sandbox made the rows up. */
  readonly isSample?: boolean;
}

/** Runs searches on one server, and only those that read. */
export interface Engine {
  run(search: Search, bounds: Bounds): Promise<Result>;
  close(): Promise<void>;
}

/** Whether a notice that came with some rows is the sandbox's. */
export function marksSample(notice: unknown): boolean {
  return String(notice).includes('made up by the dashform sandbox');
}

export function bounded({ columns, rows }: Rows, bounds: Bounds): Result {
  return { columns, rows: rows.slice(0, bounds.rows), isCut: rows.length > bounds.rows };
}

/** The last so many seconds before `now`. */
export function lastSeconds(seconds: number, now: number): Pick<Search, 'from' | 'to'> {
  return { from: new Date(now - seconds * 1000).toISOString(), to: new Date(now).toISOString() };
}
