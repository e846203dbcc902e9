import type { Json } from '../../model/json';
import { anyJson, boolean, listOf, mapOf, number, object } from '../../model/lenient';
import { optional, text, type Parser } from '../../model/lenient';
import { GRID, parseImage, parseLinkLabels, parseRange, parseSelection } from '../read/dashboard';
import { decoded } from './objects';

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
  const { panelsJSON: panels, controlGroupInput, json, ...rest } = attributes;
  return { ...root, ...rest, panels, controls: [...controlGroupInput.panelsJSON.values()] };
}

export type SavedObject = ReturnType<typeof parseSavedObject>;
export type StoredPanel = ReturnType<typeof parsePanel>;
