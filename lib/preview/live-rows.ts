import type { LiveData } from '../data/live-data';
import { bindingsOf } from '../model/bindings';
import type { PanelModel } from '../model/panel';
import { SearchError } from '../model/view';
import type { Result } from '../query/engine';
import { typeIn } from '../query/rows';
import type { RealRows, RowSource } from './row-source';

/** Rows from the servers. One query's failure shows in its panel; a connection's ends the run. */
export function liveRows(live: LiveData): RowSource {
  return async (subject) => {
    try {
      const results = await live.panelRows(subject);
      return results.length > 0 ? bound(results, subject.panel) : undefined;
    } catch (error) {
      if (!(error instanceof SearchError)) throw error;
      return error.status === 'skipped' ? undefined : { origin: 'live', error: error.message };
    }
  };
}

/** A compiler may add layers of its own, so a result is known by its columns as well as its place. */
function bound(results: readonly Result[], panel: PanelModel): RealRows {
  const source = results.some(({ isSample }) => isSample) ? 'sample from the sandbox' : 'live';
  const origin = results.some(({ isCut }) => isCut) ? `${source}, first rows only` : source;
  const rows: Result[] = [];
  for (const [i, { reads }] of bindingsOf(panel).entries()) {
    // Kibana's metric gets only the present value of a trend.
    const needed = reads.filter(({ prop }) => prop !== 'trend');
    const lackedBy = (result: Result) =>
      result.rows.length > 0 ? needed.find(({ column }) => !typeIn(result, column)) : undefined;
    const candidates = [...results.slice(i), ...results];
    const found = candidates.find((result) => !lackedBy(result));
    if (!found) {
      return { origin, error: `The result has no column "${lackedBy(candidates[0]!)?.column}".` };
    }
    rows.push(found);
  }
  return { origin, rows: rows.length > 0 ? rows : results };
}
