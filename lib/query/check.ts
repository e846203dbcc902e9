import { bindingsOf, type Binding } from '../model/bindings';
import type { DashboardModel } from '../model/dashboard';
import type { Origin, Problem, Report } from '../model/diagnostic';
import { attempt } from '../model/errors';
import type { PanelModel } from '../model/panel';
import { sourceFor, type QueryModel, type Source } from '../model/query';
import type { TargetModel } from '../model/target';
import { longestOf } from '../model/time-range';
import { panelsOf } from '../model/tree';
import { columnsOf, unknownColumn } from './columns';
import { textDrawnAsNumber } from './drawn';
import { checkEsql, type QueryEnvironment } from './esql/check';
import { tooManySeries } from './esql/many-series';
import { tooManyRows } from './esql/rows';
import { otherTimeField } from './esql/time';
import { reachesPastRange } from './esql/time-limits';
import { missingFromSearch } from './spl/hand-written';
import { checkSpl } from './spl/scan';

interface QueryUse extends Binding {
  readonly origin: Origin;
  /** The panel that shows the rows, if one does. */
  readonly panel?: PanelModel;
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
  for (const use of usesIn(dashboard, onKibana)) {
    const { query, reads, origin } = use;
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
    const missing = [
      ...missingColumns(source, reads),
      ...(onKibana ? [] : missingFromSearch({ query, reads })),
    ];
    for (const problem of [...(found ?? problems), ...missing]) {
      report(origin, lenient ? { ...problem, severity: 'warning' } : problem);
    }
    for (const warning of misleadingIn(use, source, dashboard, target)) report(origin, warning);
  }
}

/** Warnings of what runs, and then shows something else than its author expects. */
function misleadingIn(
  { panel, reads }: QueryUse,
  source: Source,
  dashboard: DashboardModel,
  target: TargetModel,
): Problem[] {
  if (!panel) return [];
  const onKibana = target.platform === 'kibana';
  const text = textDrawnAsNumber(panel, source, reads, target.fieldTypes);
  if (source.language !== 'esql') return text;
  const duration = longestOf(panel.timeRange ?? dashboard.timeRange);
  const isBound = !onKibana || (source.timeField !== false && !panel.kibana?.timeRange);
  const warnings = [
    isBound && reachesPastRange(source, { duration, isOwn: panel.timeRange !== undefined }),
    // Splunk refuses to read any other field as a time.
    onKibana && otherTimeField(source),
    onKibana && panel.type !== 'metric' && tooManyRows(source, duration),
    reads.some(({ prop }) => prop === 'series') && tooManySeries(source),
  ];
  return [...text, ...warnings.flatMap((warning) => warning || [])];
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
    .map((read) => unknownColumn(read, columns));
}

/**
 * Every query of a dashboard: those of panels and inputs, and those in a platform's own settings.
 */
function usesIn(dashboard: DashboardModel, onKibana: boolean): QueryUse[] {
  const panels = panelsOf(dashboard);
  const unread = (origin: Origin, query: QueryModel | undefined) =>
    query ? [{ query, reads: [], origin }] : [];
  const uses = [
    ...panels.flatMap((panel) =>
      bindingsOf(panel).map((binding) => ({ origin: panel.origin, panel, ...binding })),
    ),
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
