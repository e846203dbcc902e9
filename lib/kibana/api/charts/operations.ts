import { asArray, asObject, asString, isObject } from '../../../model/json';
import type { Json, JsonObject } from '../../../model/json';
import type { LensSource } from '../../../model/lens-query';
import { DEFAULT_TIME_FIELD } from '../../../model/query';
import { suggest } from '../../../model/suggest';
import { FUNCTIONS, hasField } from '../../formula';
import { checkSearch } from '../filters';
import { unsupported, type Scope } from '../scope';
import { ROLES, type Role } from './roles';

const OVER_TIME = ['cumulative_sum', 'counter_rate', 'differences', 'moving_average'];

/**
 * An operation with what the API demands, without what only a saved object needs, and with the
 * settings that Lens's editor gives it. Kibana's server adds none of those.
 */
export function apiOperation(given: JsonObject, source: LensSource, scope: Scope): JsonObject {
  const { of, data_type, filter, ranges, ...operation } = given;
  const isLast = operation.operation === 'last_value';
  // Without this filter, the last document counts even if it lacks the field.
  const search = filter ?? (isLast ? hasField(asString(operation.field)) : undefined);
  return {
    ...operation,
    ...(asObject(search).expression && { filter: search }),
    ...(isLast && { time_field: operation.time_field ?? timeFieldOf(source) }),
    ...(operation.operation === 'counter_rate' && { time_scale: operation.time_scale ?? 's' }),
    ...(ranges && { ranges: asArray(ranges).map((range) => apiRange(asObject(range), scope)) }),
    ...(operation.filters && scope.usesApi && { filters: labelled(operation.filters) }),
    ...(isObject(of) && { of: apiOperation(of, source, scope) }),
    ...(!scope.usesApi && { data_type }),
  };
}

export function timeFieldOf({ data }: LensSource): string {
  return ('dataView' in data ? data.dataView : data).timeField ?? DEFAULT_TIME_FIELD;
}

/** The editor shows a group's search where it has no label. The API would call them all "Filter". */
function labelled(groups: Json): JsonObject[] {
  return asArray(groups)
    .map(asObject)
    .map(({ filter, label = asObject(filter).expression }) => ({ filter, label }));
}

/** The API names the ends `gt` and `lte`, but Elasticsearch includes the first and not the second. */
function apiRange({ gt, gte = gt, lte, lt = lte, label }: JsonObject, scope: Scope): JsonObject {
  if ((gt ?? lte) !== undefined) {
    scope.degrade(
      'A Lens range includes its lower end and not its upper end, so "gt" and "lte" act as "gte" and "lt".',
      'Write "gte" and "lt".',
    );
  }
  return { gt: gte, lte: lt, label };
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

  for (const [name] of buckets) {
    if (Object.hasOwn(source.metrics, name)) {
      invalid(`"${name}" names both a group and a metric.`, 'Rename one of them.');
    } else if (!shown.includes(name)) {
      invalid(
        `The query groups by "${name}", but Lens groups only by what the panel shows.`,
        'Show the column, or take it out of the query.',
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
    if (hasTime && 'reduced_time_range' in metric && metric.reduced_time_range) {
      scope.degrade(
        `Lens refuses the "reduced_time_range" of "${metric.name}" beside time buckets.`,
        'Remove it, or use stats instead of overTime.',
      );
    }
  }

  const operations: JsonObject[] = [...metrics, ...Object.values(source.buckets)];
  const holders = operations.flatMap((own) => [own, own.of, ...asArray(own.filters)]);
  for (const { filter } of holders.map(asObject)) {
    const { language = 'kql', expression } = asObject(filter);
    if (language === 'kql') checkSearch({ language, expression: asString(expression) }, scope);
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
