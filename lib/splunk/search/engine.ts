import type { Call } from '../../http/call';
import { DashformError } from '../../model/errors';
import { anyJson, listOf, mapOf, object, optional, text } from '../../model/lenient';
import type { SplunkTarget } from '../../model/target';
import { SearchError } from '../../model/view';
import { bounded, marksSample, type Engine } from '../../query/engine';
import { instantIn } from '../../query/instants';
import { asCell, typedRows } from '../../query/rows';
import { SplunkServer } from '../client/server';
import { NOBODY } from '../client/view';
import { fieldName } from '../read/parse';
import { assertFullyRead, assertNoEffects } from './read-only';

const parseAnswer = object({
  messages: listOf(object({ type: text, text })),
  commands: optional(listOf(object({ command: text, rawargs: text }))),
  fields: listOf(fieldName),
  results: listOf(mapOf(anyJson)),
});

/** Time for Splunk to stop a search that ran out of it, and to say so. */
const GRACE_SECONDS = 5;

/** SPL through Splunk's parser, which expands macros, and then a one-shot job. */
export function splunkEngine(target: SplunkTarget, env: NodeJS.ProcessEnv): Engine {
  const server = new SplunkServer(target, env);

  const post = async (endpoint: string, form: Call['form'], timeout?: number) => {
    const path = `${server.namespace(NOBODY)}/search/v2/${endpoint}`;
    const needs = 'the search capability';
    const answer = await server.send({ method: 'POST', path, form, timeout, needs, accept: [400] });
    const body = parseAnswer(answer.body);
    // A search that fails on an indexer, or is stopped early, still answers 200 with some rows.
    const faults = body.messages.filter(
      ({ type, text }) => type === 'FATAL' || type === 'ERROR' || /finalized/.test(text),
    );
    if (answer.status !== 400 && faults.length === 0) return body;
    const reason = faults.map(({ text }) => text).join(' ');
    throw new SearchError(server.http.quote(reason) || 'Splunk refused it.');
  };

  return {
    async run({ text, from, to }, bounds) {
      const search = /^\s*(\||search\s)/i.test(text) ? text.trim() : `search ${text}`;
      assertNoEffects(search);
      const { commands } = await post('parser', { q: search, parse_only: 'true' });
      if (!commands) {
        throw new DashformError(
          `${server.http.connection.url} parsed nothing. Check that it is Splunk.`,
        );
      }
      assertFullyRead(commands.map(({ command, rawargs }) => `| ${command} ${rawargs}`).join('\n'));

      const job = {
        search,
        exec_mode: 'oneshot',
        earliest_time: splunkTime(from),
        latest_time: splunkTime(to),
        count: String(bounds.rows + 1),
        max_time: String(bounds.seconds),
      };
      const timeout = (bounds.seconds + GRACE_SECONDS) * 1000;
      const { fields, results, messages } = await post('jobs', job, timeout);
      const names = [...new Set([...fields, ...results.flatMap((record) => [...record.keys()])])];
      const rows = results.map((record) => names.map((name) => asCell(record.get(name))));
      const isSample = messages.some(({ text }) => marksSample(text));
      return { ...bounded(typedRows(names, rows), bounds), isSample };
    },
    close: () => server.close(),
  };
}

/** A real-time window would never finish, so it is searched once as an ordinary one. */
function splunkTime(time: string): string {
  const instant = instantIn(time);
  return instant === undefined ? time.replace(/^rt/, '') || 'now' : String(instant / 1000);
}
