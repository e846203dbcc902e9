import { applied, checked, constantOf, firstType, scalar, unified } from '../signature';
import type { Definitions } from '../signature';

const unary = (compute: (value: number) => number) => scalar('number', 'double', compute);
const binary = (compute: (a: number, b: number) => number) =>
  scalar('number number', 'double', compute);

export const MATH_FUNCTIONS: Definitions = {
  ABS: scalar('number', firstType, Math.abs),
  CEIL: scalar('number', firstType, Math.ceil),
  FLOOR: scalar('number', firstType, Math.floor),
  ROUND: scalar('number whole?', firstType, round),
  ROUND_TO: (args, _, name) => {
    const { type, columns } = unified(checked('any any any*', args, name));
    const points = columns.slice(1).map((point) => Number(constantOf(point, 'point')));
    points.sort((a, b) => a - b);
    const below = (value: number) => points.findLast((point) => point <= value) ?? points[0]!;
    return applied([columns[0]!], type, below);
  },
  LOG: scalar('number number?', 'double', (first: number, value?: number) => {
    if (value === undefined) return Math.log(first);
    return first > 0 ? Math.log10(value) / Math.log10(first) : null;
  }),
  ...{ LOG10: unary(Math.log10), EXP: unary(Math.exp), POW: binary(Math.pow) },
  ...{ SQRT: unary(Math.sqrt), CBRT: unary(Math.cbrt), HYPOT: binary(Math.hypot) },
  ...{ SIN: unary(Math.sin), COS: unary(Math.cos), TAN: unary(Math.tan) },
  ...{ ASIN: unary(Math.asin), ACOS: unary(Math.acos), ATAN: unary(Math.atan) },
  ...{ SINH: unary(Math.sinh), COSH: unary(Math.cosh), TANH: unary(Math.tanh) },
  ATAN2: binary(Math.atan2),
  SIGNUM: unary(Math.sign),
  SCALB: scalar('number whole', 'double', (value: number, power: number) => value * 2 ** power),
  E: scalar('', 'double', () => Math.E),
  PI: scalar('', 'double', () => Math.PI),
  TAU: scalar('', 'double', () => 2 * Math.PI),
};

/** A half goes away from zero. */
function round(value: number, decimals = 0): number {
  const scale = 10 ** Math.abs(decimals);
  const size = Math.abs(value);
  const rounded =
    decimals < 0 ? Math.round(size / scale) * scale : Math.round(size * scale) / scale;
  return Number.isFinite(rounded) ? Math.sign(value) * rounded + 0 : value;
}
