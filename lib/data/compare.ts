import { plural } from '../model/errors';
import type { EsqlSource } from '../model/query';
import type { Result } from '../query/engine';
import { cellsOf, numberIn, typeIn, type Cell } from '../query/rows';
import { NULL_GROUP } from '../query/spl/scope';
import { esqlShape } from '../samples';

export interface Verdict {
  readonly status: 'same' | 'different' | 'skipped';
  readonly detail: string;
}

/** Both platforms estimate these, each in its own way. */
const ESTIMATE = /\b(PERCENTILE|MEDIAN|COUNT_DISTINCT)\s*\(/i;
const FITTED_BUCKET = /BUCKET\s*\([^)]*\?_tstart/i;
const TOLERANCE = { exact: 1e-6, estimate: 0.05 };

/** Whether a query and its translation gave the same rows in these columns, in any order. */
export function compareResults(
  source: EsqlSource,
  columns: readonly string[],
  kibana: Result,
  splunk: Result,
): Verdict {
  const skipped = (detail: string) => ({ status: 'skipped', detail }) as const;
  if (kibana.isSample || splunk.isSample) return skipped("The sandbox's rows are made up.");
  if (kibana.isCut || splunk.isCut) return skipped('There are more rows than --limit.');

  const tableOf = (result: Result) => {
    const cells = columns.map((name) =>
      cellsOf(result, name).map((cell) => plain(cell, typeIn(kibana, name))),
    );
    return result.rows.map((_, row) => cells.map((column) => column[row] ?? null));
  };
  const [left, right] = [tableOf(kibana), tableOf(splunk)];
  const time = columns.findIndex((name) => typeIn(kibana, name) === 'date');
  if (FITTED_BUCKET.test(source.text) && time >= 0 && stepOf(left, time) !== stepOf(right, time)) {
    return skipped('Each server chose its own time buckets. Give the query an interval.');
  }

  const tolerances = tolerancesOf(source, columns);
  const onlyLeft = left.filter((row) => {
    const twin = right.findIndex((other) =>
      row.every((cell, i) => agree(cell, other[i], tolerances[i])),
    );
    if (twin >= 0) right.splice(twin, 1);
    return twin < 0;
  });
  if (onlyLeft.length + right.length === 0) {
    return { status: 'same', detail: plural(left.length, 'row') };
  }
  const side = (name: string, [first, ...others]: Cell[][]) => {
    if (!first) return [];
    const cells = columns.map((column, i) => `${column}=${first[i]}`).join(' ');
    return `Only ${name} has ${cells}${others.length > 0 ? ` and ${others.length} more` : ''}.`;
  };
  const detail = [side('Elasticsearch', onlyLeft), side('Splunk', right)].flat().join(' ');
  return { status: 'different', detail };
}

/** A column may be an estimate unless it is known to be a group's key or an exact aggregate. */
function tolerancesOf(source: EsqlSource, columns: readonly string[]): number[] {
  const shapes = esqlShape(source).columns;
  return columns.map((column) => {
    const { role, aggregate } = shapes.find(({ name }) => name === column) ?? {};
    const isEstimate = role !== 'key' && ESTIMATE.test(aggregate ? `${aggregate}(` : source.text);
    return isEstimate ? TOLERANCE.estimate : TOLERANCE.exact;
  });
}

/** Splunk sends everything as text, and times in the user's zone. */
function plain(cell: Cell, type: string | undefined): Cell {
  if (cell === null || cell === '' || cell === NULL_GROUP) return null;
  if (type === 'number') return numberIn(cell) ?? cell;
  if (type !== 'date') return String(cell);
  const seconds = numberIn(cell);
  return new Date(seconds === null ? String(cell) : seconds * 1000).toJSON() ?? cell;
}

function agree(left: Cell, right: Cell | undefined, tolerance = 0): boolean {
  if (typeof left !== 'number' || typeof right !== 'number') return left === right;
  const areCounts = Number.isInteger(left) && Number.isInteger(right);
  if (areCounts && tolerance === TOLERANCE.exact) return left === right;
  return Math.abs(left - right) <= tolerance * Math.max(Math.abs(left), Math.abs(right));
}

function stepOf(rows: readonly Cell[][], column: number): number {
  const times = [...new Set(rows.map((row) => Date.parse(String(row[column]))))].sort(
    (a, b) => a - b,
  );
  return Math.min(...times.slice(1).map((time, i) => time - times[i]!));
}
