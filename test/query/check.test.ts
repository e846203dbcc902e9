import { TerraformVariable } from 'cdktf';
import { EsqlQuery, Input, KqlFilter, Panel, SplQuery, Target } from 'dashform';
import { checkKibanaQueries } from '../../lib/kibana/check-queries';
import { collectDiagnostics } from '../../lib/model/diagnostic';
import { checkSplunkQueries } from '../../lib/splunk/check-queries';
import { compileBoard, SOURCES } from '../support/compile';

const logs = EsqlQuery.from('logs-*');
const splunk = Target.splunk({ sources: SOURCES });
const table = (query) => (board) => new Panel(board, 'p', { type: 'table', query });

/** What the query checks alone find, without the compilers. */
function problemsOf(build, target = Target.kibana(), props = {}) {
  const { model } = compileBoard(build, props, { targets: [target] });
  const { report, diagnostics } = collectDiagnostics();
  const check = { kibana: checkKibanaQueries, splunk: checkSplunkQueries };
  check[model.targets[0].platform](model.dashboards[0], model.targets[0], report);
  return diagnostics;
}

const codesOf = (...args: Parameters<typeof problemsOf>) =>
  problemsOf(...args).map(({ severity, code }) => `${severity} ${code}`);

test("a builder's syntax errors wait for synthesis, which reports each once with its construct", () => {
  const { diagnostics } = compileBoard((board) => {
    new Panel(board, 'a', { type: 'metric', value: 'n', query: logs.pipe('ORDER BY bytes') });
    new Panel(board, 'b', { type: 'metric', value: 'n', query: logs.where('status = 500') });
  });
  expect(diagnostics).toMatchObject([
    { code: 'esql-syntax', path: 'test/board/a', fix: expect.stringContaining('SORT') },
    {
      code: 'esql-syntax',
      path: 'test/board/b',
      message: expect.stringContaining('line 2, column 16'),
    },
  ]);
});

test('a chart that reads a column which its query lacks is told the columns', () => {
  const query = 'FROM logs-* | STATS hits = COUNT(*) BY host';
  expect(
    problemsOf((board) => new Panel(board, 'p', { type: 'metric', query, value: 'total' })),
  ).toMatchObject([
    {
      code: 'unknown-column',
      message: '"value" reads the column "total", but the query yields hits, host.',
    },
  ]);
});

test('a command that reads a column which is gone by then is reported once for both platforms', () => {
  expect(
    compileBoard(table('FROM logs-* | STATS total = COUNT(*) | SORT totl')).diagnostics,
  ).toMatchObject([{ code: 'unknown-column', fix: 'Did you mean "total"?' }]);
});

test.each([
  ['FOLD a', 'warning unknown-command'],
  ['EVAL a = LOWER(b)', 'warning unknown-function'],
  // These two are PromQL's.
  ['EVAL a = LN(b)', 'warning unknown-function'],
  ['EVAL a = HOUR(@timestamp)', 'warning unknown-function'],
  ['WHERE a == NULL', 'warning esql-habit'],
  ['WHERE a LIKE "%x%" OR a LIKE "100%"', 'warning esql-habit'],
  ['WHERE KQL("a = b")', 'warning kql-habit'],
  ['WHERE KQL("a:1 b:2")', 'error kql-syntax'],
  ['EVAL a = 1 | WHERE KQL("a:1")', 'warning kql-rewritten'],
  ['EVAL a = 1 | WHERE KQL("free text")', 'error unsupported'],
  ['WHERE a == ?nothing', 'error unknown-input'],
])('%s gives the %s', (commands, code) => {
  expect(codesOf(table(logs.pipe(commands)))).toEqual([code]);
});

test.each([
  ['LOOKUP JOIN t ON a', '8.17', '8.18'],
  ['SAMPLE 0.5', '9.0', '8.19'],
  ['INLINE STATS a = MAX(b) | SAMPLE 0.5', '8.19', '9.2'],
  ['WHERE MATCH(a, "b")', '8.16', '8.17'],
  ['WHERE KQL("free text")', '8.17', '8.18'],
])('%s is too new for %s, but not for %s', (commands, older, newer) => {
  const on = (version) => problemsOf(table(logs.pipe(commands)), Target.kibana({ version }));
  expect(on(older)).toMatchObject([
    { code: 'unsupported', message: expect.stringContaining(newer) },
  ]);
  expect(on(newer)).toEqual([]);
});

