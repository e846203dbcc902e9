import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join, resolve, sep } from 'node:path';
import { messageOf } from '../model/errors';
import { asObject } from '../model/json';
import type { Draft } from './converter';
import { draftsOfText } from './detect';
import { decode } from './read/decode';
import { MOST_BYTES, NoDashboardError, SourceError, tooLarge } from './read/limits';
import { describeFailure, type ReadResult } from './source';

const DASHBOARD_EXTENSION = /\.(json[cl]?|ndjson|xml|ya?ml)$/i;
const IN_SPLUNK_APP = /\/(\w[\w.-]*)\/(?:default|local)\/data\/ui\/views\/[^/]+$/;

/** Reads files, and all the files in folders. In a folder, what is no dashboard is passed over. */
export function readFiles(paths: readonly string[], cwd: string): ReadResult {
  const result: ReadResult = { found: [], failures: [], skipped: [] };
  const visit = (source: string, isNamed: boolean): void => {
    const path = resolve(cwd, source);
    try {
      if (isNamed && fromDisk(() => statSync(path)).isDirectory()) {
        return filesIn(path).forEach((file) => visit(join(source, file), false));
      }
      const name = basename(path).replace(/(?<=.)(\.(json|ndjson|xml|ya?ml))?\.[^.]*$/i, '');
      for (const draft of draftsOfFile(path, name)) result.found.push({ source, name, draft });
    } catch (error) {
      const isStray = error instanceof NoDashboardError || !DASHBOARD_EXTENSION.test(path);
      result[isStray && !isNamed ? 'skipped' : 'failures'].push(describeFailure(source, error));
    }
  };
  for (const path of new Set(paths)) visit(path, true);
  return result;
}

function draftsOfFile(path: string, name: string): Draft[] {
  const stats = fromDisk(() => statSync(path));
  if (!stats.isFile()) throw new NoDashboardError('It is not a file.');
  if (stats.size > MOST_BYTES) throw tooLarge();
  const app = IN_SPLUNK_APP.exec(path.replaceAll(sep, '/'))?.[1];
  return draftsOfText(decode(fromDisk(() => readFileSync(path))), name).map((draft) =>
    app && draft.target.platform === 'splunk'
      ? { ...draft, target: { app, ...draft.target } }
      : draft,
  );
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
