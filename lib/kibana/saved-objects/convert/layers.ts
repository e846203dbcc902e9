import type { Problem } from '../../../model/diagnostic';
import { asArray, asObject, asString, isArray, isObject, sameJson } from '../../../model/json';
import type { Json, JsonObject } from '../../../model/json';
import { OF_FIELD } from '../../formula';
import {
  ACCESSORS,
  columnIdOf,
  dataViewIdOf,
  isMetricAccessor,
  type Accessor,
} from '../column-ids';
import { compact, objectAt, objectsIn, valueAt, withDefaults } from '../objects';
import { readDataView, writeDataView } from './data-views';
import { readOperation, readRanking, writeOperation, writeRanking } from './operations';
import { read, write, type Setting } from './settings';
import { valueFormat } from './values';

/** What a saved object must say, but the body of the Dashboards API leaves to the server. */
export interface SourceInfo {
  /** The type of a column of an ES|QL query, where that can be told offline. */
  columnType(esql: string, column: string): string | undefined;
  /** The field that the time picker filters a `data_source` by. */
  timeField(dataSource: JsonObject): string | undefined;
  warn(problem: Problem): void;
  /** As the dashboard's `kibana.untypedGroups`. */
  readonly untypedGroups?: boolean;
}

/** The API's dimensions, one or a list, under the members that point at their columns. */
type Dimensions = { readonly [Key in Accessor]?: Json | undefined };

interface LayerOptions {
  /** The accessor whose buckets enclose all others. */
  readonly outermost?: Accessor;
  /** The API's scale of the x axis, which tells the type of an ES|QL column. */
  readonly xScale?: Json;
}

interface Dimension {
  readonly id: string;
  readonly accessor: Accessor;
  readonly api: JsonObject;
}

const LAYER: readonly Setting[] = [
  ['sampling', 'sampling'],
  ['ignore_global_filters', 'ignoreGlobalFilters'],
];

const ESQL_COLUMN: readonly Setting[] = [
  ['column', 'fieldName'],
  ['label', 'label'],
  ['format', 'params.format', valueFormat],
];

const X_TYPES: Readonly<Record<string, string>> = { temporal: 'date', linear: 'number' };

/** Gathers the data half of a Lens state while a chart writes the visual half. */
export class LayerWriter {
  readonly #formBased: Record<string, JsonObject> = {};
  readonly #textBased: Record<string, JsonObject> = {};
  readonly #dataViews: JsonObject[] = [];

  constructor(readonly info: SourceInfo) {}

