import { Readable } from 'node:stream';
import { Dashboard, DashboardStack, Input, Panel, SplQuery, Target } from 'dashform';
import { SOURCES } from '../support/compile';
import { dashform, testProject } from '../support/project';
import { scratchFolder } from '../support/scratch';
import { testServer } from '../support/servers';

const BY_HOST = 'FROM logs-* | STATS n = COUNT(*) BY host';
const bar = (board) =>
  new Panel(board, 'hosts', { type: 'bar', query: BY_HOST, x: 'host', y: 'n' });
const searching = (spl) => (board) =>
  new Panel(board, 'own', { type: 'table', only: 'splunk', query: SplQuery.parse(spl) });

const esRows = (...values) => ({
  status: 200,
  body: {
    columns: [
      { name: 'n', type: 'long' },
      { name: 'host', type: 'keyword' },
    ],
    values,
  },
});
const splunkRows = (...results) => ({ status: 200, body: { results, messages: [] } });
const answering =
  (answers) =>
  ({ url }) =>
    answers[url.pathname.split('/').at(-1)];

let server;
beforeEach(async () => (server = await testServer()));

async function run(build, ...argv) {
  const project = testProject(server.env);
  project.synth((app) => {
    const targets = [Target.kibana(), Target.splunk({ sources: SOURCES })];
    const stack = new DashboardStack(app, 'dev', { targets });
    build(new Dashboard(stack, 'web', { title: 'Web', timeRange: '1h' }));
  });
  return project.dashform(...argv, '--skip-synth');
}

async function check(build, ...flags) {
  const { status, stdout, stderr } = await run(build, 'check', '--format', 'json', ...flags);
  if (!stdout) throw new Error(stderr);
  const lines = JSON.parse(stdout).findings.map(
    (found) => `${found.targets} ${found.status}: ${found.detail}`,
  );
  return { status, lines };
}

const sent = (endpoint) =>
  server.requests.filter(({ url }) => url.pathname.endsWith(endpoint)).map(({ body }) => body);

