import type { PanelModel } from '../../model/panel';
import type { EsqlSource } from '../../model/query';
import type { DateMathRange } from '../../model/time-range';
import { timeSeriesOf, type TimeSeries } from '../../query/esql/series';
import { roundingBy } from '../../query/evaluate/durations';
import { narrowestWidth } from '../../query/evaluate/functions/buckets';
import { cellsOf, type Cell, type Rows } from '../../query/rows';

/** Splunk refuses a chart of more buckets. */
const MOST_POINTS = 50_000;

export interface DrawnSeries {
  readonly source: EsqlSource;
  readonly window: DateMathRange;
  readonly time: string;
  readonly split: string | undefined;
  /** Whether a bucket is drawn even if no series has it. */
  readonly isContinuous: boolean;
}

/** The columns of time and of series that a panel draws one of its queries by. */
export function seriesColumnsOf(panel: PanelModel, index: number) {
  if (panel.type === 'metric') return { time: panel.trend, split: panel.breakdown };
  if (panel.type !== 'line' && panel.type !== 'area' && panel.type !== 'bar') return {};
  const { x = panel.x, series } = panel.layers?.[index - 1] ?? panel;
  return { time: x || undefined, split: series };
}

/** ES|QL has no row for a bucket without events, where a finished chart shows a count of 0. */
export function withQuietBuckets(rows: Rows, drawn: DrawnSeries): Rows {
  const { source, time, split } = drawn;
  const series = timeSeriesOf(source, time);
  if (!series || series.ownRange === 'ends-early' || series.isSplit !== Boolean(split)) return rows;
  const [times, names] = [cellsOf(rows, time), cellsOf(rows, split)];
  const buckets = drawn.isContinuous ? bucketsIn(drawn, series, times) : [...new Set(times)];
  const everyName = split ? [...new Set(names)] : [null];
  if (buckets.length * everyName.length > MOST_POINTS) return rows;

  const keyOf = (bucket: Cell, name: Cell | undefined) => JSON.stringify([bucket, name]);
  const present = new Set(times.map((bucket, i) => keyOf(bucket, names[i])));
  const quiet = buckets.flatMap((bucket) =>
    everyName
      .filter((name) => !present.has(keyOf(bucket, name)))
      .map((own) =>
        rows.columns.map(({ name }) => {
          if (name === time || name === split) return name === time ? bucket : own;
          return series.isZeroWhenEmpty(name) ? 0 : null;
        }),
      ),
  );
  return { ...rows, rows: [...rows.rows, ...quiet] };
}

function bucketsIn(
  { window }: DrawnSeries,
  { size, ownRange }: TimeSeries,
  times: readonly Cell[],
) {
  const [from, to] = [Date.parse(window.from), Date.parse(window.to)];
  const { startOf, next } =
    'buckets' in size ? narrowestWidth([size.buckets, from, to]) : roundingBy(size);
  // A query with a start of its own has no buckets before its first row.
  const first = ownRange ? Date.parse(String(times.toSorted()[0] ?? window.to)) : from;
  const buckets: Cell[] = [];
  for (
    let start = startOf(first);
    start < to && buckets.length <= MOST_POINTS;
    start = next(start)
  ) {
    buckets.push(new Date(start).toISOString());
  }
  return buckets;
}
