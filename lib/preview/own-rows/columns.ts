import { SourceError } from '../../import/read/limits';
import { bindingsOf } from '../../model/bindings';
import type { PanelModel } from '../../model/panel';
import { columnType, type ColumnType } from '../../query/columns';
import { typedRows, type Cell, type Rows } from '../../query/rows';
import { hintsFor } from '../panel-rows';
import { isBlank, readNumbers } from './numbers';
import type { Column, Table } from './table';
import { looksLikeTime, readTimes } from './times';

/** What Splunk calls the time in an export, whatever the query calls it. */
const TIME = '_time';

/** A file's rows under the names that the panel reads, with numbers and times read. */
export function rowsFor(panel: PanelModel, given: Table): Rows {
  const table = unpivoted(panel, renamed(panel, given));
  const { names, rows, csv } = table;
  const reads = bindingsOf(panel).flatMap((binding) => binding.reads);
  const missing = (csv || rows.length > 0) && reads.find(({ column }) => !names.includes(column));
  if (missing) {
    throw new SourceError(
      `has no column "${missing.column}", which the panel reads as ${missing.prop}. ` +
        `Add it, or rename one of: ${given.names.join(', ')}.`,
    );
  }
  const columns = names.map((name, i) => {
    const isDrawn = reads.length === 0 || reads.some(({ column }) => column === name);
    const cells = rows.map((row) => row[i] ?? null);
    return isDrawn ? readCells({ name, cells, csv }, panel) : cells;
  });
  return typedRows(
    names,
    rows.map((_, row) => columns.map((cells) => cells[row] ?? null)),
  );
}

/** The column that each header stands for: by its name in any case, by its label, or as the time. */
export function columnNames(panel: PanelModel, headers: readonly string[]): Map<string, string> {
  const labels = new Map<string, string | undefined>([
    ...Object.entries(('labels' in panel && panel.labels) || {}),
    ...((panel.type === 'table' && panel.columns) || []).map((c) => [c.column, c.label] as const),
  ]);
  const columns = bindingsOf(panel).flatMap(({ reads }) => reads.map(({ column }) => column));
  const found = new Map(columns.filter((c) => headers.includes(c)).map((c) => [c, c]));
  for (const column of new Set(columns.filter((c) => !found.has(c)))) {
    const aliases = [
      column,
      labels.get(column),
      typeOf(panel, column) === 'date' ? TIME : undefined,
    ];
    const header = headers.find(
      (text) =>
        !found.has(text) && aliases.some((alias) => alias?.toLowerCase() === text.toLowerCase()),
    );
    if (header !== undefined) found.set(header, column);
  }
  return found;
}

function renamed(panel: PanelModel, table: Table): Table {
  const columns = columnNames(panel, table.names);
  return { ...table, names: table.names.map((name) => columns.get(name) ?? name) };
}

/** Splunk exports a split chart with a column for each series, and bookkeeping such as `_span`. */
function unpivoted(panel: PanelModel, table: Table): Table {
  if (!('series' in panel) || !panel.series || !panel.x || panel.y.length > 1) return table;
  const { names, csv } = table;
  const [x, series, y] = [panel.x, panel.series, panel.y[0]!];
  if (names[0] !== x || names.includes(series) || names.includes(y)) return table;
  const lines = (panel.referenceLines ?? []).map(({ label }) => label);
  const spread = [...names.keys()].filter(
    (i) => i > 0 && !names[i]!.startsWith('_') && !lines.includes(names[i]),
  );
  // Two other columns with text in one of them are the panel's own, misnamed.
  const isNumber = (cell: Cell = null) => isBlank(cell) || /^[-+\d.]/.test(String(cell));
  if (!table.rows.every((row) => spread.every((i) => isNumber(row[i])))) return table;
  return {
    names: [x, series, y],
    rows: table.rows.flatMap((row) =>
      spread.map((i) => [row[0] ?? null, names[i]!, row[i] ?? null]),
    ),
    csv: csv && { ...csv, lines: csv.lines.flatMap((line) => spread.map(() => line)) },
  };
}

function readCells(column: Column, panel: PanelModel): readonly Cell[] {
  const { name, cells } = column;
  const hint = hintOf(panel, name);
  const type = typeOf(panel, name);
  const given = cells.filter((cell) => !isBlank(cell));
  if (type === 'date' || (!type && given.length > 0 && given.every(looksLikeTime))) {
    return readTimes(column);
  }
  const isMeasure = hint?.role === 'measure' || hint?.format || hint?.thresholds;
  if (!column.csv || type === 'string' || !(isMeasure || type === 'number')) return cells;
  // A metric also shows text, such as a status.
  if (panel.type === 'metric' && !type && !given.some((cell) => /\d/.test(String(cell))))
    return cells;
  return readNumbers(column, hint?.format === 'percent');
}

function hintOf(panel: PanelModel, name: string) {
  const hints = bindingsOf(panel).flatMap((binding) => hintsFor(panel, binding));
  return hints.find((hint) => hint.name === name);
}

/** A column's type, as far as the panel and its query on any platform tell. */
function typeOf(panel: PanelModel, name: string): ColumnType | undefined {
  if (name === TIME) return 'date';
  const sources = bindingsOf(panel).flatMap(({ query }) => Object.values(query));
  return (
    hintOf(panel, name)?.type ??
    sources.map((source) => source && columnType(source, name)).find(Boolean)
  );
}
