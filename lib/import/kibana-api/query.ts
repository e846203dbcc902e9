import { hasField } from '../../kibana/formula';
import { asArray, asObject, asString, omit, sameJson } from '../../model/json';
import type { Json, JsonObject } from '../../model/json';
import { bucketOfField, metricOfFormula } from '../../model/lens-shorthands';
import { DEFAULT_TIME_FIELD } from '../../model/query';
import { bindToTimePicker } from '../../query/esql/bind';
import { call, unlessEmpty, type Call } from '../tree';
import { dataViewOf, defined, searchOf } from './values';

const BUCKETS = ['terms', 'date_histogram', 'histogram', 'range', 'filters'];

/** A `LensQuery` asks for these even where they are the API's default. */
const REQUIRED: Readonly<Record<string, JsonObject>> = {
  percentile: { percentile: 95 },
  percentile_rank: { rank: 0 },
  static_value: { value: 100 },
};

/** The query, written so that Kibana gets exactly this text. */
export function esqlCall(query: Json | undefined): Call {
  const text = asString(query);
  const isKept =
    bindToTimePicker({ language: 'esql', text, timeField: DEFAULT_TIME_FIELD }) === text;
  return call('EsqlQuery', 'of', text, isKept ? undefined : { timeField: false });
}

/** The documents of a data source, before any operation. */
export function lensCall(source: JsonObject, search: Json | undefined): Call {
  const { ref_id, index_pattern = '', time_field } = source;
  const start = ref_id
    ? call('LensQuery', 'from', dataViewOf(ref_id)).named('documents')
    : call('LensQuery', 'from', index_pattern, unlessEmpty({ timeField: time_field })).named(
        asString(index_pattern),
      );
  if (!search) return start;
  return start.call('where', searchOf(search)).named(asString(asObject(search).expression));
}

/** `documents` with operations in normal form, by the names of their columns. */
export function statsCall(
  documents: Call,
  operations: ReadonlyMap<string, JsonObject>,
  timeField: Json = DEFAULT_TIME_FIELD,
): Call {
  const metrics = [...operations].filter(
    ([, { operation }]) => !BUCKETS.includes(asString(operation)),
  );
  const isOverTime = sameJson(operations.get('time'), {
    operation: 'date_histogram',
    field: timeField,
  });
  const buckets = [...operations]
    .filter(([, { operation }]) => BUCKETS.includes(asString(operation)))
    .filter(([name]) => !isOverTime || name !== 'time')
    .map(([name, operation]) => [name, bucketOf(operation)] as const);

  const fields = buckets.flatMap(([name, bucket]) => (name === bucket ? name : []));
  const short = fields.length === 1 ? fields[0] : fields;
  const by = fields.length === buckets.length ? short : Object.fromEntries(buckets);
  return documents.call(
    isOverTime ? 'overTime' : 'stats',
    Object.fromEntries(
      metrics.map(([name, metric]) => [name, shortest(metricOf(metric, timeField))]),
    ),
    buckets.length > 0 ? { by } : undefined,
  );
}

function metricOf(given: JsonObject, timeField: Json): JsonObject {
  const { operation, of, time_field, time_scale } = given;
  return defined({
    ...given,
    ...(Object.hasOwn(REQUIRED, asString(operation)) && {
      ...REQUIRED[asString(operation)],
      ...given,
    }),
    of: of && metricOf(omit(asObject(of), 'label', 'format'), timeField),
    filter: filterOf(given),
    time_scale: operation === 'counter_rate' && time_scale === 's' ? undefined : time_scale,
    time_field: time_field === timeField ? undefined : time_field,
  });
}

/** Unless told otherwise, `last_value` passes over the documents that lack its field. */
function filterOf({ operation, field, filter }: JsonObject): Json | undefined {
  const search = searchOf(filter);
  if (operation !== 'last_value') return search;
  return search === hasField(asString(field)).expression ? undefined : (search ?? '');
}

/** A metric as a formula, where that stands for the very same operation. */
function shortest(metric: JsonObject): Json {
  const { operation, field = '', percentile, formula } = metric;
  const args = percentile === undefined ? [field] : [field, `percentile=${String(percentile)}`];
  const text = asString(formula) || `${asString(operation)}(${args.join(', ')})`;
  return sameJson(metricOfFormula(text), metric) ? text : metric;
}

function bucketOf(bucket: JsonObject): Json {
  const { operation, fields, filters } = bucket;
  const field = asString(asArray(fields)[0]);
  if (sameJson(bucket, bucketOfField(field))) return field;
  if (operation === 'range') {
    const ranges = asArray(bucket.ranges).map(asObject);
    return { ...bucket, ranges: ranges.map(({ gt, lte, label }) => ({ gte: gt, lt: lte, label })) };
  }
  if (operation !== 'filters') return bucket;
  const entries = asArray(filters).map(asObject);
  return {
    ...bucket,
    filters: entries.map((entry) => ({ filter: searchOf(entry.filter), label: entry.label ?? '' })),
  };
}