  /** Adds a layer over the `data_source` of `owner`, and returns its accessors. */
  add(layerId: string, owner: JsonObject, given: Dimensions, options: LayerOptions = {}) {
    const accessors: { [Key in Accessor]?: string | string[] } = {};
    const dimensions: Dimension[] = [];
    for (const accessor of ACCESSORS) {
      const name = (api: Json, index?: number) => {
        const id = columnIdOf(layerId, accessor, index);
        dimensions.push({ id, accessor, api: asObject(api) });
        return id;
      };
      const api = given[accessor];
      if (api) accessors[accessor] = isArray(api) ? api.map(name) : name(api);
    }
    const source = asObject(owner.data_source);
    const [layers, layer] =
      source.type === 'esql'
        ? [this.#textBased, this.#esqlLayer(source, dimensions, options)]
        : [this.#formBased, this.#operationLayer(source, dimensions, options)];
    layers[layerId] = { ...layer, ...write(owner, LAYER) };
    return accessors;
  }

  /** The id of a saved data view, or of one that is kept in the chart. */
  dataViewId(source: JsonObject): Json | undefined {
    if (source.type === 'data_view_reference') return source.ref_id;
    const view = writeDataView(source);
    const index = this.#dataViews.findIndex((known) => sameJson(known, view));
    return dataViewIdOf(index < 0 ? this.#dataViews.push(view) - 1 : index);
  }

  get state(): JsonObject {
    const views = this.#dataViews.map((view, i) => [dataViewIdOf(i), view] as const);
    return compact({
      datasourceStates: compact({
        formBased: compact({ layers: this.#formBased }),
        textBased: compact({ layers: this.#textBased }),
      }),
      adHocDataViews: Object.fromEntries(views),
    });
  }

  #esqlLayer(source: JsonObject, dimensions: Dimension[], { xScale }: LayerOptions): JsonObject {
    const esql = asString(source.query);
    const columns = dimensions.map(({ id, accessor, api }) => {
      const type =
        (accessor === 'xAccessor' ? X_TYPES[asString(xScale)] : undefined) ??
        this.info.columnType(esql, asString(api.column)) ??
        (isMetricAccessor(accessor) ? 'number' : 'string');
      const isNeeded = isMetricAccessor(accessor) || (accessor === 'xAccessor' && type === 'date');
      const meta = { type: this.info.untypedGroups && !isNeeded ? undefined : type };
      return { columnId: id, ...write(api, ESQL_COLUMN), meta };
    });
    return compact({ query: { esql }, timeField: this.info.timeField(source), columns });
  }

  #operationLayer(source: JsonObject, dimensions: Dimension[], { outermost }: LayerOptions) {
    const metrics = dimensions.filter(({ accessor }) => isMetricAccessor(accessor));
    const columns: Record<string, JsonObject> = {};
    for (const { id, api } of dimensions) {
      Object.assign(columns, writeOperation(api, id));
      const params = this.#impliedParams(api, source, metrics);
      if (params) columns[id] = withDefaults(columns[id]!, { params });
    }
    const buckets = dimensions
      .filter((dimension) => !metrics.includes(dimension))
      .sort((a, b) => Number(b.accessor === outermost) - Number(a.accessor === outermost));
    const columnOrder = buckets.length > 1 ? buckets.map(({ id }) => id) : undefined;
    return compact({ indexPatternId: this.dataViewId(source), columns, columnOrder });
  }

  #impliedParams(api: JsonObject, source: JsonObject, metrics: Dimension[]) {
    if (api.operation === 'terms') return this.#ranking(api, source, metrics);
    const isLast = api.operation === 'last_value' || /\blast_value\b/.test(asString(api.formula));
    return isLast ? compact({ sortField: this.info.timeField(source) }) : undefined;
  }

  /** Typed charts come with a ranking that works. An override or a raw panel may not. */
  #ranking(terms: JsonObject, source: JsonObject, metrics: Dimension[]): JsonObject {
    const ids = metrics.map(({ id }) => id);
    const rank = asObject(terms.rank_by);
    const timed =
      rank.operation === 'last_value' ? { time_field: this.info.timeField(source) } : {};
    const ranking = writeRanking({ ...rank, ...timed }, ids);
    const { type, columnId } = objectAt(ranking, 'orderBy');
    const metric = metrics.find(({ id }) => id === columnId)?.api;
    if (type !== 'column' || OF_FIELD.includes(asString(metric?.operation))) return ranking;
    if (metric) {
      this.info.warn({
        code: 'unrankable-terms',
        severity: 'warning',
        message: `Lens cannot rank terms by a ${metric.operation}, so it takes the first values of ${asArray(terms.fields).join(' and ')} in the alphabet.`,
        fix: "Give the terms a rank_by, such as { type: 'custom', operation: 'sum', field: 'bytes', direction: 'desc' }.",
      });
    }
    return writeRanking({ type: 'alphabetical', direction: 'asc' }, ids);
  }
}

/** Reads the data half of a Lens state in the API's terms. */
export class LayerReader {
  constructor(private readonly state: JsonObject) {}

  /** The members that say where a layer's data comes from. */
  source(layerId: Json | undefined): JsonObject {
    const layer = this.#layer(layerId);
    const query = valueAt(layer, 'query.esql');
    const source = query ? { type: 'esql', query } : this.dataSource(layer.indexPatternId);
    return read(layer, LAYER, { data_source: source });
  }

  dataSource(id: Json | undefined): JsonObject {
    const view = asObject(this.state.adHocDataViews)[asString(id)];
    return isObject(view) ? readDataView(view) : { type: 'data_view_reference', ref_id: id };
  }

  /** The dimension of a column. `metrics` are the ids that terms may be ranked by. */
  dimension(layerId: Json | undefined, id: Json | undefined, metrics: readonly Json[] = []) {
    const { columns } = this.#layer(layerId);
    const column = this.#column(layerId, id);
    if (!column) return undefined;
    if (isArray(columns)) return read(column, ESQL_COLUMN);
    const api = readOperation(column, asObject(columns));
    if (api.operation !== 'terms') return api;
    return { ...api, rank_by: readRanking(asObject(column.params), metrics.map(asString)) };
  }

  /** The API's scale for an axis that shows this column. */
  scale(layerId: Json | undefined, id: Json | undefined): string | undefined {
    const column = this.#column(layerId, id);
    const type = valueAt(column, 'meta.type');
    if (column?.operationType === 'date_histogram' || type === 'date') return 'temporal';
    const isNumeric = valueAt(column, 'params.type') === 'histogram' || type === 'number';
    return isNumeric ? 'linear' : column && 'ordinal';
  }

  isOutermost(layerId: Json | undefined, id: Json | undefined): boolean {
    return id !== undefined && valueAt(this.#layer(layerId), 'columnOrder.0') === id;
  }

  #layer(layerId: Json | undefined): JsonObject {
    const layerOf = (kind: string) =>
      objectAt(this.state, `datasourceStates.${kind}.layers`)[asString(layerId)];
    return asObject(layerOf('formBased') ?? layerOf('textBased'));
  }

  #column(layerId: Json | undefined, id: Json | undefined): JsonObject | undefined {
    const { columns } = this.#layer(layerId);
    if (isArray(columns)) return objectsIn(columns).find(({ columnId }) => columnId === id);
    const column = asObject(columns)[asString(id)];
    return isObject(column) ? column : undefined;
  }
}
