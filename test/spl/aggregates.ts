import { parseExpression } from './expression';
import type { Reader } from './reader';
import { cellOf, reject, unknown, valuesOf, type Cell, type Job, type Row } from './table';
import { compareText, compareValues, isNumeric, numberText } from './text';
import { toList } from './value';

// searchbnf.conf, [stats-func] and the stanzas that it names.

export interface Aggregate {
  /** The field that holds the result. */
  readonly name: string;
  /** Its text, without `AS`. */
  readonly call: string;
  /** The field that it reads, unless it reads whole events or an expression. */
  readonly field?: string;
  of(rows: readonly Row[]): Cell | undefined;
}

interface Sample {
  readonly text: string;
  readonly time: number;
}

type Reducer = (samples: Sample[]) => Cell | number | undefined;

const texts = (samples: Sample[]) => samples.map(({ text }) => text);
const total = (numbers: number[]) => numbers.reduce((sum, number) => sum + number, 0);
const mean = (numbers: number[]) => total(numbers) / numbers.length;
const squares = (numbers: number[], middle = mean(numbers)) =>
  total(numbers.map((number) => (number - middle) ** 2));
const sampleVariance = (numbers: number[]) => squares(numbers) / Math.max(numbers.length - 1, 1);
const byTime = (samples: Sample[]) =>
  samples.filter(({ time }) => !Number.isNaN(time)).sort((a, b) => a.time - b.time);

/** Text that is no number is left out, and without a number there is no result. */
function numeric(reduce: (ascending: number[]) => number): Reducer {
  return (samples) => {
    const numbers = texts(samples).filter(isNumeric).map(Number);
    return numbers.length > 0 ? reduce(numbers.sort((a, b) => a - b)) : undefined;
  };
}

/** limits.conf.spec, `perc_method`. */
function percentile(percent: number, { interpolatesPercentiles }: Job): Reducer {
  return numeric((numbers) => {
    const last = numbers.length - 1;
    if (!interpolatesPercentiles) {
      return numbers[Math.min(Math.floor((percent / 100) * numbers.length), last)];
    }
    const rank = (percent / 100) * last;
    const [below, above] = [numbers[Math.floor(rank)], numbers[Math.ceil(rank)]];
    return below + (above - below) * (rank % 1);
  });
}

/** Search Reference, "Aggregate functions", max: any text is greater than any number. */
function extreme(end: 0 | -1): Reducer {
  return (samples) => {
    const numbers = texts(samples).filter(isNumeric).sort(compareValues);
    const others = texts(samples).filter((text) => !isNumeric(text));
    return [...numbers, ...others.sort(compareText)].at(end);
  };
}

/** Search Reference, "Time functions": of several resets of a counter, the largest is handled. */
function rate(samples: Sample[]): number | undefined {
  const points = byTime(samples);
  const seconds = points.at(-1)?.time - points[0]?.time;
  if (!(seconds > 0)) return undefined;
  const values = texts(points).map(Number);
  const beforeResets = values.filter((value, i) => values[i + 1] < value);
  return (values.at(-1) - values[0] + Math.max(0, ...beforeResets)) / seconds;
}

const REDUCERS: Record<string, Reducer> = {
  count: (samples) => samples.length,
  dc: (samples) => new Set(texts(samples)).size,
  sum: numeric(total),
  avg: numeric(mean),
  min: extreme(0),
  max: extreme(-1),
  range: numeric((numbers) => numbers.at(-1) - numbers[0]),
  var: numeric(sampleVariance),
  varp: numeric((numbers) => squares(numbers) / numbers.length),
  stdev: numeric((numbers) => Math.sqrt(sampleVariance(numbers))),
  stdevp: numeric((numbers) => Math.sqrt(squares(numbers) / numbers.length)),
  values: (samples) => cellOf([...new Set(texts(samples))].sort(compareText)),
  // limits.conf.spec, `list_maxsize`.
  list: (samples) => cellOf(texts(samples).slice(0, 100)),
  first: (samples) => samples[0]?.text,
  last: (samples) => samples.at(-1)?.text,
  earliest: (samples) => byTime(samples)[0]?.text,
  latest: (samples) => byTime(samples).at(-1)?.text,
  earliest_time: (samples) => byTime(samples)[0]?.time,
  latest_time: (samples) => byTime(samples).at(-1)?.time,
  rate,
};

