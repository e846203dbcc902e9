import type { Command, CommandOf, Expression, Field } from '../../esql/ast';
import { timeBucketIn, type BucketSize } from '../../esql/buckets';
import { secondsIn } from '../../esql/durations';
import { conjunctsOf, expressionsIn, isCall, nodesOfCommand } from '../../esql/walk';
import { columnsIn as fieldsReadBy } from '../aggregates';
import { callList } from '../aggregation';
import type { Expressions } from '../expression';
import { TIME } from '../field-names';
import { fieldsOf } from '../json-fields';
import { splField, splReference, splTarget } from '../quote';
import { NULL_GROUP, type Scope } from '../scope';
import { binOption } from '../spans';
import { onlyTestsForNull, orUnrouted, timeModifiers } from './conditions';
import { acrossSeries, canSummarize, inTwoLevels } from './rewrite';
import { columnsIn, metricsIn } from './roles';
import { SeriesLevel } from './series-level';

const SERIES = '_timeseries';

/** A query over metrics, as `mstats` and the ES|QL that is left to do on its rows. */
export interface MetricsSearch {
  readonly commands: readonly Command[];
  /** The first commands of the search. It is asked last, when the dimensions that are read are known. */
  readonly start: (terms: readonly string[]) => string[];
}

/** What the commands up to the first `STATS` need of the metrics. */
interface Plan {
  readonly level: SeriesLevel;
  readonly filter: readonly string[];
  /** Whether each time series is kept apart. */
  readonly bySeries: boolean;
  /** The bucket of time, and the command that puts a slice into it. */
  readonly bucket?: { readonly size: BucketSize; readonly command: string };
}

export function metricsSearchOf(
  expressions: Expressions,
  commands: readonly Command[],
  filter: string,
): MetricsSearch {
  const { scope } = expressions;
  const end = commands.findIndex(({ kind }) => kind === 'stats');
  const [from, stats] = [commands[0]!, commands[end]];
  if (stats?.kind !== 'stats')
    return scope.refuse(from, 'A metrics index answers only to an aggregate.', 'Add a STATS.');
  const metrics = metricsIn(scope, commands.slice(0, end + 1));
  const level = new SeriesLevel(scope);
  const terms = [filter];
  const before = commands.slice(1, end).flatMap((command): Command[] => {
    if (command.kind !== 'where') return [command];
    return conjunctsOf(command.condition).flatMap((condition) => {
      const modifiers = timeModifiers(condition, scope.timeField);
      terms.push(...(modifiers ?? []));
      return modifiers ? [] : { ...command, condition: orUnrouted(condition) };
    });
  });
  const obstacle = obstacleIn(scope, before, stats, metrics);
  const isTs = from.name === 'TS';
  if (isTs && obstacle) {
    scope.refuse(
      obstacle,
      'Before it aggregates each time series, mstats can only filter by dimensions and make buckets.',
      'Do this after the STATS.',
    );
  }
  if (!isTs && (obstacle || !canSummarize(stats.aggregates, metrics))) {
    // Each sample becomes a row, as it is to Elasticsearch, and the query runs on those.
    for (const name of metrics)
      scope.columns.set(name, {
        field: level.slice('latest', name),
        type: scope.declaredTypeOf(name),
      });
    const plan = { level, filter: terms, bySeries: true };
    return {
      commands: [from, ...before, ...commands.slice(end)],
      start: (more) => slicesOf(scope, plan, more, 'span=1s'),
    };
  }

  const rewrite = (node: Expression) =>
    acrossSeries(scope, level, metrics, isTs ? node : inTwoLevels(node, metrics));
  const aggregates = stats.aggregates.map((field) => ({
    ...field,
    expression: rewrite(field.expression),
  }));
  // A series has a metric in a bucket if it has a last value there.
  for (const read of before.flatMap(expressionsIn).flatMap((node) => fieldsReadBy(scope, node))) {
    if (!metrics.has(read.name)) continue;
    const last = { ...read, kind: 'call', name: 'LAST_OVER_TIME', args: [], height: 1 } as const;
    scope.columns.set(read.name, { field: level.fieldOf(last, read.name) });
  }
  const key = stats.by.find(({ expression }) => isBucket(scope, expression));
  const plan = { level, filter: terms, bySeries: isTs, bucket: key && bucketOf(expressions, key) };
  const by = stats.by.map((field) => (field === key ? asBinned(scope, field) : field));
  return {
    commands: [from, ...before, { ...stats, aggregates, by }, ...commands.slice(end + 1)],
    start: (more) => seriesRows(scope, plan, more),
  };
}

