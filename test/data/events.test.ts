import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { EsqlQuery, Panel, SplQuery } from 'dashform';
import { LIMITS, readEvents } from '../../lib/data/events/read';
import { appWith, previewOf } from '../preview/support';
import { dashform, testProject } from '../support/project';
import { scratchFolder } from '../support/scratch';
import { testServer } from '../support/servers';

const line = (time, status) => JSON.stringify({ '@timestamp': `2020-05-${time}:00:00Z`, status });
const LOGS = [line('01T08', 500), line('03T09', 500), line('03T10', 200)].join('\n');
const COUNT = 'FROM logs-* | STATS n = COUNT(*)';

const read = (...chunks) => readEvents(Readable.from(chunks), 'logs');

describe('reading NDJSON', () => {
  test('takes a byte order mark, blank lines, CRLF, hits and any cut between chunks', async () => {
    const bytes = Buffer.from('\uFEFF{"a":"é"}\r\n\r\n{"_index":"i","_source":{"b":2}}');
    const records = await read(...Array.from(bytes, (byte) => Buffer.of(byte)));
    expect(records).toEqual([{ a: 'é' }, { b: 2, _index: 'i' }]);
  });

  test.each([
    ['{}\n\n{"a": 1,}', 'Line 3 of logs is not valid JSON at column 9.'],
    ['{}\n{"a": "cut', 'Line 2 of logs is not valid JSON'],
    ['{}\n42', 'Line 2 of logs is not a JSON object.'],
    ['[\n  {}\n]', "as jq -c '.[]' does"],
    ['{"@timestamp": "10/03/2025"}', 'Line 1 of logs has "10/03/2025" as its @timestamp.'],
    ['{"@timestamp": 1741608000}', 'or as milliseconds since 1970'],
    [`${'{"a":'.repeat(9999)}1${'}'.repeat(9999)}`, 'Line 1 of logs nests more than 100'],
    [Buffer.from('{}\n{"a":"é"}', 'latin1'), 'Line 2 of logs is not UTF-8.'],
    [Buffer.from('\uFEFF{}', 'utf16le'), 'logs is UTF-16.'],
    [gzipSync('{}'), 'logs is compressed.'],
  ])('names what is broken: %#', (content, words) => expect(read(content)).rejects.toThrow(words));

  test('refuses what is past its limits', async () => {
    await expect(read('{}\n'.repeat(LIMITS.records + 1))).rejects.toThrow('than 500,000 records');
    const megabytes = Array(LIMITS.megabytes + 1).fill(Buffer.alloc(2 ** 20, ' '));
    await expect(read(...megabytes)).rejects.toThrow('more than 256 MB');
  });
});

describe('query', () => {
  const piped = (argv, { cwd = scratchFolder(), env = {}, text = LOGS } = {}) =>
    dashform(['query', ...argv], { cwd, env, stdin: Readable.from([text]) });

  test('without a server, --esql reads all of standard input, or its last part', async () => {
    expect(await piped(['--esql', COUNT])).toEqual({ status: 0, stdout: '3\n', stderr: '' });
    expect((await piped(['--esql', COUNT, '--since', '2h'])).stdout).toBe('2\n');
    expect((await piped(['--esql', COUNT, '--until', '< 3'])).status).toBe(2);
  });

  test('with a server, only --events - takes standard input', async () => {
    const { env, requests } = await testServer();
    expect((await piped(['--esql', COUNT, '--events', '-'], { env })).stdout).toBe('3\n');
    expect(requests).toEqual([]);
    await piped(['--esql', COUNT], { env });
    expect(requests).toHaveLength(1);
  });

  test('with neither, it asks for an address', async () => {
    expect((await piped(['--esql', COUNT], { text: '' })).stderr).toContain('ELASTICSEARCH_URL');
  });

  test('a field that no record has gets a warning', async () => {
    const { stderr } = await piped(['--esql', `${COUNT} BY staus`]);
    expect(stderr).toBe('No record has the field "staus". Did you mean "status"?\n');
  });

  test.each([
    ['kibana', { timeRange: '1h' }, ['--since', '2h']],
    ['splunk', { timeRange: '1h' }, ['--since', '2h']],
    ['splunk', { only: 'splunk' }, []],
  ])('on %s, a panel with %j compares whole periods, given %j', async (target, props, flags) => {
    const project = projectWith(LOGS);
    const compared = { type: 'metric', query: COUNT, value: 'n', compareWith: '2d', ...props };
    project.synth(appWith((board) => new Panel(board, 'p', compared)));
    const argv = ['--panel', 'board/p', '--target', target, '--format', 'json', '--skip-synth'];
    const { stdout } = await project.dashform('query', ...argv, ...flags, ...EVENTS);
    expect(JSON.parse(stdout)).toEqual([{ n: 2, n_earlier: 1, n_change: 1 }]);
  });

  test('--panel and --kql read a file', async () => {
    const project = projectWith(LOGS);
    project.synth(app);
    const ask = async (...argv) => (await project.dashform('query', ...argv, ...EVENTS)).stdout;
    expect(await ask('--panel', 'board/errors', '--skip-synth')).toBe('1\n');
    expect(await ask('--kql', 'status: 200')).toBe(`${line('03T10', 200)}\n`);
  });
});