const ALIASES = { c: 'count', distinct_count: 'dc', mean: 'avg', median: 'perc50' };

function reducerOf(name: string, job: Job): Reducer {
  const percent = /^(?:p|perc|exactperc)(\d+(?:\.\d+)?)$/.exec(name)?.[1];
  if (percent) return Number(percent) <= 100 ? percentile(Number(percent), job) : reject(name);
  return Object.hasOwn(REDUCERS, name) ? REDUCERS[name] : unknown(`the aggregate ${name}`);
}

export function aggregateOf(name: string, read: (row: Row) => string[], job: Job): Aggregate['of'] {
  const reduce = reducerOf(name, job);
  return (rows) => {
    const result = reduce(
      rows.flatMap((row) => read(row).map((text) => ({ text, time: Number(row._time) }))),
    );
    return typeof result === 'number' ? numberText(result) : result;
  };
}

function parseAggregate(args: Reader, job: Job, build: typeof aggregateOf): Aggregate {
  const whole = args.rest;
  const written = args.expect(/[\w.]+/y, 'an aggregate')[0];
  const name = ALIASES[written.toLowerCase()] ?? written.toLowerCase();
  let field: string | undefined;
  let read: (row: Row) => string[] = () => [''];
  let label: string | undefined = written;
  if (args.take(/\(\s*eval\s*\(/y)) {
    const expression = parseExpression(args);
    args.expect(/\)\s*\)/y, '))');
    if (expression.kind === 'boolean' && name !== 'count') unknown(`${name} of a condition`);
    // searchbnf.conf, [stats-agg]: `count(eval(a="b"))` counts the events that pass.
    read = (row) => {
      const value = expression.evaluate({ row, now: job.now });
      return value === false ? [] : toList(value);
    };
    label = undefined;
  } else if (args.take(/\(/y)) {
    field = args.word();
    args.expect(/\)/y, ')');
    read = (row) => valuesOf(row[field]);
    label = `${written}(${field})`;
  } else if (name !== 'count') unknown(`${name} of every field`);
  const call = whole.slice(0, whole.length - args.rest.length).trim();
  if (args.take(/AS\s/iy)) label = args.word();
  // Assumed: every example in the manual names it.
  if (label === undefined) reject('an aggregate of eval needs AS');
  if (`${field}${label}`.includes('*')) unknown('wildcards in an aggregate');
  return { name: label, call, field, of: build(name, read, job) };
}

/** The aggregates that come next, up to an option or a clause. */
export function parseAggregates(args: Reader, job: Job, build = aggregateOf): Aggregate[] {
  const aggregates: Aggregate[] = [];
  while (args.rest && !args.peek(/(BY|OVER|WHERE)\s|[\w.]+=/iy)) {
    const aggregate = parseAggregate(args, job, build);
    if (aggregates.some(({ name }) => name === aggregate.name)) {
      reject(`two aggregates are named ${aggregate.name}`);
    }
    // Search Reference, rename, "You can't rename one field with multiple names".
    if (aggregates.some(({ call }) => call === aggregate.call)) {
      reject(`${aggregate.call} has two names`);
    }
    aggregates.push(aggregate);
    args.take(/,/y);
  }
  return aggregates.length > 0 ? aggregates : reject('there is no aggregate');
}

export const resultsOf = (aggregates: Aggregate[], rows: readonly Row[]) =>
  Object.fromEntries(aggregates.map(({ name, of }) => [name, of(rows)]));
