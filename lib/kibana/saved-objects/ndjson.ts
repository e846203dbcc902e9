import type { Problem, Report } from '../../model/diagnostic';
import type { Dependency, Document } from '../../model/document';
import { asObject, type JsonObject } from '../../model/json';
import type { KibanaTarget } from '../../model/target';
import { isSavedObject } from './format';
import { savedObjectOf } from './saved-object';
import { MIGRATION_VERSIONS } from './stored/dashboard';
import { DATA_VIEW } from './stored/references';
import { NEWEST_VERSION } from './versions';

/**
 * One target's stamped documents as a file for Stack Management > Saved objects > Import, with the
 * data views that they declare ahead of them. Bodies of the Dashboards API are converted.
 */
export function ndjsonOf(target: KibanaTarget, documents: readonly Document[], report: Report) {
  const dependencies = documents.flatMap((document) => document.dependencies ?? []);
  const declared = new Map(dependencies.filter(({ body }) => body).map((one) => [one.id, one]));
  const dashboards = documents.map(({ content, liveId: id, origin }): JsonObject => {
    if (isSavedObject(content)) return { ...content, id };
    const options = {
      hasRawSettings: true,
      report: (problem: Problem) => report(origin, onExport(problem)),
    };
    const optionsOf = () => options;
    const stored = savedObjectOf(content, { version: NEWEST_VERSION, dependencies, optionsOf });
    return { id, ...stored, managed: target.managed };
  });
  const objects = [...[...declared.values()].map(dataViewOf), ...dashboards];
  return objects.map((object) => `${JSON.stringify(object)}\n`).join('');
}

function onExport(problem: Problem): Problem {
  return {
    ...problem,
    message: `An export has the format of Kibana ${NEWEST_VERSION}. ${problem.message}`,
    fix: 'To keep it, deploy with dashform apply.',
  };
}

function dataViewOf({ id, body }: Dependency): JsonObject {
  return {
    id,
    type: DATA_VIEW,
    attributes: asObject(body),
    references: [],
    coreMigrationVersion: MIGRATION_VERSIONS.core,
    typeMigrationVersion: MIGRATION_VERSIONS.dataView,
  };
}
