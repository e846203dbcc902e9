import { parseAggregates, resultsOf, type Aggregate } from './aggregates';
import { flag, integer, type Reader } from './reader';
import { groupsOf } from './stats';
import { cellOf, isInternal, reject, rowOf, union, unknown, valuesOf } from './table';
import type { Job, Row, Table, TimeRange } from './table';
import { compareText, compareValues, isNumeric } from './text';
import { automaticSpan, parseSpan, type Span } from './time';

// Search Reference, timechart, and searchbnf.conf, [chart-command] and [bin-command].

type Options = Record<string, string>;

const BIN_OPTIONS = ['span', 'bins', 'minspan'];
const SERIES_OPTIONS = ['limit', 'useother', 'usenull', 'nullstr', 'otherstr'];

/** limits.conf.spec, `maxbins`. */
const MOST_BINS = 50_000;

const timesOf = (rows: Row[]) => rows.map((row) => Number(row._time)).sort((a, b) => a - b);

/** The search's range, or that of the rows where the search has no bound. */
function rangeOf(rows: Row[], { earliest, latest }: TimeRange): TimeRange {
  const times = timesOf(rows);
  return {
    earliest: earliest > 0 ? earliest : times[0],
    latest: latest < Infinity ? latest : times.at(-1) + 0.001,
  };
}

const UNBOUNDED = { earliest: 0, latest: Infinity };
const hasTime = (row: Row) => isNumeric(String(row._time));

function spanOf({ span, bins, minspan }: Options, range: () => TimeRange, snaps = false): Span {
  if (span) return parseSpan(span, { snaps });
  return automaticSpan(range(), integer(bins, 100), minspan ? parseSpan(minspan).seconds : 0);
}

export function bin(args: Reader, { fields, rows }: Table, job: Job): Table {
  const options = args.options(...BIN_OPTIONS);
  const field = args.word();
  Object.assign(options, args.options(...BIN_OPTIONS));
  const target = args.take(/AS\s/iy) ? args.word() : field;
  args.end();
  if (field !== '_time' && !/[a-z]$/.test(options.span ?? '')) unknown('bins of plain numbers');
  if (rows.length === 0 && !options.span) return { fields, rows };
  const span = spanOf(options, () => rangeOf(rows.filter(hasTime), job.range));
  const binned = (row: Row) =>
    isNumeric(String(row[field])) ? String(span.start(Number(row[field]))) : row[field];
  return {
    fields: union(fields, [target]),
    rows: rows.map((row) => rowOf(row, { [target]: binned(row) })),
  };
}

interface Point {
  readonly x: string;
  readonly rows: Row[];
}

/** The ten series with the greatest sum stay, or the most frequent ones for several aggregates. */
function topSeries(points: Point[], aggregates: Aggregate[], split: string, limit = '10') {
  const scores = new Map<string, number>();
  for (const point of points) {
    for (const { key, rows } of groupsOf(point.rows, [split])) {
      const score = aggregates.length > 1 ? rows.length : Number(aggregates[0].of(rows)) || 0;
      scores.set(key[0], (scores.get(key[0]) ?? 0) + score);
    }
  }
  const values = [...scores.keys()];
  if (values.length > 100 && values.every(isNumeric)) unknown('how a numeric split is binned');
  const ranked = values.sort((a, b) => scores.get(b) - scores.get(a) || compareText(a, b));
  return ranked.slice(0, integer(limit.replace(/^top/, ''), 10) || Infinity).sort(compareText);
}

/** A column for each aggregate, or for each aggregate of each series. */
function pivot(
  x: string,
  points: Point[],
  aggregates: Aggregate[],
  split,
  options: Options,
): Table {
  if (split === undefined) {
    return {
      fields: [x, ...aggregates.map(({ name }) => name)],
      rows: points.map((point) => rowOf({ [x]: point.x }, resultsOf(aggregates, point.rows))),
    };
  }
  if (aggregates.some(({ field }) => field === split))
    reject(`${split} is aggregated and split by`);
  const top = new Set(topSeries(points, aggregates, split, options.limit));
  const forNull = flag(options.usenull, true) ? [options.nullstr ?? 'NULL'] : [];
  const forOthers = flag(options.useother, true) ? [options.otherstr ?? 'OTHER'] : [];
  const seriesOf = (row: Row) =>
    row[split] === undefined
      ? forNull
      : valuesOf(row[split]).flatMap((value) => (top.has(value) ? value : forOthers));
  const present = new Set(points.flatMap(({ rows }) => rows.flatMap(seriesOf)));
  const series = union([...top], forNull, forOthers).filter((name) => present.has(name));
  const columnOf = ({ name }: Aggregate, value: string) =>
    aggregates.length > 1 ? `${name}: ${value}` : isInternal(value) ? `VALUE${value}` : value;
  const rows = points.map((point) => {
    const named = point.rows.map((row) => rowOf(row, { [split]: cellOf(seriesOf(row)) }));
    const groups = new Map(groupsOf(named, [split]).map(({ key, rows }) => [key[0], rows]));
    const cells = aggregates.flatMap((aggregate) =>
      series.map((value) => [columnOf(aggregate, value), aggregate.of(groups.get(value) ?? [])]),
    );
    return rowOf({ [x]: point.x }, Object.fromEntries(cells));
  });
  const columns = aggregates.flatMap((aggregate) =>
    series.map((value) => columnOf(aggregate, value)),
  );
  return { fields: [x, ...columns], rows: series.length > 0 ? rows : [] };
}

