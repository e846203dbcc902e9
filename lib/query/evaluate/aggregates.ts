import { DEFAULT_TIME_FIELD } from '../../model/query';
import type { Scalar } from '../records';
import { reject } from './errors';
import type { Scope } from './scope';
import { applied, checked, constantOf, firstType } from './signature';
import { mean, medianAbsoluteDeviation, percentile, sum, variance } from './statistics';
import { constant, fitted, isList, least, listOf, orderOf, reversed, valueOf } from './values';
import type { Column, DataType, Order, Value } from './values';

/** Makes one value of the rows of a group. */
export interface Reducer {
  readonly type: DataType;
  readonly reduce: (rows: readonly number[]) => Value;
}

export type Aggregate = (args: readonly Column[], scope: Scope, name: string) => Reducer;

type Direction = (ascending: Order) => Order;

const ascending: Direction = (order) => order;

const DEFINITIONS = {
  COUNT: (args, _, name) => {
    const [column = constant('boolean', true)] = checked('any?', args, name);
    return { type: 'long', reduce: (rows) => valuesIn(column, rows).length };
  },
  COUNT_DISTINCT: ofValues('any whole?', 'long', (values) => new Set(values).size),
  PRESENT: ofValues('any', 'boolean', (values) => values.length > 0),
  ABSENT: ofValues('any', 'boolean', (values) => values.length === 0),
  VALUES: ofValues('any', undefined, (values) => valueOf([...new Set(values)])),
  MIN: ofValues('any', undefined, (values, type) => least(values, orderOf(type))),
  MAX: ofValues('any', undefined, (values, type) => least(values, reversed(orderOf(type)))),
  SUM: (args, scope, name): Reducer =>
    ofNumbers(sum, args[0]?.type === 'double' ? 'double' : 'long')(args, scope, name),
  AVG: ofNumbers(mean),
  MEDIAN: ofNumbers((values) => percentile(values, 50)),
  MEDIAN_ABSOLUTE_DEVIATION: ofNumbers(medianAbsoluteDeviation),
  VARIANCE: ofNumbers(variance),
  STD_DEV: ofNumbers((values) => Math.sqrt(variance(values))),
  PERCENTILE: (args, scope, name): Reducer => {
    const percent = Number(constantOf(checked('number number', args, name)[1]!, 'percentile'));
    if (percent < 0 || percent > 100) reject('No such percentile.', 'Give one from 0 to 100.');
    return ofNumbers((values) => percentile(values, percent))(args.slice(0, 1), scope, name);
  },
  WEIGHTED_AVG: (args, _, name) => {
    const [, weights] = checked('number number', args, name);
    const products = applied(args, 'double', (value: number, weight: number) => value * weight);
    const total = (column: Column, rows: readonly number[]) =>
      sum(valuesIn(column, rows) as number[]);
    return {
      type: 'double',
      reduce: (rows) => fitted('double', total(products, rows) / total(weights!, rows)),
    };
  },
  FIRST: atExtreme(ascending),
  LAST: atExtreme(reversed),
  EARLIEST: byTime(atExtreme(ascending)),
  LATEST: byTime(atExtreme(reversed)),
  TOP: top,
} satisfies Record<string, Aggregate>;

export const AGGREGATES: ReadonlyMap<string, Aggregate> = new Map(Object.entries(DEFINITIONS));

/** Every value of these rows: null adds none, and a list adds each. */
function valuesIn({ at }: Column, rows: readonly number[]): Scalar[] {
  const values: Scalar[] = [];
  for (const row of rows) {
    const value = at(row);
    if (isList(value)) for (const item of value) values.push(item);
    else if (value !== null) values.push(value);
  }
  return values;
}

/** Without a `result`, the type is that of the values. */
function ofValues(
  signature: string,
  result: DataType | undefined,
  reduce: (values: Scalar[], type: DataType) => Value,
): Aggregate {
  return (args, _, name) => {
    const column = checked(signature, args, name)[0]!;
    const type = firstType(args);
    return { type: result ?? type, reduce: (rows) => reduce(valuesIn(column, rows), type) };
  };
}

function ofNumbers(reduce: (values: number[]) => number, type: DataType = 'double'): Aggregate {
  return ofValues('number', type, (values) =>
    values.length > 0 ? fitted(type, reduce(values as number[])) : null,
  );
}

/** The value, even a null one, of the row that is first by a key. A null key comes last. */
function atExtreme(direct: Direction): Aggregate {
  return (args, _, name) => {
    const [value, key] = checked('any any', args, name);
    const order = direct(orderOf(key!.type));
    const reduce = (rows: readonly number[]) => {
      let [chosen] = rows;
      let best: Scalar | null = null;
      for (const row of rows) {
        const own = least(listOf(key!.at(row)), order);
        if (own !== null && (best === null || order(own, best) < 0)) [chosen, best] = [row, own];
      }
      return chosen === undefined ? null : value!.at(chosen);
    };
    return { type: firstType(args), reduce };
  };
}

function byTime(aggregate: Aggregate): Aggregate {
  return (args, scope, name) => {
    const time = scope.table.column(DEFAULT_TIME_FIELD);
    return aggregate([...checked('any', args, name), time], scope, name);
  };
}

function top(args: readonly Column[], _: Scope, name: string): Reducer {
  const [key, limit, direction, output] = checked('any whole string? any?', args, name);
  const count = Number(constantOf(limit!, 'limit'));
  const word = direction ? String(constantOf(direction, 'order')).toLowerCase() : 'asc';
  if (count < 1 || (word !== 'asc' && word !== 'desc')) {
    reject('TOP takes a limit above zero, and "asc" or "desc".', 'Write TOP(field, 3, "desc").');
  }
  const order = (word === 'asc' ? ascending : reversed)(orderOf(key!.type));
  const pairsIn = (row: number) =>
    listOf(key!.at(row)).flatMap((rank) =>
      (output ? listOf(output.at(row)) : [rank]).map((value) => ({ rank, value })),
    );
  const reduce = (rows: readonly number[]) => {
    const pairs = rows.flatMap(pairsIn).sort((a, b) => order(a.rank, b.rank));
    return valueOf(pairs.slice(0, count).map(({ value }) => value));
  };
  return { type: firstType([output ?? key!]), reduce };
}
