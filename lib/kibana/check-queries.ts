import type { DashboardModel } from '../model/dashboard';
import type { Report } from '../model/diagnostic';
import type { KibanaTarget } from '../model/target';
import { panelsOf } from '../model/tree';
import { checkQueries, type QueryRules } from '../query/check';
import { tooManyRows } from '../query/esql/rows';
import { otherTimeField } from '../query/esql/time';

export function checkKibanaQueries(
  dashboard: DashboardModel,
  target: KibanaTarget,
  report: Report,
): void {
  const variables = variablesOf(dashboard);
  const rules: QueryRules = {
    variables: variables.map(({ name }) => name),
    kibanaVersion: target.version,
    ownQueries: variables,
    isLenient: () => dashboard.kibana?.strict === false,
    followsRange: ({ timeField }, panel) => timeField !== false && !panel.kibana?.timeRange,
    warningsOf: (source, panel, duration) => [
      otherTimeField(source),
      panel.type !== 'metric' && tooManyRows(source, duration),
    ],
  };
  checkQueries(dashboard, target, rules, report);
}

/** Kibana's own controls that define an ES|QL variable. */
function variablesOf(dashboard: DashboardModel) {
  const { kibana, origin } = dashboard;
  const pinned = (kibana?.controls ?? []).map((control) => ({ ...control, origin }));
  const placed = panelsOf(dashboard).flatMap((panel) =>
    panel.type === 'control' ? [{ ...panel.control, origin: panel.origin }] : [],
  );
  return [...pinned, ...placed].filter((control) => control.type === 'variable');
}
