import type { EsqlSource } from '../../model/query';
import type { CommandOf, Duration, Expression } from './ast';
import { timeBucketIn, type BucketSize } from './buckets';
import { isAggregateName } from './functions';
import { tryParseEsql } from './parse';
import { MAX_ROWS, rowCeiling } from './rows';
import { pickerBoundsIn, timeFieldOf } from './time';
import { withoutTop } from './top-series';
import { conjunctsOf, nodesIn } from './walk';

/** A result with a row for each bucket of time that had events. A chart must supply the others. */
export interface TimeSeries {
  readonly size: BucketSize;
  /** Whether each bucket has a row for each of several series. */
  readonly isSplit: boolean;
  /** Whether the query has a time range of its own, and if so, whether that ends before now. */
  readonly ownRange?: 'starts-late' | 'ends-early';
  /** Whether a column is 0 in a bucket without a row. Any other is unknown there. */
  readonly isZeroWhenEmpty: (column: string) => boolean;
}

/** A query that dashform has rewritten, with what its own commands no longer tell. */
export interface SeriesSource extends EsqlSource {
  readonly series?: {
    readonly column: string;
    readonly size: Duration;
    readonly zeros: readonly string[];
  };
}

/** The event time, its bucket, what is the same all along a series, or a measure that starts at 0. */
type Role = 'time' | BucketSize | 'series' | 'zero';
type Roles = Map<string | undefined, Role | undefined>;

const COUNTING = ['COUNT', 'COUNT_DISTINCT', 'SUM'];
const KEEPS_ZERO = /^(?:ROUND|FLOOR|CEIL|ABS|SQRT|COALESCE|TO_(?:DOUBLE|DBL|LONG|INTEGER|INT))$/;
const KEEPS_ROWS = ['SET', 'FROM', 'TS', 'SORT', 'KEEP', 'DROP'];

/** Undefined unless `column` holds the buckets of the event time that the query groups by. */
export function timeSeriesOf(source: SeriesSource, column: string): TimeSeries | undefined {
  if (source.series?.column === column) {
    const { size, zeros } = source.series;
    return { size, isSplit: false, isZeroWhenEmpty: (name) => zeros.includes(name) };
  }
  const commands = withoutTop(tryParseEsql(source.text) ?? []);
  let roles: Roles = new Map([[timeFieldOf(source), 'time']]);
  // A bucket without a sample of a metric is a gap in the measurements, whatever the aggregate.
  const isSampled = commands.some(({ name }) => name === 'TS');
  let keys: number | undefined;
  let ownRange: TimeSeries['ownRange'];
  // Once rows are left out, a bucket without one may have had events.
  const forgetZeros = () => roles.forEach((role, name) => role === 'zero' && roles.delete(name));

  for (const [i, command] of commands.entries()) {
    if (command.kind === 'stats') {
      roles = rolesAfterStats(command, roles, isSampled);
      keys = command.by.length;
    } else if (command.kind === 'inline-stats') {
      const isPerSeries = command.by.every(
        ({ expression }) => roleOf(expression, roles) === 'series',
      );
      for (const { name } of command.aggregates)
        roles.set(name, isPerSeries ? 'series' : undefined);
    } else if (command.kind === 'eval') {
      for (const { name, expression } of command.fields) roles.set(name, roleOf(expression, roles));
    } else if (command.kind === 'rename') {
      for (const { from, to } of command.pairs) roles.set(to.name, roles.get(from.name));
    } else if (command.kind === 'where') {
      for (const condition of conjunctsOf(command.condition)) {
        const range = rangeSetBy(condition, roles);
        if (range && ownRange !== 'ends-early') ownRange = range;
        if (!range && roleOf(condition, roles) !== 'series' && !pickerBoundsIn(condition)[0])
          forgetZeros();
      }
    } else if (command.kind === 'limit') {
      const rows = command.count.kind === 'number' ? command.count.value : 0;
      if (rows >= Math.min(MAX_ROWS, rowCeiling(commands.slice(0, i)))) continue;
      ownRange = 'ends-early';
      forgetZeros();
    } else if (command.kind !== 'other' ? !KEEPS_ROWS.includes(command.name) : keys !== undefined) {
      return undefined;
    }
  }
  const size = roles.get(column);
  if (!keys || typeof size !== 'object') return undefined;
  const isZeroWhenEmpty = (name: string) => roles.get(name) === 'zero';
  return { size, isSplit: keys > 1, ownRange, isZeroWhenEmpty };
}

function rolesAfterStats(
  { aggregates, by }: CommandOf<'stats' | 'inline-stats'>,
  before: Roles,
  isSampled: boolean,
): Roles {
  const roles: Roles = new Map();
  for (const { name, expression } of aggregates) {
    roles.set(name, !isSampled && isZero(expression, new Map()) ? 'zero' : undefined);
  }
  for (const { name, expression } of by) {
    const role = roleOf(expression, before);
    roles.set(name, typeof role === 'object' || role === 'time' ? role : 'series');
  }
  return roles;
}

function roleOf(node: Expression, roles: Roles): Role | undefined {
  if (node.kind === 'column') return roles.get(node.name);
  const bucket = timeBucketIn(node);
  if (bucket) return isTime(roles.get(bucket.input.name)) ? bucket.size : undefined;
  if (isZero(node, roles)) return 'zero';
  return rolesIn(node, roles).every((role) => role === 'series') ? 'series' : undefined;
}

/** Whether an expression is 0 where there are no events. In doubt, it is not. */
function isZero(node: Expression, roles: Roles): boolean {
  if (node.kind === 'column') return roles.get(node.name) === 'zero';
  if (node.kind !== 'call' && node.kind !== 'operation') return false;
  const zeros = node.args.map(
    (arg) => isZero(arg, roles) || (arg.kind === 'number' && arg.value === 0),
  );
  const readsData = (arg: Expression) =>
    nodesIn(arg).some(
      (part) => part.kind === 'column' || (part.kind === 'call' && isAggregateName(part.name)),
    );
  if (node.kind === 'call') {
    if (node.name === 'COALESCE' && node.args.length === 2)
      return zeros.includes(true) && readsData(node);
    return COUNTING.includes(node.name) || (KEEPS_ZERO.test(node.name) && zeros[0] === true);
  }
  if (['+', '-', 'NEGATE'].includes(node.operator)) return zeros.every(Boolean);
  if (node.operator === '/') return zeros[0]! && !readsData(node.args[1]!);
  return (
    node.operator === '*' &&
    zeros.includes(true) &&
    node.args.every((arg, i) => zeros[i] || !readsData(arg))
  );
}

/** How a condition limits the time, beyond what the time picker does. */
function rangeSetBy(condition: Expression, roles: Roles): TimeSeries['ownRange'] {
  if (condition.kind !== 'operation' || pickerBoundsIn(condition).length > 0) return undefined;
  const side = condition.args.findIndex(
    (arg) => arg.kind === 'column' && isTime(roles.get(arg.name)),
  );
  if (side < 0 || !/^[<>]/.test(condition.operator)) return undefined;
  const isLower = condition.operator.startsWith(side === 0 ? '>' : '<');
  const limit = condition.args[1 - side]!;
  if (isLower) return 'starts-late';
  return limit.kind === 'call' && limit.name === 'NOW' ? undefined : 'ends-early';
}

function rolesIn(node: Expression, roles: Roles): (Role | undefined)[] {
  return nodesIn(node).flatMap((part) => (part.kind === 'column' ? [roles.get(part.name)] : []));
}

function isTime(role: Role | undefined): boolean {
  return role === 'time' || typeof role === 'object';
}
