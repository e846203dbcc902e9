import type { Expression, Node } from '../esql/ast';
import { literalNumber, literalText } from './rule';
import type { Scope } from './scope';

/** The most values that `list` keeps, by default. */
const MOST_LISTED = 100;

/** Whether an aggregate is a `TOP` of several values. That of one is a `MIN` or a `MAX`. */
export function isTopList({ name, args: [, count] }: Node<'call'>): boolean {
  return name === 'TOP' && !(count?.kind === 'number' && count.value === 1);
}

/** The function of `stats` for a `TOP`. */
export function topFunction(scope: Scope, node: Node<'call'>): string {
  const [, count, , output] = node.args;
  if (!count || output) return scope.refuse(node, 'SPL has only TOP(field, count, order).');
  if (literalNumber({ scope }, count) > MOST_LISTED) {
    scope.refuse(count, `SPL lists ${MOST_LISTED} values at most.`);
  }
  return isTopList(node) ? 'list' : isDescending(scope, node) ? 'max' : 'min';
}

/** `list` keeps values in the order of the rows, so that must be the order of every `TOP`. */
export function topOrder(scope: Scope, aggregates: readonly Node<'call'>[]) {
  const [first, ...others] = aggregates.filter(isTopList);
  if (!first) return undefined;
  const orderOf = (node: Node<'call'>) =>
    `${scope.textOf(node.args[0]!)} ${isDescending(scope, node)}`;
  const other = others.find((node) => orderOf(node) !== orderOf(first));
  if (other)
    scope.refuse(other, 'In SPL, every TOP of one STATS must have the same field and order.');
  return { expression: first.args[0]!, descending: isDescending(scope, first), nullsFirst: false };
}

/** The expression that cuts the sorted list of a `TOP` to its length. */
export function firstValues(top: Node<'call'>, list: Expression): Expression {
  const count = top.args[1] as Node<'number'>;
  const args = [list, { ...count, value: 0 }, { ...count, value: count.value - 1 }];
  return { ...top, name: 'MV_SLICE', args };
}

function isDescending(scope: Scope, { args: [, , order] }: Node<'call'>): boolean {
  return order !== undefined && literalText({ scope }, order).toLowerCase() === 'desc';
}
