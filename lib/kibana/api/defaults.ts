import type { JsonObject } from '../../model/json';

// What Kibana spells out on a read where a write left it out. Each chart's own are in `charts/`.

type ByKind = ReadonlyMap<unknown, JsonObject>;

const byKind = (table: Record<string, JsonObject>): ByKind => new Map(Object.entries(table));

export const ROOT = {
  description: '',
  tags: [],
  filters: [],
  esql_approximation: false,
  options: {
    auto_apply_filters: true,
    use_margins: true,
    sync_cursor: true,
    hide_panel_titles: false,
    hide_panel_borders: false,
    sync_colors: false,
    sync_tooltips: false,
  },
};

export const FRAME = {
  title: '',
  description: '',
  hide_title: false,
  hide_border: false,
  drilldowns: [],
  filters: [],
};

const FIELD_CONTROL = {
  use_global_filters: true,
  ignore_validations: false,
  values_source: 'field',
};

export const PANELS = byKind({
  vis: { references: [] },
  markdown: { settings: { open_links_in_new_tab: true } },
  image: { image_config: { object_fit: 'contain' } },
  discover_session: { overrides: {} },
  options_list_control: {
    ...FIELD_CONTROL,
    search_technique: 'wildcard',
    selected_options: [],
    sort: { by: '_count', direction: 'desc' },
    exclude: false,
    exists_selected: false,
    run_past_timeout: false,
    single_select: false,
    display_settings: {},
  },
  range_slider_control: { ...FIELD_CONTROL, step: 1 },
  time_slider_control: {
    start_percentage_of_time_range: 0,
    end_percentage_of_time_range: 1,
    is_anchored: false,
  },
  esql_control: { single_select: true, available_options: [], display_settings: {} },
});

export const DISCOVER_TAB = { sort: [], filters: [], view_mode: 'documents' };

export const DRILLDOWNS = byKind({
  dashboard_drilldown: { use_filters: true, use_time_range: true, open_in_new_tab: false },
  url_drilldown: { encode_url: true, open_in_new_tab: true },
  discover_drilldown: { open_in_new_tab: true },
});

export const OPERATIONS = byKind({
  count: { empty_as_null: false },
  sum: { empty_as_null: false },
  unique_count: { empty_as_null: false },
  percentile: { percentile: 95 },
  percentile_rank: { rank: 0 },
  moving_average: { window: 5 },
  last_value: { multi_value: false },
  static_value: { value: 100 },
  terms: { limit: 5, increase_accuracy: false, rank_by: { type: 'metric', direction: 'desc' } },
  histogram: { granularity: 'auto', include_empty_rows: true },
  date_histogram: {
    suggested_interval: 'auto',
    include_empty_rows: true,
    use_original_time_range: false,
    drop_partial_intervals: false,
  },
});

export const FORMATS = byKind({
  number: { decimals: 2, compact: false, suffix: '' },
  percent: { decimals: 2, compact: false, suffix: '' },
  bytes: { decimals: 2, suffix: '' },
  bits: { decimals: 2, suffix: '' },
  duration: { decimals: 0, compact: true, suffix: '' },
});

export const LAYER = { sampling: 1, ignore_global_filters: false };

export const SHOWN = { visible: true };
export const HIDDEN = { visible: false };
export const TITLE = { ...SHOWN, text: '' };
export const HORIZONTAL = { orientation: 'horizontal' };

export const AUTO_COLOR = { type: 'auto' };
export const PALETTE = { mode: 'categorical', palette: 'default', mapping: [] };
export const LINE_PALETTE = { ...PALETTE, palette: 'elastic_line_optimized' };
