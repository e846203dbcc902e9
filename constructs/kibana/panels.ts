import type { JsonObject } from '../../lib/model/json';
import type { PanelBaseProps } from '../panel-base';
import type { Query } from '../queries/query';
import type { KibanaControl } from './controls';
import type { ObservabilityPanelProps } from './observability';

/** A list of documents, as in Discover. */
interface DiscoverProps extends PanelBaseProps {
  readonly type: 'discover';
  /** ES|QL, or a `LensQuery` without `stats`. */
  readonly query: Query;
  /**
   * The fields to show as columns.
   * @default - the time and a summary of the document
   */
  readonly fields?: readonly string[];
  /**
   * The fields that order the documents.
   * @default - Discover's own order
   */
  readonly sort?: readonly { readonly name: string; readonly direction: 'asc' | 'desc' }[];
}

/** Something saved in Kibana's library. A plan reports it if it is not there. */
interface LibraryProps extends PanelBaseProps {
  readonly type: 'library';
  /** The saved object's id. */
  readonly savedObject: string;
  /**
   * What the saved object is.
   * @default 'visualization'
   */
  readonly kind?: 'visualization' | 'discover' | 'markdown' | 'links';
}

/** A control among the panels. Inside a section, it filters only that section. */
interface ControlPanelProps extends PanelBaseProps {
  readonly type: 'control';
  /** What the control is. */
  readonly control: KibanaControl;
}

/** A Vega or Vega-Lite chart. From 9.4, its dashboard needs `format: 'saved-objects'`. */
interface VegaProps extends PanelBaseProps {
  readonly type: 'vega';
  /**
   * The specification, as an object or as JSON or HJSON text.
   * @default - the content of `file`
   */
  readonly spec?: JsonObject | string;
  /**
   * A file with the specification, by its path from the project's folder.
   * @default - none
   */
  readonly file?: string;
}

/** A panel of any type that Kibana has, written as JSON. */
interface RawPanelProps extends PanelBaseProps {
  readonly type: 'kibana';
  /** Kibana's name for the type, such as `'ml_anomaly_swimlane'`. */
  readonly panelType: string;
  /** The panel's `config`, or in a saved object its `embeddableConfig`. */
  readonly config: JsonObject;
  /**
   * Which of Kibana's formats `panelType` and `config` are written in.
   * @default 'api'
   */
  readonly format?: 'api' | 'savedObject';
  /**
   * The saved objects that `config` refers to. A plan reports those that are missing.
   * @default - none
   */
  readonly references?: readonly {
    readonly type: string;
    readonly id: string;
    readonly name: string;
  }[];
}

/** The panel types that only Kibana has. Beside a Splunk target they need `only: 'kibana'`. */
export type KibanaPanelProps =
  | DiscoverProps
  | LibraryProps
  | ControlPanelProps
  | VegaProps
  | ObservabilityPanelProps
  | RawPanelProps;
