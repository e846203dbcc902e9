import { bindingsOf, type Binding } from '../model/bindings';
import type { DashboardModel } from '../model/dashboard';
import type { Origin, Problem, Report } from '../model/diagnostic';
import { attempt } from '../model/errors';
import { sourceFor, type QueryModel, type Source } from '../model/query';
import { closest } from '../model/suggest';
import type { TargetModel } from '../model/target';
import { longestOf } from '../model/time-range';
import { panelsOf } from '../model/tree';
import { columnsOf } from './columns';
import { checkEsql, type QueryEnvironment } from './esql/check';
import { tooManyRows } from './esql/rows';
import { checkSpl } from './spl/scan';

interface QueryUse extends Binding {
  readonly origin: Origin;
  /** The time range, if every row within it is drawn. */
  readonly range?: string;
}

/**
 * Reports what is wrong with a dashboard's queries on one target, and the columns that a panel
 * reads but its query lacks. A dashboard that is not `strict` there gets only warnings.
 */
export function checkQueries(dashboard: DashboardModel, target: TargetModel, report: Report): void {
  const { platform } = target;
  const onKibana = platform === 'kibana';
  const environment: QueryEnvironment = {
    inputs: dashboard.inputs,
    variables: onKibana ? variablesOf(dashboard).map(({ name }) => name) : [],
    kibanaVersion: onKibana ? target.version : undefined,
  };
  for (const { query, reads, origin, range } of usesIn(dashboard, onKibana)) {
    const source = sourceFor(query, platform);
    if (!source) continue;
    const problems: Problem[] = [];
    const found = attempt(
      () => problemsOf(source, environment),
      (problem) => problems.push(problem),
    );
    // ES|QL goes to Splunk only in translation, so a problem in it is always an error there.
    const lenient =
      dashboard[platform]?.strict === false && (onKibana || source.language !== 'esql');
    for (const problem of [...(found ?? problems), ...missingColumns(source, reads)]) {
      report(origin, lenient ? { ...problem, severity: 'warning' } : problem);
    }
    const cut = onKibana && range && source.language === 'esql' && tooManyRows(source, range);
    if (cut) report(origin, cut);
  }
}

function problemsOf(source: Source, environment: QueryEnvironment): Problem[] {
  if (source.language === 'esql') return checkEsql(source, environment);
  if (source.language === 'spl' || source.language === 'spl-chain') checkSpl(source.text);
  return source.language === 'spl-chain' ? problemsOf(source.parent, environment) : [];
}

function missingColumns(source: Source, reads: Binding['reads']): Problem[] {
  const columns = reads.length > 0 ? columnsOf(source)?.map(({ name }) => name) : undefined;
  if (!columns) return [];
  return reads
    .filter(({ column }) => !columns.includes(column))
    .map(({ prop, column }) => {
      const match = closest(column, columns);
      return {
        code: 'unknown-column',
        message: `"${prop}" reads the column "${column}", but the query yields ${columns.join(', ')}.`,
        fix: match ? `Did you mean "${match}"?` : 'Use one of those, or add it to the query.',
      };
    });
}

/**
 * Every query of a dashboard: those of panels and inputs, and those in a platform's own settings.
 */
function usesIn(dashboard: DashboardModel, onKibana: boolean): QueryUse[] {
  const panels = panelsOf(dashboard);
  const unread = (origin: Origin, query: QueryModel | undefined) =>
    query ? [{ query, reads: [], origin }] : [];
  const uses = [
    ...panels.flatMap((panel) => {
      const range =
        panel.type === 'metric' ? undefined : longestOf(panel.timeRange ?? dashboard.timeRange);
      return bindingsOf(panel).map((binding) => ({ origin: panel.origin, range, ...binding }));
    }),
    ...dashboard.inputs.flatMap((input) => {
      if (!('query' in input) || !input.query) return [];
      const reads = (['value', 'label'] as const).flatMap((prop) =>
        input[prop] ? [{ prop, column: input[prop] }] : [],
      );
      return [{ query: input.query, reads, origin: input.origin }];
    }),
  ];
  if (onKibana)
    return [
      ...uses,
      ...variablesOf(dashboard).flatMap(({ origin, query }) => unread(origin, query)),
    ];

  const { nativeInputs = [], splunk, origin } = dashboard;
  const holders = [...panels, ...nativeInputs, { origin, dataSources: splunk?.dataSources }];
  return [
    ...uses,
    ...nativeInputs.flatMap((input) => unread(input.origin, input.query)),
    ...holders.flatMap((holder) =>
      Object.values(('dataSources' in holder && holder.dataSources) || {}).flatMap(
        (entry: QueryModel | string | { type: string }) =>
          typeof entry === 'string' || 'type' in entry ? [] : unread(holder.origin, entry),
      ),
    ),
  ];
}

/** Kibana's own controls that define an ES|QL variable. */
function variablesOf(dashboard: DashboardModel) {
  const pinned = (dashboard.kibana?.controls ?? []).map((control) => ({
    ...control,
    origin: dashboard.origin,
  }));
  const placed = panelsOf(dashboard).flatMap((panel) =>
    panel.type === 'control' ? [{ ...panel.control, origin: panel.origin }] : [],
  );
  return [...pinned, ...placed].filter((control) => control.type === 'variable');
}
