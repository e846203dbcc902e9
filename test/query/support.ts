import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { attempt } from '../../lib/model/errors';
import { translateToSpl } from '../../lib/query/spl/translate';
import { SHARED } from '../support/needs';

export function corpus(name) {
  const lines = readFileSync(join(SHARED, `queries/${name}.jsonl`), 'utf8')
    .trim()
    .split('\n');
  return lines.map((line) => JSON.parse(line));
}

export const esqlSource = (text, timeField: string | false = '@timestamp') =>
  ({ language: 'esql', text, timeField }) as const;

/** The problem that `work` throws. Any other error fails the test. */
export function problemOf(work) {
  let found;
  attempt(work, (problem) => (found = problem));
  return found;
}

const CONTEXT = {
  sources: { web: 'index=web' },
  fields: {},
  inputs: [
    { id: 'region', type: 'dropdown' },
    { id: 'hosts', type: 'multiselect' },
    { id: 'least', type: 'number' },
  ],
};

export function translation(text, context = {}) {
  return translateToSpl(esqlSource(text), { ...CONTEXT, ...context } as never);
}

/** Without the `eval` that reads JSON's nulls and arrays, which the differential test proves by its rows. */
export const withoutJsonFields = (commands) =>
  commands.filter(
    (command) =>
      !/^eval ("[^"]*"|\w+)=(nullif\([^()]*, "null"\)|mvappend\([^()]*\{\}'\))/.test(command),
  );

/** The search for a query, on one line. */
export function search(text, context = {}) {
  return withoutJsonFields(translation(text, context).commands).join(' | ');
}
