import { longestOf } from '../model/time-range';
import { secondsOf } from '../model/duration';
import { secondsIn } from '../query/esql/durations';
import type { TimeSeries } from '../query/esql/series';
import { isNumber } from '../query/esql/types';
import { callList, type Aggregation } from '../query/spl/aggregation';
import { splField, splReference, splString, splTarget } from '../query/spl/quote';
import { NULL_GROUP } from '../query/spl/scope';
import { timechartOption } from '../query/spl/spans';
import type { SplTranslation } from '../query/spl/translate';
import { isSeriesOf, mapCells } from './pivoted';
import {
  assignments,
  constantsOf,
  INVISIBLE,
  tableOf,
  TIME,
  type Field,
  type Reshape,
} from './reshape';

/** Splunk refuses a `timechart` with more. */
const MOST_BUCKETS = 50_000;

/** Two searches with the same result: a row for every bucket, and a column for each series. */
export interface TimeChart {
  /** The query's own search, whose rows a `timechart` then spreads over the whole range. */
  readonly fromRows: readonly string[];
  /** The shorter form, where the `timechart` can aggregate the events itself. */
  readonly fromEvents?: readonly string[];
}

/**
 * `stats` has no row for a quiet bucket, so a line would bridge an outage. Undefined if `timechart`
 * cannot make these buckets, or the chart does not tell the query's series apart.
 */
export function timeChartOf(
  translation: SplTranslation,
  series: TimeSeries,
  shape: Reshape,
  timeRange: string,
): TimeChart | undefined {
  const { fieldOf, typeOf, finalStats } = translation;
  const { size, ownRange } = series;
  const [x, ...ys] = shape.fields as [Field, ...Field[]];
  const span = timechartOption(size);
  const width = 'buckets' in size ? undefined : secondsIn(size);
  if (!span || fieldOf(x.column) !== TIME || series.isSplit !== (shape.series !== undefined))
    return undefined;
  if (secondsOf(longestOf(timeRange)) / (width ?? Infinity) >= MOST_BUCKETS) return undefined;
  if (shape.isTrend && ownRange === 'ends-early') return undefined;

  // The time outside the query's own range was not quiet, and a given width does not depend on it.
  const options =
    ownRange && !shape.isTrend && !('buckets' in size) ? `fixedrange=f ${span}` : span;
  const zeros = ys.filter(({ column }) => series.isZeroWhenEmpty(column));
  const chart = { shape, ys, zeros, options, fieldOf, typeOf };
  const draw = shape.series === undefined ? plainChart : splitChart;
  const fields = [...new Set(ys.map(({ column }) => fieldOf(column)))];
  const firsts = new Map(fields.map((field) => [field, `first(${splField(field)})`]));
  const fromRows = [...translation.commandsFor({ sorts: true }), ...draw(chart, firsts)];
  if (!finalStats || !canAggregate(finalStats, chart)) return { fromRows };
  const calls = new Map(Array.from(finalStats.calls, ([text, field]) => [field, text]));
  return { fromRows, fromEvents: [...finalStats.before, ...draw(chart, calls)] };
}

/** Whether one `timechart` can stand for the `stats`, with nothing left to compute before it pivots. */
function canAggregate({ calls, by, span }: Aggregation, { shape, ys, fieldOf }: Chart): boolean {
  const [texts, fields] = [[...calls.keys()], [...calls.values()]];
  if (!span || !ys.every(({ column }) => fields.includes(fieldOf(column)))) return false;
  // `list` needs the rows in their sorted order.
  if (texts.some((text) => text.startsWith('list('))) return false;
  if (shape.series === undefined) return true;
  const key = fieldOf(shape.series);
  // `timechart` cannot aggregate the field that it splits by.
  const readsKey = (text: string) =>
    text.split(/[^\w.]+/).includes(key) || text.includes(`"${key}"`);
  return (
    by.length === 2 && by.includes(key) && !ys.some(({ factor }) => factor) && !texts.some(readsKey)
  );
}

interface Chart extends Pick<SplTranslation, 'fieldOf' | 'typeOf'> {
  readonly shape: Reshape;
  readonly ys: readonly Field[];
  /** Those of `ys` that are 0 in a quiet bucket. The others have a gap there. */
  readonly zeros: readonly Field[];
  readonly options: string;
}

/** `calls` has the aggregate for each field. */
function plainChart(
  { shape, ys, zeros, options, fieldOf }: Chart,
  calls: ReadonlyMap<string, string>,
): string[] {
  const zeroFields = [...new Set(zeros.map(({ column }) => fieldOf(column)))];
  const unfilled = zeroFields.filter((field) => !fillsItself(calls.get(field)!));
  // With no events at all, `timechart` gives no rows, and a count of errors would show nothing.
  const present = [`${TIME}=now()`, ...zeroFields.map((field) => `${splTarget(field)}=0`)].join(
    ', ',
  );
  const orZero = `appendpipe [stats count AS buckets | where buckets==0 | eval ${present}]`;
  return [
    `timechart ${options} ${callList(Array.from(calls, ([field, text]) => [text, field]))}`,
    ...(unfilled.length > 0 ? [`fillnull value=0 ${unfilled.map(splField).join(' ')}`] : []),
    ...(shape.isTrend && zeros.length > 0 ? [orZero] : []),
    ...assignments(ys, fieldOf),
    tableOf(shape),
    ...constantsOf(shape),
  ];
}

function splitChart(chart: Chart, calls: ReadonlyMap<string, string>): string[] {
  const { shape, ys, zeros, options, fieldOf, typeOf } = chart;
  const key = fieldOf(shape.series!);
  const scaled = ys.filter(({ factor }) => factor).map((y) => ({ ...y, name: fieldOf(y.column) }));
  const callOf = ({ column }: Field) => calls.get(fieldOf(column))!;
  // To `AS`, a star is a wildcard.
  const nameOf = ({ name }: Field) => name.replaceAll('*', '∗');
  const unfilled = zeros.filter((y) => !fillsItself(callOf(y)));
  const isZero = unfilled.map((y) => isSeriesOf(nameOf(y))).join(' OR ');
  const fill =
    zeros.length === ys.length
      ? ['fillnull value=0']
      : mapCells(TIME, (isEmpty) => `if(${isEmpty}, if(${isZero}, 0, null()), value)`);
  const named = callList(ys.map((y) => [callOf(y), nameOf(y)]));
  const timechart = `timechart limit=0 ${options} ${named} BY ${splField(key)} nullstr="${NULL_GROUP}"`;
  const starts = ys.length === 1 ? [''] : ys.map((y) => `${nameOf(y)}: `);
  // With one measure, `timechart` puts VALUE before a series that starts with `_`.
  const unprefixed = ys.length === 1 ? [`rename VALUE_* AS "${INVISIBLE}_*"`] : [];
  return [
    ...assignments(scaled, fieldOf),
    ...(isNumber(typeOf(shape.series!))
      ? withKeyAsText(timechart, key, starts)
      : [timechart, ...unprefixed]),
    ...(unfilled.length > 0 ? fill : []),
    ...constantsOf(shape),
  ];
}

/** `timechart` would put numbers into ranges. `starts` are what its columns have before a key. */
function withKeyAsText(timechart: string, key: string, starts: readonly string[]): string[] {
  return [
    `eval ${splTarget(key)}="=" . coalesce(${splReference(key)}, "${NULL_GROUP}")`,
    timechart,
    ...starts.map((start) => `rename ${splString(`${start}=*`)} AS ${splString(`${start}*`)}`),
  ];
}

function fillsItself(call: string): boolean {
  return /^(?:count|dc)\b/.test(call);
}