describe('check', () => {
  test("passes on the sandbox's rows, and does not pretend to compare them", async () => {
    expect(await check(bar)).toEqual({
      status: 0,
      lines: [
        expect.stringMatching(/^kibana fine: \d+ rows/),
        expect.stringMatching(/^splunk fine: \d+ rows/),
        "kibana,splunk skipped: The sandbox's rows are made up.",
      ],
    });
  });

  test("does not compare real rows with the sandbox's ES|QL rows", async () => {
    server.fault = answering({ jobs: splunkRows({ host: 'a', n: '1' }) });
    expect((await check(bar)).lines.at(-1)).toContain('made up');
  });

  test("gives both servers the dashboard's window, its default inputs and a bound", async () => {
    await check(
      (board) => {
        new Input(board, 'env', { type: 'dropdown', choices: ['pr"od', 'dev'], default: 'pr"od' });
        const query = 'FROM logs-* | WHERE env == ?env | STATS n = COUNT(*)';
        new Panel(board, 'total', { type: 'metric', query, value: 'n' });
      },
      '--limit',
      '50',
    );
    const { query, params } = JSON.parse(sent('_query')[0]);
    const { env, _tstart, _tend } = Object.assign({}, ...params);
    expect([env, Date.parse(_tend) - Date.parse(_tstart)]).toEqual(['pr"od', 3_600_000]);
    expect(query).toMatch(/LIMIT 51$/);
    expect(Object.fromEntries(new URLSearchParams(sent('jobs')[0]))).toMatchObject({
      search: expect.stringContaining('"pr\\"od"'),
      latest_time: String(Date.parse(_tend) / 1000),
      count: '51',
      max_time: '30',
    });
  });

  test.each([
    ['7', 0, 'same: 2 rows'],
    ['8', 2, 'different: Only Elasticsearch has host=a n=7. Only Splunk has host=a n=8.'],
  ])('compares 7 with a translation that counts %s', async (n, status, verdict) => {
    const jobs = splunkRows({ host: 'b', n: '1' }, { host: 'a', n });
    server.fault = answering({ _query: esRows([7, 'a'], [1, 'b']), jobs });
    expect(await check(bar)).toEqual({
      status,
      lines: ['kibana fine: 2 rows', 'splunk fine: 2 rows', `kibana,splunk ${verdict}`],
    });
  });

  test('takes the group that Splunk calls (null) for the null of ES|QL', async () => {
    const jobs = splunkRows({ host: '(null)', n: '7' });
    server.fault = answering({ _query: esRows([7, null]), jobs });
    expect((await check(bar)).lines.at(-1)).toBe('kibana,splunk same: 1 row');
  });

  test('compares the whole trend of a metric, of which Kibana shows only the present', async () => {
    const query = 'FROM logs-* | STATS n = COUNT(*) BY time = BUCKET(@timestamp, 30 minutes)';
    const points = [
      [3, '2025-03-10T11:00:00.000Z'],
      [5, '2025-03-10T11:30:00.000Z'],
    ];
    const [n, time] = [
      { name: 'n', type: 'long' },
      { name: 'time', type: 'date' },
    ];
    server.fault = ({ url, body }) => {
      if (url.pathname.endsWith('jobs')) {
        return splunkRows(...points.map(([n, _time]) => ({ n: String(n), _time })));
      }
      if (!url.pathname.endsWith('_query')) return undefined;
      return body.includes('present_bucket')
        ? { status: 200, body: { columns: [n], values: [[5]] } }
        : { status: 200, body: { columns: [n, time], values: points } };
    };
    const kpi = (board) =>
      new Panel(board, 'p', { type: 'metric', query, value: 'n', trend: 'time' });
    expect(await check(kpi)).toEqual({
      status: 0,
      lines: ['kibana fine: 1 row', 'splunk fine: 2 rows', 'kibana,splunk same: 2 rows'],
    });
  });

  test.each([
    ['kibana', { _query: esRows() }, 'empty: No rows'],
    ['kibana', { _query: esRows([null, 'a']) }, 'empty: "n" has no values'],
    [
      'kibana',
      { _query: { status: 400, body: { error: { reason: 'Unknown index' } } } },
      'error: Unknown index',
    ],
    ['kibana', { _query: { status: 200, body: { is_partial: true } } }, 'error: Some shards'],
    ['splunk', { jobs: splunkRows() }, 'empty: No rows'],
    [
      'splunk',
      { jobs: splunkRows({ hosts: 'a', n: '1' }) },
      'missing column: The result has no "host". Did you',
    ],
    [
      'splunk',
      { jobs: { status: 200, body: { messages: [{ type: 'FATAL', text: 'Bad' }] } } },
      'error: Bad',
    ],
  ])('on %s reports %j', async (target, answers, line) => {
    server.fault = answering(answers);
    expect(await check(bar, '--target', target)).toEqual({
      status: 2,
      lines: [expect.stringContaining(line)],
    });
  });

  test('takes a refused credential as its own error, not as a finding', async () => {
    server.fault = () => ({ status: 401 });
    expect(await run(bar, 'check')).toMatchObject({ status: 1, stdout: '' });
  });

  test.each([
    'index=a | DELETE',
    'index=a [search index=b | outputlookup x.csv]',
    'index=a | map search="search index=b | sendemail to=me"',
  ])('sends nothing for %s', async (spl) => {
    expect(await check(searching(spl))).toEqual({
      status: 2,
      lines: [expect.stringContaining('refused')],
    });
    expect(server.calls).toEqual([]);
  });

  test.each([
    [{ command: 'collect', rawargs: 'index=b' }, 'refused'],
    [{ command: 'append', rawargs: '[search `tidy`]' }, 'skipped'],
  ])('starts no job when a macro turns out as %j', async (command, status) => {
    server.fault = answering({ parser: { status: 200, body: { commands: [command] } } });
    expect((await check(searching('index=a | `tidy`'))).lines).toEqual([
      expect.stringContaining(status),
    ]);
    expect(sent('jobs')).toEqual([]);
  });
});

