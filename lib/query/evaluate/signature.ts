import { instantIn } from '../instants';
import type { Scalar } from '../records';
import { reject } from './errors';
import type { Scope } from './scope';
import { commonType, constant, fitted, isList, isNumeric, isString } from './values';
import type { Column, DataType, Value } from './values';

/** Makes the column of a call or an operation from those of its arguments. */
export type Definition = (args: readonly Column[], scope: Scope, name: string) => Column;

export type Definitions = Readonly<Record<string, Definition>>;

type ResultType = DataType | ((args: readonly Column[]) => DataType);

const KINDS: Readonly<Record<string, (type: DataType) => boolean>> = {
  any: (type) => type !== 'duration',
  boolean: (type) => type === 'boolean',
  date: (type) => type === 'date',
  duration: (type) => type === 'duration' || isString(type),
  // Records do not tell an address from other text.
  ip: (type) => type === 'ip' || isString(type),
  number: isNumeric,
  string: isString,
  whole: (type) => type === 'integer' || type === 'long',
};

/**
 * The arguments, if they fit a signature such as `string whole whole?`. A kind that ends in `?` is
 * optional, and one that ends in `*` takes all the rest.
 */
export function checked(signature: string, args: readonly Column[], name: string): Column[] {
  const kinds = signature.match(/\S+/g) ?? [];
  const fewest = kinds.filter((kind) => /\w$/.test(kind)).length;
  if (args.length < fewest || (args.length > kinds.length && !signature.endsWith('*'))) {
    reject(`${name} cannot take ${args.length} arguments.`, `Write ${name}(${kinds.join(', ')}).`);
  }
  return args.map((given, i) => {
    const kind = (kinds[i] ?? kinds.at(-1)!).replace(/\W$/, '');
    const arg = kind === 'date' || kind === 'boolean' ? literalAs(kind, given) : given;
    if (arg.type === 'null' || KINDS[kind]!(arg.type)) return arg;
    const wanted = kind === 'whole' ? 'whole number' : kind;
    return reject(
      `${name} needs a ${wanted} as argument ${i + 1}, and not ${arg.type}.`,
      typeFix([arg]),
    );
  });
}

/** A function of single values. If any argument is null or has several values, it gives null. */
export function scalar<Args extends (Scalar | undefined)[]>(
  signature: string,
  result: ResultType,
  compute: (...values: Args) => Value,
): Definition {
  return (args, _, name) => applied(checked(signature, args, name), result, compute);
}

export function applied<Args extends (Scalar | undefined)[]>(
  args: readonly Column[],
  result: ResultType,
  compute: (...values: Args) => Value,
): Column {
  const type = typeof result === 'string' ? result : result(args);
  const values = new Array<Scalar>(args.length);
  return derived(type, args, (row) => {
    for (let i = 0; i < args.length; i++) {
      const value = args[i]!.at(row);
      if (value === null || isList(value)) return null;
      values[i] = value;
    }
    const value = compute(...(values as Args));
    return typeof value === 'number' ? fitted(type, value) : value;
  });
}

/** A column that is computed from others: once, if they are all constant. */
export function derived(type: DataType, args: readonly Column[], at: Column['at']): Column {
  return args.every(({ isConstant }) => isConstant) ? constant(type, at(0)) : { type, at };
}

/** The value of an argument that may not depend on the row. */
export function constantOf(column: Column, role: string): Scalar {
  const value = column.isConstant ? column.at(0) : null;
  if (value !== null && !isList(value)) return value;
  return reject(`The ${role} must be one constant value.`, 'Write it as a literal.');
}

/** Columns that are compared or chosen among, and their one type. */
export function unified(args: readonly Column[]): { type: DataType; columns: Column[] } {
  const target = args.find(({ type }) => ['date', 'ip', 'boolean'].includes(type))?.type;
  const columns = args.map((arg) => (target ? literalAs(target, arg) : arg));
  const type = columns.reduce<DataType>(
    (common, { type }) =>
      commonType(common, type) ?? reject(`ES|QL cannot mix ${common} with ${type}.`, typeFix(args)),
    'null',
  );
  return { type, columns };
}

export function firstType([first]: readonly Column[]): DataType {
  return unified([first!]).type;
}

function typeFix(args: readonly Column[]): string {
  const hint = args.find(({ typeHint }) => typeHint)?.typeHint;
  if (!hint) return 'Convert it, with a function such as TO_DOUBLE or TO_STRING.';
  return `${hint} Convert it in the query, or declare its type in "fieldTypes".`;
}

/** ES|QL reads literal text as a date, an address or a Boolean where it expects one. */
function literalAs(type: DataType, column: Column): Column {
  const text = column.isConstant && isString(column.type) ? column.at(0) : null;
  if (typeof text !== 'string') return column;
  if (type !== 'date') return constant(type, type === 'ip' ? text : /^true$/i.test(text));
  const instant = instantIn(text) ?? reject(`"${text}" is no date.`, 'Write it in ISO 8601.');
  return constant(type, instant);
}
