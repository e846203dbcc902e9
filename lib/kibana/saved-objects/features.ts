import type { Problem } from '../../model/diagnostic';
import { ProblemError } from '../../model/errors';
import { asString, type JsonObject } from '../../model/json';
import { chartFor } from './charts';
import { objectsIn, valueAt } from './objects';
import { API_VERSION, hasFeaturesOf, missingFeature, NEWEST_VERSION } from './versions';

const RAISE_VERSION = "Raise the target's version if the server is newer";

/** What `version` will not show of a chart. */
export function ignoredSettings(config: JsonObject, version: string): Problem[] {
  const cells = objectsIn(config.rows).concat(objectsIn(config.metrics));
  const badges = cells.some(({ apply_color_to: to }) => to === 'badge')
    ? [
        degraded(
          `${missingFeature(version, 'badges in tables', API_VERSION)}, so it colours the cell.`,
        ),
      ]
    : [];
  const settings = (chartFor(config.type)?.newSettings ?? [])
    .filter(
      ([path, since, before]) =>
        (valueAt(config, path) ?? before) !== before && !hasFeaturesOf(version, since),
    )
    .map(([path, since]) =>
      degraded(`${missingFeature(version, `"${path}"`, since)}, so it has no effect.`),
    );
  return [...badges, ...settings];
}

/** What `version` lacks for this pinned control, if anything. */
export function missingControl({ type, config }: JsonObject, version: string): Problem | undefined {
  if (type !== 'esql_control') return undefined;
  const [feature, since] =
    valueAt(config, 'variable_type') === 'multi_values'
      ? ['ES|QL controls with several values', '9.3']
      : ['ES|QL controls', '9.0'];
  if (!hasFeaturesOf(version, since)) return unsupported(version, feature, since);
  if (!valueAt(config, 'esql_query') || hasFeaturesOf(version, '9.1')) return undefined;
  return degraded(
    `Kibana ${version} never runs the query of a control, so its list is empty. 8.19 and 9.1 do.`,
    `${RAISE_VERSION}, give fixed "choices", or use a control of type 'list' in kibana.controls.`,
  );
}

/** Throws for a panel that came with the Dashboards API. */
export function assertStorable({ type, config }: JsonObject, version: string): void {
  if (asString(type).endsWith('_control')) {
    const fix = "Pin it in the dashboard's kibana.controls, where it filters every panel.";
    throw new ProblemError({
      ...unsupported(version, 'controls among the panels', API_VERSION),
      fix,
    });
  }
  if (type === 'markdown' && valueAt(config, 'ref_id')) {
    throw new ProblemError(unsupported(version, 'markdown in the library', API_VERSION));
  }
}

/** A problem of a saved object, for a release that has the Dashboards API too. */
export function besideApi(problem: Problem): Problem {
  if (!problem.message.includes(`Kibana ${NEWEST_VERSION}`)) return problem;
  const message = `Saved objects have the format of Kibana ${NEWEST_VERSION}. ${problem.message}`;
  const fix = problem.fix?.startsWith(RAISE_VERSION)
    ? 'Do without it, or deploy through the Dashboards API.'
    : problem.fix;
  return { ...problem, message, fix };
}

export function leftOut(paths: readonly string[], version: string): Problem {
  const names = paths.map((path) => `"${path}"`).join(', ');
  const message = `A saved object for Kibana ${version} has no place for ${names}, which is left out.`;
  return degraded(message, 'Remove it, or give its stored form in kibana.savedObjectOverride.');
}

export function degraded(
  message: string,
  fix = `${RAISE_VERSION}, or else do without it.`,
): Problem {
  return { code: 'degraded', severity: 'warning', message, fix };
}

function unsupported(version: string, feature: string, since: string): Problem {
  return {
    code: 'unsupported-version',
    message: `${missingFeature(version, feature, since)}.`,
    fix: `${RAISE_VERSION}, or else set only: 'splunk' on it.`,
  };
}
