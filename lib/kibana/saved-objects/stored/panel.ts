import { asArray, asObject, asString, omit, sameJson, withoutDefaults } from '../../../model/json';
import type { Json, JsonObject } from '../../../model/json';
import { DASHBOARD_DRILLDOWN } from '../convert/drilldowns';
import { compact, isEmpty, objectAt, objectsIn, valueAt, withDefaults } from '../objects';
import { expandLens } from './expand-lens';
import { expandLinks, shortenLinks } from './links';
import { byName, DATA_VIEW, References, type Reference } from './references';
import { expandSearchSource, NO_QUERY, shortenQuery, shortenSearchSource } from './search-source';
import { shortenLens, type Releases } from './shorten-lens';

/** What a panel picks up from the dashboard or the session that it was saved in. */
const INHERITED = [
  'id',
  'searchSessionId',
  'syncColors',
  'syncCursor',
  'syncTooltips',
  'disabledActions',
  'viewMode',
  'executionContext',
];

const MARKDOWN = {
  title: '',
  description: '',
  uiState: {},
  params: { fontSize: 12, openLinksInNewTab: false, markdown: '' },
  data: { aggs: [], searchSource: { query: NO_QUERY, filter: [] } },
};

/** Anything that markdown may turn into a link, which includes a bare address. */
const LINK = /\]\(|\]:|<|\w\.[a-z]{2}|:\/\//i;

const IMAGE = { imageConfig: { sizing: { objectFit: 'contain' } } };
const SEARCH = {
  title: '',
  description: '',
  columns: [],
  sort: [],
  grid: {},
  hideChart: false,
  isTextBasedQuery: false,
};
const DRILLDOWN = { action: { config: { openInNewTab: false } } };

/** One entry of `panelsJSON` in short form. It takes its references from those of the dashboard. */
export function shortenPanel(panel: JsonObject, all: References, releases: Releases): JsonObject {
  const { embeddableConfig, gridData, panelRefName, title, id, version, ...rest } = panel;
  const config = compact({
    ...withoutDefaults(omit(asObject(embeddableConfig), ...INHERITED), { type: panel.type }),
    ...compact({ title }),
  });
  const own = all.takePanel(asString(panel.panelIndex));
  const references = new References(own, valueAt(config, 'attributes.references'));
  // Before 7.13, the names of references did not start with their panel's id.
  const take = (name: Json | undefined) => references.take(name) ?? all.take(name);

  const linked = take(panelRefName) ?? references.take('savedObjectRef');
  const savedObjectId = linked?.id ?? id ?? config.savedObjectId;
  const type = asString(panel.type ?? linked?.type);
  // A chart that was moved to the library may leave a copy behind, which Kibana passes over.
  const short = savedObjectId
    ? { ...(type === 'lens' ? omit(config, 'attributes') : config), savedObjectId }
    : shortenContent(type, config, references, releases);
  const events = objectsIn(valueAt(config, 'enhancements.dynamicActions.events')).map(
    ({ eventId, ...event }) => {
      const dashboardId = take(drilldownName(eventId))?.id;
      return withoutDefaults(
        withDefaults(event, { action: { config: { dashboardId } } }),
        DRILLDOWN,
      );
    },
  );
  const enhancements = compact({
    ...objectAt(config, 'enhancements'),
    dynamicActions: compact({ events }),
  });
  // A chart in short form names its data views itself, and so does one in the library.
  const namesItsOwn = savedObjectId || (type === 'lens' && short !== config);
  const isNeeded = ({ type }: Reference) => !namesItsOwn || type !== DATA_VIEW;
  return compact({
    ...rest,
    type,
    gridData: omit(asObject(gridData), 'i'),
    embeddableConfig: compact({
      ...withoutDefaults(short, { hidePanelTitles: false }),
      enhancements,
      query: shortenQuery(short.query),
    }),
    references: references.rest.filter(isNeeded).sort(byName),
  });
}

