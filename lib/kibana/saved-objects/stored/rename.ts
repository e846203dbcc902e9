import { asArray, asObject, asString, isArray, omit } from '../../../model/json';
import type { Json, JsonObject } from '../../../model/json';
import { PIVOT } from '../charts/table';
import { ACCESSORS, columnIdOf, layerIdOf, operandIdOf, TREND_LAYER } from '../column-ids';
import { compact, objectAt, objectsIn, valueAt } from '../objects';
import { isBucket } from './columns';

/** A layer that a visualization uses, with the name that each of its columns is to have. */
export interface NamedLayer {
  readonly storedId: string;
  readonly id: string;
  /** In the order of the roles. Columns that nothing uses are missing. */
  readonly names: ReadonlyMap<Json | undefined, string>;
}

/**
 * Gives layers and columns names that follow from their roles, in place of the editor's random ids.
 * `layerOf` gives the data half of a layer by its stored id.
 */
export function renameVisualization(
  visualization: JsonObject,
  layerOf: (id: string) => JsonObject,
) {
  const layers: NamedLayer[] = [];
  const rename = (owner: JsonObject, index: number): JsonObject => {
    const layer = nameLayer(owner, asString(owner.layerId), layerIdOf(index), layerOf);
    layers.push(layer);
    const renamed = { ...owner, ...renamedMembers(owner, layer), layerId: layer.id };
    if (!owner.trendlineLayerId) return omit(renamed, ...accessorsOf(TREND_LAYER));
    const trend = nameLayer(owner, asString(owner.trendlineLayerId), TREND_LAYER, layerOf);
    layers.push(trend);
    return { ...renamed, ...renamedAccessors(owner, trend), trendlineLayerId: TREND_LAYER };
  };
  const renamed = isArray(visualization.layers)
    ? { ...visualization, layers: objectsIn(visualization.layers).filter(isDrawn).map(rename) }
    : rename(visualization, 0);
  return { visualization: renamed, layers };
}

/** The editor keeps a layer of reference lines after its last line is removed. */
function isDrawn({ layerType, accessors }: JsonObject): boolean {
  return layerType !== 'referenceLine' || asArray(accessors).length > 0;
}

function accessorsOf(layerId: string) {
  return ACCESSORS.filter((key) => key.startsWith('trendline') === (layerId === TREND_LAYER));
}

function nameLayer(
  owner: JsonObject,
  storedId: string,
  id: string,
  layerOf: (id: string) => JsonObject,
): NamedLayer {
  const layer = layerOf(storedId);
  const order = isArray(layer.columns)
    ? objectsIn(layer.columns).map(({ columnId }) => columnId)
    : asArray(layer.columnOrder);
  const pointers = owner.columns ? tableRoles(owner, layer, order) : owner;
  const names = new Map<Json | undefined, string>();
  const name = (column: Json, as: string) => {
    if (!names.has(column)) names.set(column, as);
    const { operationType, references } = asObject(asObject(layer.columns)[asString(column)]);
    const [operand] = operationType === 'formula' ? [] : asArray(references);
    if (operand && !names.has(operand)) names.set(operand, operandIdOf(as));
  };
  for (const accessor of accessorsOf(id)) {
    const pointer = pointers[accessor];
    if (typeof pointer === 'string') name(pointer, columnIdOf(id, accessor));
    // Lens draws the members of a list in the order of the layer's columns.
    const list = [...new Set(asArray(pointer))].sort((a, b) => order.indexOf(a) - order.indexOf(b));
    list.forEach((column, i) => name(column, columnIdOf(id, accessor, i)));
  }
  // A bucket that is not shown still splits the rows.
  const buckets = Object.entries(asObject(layer.columns)).filter(([, one]) =>
    isBucket(asObject(one)),
  );
  for (const [column] of buckets) name(column, `${id}_bucket${names.size}`);
  return { storedId, id, names };
}

function tableRoles(table: JsonObject, layer: JsonObject, order: readonly (Json | undefined)[]) {
  const roles: Record<string, Json[]> = { splits: [], rows: [], metrics: [] };
  for (const id of order) {
    const shown = objectsIn(table.columns).find(({ columnId }) => columnId === id);
    if (!shown) continue;
    const isMetric = isArray(layer.columns)
      ? (shown.isMetric ??
        isNumeric(objectsIn(layer.columns).find(({ columnId }) => columnId === id)))
      : !isBucket(asObject(asObject(layer.columns)[asString(id)]));
    roles[shown.isTransposed ? 'splits' : isMetric ? 'metrics' : 'rows']!.push(id!);
  }
  return roles;
}

function isNumeric(column: JsonObject | undefined): boolean {
  return valueAt(column, 'inMetricDimension') === true || valueAt(column, 'meta.type') === 'number';
}

function renamedAccessors(owner: JsonObject, { id, names }: NamedLayer): JsonObject {
  const renamed = accessorsOf(id).map((accessor) => {
    const pointer = owner[accessor];
    const list = [...new Set(asArray(pointer))].map((column) => names.get(column)!).sort();
    return [accessor, isArray(pointer) ? list : names.get(pointer)] as const;
  });
  return compact(Object.fromEntries(renamed));
}

function renamedMembers(owner: JsonObject, layer: NamedLayer): JsonObject {
  const { names } = layer;
  const rekeyed = (map: Json | undefined) =>
    Object.fromEntries(
      Object.entries(asObject(map)).flatMap(([id, value]) =>
        names.has(id) ? [[names.get(id), value]] : [],
      ),
    );
  const order = [...names.keys()];
  const columns = objectsIn(owner.columns)
    .filter(({ columnId }) => names.has(columnId))
    .sort((a, b) => order.indexOf(a.columnId) - order.indexOf(b.columnId))
    .map((column) => {
      const columnId = names.get(column.columnId)!;
      return { ...column, columnId, isMetric: columnId.startsWith('metric') };
    });
  const sorted = asString(objectAt(owner, 'sorting').columnId).split(PIVOT);
  const sortedBy = names.get(sorted.pop());
  return {
    ...renamedAccessors(owner, layer),
    columns,
    yConfig: objectsIn(owner.yConfig).map((one) => ({
      ...one,
      forAccessor: names.get(one.forAccessor),
    })),
    collapseFns: rekeyed(owner.collapseFns),
    colorsByDimension: rekeyed(owner.colorsByDimension),
    sorting: sortedBy && {
      ...objectAt(owner, 'sorting'),
      columnId: [...sorted, sortedBy].join(PIVOT),
    },
  };
}
