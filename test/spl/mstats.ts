import { aggregateOf, parseAggregates } from './aggregates';
import type { Reader } from './reader';
import { applyTimeModifiers, parseFilter } from './search';
import { groupsOf, summarize } from './stats';
import { reject, rowOf, unknown, valuesOf, type Job, type MetricPoint, type Table } from './table';
import { compareText } from './text';
import { automaticSpan, isWithin, parseSpan } from './time';

// searchbnf.conf, [mstats-command], and the Search Reference's page.

/** Holds a bucket's start, since `latest` and `rate` still need each point's own time. */
const BUCKET = '_bucket';

/**
 * `rate_sum` and `rate_avg` take the rate of each time series first. Splunk can also use a point of
 * the bucket before, in a way that its manual does not spell out, and this model does not.
 */
const withSeriesRates: typeof aggregateOf = (name, read, job) => {
  const across = /^rate_(sum|avg)$/.exec(name)?.[1];
  if (!across) return aggregateOf(name, read, job);
  const rate = aggregateOf('rate', read, job);
  const combine = aggregateOf(across, (row) => valuesOf(row.rate), job);
  return (rows) =>
    combine(groupsOf(rows, ['_timeseries']).map((series) => rowOf({ rate: rate(series.rows) })));
};

function dimensionsOf({ time, index, dimensions = {} }: MetricPoint) {
  const pairs = Object.entries(dimensions).sort(([a], [b]) => compareText(a, b));
  const _timeseries = JSON.stringify(Object.fromEntries(pairs));
  return rowOf(dimensions, { index, sourcetype: 'metrics', _time: String(time), _timeseries });
}

export function mstats(args: Reader, job: Job): Table {
  const known = ['span', 'fillnull_value'];
  const options = args.options(...known);
  const aggregates = parseAggregates(args, job, withSeriesRates);
  Object.assign(options, args.options(...known));
  args.expect(/WHERE\s/iy, 'WHERE');
  const until = /BY\s|(span|fillnull_value)=/iy;
  const filter = parseFilter(args, { now: job.now, respectsCase: true, until });
  Object.assign(options, args.options(...known));
  const by = args.take(/BY\s/iy) ? args.words() : [];
  Object.assign(options, args.options(...known));
  args.end();
  if (aggregates.some(({ field }) => !field || (field.startsWith('_') && field !== '_value'))) {
    unknown('mstats of anything but a metric by its name');
  }
  if (by.includes('_time') || by.includes('_value')) reject('mstats by _time or _value');
  applyTimeModifiers(filter, job);

  // The manual does not say how many buckets `auto` makes. This takes the default of `timechart`.
  const span =
    options.span === 'auto'
      ? automaticSpan(job.range, 100)
      : options.span && parseSpan(options.span);
  const fillers = rowOf(Object.fromEntries(by.map((field) => [field, options.fillnull_value])));
  // In the form with `_value`, each measurement is a point of its own, which has a `metric_name`.
  const points = aggregates.some(({ field }) => field === '_value')
    ? job.metrics.flatMap((point) =>
        Object.entries(point.values).map(([metric_name, _value]) => ({
          ...point,
          values: { _value },
          dimensions: { ...point.dimensions, metric_name },
        })),
      )
    : job.metrics;
  const rows = points.flatMap((point) => {
    const measured = aggregates.filter(({ field }) => Object.hasOwn(point.values, field));
    const dimensions = dimensionsOf(point);
    if (measured.length === 0 || !isWithin(point.time, job.range)) return [];
    if (!filter.test(dimensions)) return [];
    const values = measured.map(({ field }) => [field, String(point.values[field])]);
    const bucket = span ? { [BUCKET]: String(span.start(point.time)) } : {};
    return rowOf(fillers, dimensions, Object.fromEntries(values), bucket);
  });
  if (!span) return summarize(rows, aggregates, by);
  const result = summarize(rows, aggregates, [BUCKET, ...by]);
  return {
    fields: result.fields.with(0, '_time'),
    rows: result.rows.map((row) => rowOf(row, { _time: row[BUCKET], [BUCKET]: undefined })),
  };
}
