import type { ColumnType } from '../query/columns';
import type { Cell, Rows } from '../query/rows';
import { isQuantity, rangeOf, roundedWithin } from './measure';
import { seeded } from './random';
import type { ColumnShape, Shape } from './shape';
import { byName, knownValuesOf, plainValuesOf } from './words';

export interface SampleOptions {
  /** The same seed gives the same rows. */
  readonly seed: string;
  /** The length of the time range; a day if absent. */
  readonly seconds?: number;
  /** Where the time range ends, in milliseconds; a fixed moment if absent. */
  readonly end?: number;
}

type Column = ColumnShape & { readonly type: ColumnType };

/** A row's keys, how far through the time range it is, and the rank of each other key's value. */
interface RowKeys {
  readonly progress?: number;
  readonly ranks: readonly number[];
  readonly keys: ReadonlyMap<Column, Cell>;
}

const END = Date.UTC(2026, 0, 15, 12);
const EVENTS = 25;
const MAX_BUCKETS = 120;
const MAX_GROUPS = 1500;
const MINUTES = [1, 2, 5, 10, 30, 60, 180, 360, 720, 1440, 10_080, 43_200];
const INTERVALS = [1, 5, 10, 30, ...MINUTES.map((minutes) => minutes * 60)];

/** Made-up rows that a query of this shape could have returned. */
export function sampleRows(shape: Shape, options: SampleOptions): Rows {
  const settings = {
    seconds: options.seconds ?? 86_400,
    end: options.end ?? END,
    seed: options.seed,
  };
  const columns = shape.columns.map((column) => ({ ...column, type: typeOf(column) }));
  const rowKeys = keysOfRows(columns, shape.limit, settings);
  const cells = columns.map((column) => fill(column, rowKeys, settings));
  const rows = rowKeys.map((_, i) => cells.map((column) => column[i] ?? null));
  for (const { column, descending } of (shape.sort ?? []).toReversed()) {
    const i = columns.findIndex(({ name }) => name === column);
    if (i >= 0) rows.sort((a, b) => (descending ? -1 : 1) * compare(a[i] ?? '', b[i] ?? ''));
  }
  const table = { columns: columns.map(({ name, type }) => ({ name, type })), rows };
  const result = shape.spread ? spread(table, columns, shape.spread) : table;
  return { ...result, rows: result.rows.slice(0, shape.limit) };
}

function typeOf({ name, type, role, format, thresholds }: ColumnShape): ColumnType {
  if (type) return type;
  if (role === 'measure' || format || thresholds || isQuantity(name)) return 'number';
  if (byName(name, [['time, timestamp, date, bucket, seen, created, updated', true]]))
    return 'date';
  return typeof knownValuesOf(name)?.[0] === 'number' ? 'number' : 'string';
}

function keysOfRows(
  columns: readonly Column[],
  limit: number | undefined,
  options: Required<SampleOptions>,
): RowKeys[] {
  const start: RowKeys = { ranks: [], keys: new Map() };
  if (!columns.some(({ role }) => role)) return Array.from({ length: EVENTS }, () => start);
  const keys = columns.filter(({ role }) => role === 'key');
  const time = keys.find(({ type }) => type === 'date');
  // One key reads best with many values, several keys with a few each.
  const count = keys.length === 1 ? Math.min(limit ?? 6, 12) : keys.length === 2 ? 4 : 3;
  return keys.reduce(
    (rowKeys, key) => {
      const values =
        key === time
          ? bucketsOf(key, options)
          : categoriesOf(key, Math.min(key.distinct ?? count, 12), options);
      const split = (row: RowKeys) =>
        values.map((value, i) => ({
          progress: key === time ? i / values.length : row.progress,
          ranks: key === time ? row.ranks : [...row.ranks, i],
          keys: new Map(row.keys).set(key, value),
        }));
      return rowKeys.flatMap(split).slice(0, MAX_GROUPS);
    },
    [start],
  );
}

function bucketsOf({ interval }: Column, { seconds, end }: Required<SampleOptions>): string[] {
  const asked = interval ?? INTERVALS.find((length) => seconds / length <= 48) ?? seconds / 48;
  // Too many buckets are thinned out, so that they still span the range.
  const step = asked * Math.ceil(seconds / asked / MAX_BUCKETS);
  const count = Math.max(1, Math.round(seconds / step));
  const last = Math.ceil(end / 1000 / step) - 1;
  return Array.from({ length: count }, (_, i) => isoTime((last - count + 1 + i) * step * 1000));
}

