import type { DashboardModel } from '../model/dashboard';
import type { PanelModel } from '../model/panel';
import { DEFAULT_TIME_FIELD } from '../model/query';
import type { KibanaTarget } from '../model/target';
import { dateMathOf } from '../model/time-range';
import { isAtLeast } from '../model/version';
import type { Selection } from '../platform';
import { kibanaFilters } from './record-filters';

export function kibanaSelection(
  dashboard: DashboardModel,
  panel: PanelModel,
  { version }: KibanaTarget,
): Selection {
  const { timeRange = panel.timeRange ? dateMathOf(panel.timeRange) : undefined, timeField } =
    panel.kibana ?? {};
  return {
    esqlVersion: version,
    fixedRange: timeRange,
    pickerRange: dashboard.kibana?.timeRange || dateMathOf(dashboard.timeRange),
    pickerField: timeField ?? (isAtLeast(version, '9.4') ? DEFAULT_TIME_FIELD : undefined),
    drawsQuietBuckets: false,
    filters: kibanaFilters(dashboard, panel),
    overrides: [dashboard, panel].flatMap(({ kibana }) => [
      kibana?.override,
      kibana?.savedObjectOverride,
    ]),
  };
}
