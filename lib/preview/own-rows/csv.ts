import { CsvError, parse, type Info } from 'csv-parse/sync';
import { SourceError } from '../../import/read/limits';
import type { PanelModel } from '../../model/panel';
import { columnNames } from './columns';
import { isBlank } from './numbers';
import type { Table } from './table';

const DELIMITERS = [',', ';', '\t', '|'];

interface Line {
  readonly cells: readonly string[];
  readonly line: number;
}

/** CSV as products export it and spreadsheets save it. The panel's columns help find the header. */
export function readCsv(text: string, panel: PanelModel): Table {
  const [declaration = '', declared] = /^"?sep=(.)"?\n/i.exec(text) ?? [];
  const body = declaration ? `\n${text.slice(declaration.length)}` : text;
  const attempts = (declared ? [declared] : DELIMITERS).map((each) => tableOf(body, each, panel));
  // A wrong delimiter finds fewer of the panel's columns, or else fewer columns at all.
  const best = attempts.reduce((a, b) =>
    (b.known - a.known || b.names.length - a.names.length || +!!a.fault - +!!b.fault) > 0 ? b : a,
  );
  if (best.fault) throw best.fault;
  const { names, rows, delimiter } = best;
  if (names.length === 0) throw new SourceError('is empty. Its first line must name the columns.');
  const twice = names.find((name, i) => name && names.indexOf(name) < i);
  if (twice) throw new SourceError(`has two columns named "${twice}". Rename or remove one.`);
  const kept = [...names.keys()].filter((i) => names[i]);
  return {
    names: kept.map((i) => names[i]!),
    rows: rows.map(({ cells }) => kept.map((i) => cells[i] || null)),
    csv: { delimiter, lines: rows.map(({ line }) => line) },
  };
}

function tableOf(text: string, delimiter: string, panel: PanelModel) {
  const { lines, fault } = linesOf(text, delimiter);
  const knownIn = ({ cells }: Line) => columnNames(panel, cells).size;
  const widthOf = ({ cells }: Line) => cells.filter(Boolean).length;
  // A title or a note may stand above the header, and is narrower.
  const start = lines.slice(0, 20);
  const header = start.reduce<Line | undefined>(
    (a, b) =>
      !a || knownIn(b) > knownIn(a) || (!knownIn(a) && widthOf(a) < 2 && widthOf(b) > 1) ? b : a,
    undefined,
  );
  const names = header?.cells ?? [];
  // Neither a repeated header nor a line of dashes is a row.
  const rows = lines
    .slice(header ? lines.indexOf(header) + 1 : 0)
    .filter(({ cells }) => cells.join('\n') !== names.join('\n'))
    .filter(({ cells }) => cells.length === 1 || !cells.every(isBlank));
  const long = rows.find(({ cells }) => cells.slice(names.length).some(Boolean));
  const advice = `Put quotes around a cell that holds "${delimiter}".`;
  return {
    delimiter,
    names,
    rows,
    known: header ? knownIn(header) : 0,
    fault:
      fault ?? (long && new SourceError(`There are more cells than columns. ${advice}`, long.line)),
  };
}

function linesOf(text: string, delimiter: string): { lines: Line[]; fault?: SourceError } {
  const lines: Line[] = [];
  const keep = (record: string[], { lines: line }: Info) => {
    const cells = record.map((cell) => cell.trim());
    if (cells.some(Boolean)) lines.push({ cells, line });
    return null;
  };
  try {
    const lenient = { relax_column_count: true, relax_quotes: true, ltrim: delimiter !== '\t' };
    parse(text, { delimiter, ...lenient, on_record: keep });
    return { lines };
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const line = (lines.at(-1)?.line ?? 0) + 1;
    return {
      lines,
      fault: new SourceError('A quote is never closed. Write "" for a quote in a cell.', line),
    };
  }
}
