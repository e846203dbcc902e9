import type { Diagnostic, Report } from '../model/diagnostic';
import type { Document } from '../model/document';
import { sameJson, type JsonObject } from '../model/json';
import { isPathSegment } from '../model/path-segment';
import type { StackModel } from '../model/stack';
import { platformOf } from '../platforms';
import { asShownOn } from './as-shown';
import { liveIdsOn } from './live-ids';
import type { Compile } from './reuse';

export interface CompiledStack {
  readonly model: StackModel;
  readonly documents: readonly Document[];
  readonly diagnostics: readonly Diagnostic[];
}

export const compileDashboard: Compile = (dashboard, { target, ...context }) =>
  platformOf(target).compile(asShownOn(target, dashboard, context.report), context);

/** One document for each dashboard and target that it goes to. */
export function compileStack(
  stack: StackModel,
  report: Report,
  compile = compileDashboard,
): Document[] {
  const { name, owner, project, sourceUrl } = stack;
  const places = stack.targets.map((target) => {
    return { target, liveIds: liveIdsOn(target, stack, report), documents: [] as Document[] };
  });
  // A dashboard goes to all its targets in a row, while its parsed queries are still at hand.
  for (const dashboard of stack.dashboards) {
    const { id, origin, adopt, force, ignoreChanges } = dashboard;
    const settings = { stack: name, owner, project, sourceUrl, adopt, force, ignoreChanges };
    for (const { target, liveIds, documents } of places) {
      const liveId = liveIds.get(id);
      if (liveId === undefined) continue;
      const context = { target, report, liveIdOf: (other: string) => liveIds.get(other) };
      const compiled = compile(dashboard, context);
      documents.push({ id, liveId, origin, target, ...settings, ...compiled });
    }
  }
  for (const { documents } of places) checkDependencies(documents, report);
  return places.flatMap(({ documents }) => documents);
}

/** Two dashboards that deploy one object differently would undo each other at every apply. */
function checkDependencies(documents: readonly Document[], report: Report): void {
  const declared = new Map<string, { by: string; body: JsonObject }>();
  for (const { id: by, origin, dependencies = [] } of documents) {
    for (const { type, id, body } of dependencies) {
      if (!isPathSegment(id)) {
        const message = `"${id}" cannot be the id of a ${type}, as it cannot stand in a URL.`;
        report(origin, { code: 'invalid-id', message, fix: 'Give it another id.' });
      }
      if (!body) continue;
      const first = declared.get(`${type} ${id}`) ?? { by, body };
      declared.set(`${type} ${id}`, first);
      if (sameJson(first.body, body)) continue;
      const message = `The dashboard "${first.by}" defines the ${type} "${id}" differently.`;
      report(origin, { code: 'duplicate-id', message, fix: 'Define it once, and share that.' });
    }
  }
}
