import { Dataset, evaluateEsql } from '../../lib/query/evaluate';

/** The rows of a query, as lists. */
export function run(text, records = [], { types = {}, ...options } = {}) {
  return evaluateEsql(text, new Dataset(records, types), options).rows;
}

/** A time on March 10, 2025, which is a Monday. */
export const at = (time) => new Date(`2025-03-10T${time}Z`).toISOString();
