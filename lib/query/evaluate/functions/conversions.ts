import { isIP } from 'node:net';
import { instantIn } from '../../instants';
import type { Scalar } from '../../records';
import { durationColumn, durationOfColumn } from '../durations';
import { refuse } from '../errors';
import { checked, derived, type Definition, type Definitions } from '../signature';
import { fitted, isList, isString, valueOf, type DataType } from '../values';

const DECIMAL = /^\s*[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?[df]?\s*$/i;

const toText = eachValue('any', 'keyword', (value, from) => {
  if (from === 'date') return new Date(value as number).toISOString();
  return from === 'double' ? javaDouble(value as number) : String(value);
});
const toBoolean = eachValue('any', 'boolean', (value) =>
  typeof value === 'string' ? /^true$/i.test(value) : Boolean(value),
);
const toDate = eachValue('any', 'date', (value, from) =>
  isString(from) ? (instantIn(value as string) ?? null) : Math.round(Number(value)),
);
const toDouble = eachValue('any', 'double', numberOf);
const toInteger = whole('integer');
const toDuration: Definition = (args, _, name) =>
  durationColumn(durationOfColumn(checked('duration', args, name)[0]!));

export const CONVERSIONS: Definitions = {
  ...{ TO_STRING: toText, TO_STR: toText, TO_BOOLEAN: toBoolean, TO_BOOL: toBoolean },
  ...{ TO_DATETIME: toDate, TO_DT: toDate, TO_DOUBLE: toDouble, TO_DBL: toDouble },
  ...{ TO_INTEGER: toInteger, TO_INT: toInteger, TO_LONG: whole('long') },
  ...{ TO_DATEPERIOD: toDuration, TO_DATE_PERIOD: toDuration },
  ...{ TO_TIMEDURATION: toDuration, TO_TIME_DURATION: toDuration },
  TO_IP: eachValue('ip', 'ip', (text) => (isIP(text as string) ? text : null)),
  TO_LOWER: eachValue('string', 'keyword', (text) => String(text).toLowerCase()),
  TO_UPPER: eachValue('string', 'keyword', (text) => String(text).toUpperCase()),
  TO_DEGREES: eachValue('number', 'double', (radians) => Number(radians) * (180 / Math.PI)),
  TO_RADIANS: eachValue('number', 'double', (degrees) => Number(degrees) * (Math.PI / 180)),
};

/** Converts each of several values, and leaves out those that cannot be converted. */
function eachValue(
  kind: string,
  type: DataType,
  convert: (value: Scalar, from: DataType) => Scalar | null,
): Definition {
  return (args, _, name) => {
    if (args.length === 2) refuse(`A second argument of ${name}`);
    const { type: from, at } = checked(kind, args, name)[0]!;
    const convertOne = (value: Scalar) => {
      const result = convert(value, from);
      return typeof result === 'number' ? fitted(type, result) : result;
    };
    return derived(type, args, (row) => {
      const value = at(row);
      if (!isList(value)) return value === null ? null : convertOne(value);
      return valueOf(value.flatMap((item) => convertOne(item) ?? []));
    });
  };
}

/** A fraction is rounded, not cut off. */
function whole(type: DataType): Definition {
  return eachValue('any', type, (value) => Math.round(numberOf(value)));
}

function numberOf(value: Scalar): number {
  if (typeof value !== 'string') return Number(value);
  return DECIMAL.test(value) ? parseFloat(value) : Number.NaN;
}

/** As Java prints it: `1.0`, and `1.0E7` from ten million on. */
function javaDouble(value: number): string {
  const size = Math.abs(value);
  const isPlain = size === 0 || (size >= 1e-3 && size < 1e7);
  const [digits = '', exponent] = (isPlain ? String(value) : value.toExponential()).split('e');
  return `${digits}${digits.includes('.') ? '' : '.0'}${exponent ? `E${Number(exponent)}` : ''}`;
}
