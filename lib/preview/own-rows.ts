import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import { bindingsOf, type Binding } from '../model/bindings';
import { DashformError, messageOf } from '../model/errors';
import { asArray, asObject, asString, isArray, isObject, type Json } from '../model/json';
import type { PanelModel } from '../model/panel';
import { suggest } from '../model/suggest';
import { panelsOf } from '../model/tree';
import type { LoadedStack } from './catalog';
import { asCell, typedRows, typeIn, type Rows } from '../query/rows';
import type { RowSource } from './row-source';

/** The user's rows, from `<dashboard>/<panel>.json` in a folder. */
export function ownRows(folder: string, stacks: readonly LoadedStack[]): RowSource {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    throw new DashformError(
      `${folder} is not a folder. Give one with <dashboard>/<panel>.json files.`,
    );
  }
  const panels = stacks
    .flatMap(({ dashboards }) => dashboards)
    .flatMap((board) =>
      panelsOf(board).map((panel) => ({ key: `${board.id}/${panel.id}`, panel })),
    );
  const given = new Map<string, Rows>();
  for (const name of readdirSync(folder, { recursive: true, encoding: 'utf8' })) {
    if (!name.endsWith('.json')) continue;
    const [file, key] = [join(folder, name), name.replaceAll(sep, '/').replace(/\.json$/, '')];
    const readers = panels.filter((each) => each.key === key);
    if (readers.length === 0) {
      const keys = new Set(panels.map((each) => each.key));
      throw new DashformError(`${file} is for no panel. ${suggest(key, [...keys])}`);
    }
    const rows = readRows(file);
    const [missing] = readers.flatMap(({ panel }) => missingFrom(rows, panel));
    if (missing) {
      throw new DashformError(
        `${file} has no column "${missing.column}", which the panel reads as ${missing.prop}. ` +
          `Add it, or rename one of: ${rows.columns.map((column) => column.name).join(', ')}.`,
      );
    }
    given.set(key, rows);
  }
  return async ({ document, panel }) => {
    const rows = given.get(`${document.id}/${panel.id}`);
    // An older version of the panel may have read other columns.
    if (!rows || missingFrom(rows, panel).length > 0) return undefined;
    return { origin: 'your rows', rows: [rows] };
  };
}

function missingFrom(rows: Rows, panel: PanelModel): Binding['reads'] {
  if (rows.rows.length === 0) return [];
  return bindingsOf(panel)
    .flatMap(({ reads }) => reads)
    .filter(({ column }) => !typeIn(rows, column));
}

/** A list of records, or a table as Elasticsearch or Splunk answers with one. */
function readRows(file: string): Rows {
  let data: Json;
  try {
    data = JSON.parse(readFileSync(file, 'utf8').replace(/^\uFEFF/, '')) as Json;
  } catch (cause) {
    throw new DashformError(`${file} is not valid JSON: ${messageOf(cause)}.`, { cause });
  }
  const { columns, values, rows = values, results = rows ?? data } = asObject(data);
  if (isArray(columns) && isArray(rows) && rows.every(isArray)) {
    const names = columns.map((column) => asString(asObject(column).name ?? column));
    return typedRows(
      names,
      rows.map((row) => asArray(row).map(asCell)),
    );
  }
  if (!isArray(results) || !results.every(isObject)) {
    throw new DashformError(`${file} holds no rows. Write a list such as [{ "total": 42 }].`);
  }
  const records = results.map((record) => new Map(Object.entries(record)));
  const names = [...new Set(records.flatMap((record) => [...record.keys()]))];
  return typedRows(
    names,
    records.map((record) => names.map((name) => asCell(record.get(name)))),
  );
}
