import { asArray, asObject, asString, type Json, type JsonObject } from '../../../model/json';
import { chartStoredAs } from '../charts';
import { compact, mapObjects, objectAt, objectsIn, valueAt } from '../objects';
import { expandColumn, expandFormat, isBucket } from './columns';
import { esqlDataView, expandDataView } from './data-views';
import { DATA_VIEW, References } from './references';
import { expandFilters, NO_QUERY } from './search-source';
import { expandVisualization } from './visualization';

/** The names of the references to data views; each is followed by a layer's id. */
export const DATA_LAYER = 'indexpattern-datasource-layer-';
export const ANNOTATION_LAYER = 'xy-visualization-layer-';
const ESQL_LAYER = 'textBasedLanguages-datasource-layer-';

const METRIC_ID = /(^|_)(metric|secondary|min|max|goal|y\d)/;

/** The attributes of a Lens panel as they are stored. */
export function expandLens(attributes: JsonObject, version: string): JsonObject {
  const state = objectAt(attributes, 'state');
  const references = new References(attributes.references);
  const internal = new References(state.internalReferences);
  const kept = new Map(Object.entries(mapObjects(state.adHocDataViews, expandDataView)));
  const keptId = (name: Json | undefined) => asObject(kept.get(asString(name))).id;
  const refer = (view: Json | undefined, name: string) => {
    const id = keptId(view);
    if (view) (id ? internal : references).add(DATA_VIEW, asString(id ?? view), name);
    return name;
  };

  const short = objectAt(state, 'visualization');
  const sources = objectAt(state, 'datasourceStates');
  const formBased = mapObjects(
    valueAt(sources, 'formBased.layers'),
    ({ indexPatternId, ...layer }, id) => {
      refer(indexPatternId, DATA_LAYER + id);
      const linkToLayers = id === short.trendlineLayerId ? [asString(short.layerId)] : undefined;
      return { ...compact({ linkToLayers }), ...expandOperations(layer) };
    },
  );
  const textBased = mapObjects(valueAt(sources, 'textBased.layers'), (layer, id) => {
    const view = esqlDataView(asString(valueAt(layer, 'query.esql')), layer.timeField);
    if (!keptId(layer.index)) kept.set(asString(view.id), view);
    const columns = objectsIn(layer.columns).map(expandEsqlColumn);
    const index = asString(keptId(layer.index) ?? view.id);
    // "Explore in Discover" finds the data view by this reference.
    internal.add(DATA_VIEW, index, ESQL_LAYER + id);
    return { ...layer, index, columns };
  });

  const layers = objectsIn(short.layers).map(({ indexPatternId, annotationGroupId, ...layer }) => {
    refer(indexPatternId, ANNOTATION_LAYER + asString(layer.layerId));
    if (!annotationGroupId) return layer;
    const name = `annotation-group-${layer.layerId}`;
    references.add('event-annotation-group', asString(annotationGroupId), name);
    return { ...layer, annotationGroupRef: name };
  });
  const filters = expandFilters(state.filters, (view, i) => ({
    index: keptId(view) ?? refer(view, `filter-index-pattern-${i}`),
  }));

  const views = [...kept.values()].map(asObject);
  const indexPatternRefs = views
    .filter(({ type }) => type === 'esql')
    .map(({ id, title, timeFieldName }) => compact({ id, title, timeField: timeFieldName }));
  const [esqlLayer] = Object.values(textBased);
  const chart = chartStoredAs(attributes.visualizationType);
  const visualization = { ...short, ...compact({ layers }) };
  return {
    title: '',
    type: 'lens',
    ...attributes,
    references: references.rest,
    state: {
      query: asObject(esqlLayer).query ?? NO_QUERY,
      ...state,
      visualization: chart ? expandVisualization(chart, visualization, version) : visualization,
      // Lens runs the first data source that it finds, so an unused one must not be there.
      datasourceStates: compact({
        textBased: compact({ layers: textBased, indexPatternRefs }),
        formBased: esqlLayer ? compact({ layers: formBased }) : { layers: formBased },
      }),
      filters,
      adHocDataViews: Object.fromEntries(views.map((view) => [view.id, view])),
      internalReferences: internal.rest,
    },
  };
}

function expandOperations(layer: JsonObject): JsonObject {
  const columns = Object.entries(asObject(layer.columns))
    .sort(([a, left], [b, right]) => rankOf(left) - rankOf(right) || (a < b ? -1 : 1))
    .flatMap(([id, column]) => expandColumn(id, asObject(column)));
  const columnOrder = [...new Set([...asArray(layer.columnOrder), ...columns.map(([id]) => id)])];
  return {
    sampling: 1,
    incompleteColumns: {},
    ...layer,
    columns: Object.fromEntries(columns),
    columnOrder,
  };
}

function rankOf(column: Json | undefined): number {
  return isBucket(asObject(column)) ? 0 : 1;
}

function expandEsqlColumn(column: JsonObject): JsonObject {
  const derived = compact({
    customLabel: column.label === undefined ? undefined : true,
    inMetricDimension: METRIC_ID.test(asString(column.columnId)) || undefined,
  });
  return { ...derived, ...column, ...compact({ params: expandFormat(asObject(column.params)) }) };
}
