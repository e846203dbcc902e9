import type { Problem } from '../../model/diagnostic';
import { attempt } from '../../model/errors';
import type { JsonObject } from '../../model/json';
import type { FilterModel } from '../../model/kibana-filters';
import type { Search } from '../../model/lens-query';
import { habitsIn } from '../../query/kql/habits';
import { parseKql } from '../../query/kql/parse';
import { unsupported, type Scope } from './scope';

export function filtersOf(
  filters: readonly FilterModel[] | undefined,
  scope: Scope,
): JsonObject[] | undefined {
  return filters?.map(({ negate, label, disabled, dataView, ...test }) => {
    const pill = { negate, label, disabled, data_view_id: dataView && scope.dataViewId(dataView) };
    if (test.operator === 'dsl') {
      // The published schema demands `params`, even of a query that has none.
      const params = test.params ?? (scope.usesApi ? {} : undefined);
      return { type: 'dsl', dsl: test.dsl, field: test.field, params, ...pill };
    }
    return 'conditions' in test
      ? { type: 'group', group: test, ...pill }
      : { type: 'condition', condition: test, ...pill };
  });
}

/** One search that matches what all of `searches` match. */
export function searchOf(
  searches: readonly (Search | undefined)[],
  scope: Scope,
): Search | undefined {
  const given = searches.filter((search) => search !== undefined);
  const parts = given.filter(({ expression }) => expression.trim() !== '');
  for (const part of parts) checkSearch(part, scope);
  const [first] = parts;
  if (!first || parts.length === 1) return first;
  const { language } = first;
  if (parts.some((part) => part.language !== language)) {
    throw unsupported('A chart cannot have both a KQL and a Lucene search.', 'Write both in one.');
  }
  return { expression: parts.map(({ expression }) => `(${expression})`).join(' AND '), language };
}

export function checkSearch({ expression, language }: Search, scope: Scope): void {
  if (language !== 'kql' || expression.trim() === '') return;
  const report = (problem: Problem) => scope.report(problem);
  attempt(() => habitsIn(parseKql(expression)), report)?.forEach(report);
}
