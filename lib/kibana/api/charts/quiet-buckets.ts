import type { JsonObject } from '../../../model/json';
import { bindToTimePicker } from '../../../query/esql/bind';
import { esqlName } from '../../../query/esql/quote';
import { timeSeriesOf, type TimeSeries } from '../../../query/esql/series';
import type { KibanaSource } from '../source';

// ES|QL has no row for a bucket of time without events.

/** Some columns that a chart draws over the column `x`. */
export interface Drawn {
  readonly source: KibanaSource;
  readonly x: string | false | undefined;
  readonly y: readonly string[];
}

/** The commands that leave the row of the present, since the last row may be that of hours ago. */
export function presentRow(
  source: KibanaSource,
  time: string,
  columns: readonly string[],
): string[] {
  const series = seriesOf(source, time);
  const bucket = esqlName(time);
  if (!series || series.isSplit || series.ownRange === 'ends-early') {
    return [`SORT ${bucket} DESC NULLS LAST`, 'LIMIT 1'];
  }
  const { size, isZeroWhenEmpty } = series;
  const width =
    'buckets' in size ? `${size.buckets}, ?_tstart, ?_tend` : `${size.count} ${size.unit}`;
  const each = (pick: (name: string, column: string) => string) =>
    columns.map((column) => `${esqlName(column)} = ${pick(esqlName(column), column)}`).join(', ');
  const orZero = (name: string, column: string) =>
    isZeroWhenEmpty(column) ? `COALESCE(TO_DOUBLE(MAX(${name})), 0.0)` : `MAX(${name})`;
  // Only a `STATS` can ask for the width that Elasticsearch picks, or make a row out of none.
  return [
    'EVAL range_end = TO_DATETIME(?_tend) - 1 millisecond',
    `STATS ${each((name) => `MAX(${name})`)} BY ${bucket}, present_bucket = BUCKET(range_end, ${width})`,
    `WHERE ${bucket} == present_bucket`,
    `STATS ${each(orZero)}`,
  ];
}

/**
 * How Lens is to draw lines where a series lacks a bucket that another has: at 0 for counts and sums,
 * and else with a gap. It takes one setting for the whole chart.
 */
export function fittingOf(lines: readonly Drawn[]): JsonObject | undefined {
  const zeros = lines.flatMap(({ source, x, y }) => {
    // A query that is sent just as it was written, as after an import, keeps Lens's own setting.
    const isBound = source.language === 'esql' && bindToTimePicker(source) !== source.text;
    const series = x && isBound ? seriesOf(source, x) : undefined;
    return y.map((column) => series?.isZeroWhenEmpty(column));
  });
  if (zeros.length === 0 || zeros.includes(undefined)) return undefined;
  return zeros.every(Boolean) ? { type: 'zero', extend: 'zero' } : { type: 'none' };
}

function seriesOf(source: KibanaSource, column: string): TimeSeries | undefined {
  const followsPicker = source.language === 'esql' && source.timeField !== false;
  return followsPicker ? timeSeriesOf(source, column) : undefined;
}
