import { asArray, asObject, type JsonObject } from '../../model/json';
import { closest } from '../../model/suggest';
import { USE_SAVED_OBJECTS, type Scope } from './scope';

const TYPES = [
  ...['vis', 'markdown', 'image', 'discover_session'],
  ...['esql', 'options_list', 'range_slider', 'time_slider'].map((kind) => `${kind}_control`),
  ...['alerts', 'burn_rate', 'error_budget', 'overview'].map((kind) => `slo_${kind}`),
  ...['monitors', 'stats_overview'].map((kind) => `synthetics_${kind}`),
];

const ADDED_IN_9_5 = /^(links|apm_service_map|field_stats_table|ml_\w+|aiops_\w+)$/;

/** Kibana has these panels, but its API refuses them. */
const WITHOUT_SCHEMA = ['map', 'legacy_vis', 'alerts_table', 'vega', 'visualization'];

/** The default of `server.maxPayload`, less room for the stamp. */
const MOST_BYTES = 2 ** 20 - 1024;

export function checkPanelType(type: string, scope: Scope): void {
  if (TYPES.includes(type) || !scope.usesApi) return;
  const message = `The Dashboards API of Kibana ${scope.version} has no ${type} panel`;
  if (WITHOUT_SCHEMA.includes(type)) {
    const stored =
      type === 'vega' ? '' : ", and give the panel as an export has it, with format: 'savedObject'";
    return scope.report({
      code: 'unsupported',
      message: `${message}.`,
      fix: `${USE_SAVED_OBJECTS}${stored}.`,
    });
  }
  if (ADDED_IN_9_5.test(type)) {
    if (!scope.predates('9.5')) return;
    const instead =
      type === 'links'
        ? "set format: 'saved-objects', or write the links in a markdown panel"
        : 'remove the panel';
    const fix = `Set version: '9.5' once the server has it, or ${instead}.`;
    return scope.report({ code: 'unsupported-version', message: `${message}; 9.5 does.`, fix });
  }
  const match = closest(type, TYPES);
  // Later releases add types that this one cannot know.
  const mayBeNew = !scope.predates('9.6') && !match;
  scope.report({
    code: 'unsupported',
    severity: mayBeNew ? 'warning' : 'error',
    message: `${message}${mayBeNew ? ' that dashform knows of' : ''}.`,
    fix: match ? `Did you mean "${match}"?` : `Use one of: ${TYPES.join(', ')}.`,
  });
}

export function checkLimits(body: JsonObject, scope: Scope): void {
  if (!scope.usesApi) return;
  const items = asArray(body.panels).map(asObject);
  const sections = items.map(({ panels }) => asArray(panels).length);
  const pinned = asArray(body.pinned_panels).length;
  const limit = (count: number, most: number, what: string, fix: string) => {
    if (count <= most) return;
    const message = `The dashboard has ${count} ${what}, and Kibana ${scope.version} takes ${most}.`;
    scope.report({ code: 'limit-exceeded', message, fix });
  };

  limit(pinned, 100, 'controls', 'Remove some.');
  const split = 'Split it into several dashboards';
  if (scope.predates('9.4.3')) {
    const fix = `${split}, or set version: '9.4.3' if the server has that or later.`;
    limit(items.length, 100, 'panels and sections at its top level', fix);
    limit(Math.max(0, ...sections), 100, 'panels in one section', fix);
  } else {
    const total = sections.reduce((sum, count) => sum + count, items.length + pinned);
    limit(total, 1000, 'panels, sections and controls', `${split}.`);
  }
  limit(
    Buffer.byteLength(JSON.stringify(body)),
    MOST_BYTES,
    'bytes',
    `${split}, or give images by URL. If server.maxPayload is raised, set kibana: { strict: false }.`,
  );
}
