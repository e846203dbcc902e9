import type { Expression } from '../../esql/ast';
import { durationOf, secondsIn } from '../../esql/durations';
import { filterOf } from '../../esql/kql-calls';
import { pickerBoundsIn } from '../../esql/time';
import { isCall, isOperation, nodesIn } from '../../esql/walk';
import { clausesIn, isAnything, textOf } from '../../kql/ast';
import { columnsIn } from './roles';

/** Elasticsearch's own fields. A metric in Splunk has them only if its sender adds them. */
const ROUTING = /^data_stream\./;

/** The time modifiers of `mstats` for a condition on the time, if it can be written as such. */
export function timeModifiers(condition: Expression, timeField: string): string[] | undefined {
  if (pickerBoundsIn(condition).length > 0) return [];
  if (!('args' in condition)) return undefined;
  const [left, right] = condition.args;
  if (isCall(condition, 'TRANGE') && left && !right) return modifier('earliest', lengthOf(left));
  if (condition.kind !== 'operation' || !/^[<>]/.test(condition.operator)) return undefined;
  if (left?.kind !== 'column' || left.name !== timeField || !right) return undefined;
  return modifier(condition.operator.startsWith('>') ? 'earliest' : 'latest', secondsAgo(right));
}

function modifier(name: string, seconds: number | undefined): string[] | undefined {
  if (!Number.isInteger(seconds)) return undefined;
  return [`${name}=${seconds === 0 ? 'now' : `-${seconds}s`}`];
}

function secondsAgo(node: Expression): number | undefined {
  if (isCall(node, 'NOW')) return 0;
  return isOperation(node, '-') && isCall(node.args[0]!, 'NOW')
    ? lengthOf(node.args[1]!)
    : undefined;
}

function lengthOf(node: Expression): number | undefined {
  const duration = durationOf(node);
  return duration && secondsIn(duration);
}

/** Whether a condition reads these columns only to ask if they are null. */
export function onlyTestsForNull(
  text: string,
  condition: Expression,
  columns: ReadonlySet<string>,
): boolean {
  const tested = nodesIn(condition).flatMap((node) =>
    isOperation(node, 'IS NULL') && node.args[0]!.kind === 'column' ? columnsIn(node) : [],
  );
  const count = (names: string[]) => names.filter((name) => columns.has(name)).length;
  const clauses = nodesIn(condition).flatMap((node) =>
    isCall(node, 'KQL') ? clausesIn(filterOf(text, node)) : [],
  );
  const comparesValue = clauses.some(
    ({ field, value }) => field && columns.has(textOf(field)) && !isAnything(value),
  );
  return !comparesValue && count(tested) === count(columnsIn(condition));
}

/** A condition on the data stream, which also keeps the metrics that name none. */
export function orUnrouted(condition: Expression): Expression {
  const [column] =
    isOperation(condition, '==') || isOperation(condition, 'IN') ? condition.args : [];
  if (condition.kind !== 'operation' || column?.kind !== 'column' || !ROUTING.test(column.name))
    return condition;
  const isNull: Expression = { ...condition, operator: 'IS NULL', args: [column] };
  return { ...condition, operator: 'OR', args: [condition, isNull] };
}