function shortenContent(
  type: string,
  config: JsonObject,
  references: References,
  releases: Releases,
): JsonObject {
  const attributes = asObject(config.attributes);
  const savedVis = asObject(config.savedVis);
  if (type === 'lens') {
    const short = shortenLens(attributes, references, releases);
    // From 8.18, a panel is saved with copies of its chart's query and filters.
    const copies = ['query', 'filters'].filter((key) =>
      sameJson(config[key], valueAt(attributes, `state.${key}`)),
    );
    return short
      ? { ...withShownTitle(omit(config, ...copies), attributes), attributes: short }
      : config;
  }
  if (savedVis.type === 'markdown') {
    const params = objectAt(savedVis, 'params');
    const used = LINK.test(asString(params.markdown)) ? params : omit(params, 'openLinksInNewTab');
    const short = omit(
      withoutDefaults({ ...savedVis, params: used }, MARKDOWN),
      'id',
      'title',
      'description',
      'data',
    );
    return { ...withShownTitle(config, savedVis), savedVis: short };
  }
  if (type === 'search' && !isEmpty(attributes)) {
    const source = valueAt(attributes, 'kibanaSavedObjectMeta.searchSourceJSON');
    const kibanaSavedObjectMeta = { searchSourceJSON: shortenSearchSource(source, references) };
    const short = omit(withoutDefaults(attributes, SEARCH), 'title', 'description', 'references');
    return {
      ...withShownTitle(config, attributes),
      attributes: { ...short, kibanaSavedObjectMeta },
    };
  }
  if (type === 'links') return withShownTitle(shortenLinks(config, references), {});
  return type === 'image' ? withShownTitle(withoutDefaults(config, IMAGE), {}) : config;
}

/** A panel shows its own title and description, or else those of its content. */
function withShownTitle(config: JsonObject, content: JsonObject): JsonObject {
  const shown = (key: string) => (config[key] ?? content[key]) || undefined;
  return { ...config, title: shown('title'), description: shown('description') };
}

/** An entry of `panelsJSON` as it is stored. Its references are added to those of the dashboard. */
export function expandPanel(short: JsonObject, all: References, version: string): JsonObject {
  const { references: given, ...panel } = short;
  const id = asString(panel.panelIndex);
  const type = asString(panel.type);
  const references = new References(given);
  const { savedObjectId, ...config } = asObject(panel.embeddableConfig);
  const panelRefName =
    savedObjectId && references.add(type, asString(savedObjectId), `panel_${id}`);
  const content = panelRefName ? config : expandContent(type, config, references, version);
  const events = objectsIn(valueAt(config, 'enhancements.dynamicActions.events')).map((event, i) =>
    expandDrilldown({ eventId: `${id}-${i + 1}`, ...event }, references),
  );
  const enhancements = { ...objectAt(config, 'enhancements'), dynamicActions: { events } };

  const within = asArray(valueAt(content, 'attributes.references'));
  for (const { type, id: target, name } of new References(references.rest, within).rest) {
    all.add(type, target, `${id}:${name}`);
  }
  return {
    ...panel,
    gridData: { ...asObject(panel.gridData), i: id },
    embeddableConfig: { ...content, enhancements },
    ...compact({ panelRefName }),
  };
}

function expandContent(type: string, config: JsonObject, references: References, version: string) {
  const { attributes, savedVis, title = '' } = config;
  if (type === 'lens' && attributes && !isStoredLens(asObject(attributes))) {
    return { ...config, attributes: expandLens({ title, ...asObject(attributes) }, version) };
  }
  if (asObject(savedVis).type === 'markdown') return withDefaults(config, { savedVis: MARKDOWN });
  if (type === 'search' && attributes) {
    const own = new References(asObject(attributes).references);
    const source = valueAt(attributes, 'kibanaSavedObjectMeta.searchSourceJSON');
    const kibanaSavedObjectMeta = { searchSourceJSON: expandSearchSource(source, own) };
    const stored = { ...SEARCH, title, ...asObject(attributes), kibanaSavedObjectMeta };
    return { ...config, attributes: { ...stored, references: own.rest } };
  }
  if (type === 'links') return expandLinks(config, references);
  return type === 'image' ? withDefaults(config, IMAGE) : config;
}

/** Attributes that were copied from an export need nothing more. */
function isStoredLens({ title, references }: JsonObject): boolean {
  return title !== undefined && references !== undefined;
}

function expandDrilldown(short: JsonObject, references: References): JsonObject {
  const event = withDefaults(short, DRILLDOWN);
  const { dashboardId, ...config } = objectAt(event, 'action.config');
  if (!dashboardId) return event;
  references.add('dashboard', asString(dashboardId), drilldownName(event.eventId));
  return { ...event, action: { ...asObject(event.action), config } };
}

function drilldownName(eventId: Json | undefined): string {
  return `drilldown:${DASHBOARD_DRILLDOWN}:${asString(eventId)}:dashboardId`;
}
