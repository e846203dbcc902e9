import type { Command, CommandOf } from '../esql/ast';
import { parseEsql } from '../esql/parse';
import { DEFAULT_ROWS, MAX_ROWS } from '../esql/rows';
import type { Scalar } from '../records';
import { applyCommand } from './commands';
import type { Dataset } from './dataset';
import { placedAt, refuse } from './errors';
import type { Parameter, Scope } from './scope';
import { Table } from './table';
import { listOf, valueOf, type Column, type DataType, type Value } from './values';

export { Dataset } from './dataset';
export type { Parameter } from './scope';

/** What Elasticsearch returns of aggregated time series without a `LIMIT`, and at most. */
const SERIES_ROWS = { usual: 10_000, most: 10_000_000 };

export interface EvaluationOptions {
  /** The time of `NOW()`, in milliseconds since 1970. */
  readonly now?: number;
  /** By name, without question marks. The time picker's are `_tstart` and `_tend`, as ISO text. */
  readonly parameters?: Readonly<Record<string, Parameter>>;
  /** KQL that every record must match, as a dashboard's filters are sent beside its query. */
  readonly filters?: readonly string[];
}

/** As Elasticsearch answers: a date is ISO 8601 text, and several values are a list. */
export interface EsqlResult {
  readonly columns: readonly { readonly name: string; readonly type: DataType }[];
  readonly rows: readonly (readonly Value[])[];
}

/**
 * Runs a query on records in memory. This is a model of Elasticsearch: it throws a `QueryError`
 * with the code `unevaluable` for whatever it does not know.
 */
export function evaluateEsql(
  text: string,
  dataset: Dataset,
  { now = Date.now(), parameters = {}, filters = [] }: EvaluationOptions = {},
): EsqlResult {
  const commands = parseEsql(text);
  let table = Table.of(1);
  for (const command of commands) {
    const scope: Scope = { text, now, parameters, table };
    table = placedAt(text, command, () =>
      command.kind === 'from' ? read(command, dataset, filters, now) : applyCommand(command, scope),
    );
  }
  return placedAt(text, commands.at(-1)!, () => {
    const { names } = table;
    const columns = names.map((name) => table.column(name));
    const rows = table.rows.slice(0, rowLimit(commands));
    return {
      columns: columns.map(({ type }, i) => ({ name: names[i]!, type })),
      rows: rows.map((row) => columns.map((column) => cellOf(column, row))),
    };
  });
}

function read(
  command: CommandOf<'from'>,
  dataset: Dataset,
  filters: readonly string[],
  now: number,
): Table {
  if (command.subqueries.length > 0) refuse('A subquery');
  const unknown = command.metadata.find((name) => name !== '_index' && name !== '_id');
  if (unknown) refuse(`The metadata field ${unknown}`);
  const indices = dataset.from(command.indices.map(({ pattern }) => pattern));
  const table = filters.reduce(
    (records, kql) => {
      const { at } = indices.search(kql, now);
      return records.filter((row) => at(records.source!.recordOf(row)) === true);
    },
    Table.from(indices, command.name === 'TS'),
  );
  return table.with(command.metadata.map((name) => [name, table.column(name)]));
}

function rowLimit(commands: readonly Command[]): number {
  const has = (name: string) => commands.some((command) => command.name === name);
  const { usual, most } =
    has('TS') && has('STATS') ? SERIES_ROWS : { usual: DEFAULT_ROWS, most: MAX_ROWS };
  return has('LIMIT') ? most : usual;
}

function cellOf({ type, at }: Column, row: number): Value {
  const isoText = (time: Scalar) => new Date(time as number).toISOString();
  return type === 'date' ? valueOf(listOf(at(row)).map(isoText)) : at(row);
}
