import type { Expression, Span } from '../esql/ast';
import { pickerBoundsIn } from '../esql/time';
import { conjunctsOf, isOperation } from '../esql/walk';
import { matchesEveryRecord, type KqlNode } from '../kql/ast';
import type { Expressions } from './expression';
import { TIME } from './field-names';
import { fullTextFilter } from './full-text';
import { kqlCondition } from './kql-condition';
import { isComparison } from './predicates';
import type { Named, Scope } from './scope';
import type { SearchFilter } from './search-filter';
import { conditionFilter, kqlFilter } from './search-terms';
import { asOperand, junction, type Term } from './term';

/**
 * Translates a `WHERE`. While the rows are still all the events, it is given the terms of the base
 * search, and adds what keeps its meaning there.
 */
export function translateWhere(
  expressions: Expressions,
  condition: Expression,
  searchTerms: Set<string> | undefined,
): void {
  const { scope } = expressions;
  const tests: Term[] = [];
  const require = (narrow: () => SearchFilter | undefined, test: () => Term) => {
    const filter = searchTerms && narrow();
    for (const term of filter?.terms ?? []) searchTerms?.add(asOperand(term));
    if (!filter?.exact) tests.push(test());
  };

  for (const node of conjunctsOf(condition)) {
    const fullText = fullTextFilter(scope, node);
    if (fullText) {
      for (const clause of kqlConjuncts(fullText)) {
        require(() => kqlFilter(scope, node, clause), () =>
          kqlCondition(expressions, true, node, clause));
        markNonNull(scope, fieldRequiredBy(clause, node));
      }
    } else if (!repeatsTimePicker(scope, node)) {
      require(() => conditionFilter(scope, node), () => expressions.is(true, node));
      markNonNull(scope, columnRequiredBy(node));
    }
  }
  if (tests.length > 0) scope.commands.push(`where ${junction('AND', tests).text}`);
}

function kqlConjuncts(node: KqlNode): KqlNode[] {
  if (node.kind === 'and') return node.operands.flatMap(kqlConjuncts);
  return node.kind === 'is' && matchesEveryRecord(node) ? [] : [node];
}

/**
 * Splunk's own time picker already bounds the time of an event, though not the start of a bucket.
 */
function repeatsTimePicker(scope: Scope, node: Expression): boolean {
  const [bound] = pickerBoundsIn(node);
  if (!bound) return false;
  const { field, binned } = scope.lookUp({ ...node, name: bound.column });
  return field === TIME && !binned;
}

/** A column that is known to have a value needs no care for nulls when grouping and sorting. */
function markNonNull(scope: Scope, column: Named | undefined): void {
  if (!column) return;
  scope.columns.set(column.name, { ...scope.lookUp(column), filled: false, nonNull: true });
}

function columnRequiredBy(node: Expression): Named | undefined {
  const negated = isOperation(node, 'NOT');
  const test = negated ? node.args[0] : node;
  if (test?.kind !== 'operation' || test.args[0]?.kind !== 'column') return undefined;
  const { operator } = test;
  const strict = isComparison(operator) || ['IN', 'LIKE', 'RLIKE'].includes(operator);
  return strict || (negated && operator === 'IS NULL') ? test.args[0] : undefined;
}

function fieldRequiredBy(node: KqlNode, { offset, end }: Span): Named | undefined {
  if (!('field' in node) || !node.field || node.field.kind === 'wildcard') return undefined;
  return { name: node.field.text, offset, end };
}
