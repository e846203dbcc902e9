import type { Random } from './random';
import type { ColumnShape } from './shape';
import { byName } from './words';

/** The values that a numeric column might take. */
export interface Range {
  readonly typical: number;
  readonly min: number;
  readonly max: number;
  readonly whole: boolean;
  /** Whether it adds up across groups, as a count does and an average does not. */
  readonly additive: boolean;
}

type Kind = Partial<Range> & Pick<Range, 'typical'>;

const SHARE: Kind = { typical: 0.45, max: 1 };
const RARE_SHARE: Kind = { typical: 0.018, max: 1 };
const NEARLY_ALL: Kind = { typical: 0.995, min: 0.98, max: 0.9995 };
const BYTES: Kind = { typical: 48e6, whole: true };
const COUNT: Kind = { typical: 24_000, whole: true, additive: true };

const SHARES = [
  ['availability, uptime, success, slo, sla, apdex', NEARLY_ALL],
  ['error, failure, failed, loss, bounce, conversion', RARE_SHARE],
] as const;

const KINDS: readonly (readonly [string, Kind])[] = [
  ['byte, size, memory, heap', BYTES],
  ['p99, p95, p90, perc99, perc95, slowest', { typical: 620 }],
  ['latency, duration, ms, elapsed, took, p50, median, response time', { typical: 180 }],
  ['revenue, sales, cost, spend, amount', { typical: 82_000, additive: true }],
  ['price, basket', { typical: 64 }],
  ['load', { typical: 1.8 }],
  ['error, failure, failed, failing, 5xx, restart, alert, incident', { ...COUNT, typical: 240 }],
  ['host, pod, node, service, container', { typical: 36, whole: true }],
  ['count, total, hit, request, event, order, user, session, visit, n', COUNT],
];

/** Whether a column's name alone says that it holds a quantity. */
export function isQuantity(name: string): boolean {
  const words =
    'byte, size, latency, duration, ms, elapsed, response time, count, total, price, amount, revenue';
  return (
    byName(name, [[`${words}, pct, percent, ratio, rate, usage, value, score`, true]]) ?? false
  );
}

/** Thresholds and a gauge's ends say most about a column, then its format, then its name. */
export function rangeOf(column: ColumnShape, random: Random): Range {
  const kind = { min: 0, max: Infinity, whole: false, additive: false, ...kindOf(column) };
  const { thresholds, min, max } = column;
  const limits = [thresholds?.warning, thresholds?.critical].filter((at) => at !== undefined);
  const [first, second] = limits;
  if (first !== undefined) {
    const towardsBad = thresholds?.direction === 'below' ? -1 : 1;
    const band = Math.abs(second === undefined ? first / 4 || 1 : second - first);
    // Mostly healthy, now and then not, as on a real day.
    const typical = first + towardsBad * Math.min(band, Math.abs(first) || 1) * (random() - 0.7);
    const whole = kind.whole && limits.every(Number.isInteger);
    const lowest = min ?? Math.max(Math.min(...limits) < 0 ? -Infinity : 0, first - 4 * band);
    const highest = max ?? (Math.max(...limits) <= kind.max ? kind.max : Infinity);
    return { typical, min: lowest, max: highest, whole, additive: false };
  }
  if (column.near) {
    const typical = column.near * (kind.min > 0 ? 1 : 0.7);
    return {
      ...kind,
      typical,
      min: min ?? Math.min(kind.min, 2 * typical),
      max: max ?? (typical < kind.max ? kind.max : Infinity),
      additive: false,
    };
  }
  if (max !== undefined) {
    const from = min ?? 0;
    const typical = from + (max - from) * (0.45 + 0.35 * random());
    return { typical, min: from, max, whole: kind.whole && max - from > 10, additive: false };
  }
  const spread = kind.min > 0 ? 1 : 0.6 + 0.8 * random();
  return { ...kind, typical: kind.typical * spread };
}

function kindOf({ name: own, title = '', format, unit, aggregate = '' }: ColumnShape): Kind {
  // In "Requests by host", only the first word is about the number.
  const name = `${own} ${title.split(/ (?:by|per|and) /i)[0]}`;
  const share = byName(name, SHARES) ?? SHARE;
  if (format === 'percent') return share;
  if (format === 'bytes') return BYTES;
  if (format === 'duration')
    return { typical: unit === 'ns' ? 24e7 : unit === 'us' ? 24e4 : unit === 'ms' ? 240 : 12 };
  if (unit?.trim() === '%' || byName(name, [['percent, percentage, pct, %', true]])) {
    return { typical: share.typical * 100, min: (share.min ?? 0) * 100, max: 100 };
  }
  const named = byName(name, KINDS);
  if (/^(count|c|dc|estdc|distinct_count|count_distinct|unique_count)$/i.test(aggregate)) {
    return named?.whole && named !== BYTES ? named : COUNT;
  }
  if (byName(name, [['ratio, share, cpu, utilization, availability, apdex, error rate', true]]))
    return share;
  const kind = named ?? (unit === 'ms' ? { typical: 180 } : { typical: 420 });
  return aggregate ? { ...kind, additive: /^sum$/i.test(aggregate) } : kind;
}

/** A value of the range, with no more digits than a reader would expect. */
export function roundedWithin(value: number, { min, max, whole }: Range): number {
  const rounded = whole ? Math.round(value) : Number(value.toPrecision(4));
  return Math.min(max, Math.max(min, rounded));
}
