import { Panel, Target } from 'dashform';
import { formatDiagnostic } from '../../lib/model/diagnostic';
import { compileBoard } from '../support/compile';
import { ALLOWANCES, type Trial } from './allowances';
import { pictureOnKibana, queriesOf } from './kibana';
import { differenceOf, isDrawn } from './marks';
import { FIELD_TYPES, NOW } from './records';
import type { Scene } from './scene';
import { marksOnSplunk, resultsOf, searchOf } from './splunk';

const SOURCES = {
  'logs-web-*': 'index=logs-web-eu',
  'logs-*': 'index=logs-web-eu',
  orders: 'index=orders',
  deploys: 'index=deploys',
};

export const targetsWith = (splunk = {}) => [
  Target.kibana(),
  Target.splunk({ sources: SOURCES, ...splunk }),
];

/** A panel as it is deployed to both platforms. */
export interface FinishedPanel {
  readonly id: string;
  readonly body;
  readonly config;
  readonly definition;
}

/** The panels that both platforms draw from a query, of the dashboards that both have. */
export function finishedPanels(documents): FinishedPanel[] {
  const on = (platform) => documents.filter(({ target }) => target.platform === platform);
  const contentOf = ({ content }) => JSON.parse(JSON.stringify(content));
  return on('kibana').flatMap((document) => {
    const twin = on('splunk').find(({ id }) => id === document.id);
    if (!twin) return [];
    const [body, { definition }] = [document, twin].map(contentOf);
    return body.panels
      .flatMap((item) => item.panels ?? item)
      .filter(({ id, type }) => type === 'vis' && definition.visualizations[id]?.dataSources)
      .map(({ id, config }) => ({ id, body, config, definition }));
  });
}

export interface FinishOptions {
  /** Props of the dashboard, of the stack, and of the Splunk target. */
  readonly board?: object;
  readonly stack?: object;
  readonly splunk?: object;
}

/** Synthesizes one panel from its props, or from a function of the dashboard that returns them. */
export function finish(panel, { board, stack, splunk }: FinishOptions = {}): FinishedPanel {
  const { documents, diagnostics } = compileBoard(
    (scope) =>
      new Panel(scope, 'panel', {
        title: 'Panel',
        ...(panel instanceof Function ? panel(scope) : panel),
      }),
    board,
    { targets: targetsWith(splunk), ...stack },
  );
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  if (errors.length > 0) throw new Error(errors.map(formatDiagnostic).join('\n'));
  return finishedPanels(documents)[0];
}

function attempt({ id, body, config, definition }: FinishedPanel, trial: Trial) {
  const { scene, rewriteEsql, adjust = (marks) => marks } = trial;
  const visualization = definition.visualizations[id];
  const kibana = pictureOnKibana(body, config, scene, rewriteEsql);
  const results = resultsOf(definition, visualization.dataSources.primary, scene);
  const splunk = marksOnSplunk(visualization, results, kibana.layout);
  const drawn = (marks) => marks.filter((mark) => isDrawn(config.type, mark));
  return {
    kibana: drawn(kibana.marks),
    splunk: drawn(splunk),
    difference: differenceOf(config.type, kibana, adjust(splunk, kibana.marks)),
  };
}

/**
 * Runs a finished panel on both platforms. `kibana` and `splunk` are what each draws, and `difference`
 * is what no listed difference explains. `allowed` names those that were needed.
 */
export function run(panel: FinishedPanel, given: Partial<Scene>) {
  const scene = { records: [], now: NOW, fieldTypes: FIELD_TYPES, ...given };
  const { definition, id, config } = panel;
  const search = searchOf(definition, definition.visualizations[id].dataSources.primary, scene);
  let trial: Trial = { scene, search, esql: queriesOf(config)[0] };
  const first = attempt(panel, trial);
  let { difference } = first;
  const allowed: string[] = [];
  for (const { entry, without } of ALLOWANCES) {
    const change = difference && without(trial);
    if (!change) continue;
    trial = { ...trial, ...change };
    const before = difference;
    ({ difference } = attempt(panel, trial));
    if (difference !== before) allowed.push(entry);
  }
  const { esql } = trial;
  return {
    ...first,
    allowed,
    difference: difference && `${difference}\n\n${esql}\n\n${search.text}`,
  };
}

/** `finish` and `run` in one, for a test of one panel. */
export function compare(panel, records, options: FinishOptions & Partial<Scene> = {}) {
  const { board, stack, splunk, ...scene } = options;
  return run(finish(panel, { board, stack, splunk }), { records, ...scene });
}
