import type { Problem } from '../../model/diagnostic';
import { attempt } from '../../model/errors';
import type { JsonObject } from '../../model/json';
import type { FilterModel } from '../../model/kibana-filters';
import type { Search } from '../../model/lens-query';
import { habitsIn } from '../../query/kql/habits';
import { parseKql } from '../../query/kql/parse';
import { unsupported, type Scope } from './scope';

type DslFilter = Pick<Extract<FilterModel, { operator: 'dsl' }>, 'dsl' | 'field' | 'params'>;

export function filtersOf(
  filters: readonly FilterModel[] | undefined,
  scope: Scope,
): JsonObject[] | undefined {
  return filters?.map(({ negate, label, disabled, dataView, ...test }) => {
    const pill = { negate, label, disabled, data_view_id: dataView && scope.dataViewId(dataView) };
    if (test.operator === 'dsl') return { ...dslFilterOf(test, scope), ...pill };
    return 'conditions' in test
      ? { type: 'group', group: test, ...pill }
      : { type: 'condition', condition: test, ...pill };
  });
}

function dslFilterOf({ dsl, field, params }: DslFilter, { usesApi }: Scope): JsonObject {
  // The published schema demands `params`, even of a query that has none.
  const filter = { type: 'dsl', dsl, field, params: params ?? (usesApi ? {} : undefined) };
  if (dsl.query) return filter;
  // Kibana reads nothing but `dsl.query`. An outline does not show that wrapper, so a default is
  // spelt out too: a dashboard that 0.1.0 deployed with the bare clause then plans as an update.
  return { ...filter, dsl: { query: dsl }, is_multi_index: usesApi ? false : undefined };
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
