import { ProblemError } from '../../model/errors';
import { DEFAULT_TIME_FIELD } from '../../model/query';
import type { Command, CommandOf, Expression, Field } from './ast';
import { inferSchema } from './infer';
import { tryParseEsql } from './parse';
import { esqlName } from './quote';
import { isWhole } from './types';
import { isCall } from './walk';

// ES|QL cannot rank groups of rows. So each series is packed into one row, the rows are sorted and
// cut, and those that stay are unpacked. That takes one pass, on every version.

const RANK = 'top_rank';
const POINTS = 'top_points';
const STEPS = ['STATS', 'SORT', 'LIMIT', 'MV_EXPAND', 'DISSECT', 'EVAL'];

/** How an aggregate over the whole range follows from its values in the buckets. */
const OF_BUCKETS: Readonly<Record<string, string>> = {
  COUNT: 'SUM',
  SUM: 'SUM',
  MIN: 'MIN',
  MAX: 'MAX',
};
const ADDS_UP = /^(?:INCREASE|DELTA|(?:SUM|COUNT)_OVER_TIME)$/;

/** The commands of a query that keep its largest series. */
export interface TopSeries {
  /** Where they stand among the query's commands. */
  readonly start: number;
  readonly end: number;
  /** The aggregate that ranks the series, by their keys. */
  readonly ranking: CommandOf<'stats' | 'inline-stats'>;
  readonly order: CommandOf<'sort'>;
  readonly count: number;
}

/**
 * What takes the place of the `STATS` that ends `text`, so that only the `top` series stay. `stats`
 * writes that command with further aggregates.
 */
export function topCommands(
  text: string,
  top: number,
  stats: (added?: Record<string, string>) => string,
): string[] {
  if (!Number.isInteger(top) || top < 1) {
    const message = `"top" is ${String(top)}.`;
    throw new ProblemError({
      code: 'invalid-prop',
      message,
      fix: 'Give a whole number from 1.',
    });
  }
  const commands = tryParseEsql(text);
  const last = commands?.at(-1);
  // Synthesis reports a query that does not parse, with the spot.
  if (!commands || last?.kind !== 'stats') return [stats()];
  const [time, ...keys] = last.by.map(({ name }) => esqlName(name!));
  const { typeOf } = inferSchema(commands, DEFAULT_TIME_FIELD);
  const types = last.aggregates.map(({ name }) => typeOf(name!));
  if (
    keys.length === 0 ||
    types.length === 0 ||
    types.some((type) => type === 'string' || type === 'date' || type === 'boolean')
  ) {
    throw new ProblemError({
      code: 'invalid-prop',
      message: '"top" ranks the series of "by" by a number.',
      fix: 'Give "by", and only aggregates that are numbers.',
    });
  }
  const values = last.aggregates.map(({ name }) => esqlName(name!));
  const by = `BY ${keys.join(', ')}`;
  const { before, added, rank } = rankingOf(text, last.aggregates[0]!, commands[0]!.name === 'TS');
  const packed = [
    `TO_STRING(${time})`,
    ...values.map((value) => `COALESCE(TO_STRING(${value}), "null")`),
  ];
  const unpacked = values.map(
    (value, i) =>
      `${value} = TO_${isWhole(types[i]) ? 'LONG' : 'DOUBLE'}(CASE(top_${i + 1} != "null", top_${i + 1}))`,
  );
  return [
    ...(before ? [`INLINE STATS ${before} ${by}`] : []),
    stats(added),
    `STATS ${RANK} = ${rank}, ${POINTS} = VALUES(CONCAT(${packed.join(', "|", ')})) ${by}`,
    `SORT ${RANK} DESC NULLS LAST, ${keys.join(', ')}`,
    `LIMIT ${top}`,
    `MV_EXPAND ${POINTS}`,
    `DISSECT ${POINTS} "${packed.map((_, i) => `%{top_${i}}`).join('|')}"`,
    `EVAL ${time} = TO_DATETIME(top_0), ${unpacked.join(', ')}`,
    `KEEP ${[...values, time, ...keys].join(', ')}`,
  ];
}

/** The rank of a series, from its buckets where that is exact, and else from its events `before`. */
function rankingOf(
  text: string,
  { name, expression, filter }: Field,
  isSampled: boolean,
): { rank: string; before?: string; added?: Record<string, string> } {
  const column = esqlName(name!);
  const outer = expression.kind === 'call' ? expression : undefined;
  const combine =
    outer && Object.hasOwn(OF_BUCKETS, outer.name) ? OF_BUCKETS[outer.name] : undefined;
  const [input] = outer?.args ?? [];
  if (isSampled) {
    // A rate or a level over the whole range is the mean of its buckets.
    const addsUp = input?.kind === 'call' && ADDS_UP.test(input.name);
    return {
      rank: `${addsUp ? 'SUM' : combine === 'SUM' ? 'AVG' : (combine ?? 'AVG')}(${column})`,
    };
  }
  if (combine) return { rank: `${combine}(${column})` };
  const textOf = ({ offset, end }: Expression) => text.slice(offset, end);
  const where = filter ? ` WHERE ${textOf(filter)}` : '';
  if (input && isCall(expression, 'AVG')) {
    const added = { top_weight: `COUNT(${textOf(input)})${where}` };
    return { added, rank: `SUM(${column} * top_weight) / TO_DOUBLE(SUM(top_weight))` };
  }
  return {
    before: `top_whole = ${textOf(expression)}${where}`,
    added: { top_overall: 'MAX(top_whole)' },
    rank: 'MAX(top_overall)',
  };
}

export function topSeriesIn(commands: readonly Command[]): TopSeries | undefined {
  const start = commands.findIndex(
    (command) => command.kind === 'stats' && command.aggregates[1]?.name === POINTS,
  );
  const [stats, order, limit] = start < 0 ? [] : commands.slice(start);
  if (
    stats?.kind !== 'stats' ||
    order?.kind !== 'sort' ||
    limit?.kind !== 'limit' ||
    limit.count.kind !== 'number'
  )
    return undefined;
  if (STEPS.some((name, i) => commands[start + i]?.name !== name)) return undefined;
  const ranking = {
    ...stats,
    kind: 'inline-stats',
    aggregates: stats.aggregates.slice(0, 1),
  } as const;
  return { start, end: start + STEPS.length, ranking, order, count: limit.count.value };
}

/** A query as if it kept every series. Its rows then have the same columns, and mean the same. */
export function withoutTop(commands: readonly Command[]): readonly Command[] {
  const top = topSeriesIn(commands);
  return top ? commands.toSpliced(top.start, top.end - top.start) : commands;
}
