import { isArray, isObject, type Json, type JsonObject } from '../../model/json';
import { anyJson, boolean, listOf, mapOf, number, object } from '../../model/lenient';
import { optional, text, type Parser } from '../../model/lenient';
import { GRID, parseImage, parseLinkLabels, parseRange, parseSelection } from '../read/dashboard';
import { decoded, valueAt, withDefaults } from './objects';

const ENCODED = [
  'panelsJSON',
  'optionsJSON',
  'kibanaSavedObjectMeta.searchSourceJSON',
  'controlGroupInput.panelsJSON',
  'controlGroupInput.ignoreParentSettingsJSON',
];

/** A saved object keeps parts of itself as JSON in a string. */
function encoded<T>(parse: Parser<T>): Parser<T> {
  return (value) => parse(decoded(value as Json));
}

const CONTROL = {
  title: optional(text),
  fieldName: text,
  variableName: text,
  variableType: text,
  selectedOptions: parseSelection,
};

const extent = object({ mode: text, lowerBound: number, upperBound: number });

const lensState = object({
  query: object({ query: anyJson }),
  datasourceStates: object({
    textBased: object({
      layers: mapOf(object({ timeField: text, query: object({ esql: text }) })),
    }),
  }),
  visualization: object({
    shape: text,
    metricAccessor: optional(text),
    trendlineLayerId: anyJson,
    layers: listOf(object({ seriesType: text })),
    legend: object({ isVisible: boolean, position: text }),
    axisTitlesVisibilitySettings: object({ x: boolean, yLeft: boolean, yRight: boolean }),
    xTitle: text,
    yTitle: text,
    yRightTitle: text,
    yLeftExtent: extent,
    yRightExtent: extent,
    yLeftScale: text,
    yRightScale: text,
  }),
});

export const parsePanel = object({
  panelIndex: text,
  type: optional(text),
  title: optional(text),
  gridData: optional(object({ ...GRID, sectionId: optional(text) })),
  references: anyJson,
  embeddableConfig: object({
    ...CONTROL,
    hidePanelTitles: boolean,
    timeRange: optional(parseRange),
    savedObjectId: text,
    imageConfig: parseImage,
    links: parseLinkLabels,
    savedVis: object({ type: optional(text), params: object({ markdown: text }) }),
    attributes: optional(
      object({
        title: text,
        visualizationType: optional(text),
        links: optional(parseLinkLabels),
        state: lensState,
      }),
    ),
  }),
});

const controls = mapOf(object({ order: number, explicitInput: object(CONTROL) }));

const parseObject = object({
  id: text,
  type: text,
  attributes: object({
    title: text,
    name: text,
    timeFrom: text,
    timeTo: text,
    pinned_panels: anyJson,
    panelsJSON: encoded(listOf(parsePanel)),
    controlGroupInput: object({ panelsJSON: encoded(controls) }),
    sections: listOf(
      object({ title: text, collapsed: boolean, gridData: object({ ...GRID, i: text }) }),
    ),
  }),
});

/** A saved object, as it is stored or in short form. Only a dashboard has panels and controls. */
export function parseSavedObject(stored: unknown) {
  const { attributes, ...root } = parseObject(stored);
  const { panelsJSON: panels, controlGroupInput, ...rest } = attributes;
  return { ...rest, ...root, panels, controls: [...controlGroupInput.panelsJSON.values()] };
}

/** What of a dashboard cannot be parsed, and would therefore read as empty. */
export function damageOf({ attributes }: JsonObject): string | undefined {
  const at = (path: string) => decoded(valueAt(attributes, path));
  const path = ENCODED.find((each) => typeof at(each) === 'string');
  if (path) return `a ${path} that is not valid JSON`;
  return isArray(at('panelsJSON') ?? []) ? undefined : 'a panelsJSON that is not a list';
}

/** A dashboard in short form that has these panels. */
export function withPanels(short: JsonObject, panelsJSON: readonly JsonObject[]): JsonObject {
  return withDefaults({ attributes: { panelsJSON } }, short);
}

/** A file that was written by hand may lack the type. */
export function isDashboard({ type, attributes }: JsonObject): boolean {
  return isObject(attributes) && (type === 'dashboard' || (!type && 'panelsJSON' in attributes));
}

export type SavedObject = ReturnType<typeof parseSavedObject>;
export type LensVisualization = ReturnType<typeof lensState>['visualization'];
export type StoredPanel = ReturnType<typeof parsePanel>;
