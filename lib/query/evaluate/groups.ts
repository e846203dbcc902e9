import type { Scalar } from '../records';
import { isList, type Column } from './values';

/** The rows that have one combination of keys. */
export interface Group {
  readonly keys: readonly (Scalar | null)[];
  readonly rows: number[];
}

/**
 * Groups in the order of their first rows. Null is a key like any other, and a row with several
 * values of a key is in the group of each. Without keys there is one group, even of no rows.
 */
export function groupRows(rows: number[], columns: readonly Column[]): Group[] {
  let groups: Group[] = [{ keys: [], rows }];
  for (const column of columns) groups = groups.flatMap((group) => divide(group, column));
  return columns.length > 1 ? groups.sort((a, b) => a.rows[0]! - b.rows[0]!) : groups;
}

function divide({ keys, rows }: Group, { at }: Column): Group[] {
  const groups = new Map<Scalar | null, Group>();
  const add = (key: Scalar | null, row: number) => {
    const group = groups.get(key);
    if (group) group.rows.push(row);
    else groups.set(key, { keys: [...keys, key], rows: [row] });
  };
  for (const row of rows) {
    const value = at(row);
    if (isList(value)) for (const key of new Set(value)) add(key, row);
    else add(value, row);
  }
  return [...groups.values()];
}
