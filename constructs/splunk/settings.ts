import type { Override } from '../../lib/model/override';
import type { Asset } from '../asset';
import type { Query } from '../queries/query';
import type { Position } from '../values';
import type { SplunkInputType, SplunkJson, SplunkOptions } from './options';
import type { SplunkVisualizationType } from './options';

/** The `splunk` prop of a panel or an input. */
export interface SplunkPanelOptions<
  Type extends SplunkVisualizationType | SplunkInputType = SplunkVisualizationType,
> {
  /**
   * An exact place on the canvas, in pixels.
   * @default - laid out with its neighbours
   */
  readonly position?: Position;
  /**
   * Studio's own options, which win over those that the portable props give.
   * @default - none
   */
  readonly options?: SplunkOptions<Type>;
  /**
   * The values that dynamic options refer to.
   * @default - none
   */
  readonly context?: SplunkJson;
  /**
   * Studio's title colours and visibility rules.
   * @default - none
   */
  readonly containerOptions?: SplunkJson;
  /**
   * Show how far the search has come.
   * @default false
   */
  readonly showProgressBar?: boolean;
  /**
   * Show when the search last ran.
   * @default false
   */
  readonly showLastUpdated?: boolean;
  /**
   * JSON merged into the Studio visualization or input.
   * @default - none
   */
  readonly override?: Override;
}

/** The options of a Studio layout. Sizes are in pixels. */
export interface SplunkCanvas {
  /**
   * The canvas's width.
   * @default 1920
   */
  readonly width?: number;
  /**
   * The canvas's height.
   * @default - what the panels need, and at least 1080
   */
  readonly height?: number;
  /**
   * How the canvas is scaled to the window.
   * @default 'auto-scale'
   */
  readonly display?: 'auto' | 'auto-scale' | 'actual-size' | 'fit-to-width';
  /**
   * The colour behind the panels.
   * @default - the theme's
   */
  readonly backgroundColor?: string;
  /**
   * A picture behind the panels.
   * @default - none
   */
  readonly backgroundImage?: Partial<Position> & {
    readonly src?: string | Asset;
    readonly sizeType?: 'auto' | 'contain' | 'cover';
    readonly opacity?: number;
  };
  /**
   * The gap between panels in a grid layout, from 8 to 16.
   * @default - the archetype's
   */
  readonly gutterSize?: number;
}

/** The `splunk` prop of a tab. What it leaves out comes from the dashboard. */
export interface SplunkTabOptions {
  /**
   * `grid` fills the browser's width and closes up hidden panels, but draws no cards.
   * @default 'absolute'
   */
  readonly layout?: 'absolute' | 'grid';
  /**
   * The canvas's size, scaling and background.
   * @default - the theme's canvas, 1920 wide
   */
  readonly canvas?: SplunkCanvas;
  /**
   * JSON merged into the entry in Studio's list of tabs.
   * @default - none
   */
  readonly override?: Override;
}

/** The `splunk` prop of a dashboard. */
export interface SplunkDashboardOptions extends Omit<SplunkTabOptions, 'override'> {
  /**
   * Wash the top of the canvas with the accent colour.
   * @default false
   */
  readonly gradient?: boolean;
  /**
   * Add a time picker that drives every search, unless there is a `timeRange` input.
   * @default true
   */
  readonly timePicker?: boolean;
  /**
   * Give the canvas the theme's colour and our size. If false, it gets only what `canvas` says.
   * @default true
   */
  readonly themed?: boolean;
  /**
   * If false, the checks of the finished definition are warnings instead of errors.
   * @default true
   */
  readonly strict?: boolean;
  /**
   * The name in Splunk's list of dashboards.
   * @default - the title
   */
  readonly label?: string;
  /**
   * Run searches only when the reader submits the inputs.
   * @default false
   */
  readonly submitButton?: boolean;
  /**
   * With `submitButton`, still run the searches once when the dashboard opens.
   * @default false
   */
  readonly submitOnDashboardLoad?: boolean;
  /**
   * Show the title and description above the canvas.
   * @default true
   */
  readonly showTitleAndDescription?: boolean;
  /**
   * The values that tokens start with, by name.
   * @default - none
   */
  readonly tokens?: Readonly<Record<string, string>>;
  /**
   * Data sources by id, beside those of the panels: a query, or Studio's JSON.
   * @default - none
   */
  readonly dataSources?: Readonly<
    Record<string, Exclude<Query, string> | (SplunkJson & { readonly type: string })>
  >;
  /**
   * Merged into the definition's `defaults`.
   * @default - none
   */
  readonly defaults?: SplunkJson;
  /**
   * Merged into the definition's `expressions`.
   * @default - none
   */
  readonly expressions?: SplunkJson;
  /**
   * The definition's `applicationProperties`, such as `hideEdit`.
   * @default - none
   */
  readonly applicationProperties?: SplunkJson;
  /**
   * JSON merged into the Studio definition.
   * @default - none
   */
  readonly override?: Override;
  /**
   * The XML around the definition: its own description, no `theme`, more attributes or children.
   * @default - none
   */
  readonly envelope?: {
    readonly description?: string;
    readonly theme?: false;
    readonly attributes?: Readonly<Record<string, string>>;
    readonly elements?: readonly {
      readonly name: string;
      readonly attributes?: Readonly<Record<string, string>>;
      readonly text: string;
    }[];
  };
}
