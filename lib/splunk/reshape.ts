import type { JsonObject } from '../model/json';
import type { StaticSource } from '../model/query';
import { splField, splReference, splTarget, withoutTokens } from '../query/spl/quote';
import { unsupported } from './unsupported';

export const TIME = '_time';

type FieldOf = (column: string) => string;

/** A column of a query, as a visualization is to get it. */
export interface Field {
  readonly column: string;
  readonly name: string;
  readonly factor?: number;
}

/** Studio's charts read fields by position, so a chart says which it wants and in what order. */
export interface Reshape {
  readonly fields: readonly Field[];
  /** A column to pivot on: each of its values gets its own copy of every field but the first. */
  readonly series?: string;
  /** Order the rows by the first field, which is `_time`. */
  readonly byTime?: boolean;
  /** Fields that have one value in every row, which draw as level lines. */
  readonly constants?: readonly { readonly name: string; readonly value: number }[];
}

/** Rows in ranked order get this many digits of rank in front while they are pivoted. */
const RANK_DIGITS = 6;

/** Splunk knows a series by its name alone, so two with one name would overwrite each other. */
export function checkNames({ fields, constants = [] }: Reshape, fieldOf: FieldOf): void {
  const holders = new Map<string, string>();
  for (const { name, ...rest } of [...fields, ...constants]) {
    const content = 'value' in rest ? `=${rest.value}` : `${fieldOf(rest.column)}*${rest.factor}`;
    if ((holders.get(name) ?? content) !== content) {
      throw unsupported(`two things named "${name}" in one chart`, 'Give each its own label.');
    }
    holders.set(name, content);
  }
}

/** The SPL commands that give a search's results this shape. */
export function reshapeCommands(shape: Reshape, fieldOf: FieldOf): string[] {
  const levels = (shape.constants ?? []).map(({ name, value }) => `${splTarget(name)}=${value}`);
  const constants = levels.length > 0 ? [`eval ${levels.join(', ')}`] : [];
  const byTime = shape.byTime ? [`sort 0 ${TIME}`] : [];
  if (shape.series === undefined) {
    const names = shape.fields.map(({ name }) => splField(name));
    return [
      ...assignments(shape.fields, fieldOf),
      ...byTime,
      `table ${names.join(' ')}`,
      ...constants,
    ];
  }
  const own = fieldOf(shape.series);
  const name = shape.fields.some((field) => field.name === own) ? 'series_name' : own;
  return [
    ...assignments([{ column: shape.series, name }, ...shape.fields], fieldOf),
    ...pivot(shape, name),
    ...byTime,
    ...constants,
  ];
}

function pivot({ fields, byTime }: Reshape, series: string): string[] {
  const [x, ...ys] = fields.map(({ name }) => splField(name));
  const xyseries = `xyseries ${x} ${splField(series)} ${ys.join(' ')}`;
  if (byTime) return [xyseries];
  // xyseries orders its rows by name, which would undo a ranking.
  const [key, target] = [splReference(fields[0]!.name), splTarget(fields[0]!.name)];
  return [
    'streamstats count AS row_rank',
    `eventstats min(row_rank) AS row_rank BY ${x}`,
    `eval ${target}=printf("%0${RANK_DIGITS}d", row_rank) . ${key}`,
    xyseries,
    `sort 0 str(${x})`,
    `eval ${target}=substr(${key}, ${RANK_DIGITS + 1})`,
  ];
}

function assignments(fields: readonly Field[], fieldOf: FieldOf): string[] {
  const changed = fields.filter((f) => f.factor || f.name !== fieldOf(f.column));
  if (changed.length === 0) return [];
  const valueOf = ({ column, name, factor }: Field) => {
    const field = splReference(fieldOf(column));
    // A time is ISO 8601 text or seconds, and hand-written SPL may have left it in `_time`.
    if (name === TIME)
      return `coalesce(strptime(${field}, "%Y-%m-%dT%H:%M:%S.%3N%:z"), ${field}, ${TIME})`;
    return factor ? `exact(${field}*${factor})` : field;
  };
  const overwrites = changed.some(({ name }, i) =>
    changed.slice(i + 1).some(({ column }) => fieldOf(column) === name),
  );
  // `eval` assigns from left to right, so names that are swapped go through spare fields.
  const steps = overwrites
    ? [
        ...changed.map((field, i) => `spare_${i}=${valueOf(field)}`),
        ...changed.map(({ name }, i) => `${splTarget(name)}=spare_${i}`),
      ]
    : changed.map((field) => `${splTarget(field.name)}=${valueOf(field)}`);
  return [`eval ${steps.join(', ')}`];
}

type Cell = StaticSource['rows'][number][number];
type Table = { readonly names: readonly string[]; readonly rows: readonly (readonly Cell[])[] };

/** Literal rows as the `data` of a `ds.test`, in the shape that the same SPL would give them. */
export function staticData(source: StaticSource, shape?: Reshape): JsonObject {
  const { names, rows } = shape ? reshapeRows(source, shape) : { ...source, names: source.columns };
  // Splunk's results are always text, and Studio expands tokens even here.
  const textOf = (cell: Cell = null) => (cell === null ? null : withoutTokens(String(cell)));
  const constants = shape?.constants ?? [];
  return {
    fields: [...names, ...constants.map(({ name }) => name)].map((name) => ({
      name: withoutTokens(name),
    })),
    columns: [
      ...names.map((_, i) => rows.map((row) => textOf(row[i]))),
      ...constants.map(({ value }) => rows.map(() => textOf(value))),
    ],
  };
}

function reshapeRows(source: StaticSource, { fields, series, byTime }: Reshape): Table {
  const cellOf = (row: readonly Cell[], { column, factor }: Omit<Field, 'name'>): Cell => {
    const cell = row[source.columns.indexOf(column)] ?? null;
    return factor && typeof cell === 'number' ? scale(cell, factor) : cell;
  };
  const [x, ...ys] = fields as [Field, ...Field[]];
  const timeOf = (row: readonly Cell[]) => new Date(String(cellOf(row, x))).getTime();
  const rows = byTime ? source.rows.toSorted((a, b) => timeOf(a) - timeOf(b)) : source.rows;
  if (series === undefined) {
    const names = fields.map(({ name }) => name);
    return { names, rows: rows.map((row) => fields.map((field) => cellOf(row, field))) };
  }

  const pivoted = new Map<Cell, Map<string, Cell>>();
  const names = new Set<string>();
  for (const row of rows) {
    const cells = pivoted.get(cellOf(row, x)) ?? new Map<string, Cell>();
    pivoted.set(cellOf(row, x), cells);
    for (const y of ys) {
      const name = `${ys.length > 1 ? `${y.name}: ` : ''}${cellOf(row, { column: series })}`;
      names.add(name);
      cells.set(name, cellOf(row, y));
    }
  }
  return {
    names: [x.name, ...names],
    rows: [...pivoted].map(([key, cells]) => [key, ...[...names].map((n) => cells.get(n) ?? null)]),
  };
}

/** A product without binary noise: 0.07 × 100 is 7, not 7.000000000000001. */
export function scale(value: number, factor: number): number {
  return Number((value * factor).toPrecision(15));
}
