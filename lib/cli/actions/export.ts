import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import { ndjsonOf } from '../../kibana/saved-objects/ndjson';
import { collectDiagnostics, formatDiagnostic, type Report } from '../../model/diagnostic';
import type { Document } from '../../model/document';
import { DashformError, messageOf, plural, SynthesisError } from '../../model/errors';
import { asObject, asString } from '../../model/json';
import { suggest } from '../../model/suggest';
import type { SplunkTarget } from '../../model/target';
import { formatFor } from '../../platforms';
import { Desired } from '../../reconcile/inspect';
import { addStamp } from '../../reconcile/stamp';
import { archiveOf } from '../../splunk/app/archive';
import { appFiles, isUsableAppId, movedTo, type App } from '../../splunk/app/files';
import { defaultLabel, vettingProblems } from '../../splunk/app/vetting';
import { readVisualization } from '../../splunk/app/visualization-folder';
import { projectName } from '../../synth/project-name';
import type { Action } from '../define';
import { loadStacks, type SynthOptions } from '../project';
import { EXIT } from '../shell';

interface Options extends SynthOptions {
  readonly out: string;
  readonly target?: string;
  readonly app?: string;
  readonly appLabel?: string;
  readonly appVersion: string;
  readonly visualization?: readonly string[];
}

export const exportStacks: Action<Options> = async (names, options, shell) => {
  const stacks = await loadStacks(names, options, shell);
  const known = [...new Set(stacks.flatMap(({ targets }) => targets.map(({ name }) => name)))];
  if (options.target !== undefined && !known.includes(options.target)) {
    throw new DashformError(
      `There is no target "${options.target}". ${suggest(options.target, known)}`,
    );
  }

  const { report, diagnostics } = collectDiagnostics();
  const exports = stacks.flatMap((stack) =>
    stack.targets.flatMap((target) => {
      const documents = stack.documents.filter((document) => document.target.name === target.name);
      if (documents.length === 0 || (options.target ?? target.name) !== target.name) return [];
      const file = resolve(shell.cwd, options.out, `${stack.name}-${target.name}`);
      const count = plural(documents.length, 'dashboard');
      if (target.platform === 'kibana') {
        const content = ndjsonOf(target, documents.map(stamped), report);
        return { file: `${file}.ndjson`, content, what: `${count}, for the space ${target.space}` };
      }
      const app = appFor(target, options, shell.cwd);
      const content = packageOf(app, target, documents, report);
      return {
        file: `${file}.spl`,
        content,
        what: `${count}, as the app ${app.id} ${app.version}`,
      };
    }),
  );
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  if (errors.length > 0) throw new SynthesisError(errors);
  if (exports.length === 0) throw new DashformError('There is no dashboard to export.');

  for (const diagnostic of diagnostics) shell.stderr.write(`${formatDiagnostic(diagnostic)}\n`);
  for (const { file, content, what } of exports) {
    write(file, content);
    shell.stdout.write(`${relative(shell.cwd, file)}: ${what}\n`);
  }
  return EXIT.fine;
};

function appFor(target: SplunkTarget, options: Options, cwd: string): App {
  const project = projectName(cwd);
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

function packageOf(app: App, target: SplunkTarget, documents: readonly Document[], report: Report) {
  for (const problem of vettingProblems(app)) report({ path: target.name }, problem);
  for (const { content, origin } of documents) {
    for (const panel of Object.values(asObject(asObject(content.definition).visualizations))) {
      const type = asString(asObject(panel).type);
      const name = type.slice(app.id.length + 1);
      if (!type.startsWith(`${app.id}.`) || app.visualizations.has(name)) continue;
      report(origin, {
        code: 'missing-visualization',
        message: `A panel is a ${type}, but the app would not hold that visualization.`,
        fix: `Add --visualization <path>/${name}.`,
      });
    }
  }
  const views = documents.map(({ liveId }) => liveId);
  const moved = documents.map((document) => stamped(movedTo(app.id, document, views)));
  return archiveOf(app.id, appFiles(app, target, moved));
}

/** As `apply` would send it, so that `plan` and `drift` know an installed dashboard as ours. */
function stamped(document: Document): Document {
  const format = formatFor(document.target);
  const { stamp } = new Desired(document, format);
  const content = format.mapDescriptions(document.content, (text) => addStamp(text, stamp));
  return { ...document, content };
}

function write(file: string, content: string | Buffer): void {
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, content);
  } catch (cause) {
    throw new DashformError(
      `${file} cannot be written: ${messageOf(cause)}.\nFix: Give another --out.`,
      { cause },
    );
  }
}
