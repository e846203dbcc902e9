import { addressDigits } from '../addresses';
import type { Rounding } from '../calendar';
import type { Scalar } from '../records';

/** A `date` is held as milliseconds since 1970, and a `duration` as text such as `5 minute`. */
export type DataType =
  | ('integer' | 'long' | 'double')
  | ('keyword' | 'text' | 'ip')
  | ('boolean' | 'date' | 'duration' | 'null');

/** A list has at least two values. */
export type Value = Scalar | readonly Scalar[] | null;

/** A column of a table, or an expression over one. */
export interface Column {
  readonly type: DataType;
  readonly at: (row: number) => Value;
  /** Whether the value is the same in any row, and so needs none. */
  readonly isConstant?: boolean;
  /** Why a field has its type, if that was told from its values. */
  readonly typeHint?: string;
  /** The buckets, if the column is a time that has been rounded. */
  readonly rounding?: Rounding;
}

/** From the narrowest to the widest. */
const NUMBERS: readonly DataType[] = ['integer', 'long', 'double'];

const LIMITS: Partial<Record<DataType, number>> = {
  integer: 2 ** 31,
  long: 2 ** 63,
  date: 8.64e15,
};

export function constant(type: DataType, value: Value): Column {
  return { type, at: () => value, isConstant: true };
}

export function columnOf(type: DataType, values: readonly Value[]): Column {
  return { type, at: (row) => values[row] as Value };
}

export function isList(value: Value): value is readonly Scalar[] {
  return typeof value === 'object' && value !== null;
}

export function listOf(value: Value): readonly Scalar[] {
  if (value === null) return [];
  return isList(value) ? value : [value];
}

/** ES|QL has no list of one value, and none that is empty. */
export function valueOf(list: readonly Scalar[]): Value {
  return list.length > 1 ? list : (list[0] ?? null);
}

export function isNumeric(type: DataType): boolean {
  return NUMBERS.includes(type);
}

export function isString(type: DataType): boolean {
  return type === 'keyword' || type === 'text';
}

/** Functions make keywords of text. */
export function withoutText(type: DataType): DataType {
  return type === 'text' ? 'keyword' : type;
}

/** The type that holds values of both; undefined if ES|QL does not mix them. */
export function commonType(a: DataType, b: DataType): DataType | undefined {
  if (a === 'null' || b === 'null') return withoutText(a === 'null' ? b : a);
  if (isNumeric(a) && isNumeric(b)) return NUMBERS.indexOf(a) > NUMBERS.indexOf(b) ? a : b;
  return withoutText(a) === withoutText(b) ? withoutText(a) : undefined;
}

/** A number that its type cannot hold is null, as is the result of a division by zero. */
export function fitted(type: DataType, value: number): number | null {
  const limit = LIMITS[type];
  if (limit === undefined) return Number.isFinite(value) ? value : null;
  // Adding zero makes 0 of -0.
  return value >= -limit && value < limit ? value + 0 : null;
}

export type Order = (a: Scalar, b: Scalar) => number;

export function orderOf(type: DataType): Order {
  if (isString(type)) return compareText as Order;
  if (type !== 'ip') return (a, b) => Number(a) - Number(b);
  return (a, b) => compareText(addressDigits(String(a)) ?? '', addressDigits(String(b)) ?? '');
}

/** The first of the values in an order. */
export function least(values: readonly Scalar[], order: Order): Scalar | null {
  return values.length > 0 ? values.reduce((a, b) => (order(b, a) < 0 ? b : a)) : null;
}

export function reversed(order: Order): Order {
  return (a, b) => order(b, a);
}

/** By code point, as Lucene sorts UTF-8. JavaScript would put an emoji before U+FFFD. */
function compareText(a: string, b: string): number {
  if (a === b) return 0;
  let i = 0;
  while (a.charCodeAt(i) === b.charCodeAt(i)) i++;
  return (a.codePointAt(i) ?? -1) - (b.codePointAt(i) ?? -1);
}
