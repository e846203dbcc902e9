import { ProblemError } from '../model/errors';
import type { Source } from '../model/query';
import { columnsOf } from './columns';
import { timeFieldOf } from './esql/time';
import { TIME } from './spl/field-names';

/** The column that says when each row of an annotation's query happened. */
export function annotationTimeOf(source: Exclude<Source, { language: 'lens' }>): string {
  if (source.language !== 'esql' && source.language !== 'static') return TIME;
  const own = source.language === 'esql' ? timeFieldOf(source) : undefined;
  const columns = columnsOf(source);
  if (own && (columns?.some(({ name }) => name === own) ?? true)) return own;
  const dated = columns?.find(({ type }) => type === 'date');
  if (dated) return dated.name;
  throw new ProblemError({
    code: 'unknown-column',
    message: "An annotation's query yields no column of times.",
    fix: `Keep ${own ?? 'a time'} among its columns.`,
  });
}

export function notATimeChart(): ProblemError {
  return new ProblemError({
    code: 'invalid-prop',
    message: '"annotations" mark times, and this chart\'s "x" holds none.',
    fix: 'Use overTime, or remove "annotations".',
  });
}
