import type { Scalar } from '../../records';
import { applied, checked, derived, unified } from '../signature';
import type { Definition, Definitions } from '../signature';
import { least, listOf, orderOf, reversed, type Order } from '../values';

export const CONDITIONAL_FUNCTIONS: Definitions = {
  CASE: (given, _, name) => {
    const pairs = Math.max(1, Math.floor(given.length / 2));
    const args = checked(`${'boolean any '.repeat(pairs)}any?`, given, name);
    const isCondition = (i: number) => i % 2 === 0 && i < pairs * 2;
    const conditions = args.filter((_, i) => isCondition(i));
    const { type, columns } = unified(args.filter((_, i) => !isCondition(i)));
    return derived(type, args, (row) => {
      const first = conditions.findIndex(({ at }) => at(row) === true);
      return columns[first < 0 ? pairs : first]?.at(row) ?? null;
    });
  },
  COALESCE: (args, _, name) => {
    const { type, columns } = unified(checked('any any*', args, name));
    return derived(type, columns, (row) => {
      for (const { at } of columns) if (at(row) !== null) return at(row);
      return null;
    });
  },
  LEAST: extreme((order) => order),
  GREATEST: extreme(reversed),
  CLAMP: clamping('any any any', (order, value, min, max) =>
    order(value, max!) > 0 ? max! : order(value, min) < 0 ? min : value,
  ),
  CLAMP_MIN: clamping('any any', (order, value, min) => (order(value, min) < 0 ? min : value)),
  CLAMP_MAX: clamping('any any', (order, value, max) => (order(value, max) > 0 ? max : value)),
};

/** Looks at every value of every argument, but gives null if any argument is null. */
function extreme(direct: (ascending: Order) => Order): Definition {
  return (args, _, name) => {
    const { type, columns } = unified(checked('any any*', args, name));
    const order = direct(orderOf(type));
    return derived(type, columns, (row) => {
      const values = columns.map(({ at }) => at(row));
      return values.includes(null) ? null : least(values.flatMap(listOf), order);
    });
  };
}

function clamping(
  signature: string,
  clamp: (order: Order, value: Scalar, limit: Scalar, other?: Scalar) => Scalar,
): Definition {
  return (args, _, name) => {
    const { type, columns } = unified(checked(signature, args, name));
    return applied(columns, type, clamp.bind(null, orderOf(type)));
  };
}
