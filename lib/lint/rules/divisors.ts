import type { Command, Expression } from '../../query/esql/ast';
import { isCall, isOperation, nodesIn, nodesOfCommand } from '../../query/esql/walk';

const GUARDS = ['CASE', 'GREATEST'];
const CASTS = ['TO_DOUBLE', 'TO_DBL', 'TO_LONG', 'TO_INTEGER', 'TO_INT', 'ABS'];

/** The first divisor that may be 0, and that neither a `CASE` nor a `WHERE` looks at. */
export function unguardedDivisor(
  commands: readonly Command[],
  tested: ReadonlySet<string>,
): Expression | undefined {
  const neverZero = new Set<string>();
  for (const command of commands) {
    const hasGroups = 'by' in command && command.kind !== 'limit' && command.by.length > 0;
    const fields =
      'aggregates' in command ? command.aggregates : 'fields' in command ? command.fields : [];
    // A group has at least one row, unless the aggregate has a WHERE of its own.
    const rowCounts = new Set(
      (hasGroups || command.kind === 'inline-stats' ? fields : [])
        .filter(({ filter }) => !filter)
        .flatMap(({ expression }) => nodesIn(expression).filter(countsRows)),
    );
    const isSafe = (node: Expression): boolean => {
      if (node.kind === 'number') return node.value !== 0;
      if (node.kind === 'column') return neverZero.has(node.name) || tested.has(node.name);
      if (rowCounts.has(node) || isGuard(node)) return true;
      if (isOperation(node, '+')) return node.args.some(isSafe);
      const keepsSign =
        isOperation(node, '*') || (node.kind === 'call' && CASTS.includes(node.name));
      if (keepsSign) return node.args.every(isSafe);
      const inputs = nodesIn(node).filter(({ kind }) => kind === 'column' || kind === 'star');
      return (
        inputs.length === 0 || inputs.some((one) => one.kind === 'column' && tested.has(one.name))
      );
    };
    for (const { name, expression } of fields) {
      if (name !== undefined && isSafe(expression)) neverZero.add(name);
    }
    if (command.kind === 'rename') {
      for (const { from, to } of command.pairs)
        if (neverZero.has(from.name)) neverZero.add(to.name);
    }

    const nodes = nodesOfCommand(command);
    const guarded = new Set(nodes.filter(isGuard).flatMap((guard) => nodesIn(guard)));
    const divisor = nodes
      .flatMap((node) => (isOperation(node, '/') && !guarded.has(node) && node.args[1]) || [])
      .find((node) => !isSafe(node));
    if (divisor) return divisor;
  }
  return undefined;
}

function countsRows(node: Expression): boolean {
  return (
    isCall(node, 'COUNT') && node.args.every(({ kind }) => kind === 'star' || kind === 'number')
  );
}

function isGuard(node: Expression): boolean {
  return node.kind === 'call' && GUARDS.includes(node.name);
}
