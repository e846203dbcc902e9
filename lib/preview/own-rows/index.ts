import { readdirSync, readFileSync, statSync } from 'node:fs';
import { extname, join, sep } from 'node:path';
import { decode } from '../../import/read/decode';
import { SourceError } from '../../import/read/limits';
import { DashformError } from '../../model/errors';
import type { PanelModel } from '../../model/panel';
import { suggest } from '../../model/suggest';
import { panelsOf } from '../../model/tree';
import type { LoadedStack } from '../catalog';
import type { RowSource } from '../row-source';
import { rowsFor } from './columns';
import { readCsv } from './csv';
import { readJson } from './json';

/** Where a panel has several files, the first kind is drawn. Spreadsheets save tabs as `.txt`. */
const EXTENSIONS = ['.json', '.ndjson', '.csv', '.tsv', '.txt'];

/** The user's rows, from `<dashboard>/<panel>.json` or `.csv` in a folder. */
export function ownRows(
  folder: string,
  stacks: readonly LoadedStack[],
  warn: (message: string) => void,
): RowSource {
  const panels = stacks
    .flatMap(({ dashboards }) => dashboards)
    .flatMap((board) =>
      panelsOf(board).map((panel) => ({ key: `${board.id}/${panel.id}`, panel })),
    );
  const files = new Map<string, { file: string; bytes: Buffer }>();
  for (const { file, key, extension } of filesIn(folder)) {
    const unused = (reason: string) => warn(`${file} is not used. ${reason}`);
    const readers = panels.filter((each) => each.key === key);
    if (!EXTENSIONS.includes(extension)) {
      unused('Save rows as CSV or JSON.');
    } else if (readers.length === 0) {
      const advice = suggest(key, [...new Set(panels.map((each) => each.key))]);
      if (extension === '.json') throw new DashformError(`${file} is for no panel. ${advice}`);
      unused(`It is for no panel. ${advice}`);
    } else if (files.has(key)) {
      unused(`${files.get(key)!.file} is for the same panel.`);
    } else {
      const bytes = readFileSync(file);
      for (const { panel } of readers) readRows(file, bytes, panel);
      files.set(key, { file, bytes });
    }
  }
  return async ({ document, panel }) => {
    const given = files.get(`${document.id}/${panel.id}`);
    try {
      return given && { origin: 'your rows', rows: [readRows(given.file, given.bytes, panel)] };
    } catch (error) {
      // Today's panels were read above, so this is an older version, which read other columns.
      if (error instanceof DashformError) return undefined;
      throw error;
    }
  };
}

/** All but hidden files, in the order of `EXTENSIONS`. */
function filesIn(folder: string) {
  const statOf = (path: string) => statSync(path, { throwIfNoEntry: false });
  if (!statOf(folder)?.isDirectory()) {
    throw new DashformError(
      `${folder} is not a folder. Give one with <dashboard>/<panel>.csv or .json files.`,
    );
  }
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .map((name) => name.replaceAll(sep, '/'))
    .filter((name) => !/(^|\/)\./.test(name) && statOf(join(folder, name))?.isFile())
    .sort()
    .map((name) => ({
      file: join(folder, name),
      key: name.slice(0, name.length - extname(name).length),
      extension: extname(name).toLowerCase(),
    }))
    .sort((a, b) => EXTENSIONS.indexOf(a.extension) - EXTENSIONS.indexOf(b.extension));
}

function readRows(file: string, bytes: Buffer, panel: PanelModel) {
  try {
    if (/json$/i.test(file)) return rowsFor(panel, readJson(decode(bytes)));
    // Excel's plain CSV is in this encoding throughout the Americas and western Europe.
    return rowsFor(panel, readCsv(decode(bytes, 'windows-1252'), panel));
  } catch (cause) {
    if (!(cause instanceof SourceError)) throw cause;
    const place = cause.line === undefined ? file : `${file}:${cause.line}`;
    // A message that starts in lower case goes on from the name of the file.
    throw new DashformError(`${place}${/^[a-z]/.test(cause.message) ? '' : ':'} ${cause.message}`, {
      cause,
    });
  }
}
