import { Construct } from 'constructs';
import type {
  GaugeProps,
  HeatmapProps,
  MetricProps,
  PartitionProps,
  TableProps,
  TermChartProps,
} from './charts';
import type { Dashboard } from './dashboard';
import { declare, unusedId } from './declaration';
import type { KibanaPanelProps } from './kibana/panels';
import type { PanelBaseProps } from './panel-base';
import type { SplunkCustomProps, SplunkNativeProps } from './splunk/native';
import type { SplunkOptions, SplunkVisualizationType } from './splunk/options';
import type { AreaProps, BarProps, LineProps } from './xy-charts';

export interface MarkdownProps extends PanelBaseProps {
  readonly type: 'markdown';
  /** The Markdown to show. */
  readonly text: string;
}

export interface ImageProps extends PanelBaseProps {
  readonly type: 'image';
  /** A URL, or a local file, which is embedded. */
  readonly src: string;
  /**
   * What the image shows, for those who cannot see it.
   * @default - none
   */
  readonly alt?: string;
}

export interface LinksProps extends PanelBaseProps {
  readonly type: 'links';
  /** Web addresses, dashboards of the stack as constructs or ids, or others by their id on the server. */
  readonly links: readonly (
    | { readonly label: string; readonly url: string }
    | { readonly label: string; readonly dashboard: Dashboard | string }
    | { readonly label: string; readonly liveId: string }
  )[];
}

/** Where a connector line ends: at one side of a panel, or at a point on the canvas. */
export type ConnectorEnd =
  | { readonly panel: Panel | string; readonly port: 'n' | 'e' | 's' | 'w' }
  | { readonly x: number; readonly y: number };

interface ExtraProps {
  'abslayout.line': { readonly from: ConnectorEnd; readonly to: ConnectorEnd };
  'splunk.choropleth.svg': {
    /**
     * The ids that the query yields. Synthesis checks that the SVG has a shape for each.
     * @default - those of static data
     */
    readonly regions?: readonly string[];
  };
}

/** The panel types that only Splunk has. */
export type SplunkPanelProps =
  | SplunkCustomProps
  | {
      [Type in SplunkVisualizationType]: { readonly type: Type } & PanelBaseProps &
        SplunkNativeProps<SplunkOptions<Type>> &
        (Type extends keyof ExtraProps ? ExtraProps[Type] : unknown);
    }[SplunkVisualizationType];

/** `C` is the names of the query's columns, so a misspelt column does not compile. */
export type PanelProps<C extends string = string> =
  | MetricProps<C>
  | LineProps<C>
  | AreaProps<C>
  | BarProps<C>
  | GaugeProps<C>
  | PartitionProps<C>
  | HeatmapProps<C>
  | TermChartProps<C>
  | TableProps<C>
  | MarkdownProps
  | ImageProps
  | LinksProps
  | SplunkPanelProps
  | KibanaPanelProps;

/** A chart, table or note. Its id is unique in the dashboard, and stays when the panel moves. */
export class Panel<C extends string = string> extends Construct {
  constructor(scope: Construct, id: string, props: PanelProps<C>) {
    super(scope, unusedId(scope, id));
    declare(this, 'panel', id, props);
  }
}
