import type { Expression, Field, Node } from '../../esql/ast';
import { isTimeSeriesFunction } from '../../esql/functions';
import { isCall, nodesIn } from '../../esql/walk';
import { isAggregate } from '../aggregates';
import type { Scope } from '../scope';
import { columnsIn } from './roles';
import type { SeriesLevel } from './series-level';

/** How an aggregate of all samples follows from the same of each slice. */
const OF_SLICES: Readonly<Record<string, string>> = {
  MIN: 'MIN',
  MAX: 'MAX',
  SUM: 'SUM',
  COUNT: 'SUM',
};
const CAST = /^TO_(?:DOUBLE|DBL|LONG|INTEGER|INT)$/;

const callOf = (spot: Expression, name: string, ...args: Expression[]): Node<'call'> => ({
  kind: 'call',
  name,
  args,
  height: 2,
  offset: spot.offset,
  end: spot.end,
});

/** Whether the aggregates after a `FROM` can be computed from summaries, without the samples. */
export function canSummarize(aggregates: readonly Field[], metrics: ReadonlySet<string>): boolean {
  const readsMetric = (node: Expression) => columnsIn(node).some((name) => metrics.has(name));
  return aggregates.every(
    ({ expression, filter }) =>
      !(filter && readsMetric(filter)) &&
      nodesIn(expression)
        .filter(isAggregate)
        .every((node) => {
          const [input] = node.args;
          if (!readsMetric(node)) return /^(?:COUNT_DISTINCT|VALUES)$/.test(node.name);
          return (
            input?.kind === 'column' && (node.name === 'AVG' || Object.hasOwn(OF_SLICES, node.name))
          );
        }),
  );
}

/** An aggregate after `FROM` in the two levels that `TS` would need for the same result. */
export function inTwoLevels(node: Expression, metrics: ReadonlySet<string>): Expression {
  if (!('args' in node)) return node;
  if (!isAggregate(node))
    return { ...node, args: node.args.map((arg) => inTwoLevels(arg, metrics)) };
  const [input] = node.args;
  if (input?.kind !== 'column' || !metrics.has(input.name)) return node;
  const of = (name: string) =>
    callOf(node, OF_SLICES[name]!, callOf(node, `${name}_OVER_TIME`, input));
  const zero = {
    kind: 'number',
    value: 0,
    whole: true,
    offset: node.offset,
    end: node.end,
  } as const;
  if (isCall(node, 'COUNT')) return callOf(node, 'COALESCE', of('COUNT'), zero);
  if (node.name !== 'AVG') return of(node.name);
  const args = [callOf(node, 'TO_DOUBLE', of('SUM')), of('COUNT')];
  return { ...callOf(node, '/'), kind: 'operation', operator: '/', args };
}

/** Puts a column of the first level in the place of each metric and each function of one. */
export function acrossSeries(
  scope: Scope,
  level: SeriesLevel,
  metrics: ReadonlySet<string>,
  root: Expression,
): Expression {
  const columnFor = (node: Node<'call'>): Expression => {
    const [argument, option] = node.args;
    const metric =
      argument?.kind === 'call' && CAST.test(argument.name) ? argument.args[0] : argument;
    if (metric?.kind !== 'column' || !metrics.has(metric.name)) {
      return scope.refuse(
        node,
        `mstats takes only a metric's own name in ${node.name}.`,
        'Compute after the aggregate.',
      );
    }
    if (option?.kind === 'duration')
      scope.refuse(option, `mstats has no window for ${node.name}.`, 'Leave it out.');
    const field = level.fieldOf(node, metric.name);
    const isOfMetric = /^(?:LAST|FIRST|MIN|MAX|SUM)_/.test(node.name);
    const own =
      argument!.kind === 'column' ? scope.declaredTypeOf(metric.name) : scope.typeOf(argument!);
    scope.columns.set(field, { field, type: isOfMetric ? (own ?? 'number') : scope.typeOf(node) });
    return { kind: 'column', name: field, offset: node.offset, end: node.end };
  };
  const visit = (node: Expression, isAggregated: boolean): Expression => {
    if (node.kind === 'call' && isTimeSeriesFunction(node.name)) {
      if (isAggregated) return columnFor(node);
      scope.refuse(
        node,
        `${node.name} alone gives a row for each time series, which has no name in Splunk.`,
        `Write SUM(${scope.textOf(node)}), and group by the dimensions.`,
      );
    }
    // Without an inner function, `TS` takes the last value of each series.
    if (node.kind === 'column' && isAggregated && metrics.has(node.name))
      return columnFor(callOf(node, 'LAST_OVER_TIME', node));
    if (!('args' in node)) return node;
    return { ...node, args: node.args.map((arg) => visit(arg, isAggregated || isAggregate(node))) };
  };
  return visit(root, false);
}
