/** A field holds text, or several texts. A null is a field that is absent. */
export type Cell = string | string[];
export type Row = Record<string, Cell>;

export interface Table {
  readonly fields: string[];
  readonly rows: Row[];
}

export interface TimeRange {
  readonly earliest: number;
  readonly latest: number;
}

export interface RawEvent {
  /** Seconds since 1970. */
  readonly time: number;
  /** Give JSON text to keep the spelling of a number, such as `1.0`. */
  readonly json: object | string;
  readonly index?: string;
  readonly sourcetype?: string;
  readonly source?: string;
  readonly host?: string;
}

export interface MetricPoint {
  readonly time: number;
  readonly index: string;
  readonly values: Record<string, number>;
  readonly dimensions?: Record<string, string>;
}

/** One running search. */
export interface Job {
  readonly events: readonly RawEvent[];
  readonly metrics: readonly MetricPoint[];
  readonly now: number;
  /** limits.conf.spec, `perc_method`. */
  readonly interpolatesPercentiles?: boolean;
  /** The time picker's, until the first command names its own. */
  range: TimeRange;
  /** Runs a search of its own, over the time picker's range. */
  subsearch(search: string): Table;
  /** Runs more commands of this search. */
  pipe(commands: string, input: Table): Table;
}

/** Splunk would reject the search, or its sources do not say what it would do. */
export class SplError extends Error {
  override name = 'SplError';
}

export function reject(reason: string): never {
  throw new SplError(`Splunk rejects this: ${reason}.`);
}

export function unknown(what: string): never {
  throw new SplError(`The interpreter does not know ${what}.`);
}

// Globals are slow to look up under Jest.
const { create, keys } = Object;

/** A row without inherited names, so that `constructor` is a field like any other. */
export function rowOf(...parts: Partial<Row>[]): Row {
  const row = create(null);
  for (const part of parts) {
    for (const name of keys(part)) {
      if (part[name] === undefined) delete row[name];
      else row[name] = part[name];
    }
  }
  return row;
}

export const valuesOf = (cell?: Cell): string[] =>
  cell === undefined ? [] : Array.isArray(cell) ? cell : [cell];

export const cellOf = (values: string[]): Cell | undefined =>
  values.length > 1 ? values : values[0];

export const union = (...lists: string[][]) => [...new Set([].concat(...lists))];

/** searchbnf.conf, "conventions": commands that work on all fields leave these out. */
export const isInternal = (field: string) => field.startsWith('_');
