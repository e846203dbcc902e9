import type { ResultShape } from '../query/shape';
import { splField, splString } from '../query/spl/quote';
import { constantsOf, TIME, times, type Field, type Reshape } from './reshape';

/** Stands in for a null cell, for which `untable` would give no row. */
const EMPTY = '"none"';

/**
 * Computes each cell of a table that has a column for each series. `cell` may read the fields
 * `series` and `value`. Unlike `foreach`, this never puts the name of a series into the search.
 */
export function mapCells(x: string, cell: (isEmpty: string) => string): string[] {
  const fields = `${splField(x)} series value`;
  return [
    `fillnull value=${EMPTY}`,
    `untable ${fields}`,
    `eval value=${cell(`value==${EMPTY}`)}`,
    `xyseries ${fields}`,
  ];
}

/** The condition that `series` names a column of one of several measures, such as `count: web-1`. */
export function isSeriesOf(measure: string): string {
  return `substr(series, 1, ${[...measure].length + 1})==${splString(`${measure}:`)}`;
}

/** The commands for a chart whose hand-written search already has a column for each series. */
export function pivotedCommands(shape: Reshape, { columns }: ResultShape): string[] {
  const [x, ...ys] = shape.fields as [Field, ...Field[]];
  const key = columns[0]!.name;
  const measures = columns.filter(({ role }) => role === 'measure').map(({ name }) => name);
  const seriesOf = (name: string) => splString(`${name}: *`);
  const picks = measures.length > 1 && ys.every(({ column }) => measures.includes(column));
  const labelled = picks
    ? ys.filter(({ column, name }) => column !== name && !name.includes('*'))
    : [];
  const { factor } = ys[0]!;
  return [
    ...(picks
      ? [`table ${splField(key)} ${ys.map(({ column }) => seriesOf(column)).join(' ')}`]
      : []),
    ...labelled.map(({ column, name }) => `rename ${seriesOf(column)} AS ${seriesOf(name)}`),
    ...(factor
      ? mapCells(key, (isEmpty) => `if(${isEmpty}, null(), ${times('value', factor)})`)
      : []),
    ...(key === TIME || key === x.name ? [] : [`rename ${splField(key)} AS ${splField(x.name)}`]),
    ...constantsOf(shape),
  ];
}
