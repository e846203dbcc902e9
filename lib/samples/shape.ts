import type { Thresholds, ValueFormat } from '../model/charts';
import type { ResultColumn, ResultShape } from '../query/shape';

/** A column of a result, with what its panel adds. A missing type is guessed from the name. */
export interface ColumnShape extends ResultColumn, ValueFormat {
  /** Words that say more than a name such as `total` does. */
  readonly title?: string;
  /** How many values a key has. */
  readonly distinct?: number;
  readonly thresholds?: Thresholds;
  /** A value that it comes close to, such as a chart's reference line. */
  readonly near?: number;
  readonly min?: number;
  readonly max?: number;
}

export type Shape = ResultShape<ColumnShape>;

/** Stands in for the fields of raw events, which only the server knows. */
export const EVENT_COLUMNS: readonly ColumnShape[] = [
  { name: '@timestamp', type: 'date' },
  { name: 'host.name' },
  { name: 'log.level' },
  { name: 'message' },
];

/** Adds what a panel knows about the columns that it reads. The query has the last word. */
export function withHints(shape: Shape, hints: readonly ColumnShape[]): Shape {
  const isGrouped = shape.columns.some(({ role }) => role);
  const columns = new Map(shape.columns.map((column) => [column.name, column]));
  for (const hint of hints) {
    const known = columns.get(hint.name);
    const role = known?.role ?? (known && isGrouped ? undefined : hint.role);
    const type = known?.type ?? hint.type ?? (hint.role === 'measure' ? 'number' : undefined);
    columns.set(hint.name, { ...hint, ...known, role, type });
  }
  return { ...shape, columns: [...columns.values()] };
}
