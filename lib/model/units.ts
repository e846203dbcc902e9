import { ProblemError } from './errors';
import { suggest } from './suggest';

/** The units that the data of a duration may be in. */
export const SECONDS_IN: ReadonlyMap<string, number> = new Map(
  Object.entries({
    ps: 1e-12,
    ns: 1e-9,
    us: 1e-6,
    ms: 1e-3,
    s: 1,
    m: 60,
    min: 60,
    h: 3600,
    d: 86_400,
    w: 604_800,
    mo: 2_629_746,
    y: 31_556_952,
  }),
);

/** Each is 1024 times the one before. */
export const BYTE_UNITS = ['B', 'KiB', 'MiB', 'GiB', 'TiB', 'PiB'] as const;

export const TIME_UNITS = ['ns', 'us', 'ms', 's', 'min', 'h', 'd'] as const;

export function secondsIn({ unit = 's' }: { readonly unit?: string }): number {
  const seconds = SECONDS_IN.get(unit);
  if (seconds) return seconds;
  const message = `"${unit}" is not a unit of a duration.`;
  throw new ProblemError({
    code: 'invalid-prop',
    message,
    fix: suggest(unit, [...SECONDS_IN.keys()]),
  });
}

/** A product without binary noise: 0.07 × 100 is 7, not 7.000000000000001. */
export function scale(value: number, factor: number): number {
  return Number((value * factor).toPrecision(15));
}

/** How a query multiplies by a factor, as in `* 1000` or `/ 1024`: without a long fraction. */
export function asOperation(factor: number): { operator: '*' | '/'; operand: number } {
  return factor < 1
    ? { operator: '/', operand: Math.round(1 / factor) }
    : { operator: '*', operand: factor };
}
