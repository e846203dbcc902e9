import { Construct } from 'constructs';
import { DashformError } from '../lib/model/errors';
import { argumentError } from './arguments';
import { declare, enclosingConstruct, unusedId } from './declaration';
import type { KibanaDashboardOptions } from './kibana/options';
import type { SplunkDashboardOptions } from './splunk/settings';
import type { Duration, ElementProps, TimeRange } from './values';

export interface DashboardProps extends ElementProps {
  /** The name that readers see. Changing it updates the dashboard in place. */
  readonly title: string;
  /**
   * What the dashboard is for. The ownership stamp is added as a last line.
   * @default - none
   */
  readonly description?: string;
  /**
   * The range that the time picker opens with, such as `'24h'` or `'yesterday'`.
   * @default '24h'
   */
  readonly timeRange?: TimeRange;
  /**
   * How often the panels reload.
   * @default - never
   */
  readonly refresh?: Duration;
  /**
   * The colours. Kibana follows each reader's own light or dark setting.
   * @default 'dark'
   */
  readonly theme?: 'dark' | 'light' | 'noc';
  /**
   * Replaces the theme's accent; it is lightened or darkened until it is readable.
   * @default - the theme's accent
   */
  readonly brandColor?: `#${string}`;
  /**
   * Who reads it, which sets Splunk's margins and gutters.
   * @default 'operational'
   */
  readonly archetype?: 'operational' | 'executive' | 'analytical' | 'wall';
  /**
   * The id on the server, for all targets or by target name, so that an adopted dashboard keeps
   * its URL.
   * @default - the construct id; in a Kibana space other than the default, `<space>--<id>`
   */
  readonly liveId?: string | Readonly<Record<string, string>>;
  /**
   * Take over a dashboard that already has this live id and is not ours.
   * @default false
   */
  readonly adopt?: boolean;
  /**
   * Overwrite even live content that the server hides from a read.
   * @default false
   */
  readonly force?: boolean;
  /**
   * Fields that are left to the server, by their path in a plan.
   * @default - none
   */
  readonly ignoreChanges?: readonly string[];
  /**
   * Settings for Splunk alone.
   * @default - none
   */
  readonly splunk?: SplunkDashboardOptions;
  /**
   * Settings for Kibana alone.
   * @default - none
   */
  readonly kibana?: KibanaDashboardOptions;
}

/** One dashboard, deployed to every target of its stack. Its children stack downwards. */
export class Dashboard extends Construct {
  /** The dashboard that holds `construct`. */
  static of(construct: Construct): Dashboard {
    const dashboard = enclosingConstruct(construct, 'dashboard');
    if (dashboard) return dashboard;
    throw new DashformError(`"${construct.node.path}" is not inside a Dashboard.`);
  }

  constructor(scope: Construct, id: string, props: DashboardProps) {
    super(scope, unusedId(scope, id));
    declare(this, 'dashboard', id, props);
    if (!enclosingConstruct(scope, 'stack')) {
      const message = `The dashboard "${this.node.path}" has no targets.`;
      throw argumentError(message, 'Create it inside a DashboardStack.');
    }
  }
}
