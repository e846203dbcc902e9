import { bindingsOf } from '../../model/bindings';
import type { PanelModel } from '../../model/panel';
import { sourceFor } from '../../model/query';
import { isAtLeast } from '../../model/version';
import { tryParseEsql } from '../../query/esql/parse';
import { boundedColumns } from '../../query/esql/time';
import { notApplicable, type Scope } from './scope';

const PLACE = ['id', 'position', 'override', 'savedObjectOverride'];
const FRAME = [...PLACE, 'hideTitle', 'hideBorder'];
const LINKED = [...FRAME, 'drilldowns'];
const TIMED = [...LINKED, 'timeRange'];

const CHART = [
  ...[...TIMED, 'query', 'filters', 'timeField', 'ignoreGlobalFilters', 'sampling'],
  ...['columns', 'axis', 'legend', 'styling', 'library'],
];

/** The members of the `kibana` prop that each panel takes, where that is not `CHART`. */
const OPTIONS: Readonly<Partial<Record<PanelModel['type'], readonly string[]>>> = {
  metric: [...CHART, 'legacyMetric'],
  markdown: [...FRAME, 'linksInNewTab', 'fontSize'],
  links: FRAME,
  image: LINKED,
  control: PLACE,
  discover: [...TIMED, 'query', 'filters', 'timeField'],
  library: TIMED,
  kibana: TIMED,
  vega: TIMED,
  sloOverview: LINKED,
  sloGroups: [...LINKED, 'query', 'filters'],
  sloErrorBudget: LINKED,
  sloBurnRate: LINKED,
  sloAlerts: LINKED,
  syntheticsStats: LINKED,
  syntheticsMonitors: FRAME,
};

/** Reports the props that every panel takes, but that Kibana has no use for on this one. */
export function checkProps(panel: PanelModel, scope: Scope): void {
  const allowed = OPTIONS[panel.type] ?? CHART;
  for (const [key, value] of Object.entries(panel.kibana ?? {})) {
    if (value === undefined || allowed.includes(key)) continue;
    scope.report(notApplicable(`kibana.${key}`, `a ${panel.type} panel`, allowed));
  }
  if (panel.type === 'control') {
    const isUntitled = panel.control.type === 'timeSlider';
    if (panel.description) scope.report(notApplicable('description', 'a control', []));
    if (panel.title && isUntitled) scope.report(notApplicable('title', 'a time slider', []));
  }
  if (panel.hideWhenEmpty) {
    scope.degrade('Kibana shows a panel even when it is empty.', "Set only: 'splunk' to hide it.");
  }
  checkAllTime(panel, scope);
  const texts = [panel.title, panel.description, panel.type === 'markdown' ? panel.text : ''];
  for (const { id } of scope.dashboard.inputs) {
    if (!texts.some((text) => text?.includes(`$${id}$`))) continue;
    scope.degrade(
      `Kibana fills no inputs into text, so readers see $${id}$ as it is written.`,
      'Leave it out, or give each platform a panel of its own with "only".',
    );
  }
}

/** From 9.4, Kibana applies the time picker by itself wherever the index has `@timestamp`. */
function checkAllTime(panel: PanelModel, scope: Scope): void {
  const { timeRange = panel.timeRange, timeField } = panel.kibana ?? {};
  if (timeRange || timeField || !isAtLeast(scope.version, '9.4')) return;
  const wantsAllTime = bindingsOf(panel).some(({ query }) => {
    const source = sourceFor(query, 'kibana');
    if (source?.language !== 'esql' || source.timeField !== false) return false;
    const commands = tryParseEsql(source.text) ?? [];
    return commands.some(({ kind }) => kind === 'from') && boundedColumns(commands).length === 0;
  });
  if (!wantsAllTime) return;
  scope.degrade(
    `Kibana ${scope.version} applies the time picker to any index that has @timestamp, even with timeField: false.`,
    "For all time, give the panel kibana: { timeRange: { from: 'now-100y', to: 'now' } }. If the picker may apply, say so with kibana: { timeField: '@timestamp' }.",
  );
}
