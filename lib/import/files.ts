import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { messageOf } from '../model/errors';
import { asObject } from '../model/json';
import type { Draft } from './converter';
import { draftsOfText } from './detect';
import type { Note } from './note';
import { decode } from './read/decode';
import { MOST_BYTES, NoDashboardError, SourceError, tooLarge } from './read/limits';
import { describeFailure, type ReadResult } from './source';
import { SplunkApp } from './splunk-app';
import { withAccess } from './studio/convert';

const DASHBOARD_EXTENSION = /\.(json[cl]?|ndjson|xml|ya?ml)$/i;

const STALE: Note = {
  effect: 'changed',
  text: 'This is not the view that Splunk shows, which is the one of the same name in local/.',
};

/** Reads files, and all the files in folders. In a folder, what is no dashboard is passed over. */
export function readFiles(paths: readonly string[], cwd: string, inline?: boolean): ReadResult {
  const result: ReadResult = { found: [], failures: [], skipped: [] };
  const visit = (source: string, isNamed: boolean): void => {
    const path = resolve(cwd, source);
    const onFailure = (error: unknown) => {
      const isForeign = !DASHBOARD_EXTENSION.test(path);
      const isStray = !isNamed && (error instanceof NoDashboardError || isForeign);
      // A file of another kind may begin like JSON or XML, and is not broken for that.
      const isMistaken =
        isStray && error instanceof SourceError && !(error instanceof NoDashboardError);
      const reason = isMistaken ? new NoDashboardError('It holds no dashboard.') : error;
      result[isStray ? 'skipped' : 'failures'].push(describeFailure(source, reason));
    };
    try {
      if (isNamed && fromDisk(() => statSync(path)).isDirectory()) {
        return filesIn(path).forEach((file) => visit(join(source, file), false));
      }
      const app = SplunkApp.around(path);
      if (!isNamed && app?.isOwnFile(path)) return;
      if (!isNamed && app?.isOverridden(path)) {
        throw new NoDashboardError('Splunk shows the view of this name in local/ instead.');
      }
      const name = basename(path).replace(/(?<=.)(\.(json|ndjson|xml|ya?ml))?\.[^.]*$/i, '');
      const prebuiltPanel = (panel: string, other?: string) =>
        fromDisk(() => app?.prebuiltPanel(panel, other));
      for (const draft of draftsOfText(textOf(path), name, { inline, prebuiltPanel, onFailure })) {
        const isInApp = app?.isView(path) && draft.target.platform === 'splunk';
        result.found.push({
          source,
          name,
          draft: app && isInApp ? inApp(draft, app, path, name) : draft,
        });
      }
    } catch (error) {
      onFailure(error);
    }
  };
  for (const path of new Set(paths)) visit(path, true);
  return result;
}

/** How gzip, which a Splunk app is packed with, and zip begin. */
const ARCHIVE = /^(1f8b|504b0304)/;

function textOf(path: string): string {
  const stats = fromDisk(() => statSync(path));
  if (!stats.isFile()) throw new NoDashboardError('It is not a file.');
  if (stats.size > MOST_BYTES) throw tooLarge();
  const bytes = fromDisk(() => readFileSync(path));
  if (ARCHIVE.test(bytes.toString('hex', 0, 4))) {
    throw new NoDashboardError('It is an archive. Unpack it, and import the folder.');
  }
  return decode(bytes);
}

function inApp(draft: Draft, app: SplunkApp, path: string, name: string): Draft {
  const { target } = withAccess(
    draft,
    fromDisk(() => app.accessOf(name)),
  );
  const stale = app.isOverridden(path) ? [STALE] : [];
  return { ...draft, target: { ...target, ...draft.target }, notes: [...stale, ...draft.notes] };
}

/** In a fixed order, without hidden files, and without following links to other folders. */
function filesIn(folder: string): string[] {
  return fromDisk(() => readdirSync(folder, { withFileTypes: true }))
    .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
    .flatMap((entry) =>
      entry.isDirectory()
        ? filesIn(join(folder, entry.name)).map((file) => join(entry.name, file))
        : entry.name,
    )
    .sort();
}

function fromDisk<T>(read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (asObject(error).code === 'ENOENT')
      throw new SourceError('There is no such file or folder.');
    throw new SourceError(`It cannot be read (${messageOf(error)}).`);
  }
}
