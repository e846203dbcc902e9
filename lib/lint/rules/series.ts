import type { Source } from '../../model/query';
import { tryParseEsql } from '../../query/esql/parse';
import { timeKeyOf } from '../../query/esql/rows';
import { timeFieldOf } from '../../query/esql/time';
import { withoutTop } from '../../query/esql/top-series';
import { sourcesOf } from '../rows';
import { panelRule, type Rules } from '../rule';

/** A larger limit on a time series is room for its rows, and no ranking. */
const MOST_RANKED = 50;

export const seriesRules: Rules = {
  'limit-cuts-series': panelRule('warning', (panel, context) => {
    if (!('series' in panel) || panel.series === undefined) return undefined;
    const rows = Math.min(...sourcesOf(panel, context).map(limitAfterBuckets));
    if (rows > MOST_RANKED) return undefined;
    return {
      message: `LIMIT ${rows} keeps ${rows} points of the whole chart, and not ${rows} series.`,
      fix: `Use overTime(aggregates, { by, top: ${rows} }), without sort and limit.`,
    };
  }),
};

/** The `LIMIT` that follows a `STATS` by time; infinite if there is none. */
function limitAfterBuckets(source: Source): number {
  if (source.language !== 'esql') return Infinity;
  const commands = withoutTop(tryParseEsql(source.text) ?? []);
  if (!timeKeyOf(commands, timeFieldOf(source))) return Infinity;
  const limit = commands
    .slice(commands.findLastIndex(({ kind }) => kind === 'stats'))
    .find((command) => command.kind === 'limit');
  return limit?.count.kind === 'number' ? limit.count.value : Infinity;
}
