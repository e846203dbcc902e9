import { DataView, LensQuery, Panel, Target } from 'dashform';
import { compileBoard } from '../support/compile';
import { testServer } from '../support/servers';

const codesOf = (target, boardProps, build = () => {}) =>
  compileBoard(build, boardProps, { targets: [target] }).diagnostics.map(({ code }) => code);

test.each([
  ['kibana', '..'],
  ['kibana', '.'],
  ['kibana', 'a\ud83d'],
  ['splunk', { splunk: '..' }],
  ['splunk', '_reload'],
])('on %s, the live id %j is refused at synthesis', (platform, liveId) => {
  expect(codesOf(Target[platform](), { liveId })).toEqual(['invalid-id']);
});

test.each(['...', '../a', '%2e%2e', 'a?b#c', '🎉'])(
  'the live id %s stays one id',
  async (liveId) => {
    expect(codesOf(Target.kibana(), { liveId })).toEqual([]);
    const server = await testServer();
    await (await server.client({ platform: 'kibana' })).read(liveId);
    expect(server.calls[0]).toBe(`GET /api/dashboards/${encodeURIComponent(liveId)}`);
  },
);

test("a data view's id and a view's owner are held to the same rule", () => {
  const query = LensQuery.from(DataView.define('..', { indexPattern: 'logs-*' })).stats({
    n: 'count()',
  });
  const build = (board) => new Panel(board, 'a', { type: 'metric', query, value: 'n' });
  expect(codesOf(Target.kibana(), {}, build)).toEqual(['invalid-id']);
  expect(codesOf(Target.splunk({ sharing: 'user', owner: '..' }), {})).toEqual(['invalid-prop']);
});

test.each(['kibana', 'splunk'])('a client of %s sends nothing for such an id', async (platform) => {
  const server = await testServer();
  await expect((await server.client({ platform })).read('..')).rejects.toThrow('An id cannot be');
  expect(server.calls).toEqual([]);
});