describe('query', () => {
  const adHoc = (...argv) =>
    dashform(['query', ...argv], { cwd: scratchFolder(), env: server.env });

  test("prints a panel's rows as a table, or as typed JSON", async () => {
    server.fault = answering({ _query: esRows([7, 'a']), jobs: splunkRows({ n: '7', host: 'a' }) });
    expect((await run(bar, 'query', '--panel', 'web/hosts')).stdout).toBe('n  host\n7  a\n');
    const flags = ['--panel', 'web/hosts', '--target', 'splunk', '--format', 'json'];
    expect(JSON.parse((await run(bar, 'query', ...flags)).stdout)).toEqual([{ n: 7, host: 'a' }]);
  });

  test.each([
    ['kibana', '1h', 26],
    ['splunk', '1h', 26],
    // Here a subsearch moves the start.
    ['splunk', undefined, 2],
  ])('--since leaves room on %s for the period before %s', async (target, timeRange, hours) => {
    const query = 'FROM logs-* | STATS n = COUNT(*)';
    const props = { type: 'metric', query, value: 'n', timeRange, compareWith: '1d', only: target };
    const flags = ['--panel', 'web/p', '--target', target, '--since', '2h'];
    await run((board) => new Panel(board, 'p', props), 'query', ...flags);
    const [body] = sent(target === 'kibana' ? '_query' : 'jobs');
    const form = new URLSearchParams(body);
    const { _tstart, _tend } =
      target === 'kibana' ? Object.assign({}, ...JSON.parse(body).params) : {};
    const seconds = _tend
      ? (Date.parse(_tend) - Date.parse(_tstart)) / 1000
      : form.get('latest_time') - form.get('earliest_time');
    expect(seconds).toBe(hours * 3600);
  });

  test('prints a lone value bare, with no project', async () => {
    server.fault = answering({ jobs: splunkRows({ count: '42' }) });
    expect(await adHoc('--spl', 'index=a | stats count')).toEqual({
      status: 0,
      stdout: '42\n',
      stderr: '',
    });
  });

  test('repeats until the condition holds', async () => {
    const counts = [150, 99];
    server.fault = () => esRows([counts.shift(), 'a']);
    const { status, stdout } = await adHoc('--esql', BY_HOST, '--until', '< 100', '--every', '1s');
    expect([status, stdout]).toEqual([0, 'n   host\n99  a\n']);
  });

  test('never lets missing data through the gate', async () => {
    server.fault = () => esRows();
    expect((await adHoc('--esql', BY_HOST, '--until', 'n < 100', '--wait', '1s')).status).toBe(2);
  });

  test.each([
    [[], 'exactly one of'],
    [['--esql', BY_HOST, '--until', 'soon'], 'Give a comparison'],
    [['--esql', BY_HOST, '--until', 'm < 1'], 'no column "m"'],
    [['--spl', 'index=a | collect index=b'], 'writes or sends'],
    [['--esql', BY_HOST, '--since', '5'], 'such as 15m'],
  ])('refuses %j', async (flags, message) => {
    expect(await adHoc(...flags)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(message),
    });
  });

  test('filters a stream with KQL, keeping each line as it is', async () => {
    const stdin = Readable.from([
      '{"http": {"status": 5',
      '03}}\r\nnoise\n\n{"http":{"status":200}}',
    ]);
    expect(
      await dashform(['query', '--kql', 'http.status >= 500'], { cwd: scratchFolder(), stdin }),
    ).toEqual({
      status: 0,
      stdout: '{"http": {"status": 503}}\n',
      stderr: 'Skipped 1 line without a JSON object.\n',
    });
  });
});

test('a credential that a server echoes beside a failed query is hidden', async () => {
  server = await testServer({ credentials: { token: 'made-up' } });
  server.fault = ({ headers: { authorization: text } }) => ({
    status: 400,
    body: { error: { reason: text }, messages: [{ type: 'FATAL', text }] },
  });
  const { stdout } = await run(bar, 'check');
  expect(stdout.match(/(ApiKey|Bearer) \S+/g)).toEqual(['ApiKey [hidden]', 'Bearer [hidden]']);
});
