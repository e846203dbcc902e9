import { Dashboard, DashboardStack, Panel, Target } from 'dashform';
import { testProject } from '../support/project';
import { testServer } from '../support/servers';
import { appWith, previewOf } from './support';

const query = 'FROM logs-* | STATS share = AVG(cpu)';
const gauge = { type: 'gauge', query, value: 'share', format: 'percent' };
const app = appWith((board) => new Panel(board, 'cpu', gauge));

const elasticsearch = (name, ...values) => ({
  status: 200,
  body: { columns: [{ name, type: 'double' }], values },
});

async function live(answers, build = app) {
  const server = await testServer();
  server.fault = ({ url }) => answers[url.pathname.split('/').at(-1)];
  return previewOf(build, ['--live'], testProject(server.env));
}

test("draws each server's own rows, scaled once", async () => {
  const { panel } = await live({
    _query: elasticsearch('share', [0.25]),
    jobs: { status: 200, body: { results: [{ share: '0.31' }], messages: [] } },
  });
  expect(panel('kibana', 'cpu').text).toMatch(/^live 25% /);
  expect(panel('splunk', 'cpu').text).toMatch(/^live In % 31 /);
});

test("draws the present value that Kibana's metric gets of a trend", async () => {
  const hourly = `${query} BY time = BUCKET(@timestamp, 1 hour)`;
  const kpi = { ...gauge, type: 'metric', query: hourly, trend: 'time' };
  const build = appWith((board) => new Panel(board, 'cpu', kpi));
  const { panel } = await live({ _query: elasticsearch('share', [0.25]) }, build);
  expect(panel('kibana', 'cpu').text).toMatch(/^live.* 25 ?%/);
});

test("does not call the sandbox's rows live", async () => {
  const { panel } = await live({});

  expect(panel('kibana', 'cpu').text).toMatch(/^sample from the sandbox /);
  expect(panel('splunk', 'cpu').text).toMatch(/^sample from the sandbox /);
});

test.each([
  [{ status: 400, body: { error: { reason: 'Unknown column [cpu]' } } }, 'Unknown column [cpu]'],
  [elasticsearch('other', [1]), 'The result has no column "share".'],
])('shows a failed query in its panel, and no samples', async (answer, message) => {
  const { panel, stderr } = await live({ _query: answer });
  expect(panel('kibana', 'cpu').text).toMatch(/^live The query failed /);
  expect(panel('kibana', 'cpu').text).toContain(message);
  expect(stderr).toContain('The query of test/board/cpu on kibana failed');
});

test('shows that a query found nothing', async () => {
  const { panel } = await live({ _query: elasticsearch('share') });
  expect(panel('kibana', 'cpu').text).toMatch(/^live No results/);
});

test('fails as a whole when a server refuses the credentials', async () => {
  await expect(live({ _query: { status: 401, body: {} } })).rejects.toThrow(/401|credentials/);
});

test('asks no server unless it is clear which stack is meant', async () => {
  const twoStacks = (root) => {
    for (const name of ['dev', 'prod']) {
      const stack = new DashboardStack(root, name, { targets: [Target.kibana()] });
      new Panel(new Dashboard(stack, 'board', { title: 'Board' }), 'cpu', gauge);
    }
  };
  await expect(live({}, twoStacks)).rejects.toThrow('Name a stack (dev, prod)');
});
