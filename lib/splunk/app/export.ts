import { resolve } from 'node:path';
import type { Document } from '../../model/document';
import { DashformError } from '../../model/errors';
import type { SplunkTarget } from '../../model/target';
import type { ExportContext, ExportFile } from '../../platform';
import { parseDefinition } from '../read/parse';
import { archiveOf } from './archive';
import { appFiles, isUsableAppId, movedTo, type App } from './files';
import { defaultLabel, vettingProblems } from './vetting';
import { readVisualization } from './visualization-folder';

/** Dashboards as an app that Splunk installs. */
export function exportApp(
  target: SplunkTarget,
  documents: readonly Document[],
  context: ExportContext,
): ExportFile {
  const app = appFor(target, context);
  for (const problem of vettingProblems(app)) context.report({ path: target.name }, problem);
  for (const document of documents) checkVisualizations(document, app, context);
  const views = documents.map(({ liveId }) => liveId);
  const moved = documents.map((document) => context.stamped(movedTo(app.id, document, views)));
  const content = archiveOf(app.id, appFiles(app, target, moved));
  return { extension: 'spl', content, purpose: `as the app ${app.id} ${app.version}` };
}

function appFor(target: SplunkTarget, { project, cwd, ...options }: ExportContext): App {
  const derived = `${project.replace(/^@/, '').replace(/\W+/g, '_')}_dashboards`;
  const id = options.app ?? (isUsableAppId(target.app) ? target.app : derived);
  if (!isUsableAppId(id)) {
    throw new DashformError(
      `"${id}" cannot be the id of an app.\nFix: Give --app a name of letters, digits, _ and . that starts with a letter and is not one of Splunk's own apps.`,
    );
  }
  const folders = (options.visualization ?? []).map((folder) => resolve(cwd, folder));
  const visualizations = new Map(folders.map(readVisualization));
  if (visualizations.size < new Set(folders).size) {
    throw new DashformError('Two --visualization folders have the same name.\nFix: Rename one.');
  }
  const label = options.appLabel ?? defaultLabel(id);
  return { id, label, version: options.appVersion, author: project, visualizations };
}

function checkVisualizations({ content, origin }: Document, app: App, { report }: ExportContext) {
  for (const { type } of parseDefinition(content.definition).visualizations.values()) {
    const name = type.slice(app.id.length + 1);
    if (!type.startsWith(`${app.id}.`) || app.visualizations.has(name)) continue;
    report(origin, {
      code: 'missing-visualization',
      message: `A panel is a ${type}, but the app would not hold that visualization.`,
      fix: `Add --visualization <path>/${name}.`,
    });
  }
}