function categoriesOf(
  { name, type }: Column,
  count: number,
  { seconds, end }: Required<SampleOptions>,
): Cell[] {
  if (type === 'boolean') return [true, false];
  if (type === 'date') {
    return Array.from({ length: count }, (_, i) =>
      isoTime(end - ((i + 1) / count) * seconds * 1000),
    );
  }
  const known = knownValuesOf(name);
  if (type === 'string')
    return (known ?? plainValuesOf(name)).map(String).slice(0, countOf(name, count));
  if (typeof known?.[0] === 'number') return known.slice(0, countOf(name, count));
  return Array.from({ length: count }, (_, i) => i * 100);
}

/** A week with four days, or a day with four hours, would look like a fault. */
function countOf(name: string, count: number): number {
  return byName(name, [['day, weekday, hour', Infinity]]) ?? count;
}

function fill(
  column: Column,
  rowKeys: readonly RowKeys[],
  options: Required<SampleOptions>,
): Cell[] {
  if (column.role === 'key') return rowKeys.map(({ keys }) => keys.get(column) ?? null);
  const seed = `${options.seed}/${column.name}`;
  const random = seeded(seed);
  if (column.type === 'date') {
    const step = Math.min(options.seconds / rowKeys.length, 90);
    return rowKeys.map((_, i) => isoTime(options.end - Math.ceil((i + random()) * step) * 1000));
  }
  const isCode = !column.role && !isQuantity(column.name) && knownValuesOf(column.name);
  if (column.type !== 'number' || (isCode && typeof isCode[0] === 'number')) {
    const values = categoriesOf(column, 12, options);
    return rowKeys.map(() => values[Math.floor(random() ** 2 * values.length)] ?? null);
  }

  const range = rangeOf(column, random);
  const reach = Math.min(
    Math.abs(range.typical),
    range.max - range.typical,
    range.typical - range.min,
  );
  const phase = random();
  return rowKeys.map(({ progress, ranks }) => {
    const rank = ranks.reduce((sum, each) => sum + each, 0);
    const scatter = random() - 0.5;
    let level = rowKeys.length === 1 ? 1 : 1 + scatter * (progress === undefined ? 0.3 : 0.12);
    if (progress !== undefined) level *= wave(progress + phase + rank * 0.04);
    if (range.additive) {
      const share = 0.68 ** rank / 3 ** ranks.length / (progress === undefined ? 1 : 16);
      return roundedWithin(range.typical * level * share, range);
    }
    const lean = ranks.length > 0 ? 1.6 * 0.78 ** rank : 1 + (column.role ? 0 : scatter);
    return roundedWithin(range.typical + reach * (level * lean - 1), range);
  });
}

/** One busy spell and one quiet one, with a ripple. */
function wave(turns: number): number {
  return 1 + 0.3 * Math.sin(turns * 2 * Math.PI) + 0.08 * Math.sin(turns * 10 * Math.PI);
}

/** One row for each value of the other key, and one column for each value of this one. */
function spread(table: Rows, columns: readonly Column[], name: string): Rows {
  const series = columns.findIndex((column) => column.name === name);
  const across = columns.findIndex(({ role }, i) => role === 'key' && i !== series);
  const measure = columns.findIndex(({ role }) => role !== 'key');
  const first = table.columns[across];
  if (series < 0 || measure < 0 || !first) return table;
  const distinct = (i: number) => [...new Set(table.rows.map((row) => row[i] ?? null))];
  const cell = (x: Cell, value: Cell) =>
    table.rows.find((row) => row[across] === x && row[series] === value)?.[measure] ?? null;
  const values = distinct(series);
  return {
    columns: [first, ...values.map((value) => ({ name: String(value), type: 'number' as const }))],
    rows: distinct(across).map((x) => [x, ...values.map((value) => cell(x, value))]),
  };
}

function compare(left: NonNullable<Cell>, right: NonNullable<Cell>): number {
  return left < right ? -1 : left > right ? 1 : 0;
}

function isoTime(milliseconds: number): string {
  return new Date(milliseconds).toISOString();
}
