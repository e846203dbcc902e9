import { Dashboard, DashboardStack, Panel, Row, Target } from 'dashform';
import { testProject } from '../support/project';
import { appWith, bothTargets, previewOf } from './support';

const metric = { type: 'metric', query: 'FROM logs-* | STATS total = COUNT(*)', value: 'total' };

const boardOf = (panels) =>
  appWith((board) => {
    for (const [id, props] of Object.entries(panels))
      new Panel(new Row(board, `${id}-row`), id, { ...metric, title: id, ...props });
  });

function compare(before, after, ...argv) {
  const older = testProject();
  older.synth(before);
  return previewOf(after, [...argv, '--base', `${older.cwd}/cdktf.out`]);
}

test.each(['kibana', 'splunk'])('marks what became of each panel on %s', async (target) => {
  const { panel, view } = await compare(
    boardOf({ same: {}, edited: { thresholds: { critical: 5 } }, gone: {}, lifted: {} }),
    boardOf({ same: {}, edited: { thresholds: { critical: 8 } }, lifted: {}, fresh: {} }),
  );
  const marks = (side, ids) => ids.map((id) => panel(target, id, side).mark);
  expect(marks('before', ['same', 'edited', 'gone'])).toEqual(['', 'changed', 'removed']);
  expect(marks('after', ['same', 'edited', 'lifted', 'fresh'])).toEqual([
    '',
    'changed',
    'moved',
    'added',
  ]);
  expect(panel(target, 'same', 'before').text).toBe(panel(target, 'same').text);
  expect(view(target).lines.filter(({ text }) => text.startsWith('edited'))).toEqual([
    { mark: '~', text: 'edited › threshold 5 -> 8' },
  ]);
});

const stacksOf = (layout) => (app) => {
  for (const [name, ids] of Object.entries(layout)) {
    const stack = new DashboardStack(app, name, { targets: bothTargets() });
    for (const id of ids) new Panel(new Dashboard(stack, id, { title: id }), 'total', metric);
  }
};

test('keeps dashboards and stacks that were removed, and draws an unchanged one once', async () => {
  const { catalog, view, stdout } = await compare(
    stacksOf({ dev: ['kept', 'dropped'], old: ['kept'] }),
    stacksOf({ dev: ['kept', 'new'] }),
  );
  const changes = catalog.stacks.flatMap(({ name, dashboards }) =>
    dashboards.map(({ id, change }) => [name, id, change]),
  );
  expect(changes).toEqual([
    ['dev', 'kept', undefined],
    ['dev', 'new', 'added'],
    ['dev', 'dropped', 'removed'],
    ['old', 'kept', 'removed'],
  ]);
  expect(Object.keys(view('kibana', 'kept'))).toEqual(['target', 'after']);
  expect(Object.keys(view('kibana', 'dropped'))).toEqual(['target', 'change', 'before']);
  expect(stdout).toMatch(/^Drew 4 dashboards of 2 stacks, 3 changed since /);
});

test('pairs a renamed stack and a renamed target with what they were', async () => {
  const app = (stack, name, title) => (root) => {
    const targets = [Target.kibana({ name })];
    const board = new Dashboard(new DashboardStack(root, stack, { targets }), 'board', { title });
    new Panel(board, 'total', metric);
  };
  const { catalog, view } = await compare(app('dev', 'old', 'Ours'), app('test', 'new', 'Theirs'));
  expect(catalog.stacks).toMatchObject([{ name: 'test', dashboards: [{ change: 'changed' }] }]);
  expect(JSON.stringify(view('new').lines)).toMatch(/Ours.*Theirs/);
});

test('takes a new live id for a change, although the dashboard looks the same', async () => {
  const app = (liveId) => appWith((board) => new Panel(board, 'total', metric), { liveId });
  const { view, stdout } = await compare(app('old'), app(undefined));
  expect(stdout).toContain('1 changed');
  expect(JSON.stringify(view('splunk').lines)).toMatch(/address.*search\/old.*search\/board/);
});

test('does not take a stack that was not asked for as removed', async () => {
  const app = stacksOf({ dev: ['a'], prod: ['a'] });
  const { catalog } = await compare(app, app, 'prod');
  expect(catalog.stacks.map(({ name }) => name)).toEqual(['prod']);
  await expect(compare(app, app, 'prd')).rejects.toThrow('no stack "prd". Did you mean "prod"?');
});
