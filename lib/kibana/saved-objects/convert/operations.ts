import { asArray, asObject, asString, type Json, type JsonObject } from '../../../model/json';
import { RECORDS } from '../../formula';
import { operandIdOf } from '../column-ids';
import { compact, objectAt, valueAt } from '../objects';
import { codec, defaults, listOf, nested, read, required, write, type Setting } from './settings';
import { searchQuery, valueFormat } from './values';

const FIELD: Setting = ['field', 'sourceField'];
const COUNTED: Setting = ['field', 'sourceField', required(RECORDS)];
const EMPTY_AS_NULL: Setting = ['empty_as_null', 'params.emptyAsNull'];
const EMPTY_ROWS: Setting = [
  'include_empty_rows',
  'params.includeEmptyRows',
  defaults(true, false),
];

const COMMON: readonly Setting[] = [
  ['label', 'label'],
  ['data_type', 'dataType'],
  ['format', 'params.format', valueFormat],
  ['filter', 'filter', searchQuery],
  ['time_shift', 'timeShift'],
  ['time_scale', 'timeScale'],
  ['reduced_time_range', 'reducedTimeRange'],
];

const ranges = nested([
  ['gt', 'from'],
  ['lte', 'to'],
  ['label', 'label'],
]);

/** The editor goes far beyond the API's limit. */
const granularity = codec(
  (api) => api,
  (stored) => (Number(stored) <= 7 ? stored : undefined),
);

const queries = nested([
  ['filter', 'input', searchQuery],
  ['label', 'label'],
]);

/** What each operation takes beside the common settings. One that is not listed takes a field. */
const OPERATIONS = new Map<string, readonly Setting[]>(
  Object.entries({
    count: [COUNTED, EMPTY_AS_NULL],
    sum: [FIELD, EMPTY_AS_NULL],
    unique_count: [FIELD, EMPTY_AS_NULL],
    percentile: [FIELD, ['percentile', 'params.percentile', always(95)]],
    percentile_rank: [FIELD, ['rank', 'params.value', always(0)]],
    last_value: [
      FIELD,
      ['time_field', 'params.sortField'],
      ['multi_value', 'params.showArrayValues'],
    ],
    moving_average: [['window', 'params.window', required(5)]],
    differences: [],
    cumulative_sum: [],
    counter_rate: [],
    formula: [['formula', 'params.formula']],
    static_value: [['value', 'params.value', always(100, String, Number)]],
    date_histogram: [
      FIELD,
      EMPTY_ROWS,
      ['suggested_interval', 'params.interval'],
      ['use_original_time_range', 'params.ignoreTimeRange'],
      ['drop_partial_intervals', 'params.dropPartials'],
    ],
    histogram: [FIELD, EMPTY_ROWS, ['granularity', 'params.maxBars', granularity]],
    range: [FIELD, ['ranges', 'params.ranges', listOf(ranges)]],
    filters: [['filters', 'params.filters', listOf(queries)]],
    terms: [
      ['fields.0', 'sourceField'],
      ['fields.1', 'params.secondaryFields.0'],
      ['fields.2', 'params.secondaryFields.1'],
      ['fields.3', 'params.secondaryFields.2'],
      ['limit', 'params.size', required(5)],
      ['increase_accuracy', 'params.accuracyMode'],
      ['includes.values', 'params.include'],
      ['includes.as_regex', 'params.includeIsRegex'],
      ['excludes.values', 'params.exclude'],
      ['excludes.as_regex', 'params.excludeIsRegex'],
      [
        'other_bucket',
        'params.otherBucket',
        codec(
          () => true,
          () => ({ include_documents_without_field: false }),
        ),
      ],
      ['other_bucket.include_documents_without_field', 'params.missingBucket'],
    ],
  } as const),
);

/** A number that both formats spell out. */
function always(fallback: number, toStored: Cast = Number, toApi: Cast = Number) {
  return {
    write: (api: Json = fallback) => toStored(api),
    read: (stored: Json = fallback) => toApi(stored),
  };
}

type Cast = (value: Json) => Json;

function settingsOf(operation: string): readonly Setting[] {
  return [...(OPERATIONS.get(operation) ?? [FIELD]), ...COMMON];
}

/** An operation as columns by id: its own, and that of its operand if it has one. */
export function writeOperation(api: JsonObject, id: string): Record<string, JsonObject> {
  const column = writeColumn(api);
  const operand = operandOf(api);
  if (!operand) return { [id]: column };
  const references = [operandIdOf(id)];
  return { [operandIdOf(id)]: writeColumn(operand), [id]: { ...column, references } };
}

function writeColumn(api: JsonObject): JsonObject {
  const operation = asString(api.operation);
  const column = write(api, settingsOf(operation));
  if (operation !== 'range' && operation !== 'histogram') {
    return { operationType: operation, ...column };
  }
  const params = { type: operation, ...asObject(column.params) };
  return { operationType: 'range', ...column, params };
}

function operandOf(api: JsonObject): JsonObject | undefined {
  if (api.operation === 'counter_rate') return { operation: 'max', field: api.field };
  if (api.operation !== 'cumulative_sum') return api.of ? asObject(api.of) : undefined;
  return { operation: api.field === RECORDS ? 'count' : 'sum', field: api.field };
}

export function readOperation(column: JsonObject, columns: JsonObject): JsonObject {
  const type = asString(column.operationType);
  const operation = type === 'range' ? asString(valueAt(column, 'params.type')) : type;
  const api = read(column, settingsOf(operation), { operation });
  const [operandId] = asArray(column.references);
  if (operandId === undefined) return api;
  const operand = asObject(columns[asString(operandId)]);
  return operation === 'counter_rate' || operation === 'cumulative_sum'
    ? { ...api, field: operand.sourceField }
    : { ...api, of: readOperation(operand, {}) };
}

/** How terms are ranked. `metrics` are the ids of the layer's metrics. */
export function writeRanking(rank: JsonObject, metrics: readonly string[]): JsonObject {
  const { type = 'metric', direction: orderDirection = 'desc' } = rank;
  switch (type) {
    case 'metric':
      return {
        orderBy: { type: 'column', columnId: metrics[Number(rank.metric_index ?? 0)] },
        orderDirection,
      };
    case 'custom':
      return { orderBy: { type }, orderDirection, orderAgg: writeColumn(rank) };
    case 'rare':
      return { orderBy: { type, maxDocCount: rank.max }, orderDirection: 'asc' };
    default:
      return { orderBy: { type }, orderDirection };
  }
}

export function readRanking(params: JsonObject, metrics: readonly string[]): JsonObject {
  const { type, columnId, maxDocCount: max } = asObject(params.orderBy);
  const direction = params.orderDirection;
  switch (type) {
    case 'column': {
      const index = Math.max(0, metrics.indexOf(asString(columnId)));
      return { type: 'metric', metric_index: index, direction };
    }
    case 'custom': {
      const orderAgg = objectAt(params, 'orderAgg');
      const { operation, percentile, rank } = readOperation(orderAgg, {});
      return compact({ type, operation, field: orderAgg.sourceField, percentile, rank, direction });
    }
    default:
      return compact({ type, max, direction: type === 'alphabetical' ? direction : undefined });
  }
}