const EVENTS = ['--events', 'logs.ndjson'];

const app = appWith((board) => {
  const query = EsqlQuery.from('logs-*').where('status >= 500').stats({ n: 'COUNT(*)' });
  new Panel(board, 'errors', { type: 'metric', title: 'Errors', query, value: 'n' });
  const splunk = SplQuery.parse('index=web | stats count AS n');
  new Panel(board, 'own', {
    type: 'metric',
    title: 'Own',
    query: { kibana: COUNT, splunk },
    value: 'n',
  });
});

function projectWith(logs) {
  const project = testProject();
  writeFileSync(join(project.cwd, 'logs.ndjson'), logs);
  return project;
}

describe('preview --events', () => {
  test('draws each panel from the day up to the newest record, or says why not', async () => {
    const { panel, stderr } = await previewOf(app, EVENTS, projectWith(LOGS));
    expect(panel('kibana', 'errors').text).toBe('Errors your events 1');
    expect(panel('splunk', 'errors').text).toBe('Errors your events 1');
    expect(panel('kibana', 'own').text).toBe('Own your events 2');
    expect(panel('splunk', 'own').text).toMatch(/^Own sample \d.* Hand-written SPL cannot/);
    expect(stderr).toMatch(/^board\/own keeps its samples: Hand-written SPL cannot .*\n$/);
  });

  test('a quiet bucket counts 0 where the platform draws it so', async () => {
    const quiet = appWith(
      (board) => {
        const failures = EsqlQuery.from('logs-*').where('status >= 500');
        const query = failures.overTime({ n: 'COUNT(*)' }, { interval: '1h' });
        new Panel(board, 'kpi', { type: 'metric', title: 'Now', query, value: 'n', trend: 'time' });
        new Panel(board, 'line', { type: 'line', query, x: 'time', y: 'n' });
      },
      { timeRange: '3h' },
    );
    const argv = [...EVENTS, '--now', '2020-05-03T11:00:00Z'];
    const { panel } = await previewOf(quiet, argv, projectWith(LOGS));
    const points = (target) => panel(target, 'line').option.series[0].data.map(([, n]) => n);
    expect([points('splunk'), points('kibana')]).toEqual([[0, 1, 0], [1]]);
    expect(panel('kibana', 'kpi').text).toMatch(/^Now your events 0\b/);
    expect(panel('splunk', 'kpi').text).toMatch(/^Now your events 0\b/);
  });

  test('--now moves the range', async () => {
    const { panel } = await previewOf(app, [...EVENTS, '--now', '2020-05-02'], projectWith(LOGS));
    expect(panel('kibana', 'own').text).toBe('Own your events 1');
  });

  test.each([
    [`${LOGS}\n{`, 'Line 4 of logs.ndjson'],
    ['', 'logs.ndjson holds no records.'],
  ])('draws nothing from a broken file: %#', (logs, words) =>
    expect(previewOf(app, EVENTS, projectWith(logs))).rejects.toThrow(words),
  );
});
