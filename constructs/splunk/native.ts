import type { PanelBaseProps } from '../panel-base';
import type { Query } from '../queries/query';
import type { SplunkJson } from './options';

/** What a visualization or input in Studio's own terms takes. Nothing is added or escaped. */
export interface SplunkNativeProps<Options> {
  /**
   * The primary data source.
   * @default - none
   */
  readonly query?: Query;
  /**
   * Data sources by role, such as `annotation`. Text is the id of a data source.
   * @default - none
   */
  readonly dataSources?: Readonly<Record<string, Query>>;
  /**
   * Studio's options for this type.
   * @default - Studio's defaults
   */
  readonly options?: Options;
  /**
   * The values that dynamic options refer to.
   * @default - none
   */
  readonly context?: SplunkJson;
}

/** A visualization that an installed app provides. */
export interface SplunkCustomProps extends PanelBaseProps, SplunkNativeProps<SplunkJson> {
  readonly type: 'splunk.custom';
  /** Its type in Studio: `<app>.<visualization>`. */
  readonly visualization: string;
  /**
   * The visualization's own options, each of which gets `<app>.<visualization>.` in front.
   * @default - none
   */
  readonly settings?: SplunkJson;
}
