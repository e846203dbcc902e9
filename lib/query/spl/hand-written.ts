import type { Binding } from '../../model/bindings';
import type { Problem } from '../../model/diagnostic';
import { sourceFor, type QueryModel } from '../../model/query';
import type { SplSource } from '../../model/spl-query';
import { columnType, unknownColumn } from '../columns';
import { memoize } from '../memoize';
import type { ResultShape } from '../shape';
import { TIME } from './field-names';
import { splString } from './quote';
import { splShape } from './shape';

const shapeOfText = memoize(splShape);

/** A search with those that it is chained to. */
export function wholeText(source: SplSource): string {
  if (source.language === 'spl') return source.text;
  if (source.language === 'spl-saved') return `| savedsearch ${splString(source.ref)}`;
  return `${wholeText(source.parent)}\n| ${source.text.replace(/^\s*\|\s*/, '')}`;
}

/** The shape of a query's result on Splunk, if it is hand-written SPL there. */
export function handWrittenShape(query: QueryModel): ResultShape | undefined {
  const source = sourceFor(query, 'splunk');
  if (
    !source ||
    source.language === 'esql' ||
    source.language === 'static' ||
    source.language === 'lens'
  ) {
    return undefined;
  }
  return shapeOfText(wholeText(source));
}

/** Hand-written SPL has no types, but the query for Kibana beside it may tell. */
export function holdsTimes(query: QueryModel, column: string): boolean {
  return [query.splunk, query.shared, query.kibana].some(
    (source) => source && columnType(source, column) === 'date',
  );
}

/** The field that holds a column. What Kibana's query calls `time` may be the search's `_time`. */
export function handWrittenField(query: QueryModel, column: string): string {
  const shape = handWrittenShape(query);
  const has = (field: string) => shape?.columns.some(({ name }) => name === field);
  return shape?.isComplete && !has(column) && has(TIME) && holdsTimes(query, column)
    ? TIME
    : column;
}

/** The columns that a panel reads, and that the last commands of its hand-written search rule out. */
export function missingFromSearch({ query, reads }: Binding): Problem[] {
  const shape = reads.length > 0 ? handWrittenShape(query) : undefined;
  if (!shape?.isComplete) return [];
  const names = shape.columns.map(({ name }) => name);
  const isAbsent = ({ prop, column }: Binding['reads'][number]) =>
    !names.includes(handWrittenField(query, column)) && !(prop === 'trend' && names.includes(TIME));
  if (shape.spread === undefined) {
    // A table still shows its other columns, and a metric its value.
    const severityOf = (prop: string) =>
      ['columns', 'secondary'].includes(prop) ? 'warning' : 'error';
    return reads
      .filter(isAbsent)
      .map((read) => ({ ...unknownColumn(read, names), severity: severityOf(read.prop) }));
  }
  const keys = shape.columns.filter(({ role }) => role !== 'measure').map(({ name }) => name);
  const across = keys.slice(0, 1);
  const isSplit = reads.some(({ prop }) => prop === 'series');
  return reads.flatMap((read): Problem[] => {
    if (read.prop === 'x') return isAbsent(read) ? [unknownColumn(read, across)] : [];
    const isPivoted = names.includes(read.column) && !across.includes(read.column);
    if (isSplit || !isPivoted) return [];
    return [
      {
        code: 'unknown-column',
        severity: read.prop === 'columns' ? 'warning' : 'error',
        message: `"${read.prop}" reads the column "${read.column}", but the search yields a column for each value of ${shape.spread}.`,
        fix: `On a line, area or bar chart, add series: '${shape.spread}'. Otherwise group with stats … BY.`,
      },
    ];
  });
}
