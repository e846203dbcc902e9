import type { ValueFormat } from '../../../model/charts';
import { ProblemError } from '../../../model/errors';
import { asString, type JsonObject } from '../../../model/json';
import { suggest } from '../../../model/suggest';
import { DURATION_INPUTS, DURATION_OUTPUTS, namesOf } from '../durations';
import { notApplicable, type Scope } from '../scope';

/** Undefined where nothing is asked for, which leaves the field's own format in charge. */
export function formatOf(
  { format, unit, precision, displayUnit }: ValueFormat & { displayUnit?: string },
  scope: Scope,
): JsonObject | undefined {
  // ES|QL is converted in the query. Lens itself can fix only the unit of a duration.
  const to = displayUnit && DURATION_OUTPUTS.has(displayUnit) ? displayUnit : 'auto';
  if (displayUnit && to === 'auto') {
    scope.degrade(
      `A LensQuery cannot be shown in ${displayUnit}, so Kibana picks a unit for each value.`,
      'Use ES|QL, or divide in a formula and give "unit" without "format".',
    );
  }
  if (format !== 'duration') {
    if (!format && !unit && precision === undefined) return undefined;
    const suffix = unit ? unit.replace(/^(?![%/°\s])/, ' ') : undefined;
    return { type: format ?? 'number', decimals: precision, suffix };
  }
  const hasDigits = !scope.predates('9.5.2');
  if (precision !== undefined && !hasDigits) {
    scope.degrade(
      `The Dashboards API of Kibana ${scope.version} takes no "precision" for a duration, so Kibana picks the digits.`,
      "Remove it, keep the unit fixed with format: 'number', or set version: '9.5.2' if the server has that or later.",
    );
  }
  const from = unit === 'm' ? 'min' : (unit ?? 's');
  return { type: 'duration', from, to, decimals: hasDigits ? precision : undefined };
}

/** A format in the words of the target: 9.5 renamed the units of a duration. */
export function formatFor(format: JsonObject, scope: Scope): JsonObject {
  if (format.type !== 'duration') return format;
  for (const key of ['decimals', 'compact']) {
    if (format[key] === undefined || !scope.predates('9.5')) continue;
    scope.report(notApplicable(`format.${key}`, `a duration in Kibana ${scope.version}`, []));
  }
  const nameOf = (unit: string, units: ReadonlyMap<string, string>) => {
    const names = namesOf(unit, units);
    if (names) return names[scope.predates('9.5') ? 1 : 0];
    const message = `"${unit}" is not a unit of a duration.`;
    throw new ProblemError({
      code: 'invalid-prop',
      message,
      fix: suggest(unit, [...units.keys()]),
    });
  };
  return {
    ...format,
    from: nameOf(asString(format.from), DURATION_INPUTS),
    to: nameOf(asString(format.to), DURATION_OUTPUTS),
  };
}
