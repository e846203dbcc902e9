import type { Events } from '../data/events/events';
import { bindingsOf } from '../model/bindings';
import { ProblemError } from '../model/errors';
import { sourceFor } from '../model/query';
import type { RowSource } from './row-source';

/** Rows from the user's records. A panel that cannot be evaluated says why, and keeps its samples. */
export function eventRows(events: Events): RowSource {
  return async ({ document: { target }, dashboard, panel }) => {
    const queries = bindingsOf(panel).map(({ query }) => query);
    const isStatic = queries.every((one) => sourceFor(one, target.platform)?.language === 'static');
    if (isStatic) return undefined;
    try {
      return { origin: 'your events', rows: events.drawnRows({ target, dashboard, panel }) };
    } catch (error) {
      if (!(error instanceof ProblemError)) throw error;
      const [reason = ''] = error.problem.message.split(/ \(line \d+, column \d+\)\n/);
      return { origin: 'sample', error: reason, keepsSamples: true };
    }
  };
}
