import { asArray, asObject, type Json, type JsonObject } from '../../model/json';
import type { Props } from '../tree';

/** The props of an SLO or Synthetics panel; undefined for a type that has none. */
export function observabilityProps(type: string, config: JsonObject): Props | undefined {
  switch (type) {
    case 'slo_overview': {
      if (config.overview_mode !== 'groups') {
        return { type: 'sloOverview', ...sloOf(config), remote: config.remote_name };
      }
      const { group_by: groupBy, groups } = asObject(config.group_filters);
      return { type: 'sloGroups', groupBy, groups };
    }
    case 'slo_error_budget':
      return { type: 'sloErrorBudget', ...sloOf(config) };
    case 'slo_burn_rate':
      return { type: 'sloBurnRate', ...sloOf(config), window: config.duration };
    case 'slo_alerts': {
      const slos = asArray(config.slos).map(asObject).map(sloOf);
      return { type: 'sloAlerts', slos: slos.map((one) => (one.instance ? one : one.slo!)) };
    }
    case 'synthetics_stats_overview':
      return { type: 'syntheticsStats', ...monitorFiltersOf(config) };
    case 'synthetics_monitors': {
      const view = config.view === 'compactView' ? 'compact' : undefined;
      return { type: 'syntheticsMonitors', ...monitorFiltersOf(config), view };
    }
    default:
      return undefined;
  }
}

function sloOf({ slo_id: slo, slo_instance_id: instance }: JsonObject) {
  return { slo, instance: instance === '*' ? undefined : instance };
}

function monitorFiltersOf({ filters }: JsonObject): JsonObject {
  const { monitor_ids, monitor_types, locations, projects, tags } = asObject(filters);
  const values = (options: Json | undefined) =>
    asArray(options).length > 0 ? asArray(options).map((one) => asObject(one).value!) : undefined;
  return {
    monitors: values(monitor_ids),
    monitorTypes: values(monitor_types),
    locations: values(locations),
    projects: values(projects),
    tags: values(tags),
  };
}
