import { asArray, asObject, asString, isArray, isObject, omit, sameJson } from '../../model/json';
import type { Json, JsonObject } from '../../model/json';
import { isAtLeast } from '../../model/version';
import { rewriteChart } from './charts';
import { each, fill, lookUp } from './fill';
import { isSupported } from './validate';

const OPTIONS = {
  auto_apply_filters: true,
  use_margins: true,
  sync_cursor: true,
  hide_panel_titles: false,
  hide_panel_borders: false,
  sync_colors: false,
  sync_tooltips: false,
};

const FIELD_CONTROL = { use_global_filters: true, ignore_validations: false };

const CONFIGS: Record<string, JsonObject> = {
  markdown: { settings: { open_links_in_new_tab: true } },
  image: { image_config: { object_fit: 'contain' } },
  options_list_control: {
    ...FIELD_CONTROL,
    search_technique: 'wildcard',
    selected_options: [],
    sort: { by: '_count', direction: 'desc' },
    exclude: false,
    exists_selected: false,
    run_past_timeout: false,
    single_select: false,
  },
  range_slider_control: { ...FIELD_CONTROL, step: 1 },
  time_slider_control: {
    start_percentage_of_time_range: 0,
    end_percentage_of_time_range: 1,
    is_anchored: false,
  },
  esql_control: { single_select: true },
};

const DRILLDOWNS: Record<string, JsonObject> = {
  dashboard_drilldown: { use_filters: true, use_time_range: true, open_in_new_tab: false },
  url_drilldown: { encode_url: true, open_in_new_tab: true },
  discover_drilldown: { open_in_new_tab: true },
};

/** What Kibana returns for a stored dashboard, which is never quite what was sent. */
export function readBack(sent: JsonObject, version: string): JsonObject {
  const warnings: JsonObject[] = [];
  const shown = (panels: readonly Json[], defaults: JsonObject) =>
    panels.map(asObject).flatMap((panel): JsonObject[] => {
      const type = asString(panel.type);
      if (isSupported(type, version)) return [fill(rewritePanel(panel, version), defaults)];
      const message = `Unable to transform panel config. Error: no schema for type ${type}`;
      warnings.push({
        type: 'dropped_panel',
        message,
        panel_type: type,
        panel_config: panel.config,
      });
      return [];
    });

  const size = { grid: { w: 24, h: 15 } };
  const items = asArray(sent.panels).map(asObject);
  // Sections are gathered by id: twins merge, and ids that look like integers jump ahead.
  const sections: Record<string, JsonObject> = Object.create(null) as Record<string, JsonObject>;
  for (const section of items.filter((item) => !item.type)) {
    const id = asString(section.id);
    const panels = [...asArray(sections[id]?.panels), ...shown(asArray(section.panels), size)];
    sections[id] = { collapsed: false, ...section, panels };
  }
  const loose = shown(
    items.filter((item) => item.type),
    size,
  );
  const data = {
    description: isAtLeast(version, '9.5') ? '' : undefined,
    ...sent,
    options: fill(sent.options, OPTIONS),
    tags: asArray(sent.tags).toReversed(),
    query: each(sent.query, (query) => fill(query, { language: 'kql' })),
    filters: each(asArray(sent.filters), rewriteFilter),
    time_range: each(sent.time_range, (range) => omit(range, 'mode')),
    panels: [...loose, ...Object.values(sections)],
    pinned_panels: shown(asArray(sent.pinned_panels), { width: 'medium', grow: false }),
  };
  return { data: shuffleKeys(data), warnings: warnings.length > 0 ? warnings : undefined };
}

function rewritePanel(panel: JsonObject, version: string): JsonObject {
  const sent = asObject(panel.config);
  const config = {
    ...sent,
    // The `filters` of a Synthetics panel are no list.
    filters: sameJson(sent.filters, []) ? undefined : each(sent.filters, rewriteFilter),
    drilldowns: each(sent.drilldowns, (link) => fill(link, lookUp(DRILLDOWNS, link.type) ?? {})),
  };
  if (sent.ref_id) return { ...panel, config };
  if (panel.type === 'vis') return { ...panel, config: rewriteChart(config, version) };
  const hasSource = /^(options_list|range_slider)_control$/.test(asString(panel.type));
  const source = hasSource && isAtLeast(version, '9.5') ? 'field' : undefined;
  const defaults = { ...lookUp(CONFIGS, panel.type), values_source: source };
  return { ...panel, config: fill(config, defaults) };
}

/** A filter after its round trip through Kibana's stored form. */
function rewriteFilter(filter: JsonObject): JsonObject {
  const { dsl, condition } = filter;
  if (isObject(dsl)) return { ...filter, dsl: dsl.query ? dsl : { query: dsl } };
  if (!isObject(condition)) return filter;

  const negate = filter.negate || condition.negate ? true : undefined;
  const values = condition.operator === 'is_one_of' ? asArray(condition.value) : [];
  if (new Set(values.map((value) => typeof value)).size <= 1) {
    return { ...filter, negate: negate ?? filter.negate, condition: { ...condition, negate } };
  }
  const should = values.map((value) => ({ match_phrase: { [asString(condition.field)]: value } }));
  const query = { bool: { should, minimum_should_match: 1 } };
  return { ...omit(filter, 'condition'), type: 'dsl', negate, dsl: { query } };
}

function shuffleKeys(value: Json | undefined): Json | undefined {
  if (isArray(value)) return value.map((item) => shuffleKeys(item) ?? null);
  if (!isObject(value)) return value;
  const keys = Object.keys(value).sort().reverse();
  return Object.fromEntries(keys.map((key) => [key, shuffleKeys(value[key])]));
}
