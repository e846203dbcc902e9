import type { Drilldown } from './drilldown';
import type { KibanaPanelOptions } from './kibana/options';
import type { SplunkPanelOptions } from './splunk/settings';
import type { PlacementProps, TimeRange } from './values';

/** What every panel takes. */
export interface PanelBaseProps extends PlacementProps {
  /**
   * The heading above the panel.
   * @default - no title
   */
  readonly title?: string;
  /**
   * A sentence on how to read the panel.
   * @default - none
   */
  readonly description?: string;
  /**
   * A fixed range for this panel, such as `'1h'` or `'this month'`.
   * @default - the time picker's range
   */
  readonly timeRange?: TimeRange;
  /**
   * What a click does.
   * @default - the platform's own behaviour
   */
  readonly drilldowns?: readonly Drilldown[];
  /**
   * Splunk hides the panel while its query finds nothing.
   * @default false
   */
  readonly hideWhenEmpty?: boolean;
  /**
   * Settings for Splunk alone.
   * @default - none
   */
  readonly splunk?: SplunkPanelOptions;
  /**
   * Settings for Kibana alone.
   * @default - none
   */
  readonly kibana?: KibanaPanelOptions;
}
