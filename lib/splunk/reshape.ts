import { asOperation } from '../model/units';
import { TIME } from '../query/spl/field-names';
import { splField, splReference, splTarget } from '../query/spl/quote';
import { NULL_GROUP } from '../query/spl/scope';
import { unsupported } from './unsupported';

export { TIME };

/** A zero-width space. Splunk's charts hide a field whose name starts with `_`, but not after this. */
export const INVISIBLE = '\u200b';

export type FieldOf = (column: string) => string;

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
  /** The last row is read as the present value, so it must be that of the present. */
  readonly isTrend?: boolean;
  /** Leave out the rows in which the first field is null. */
  readonly needsKey?: boolean;
  /** Fields that have one value in every row, which draw as level lines. */
  readonly constants?: readonly { readonly name: string; readonly value: number }[];
}

/** Rows in ranked order get this many digits of rank in front while they are pivoted. */
const RANK_DIGITS = 6;

/** A name under which Splunk draws a series. */
export function visibleName(name: string): string {
  return name.startsWith('_') && name !== TIME ? INVISIBLE + name : name;
}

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
  const byTime = shape.byTime ? [`sort 0 ${TIME}`] : [];
  if (shape.series === undefined) {
    const key = splReference(fieldOf(shape.fields[0]!.column));
    return [
      ...(shape.needsKey ? [`where ${key}!="${NULL_GROUP}"`] : []),
      ...assignments(shape.fields, fieldOf),
      ...byTime,
      tableOf(shape),
      ...constantsOf(shape),
    ];
  }
  const own = fieldOf(shape.series);
  const name = shape.fields.some((field) => field.name === own) ? 'series_name' : own;
  // `xyseries` would drop a null series, and a chart would hide one that starts with `_`.
  const visible = `replace(coalesce(${splReference(own)}, "${NULL_GROUP}") . "", "^_", "${INVISIBLE}_")`;
  return [
    `eval ${splTarget(name)}=${visible}`,
    ...assignments(shape.fields, fieldOf),
    ...pivot(shape, name),
    ...byTime,
    ...constantsOf(shape),
  ];
}

export function tableOf({ fields }: Reshape): string {
  return `table ${fields.map(({ name }) => splField(name)).join(' ')}`;
}

export function constantsOf({ constants = [] }: Reshape): string[] {
  const levels = constants.map(({ name, value }) => `${splTarget(name)}=${value}`);
  return levels.length > 0 ? [`eval ${levels.join(', ')}`] : [];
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

export function assignments(fields: readonly Field[], fieldOf: FieldOf): string[] {
  const changed = fields.filter((f) => f.factor || f.name !== fieldOf(f.column));
  if (changed.length === 0) return [];
  const valueOf = ({ column, name, factor }: Field) => {
    const field = splReference(fieldOf(column));
    // A time is ISO 8601 text or seconds, and hand-written SPL may have left it in `_time`.
    if (name === TIME)
      return `coalesce(strptime(${field}, "%Y-%m-%dT%H:%M:%S.%3N%:z"), ${field}, ${TIME})`;
    return times(field, factor);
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

/** An expression for a value times a factor. */
export function times(value: string, factor = 1): string {
  const { operator, operand } = asOperation(factor);
  return operand === 1 ? value : `exact(${value}${operator}${operand})`;
}
