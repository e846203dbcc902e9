import { App, TerraformVariable } from 'cdktf';
import { Construct } from 'constructs';
import { Dashboard, DashboardStack, EsqlQuery, Panel, Row, Tab, Target } from 'dashform';
import { compileBoard, compileStack } from '../support/compile';
import { scratchFolder } from '../support/scratch';

const total = EsqlQuery.from('logs-*').stats({ hits: 'COUNT(*)' });
const note = { type: 'markdown', text: 'Hello' };
const problemsOf = (build) => compileBoard(build).diagnostics;

test('an unknown prop is named with its construct, its line and the likely slip', () => {
  expect(problemsOf((board) => new Panel(board, 'note', { ...note, titel: 'x' }))).toEqual([
    {
      severity: 'error',
      code: 'unknown-prop',
      path: 'test/board/note',
      location: { file: 'test/constructs/diagnostics.test.ts', line: 12 },
      message: 'There is no prop "titel".',
      fix: 'Did you mean "title"?',
    },
  ]);
});

test.each([
  [{ type: 'lien' }, '"type" cannot be "lien".', 'Did you mean "line"?'],
  [{ type: 'markdown' }, '"text" is missing.', 'Give a string.'],
  [{ ...note, span: '2' }, '"span" cannot be "2".', 'Give a number.'],
  [{ ...note, only: 'spunk' }, '"only" cannot be "spunk".', 'Did you mean "splunk"?'],
  [
    { type: 'table', query: EsqlQuery.of('FROM logs-*', { timeField: 5 }) },
    '"query.timeField" cannot be 5.',
    expect.stringContaining('a string'),
  ],
])('the props %j are explained', (props, message, fix) => {
  expect(problemsOf((board) => new Panel(board, 'p', props))).toMatchObject([{ message, fix }]);
});

test('a column that the query does not yield is an error that lists the columns', () => {
  const problems = problemsOf(
    (board) => new Panel(board, 'p', { type: 'metric', query: total, value: 'total' }),
  );
  expect(problems).toMatchObject([
    { code: 'unknown-column', message: expect.stringContaining('hits') },
  ]);
});

test('panel ids are unique across rows, and a clash names the other line', () => {
  const problems = problemsOf((board) => {
    new Panel(new Row(board, 'a'), 'note', note);
    new Panel(new Row(board, 'b'), 'note', note);
  });
  expect(problems).toMatchObject([
    { code: 'duplicate-id', message: expect.stringMatching(/diagnostics\.test\.ts:\d+/) },
  ]);
});

test("a user's own construct is seen through", () => {
  const { model } = compileBoard((board) => new Panel(new Construct(board, 'mine'), 'note', note));
  expect(model.dashboards[0].children).toMatchObject([{ id: 'note' }]);
});

test('a panel beside tabs is told where to go', () => {
  const problems = problemsOf((board) => {
    new Panel(new Tab(board, 'one', { title: 'One' }), 'inside', note);
    new Panel(board, 'outside', note);
  });
  expect(problems).toMatchObject([{ code: 'misplaced', path: 'test/board/outside' }]);
});

test.each(['stringValue', 'numberValue', 'value'])(
  'a Terraform %s in content is refused',
  (kind) => {
    const problems = problemsOf((board) => {
      const token = new TerraformVariable(board, 'index', {})[kind];
      new Panel(board, 'p', { type: 'table', query: `FROM ${token} | LIMIT 1` });
      new Panel(board, 'q', { ...note, span: token });
    });
    expect(problems.filter(({ code }) => code === 'token-in-content')).toHaveLength(2);
  },
);

test('credentials in a url are refused without being repeated', () => {
  const targets = [Target.kibana({ url: 'https://me:hunter2@kibana.example.com' })];
  const { diagnostics } = compileStack(() => {}, { targets });
  expect(diagnostics).toMatchObject([{ code: 'invalid-prop' }]);
  expect(JSON.stringify(diagnostics)).not.toContain('hunter2');
});

test('synthesis reports every problem of every stack at once, shared ones once', () => {
  const app = new App({ outdir: scratchFolder() });
  for (const name of ['dev', 'prod']) {
    const stack = new DashboardStack(app, name, { targets: [Target.kibana()] });
    const board = new Dashboard(stack, 'board', { title: 'Board' });
    new Panel(board, 'shared', { ...note, colour: 'red' });
    new Panel(board, `only-${name}`, { type: 'markdown' });
  }
  expect(() => app.synth()).toThrow(/^dashform found 2 problems:[^]*only-dev, 1 of 2 constructs/);
});

test('an app that skips validation still fails, as Terraform would delete the broken part', () => {
  const app = new App({ outdir: scratchFolder(), skipValidation: true });
  new Dashboard(new DashboardStack(app, 'prod', { targets: [Target.kibana()] }), 'board', {});
  expect(() => app.synth()).toThrow('"title" is missing.');
});
