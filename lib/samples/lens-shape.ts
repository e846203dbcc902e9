import type { Aggregation } from '../model/view';
import type { ColumnShape, Shape } from './shape';

const BUCKETS = new Set<unknown>(['date_histogram', 'histogram', 'terms', 'filters', 'range']);

/** The column that a Lens operation yields. */
export function lensColumn({ operation, label, field }: Aggregation): ColumnShape {
  if (!BUCKETS.has(operation)) {
    return { name: label || `${operation} ${field}`.trim(), role: 'measure', aggregate: operation };
  }
  const type = operation === 'date_histogram' ? 'date' : undefined;
  return { name: field || label || operation, role: 'key', type };
}

/** Lens puts buckets before metrics. */
export function lensShape(aggregations: readonly Aggregation[]): Shape {
  const columns = new Map(aggregations.map(lensColumn).map((column) => [column.name, column]));
  const rank = ({ role }: ColumnShape) => (role === 'key' ? 0 : 1);
  return { columns: [...columns.values()].sort((a, b) => rank(a) - rank(b)) };
}
