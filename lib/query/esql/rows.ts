import type { Problem } from '../../model/diagnostic';
import type { EsqlSource } from '../../model/query';
import { problemAt } from '../syntax-error';
import type { Command, CommandOf, Field } from './ast';
import { durationIn, durationOf, secondsIn } from './durations';
import { inferSchema } from './infer';
import { tryParseEsql } from './parse';
import { timeFieldOf } from './time';
import { withoutTop } from './top-series';
import { isPickerBound, typeOf } from './types';
import { isCall } from './walk';

/** What Elasticsearch returns of a query without a `LIMIT`, and of any query at most. */
export const DEFAULT_ROWS = 1000;
export const MAX_ROWS = 10_000;

/** How many series a split chart is expected to have room for. */
const USUAL_SERIES = 10;

/**
 * Whether the rows are a time series with no `LIMIT`, which the default limit might cut short.
 * Fifty buckets of 21 series are enough for that.
 */
export function isUnlimitedSeries(commands: readonly Command[], timeField: string): boolean {
  if (withoutTop(commands).some(({ kind }) => kind === 'limit')) return false;
  return timeKeyOf(commands, timeField) !== undefined;
}

/** The key of the last `STATS` that is a time, if there is one. */
export function timeKeyOf(all: readonly Command[], timeField: string): Field | undefined {
  const commands = withoutTop(all);
  const last = commands.findLastIndex(({ kind }) => kind === 'stats');
  const stats = commands[last];
  if (stats?.kind !== 'stats' || stats.by.length === 0) return undefined;
  const input = inferSchema(commands.slice(0, last), timeField);
  return stats.by.find(({ expression }) => typeOf(expression, input.typeOf) === 'date');
}

/** A warning if a time series over a range such as `'24h'` is likely to pass the most rows. */
export function tooManyRows(source: EsqlSource, range: string): Problem | undefined {
  const commands = withoutTop(tryParseEsql(source.text) ?? []);
  const stats = commands.findLast(({ kind }) => kind === 'stats');
  if (stats?.kind !== 'stats' || rowCeiling(commands) <= MAX_ROWS) return undefined;
  const key = timeKeyOf(commands, timeFieldOf(source))?.expression;
  if (key?.kind !== 'call') return undefined;
  const [width] = key.args.flatMap((arg) => durationOf(arg) ?? []).map(secondsIn);
  const span = durationIn(range);
  const buckets = Math.ceil(((span && secondsIn(span)) ?? 0) / (width || Infinity));
  const isSplit = stats.by.length > 1;
  if (buckets * (isSplit ? USUAL_SERIES : 1) <= MAX_ROWS) return undefined;
  const fitting = Math.floor(MAX_ROWS / buckets);
  const when = isSplit && fitting > 0 ? `with more than ${fitting} series ` : '';
  return problemAt(source.text, key.offset, {
    code: 'too-many-rows',
    severity: 'warning',
    cause: `This makes ${buckets} buckets in ${range}. Elasticsearch returns ${MAX_ROWS} rows at most, so ${when}some are left out.`,
    fix: 'Use wider buckets, or overTime() without an interval.',
  });
}

/** The most rows that the text allows: infinite unless a `LIMIT` or a single row bounds them. */
export function rowCeiling(commands: readonly Command[]): number {
  let rows = Infinity;
  for (const command of commands) {
    if (command.kind === 'row') rows = 1;
    else if (command.kind === 'other' || command.kind === 'fork') rows = Infinity;
    else if (command.kind === 'stats') rows = groupCeiling(command.by);
    else if (command.kind === 'limit' && command.count.kind === 'number' && !command.by.length) {
      rows = Math.min(rows, command.count.value);
    }
  }
  return rows;
}

function groupCeiling([key, ...others]: CommandOf<'stats'>['by']): number {
  if (!key) return 1;
  const [, buckets, start] = isCall(key.expression, 'BUCKET') ? key.expression.args : [];
  return others.length === 0 && buckets?.kind === 'number' && isPickerBound(start)
    ? buckets.value + 1
    : Infinity;
}