/** Every bucket of the range has a row. Assumed: in a quiet one, only a count is not null. */
export function timechart(args: Reader, input: Table, job: Job): Table {
  const known = [...BIN_OPTIONS, ...SERIES_OPTIONS, 'cont', 'fixedrange', 'partial'];
  const options = args.options(...known);
  const aggregates = parseAggregates(args, job);
  Object.assign(options, args.options(...known));
  const split = args.take(/BY\s/iy) ? args.word() : undefined;
  // After the split, a span would be that field's.
  Object.assign(options, args.options(...SERIES_OPTIONS));
  args.end();
  if (options.span) parseSpan(options.span, { snaps: true });
  const events = input.rows.filter(hasTime);
  // Assumed: without any event there are no rows at all.
  if (events.length === 0) return pivot('_time', [], aggregates, split, options);

  const range = rangeOf(events, flag(options.fixedrange, true) ? job.range : UNBOUNDED);
  const span = spanOf(options, () => range, true);
  const buckets = new Map<number, Row[]>();
  for (let start = span.start(range.earliest); start < range.latest; start = span.next(start)) {
    if (buckets.set(start, []).size > MOST_BINS) reject(`more than ${MOST_BINS} buckets`);
  }
  for (const row of events) buckets.get(span.start(Number(row._time)))?.push(row);
  const isWhole = (start: number) => start >= range.earliest && span.next(start) <= range.latest;
  const points = [...buckets]
    .filter(([, rows]) => flag(options.cont, true) || rows.length > 0)
    .filter(([start]) => flag(options.partial, true) || isWhole(start))
    .map(([start, rows]) => ({ x: String(start), rows }));
  const { fields, rows } = pivot('_time', points, aggregates, split, options);
  const _span = String(span.seconds);
  return { fields: [...fields, '_span'], rows: rows.map((row) => rowOf(row, { _span })) };
}

export function chart(args: Reader, { rows }: Table, job: Job): Table {
  const options = args.options(...SERIES_OPTIONS);
  const aggregates = parseAggregates(args, job);
  args.expect(/(OVER|BY)\s/iy, 'OVER or BY');
  const x = args.word();
  args.take(/,|BY\s/iy);
  const [split] = args.words();
  Object.assign(options, args.options(...SERIES_OPTIONS));
  args.end();
  const points = groupsOf(rows, [x])
    .map(({ key, rows }) => ({ x: key[0], rows }))
    .sort((a, b) => compareValues(a.x, b.x));
  return pivot(x, points, aggregates, split, options);
}

/** searchbnf.conf, [xyseries-command]. Assumed: rows and columns come in the order of their text. */
export function xyseries(args: Reader, { rows }: Table): Table {
  const [x, series, ...ys] = args.words();
  args.end();
  if (ys.length === 0) reject('xyseries takes three fields');
  const columnOf = (y: string, name: string) => (ys.length > 1 ? `${y}: ${name}` : name);
  const named = rows.filter((row) => row[x] !== undefined && row[series] !== undefined);
  if (named.some((row) => Array.isArray(row[x]) || Array.isArray(row[series]))) {
    unknown('xyseries of a field with several values');
  }
  const names = groupsOf(named, [series]).map(({ key }) => key[0]);
  const cellsOf = (row: Row) => ys.map((y) => [columnOf(y, row[series] as string), row[y]]);
  return {
    fields: [x, ...ys.flatMap((y) => names.map((name) => columnOf(y, name)))],
    rows: groupsOf(named, [x]).map(({ key, rows }) =>
      rowOf({ [x]: key[0] }, Object.fromEntries(rows.flatMap(cellsOf))),
    ),
  };
}

/** Search Reference, untable. Assumed: a null cell gives no row, and an internal field none. */
export function untable(args: Reader, { fields, rows }: Table): Table {
  const [x, name, value, ...more] = args.words();
  args.end();
  if (value === undefined || more.length > 0) reject('untable takes three fields');
  const columns = fields.filter((field) => field !== x && !isInternal(field));
  return {
    fields: [x, name, value],
    rows: rows.flatMap((row) =>
      columns
        .filter((column) => row[x] !== undefined && row[column] !== undefined)
        .map((column) => rowOf({ [x]: row[x], [name]: column, [value]: row[column] })),
    ),
  };
}
