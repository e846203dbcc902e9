import type { JsonObject } from '../../model/json';
import type { observabilityShapes } from '../../model/kibana-observability';
import type { PanelModel } from '../../model/panel';
import { filtersOf, searchOf } from './filters';
import { unsupported, type Scope } from './scope';

type Type = keyof typeof observabilityShapes;

/** The API's name for each type of panel. */
export const OBSERVABILITY_TYPES: Readonly<Record<Type, string>> = {
  sloOverview: 'slo_overview',
  sloGroups: 'slo_overview',
  sloErrorBudget: 'slo_error_budget',
  sloBurnRate: 'slo_burn_rate',
  sloAlerts: 'slo_alerts',
  syntheticsStats: 'synthetics_stats_overview',
  syntheticsMonitors: 'synthetics_monitors',
};

export function isObservability(panel: PanelModel): panel is PanelModel<Type> {
  return Object.hasOwn(OBSERVABILITY_TYPES, panel.type);
}

/** The `config` of an SLO or Synthetics panel, with the defaults that Kibana would spell out. */
export function observabilityConfigOf(panel: PanelModel<Type>, scope: Scope): JsonObject {
  switch (panel.type) {
    case 'sloOverview':
      return { overview_mode: 'single', ...sloOf(panel), remote_name: panel.remote };
    case 'sloGroups':
      return { overview_mode: 'groups', group_filters: groupsOf(panel, scope) };
    case 'sloErrorBudget':
      return sloOf(panel);
    case 'sloBurnRate':
      return { ...sloOf(panel), duration: panel.window ?? '1h' };
    case 'sloAlerts':
      return { slos: panel.slos.map((slo) => sloOf(typeof slo === 'string' ? { slo } : slo)) };
    case 'syntheticsStats':
      return { filters: monitorFiltersOf(panel) };
    case 'syntheticsMonitors':
      return {
        filters: monitorFiltersOf(panel),
        view: panel.view === 'compact' ? 'compactView' : 'cardView',
      };
  }
}

function sloOf({ slo, instance = '*' }: { slo: string; instance?: string }): JsonObject {
  return { slo_id: slo, slo_instance_id: instance };
}

function groupsOf({ groupBy = 'status', groups, kibana }: PanelModel<'sloGroups'>, scope: Scope) {
  const search = searchOf([kibana?.query], scope);
  if (search?.language === 'lucene') {
    throw unsupported('Kibana searches SLOs with KQL, not Lucene.', 'Write "kibana.query" in KQL.');
  }
  const filters = filtersOf(kibana?.filters, scope);
  return { group_by: groupBy, groups, kql_query: search?.expression, filters };
}

function monitorFiltersOf(panel: PanelModel<'syntheticsStats' | 'syntheticsMonitors'>): JsonObject {
  const options = (values: readonly string[] = []) =>
    values.map((value) => ({ label: value, value }));
  return {
    monitor_ids: options(panel.monitors),
    monitor_types: options(panel.monitorTypes),
    locations: options(panel.locations),
    projects: options(panel.projects),
    tags: options(panel.tags),
  };
}
