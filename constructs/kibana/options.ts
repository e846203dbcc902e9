import type { Override } from '../../lib/model/override';
import type { Position } from '../values';
import type { KibanaPinnedControl } from './controls';
import type { KibanaFilter, KibanaSearch } from './filters';
import type { LensAxis, LensColumnStyle, LensLegend, LensStyling } from './lens-style';
import type { Tag } from './tag';

/** Dates or date math, such as `{ from: 'now-1d/d', to: 'now/d' }`. */
interface DateRange {
  /** An ISO 8601 time, or date math such as `'now-7d/d'`. */
  readonly from: string;
  /** The same for the end, such as `'now'`. */
  readonly to: string;
}

type NativeDrilldown = Readonly<
  { label: string; trigger: `on_${string}`; open_in_new_tab?: boolean } & (
    | { type: 'discover_drilldown' }
    | { type: 'url_drilldown'; url: string; encode_url?: boolean }
    | {
        type: 'dashboard_drilldown';
        dashboard_id: string;
        use_filters?: boolean;
        use_time_range?: boolean;
      }
  )
>;

interface SharedOptions {
  /**
   * A search that narrows the data. An ES|QL panel says this in its own query.
   * @default - none
   */
  readonly query?: KibanaSearch;
  /**
   * Pills of the filter bar, which all must match.
   * @default - none
   */
  readonly filters?: readonly KibanaFilter[];
  /**
   * JSON merged into the body of the Dashboards API, from which a saved object is converted too.
   * @default - none
   */
  readonly override?: Override;
  /**
   * JSON merged into the saved object, where the dashboard is deployed as one.
   * @default - none
   */
  readonly savedObjectOverride?: Override;
}

/** The `kibana` prop of a dashboard. */
export interface KibanaDashboardOptions extends SharedOptions {
  /**
   * Deploy this dashboard as a saved object, as a Vega chart, map or older visualization needs.
   * @default - the target's format
   */
  readonly format?: 'saved-objects';
  /**
   * Controls above the panels, after the dashboard's inputs.
   * @default - none
   */
  readonly controls?: readonly KibanaPinnedControl[];
  /**
   * Tags from `Tag.define`, which are deployed, and the ids of tags that exist in the space.
   * @default - none
   */
  readonly tags?: readonly (Tag | string)[];
  /**
   * The range that the time picker opens with, or `false` to keep the reader's own.
   * @default - the dashboard's `timeRange`
   */
  readonly timeRange?: DateRange | false;
  /**
   * The reload interval in milliseconds, and whether it starts paused.
   * @default - the dashboard's `refresh`
   */
  readonly refresh?: { readonly value: number; readonly pause: boolean };
  /**
   * The dashboard's settings, as the Dashboards API names them.
   * @default - `auto_apply_filters`, `use_margins` and `sync_cursor`
   */
  readonly options?: {
    readonly auto_apply_filters?: boolean;
    readonly hide_panel_titles?: boolean;
    readonly hide_panel_borders?: boolean;
    readonly use_margins?: boolean;
    readonly sync_colors?: boolean;
    readonly sync_cursor?: boolean;
    readonly sync_tooltips?: boolean;
  };
  /**
   * A section's id on the server and its exact row, by the id of its card or tab.
   * @default - that id, and the row below what comes before it
   */
  readonly sections?: Readonly<Record<string, { readonly id?: string; readonly y?: number }>>;
  /**
   * `false` makes warnings of the checks that a dashboard made by hand may fail, such as overlaps.
   * @default true
   */
  readonly strict?: boolean;
  /**
   * In a saved object, store no type for the ES|QL columns that a chart groups by, except for a
   * time axis. kb-yaml-to-lens writes them so, and Kibana takes the types from the results.
   * @default false
   */
  readonly untypedGroups?: boolean;
}

/** The `kibana` prop of a panel. */
export interface KibanaPanelOptions extends SharedOptions {
  /**
   * Deploy this chart to Kibana's library under this id, and show it from there. Panels of any
   * dashboard that give the same id share it, and must define the same chart.
   * @default - the chart is part of its dashboard
   */
  readonly library?: string;
  /**
   * The panel's id on the server.
   * @default - the construct id
   */
  readonly id?: string;
  /**
   * An exact place in the 48-column grid. In a section, `y` counts from the section's top.
   * @default - laid out with its neighbours
   */
  readonly position?: Position;
  /**
   * Leave out the title above the panel.
   * @default - false, but a metric shows its title in the tile instead
   */
  readonly hideTitle?: boolean;
  /**
   * Leave out the line around the panel.
   * @default false
   */
  readonly hideBorder?: boolean;
  /**
   * Draw a metric over a `LensQuery` in Kibana's older style, with no tile around it.
   * @default false
   */
  readonly legacyMetric?: boolean;
  /**
   * Whether the links of a markdown panel open a new tab.
   * @default true
   */
  readonly linksInNewTab?: boolean;
  /**
   * The size of a markdown panel's text, in points. Only a saved object keeps it.
   * @default 12
   */
  readonly fontSize?: number;
  /**
   * A fixed range with any start and end.
   * @default - the panel's `timeRange`
   */
  readonly timeRange?: DateRange;
  /**
   * The field by which the time picker limits ES|QL that does not use `?_tstart`. The Dashboards
   * API always takes `@timestamp`.
   * @default - none
   */
  readonly timeField?: string;
  /**
   * More drilldowns, as the Dashboards API writes them, such as to a dashboard outside the stack.
   * @default - none
   */
  readonly drilldowns?: readonly NativeDrilldown[];
  /**
   * Ignore the dashboard's query, filters and controls.
   * @default false
   */
  readonly ignoreGlobalFilters?: boolean;
  /**
   * The share of documents that a `LensQuery` reads.
   * @default 1
   */
  readonly sampling?: number;
  /**
   * Lens's settings by column name. Like `axis`, `legend` and `styling`, they are merged over
   * what the panel's other props give.
   * @default - none
   */
  readonly columns?: Readonly<Record<string, LensColumnStyle>>;
  /**
   * Lens's settings for each axis.
   * @default - none
   */
  readonly axis?: { readonly x?: LensAxis; readonly y?: LensAxis; readonly y2?: LensAxis };
  /**
   * Lens's settings for the legend.
   * @default - none
   */
  readonly legend?: LensLegend;
  /**
   * Lens's settings for the chart's appearance.
   * @default - none
   */
  readonly styling?: LensStyling;
}
