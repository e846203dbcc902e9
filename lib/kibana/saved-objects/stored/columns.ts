import { attempt } from '../../../model/errors';
import { asArray, asObject, asString, omit, withoutDefaults } from '../../../model/json';
import type { Json, JsonObject } from '../../../model/json';
import { RECORDS } from '../../formula';
import { compact, objectAt, objectsIn, valueAt, withDefaults } from '../objects';
import { formulaParts } from './formula';

const TIME_FIELD = '@timestamp';

/** The parameters that an operation must have when stored, where the short form has no others. */
const REQUIRED_PARAMS: Readonly<Record<string, JsonObject>> = {
  count: { emptyAsNull: false },
  sum: { emptyAsNull: false },
  unique_count: { emptyAsNull: false },
  last_value: { sortField: TIME_FIELD },
  formula: { isFormulaBroken: false },
  date_histogram: { interval: 'auto', includeEmptyRows: false, dropPartials: false },
  range: { maxBars: 'auto', ranges: [] },
  terms: {
    otherBucket: false,
    missingBucket: false,
    include: [],
    exclude: [],
    includeIsRegex: false,
    excludeIsRegex: false,
  },
};

const OPTIONAL_PARAMS = {
  accuracyMode: false,
  ignoreTimeRange: false,
  includeEmptyRows: false,
  showArrayValues: false,
  sortField: TIME_FIELD,
};

const FORMAT = { params: { decimals: 2 } };

const NAMES: Readonly<Record<string, string>> = { min: 'minimum', max: 'maximum' };

/** These take the type of their field; that of any other follows from its operation. */
const FIELD_TYPED = ['last_value', 'min', 'max'];

const BUCKETS = ['terms', 'date_histogram', 'range', 'filters'];

export function isBucket({ operationType }: JsonObject): boolean {
  return BUCKETS.includes(asString(operationType));
}

/** A column of a layer over a data view, without what Lens derives. */
export function shortenColumn(column: JsonObject): JsonObject {
  const { label, customLabel, dataType, isBucketed, scale, filter, params, ...rest } = column;
  const operation = asString(column.operationType);
  return compact({
    ...withoutDefaults(rest, {
      timeShift: '',
      reducedTimeRange: '',
      timeScale: scaleOf(operation),
    }),
    label: customLabel ? label : undefined,
    dataType: FIELD_TYPED.includes(operation) && dataType !== 'number' ? dataType : undefined,
    filter: valueAt(filter, 'query') ? filter : undefined,
    params: shortenParams(asObject(params), operation),
  });
}

function shortenParams({ parentFormat, ...params }: JsonObject, operation: string): JsonObject {
  const required = requiredParams(operation);
  const unused = [
    'emptyAsNull' in required ? [] : 'emptyAsNull',
    params.otherBucket ? [] : 'missingBucket',
    params.type === 'histogram'
      ? 'ranges'
      : params.type === 'range'
        ? ['maxBars', 'includeEmptyRows']
        : [],
  ].flat();
  const unlabelled = (list: Json | undefined) =>
    objectsIn(list).map((item) => compact(withoutDefaults(item, { label: '' })));
  const short = {
    ...params,
    format: shortenFormat(params.format),
    orderBy: omit(asObject(params.orderBy), 'fallback'),
    orderAgg:
      valueAt(params, 'orderBy.type') === 'custom'
        ? shortenColumn(withoutNullForEmpty(asObject(params.orderAgg)))
        : undefined,
    ranges: unlabelled(params.ranges),
    filters: unlabelled(params.filters),
  };
  return compact(withoutDefaults(omit(short, ...unused), { ...OPTIONAL_PARAMS, ...required }));
}

/** For a column whose value is never shown, where an empty bucket counts as nothing either way. */
export function withoutNullForEmpty(column: JsonObject): JsonObject {
  return withDefaults({ params: { emptyAsNull: false } }, column);
}

