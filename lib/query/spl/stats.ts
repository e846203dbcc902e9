import type { Command, Expression, Node } from '../esql/ast';
import { nodesIn } from '../esql/walk';
import { aggregateCall, isAggregate, isCount, picksByTime, yieldsList } from './aggregates';
import { statsCommands, timechartCommands, type Aggregation } from './aggregation';
import { isArithmetic } from './arithmetic';
import type { Expressions } from './expression';
import { byName, group, type Grouping, type Stats } from './grouping';
import type { Binding } from './scope';
import { translateSort } from './shaping';
import { firstValues, isTopList, topOrder } from './top';

/** What one `stats` command computes, and what is left for the `eval` after it. */
interface Plan {
  readonly calls: Map<string, string>;
  /** The columns that a call yields by itself. */
  readonly results: Map<string, Binding>;
  /** The other columns, with a column of `parts` in the place of each aggregate. */
  readonly formulas: Map<string, Expression>;
  readonly parts: Map<string, Binding>;
}

/** The commands that do an aggregation, as a part of those of the translation. */
export interface StatsStep extends Aggregation {
  readonly start: number;
  readonly end: number;
}

const KEEPS_NULL = /^(?:ROUND|FLOOR|CEIL|ABS|TO_\w+)$/;

/** `STATS` as `stats`, and `INLINE STATS` as `eventstats`. */
export function translateStats(
  expressions: Expressions,
  command: Stats,
  needsRow: boolean,
): StatsStep {
  const { scope } = expressions;
  const inline = command.kind === 'inline-stats';
  const grouping = group(expressions, command);
  const { keys, span } = grouping;
  const { calls, results, formulas, parts } = plan(expressions, command, grouping);

  // Without a count, `stats` gives no row for no events, where ES|QL gives one. That matters if
  // the row would hold anything but nulls.
  const hasValue = needsRow || !command.aggregates.every(({ expression }) => staysNull(expression));
  const counts = [...calls.keys()].some((text) => /^count(?:$|\((?!eval))/.test(text));
  const lacksRow = keys.size === 0 && !inline && !counts && hasValue;
  const aggregates = command.aggregates.flatMap(({ expression }) =>
    nodesIn(expression).filter(isAggregate),
  );
  const picksWidth = span?.startsWith('bins=') ?? false;
  // The cells of a `timechart` cannot be turned back into lists.
  const byTimechart =
    picksWidth && !aggregates.some(yieldsList) && ![...keys.values()].some(({ isList }) => isList);
  const picker = picksWidth && !byTimechart && aggregates.find(picksByTime);
  if (picker)
    scope.refuse(
      picker,
      `SPL has ${picker.name} beside a list only in buckets of a given width.`,
      'Give an interval.',
    );
  if ((calls.size === 0 || lacksRow || byTimechart) && !calls.has('count')) {
    calls.set('count', scope.names.unused('events'));
  }

  const order = topOrder(scope, aggregates);
  if (order) translateSort(expressions, [order]);
  const start = scope.commands.push(...grouping.commands);
  const timeFirst = [...keys.values()].sort(
    (a, b) => Number(b.type === 'date') - Number(a.type === 'date'),
  );
  const aggregation = {
    calls,
    span,
    // `stats` orders its rows by the keys, and Kibana is sent a time series in order of time.
    by: [...new Set(timeFirst.map(({ field }) => field))],
  };
  const end = scope.commands.push(
    ...(byTimechart
      ? timechartCommands(aggregation, scope.names)
      : statsCommands(inline ? 'eventstats' : 'stats', aggregation)),
  );
  const step = { ...aggregation, start, end };

  if (!inline) scope.close(new Map());
  for (const field of calls.values()) scope.temporaries.add(field);
  for (const { field } of results.values()) scope.temporaries.delete(field);
  for (const [name, binding] of [...results, ...parts]) scope.columns.set(name, binding);
  for (const [name, key] of keys) {
    scope.columns.set(name, { ...key, indexed: false, isList: inline && key.isList });
  }
  for (const [name, formula] of formulas) expressions.define(name, formula);
  for (const name of parts.keys()) scope.columns.delete(name);
  return step;
}

/** Whether a command might get a value out of a row of nulls. In doubt, it might. */
export function mayFillNullRow(command: Command): boolean {
  if (command.kind === 'eval')
    return !command.fields.every(({ expression }) => staysNull(expression));
  return !['sort', 'limit', 'keep', 'drop', 'rename'].includes(command.kind);
}

/** Whether an expression is null if there are no events, or only null columns. */
function staysNull(node: Expression): boolean {
  if (isAggregate(node)) return !isCount(node);
  if (node.kind === 'operation') return isArithmetic(node) && node.args.some(staysNull);
  if (node.kind === 'call') return KEEPS_NULL.test(node.name) && node.args.some(staysNull);
  return node.kind === 'column';
}

function plan(expressions: Expressions, command: Stats, { keys, overwritten }: Grouping): Plan {
  const { scope } = expressions;
  const { names } = scope;
  const plan: Plan = {
    calls: new Map(),
    results: new Map(),
    formulas: new Map(),
    parts: new Map(),
  };
  const { calls, results, formulas, parts } = plan;
  const compute = (node: Node<'call'>, filter: Expression | undefined, newField: () => string) => {
    const text = aggregateCall(expressions, node, filter, overwritten);
    const field = calls.get(text) ?? newField();
    calls.set(text, field);
    const fed = keys.size > 0 && !filter && node.args.every((arg) => expressions.isNonNull(arg));
    return {
      field,
      type: scope.typeOf(node),
      nonNull: fed || isCount(node),
      isList: yieldsList(node),
      aggregated: true,
    };
  };

  // A key beats an aggregate of the same name.
  const aggregates = [...byName(scope, command.aggregates)].filter(([name]) => !keys.has(name));
  // Those that stand alone go first, so that a formula finds them under their final names.
  for (const [name, { expression, filter }] of aggregates) {
    if (!isAggregate(expression) || isTopList(expression)) continue;
    // Where its result is null, `eventstats` would leave what a field of that name held before.
    if (command.kind === 'inline-stats' && !isCount(expression)) continue;
    const known = calls.size;
    const result = compute(expression, filter, () => names.computed(name));
    if (calls.size > known) results.set(name, result);
  }
  for (const [name, { expression, filter }] of aggregates) {
    if (results.has(name)) continue;
    const formula = replaceAggregates(expression, (node) => {
      const part = names.unused(`part${parts.size}`);
      const [input] = node.args;
      const hint = input?.kind === 'column' ? `${node.name} ${input.name}` : node.name;
      const binding = compute(node, filter, () => names.unused(hint));
      parts.set(part, binding);
      const column = { kind: 'column', name: part, offset: node.offset, end: node.end } as const;
      return isTopList(node) ? firstValues(node, column) : column;
    });
    formulas.set(name, formula);
  }
  return plan;
}

function replaceAggregates(
  node: Expression,
  replace: (node: Node<'call'>) => Expression,
): Expression {
  if (isAggregate(node)) return replace(node);
  if (!('args' in node)) return node;
  return { ...node, args: node.args.map((arg) => replaceAggregates(arg, replace)) };
}
