import type { Command, Expression } from '../../esql/ast';
import { isAggregateName, isTimeSeriesFunction } from '../../esql/functions';
import { isNumber } from '../../esql/types';
import { isOperation, nodesIn, nodesOfCommand } from '../../esql/walk';
import { isArithmetic } from '../arithmetic';
import type { Scope } from '../scope';

/** These count or list any values, so their argument may as well be a dimension. */
const TAKES_ANYTHING = ['COUNT', 'COUNT_DISTINCT', 'VALUES'];
const PASSES_ON =
  /^(?:ABS|ROUND|FLOOR|CEIL|COALESCE|GREATEST|LEAST|TO_(?:DOUBLE|DBL|LONG|INTEGER|INT))$/;
const DIMENSION = /^(?:attributes|resource|labels|data_stream)\.|\.(?:name|id|uid)$/;

/**
 * The fields that are metrics among those that commands read. `mstats` must be told them apart from
 * dimensions, and only their use and their declared types can tell.
 */
export function metricsIn(scope: Scope, commands: readonly Command[]): Set<string> {
  const nodes = commands.flatMap(nodesOfCommand);
  const computed = commands.flatMap((command) =>
    command.kind === 'eval' ? command.fields.map(({ name }) => name) : [],
  );
  const keys = commands.flatMap((command) =>
    command.kind === 'stats' ? command.by.flatMap(({ expression }) => columnsIn(expression)) : [],
  );
  const typeOf = (name: string) => scope.declaredTypeOf(name);
  const isField = (name: string) => name !== scope.timeField && !computed.includes(name);
  const metrics = new Set(nodes.flatMap(numbersReadBy).filter(isField));

  // What is only counted, or tested for null, may be either.
  const usedAsText = nodes.flatMap((node) => {
    const isTest = node.kind === 'operation' && !/^(?:IS NULL|NOT|AND|OR)$/.test(node.operator);
    const isFunction = node.kind === 'call' && node.name !== 'COUNT';
    return isTest || isFunction ? node.args.flatMap(valuesOf) : [];
  });
  const family = (name: string) => name.split('.')[0];
  for (const node of nodes) {
    const isCounted = node.kind === 'call' && node.name === 'COUNT';
    const [column] = isCounted || isOperation(node, 'IS NULL') ? node.args : [];
    if (column?.kind !== 'column' || !isField(column.name) || metrics.has(column.name)) continue;
    const { name } = column;
    if (keys.includes(name) || usedAsText.includes(name)) continue;
    if (typeOf(name) ? !isNumber(typeOf(name)) : DIMENSION.test(name)) continue;
    const isAkin =
      metrics.size === 0
        ? name.includes('.')
        : [...metrics].some((metric) => family(metric) === family(name));
    if (!typeOf(name) && !isAkin && !isCounted) {
      const fix = `Declare it: Target.splunk({ fieldTypes: { '${name}': 'keyword' } }) for a dimension, or 'double' for a metric.`;
      scope.refuse(column, `mstats must know whether ${name} is a metric or a dimension.`, fix);
    }
    metrics.add(name);
  }
  return metrics;
}

/** The columns that a node takes for numbers. */
function numbersReadBy(node: Expression): string[] {
  if (node.kind === 'operation') {
    const isOrdered =
      /^[<>]/.test(node.operator) && node.args.some(({ kind }) => kind === 'number');
    return isOrdered || isArithmetic(node) ? node.args.flatMap(valuesOf) : [];
  }
  if (node.kind !== 'call' || !node.args[0]) return [];
  const isNumeric =
    isTimeSeriesFunction(node.name) ||
    (isAggregateName(node.name) && !TAKES_ANYTHING.includes(node.name));
  return isNumeric ? valuesOf(node.args[0]) : [];
}

/** The columns whose value an expression may yield. */
function valuesOf(node: Expression): string[] {
  if (node.kind === 'column') return [node.name];
  if (node.kind !== 'call') return [];
  const { name, args } = node;
  if (name === 'CASE')
    return args.filter((_, i) => i % 2 === 1 || i === args.length - 1).flatMap(valuesOf);
  return PASSES_ON.test(name) ? args.flatMap(valuesOf) : [];
}

export function columnsIn(expression: Expression): string[] {
  return nodesIn(expression).flatMap((node) => (node.kind === 'column' ? node.name : []));
}
