import { Construct } from 'constructs';
import { declare, unusedId } from './declaration';
import type { SplunkTabOptions } from './splunk/settings';
import type { Condition } from './token';
import type { ElementProps } from './values';

export interface TabProps extends ElementProps {
  /** The tab's label. */
  readonly title: string;
  /**
   * Splunk shows the tab only while this holds.
   * @default - always
   */
  readonly visibleWhen?: Condition;
  /**
   * Settings for Splunk alone.
   * @default - none
   */
  readonly splunk?: SplunkTabOptions;
}

/** A page of a dashboard: a tab in Splunk, whose layout has this id, and a section in Kibana. */
export class Tab extends Construct {
  constructor(scope: Construct, id: string, props: TabProps) {
    super(scope, unusedId(scope, id));
    declare(this, 'tab', id, props);
  }
}
