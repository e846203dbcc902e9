import type { DrilldownModel } from '../../model/interaction';
import { asArray, asObject, type JsonObject } from '../../model/json';
import type { PanelModel } from '../../model/panel';
import { unsupported, type Scope } from './scope';

const IN_MENU = { url: 'on_open_panel_menu' };

/** What sets off each action, by Kibana's panel type. */
const TRIGGERS = new Map<unknown, Partial<Record<DrilldownModel['action'], string>>>([
  ['vis', { dashboard: 'on_apply_filter', search: 'on_apply_filter', url: 'on_click_value' }],
  ['vega', { dashboard: 'on_apply_filter', url: 'on_open_panel_menu' }],
  ['image', { dashboard: 'on_click_image', url: 'on_click_image' }],
  ['discover_session', IN_MENU],
  ['slo_overview', IN_MENU],
  ['slo_error_budget', IN_MENU],
  ['slo_burn_rate', IN_MENU],
  ['slo_alerts', IN_MENU],
  ['synthetics_stats_overview', IN_MENU],
]);

/** `type` and `config` are the rest of the panel, as Kibana gets it. */
export function drilldownsOf(
  panel: PanelModel,
  { type, config }: JsonObject,
  scope: Scope,
): JsonObject[] | undefined {
  const portable = (panel.drilldowns ?? []).flatMap((drilldown): JsonObject[] => {
    const trigger = TRIGGERS.get(type)?.[drilldown.action];
    if (trigger) return [{ trigger, ...drilldownOf(drilldown, trigger, asObject(config), scope) }];
    scope.degrade(
      `Kibana has no ${drilldown.action} drilldown on a ${panel.type} panel, so it is left out.`,
      "Give Splunk a panel of its own, with only: 'splunk'. In Kibana, a click on a chart filters.",
    );
    return [];
  });
  const all = [...portable, ...(panel.kibana?.drilldowns ?? [])];
  return all.length > 0 ? all : undefined;
}

function drilldownOf(
  drilldown: DrilldownModel,
  trigger: string,
  config: JsonObject,
  scope: Scope,
): JsonObject {
  const open_in_new_tab = ('newTab' in drilldown ? drilldown.newTab : undefined) ?? true;
  const label = 'label' in drilldown ? drilldown.label : undefined;
  if (drilldown.action === 'url') {
    const { url } = drilldown;
    const host = /^\w+:\/\/(?:[^/?#]*@)?([^/?#]+)/.exec(url)?.[1];
    const template = templateOf(url, trigger, config);
    return {
      type: 'url_drilldown',
      label: label ?? `Open ${host ?? url}`,
      ...template,
      open_in_new_tab,
    };
  }
  if (drilldown.action !== 'dashboard') {
    return { type: 'discover_drilldown', label: label ?? 'Open in Discover', open_in_new_tab };
  }
  if (drilldown.tokens) {
    scope.degrade(
      'Kibana passes the clicked value to the other dashboard as a filter, and sets no tokens.',
      "Give Splunk a panel of its own, with only: 'splunk'.",
    );
  }
  return {
    type: 'dashboard_drilldown',
    label: label ?? `Open ${drilldown.dashboard}`,
    dashboard_id: scope.dashboardId(drilldown.dashboard),
    open_in_new_tab,
  };
}

const TOKEN = /\$(value|row\.[^$]+\.value|[a-z_][\w.]*)\$/gi;

/** Kibana reads the address as Handlebars. Only the clicked values may act as such. */
function templateOf(address: string, trigger: string, config: JsonObject): JsonObject {
  const cells = [...asArray(config.rows), ...asArray(config.metrics)].map(asObject);
  const isOfRow = config.type === 'data_table' && /\$row\.[^$]+\.value\$/.test(address);
  const variableOf = (token: string) => {
    if (token === 'value' && trigger === 'on_click_value' && !isOfRow) return 'event.value';
    const index = cells.findIndex(({ column }) => column && token === `row.${column}.value`);
    if (isOfRow && index >= 0) return `event.values.[${index}]`;
    throw unsupported(
      `Kibana cannot fill in $${token}$ in this address.`,
      'Use either the clicked value of a chart, or columns that an ES|QL table shows.',
    );
  };
  const url = address
    .replace(/[{}]/g, (brace) => encodeURIComponent(brace))
    .replace(TOKEN, (_, token: string) => `{{encodeURIComponent ${variableOf(token)}}}`);
  return { url, encode_url: false, ...(isOfRow && { trigger: 'on_click_row' }) };
}
