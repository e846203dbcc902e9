import { secondsOf } from '../model/duration';
import { cannotCompare } from '../query/compare/periods';
import { secondsIn } from '../query/esql/durations';
import type { SeriesSource } from '../query/esql/series';

/**
 * The commands of a search that compares with an earlier period. A panel's own range has been
 * widened for that already, and the time picker's is widened by a subsearch.
 */
export function withEarlierPeriod(
  [base = '', ...rest]: readonly string[],
  { series }: SeriesSource,
  { compareWith = '0s', timeRange }: { compareWith?: string; timeRange?: string },
): string[] {
  if (!timeRange && base.startsWith('| mstats')) {
    throw cannotCompare(
      'the time picker over a metrics index',
      "Give the panel a timeRange, such as '24h'.",
    );
  }
  const offset = secondsOf(compareWith);
  const widened =
    `[| makeresults | addinfo | eval earliest=max(info_min_time-${offset}, 1), ` +
    'latest=if(info_max_time=="+Infinity", now(), info_max_time) | return earliest latest]';
  // `timechart` has filled the whole range, and the chart is to show the present period.
  const present = series && [
    'addinfo',
    `where _time+${secondsIn(series.size)}>info_min_time+${offset}`,
    'fields - info_*',
  ];
  return [timeRange ? base : `${base} ${widened}`, ...rest, ...(present ?? [])];
}
