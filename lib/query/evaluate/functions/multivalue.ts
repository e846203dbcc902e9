import type { Scalar } from '../../records';
import { checked, constantOf, derived, firstType, unified } from '../signature';
import type { Definition, Definitions } from '../signature';
import { mean, percentile, sum } from '../statistics';
import { constant, fitted, isList, least, listOf, orderOf, reversed, valueOf } from '../values';
import type { DataType, Value } from '../values';

type List = readonly Scalar[];
type Numbers = readonly number[];

export const MULTIVALUE_FUNCTIONS: Definitions = {
  MV_COUNT: reducing('any', (values) => values.length, 'integer'),
  MV_FIRST: reducing('any', (values) => values[0]!),
  MV_LAST: reducing('any', (values) => values.at(-1)!),
  MV_MIN: reducing('any', (values, type) => least(values, orderOf(type))),
  MV_MAX: reducing('any', (values, type) => least(values, reversed(orderOf(type)))),
  MV_SUM: reducing('number', (values) => sum(values as Numbers)),
  MV_AVG: reducing('number', (values) => mean(values as Numbers), 'double'),
  MV_MEDIAN: reducing('number', (values, type) => {
    const median = percentile(values as Numbers, 50);
    return type === 'double' ? median : Math.floor(median);
  }),
  MV_DEDUPE: reducing('any', (values) => valueOf([...new Set(values)])),
  MV_CONCAT: reducing('string string', (values, _, [separator]) => values.join(`${separator}`)),
  MV_SLICE: reducing('any whole whole?', (values, _, [start, end = start]) => {
    const [first = 0, last = 0] = [start, end].map(Number);
    const position = (index: number) => (index < 0 ? index + values.length : index);
    if (first < 0 && last >= 0) return null;
    return valueOf(values.slice(Math.max(position(first), 0), Math.max(position(last) + 1, 0)));
  }),
  MV_SORT: reducing('any string?', (values, type, [direction]) => {
    const order = orderOf(type);
    return valueOf(values.toSorted(/^desc$/i.test(`${direction}`) ? reversed(order) : order));
  }),
  MV_APPEND: pairing((a, b) => (a.length && b.length ? [...a, ...b] : null)),
  MV_CONTAINS: pairing((all, some) => some.every((value) => all.includes(value)), 'boolean'),
  MV_INTERSECTS: pairing((a, b) => a.some((value) => b.includes(value)), 'boolean'),
  MV_ZIP: (args, scope, name) => {
    const [a, b, delimiter = constant('keyword', ',')] = checked(
      'string string string?',
      args,
      name,
    );
    const separator = String(constantOf(delimiter, 'delimiter'));
    const zip = pairing((left, right) => {
      const longer = left.length > right.length ? left : right;
      return valueOf(longer.map((_, i) => [left[i] ?? [], right[i] ?? []].flat().join(separator)));
    });
    return zip([a!, b!], scope, name);
  },
};

/** A function of all the values of its first argument, and of single values of the others. */
function reducing(
  signature: string,
  reduce: (values: List, type: DataType, others: List) => Value,
  result?: DataType,
): Definition {
  return (given, _, name) => {
    const args = checked(signature, given, name);
    const own = firstType(args);
    const type = result ?? own;
    return derived(type, args, (row) => {
      const [values = null, ...others] = args.map(({ at }) => at(row));
      if (values === null || others.some((other) => other === null || isList(other))) return null;
      const value = reduce(listOf(values), own, others as List);
      return typeof value === 'number' ? fitted(type, value) : value;
    });
  };
}

/** A function of two lists of one type, to which null is an empty list. */
function pairing(combine: (a: List, b: List) => Value, result?: DataType): Definition {
  return (args, _, name) => {
    const { type, columns } = unified(checked('any any', args, name));
    const [a, b] = columns;
    return derived(result ?? type, columns, (row) =>
      combine(listOf(a!.at(row)), listOf(b!.at(row))),
    );
  };
}
