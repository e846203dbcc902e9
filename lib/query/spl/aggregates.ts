import type { Expression, Node } from '../esql/ast';
import { filterOf } from '../esql/kql-calls';
import { isCall, nodesIn } from '../esql/walk';
import { clausesIn } from '../kql/ast';
import type { Expressions } from './expression';
import { TIME } from './field-names';
import { columnOf } from './kql-condition';
import { splField } from './quote';
import { literalNumber } from './rule';
import type { Named, Scope } from './scope';
import { call, NULL, number, type Term } from './term';
import { isTopList, topFunction } from './top';

const AGGREGATES: Readonly<Record<string, string>> = {
  COUNT: 'count',
  COUNT_DISTINCT: 'dc',
  SUM: 'sum',
  AVG: 'avg',
  MIN: 'min',
  MAX: 'max',
  MEDIAN: 'median',
  PERCENTILE: 'perc',
  STD_DEV: 'stdevp',
  VARIANCE: 'varp',
  VALUES: 'values',
  TOP: 'list',
  FIRST: 'earliest',
  EARLIEST: 'earliest',
  LAST: 'latest',
  LATEST: 'latest',
};

/** These pass over text, and so over a JSON null. */
const NUMERIC = /^(?:sum|avg|median|perc|stdevp|varp)/;

export function isAggregate(node: Expression): node is Node<'call'> & { name: Uppercase<string> } {
  return node.kind === 'call' && node.name in AGGREGATES;
}

export function isCount({ name }: Node<'call'>): boolean {
  return name === 'COUNT' || name === 'COUNT_DISTINCT';
}

export function picksByTime(node: Expression): boolean {
  return isAggregate(node) && ['earliest', 'latest'].includes(AGGREGATES[node.name]!);
}

export function yieldsList(node: Node<'call'>): boolean {
  return node.name === 'VALUES' || isTopList(node);
}

/**
 * One aggregate as an argument of `stats`. If it reads one of the fields that are about to be
 * `overwritten` for grouping, its input is copied first.
 */
export function aggregateCall(
  expressions: Expressions,
  node: Node<'call'>,
  filter: Expression | undefined,
  overwritten: ReadonlySet<string>,
): string {
  const { scope } = expressions;
  const name = functionFor(expressions, node);
  const [input] = node.args;
  const countsRows =
    node.name === 'COUNT' && (!input || ['star', 'number', 'string'].includes(input.kind));
  if (countsRows && !filter) return 'count';
  if (!input && !countsRows) scope.refuse(node, `${node.name} needs an argument.`);

  const isOverwritten = (column: Named) => overwritten.has(scope.lookUp(column).field);
  const copied = [input, filter].some((part) => part && columnsIn(scope, part).some(isOverwritten));
  if (input?.kind === 'column' && !filter && !copied && !scope.lookUp(input).filled) {
    const isRaw = NUMERIC.test(name) && !scope.lookUp(input).isList;
    return `${name}(${splField((isRaw ? scope.lookUp(input) : scope.bindingOf(input)).field)})`;
  }
  const condition = filter && expressions.is(true, filter);
  if (countsRows && condition && !copied) return `count(eval(${condition.text}))`;
  const value: Term = countsRows ? number(1) : expressions.value(input!);
  const term = condition ? call('if', condition, value, NULL) : value;
  if (!copied) return `${name}(eval(${term.text}))`;
  const copy = scope.newTemporary(`${name} input`);
  scope.assign(copy, term);
  return `${name}(${copy})`;
}

function functionFor(expressions: Expressions, node: Node<'call'>): string {
  const { scope } = expressions;
  const [, option, ...others] = node.args;
  if (node.name === 'TOP') return topFunction(scope, node);
  if (picksByTime(node)) {
    const order = option ?? { ...node, kind: 'column', name: scope.timeField };
    if (order.kind === 'column' && scope.lookUp(order).field === TIME)
      return AGGREGATES[node.name]!;
    scope.refuse(order, `SPL has ${node.name} only in the order of the event time.`);
  }
  if (node.name === 'PERCENTILE' && option && others.length === 0) {
    const rank = literalNumber(expressions, option);
    if (rank <= 0 || rank >= 100) return rank <= 0 ? 'min' : 'max';
    return `perc${rank}`;
  }
  // COUNT_DISTINCT's second argument is its precision, and `dc` is exact.
  if (node.name === 'PERCENTILE' || (option && node.name !== 'COUNT_DISTINCT')) {
    scope.refuse(node, `${node.name} with ${node.args.length} arguments has no form in SPL.`);
  }
  return AGGREGATES[node.name]!;
}

/** The columns that an expression reads, also inside `KQL()`. */
export function columnsIn(scope: Scope, expression: Expression): Named[] {
  const columns: Named[] = [];
  for (const node of nodesIn(expression)) {
    if (node.kind === 'column') columns.push(node);
    if (!isCall(node, 'KQL')) continue;
    for (const { field } of clausesIn(filterOf(scope.text, node))) {
      if (field) columns.push(columnOf(scope, node, field));
    }
  }
  return columns;
}
