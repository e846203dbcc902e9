import { ProblemError } from '../../../model/errors';
import { asObject, omit, type JsonObject } from '../../../model/json';
import { compact, objectAt, valueAt, withDefaults } from '../objects';
import { NO_QUERY } from '../stored/search-source';
import { GRID, readSearch, writeSearch } from './discover';
import { drilldowns } from './drilldowns';
import type { SourceInfo } from './layers';
import { readLens, writeLens } from './lens';
import { OBSERVABILITY } from './observability';
import { defaults, listOf, nested, read, write, type Setting } from './settings';

/** A kind of panel that both formats have. It converts between `config` and `embeddableConfig`. */
interface Kind {
  readonly api: string;
  readonly stored: string;
  write(config: JsonObject, info: SourceInfo): JsonObject;
  /** Undefined if this is not a panel that the API can say. */
  read(embeddable: JsonObject): JsonObject | undefined;
}

const COMMON: readonly Setting[] = [
  ['title', 'title'],
  ['description', 'description'],
  ['hide_title', 'hidePanelTitles'],
  ['time_range.from', 'timeRange.from'],
  ['time_range.to', 'timeRange.to'],
  ['drilldowns', 'enhancements.dynamicActions.events', drilldowns],
  ['ref_id', 'savedObjectId'],
];

const MARKDOWN: readonly Setting[] = [
  ['content', 'savedVis.params.markdown'],
  ['settings.open_links_in_new_tab', 'savedVis.params.openLinksInNewTab', defaults(true, false)],
];

/** What an older visualization is stored with, beside its type and `params`. */
const SAVED_VIS = {
  title: '',
  description: '',
  uiState: {},
  data: { aggs: [], searchSource: { query: NO_QUERY, filter: [] } },
};

const IMAGE: readonly Setting[] = [
  ['image_config.src.type', 'imageConfig.src.type'],
  ['image_config.src.url', 'imageConfig.src.url'],
  ['image_config.src.file_id', 'imageConfig.src.fileId'],
  ['image_config.alt_text', 'imageConfig.altText'],
  ['image_config.object_fit', 'imageConfig.sizing.objectFit'],
  ['image_config.background_color', 'imageConfig.backgroundColor'],
];

const link = nested([
  ['type', 'type'],
  ['label', 'label'],
  ['destination', 'destination'],
  ['options.open_in_new_tab', 'options.openInNewTab'],
  ['options.encode_url', 'options.encodeUrl'],
  ['options.use_filters', 'options.useCurrentFilters'],
  ['options.use_time_range', 'options.useCurrentDateRange'],
]);

const LINKS: readonly Setting[] = [
  ['layout', 'attributes.layout'],
  ['links', 'attributes.links', listOf(link)],
];

function simpleKind(api: string, stored: string, settings: readonly Setting[]): Kind {
  return {
    api,
    stored,
    write: (config) => write(config, settings),
    read: (embeddable) => read(embeddable, settings),
  };
}

const KINDS: readonly Kind[] = [
  {
    api: 'vis',
    stored: 'lens',
    write: (config, info) => (config.ref_id ? {} : { attributes: writeLens(config, info) }),
    read: ({ attributes, savedObjectId }) => (savedObjectId ? {} : readLens(asObject(attributes))),
  },
  {
    api: 'markdown',
    stored: 'visualization',
    write: (config) =>
      config.ref_id
        ? {}
        : withDefaults(write(config, MARKDOWN), {
            savedVis: { type: 'markdown', params: { fontSize: config.font_size } },
          }),
    read: (embeddable) =>
      valueAt(embeddable, 'savedVis.type') === 'markdown'
        ? read(embeddable, MARKDOWN, { content: '', settings: {} })
        : undefined,
  },
  {
    api: 'vega',
    stored: 'visualization',
    write: ({ spec }) => ({ savedVis: { ...SAVED_VIS, type: 'vega', params: { spec } } }),
    read: (embeddable) =>
      valueAt(embeddable, 'savedVis.type') === 'vega'
        ? { spec: valueAt(embeddable, 'savedVis.params.spec') }
        : undefined,
  },
  {
    api: 'discover_session',
    stored: 'search',
    write(config, info) {
      if (config.ref_id) return write(config.overrides, GRID);
      const tab = objectAt(config, 'tabs.0');
      return { attributes: writeSearch(tab, info.timeField(objectAt(tab, 'data_source'))) };
    },
    read: (embeddable) =>
      embeddable.savedObjectId
        ? compact({ overrides: read(embeddable, GRID) })
        : { tabs: [readSearch(asObject(embeddable.attributes))] },
  },
  simpleKind('image', 'image', IMAGE),
  simpleKind('links', 'links', LINKS),
  ...OBSERVABILITY.map((kind) => simpleKind(...kind)),
];

/** A panel's `type` and `embeddableConfig`. */
export function writePanel({ type, config }: JsonObject, info: SourceInfo): JsonObject {
  const kind = KINDS.find(({ api }) => api === type);
  if (!kind) {
    throw new ProblemError({
      code: 'unsupported',
      message: `The Dashboards API's "${type}" panel cannot be converted to a saved object.`,
      fix: "Give its type and config as an export has them, and set format: 'savedObject'.",
    });
  }
  const embeddableConfig = { ...write(config, COMMON), ...kind.write(asObject(config), info) };
  return { type: kind.stored, embeddableConfig };
}

/** The `embeddableConfig` of a panel that is given as it is stored, with its typed props. */
export function writeCommon(config: JsonObject): JsonObject {
  const own = omit(config, 'hide_title', 'time_range', 'drilldowns');
  return withDefaults(write(config, COMMON), own);
}

/** A panel's `type` and `config`; undefined for a panel that the API cannot say. */
export function readPanel({ type, embeddableConfig }: JsonObject): JsonObject | undefined {
  for (const kind of KINDS.filter(({ stored }) => stored === type)) {
    const own = kind.read(asObject(embeddableConfig));
    if (own) return { type: kind.api, config: { ...read(embeddableConfig, COMMON), ...own } };
  }
  return undefined;
}
