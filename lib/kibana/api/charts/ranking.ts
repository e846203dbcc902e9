import { attempt } from '../../../model/errors';
import { asArray, asObject, asString, isArray, isObject, mapValues } from '../../../model/json';
import type { Json, JsonObject } from '../../../model/json';
import { OF_FIELD, parseFormula, RECORDS, type Formula } from '../../formula';
import { unsupported, USE_SAVED_OBJECTS, type Scope } from '../scope';

/** What narrows or shifts a metric. A ranking of its own has no place for these. */
const NARROWING = ['filter', 'time_shift', 'reduced_time_range'];

/**
 * A chart with an explicit order for all its top values. Left to itself, the API ranks them by the
 * first metric, even by one that Kibana computes only after Elasticsearch has picked the values.
 */
export function withRankedTerms(config: JsonObject, scope: Scope): JsonObject {
  if (isArray(config.layers)) {
    const layers = config.layers.map((layer) => withRankedTerms(asObject(layer), scope));
    return { ...config, layers };
  }
  const metrics = asArray(config.metrics ?? (config.metric ? [config.metric] : config.y));
  const ranked = (value: Json): Json => {
    if (isArray(value)) return value.map(ranked);
    if (!isObject(value) || value.operation !== 'terms') return value;
    return { ...value, rank_by: rankingOf(value, metrics.map(asObject), scope) };
  };
  return mapValues(config, ranked);
}

function rankingOf(terms: JsonObject, metrics: readonly JsonObject[], scope: Scope): JsonObject {
  const fields = asArray(terms.fields).join(' and ');
  const given = asObject(terms.rank_by);
  const { type = 'metric', direction = 'desc' } = given;
  if (type === 'custom' && given.operation === 'last_value' && scope.usesApi) {
    throw unsupported(
      `The Dashboards API cannot rank ${fields} by a custom last_value: it has no place for the time field, and the chart fails.`,
      `${USE_SAVED_OBJECTS}, or show that last_value as a metric and rank by it.`,
    );
  }
  if (type !== 'metric') return given;

  const wanted = terms.rank_by ? [metrics[Number(given.metric_index ?? 0)] ?? {}] : metrics;
  const plain = wanted.find(isRankable);
  if (plain) return { type, metric_index: metrics.indexOf(plain), direction };
  const aggregate = wanted.flatMap(aggregatesIn).find(isRankable);
  if (aggregate) return { type: 'custom', ...aggregate, direction };
  // A metric without an operation is a column that the query lacks, which is reported elsewhere.
  if (metrics.some(({ operation }) => operation))
    scope.degrade(
      `Elasticsearch cannot rank ${fields} by this chart's metric, so it takes the first values by alphabet.`,
      "Give the terms a rank_by, such as { type: 'custom', operation: 'sum', field: 'bytes', direction: 'desc' }.",
    );
  return { type: 'alphabetical', direction: 'asc' };
}

/** Lens ranks by one number for each value, and by whole percentiles only. */
function isRankable(metric: JsonObject): boolean {
  const { operation, percentile = 0, rank = 0, multi_value, data_type = 'number' } = metric;
  const isNumber = !multi_value && (data_type === 'number' || data_type === 'date');
  return (
    OF_FIELD.includes(asString(operation)) && isNumber && [percentile, rank].every(Number.isInteger)
  );
}

/** The plain aggregates that a metric is computed from, in the order in which it names them. */
function aggregatesIn(metric: JsonObject): JsonObject[] {
  if (NARROWING.some((key) => metric[key])) return [];
  const { operation, field = RECORDS, percentile, rank } = metric;
  switch (operation) {
    case 'formula': {
      const formula = attempt(
        () => parseFormula(asString(metric.formula)),
        () => {},
      );
      return formula === undefined ? [] : callsIn(formula).flatMap(aggregatesIn);
    }
    case 'differences':
    case 'moving_average':
      return aggregatesIn(asObject(metric.of));
    case 'counter_rate':
      return [{ operation: 'max', field }];
    case 'cumulative_sum':
      return [{ operation: field === RECORDS ? 'count' : 'sum', field }];
    case 'percentile':
      return [{ operation, field, percentile: Math.floor(Number(percentile)) }];
    case 'last_value':
      return [];
    default:
      return [{ operation, field, rank }];
  }
}

/** A formula's aggregates as operations, but for those with a filter or a shift of their own. */
function callsIn(formula: Formula): JsonObject[] {
  if (typeof formula !== 'object') return [];
  const { name: operation, args, named } = formula;
  const { percentile = 95, value = 0, window, unit, ...narrowing } = Object.fromEntries(named);
  if (Object.keys(narrowing).length > 0) return [];
  if (!OF_FIELD.includes(operation)) return args.flatMap(callsIn);
  const rank = operation === 'percentile_rank' ? value : undefined;
  return [{ operation, field: asString(args[0]) || undefined, percentile, rank }];
}
