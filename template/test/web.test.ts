import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Testing } from 'dashform';
import { web } from '../dashboards/web';
import { environments } from '../environments';

/** To see them drawn: npx dashform preview --events test/events.ndjson */
const events = readFileSync(join(__dirname, 'events.ndjson'), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

test.each(Object.entries(environments))('the web dashboard is clean in %s', (_name, targets) => {
  const stack = Testing.stack({ targets });
  web(stack);
  expect(Testing.diagnostics(stack)).toEqual([]);
  expect(Testing.lint(stack)).toEqual([]);
});

test('failing paths are those with a server error in the last 24 hours, the worst first', () => {
  const board = web(Testing.stack({ targets: environments.prod }));
  const paths = board.node.findChild('traffic').node.findChild('paths');
  expect(Testing.rows(paths, events, { now: '2025-03-10T12:00:00Z' })).toEqual([
    { 'url.path': '/checkout', hits: 2 },
    { 'url.path': '/cart', hits: 1 },
  ]);
});
