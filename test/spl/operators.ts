import { unknown } from './table';
import { compareText, literally, ORDERINGS } from './text';
import { FieldText, Num, toNum, toText, type Value } from './value';

// Search Reference, eval, "Operators" and "Numeric calculations".

function sum(value: number, a: Num, b: Num): Num {
  return new Num(value, new Num(value).magnitude + Math.min(a.decimals, b.decimals));
}

const product = (value: number, a: Num, b: Num) => new Num(value, Math.min(a.figures, b.figures));

const ARITHMETIC: Record<string, (a: Num, b: Num) => Value> = {
  '+': (a, b) => sum(a.value + b.value, a, b),
  '-': (a, b) => sum(a.value - b.value, a, b),
  '*': (a, b) => product(a.value * b.value, a, b),
  '/': (a, b) => (b.value === 0 ? null : product(a.value / b.value, a, b)),
  '%': ({ value: a }, { value: b }) => {
    if (b === 0) return null;
    const isPlain = [a, b].every((operand) => Number.isInteger(operand) && operand >= 0);
    return isPlain ? new Num(a % b) : unknown('% of a fraction or a negative number');
  },
};

export function concatenate(left: Value, right: Value): Value {
  const [a, b] = [toText(left), toText(right)];
  return a === null || b === null ? null : a + b;
}

export function calculate(operator: string, left: Value, right: Value): Value {
  const [a, b] = [toNum(left), toNum(right)];
  if (a && b) return ARITHMETIC[operator](a, b);
  const joins = operator === '+' && !(left instanceof Num) && !(right instanceof Num);
  return joins ? concatenate(left, right) : null;
}

/** Two numbers or two strings have an order. A field is whichever the other side is. */
function order(left: Value, right: Value): number | null {
  const [a, b] = [toNum(left), toNum(right)];
  if (a && b) return a.value === b.value ? 0 : a.value - b.value;
  if (left instanceof Num || right instanceof Num) return null;
  return compareText(String(left), String(right));
}

const each = (value: Value): Value[] =>
  Array.isArray(value) ? value.map((text) => new FieldText(text)) : [value];

/** Assumed: of several values, one that passes is enough. */
export function compare(operator: string, left: Value, right: Value): boolean | null {
  if (left === null || right === null) return null;
  const orders = each(left).flatMap((a) => each(right).flatMap((b) => order(a, b) ?? []));
  if (orders.length === 0) return null;
  if (operator in ORDERINGS) return orders.some(ORDERINGS[operator]);
  return orders.includes(0) === (operator !== '!=');
}

export function like(value: Value, pattern: Value): boolean | null {
  if (value === null || pattern === null) return null;
  const body = literally(String(pattern)).replaceAll('%', '.*').replaceAll('_', '.');
  return each(value).some((text) => new RegExp(`^${body}$`, 'su').test(String(text)));
}
