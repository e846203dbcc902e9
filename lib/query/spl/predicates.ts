import type { Comparison, Expression, Node } from '../esql/ast';
import { isNumber } from '../esql/types';
import { isCall, isOperation, nodesIn } from '../esql/walk';
import { instantIn } from '../instants';
import { listToken } from './inputs';
import { likeGlob, luceneToPcre, matchesGlob, piecesGlob } from './patterns';
import { literalText, rule, type Rule, type Operands } from './rule';
import { call, FALSE, infix, junction, not, number, string, type Term } from './term';

const OPPOSITES = { '==': '!=', '!=': '==', '<': '>=', '<=': '>', '>': '<=', '>=': '<' } as const;

/** A test of text, as a pattern around a literal or else as `compare` writes it. */
const textTest = (pieces: (text: string) => string[], compare?: (text: Term, part: Term) => Term) =>
  rule(2, 2, (terms, [text, part]) =>
    compare && part.kind !== 'string'
      ? compare(terms.value(text), terms.value(part))
      : matchesGlob(terms.value(text), piecesGlob(pieces(literalText(terms, part)))),
  );

/**
 * Boolean functions, each as the condition that holds where it is true. They are null if an
 * argument is.
 */
export const PREDICATES: Readonly<Record<string, Rule>> = {
  STARTS_WITH: textTest(
    (start) => [start, ''],
    (text, start) => infix(call('substr', text, number(1), call('len', start)), '==', start),
  ),
  ENDS_WITH: textTest((end) => ['', end]),
  CONTAINS: textTest((part) => ['', part, '']),
  CIDR_MATCH: rule(2, Infinity, (terms, [address, ...blocks]) => {
    const value = terms.value(unwrapped(address, 'TO_IP'));
    return junction(
      'OR',
      blocks.map((block) => call('cidrmatch', terms.value(block), value)),
    );
  }),
};

export function isComparison(operator: string): operator is Comparison {
  return Object.hasOwn(OPPOSITES, operator);
}

/** A comparison with null is neither true nor false, in SPL as in ES|QL. */
export function comparison(
  terms: Operands,
  truth: boolean,
  operator: Comparison,
  sides: readonly Expression[],
): Term {
  if (sides.some(({ kind }) => kind === 'null')) return FALSE;
  const [left, right] = comparable(terms, sides, operator !== '==' && operator !== '!=');
  const own = besideRangeEnd(operator, sides);
  return infix(left!, truth ? own : OPPOSITES[own], right!);
}

/**
 * Kibana's range ends with its last instant, and Splunk's with the first one after it. So on Splunk,
 * a time that is counted from the end already lies outside what it closes.
 */
function besideRangeEnd(operator: Comparison, sides: readonly Expression[]): Comparison {
  const [left, right] = sides.map(isCountedFromEnd);
  if (left === right) return operator;
  const changed = right ? { '<=': '<', '>': '>=' } : { '>=': '>', '<': '<=' };
  return (changed as Partial<Record<Comparison, Comparison>>)[operator] ?? operator;
}

function isCountedFromEnd(node: Expression): boolean {
  if (node.kind === 'parameter') return node.name === '_tend';
  const isShift = isOperation(node, '+') || isOperation(node, '-');
  return (isShift || isCall(node, 'TO_DATETIME')) && isCountedFromEnd(node.args[0]!);
}

export function membership(terms: Operands, truth: boolean, { args }: Node<'operation'>): Term {
  const [tested, ...listed] = args as [Expression, ...Expression[]];
  const isText = listed.length > 1 && listed.every(({ kind }) => kind === 'string');
  // The manual has the operator `IN` for `where` alone, and the function everywhere.
  if (truth && isText && terms.scope.typeOf(tested) !== 'date') {
    return call('in', ...comparable(terms, args, false));
  }
  const each = listed.map((item) => comparison(terms, truth, '==', [tested, item]));
  return junction(truth ? 'OR' : 'AND', each);
}

/** The condition under which a `LIKE` or `RLIKE` is true. */
export function patternTest(terms: Operands, { operator, args }: Node<'operation'>): Term {
  const [tested, ...patterns] = args as [Expression, ...Expression[]];
  const value = terms.value(tested);
  const tests = patterns.map((node) => {
    const pattern = literalText(terms, node);
    if (operator === 'LIKE') return matchesGlob(value, likeGlob(pattern));
    const regex =
      luceneToPcre(pattern) ??
      terms.scope.refuse(
        node,
        "This pattern uses Lucene's own syntax.",
        'Escape a literal @, &, ~, <, # or " with a backslash.',
      );
    return call('match', value, string(regex));
  });
  return junction('OR', tests);
}

/** `MV_CONTAINS(?input, value)`, which takes null for the empty set and so is never null itself. */
export function choiceTest(
  terms: Operands,
  truth: boolean,
  node: Node<'call'>,
  nullable: boolean,
): Term {
  const [list, item] = node.args.map((arg) => unwrapped(arg, 'TO_STRING'));
  const choices = list && listToken(terms.scope, list);
  if (!choices || !item)
    return terms.scope.refuse(node, 'SPL has MV_CONTAINS only for a multi-select input.');
  const value = terms.value(item);
  const chosen = call('in', value, choices);
  if (item.kind === 'string' || !nullable) return truth ? chosen : not(chosen);
  return truth
    ? junction('OR', [call('isnull', value), chosen])
    : junction('AND', [call('isnotnull', value), not(chosen)]);
}

/** Values as SPL must compare them: all as times, all as numbers, or as they are. */
function comparable(terms: Operands, sides: readonly Expression[], ordered: boolean): Term[] {
  const types = sides.map((side) => terms.scope.typeOf(side));
  const dated = (side: Expression) => side.kind === 'string' && instantIn(side.value) !== undefined;
  if (types.includes('date') || (ordered && types.includes(undefined) && sides.some(dated))) {
    return sides.map((side) => terms.time(side));
  }
  const numeric = types.some(isNumber) || (ordered && !types.includes('string'));
  return sides.map((side) => (numeric ? terms.number(side) : terms.value(side)));
}

/** The argument of a conversion that SPL does not need. */
export function unwrapped(node: Expression, conversion: string): Expression {
  return (isCall(node, conversion) && node.args[0]) || node;
}

/**
 * The call in `field IS NOT NULL AND MV_CONTAINS(?input, field)`, which together are SPL's `IN`.
 */
export function guardedChoice({ operator, args }: Node<'operation'>): Node<'call'> | undefined {
  const [guard, choice, ...others] = args;
  if (operator !== 'AND' || !guard || !choice || others.length > 0) return undefined;
  if (!isCall(choice, 'MV_CONTAINS') || !choice.args[1] || !isOperation(guard, 'NOT'))
    return undefined;
  const [, test, column] = nodesIn(guard);
  const item = unwrapped(choice.args[1], 'TO_STRING');
  const same = column?.kind === 'column' && item.kind === 'column' && column.name === item.name;
  return same && isOperation(test!, 'IS NULL') ? choice : undefined;
}
