import { asObject } from '../../../model/json';
import { filters } from './filters';
import { codec, listOf, type Setting } from './settings';

const SLO: readonly Setting[] = [
  ['slo_id', 'sloId'],
  ['slo_instance_id', 'sloInstanceId'],
];

/** Only the editor uses an SLO's name and grouping, and it looks them up again. */
const alertedSlo = codec(
  (api) => {
    const { slo_id: id, slo_instance_id: instanceId = '*' } = asObject(api);
    return { id, instanceId, name: id, groupBy: ['*'] };
  },
  (stored) => ({ slo_id: asObject(stored).id, slo_instance_id: asObject(stored).instanceId }),
);

const MONITORS: readonly Setting[] = [
  ['filters.monitor_ids', 'filters.monitorIds'],
  ['filters.monitor_types', 'filters.monitorTypes'],
  ['filters.locations', 'filters.locations'],
  ['filters.projects', 'filters.projects'],
  ['filters.tags', 'filters.tags'],
];

/** The SLO and Synthetics panels, with the types and settings that they had before 9.4. */
export const OBSERVABILITY: readonly (readonly [
  api: string,
  stored: string,
  readonly Setting[],
])[] = [
  [
    'slo_overview',
    'SLO_EMBEDDABLE',
    [
      ...SLO,
      ['remote_name', 'remoteName'],
      ['overview_mode', 'overviewMode'],
      ['group_filters.group_by', 'groupFilters.groupBy'],
      ['group_filters.groups', 'groupFilters.groups'],
      ['group_filters.kql_query', 'groupFilters.kqlQuery'],
      ['group_filters.filters', 'groupFilters.filters', filters],
    ],
  ],
  ['slo_error_budget', 'SLO_ERROR_BUDGET_EMBEDDABLE', SLO],
  ['slo_burn_rate', 'SLO_BURN_RATE_EMBEDDABLE', [...SLO, ['duration', 'duration']]],
  ['slo_alerts', 'SLO_ALERTS_EMBEDDABLE', [['slos', 'slos', listOf(alertedSlo)]]],
  ['synthetics_stats_overview', 'SYNTHETICS_STATS_OVERVIEW_EMBEDDABLE', MONITORS],
  ['synthetics_monitors', 'SYNTHETICS_MONITORS_EMBEDDABLE', [...MONITORS, ['view', 'view']]],
];