export function shortenFormat(format: Json | undefined): JsonObject {
  const unset = { params: { ...FORMAT.params, compact: false, suffix: '' } };
  return compact(withoutDefaults(asObject(format), unset));
}

export function expandFormat(params: JsonObject): JsonObject {
  return params.format ? withDefaults(params, { format: FORMAT }) : params;
}

/** A column as Lens stores it, by id, followed by the hidden columns of a formula. */
export function expandColumn(id: string, short: JsonObject): [string, JsonObject][] {
  const column = expandOperation(short);
  if (short.operationType !== 'formula') return [[id, column]];
  const parts = valueAt(short, 'params.isFormulaBroken') ? [] : [...formulaParts(id, short)];
  const references = parts.slice(-1).map(([partId]) => partId);
  const params = omit(asObject(column.params), 'sortField');
  return [
    [id, { ...column, params, references }],
    ...parts.map(([partId, part]): [string, JsonObject] => [partId, expandOperation(part)]),
  ];
}

/** A formula that Kibana took may use what this release of dashform does not know. */
export function isExpandable(column: JsonObject): boolean {
  if (column.operationType !== 'formula' || valueAt(column, 'params.isFormulaBroken')) return true;
  return (
    attempt(
      () => formulaParts('', column),
      () => {},
    ) !== undefined
  );
}

function expandOperation(short: JsonObject): JsonObject {
  const operation = asString(short.operationType);
  const given = asObject(short.params);
  const labelled = (list: Json | undefined, defaults: JsonObject) =>
    list && objectsIn(list).map((item) => ({ label: '', ...defaults, ...item }));
  const derived = compact({
    parentFormat: parentFormatOf(short),
    orderAgg: given.orderAgg && expandOperation(asObject(given.orderAgg)),
    ranges: labelled(given.ranges, { from: null, to: null }),
    filters: labelled(given.filters, {}),
  });
  const isInterval = operation === 'date_histogram' || given.type === 'histogram';
  const isOrdinal = isBucket(short) && !isInterval;
  const dataType = operation === 'date_histogram' ? 'date' : isOrdinal ? 'string' : 'number';
  return {
    label: labelOf(short),
    dataType,
    isBucketed: isBucket(short),
    scale: isInterval ? 'interval' : isOrdinal || short.dataType === 'string' ? 'ordinal' : 'ratio',
    ...compact({
      customLabel: short.label === undefined ? undefined : true,
      timeScale: scaleOf(operation),
    }),
    ...(operation === 'static_value' ? { references: [] } : {}),
    ...short,
    params: expandFormat({ ...requiredParams(operation), ...given, ...derived }),
  };
}

function requiredParams(operation: string): JsonObject {
  return asObject(REQUIRED_PARAMS[operation]);
}

/** A rate is per second unless told otherwise. */
function scaleOf(operation: string): string | undefined {
  return operation === 'counter_rate' ? 's' : undefined;
}

function parentFormatOf(column: JsonObject): JsonObject | undefined {
  const { type, secondaryFields } = objectAt(column, 'params');
  if (type === 'range')
    return { id: type, params: { template: 'arrow_right', replaceInfinity: true } };
  if (column.operationType !== 'terms') return undefined;
  return { id: asArray(secondaryFields).length > 0 ? 'multi_terms' : 'terms' };
}

function labelOf(column: JsonObject): string {
  const operation = asString(column.operationType);
  const { size, formula, value, percentile } = objectAt(column, 'params');
  const field = column.sourceField === RECORDS ? 'records' : asString(column.sourceField);
  if (operation === 'terms') return `Top ${size} values of ${field}`;
  if (operation === 'formula') return asString(formula);
  if (operation === 'static_value') return `Static value: ${value}`;
  if (operation === 'percentile') return `Percentile ${percentile} of ${field}`;
  if (isBucket(column) && field) return field;
  const name = (asString(NAMES[operation]) || operation).replaceAll('_', ' ');
  return `${name.charAt(0).toUpperCase()}${name.slice(1)}${field && ` of ${field}`}`;
}
