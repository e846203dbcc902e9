import type { EsqlSource } from '../../model/query';
import type { Command } from '../esql/ast';
import { timeBucketIn, type BucketSize } from '../esql/buckets';
import { secondsIn } from '../esql/durations';
import { esqlName } from '../esql/quote';
import { timeSeriesOf, type SeriesSource } from '../esql/series';
import { nodesOfCommand } from '../esql/walk';
import { cannotCompare, earlierOf, esqlSpan, skipBetween, spanOf } from './periods';
import { withEdits, type Periods } from './periods';

/** Widths that people read easily, in seconds. */
const ROUND_WIDTHS = [1, 5, 10, 30, 60, 300, 600, 900, 1800, 3600, 10_800, 21_600, 43_200, 86_400];

export interface Drawn {
  readonly x: string;
  /** These get a second column, for the earlier period. */
  readonly compared: readonly string[];
  readonly others: readonly string[];
}

/** The query's buckets of the present period, each with the values of the bucket one offset before. */
export function compareOverTime(
  source: EsqlSource,
  commands: readonly Command[],
  { x, compared, others }: Drawn,
  periods: Periods,
): SeriesSource {
  const series = timeSeriesOf(source, x);
  if (!series || series.isSplit || series.ownRange) {
    throw cannotCompare(
      `this chart, as its query must have one row for each bucket of time in "${x}"`,
      'Use overTime without "by", and with no limit or time range of its own.',
    );
  }
  const mixesBuckets = (command: Command) =>
    command.kind === 'inline-stats' && !command.by.some(({ name }) => name === x);
  if (commands.some(mixesBuckets)) {
    throw cannotCompare(
      'an INLINE STATS across buckets of time, which would take in both periods',
      `Add "${x}" to its BY, or use two panels.`,
    );
  }
  const width = widthOf(series.size, periods);
  // The widened range would give wider buckets.
  const fixedWidths = commands.flatMap(nodesOfCommand).flatMap((node) => {
    const bucket = timeBucketIn(node);
    if (!bucket || !('buckets' in bucket.size)) return [];
    return { ...node, text: `BUCKET(${esqlName(bucket.input.name)}, ${esqlSpan(width)})` };
  });

  const [time, offset] = [esqlName(x), esqlSpan(periods.offset)];
  const pick = (name: string, column: string, period: string) => {
    const value = `MAX(CASE(compared_period == "${period}", ${esqlName(column)}))`;
    return `${esqlName(name)} = ${series.isZeroWhenEmpty(column) ? `COALESCE(TO_DOUBLE(${value}), 0.0)` : value}`;
  };
  const picks = [
    ...[...new Set([...compared, ...others])].map((column) => pick(column, column, 'present')),
    ...compared.map((column) => pick(earlierOf(column), column, 'earlier')),
  ];
  const text = [
    withEdits(source.text, [...fixedWidths, ...skipBetween(source, commands, periods)]).trimEnd(),
    // Where the periods overlap, one bucket belongs to both.
    'EVAL compared_period = SPLIT("present,earlier", ",")',
    'MV_EXPAND compared_period',
    `EVAL ${time} = CASE(compared_period == "earlier", ${time} + ${offset}, ${time})`,
    `WHERE ${time} + ${esqlSpan(width)} > TO_DATETIME(?_tstart) + ${offset} AND ` +
      `(compared_period == "present" OR ${time} < TO_DATETIME(?_tend))`,
    `STATS ${picks.join(', ')} BY ${time}`,
    `SORT ${time}`,
  ].join('\n| ');
  const zeros = [...compared, ...others].filter(series.isZeroWhenEmpty);
  return {
    ...source,
    text,
    series: { column: x, size: spanOf(width), zeros: [...zeros, ...zeros.map(earlierOf)] },
  };
}

/** The earlier buckets fall on the present ones only if their width divides the offset. */
function widthOf(size: BucketSize, { offset, length }: Periods): number {
  if (!('buckets' in size)) {
    const width = secondsIn(size);
    if (width && Number.isInteger(width) && offset % width === 0) return width;
    throw cannotCompare(
      `buckets of ${size.count} ${size.unit}, of which ${esqlSpan(offset)} hold no whole number`,
      'Give overTime an interval that divides the comparison.',
    );
  }
  if (length === undefined) {
    throw cannotCompare(
      'buckets whose width follows the time picker',
      "Give the panel a timeRange, or give overTime an interval such as '30m'.",
    );
  }
  const fitting = ROUND_WIDTHS.filter((width) => offset % width === 0);
  return fitting.find((width) => length / width <= size.buckets) ?? fitting.at(-1)!;
}
