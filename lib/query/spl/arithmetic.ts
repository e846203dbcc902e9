import type { Expression, Node } from '../esql/ast';
import type { Duration } from '../esql/durations';
import { isWhole } from '../esql/types';
import { nodesIn } from '../esql/walk';
import { shift } from './dates';
import type { Operands } from './rule';
import type { Scope } from './scope';
import { call, infix, number, towardZero, type Term } from './term';

export function isArithmetic({ operator }: Node<'operation'>): boolean {
  return ['+', '-', '*', '/', '%', 'NEGATE'].includes(operator);
}

export function arithmetic(terms: Operands, node: Node<'operation'>): Term {
  const { operator } = node;
  const [left, right] = [node.args[0]!, node.args[1]];
  if (!right) return infix(number(0), '-', terms.operand(left));
  if (right.kind === 'duration' && (operator === '+' || operator === '-')) {
    return shift(terms.time(left), operator === '+' ? right : negated(right));
  }
  if (left.kind === 'duration' && operator === '+') return shift(terms.time(right), left);

  const [a, b] = [terms.operand(left), terms.operand(right)];
  if (operator === '+' || operator === '-' || operator === '*') return infix(a, operator, b);
  const types = [terms.scope.typeOf(left), terms.scope.typeOf(right)];
  const natural = types.every((type) => type === 'natural');
  const quotient = infix(a, '/', b);
  if (operator === '%') {
    // ES|QL's remainder has the sign of the dividend. Splunk's manual does not say.
    return natural ? infix(a, '%', b) : infix(a, '-', infix(b, '*', towardZero(quotient)));
  }
  if (types.includes('double')) return quotient;
  if (types.every(isWhole)) return natural ? call('floor', quotient) : towardZero(quotient);
  return refuseDivision(terms.scope, node, left, right);
}

function refuseDivision(
  scope: Scope,
  spot: Expression,
  left: Expression,
  right: Expression,
): never {
  const plain = (side: Expression) =>
    side.kind === 'operation' ? `(${scope.textOf(side)})` : scope.textOf(side);
  const whole = (side: Expression) =>
    isWhole(scope.typeOf(side)) ? plain(side) : `TO_LONG(${scope.textOf(side)})`;
  const divisor =
    right.kind === 'number' ? `${right.value}.0` : `TO_DOUBLE(${scope.textOf(right)})`;
  return scope.refuse(
    spot,
    'ES|QL drops the fraction if both sides are whole numbers, and only the index can tell whether these are.',
    `Declare the field's type once, as in Target.splunk({ fieldTypes: { ${exampleField(scope, spot)}: 'long' } }). To keep the fraction, write ${plain(left)} / ${divisor}. To drop it, write ${whole(left)} / ${whole(right)}.`,
  );
}

/** A field of unknown type in a division, to name in the advice. */
function exampleField(scope: Scope, division: Expression): string {
  const unknown = nodesIn(division).find(
    (node) => node.kind === 'column' && !scope.columns.has(node.name) && !scope.typeOf(node),
  );
  return unknown?.kind === 'column' ? `'${unknown.name}'` : 'bytes';
}

function negated({ count, unit }: Duration): Duration {
  return { count: -count, unit };
}
