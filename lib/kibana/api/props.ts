import type { PanelModel } from '../../model/panel';
import { notApplicable, type Scope } from './scope';

const PLACE = ['id', 'position', 'override', 'savedObjectOverride'];
const FRAME = [...PLACE, 'hideTitle', 'hideBorder'];
const TIMED = [...FRAME, 'timeRange', 'drilldowns'];

const CHART = [
  ...[...TIMED, 'query', 'filters', 'timeField', 'ignoreGlobalFilters', 'sampling'],
  ...['columns', 'axis', 'legend', 'styling'],
];

/** The members of the `kibana` prop that each panel takes, where that is not `CHART`. */
const OPTIONS: Readonly<Partial<Record<PanelModel['type'], readonly string[]>>> = {
  metric: [...CHART, 'legacyMetric'],
  markdown: [...FRAME, 'linksInNewTab'],
  links: FRAME,
  image: [...FRAME, 'drilldowns'],
  control: PLACE,
  discover: [...TIMED, 'query', 'filters', 'timeField'],
  library: TIMED,
  kibana: TIMED,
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
  const texts = [panel.title, panel.description, panel.type === 'markdown' ? panel.text : ''];
  for (const { id } of scope.dashboard.inputs) {
    if (!texts.some((text) => text?.includes(`$${id}$`))) continue;
    scope.degrade(
      `Kibana fills no inputs into text, so readers see $${id}$ as it is written.`,
      'Leave it out, or give each platform a panel of its own with "only".',
    );
  }
}
