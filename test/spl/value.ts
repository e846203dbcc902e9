import { cellOf, reject, type Cell } from './table';
import { isNumeric, numberText } from './text';

/** A number, with the significant figures that it is written with. */
export class Num {
  constructor(
    readonly value: number,
    readonly figures = Infinity,
    readonly spelling?: string,
  ) {}

  /** A whole number is exact, and a decimal is as precise as its digits. */
  static parse(text: string): Num {
    const digits = text.replace(/e.*$/i, '').replace(/\D/g, '').replace(/^0+/, '').length;
    return new Num(Number(text), text.includes('.') && digits > 0 ? digits : Infinity, text);
  }

  /** The figures before the point, which are negative for 0.01. */
  get magnitude(): number {
    return this.value === 0 ? 1 : Math.floor(Math.log10(Math.abs(this.value))) + 1;
  }

  get decimals(): number {
    return this.figures - this.magnitude;
  }

  /** Search Reference, eval, "Rounding": no more precise than the least precise input. */
  toString(): string {
    if (this.spelling) return this.spelling;
    if (this.figures > 17 || !Number.isFinite(this.value)) return numberText(this.value);
    const rounded = Number(this.value.toPrecision(Math.max(this.figures, 1)));
    return rounded.toFixed(Math.min(Math.max(this.decimals, 0), 100));
  }
}

/** The text of a field, which is a number wherever a number is wanted and it spells one. */
export class FieldText {
  constructor(readonly text: string) {}

  toString(): string {
    return this.text;
  }
}

export type Value = null | boolean | string | Num | FieldText | string[];

/** What Splunk can tell of an expression before it runs. */
export type Kind = 'number' | 'string' | 'boolean' | 'any';

export const fromCell = (cell?: Cell): Value =>
  cell === undefined ? null : Array.isArray(cell) ? cell : new FieldText(cell);

export const fromList = (values: string[]) => fromCell(cellOf(values));

export function toCell(value: Value): Cell | undefined {
  if (typeof value === 'boolean') reject('a field cannot be assigned a Boolean');
  return value === null ? undefined : Array.isArray(value) ? value : String(value);
}

export const toList = (value: Value): string[] =>
  value === null ? [] : Array.isArray(value) ? value : [String(value)];

export function toNum(value: Value): Num | null {
  if (value instanceof Num) return value;
  return value instanceof FieldText && isNumeric(value.text) ? Num.parse(value.text) : null;
}

export const toText = (value: Value): string | null =>
  value === null || Array.isArray(value) ? null : String(value);
