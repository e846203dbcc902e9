import { chartShapes } from '../../model/charts';
import { asObject, asString, objectsBelow, type JsonObject } from '../../model/json';
import type { PanelModel } from '../../model/panel';
import { dateMathOf } from '../../model/time-range';
import { chartOf } from './charts';
import type { ChartType } from './charts/chart';
import { controlOf } from './controls';
import { drilldownsOf } from './drilldowns';
import { filtersOf, searchOf } from './filters';
import { libraryPanelOf } from './library';
import { checkPanelType } from './limits';
import { isObservability, OBSERVABILITY_TYPES, observabilityConfigOf } from './observability';
import { checkProps } from './props';
import { notApplicable, unsupported, USE_SAVED_OBJECTS, type Scope } from './scope';
import { dataSourceOf, sourceOf } from './source';

/** For each kind of library item, the type of its panel and of its saved object. */
export const LIBRARY = {
  visualization: { type: 'vis', savedAs: 'lens' },
  discover: { type: 'discover_session', savedAs: 'search' },
  markdown: { type: 'markdown', savedAs: 'markdown' },
  links: { type: 'links', savedAs: 'links' },
};

const WITHOUT_TIME_RANGE = /^(markdown|links|image|.*_control|slo_.*|synthetics_.*)$/;

/** A panel's `type` and `config`. */
export function panelOf(panel: PanelModel, scope: Scope): JsonObject {
  checkProps(panel, scope);
  const body = bodyOf(panel, scope);
  const type = String(body.type);
  const own = asObject(body.config);
  checkPanelType(type, scope);

  const { title, description, kibana = {} } = panel;
  const range = kibana.timeRange ?? (panel.timeRange && dateMathOf(panel.timeRange));
  if (range && WITHOUT_TIME_RANGE.test(type))
    scope.report(notApplicable('timeRange', `a ${type} panel`, []));
  const frame = Object.entries({
    title,
    description,
    hide_title: kibana.hideTitle,
    hide_border: kibana.hideBorder,
    time_range: range,
    drilldowns: drilldownsOf(panel, body, scope),
  }).filter(([, value]) => value !== undefined);
  const given = Object.fromEntries(frame);
  return { type, config: { title, description, ...own, ...given } };
}

export function markdownOf(content: string, open_links_in_new_tab = true): JsonObject {
  return { type: 'markdown', config: { content, settings: { open_links_in_new_tab } } };
}

function bodyOf(panel: PanelModel, scope: Scope): JsonObject {
  if (isChart(panel)) {
    const id = panel.kibana?.library;
    const config = id === undefined ? chartOf(panel, scope) : libraryPanelOf(id, panel, scope);
    return { type: 'vis', config };
  }
  if (isObservability(panel)) {
    return { type: OBSERVABILITY_TYPES[panel.type], config: observabilityConfigOf(panel, scope) };
  }
  switch (panel.type) {
    case 'markdown':
      return withFontSize(markdownOf(panel.text, panel.kibana?.linksInNewTab), panel, scope);
    case 'image': {
      const image_config = { src: { type: 'url', url: panel.src }, alt_text: panel.alt };
      return { type: 'image', config: { image_config } };
    }
    case 'links':
      return { type: 'links', config: { layout: 'horizontal', links: linksOf(panel, scope) } };
    case 'discover':
      return { type: 'discover_session', config: { tabs: [discoverTabOf(panel, scope)] } };
    case 'library': {
      const { type, savedAs } = LIBRARY[panel.kind ?? 'visualization'];
      scope.need({ type: savedAs, id: panel.savedObject });
      return { type, config: { ref_id: panel.savedObject } };
    }
    case 'control':
      return controlOf(panel.control, scope);
    case 'vega': {
      // The API has no such panel. This is only a step on the way to a saved object.
      const spec =
        typeof panel.spec === 'string' ? panel.spec : JSON.stringify(panel.spec, null, 2);
      return { type: 'vega', config: { spec } };
    }
    case 'kibana':
      return rawOf(panel, scope);
    default:
      throw unsupported(`Kibana cannot show a ${panel.type} panel.`, "Set only: 'splunk'.");
  }
}

/** The API has no such setting. This is only a step on the way to a saved object. */
function withFontSize(markdown: JsonObject, { kibana }: PanelModel, scope: Scope): JsonObject {
  const font_size = kibana?.fontSize;
  if (font_size === undefined) return markdown;
  if (!scope.usesApi) return { ...markdown, config: { ...asObject(markdown.config), font_size } };
  scope.degrade("Kibana's Dashboards API has no font size for markdown.", `${USE_SAVED_OBJECTS}.`);
  return markdown;
}

function isChart(panel: PanelModel): panel is PanelModel<ChartType> {
  return Object.hasOwn(chartShapes, panel.type);
}

function linksOf({ links }: PanelModel<'links'>, scope: Scope): JsonObject[] {
  return links.map(({ label, ...link }) =>
    'url' in link
      ? {
          type: 'externalLink',
          label,
          destination: link.url,
          options: { open_in_new_tab: true, encode_url: false },
        }
      : {
          type: 'dashboardLink',
          label,
          destination: 'liveId' in link ? link.liveId : scope.dashboardId(link.dashboard),
          options: { open_in_new_tab: false, use_filters: true, use_time_range: true },
        },
  );
}

function discoverTabOf(panel: PanelModel<'discover'>, scope: Scope): JsonObject {
  const source = sourceOf(panel.query);
  const { query, filters } = panel.kibana ?? {};
  const tab = {
    data_source: dataSourceOf(source, scope),
    column_order: panel.fields,
    sort: panel.sort,
  };
  if (source.language !== 'lens') {
    if (!query && !filters) return tab;
    throw unsupported(
      'An ES|QL Discover panel takes no "kibana.query" or "kibana.filters".',
      'Add them to the query with where.',
    );
  }
  if (Object.keys({ ...source.metrics, ...source.buckets }).length > 0) {
    throw unsupported('Discover lists documents, but this query has stats.', "Use type: 'table'.");
  }
  const search = searchOf([...source.filters, query], scope);
  return { ...tab, query: search, filters: filtersOf(filters, scope) };
}

function rawOf(panel: PanelModel<'kibana'>, scope: Scope): JsonObject {
  if (panel.format === 'savedObject' && scope.usesApi) {
    throw unsupported(
      `This panel is written for a saved object, and Kibana ${scope.version} uses the Dashboards API.`,
      `${USE_SAVED_OBJECTS}, or rewrite it as a typed panel.`,
    );
  }
  for (const { type, id } of panel.references ?? []) {
    scope.need({ type: type === 'index-pattern' ? 'data-view' : type, id });
  }
  for (const { type, ref_id, data_view_id } of objectsBelow(panel.config)) {
    const id = asString(type === 'data_view_reference' ? ref_id : data_view_id);
    if (id) scope.need({ type: 'data-view', id });
  }
  return { type: panel.panelType, config: panel.config };
}
