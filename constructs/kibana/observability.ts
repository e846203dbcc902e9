import type { PanelBaseProps } from '../panel-base';

interface SloInstance {
  /** The SLO's id. */
  readonly slo: string;
  /**
   * One instance of an SLO that is grouped by a field.
   * @default '*'
   */
  readonly instance?: string;
}

/** An SLO's status, objective and current value. */
interface SloOverviewProps extends PanelBaseProps, SloInstance {
  readonly type: 'sloOverview';
  /**
   * The remote cluster that has the SLO.
   * @default - the local one
   */
  readonly remote?: string;
}

/** The overview of many SLOs, in groups. `kibana.query` and `kibana.filters` choose among them. */
interface SloGroupsProps extends PanelBaseProps {
  readonly type: 'sloGroups';
  /**
   * What the SLOs are grouped by.
   * @default 'status'
   */
  readonly groupBy?: 'status' | 'slo.tags' | 'slo.indicator.type' | '_index';
  /**
   * The groups to show, such as `['violated']`.
   * @default - all
   */
  readonly groups?: readonly string[];
}

/** How much of an SLO's error budget is left, over time. */
interface SloErrorBudgetProps extends PanelBaseProps, SloInstance {
  readonly type: 'sloErrorBudget';
}

/** How fast an SLO uses up its error budget. */
interface SloBurnRateProps extends PanelBaseProps, SloInstance {
  readonly type: 'sloBurnRate';
  /**
   * The time over which the rate is taken.
   * @default '1h'
   */
  readonly window?: `${number}${'m' | 'h' | 'd'}`;
}

/** The alerts of some SLOs. */
interface SloAlertsProps extends PanelBaseProps {
  readonly type: 'sloAlerts';
  /** Each is an SLO's id, or one instance of an SLO. */
  readonly slos: readonly (string | SloInstance)[];
}

/** A monitor is shown if it matches every list that is given. */
interface MonitorFilters extends PanelBaseProps {
  /**
   * The ids of monitors.
   * @default - all
   */
  readonly monitors?: readonly string[];
  /**
   * The types of monitors.
   * @default - all
   */
  readonly monitorTypes?: readonly ('http' | 'tcp' | 'icmp' | 'browser')[];
  /**
   * The ids of locations.
   * @default - all
   */
  readonly locations?: readonly string[];
  /**
   * The projects that the monitors belong to.
   * @default - all
   */
  readonly projects?: readonly string[];
  /**
   * The tags of monitors.
   * @default - all
   */
  readonly tags?: readonly string[];
}

/** How many Synthetics monitors are up, down and disabled. */
interface SyntheticsStatsProps extends MonitorFilters {
  readonly type: 'syntheticsStats';
}

/** The status of each Synthetics monitor. */
interface SyntheticsMonitorsProps extends MonitorFilters {
  readonly type: 'syntheticsMonitors';
  /**
   * A card or a table row for each monitor.
   * @default 'cards'
   */
  readonly view?: 'cards' | 'compact';
}

export type ObservabilityPanelProps =
  | SloOverviewProps
  | SloGroupsProps
  | SloErrorBudgetProps
  | SloBurnRateProps
  | SloAlertsProps
  | SyntheticsStatsProps
  | SyntheticsMonitorsProps;
