import type { ValueFormat } from '../../model/charts';
import { SECONDS_IN, TIME_UNITS } from '../../model/units';
import type { ChartFigure } from '../../model/view';

export interface NumberStyle extends ValueFormat {
  /** A share is written without its percent sign, which the chart names elsewhere. */
  readonly bare?: boolean;
  /** Whether 12,000 is written 12K. */
  readonly abbreviated?: boolean;
}

/** How to write a number, as plain data that can travel to the browser. */
export interface Notation {
  /** Sizes of unit with their suffixes, smallest first. The largest that fits is used. */
  readonly units: readonly (readonly [size: number, suffix: string])[];
  readonly precision?: number;
}

/** What is left of the format in a panel's props on a chart that the payload describes. */
export function styleOn(
  figure: ChartFigure | undefined,
  { format, unit, precision }: ValueFormat,
): NumberStyle {
  if (!figure?.plainNumbers) return { format, unit, precision };
  return {
    format: format === 'percent' ? format : undefined,
    unit: figure.unit,
    precision: figure.precision,
    bare: true,
    abbreviated: figure.plainNumbers === 'abbreviated',
  };
}

export function notationOf({ format, unit, precision, bare, abbreviated }: NumberStyle): Notation {
  const after = unit ? unit.replace(/^(?![%/°\s])/, ' ') : '';
  const powers = (base: number, suffixes: string[]) =>
    suffixes.map((suffix, i) => [base ** i, suffix + after] as const);
  const notation = (units: Notation['units']) => ({ units, precision });
  switch (format) {
    case 'percent':
      return notation([[0.01, bare ? after : `%${after}`]]);
    case 'bytes':
      return notation(powers(1024, [' B', ' KB', ' MB', ' GB', ' TB', ' PB']));
    case 'duration': {
      const given = SECONDS_IN.get(unit ?? 's') ?? 1;
      const all = TIME_UNITS.map((name) => [name, SECONDS_IN.get(name)!] as const);
      const units = all.filter(([, seconds]) => seconds >= Math.min(given, 1e-3));
      return notation(units.map(([name, seconds]) => [seconds / given, ` ${name}`]));
    }
    default:
      return notation(powers(1000, abbreviated ? ['', 'K', 'M', 'B', 'T'] : ['']));
  }
}

/** The page carries this function's source, so it must use nothing from outside itself. */
export function writeNumber(value: number | null | undefined, notation: Notation): string {
  if (typeof value !== 'number' || Number.isNaN(value)) return '–';
  const { units, precision } = notation;
  const [size, suffix] = units.findLast(([size]) => Math.abs(value) >= size) ?? units[0]!;
  if (value === 0 && /^[KMBT]$/.test(suffix)) return '0';
  const scaled = value / size;
  const magnitude = Math.floor(Math.log10(Math.abs(scaled) || 1));
  const digits = Math.max(0, Math.min(20, precision ?? Math.max(2, 1 - magnitude)));
  const fixed = scaled.toFixed(digits);
  const [whole = '', fraction] = (precision === undefined ? String(Number(fixed)) : fixed).split(
    '.',
  );
  return whole.replace(/\B(?=(\d{3})+$)/g, ',') + (fraction ? `.${fraction}` : '') + suffix;
}