/** What reads single samples, which summaries of slices do not have. */
function obstacleIn(
  scope: Scope,
  before: readonly Command[],
  stats: CommandOf<'stats' | 'inline-stats'>,
  metrics: ReadonlySet<string>,
) {
  const readsTime = (node: Expression) => columnsIn(node).includes(scope.timeField);
  const readsSamples = (node: Expression) =>
    readsTime(node) || columnsIn(node).some((name) => metrics.has(name));
  const command = before.find((command) => {
    if (command.kind === 'where')
      return (
        readsTime(command.condition) || !onlyTestsForNull(scope.text, command.condition, metrics)
      );
    return command.kind !== 'eval' || expressionsIn(command).some(readsSamples);
  });
  const [, secondBucket] = stats.by.filter(({ expression }) => isBucket(scope, expression));
  return (
    command ??
    secondBucket?.expression ??
    stats.by.find(({ expression }) => !isBucket(scope, expression) && readsSamples(expression))
      ?.expression ??
    stats.aggregates.flatMap(({ expression, filter }) => [
      ...(readsTime(expression) ? [expression] : []),
      ...(filter && readsSamples(filter) ? [filter] : []),
    ])[0] ??
    nodesOfCommand(stats).find((node) => isCall(node, 'COUNT') && columnsIn(node).length === 0)
  );
}

function isBucket(scope: Scope, node: Expression): boolean {
  return timeBucketIn(node)?.input.name === scope.timeField;
}

function bucketOf(expressions: Expressions, { expression }: Field): Plan['bucket'] {
  const { size } = timeBucketIn(expression)!;
  const option = binOption(size);
  return {
    size,
    command: option
      ? `bin ${TIME} ${option}`
      : `eval ${TIME}=${expressions.value(expression).text}`,
  };
}

/** The key as a column of the first level, whose rows are in their buckets already. */
function asBinned(scope: Scope, key: Field): Field {
  const name = scope.nameOf(key);
  scope.columns.set(name, { field: TIME, type: 'date', nonNull: true, binned: true });
  return {
    name,
    expression: { kind: 'column', name, offset: key.expression.offset, end: key.expression.end },
  };
}

/** A row for each time series in each bucket. */
function seriesRows(scope: Scope, plan: Plan, terms: readonly string[]): string[] {
  const { level, bucket, bySeries } = plan;
  const span = spanOf(plan);
  const slices = slicesOf(scope, plan, terms, span);
  const series = scope.names.unused('series');
  const keys = [
    ...(bucket ? [TIME] : []),
    ...(bySeries ? [series] : []),
    ...[...scope.fieldsRead.keys()].map(splField),
  ];
  const isSliced = span !== undefined && bucket?.command !== `bin ${TIME} ${span}`;
  return [
    ...slices,
    ...(bySeries ? [`rename ${SERIES} AS ${series}`] : []),
    ...(isSliced || level.looksBack ? [`sort 0 ${TIME}`] : []),
    ...level.comparisons(series),
    ...(bucket && isSliced ? [bucket.command] : []),
    `stats ${callList(level.joins) || 'count'}${keys.length > 0 ? ` BY ${keys.join(', ')}` : ''}`,
    ...level.results(),
  ];
}

/** The width of a slice. Each must lie within one bucket, and Splunk's own widths do. */
function spanOf({ level, bucket }: Plan): string | undefined {
  if (level.needsSamples) return 'span=1s';
  // `rate` allows for one restart of a counter, so a long range is cut up.
  if (!bucket || 'buckets' in bucket.size)
    return bucket || level.looksBack ? 'span=auto' : undefined;
  const seconds = secondsIn(bucket.size) ?? 3600;
  const own = bucket.size.unit === 'year' ? undefined : binOption(bucket.size);
  return own ?? `span=${seconds % 3600 === 0 ? '1h' : seconds % 60 === 0 ? '1m' : '1s'}`;
}

function slicesOf(
  scope: Scope,
  { level, filter, bySeries }: Plan,
  terms: readonly string[],
  span: string | undefined,
): string[] {
  const dimensions = [...scope.fieldsRead.values()];
  const by = [
    ...(bySeries ? [SERIES] : []),
    ...new Set(dimensions.flatMap(fieldsOf).map(splField)),
  ];
  // A query that only lists dimensions asks about every metric.
  const [calls, anyMetric] =
    level.slices.size > 0
      ? [callList(level.slices), []]
      : ['count(_value) AS samples', ['metric_name=*']];
  const clauses = [
    `| mstats ${dimensions.length > 0 ? `fillnull_value="${NULL_GROUP}" ` : ''}${calls}`,
    `WHERE ${[...filter, ...anyMetric, ...terms].join(' ')}`,
    ...(span ? [span] : []),
    ...(by.length > 0 ? [`BY ${by.join(', ')}`] : []),
  ];
  const merged = dimensions.flatMap((binding) => {
    const [own, short] = fieldsOf(binding).map(splReference);
    return short ? `${splTarget(binding.field)}=if(${own}=="${NULL_GROUP}", ${short}, ${own})` : [];
  });
  return [clauses.join(' '), ...(merged.length > 0 ? [`eval ${merged.join(', ')}`] : [])];
}
