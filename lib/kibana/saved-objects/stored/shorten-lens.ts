import { asArray, asObject, asString, omit, sameJson, withoutDefaults } from '../../../model/json';
import type { Json, JsonObject } from '../../../model/json';
import { chartStoredAs } from '../charts';
import { dataViewIdOf, operandIdOf } from '../column-ids';
import { compact, objectAt, objectsIn, valueAt, withDefaults } from '../objects';
import {
  isBucket,
  isExpandable,
  shortenColumn,
  shortenFormat,
  withoutNullForEmpty,
} from './columns';
import { isBareDataView, shortenDataView } from './data-views';
import { ANNOTATION_LAYER, DATA_LAYER } from './expand-lens';
import type { References } from './references';
import { renameVisualization, type NamedLayer } from './rename';
import { shortenFilters, shortenQuery } from './search-source';
import { upgradeLens } from './upgrade';
import { shortenVisualization } from './visualization';

/** The release that a saved object is read for, and the migration version that it was saved in. */
export interface Releases {
  readonly version: string;
  readonly savedIn: string;
}

const LAYER = { sampling: 1, ignoreGlobalFilters: false };

/** The attributes of a Lens panel in short form; undefined if it could not be expanded again. */
export function shortenLens(stored: JsonObject, references: References, releases: Releases) {
  const attributes = upgradeLens(stored, releases.savedIn);
  const type = asString(attributes.visualizationType);
  const { datasourceStates, visualization, query, filters, ...state } = objectAt(
    attributes,
    'state',
  );
  const formBased = objectAt(datasourceStates, 'formBased.layers');
  const textBased = objectAt(datasourceStates, 'textBased.layers');
  const columns = Object.values(formBased).flatMap((layer) =>
    Object.values(objectAt(layer, 'columns')),
  );
  const chart = chartStoredAs(type);
  if (!chart || !columns.map(asObject).every(isExpandable)) return undefined;
  const renamed = renameVisualization(asObject(visualization), (id) =>
    asObject(formBased[id] ?? textBased[id]),
  );

  const views = new DataViews(state, references);
  const layersOf = (kind: JsonObject, shorten: (layer: JsonObject, named: NamedLayer) => Json) => {
    const used = renamed.layers.filter(({ storedId }) => Object.hasOwn(kind, storedId));
    const layers = used.map((named) => [named.id, shorten(asObject(kind[named.storedId]), named)]);
    return compact({ layers: Object.fromEntries(layers) });
  };
  const sources = compact({
    formBased: layersOf(formBased, (layer, named) => ({
      indexPatternId:
        views.named(DATA_LAYER + named.storedId) ?? views.nameOf(layer.indexPatternId),
      ...shortenOperations(layer, named),
    })),
    textBased: layersOf(textBased, (layer, named) =>
      compact({ index: views.ofEsql(layer.index), ...shortenEsql(layer, named, type) }),
    ),
  });
  const layers = objectsIn(renamed.visualization.layers).map((layer, i) => {
    if (layer.layerType !== 'annotations') return layer;
    const indexPatternId = views.named(ANNOTATION_LAYER + renamed.layers[i]!.storedId);
    const annotationGroupId = references.take(layer.annotationGroupRef)?.id;
    return { ...omit(layer, 'annotationGroupRef'), indexPatternId, annotationGroupId };
  });

  const short = compact({
    ...omit(state, 'adHocDataViews', 'internalReferences', 'needsRefresh'),
    visualization: shortenVisualization(
      chart,
      { ...renamed.visualization, layers },
      releases.version,
    ),
    datasourceStates: sources,
    query: asObject(query).esql ? undefined : shortenQuery(query),
    filters: shortenFilters(filters, (name) => views.named(name) ?? views.known(name)),
  });
  return {
    ...omit(attributes, 'title', 'description', 'type', 'references', 'version'),
    state: compact({ ...short, adHocDataViews: views.adHoc }),
  };
}

/** The data views that a chart uses. Those kept within it are numbered as they are met. */
class DataViews {
  readonly adHoc: Record<string, JsonObject> = {};
  readonly #names = new Map<Json | undefined, string>();

  constructor(
    private readonly state: JsonObject,
    private readonly references: References,
  ) {}