describe('inputs', () => {
  const filtered =
    (type, query = (input) => logs.whereInput('host', input)) =>
    (board) =>
      table(query(new Input(board, 'hosts', { type, choices: ['a'] })))(board);

  test.each([
    ['dropdown', '8.17', '8.18'],
    ['multiselect', '9.2', '9.3'],
  ])('a %s is too new for %s, but not for %s', (type, older, newer) => {
    expect(codesOf(filtered(type), Target.kibana({ version: older }))).toEqual([
      'error unsupported',
    ]);
    expect(codesOf(filtered(type), Target.kibana({ version: newer }))).toEqual([]);
  });

  test('a slip in the name is corrected', () => {
    expect(
      problemsOf(
        filtered('dropdown', () => logs.where('a == ?host')),
        splunk,
      ),
    ).toMatchObject([{ code: 'unknown-input', fix: 'Did you mean ?hosts?' }]);
  });

  test('a multi-select cannot be compared as one value', () => {
    expect(codesOf(filtered('multiselect', () => logs.where('a IN (?hosts)')))).toEqual([
      'error misused-input',
    ]);
  });

  test("Kibana's own variable controls count", () => {
    const kibana = { controls: [{ id: 'c', type: 'variable', name: 'key', choices: ['host'] }] };
    expect(codesOf(table('FROM logs-* | STATS BY ??key'), undefined, { kibana })).toEqual([]);
  });

  test("an input's own query is checked", () => {
    const query = 'FROM logs-* | STATS BY host';
    expect(
      problemsOf((board) => new Input(board, 'i', { type: 'dropdown', query, value: 'hots' })),
    ).toMatchObject([{ code: 'unknown-column', path: 'test/board/i' }]);
  });
});

test('hand-written SPL is checked in chains and in named data sources', () => {
  const broken = SplQuery.of('index="web');
  expect(codesOf(table(broken.chain('stats count')), splunk)).toEqual(['error spl-syntax']);
  expect(codesOf(() => {}, splunk, { splunk: { dataSources: { broken } } })).toEqual([
    'error spl-syntax',
  ]);
});

test('a dashboard that is not strict gets warnings for what is sent as written', () => {
  const query = { kibana: EsqlQuery.of('FROM a | ORDER BY b'), splunk: SplQuery.of('a (') };
  const lenient = { kibana: { strict: false }, splunk: { strict: false } };
  expect(codesOf(table(query), undefined, lenient)).toEqual(['warning esql-syntax']);
  expect(codesOf(table(query), splunk, lenient)).toEqual(['warning spl-syntax']);
  expect(codesOf(table(query.kibana), splunk, lenient)).toEqual(['error esql-syntax']);
});

test.each([
  ['from', (token) => EsqlQuery.from(token)],
  ['parse', (token) => EsqlQuery.parse(`FROM ${token}\n| WHERE a == "b"`)],
  ['a parsed filter', (token) => logs.where(KqlFilter.parse(`a: ${token}`).not())],
  ['a built filter', (token) => logs.where(KqlFilter.is('a', token))],
  ['SPL', (token) => SplQuery.parse(`index=${token}`)],
])('a Terraform token given to %s ends in the error that says so', (_, query) => {
  const { diagnostics } = compileBoard((board) =>
    table(query(new TerraformVariable(board, 'v', {}).stringValue))(board),
  );
  expect(diagnostics).toMatchObject([{ code: 'token-in-content', path: 'test/board/p' }]);
});

test.each([
  ['STATS e = COUNT(a), n = COUNT(*) | EVAL r = e / n', ['warning esql-habit']],
  ['STATS r = 100 * COUNT(a) / COUNT(*)', ['warning esql-habit']],
  ['STATS e = COUNT(a), n = COUNT(*) | EVAL n = n * 1.0, r = e / n', []],
  ['STATS r = 100.0 * COUNT(a) / COUNT(*)', []],
  ['STATS r = COUNT(a) / TO_DOUBLE(COUNT(*)), s = COUNT(a) / TO_LONG(COUNT(*))', []],
])('a ratio that loses its fraction is a warning: %s', (commands, codes) => {
  expect(codesOf(table(logs.pipe(commands)))).toEqual(codes);
});

describe('a time series that Elasticsearch would cut', () => {
  const series = (options) => table(logs.overTime({ n: 'COUNT(*)' }, options));
  const day = { timeRange: '24h' };

  test('is a warning that says how many series fit', () => {
    expect(problemsOf(series({ interval: '1m', by: 'host' }), Target.kibana(), day)).toMatchObject([
      { code: 'too-many-rows', message: expect.stringMatching(/1440 buckets.*more than 6 series/) },
    ]);
    expect(codesOf(series({ interval: '1s' }), Target.kibana(), day)).toEqual([
      'warning too-many-rows',
    ]);
  });

  test('is not assumed of wider buckets, nor on Splunk', () => {
    expect(codesOf(series({ interval: '1m' }), Target.kibana(), day)).toEqual([]);
    expect(codesOf(series({ interval: '5m', by: 'host' }), Target.kibana(), day)).toEqual([]);
    expect(codesOf(series({ interval: '1s' }), splunk, day)).toEqual([]);
  });
});
