import type { Command, Expression, Node } from '../esql/ast';
import { aggregateCall, isAggregate, isCount } from './aggregates';
import { isArithmetic } from './arithmetic';
import type { Expressions } from './expression';
import { byName, group, type Grouping, type Stats } from './grouping';
import { splField } from './quote';
import type { Binding } from './scope';

/** What one `stats` command computes, and what is left for the `eval` after it. */
interface Plan {
  /** The field of each distinct call: `stats` refuses to compute one twice. */
  readonly calls: Map<string, string>;
  /** The columns that a call yields by itself. */
  readonly results: Map<string, Binding>;
  /** The other columns, with a column of `parts` in the place of each aggregate. */
  readonly formulas: Map<string, Expression>;
  readonly parts: Map<string, Binding>;
}

const KEEPS_NULL = /^(?:ROUND|FLOOR|CEIL|ABS|TO_\w+)$/;

/** `STATS` as `stats`, and `INLINE STATS` as `eventstats`. */
export function translateStats(expressions: Expressions, command: Stats, needsRow: boolean): void {
  const { scope } = expressions;
  const inline = command.kind === 'inline-stats';
  const grouping = group(expressions, command);
  const { keys } = grouping;
  const { calls, results, formulas, parts } = plan(expressions, command, grouping);

  // Without a count, `stats` gives no row for no events, where ES|QL gives one. That matters if
  // the row would hold anything but nulls.
  const hasValue = needsRow || !command.aggregates.every(({ expression }) => staysNull(expression));
  const counts = [...calls.keys()].some((text) => /^count(?:$|\((?!eval))/.test(text));
  const lacksRow = keys.size === 0 && !inline && !counts && hasValue;
  if (calls.size === 0 || lacksRow) calls.set('count', scope.names.unused('events'));

  const outputs = [...calls].map(([text, field]) =>
    text === field ? text : `${text} AS ${splField(field)}`,
  );
  const fields = new Set([...keys.values()].map(({ field }) => splField(field)));
  const by = fields.size > 0 ? ` BY ${[...fields].join(', ')}` : '';
  scope.commands.push(...grouping.commands);
  scope.commands.push(`${inline ? 'eventstats' : 'stats'} ${outputs.join(', ')}${by}`);

  if (!inline) scope.close(new Map());
  for (const field of calls.values()) scope.temporaries.add(field);
  for (const { field } of results.values()) scope.temporaries.delete(field);
  for (const columns of [results, parts, keys]) {
    for (const [name, binding] of columns) scope.columns.set(name, binding);
  }
  for (const [name, formula] of formulas) expressions.define(name, formula);
  for (const name of parts.keys()) scope.columns.delete(name);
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
    return { field, type: scope.typeOf(node), nonNull: fed || isCount(node), aggregated: true };
  };

  // A key beats an aggregate of the same name.
  const aggregates = [...byName(scope, command.aggregates)].filter(([name]) => !keys.has(name));
  // Those that stand alone go first, so that a formula finds them under their final names.
  for (const [name, { expression, filter }] of aggregates) {
    if (!isAggregate(expression)) continue;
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
      return { kind: 'column', name: part, offset: node.offset, end: node.end };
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
