import { asObject, asString } from '../../model/json';
import { anyJson, boolean, listOf, mapOf, number, object } from '../../model/lenient';
import { optional, text } from '../../model/lenient';

/** Studio and the search API name a field either by text or by an object. */
export const fieldName = (field: unknown) => asString(asObject(field).name ?? field);

/** How an input or an event handler names the tokens that it sets. */
const TOKENS = {
  token: optional(text),
  tokenNamespace: optional(text),
  tokens: listOf(object({ token: text, key: text })),
};

const eventHandler = object({
  type: text,
  name: text,
  options: object({ ...TOKENS, tabId: anyJson }),
});

const searchOrRows = object({
  eventHandlers: listOf(eventHandler),
  extend: text,
  type: text,
  name: text,
  options: object({
    query: optional(text),
    extend: text,
    ref: text,
    app: text,
    enableSmartSources: anyJson,
    queryParameters: object({ earliest: anyJson, latest: anyJson }),
    data: object({ fields: listOf(fieldName), columns: listOf(listOf(anyJson)) }),
  }),
});

/** `parent` is the id that a chain extends. Older releases keep it beside the options. */
function dataSource(value: unknown) {
  const { extend, ...source } = searchOrRows(value);
  return { ...source, parent: source.type === 'ds.chain' ? source.options.extend || extend : '' };
}

/** The options of visualizations and inputs that anything here reads. */
export const parseOptions = object({
  ...TOKENS,
  defaultValue: anyJson,
  selectFirstSearchResult: boolean,
  items: listOf(object({ label: anyJson, value: anyJson })),
  label: text,
  backgroundColor: text,
  markdown: text,
  fontSize: text,
  customFontSize: number,
  fontColor: text,
  src: text,
  svg: text,
  areaIds: anyJson,
  fillColor: text,
  fillOpacity: number,
  strokeColor: text,
  strokeOpacity: number,
  strokeWidth: number,
  rx: number,
  stackMode: text,
  legendDisplay: text,
  majorValueDisplay: text,
  layers: listOf(object({ type: text })),
  splitByLayout: text,
  showDonutHole: boolean,
  unit: text,
  numberPrecision: number,
  count: number,
  align: text,
  majorFontSize: number,
  majorColor: text,
  sparklineDisplay: text,
  trendDisplay: text,
});

const visibility = object({
  showConditions: listOf(anyJson),
  hideConditions: listOf(anyJson),
  conditions: listOf(anyJson),
});

/** A visualization or an input. */
export const parseItem = object({
  type: text,
  title: text,
  description: text,
  options: parseOptions,
  context: asObject,
  dataSources: mapOf(anyJson),
  eventHandlers: listOf(eventHandler),
  containerOptions: object({ visibility }),
  showProgressBar: boolean,
  showLastUpdated: boolean,
});

const point = { x: number, y: number };
const lineEnd = object({ ...point, item: optional(text), port: text });

const canvas = object({
  type: text,
  options: object({
    width: number,
    height: number,
    gutterSize: number,
    backgroundColor: text,
    backgroundImage: object({ src: text }),
  }),
  structure: listOf(
    object({
      item: text,
      type: text,
      position: object({ ...point, w: number, h: number, from: lineEnd, to: lineEnd }),
    }),
  ),
});

const expression = object({ name: text });

/** A Dashboard Studio definition. */
export const parseDefinition = object({
  title: text,
  description: text,
  theme: text,
  visualizations: mapOf(parseItem),
  inputs: mapOf(parseItem),
  dataSources: mapOf(dataSource),
  layout: object({
    options: asObject,
    globalInputs: listOf(text),
    tabs: object({ items: listOf(object({ layoutId: text, label: text, visibility })) }),
    layoutDefinitions: mapOf(canvas),
  }),
  defaults: object({
    visualizations: mapOf(parseItem),
    dataSources: mapOf(dataSource),
    tokens: mapOf(mapOf(object({ value: anyJson }))),
  }),
  expressions: object({ conditions: mapOf(expression), eval: mapOf(expression) }),
  applicationProperties: asObject,
});

export type Definition = ReturnType<typeof parseDefinition>;
export type DataSource = ReturnType<typeof dataSource>;
export type Item = ReturnType<typeof parseItem>;
export type Options = Item['options'];
export type EventHandler = ReturnType<typeof eventHandler>;
export type Visibility = ReturnType<typeof visibility>;
export type Canvas = ReturnType<typeof canvas>;
export type Position = Canvas['structure'][number]['position'];

/** The ids from a data source up to its base search. It ends before an id that would repeat. */
export function chainOf({ dataSources }: Definition, id: string): string[] {
  const ids = [id];
  let parent = dataSources.get(id)?.parent;
  while (parent && !ids.includes(parent)) {
    ids.push(parent);
    parent = dataSources.get(parent)?.parent;
  }
  return ids;
}
