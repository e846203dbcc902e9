import type { Problem, Report } from '../../model/diagnostic';
import type { Document } from '../../model/document';
import type { JsonObject } from '../../model/json';
import type { KibanaTarget } from '../../model/target';
import { objectOf } from './definitions';
import { isSavedObject } from './format';
import { savedObjectOf } from './saved-object';
import { NEWEST_VERSION, storedVersionOf } from './versions';

/**
 * One target's stamped documents as a file for Stack Management > Saved objects > Import, with the
 * data views, tags and library visualizations that they define ahead of them. Bodies of the Dashboards API are converted.
 */
export function ndjsonOf(target: KibanaTarget, documents: readonly Document[], report: Report) {
  const dependencies = documents.flatMap((document) => document.dependencies ?? []);
  const declared = new Map(
    dependencies.filter(({ body }) => body).map((one) => [`${one.type} ${one.id}`, one]),
  );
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
  const objects = [...declared.values()].map((one) => objectOf(one, storedVersionOf(target)));
  return [...objects, ...dashboards].map((object) => `${JSON.stringify(object)}\n`).join('');
}

function onExport(problem: Problem): Problem {
  return {
    ...problem,
    message: `An export has the format of Kibana ${NEWEST_VERSION}. ${problem.message}`,
    fix: 'To keep it, deploy with dashform apply.',
  };
}
