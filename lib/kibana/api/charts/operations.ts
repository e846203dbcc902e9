import { asArray, asObject, asString, isObject, type JsonObject } from '../../../model/json';
import { searchSchema, type LensSource } from '../../../model/lens-query';
import { DEFAULT_TIME_FIELD } from '../../../model/query';
import { suggest } from '../../../model/suggest';
import { checkSearch } from '../filters';
import { unsupported, type Scope } from '../scope';
import { ROLES, type Role } from './roles';

const OVER_TIME = ['cumulative_sum', 'counter_rate', 'differences', 'moving_average'];

const FUNCTIONS = `average count last_value max median min percentile percentile_rank
  standard_deviation sum unique_count ${OVER_TIME.join(' ')} normalize_by_unit overall_average
  overall_max overall_min overall_sum interval now time_range abs add cbrt ceil clamp cube defaults
  divide eq exp fix floor gt gte ifelse log lt lte mod multiply pick_max pick_min pow round sqrt
  square subtract`.split(/\s+/);

/** An operation with what the API demands, and without what only a saved object needs. */
export function apiOperation(given: JsonObject, { data }: LensSource, scope: Scope): JsonObject {
  const { timeField = DEFAULT_TIME_FIELD } = 'dataView' in data ? data.dataView : data;
  const complete = ({ of, data_type, ...operation }: JsonObject): JsonObject => ({
    ...operation,
    ...(operation.operation === 'last_value' && { time_field: operation.time_field ?? timeField }),
    ...(isObject(of) && { of: complete(of) }),
    ...(!scope.usesApi && { data_type }),
  });
  return complete(given);
}

/** Lens takes a constant only as a mark on a scale, and a series only where it has times. */
export function checkRole(column: string, { operation }: JsonObject, role: Role): void {
  if (operation === 'static_value' && role !== ROLES.bound && role !== ROLES.reference) {
    throw unsupported(
      `Lens takes no static_value for ${role.name}, and "${column}" is one.`,
      "Write the number as a formula, as in '100'.",
    );
  }
  if (role === ROLES.reference && OVER_TIME.includes(asString(operation))) {
    throw unsupported(
      `A reference line has one value, but "${column}" has one for each time bucket.`,
      'Draw it as a "y" column.',
    );
  }
}

/** Reports what Lens would accept and then fail to draw, or draw misleadingly. */
export function checkOperations(source: LensSource, shown: readonly string[], scope: Scope): void {
  const buckets = Object.entries(source.buckets);
  const metrics = shown.flatMap((name) =>
    Object.hasOwn(source.metrics, name) ? { name, ...source.metrics[name]! } : [],
  );
  const invalid = (message: string, fix: string) =>
    scope.report({ code: 'invalid-query', message, fix });

  for (const [name, bucket] of buckets) {
    if (Object.hasOwn(source.metrics, name)) {
      invalid(`"${name}" names both a group and a metric.`, 'Rename one of them.');
    } else if (!shown.includes(name)) {
      invalid(
        `The query groups by "${name}", but Lens groups only by what the panel shows.`,
        'Show the column, or take it out of the query.',
      );
    }
    const [first] = metrics;
    const isUnrankable = first && ['formula', ...OVER_TIME].includes(first.operation);
    if (bucket.operation === 'terms' && !bucket.rank_by && isUnrankable) {
      scope.degrade(
        `Lens cannot rank "${name}" by "${first.name}", so it shows the first values by alphabet.`,
        'Give the terms operation a rank_by, or show a plain aggregation first.',
      );
    }
  }

  const hasTime = buckets.some(([, { operation }]) => operation === 'date_histogram');
  for (const metric of metrics) {
    const calls = 'formula' in metric ? callsIn(metric.formula) : [metric.operation];
    if ('formula' in metric) checkFormula(metric.formula, invalid);
    if (!hasTime && calls.some((name) => OVER_TIME.includes(name))) {
      invalid(`"${metric.name}" is computed over time buckets.`, 'Use overTime instead of stats.');
    }
  }

  const operations: JsonObject[] = [...metrics, ...Object.values(source.buckets)];
  const holders = operations.flatMap((own) => [own, own.of, ...asArray(own.filters)]);
  for (const { filter } of holders.map(asObject)) {
    if (asString(asObject(filter).expression)) checkSearch(searchSchema.parse(filter), scope);
  }
}

function withoutText(formula: string): string {
  return formula.replace(/'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"/gs, '_');
}

function callsIn(formula: string): string[] {
  return withoutText(formula).match(/\b\w+(?=\s*\()/g) ?? [];
}

function checkFormula(formula: string, invalid: (message: string, fix: string) => void): void {
  const bare = withoutText(formula);
  const calls = callsIn(formula);
  if (/['"]/.test(bare) || bare.split('(').length !== bare.split(')').length) {
    invalid(`The formula ${formula} has an open quote or parenthesis.`, 'Close it.');
  } else if (calls.length === 0 && /[a-z]{2}/i.test(bare)) {
    invalid(`The formula ${formula} aggregates nothing.`, 'Use a function, as in average(bytes).');
  }
  for (const name of calls.filter((call) => !FUNCTIONS.includes(call))) {
    const meant = name.toLowerCase() === 'avg' ? 'average' : name;
    invalid(`Lens formulas have no function ${name}().`, suggest(meant, FUNCTIONS));
  }
}
