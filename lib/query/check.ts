import { annotationBindingsOf, bindingsOf, type Binding } from '../model/bindings';
import type { DashboardModel } from '../model/dashboard';
import type { Origin, Problem, Report } from '../model/diagnostic';
import { attempt } from '../model/errors';
import type { PanelModel } from '../model/panel';
import { sourceFor, type EsqlSource, type QueryModel, type Source } from '../model/query';
import type { TargetModel } from '../model/target';
import { longestOf } from '../model/time-range';
import { panelsOf } from '../model/tree';
import { columnsOf, unknownColumn } from './columns';
import { textDrawnAsNumber } from './drawn';
import { checkEsql, type QueryEnvironment } from './esql/check';
import { tooManySeries } from './esql/many-series';
import { reachesPastRange } from './esql/time-limits';
import { checkSpl } from './spl/scan';

interface QueryUse extends Binding {
  readonly origin: Origin;
  /** The panel that shows the rows, if one does. */
  readonly panel?: PanelModel;
}

/** What a platform adds to the checks that all share. */
export interface QueryRules extends Omit<QueryEnvironment, 'inputs'> {
  /** The queries in its own props. */
  readonly ownQueries: readonly { readonly origin: Origin; readonly query?: QueryModel }[];
  /** Whether a problem in this source is only a warning, as where a dashboard is not `strict`. */
  isLenient(source: Source): boolean;
  followsRange(source: EsqlSource, panel: PanelModel): boolean;
  /** For a language of its own, whose columns `columnsOf` does not know. */
  missingColumns?(binding: Binding): Problem[];
  warningsOf?(
    source: EsqlSource,
    panel: PanelModel,
    duration: string,
  ): (Problem | false | undefined)[];
}

/**
 * Reports what is wrong with a dashboard's queries on one target, and the columns that a panel
 * reads but its query lacks.
 */
export function checkQueries(
  dashboard: DashboardModel,
  target: TargetModel,
  rules: QueryRules,
  report: Report,
): void {
  const { variables, kibanaVersion } = rules;
  const environment = { inputs: dashboard.inputs, variables, kibanaVersion };
  for (const use of usesIn(dashboard, rules)) {
    const { query, reads, origin } = use;
    const source = sourceFor(query, target.platform);
    if (!source) continue;
    const problems: Problem[] = [];
    const found = attempt(
      () => problemsOf(source, environment),
      (problem) => problems.push(problem),
    );
    const missing = [...missingColumns(source, reads), ...(rules.missingColumns?.(use) ?? [])];
    for (const problem of [...(found ?? problems), ...missing]) {
      report(origin, rules.isLenient(source) ? { ...problem, severity: 'warning' } : problem);
    }
    for (const warning of misleadingIn(use, source, dashboard, target, rules))
      report(origin, warning);
  }
}

/** Warnings of what runs, and then shows something else than its author expects. */
function misleadingIn(
  { panel, reads }: QueryUse,
  source: Source,
  dashboard: DashboardModel,
  target: TargetModel,
  rules: QueryRules,
): Problem[] {
  if (!panel) return [];
  const text = textDrawnAsNumber(panel, source, reads, target.fieldTypes);
  if (source.language !== 'esql') return text;
  const timeRange = panel.timeRange ?? dashboard.timeRange;
  const warnings = [
    // A comparison looks further back on purpose.
    !('compareWith' in panel && panel.compareWith) &&
      rules.followsRange(source, panel) &&
      reachesPastRange(source, { timeRange, isOwn: panel.timeRange !== undefined }),
    ...(rules.warningsOf?.(source, panel, longestOf(timeRange)) ?? []),
    reads.some(({ prop }) => prop === 'series') && tooManySeries(source),
  ];
  return [...text, ...warnings.flatMap((warning) => warning || [])];
}

function problemsOf(source: Source, environment: QueryEnvironment): Problem[] {
  if (source.language === 'esql') return checkEsql(source, environment);
  if (source.language === 'spl' || source.language === 'spl-chain') checkSpl(source.text);
  return source.language === 'spl-chain' ? problemsOf(source.parent, environment) : [];
}

export function missingColumns(source: Source, reads: Binding['reads']): Problem[] {
  const columns = reads.length > 0 ? columnsOf(source)?.map(({ name }) => name) : undefined;
  if (!columns) return [];
  return reads
    .filter(({ column }) => !columns.includes(column))
    .map((read) => unknownColumn(read, columns));
}

/**
 * Every query of a dashboard: those of panels and inputs, and those in a platform's own settings.
 */
function usesIn(dashboard: DashboardModel, { ownQueries }: QueryRules): QueryUse[] {
  return [
    ...panelsOf(dashboard).flatMap((panel) =>
      [...bindingsOf(panel), ...annotationBindingsOf(panel)].map((binding) => ({
        origin: panel.origin,
        panel,
        ...binding,
      })),
    ),
    ...dashboard.inputs.flatMap((input) => {
      if (!('query' in input) || !input.query) return [];
      const reads = (['value', 'label'] as const).flatMap((prop) =>
        input[prop] ? [{ prop, column: input[prop] }] : [],
      );
      return [{ query: input.query, reads, origin: input.origin }];
    }),
    ...ownQueries.flatMap(({ origin, query }) => (query ? { query, reads: [], origin } : [])),
  ];
}
