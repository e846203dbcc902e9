import { asObject, asString, type JsonObject } from '../../../model/json';
import { isAtLeast } from '../../../model/version';
import { RECORDS } from '../../formula';
import { chartStoredAs } from '../charts';
import { mapObjects, objectAt, withDefaults } from '../objects';

const OPERATIONS = new Map([
  ['avg', 'average'],
  ['cardinality', 'unique_count'],
  ['derivative', 'differences'],
]);

/**
 * Lens attributes in the shape of 8.16, whichever release saved them. For older ones this does what
 * Kibana's migrations do; `savedIn` is the migration version of the dashboard.
 */
export function upgradeLens(attributes: JsonObject, savedIn: string): JsonObject {
  const state = objectAt(attributes, 'state');
  const visualization = objectAt(state, 'visualization');
  const { indexpattern, formBased = indexpattern, textBased } = objectAt(state, 'datasourceStates');
  const layers = mapObjects(asObject(formBased).layers, (layer) => ({
    ...layer,
    columns: mapObjects(layer.columns, (column) => upgradeColumn(column, savedIn)),
  }));
  const type = typeOf(asString(attributes.visualizationType), visualization);
  return {
    ...attributes,
    visualizationType: type,
    state: {
      ...state,
      datasourceStates: { formBased: { layers }, textBased },
      visualization:
        chartStoredAs(type)?.upgrade?.(visualization, isAtLeast(savedIn, '8.3')) ?? visualization,
    },
  };
}

function typeOf(type: string, visualization: JsonObject): string {
  if (type === 'lnsMetricNew') return 'lnsMetric';
  return type === 'lnsMetric' && 'accessor' in visualization ? 'lnsLegacyMetric' : type;
}

function upgradeColumn(column: JsonObject, savedIn: string): JsonObject {
  const type = asString(column.operationType);
  const isOfRecords = type === 'count' && !isAtLeast(savedIn, '8.1');
  const upgraded = {
    ...column,
    operationType: OPERATIONS.get(type) ?? type,
    sourceField: isOfRecords ? RECORDS : column.sourceField,
  };
  if (isAtLeast(savedIn, '8.2')) return upgraded;
  if (type === 'last_value') return withDefaults(upgraded, { params: { showArrayValues: true } });
  const params = type === 'date_histogram' ? { includeEmptyRows: true } : undefined;
  return withDefaults(upgraded, { params });
}
