import { DEFAULT_TIME_FIELD } from '../../model/query';
import type { Expression } from '../esql/ast';
import { isTimeSeriesFunction } from '../esql/functions';
import { nodesIn } from '../esql/walk';
import { AGGREGATES } from './aggregates';
import { fail, refuse, reject } from './errors';
import { calleeOf, compile } from './expression';
import { groupRows, type Group } from './groups';
import { CHANGES, type Sample } from './rates';
import type { Scope } from './scope';
import { checked } from './signature';
import { Table, type Source } from './table';
import { columnOf, fitted, isList, type Column } from './values';

/** The aggregate that each function applies within one time series. */
const OVER_TIME = new Map([
  ...'ABSENT AVG COUNT COUNT_DISTINCT FIRST LAST MAX MIN PERCENTILE PRESENT SUM VARIANCE'
    .split(' ')
    .map((name) => [`${name}_OVER_TIME`, name] as const),
  ['STDDEV_OVER_TIME', 'STD_DEV'],
  ['STDVAR_OVER_TIME', 'VARIANCE'],
]);

type RowTest = (row: number) => boolean;

/** The first level of a `STATS` after `TS`, which makes one row of each series in each group. */
export class SeriesLevel {
  /** For each group, its rows of this level. */
  readonly rowsOfGroups: readonly number[][];
  /** For each row of this level, its records from the oldest. */
  readonly #windows: { readonly series: number; readonly group: Group; rows: number[] }[] = [];
  readonly #time: Column;

  constructor(
    private readonly scope: Scope,
    { dataset, recordOf }: Source,
    groups: readonly Group[],
    private readonly keys: readonly Column[],
  ) {
    this.#time = scope.table.column(DEFAULT_TIME_FIELD);
    const series: Column = { type: 'long', at: (row) => dataset.series[recordOf(row)]! };
    const byTime = (a: number, b: number) => Number(this.#time.at(a)) - Number(this.#time.at(b));
    this.rowsOfGroups = groups.map((group) =>
      groupRows(group.rows, [series]).map(({ keys: [id], rows }) => {
        return this.#windows.push({ series: Number(id), group, rows: rows.sort(byTime) }) - 1;
      }),
    );
  }

  /** The arguments of an aggregate across series. Its own `WHERE` applies within each series. */
  argumentsOf(args: readonly Expression[], isKept: RowTest): Column[] {
    const { scope } = this;
    if (args.length === 0) reject('TS cannot count rows.', 'Count the values of a metric.');
    const substitute = (node: Expression) => {
      const { name, args } = calleeOf(node, scope);
      return isTimeSeriesFunction(name) ? this.#within(name, args, isKept) : undefined;
    };
    const across = { ...scope, table: Table.of(this.#windows.length), substitute };
    return args.map((arg) => {
      const nodes = nodesIn(arg);
      const hasInner = nodes.some((node) => isTimeSeriesFunction(calleeOf(node, scope).name));
      const isPlain = !hasInner && !compile(arg, scope).isConstant;
      return isPlain ? this.#within('LAST_OVER_TIME', [arg], isKept) : compile(arg, across);
    });
  }

  #within(name: string, nodes: readonly Expression[], isKept: RowTest): Column {
    const args = nodes.map((node) => compile(node, this.scope));
    if (args.some(({ type }) => type === 'duration')) refuse(`The window of ${name}`);
    const hasValue = (row: number) => isKept(row) && args[0]?.at(row) !== null;
    const rows = this.#windows.map((window) => window.rows.filter(hasValue));
    for (const own of rows) this.#requireOneSeries(own);
    if (Object.hasOwn(CHANGES, name))
      return this.#changes(name, checked('number', args, name)[0]!, rows);

    const aggregate = OVER_TIME.get(name) ?? refuse(`The function ${name}`);
    const byTime = aggregate === 'FIRST' || aggregate === 'LAST' ? [this.#time] : [];
    const { type, reduce } = AGGREGATES.get(aggregate)!([...args, ...byTime], this.scope, name);
    return columnOf(type, rows.map(reduce));
  }

  #changes(name: string, metric: Column, rows: readonly number[][]): Column {
    const sampleAt = (row: number): Sample[] => {
      const value = metric.at(row);
      return isList(value)
        ? []
        : [{ time: Number(this.#time.at(row)) / 1000, value: Number(value) }];
    };
    const samples = rows.map((own) => own.flatMap(sampleAt));
    const timeKey = this.keys.findIndex(({ rounding }) => rounding);
    const rounding = this.keys[timeKey]?.rounding;
    const idOf = (i: number, start: number) => {
      const { series, group } = this.#windows[i]!;
      return JSON.stringify([series, ...group.keys.with(timeKey, start)]);
    };
    const startOf = (i: number) => Number(this.#windows[i]!.group.keys[timeKey]);
    const byId = new Map(rounding && samples.map((own, i) => [idOf(i, startOf(i)), own]));
    const bucketOf = (i: number) => {
      if (!rounding) return undefined;
      const [start, end] = [startOf(i), rounding.next(startOf(i))];
      const before = byId.get(idOf(i, rounding.startOf(start - 1)))?.at(-1);
      return { start: start / 1000, end: end / 1000, before, after: byId.get(idOf(i, end))?.[0] };
    };
    const changes = samples.map((own, i) =>
      own.length > 0
        ? fitted(
            'double',
            CHANGES[name]!({ samples: own, bucket: bucketOf(i) }, metric.type !== 'double'),
          )
        : null,
    );
    return columnOf('double', changes);
  }

  /** An index takes one sample of a series at a time, so two mean that a dimension was missed. */
  #requireOneSeries(rows: readonly number[]): void {
    const { at } = this.#time;
    const second = rows.find((row, i) => i > 0 && at(row) === at(rows[i - 1]!));
    if (second === undefined) return;
    fail({
      code: 'invalid-record',
      cause: `Two records at ${new Date(Number(at(second))).toJSON()} have this metric and the same dimensions.`,
      fix: 'If a number tells their series apart, write it as text or declare it a keyword.',
    });
  }
}
