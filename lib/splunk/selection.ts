import type { DashboardModel } from '../model/dashboard';
import type { PanelModel } from '../model/panel';
import { DEFAULT_TIME_FIELD } from '../model/query';
import { dateMathOf } from '../model/time-range';
import type { Selection } from '../platform';

export function splunkSelection(dashboard: DashboardModel, panel: PanelModel): Selection {
  const picker = dashboard.inputs.find((input) => input.type === 'timeRange');
  return {
    fixedRange: panel.timeRange ? dateMathOf(panel.timeRange) : undefined,
    pickerRange: dateMathOf(picker?.default ?? dashboard.timeRange),
    pickerField: DEFAULT_TIME_FIELD,
    drawsQuietBuckets: true,
    filters: [],
    overrides: [dashboard.splunk?.override, dashboard.splunk?.defaults, panel.splunk?.override],
  };
}