  /** The data view of a reference. */
  named(name: Json | undefined): string | undefined {
    const internal = objectsIn(this.state.internalReferences).find((one) => one.name === name);
    return this.nameOf(this.references.take(name)?.id ?? internal?.id);
  }

  /** A data view that is in use already. A filter may name one that is long gone. */
  known(id: Json | undefined): string | undefined {
    return this.#names.get(id);
  }

  /** The data view of an ES|QL layer, if it has more to say than the query does. */
  ofEsql(id: Json | undefined): string | undefined {
    return isBareDataView(this.#kept(id) ?? {}) ? undefined : this.nameOf(id);
  }

  nameOf(id: Json | undefined): string | undefined {
    if (typeof id !== 'string' || this.#names.has(id)) return this.known(id);
    const view = this.#kept(id);
    const name = view ? dataViewIdOf(Object.keys(this.adHoc).length) : id;
    if (view) this.adHoc[name] = view;
    this.#names.set(id, name);
    return name;
  }

  #kept(id: Json | undefined): JsonObject | undefined {
    const views = asObject(this.state.adHocDataViews);
    return Object.hasOwn(views, asString(id))
      ? shortenDataView(asObject(views[asString(id)]))
      : undefined;
  }
}

function shortenOperations(layer: JsonObject, { names }: NamedLayer): JsonObject {
  const columnOf = (id: Json | undefined) => asObject(asObject(layer.columns)[asString(id)]);
  const columns = [...names].flatMap(([id, name]) => {
    const column = columnOf(id);
    if (!column.operationType) return [];
    const isFormula = column.operationType === 'formula';
    const rankedBy = names.get(valueAt(column, 'params.orderBy.columnId'));
    const renamed = withDefaults(
      {
        references: isFormula ? [] : asArray(column.references).map((one) => names.get(one) ?? one),
        params: compact({
          orderBy: rankedBy && { columnId: rankedBy },
          sortField: isFormula ? sortFieldIn(layer, asString(id)) : undefined,
        }),
      },
      column,
    );
    const isSummed = [...names].some(
      ([other, as]) =>
        name === operandIdOf(as) && columnOf(other).operationType === 'cumulative_sum',
    );
    return [[name, shortenColumn(isSummed ? withoutNullForEmpty(renamed) : renamed)] as const];
  });
  const buckets = asArray(layer.columnOrder).filter((id) => isBucket(columnOf(id)));
  // Only top values depend on which bucket is within which.
  const isNested =
    buckets.length > 1 && buckets.some((id) => columnOf(id).operationType === 'terms');
  const rest = omit(layer, 'indexPatternId', 'incompleteColumns', 'linkToLayers');
  return compact({
    ...withoutDefaults(rest, LAYER),
    columns: Object.fromEntries(columns),
    columnOrder: isNested ? buckets.map((id) => names.get(id)!) : undefined,
  });
}

/** What `last_value` sorts by is the one thing of a formula that its text does not tell. */
function sortFieldIn(layer: JsonObject, formulaId: string): Json | undefined {
  return Object.entries(asObject(layer.columns))
    .filter(([id]) => id.startsWith(`${formulaId}X`))
    .map(([, part]) => valueAt(part, 'params.sortField'))
    .find(Boolean);
}

function shortenEsql(layer: JsonObject, { names }: NamedLayer, type: string): JsonObject {
  const roles = [...names.keys()];
  const used = objectsIn(layer.columns).filter(({ columnId }) => names.has(columnId));
  // Only a table shows the order in which its columns are stored.
  const place = ({ columnId }: JsonObject) =>
    type === 'lnsDatatable'
      ? -Number(names.get(columnId)?.startsWith('split'))
      : roles.indexOf(columnId);
  const columns = used
    .sort((a, b) => place(a) - place(b))
    .map(({ columnId, label, customLabel, inMetricDimension, meta, params, ...column }) =>
      compact({
        columnId: names.get(columnId),
        ...column,
        label: customLabel && !sameJson(label, column.fieldName) ? label : undefined,
        params: compact({ ...asObject(params), format: shortenFormat(asObject(params).format) }),
        meta: { type: asObject(meta).type },
      }),
    );
  return {
    ...withoutDefaults(omit(layer, 'index', 'allColumns', 'table', 'errors'), LAYER),
    columns,
  };
}
