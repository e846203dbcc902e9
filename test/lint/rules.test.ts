import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  Dashboard,
  Drilldown,
  EsqlQuery,
  Input,
  KpiRow,
  Panel,
  Row,
  SplQuery,
  StaticData,
  Tab,
  Target,
  Testing,
} from 'dashform';
import { RULES } from '../../lib/lint/lint';
import { ROOT } from '../support/needs';

function findings(build, { target = Target.kibana(), stack: stackProps = {} } = {}) {
  const stack = Testing.stack({ targets: [target].flat(), ...stackProps });
  build(new Dashboard(stack, 'board', { title: 'Board' }));
  return Testing.lint(stack);
}

const codes = (build, options?) => findings(build, options).map(({ code }) => code);
const panel = (props) => (board) => new Panel(board, 'p', props);
const times = (count, make) => Array.from({ length: count }, (_, i) => make(`p${i}`));

const TOTAL = 'FROM logs-* | STATS n = COUNT(*)';
const BY_HOST = `${TOTAL} BY host`;
const SUMS = 'FROM logs-* | STATS a = SUM(x), b = SUM(y)';
const HITS = 'metrics-* | WHERE apache.requests IS NOT NULL | STATS n =';
const DEPTH = 'STATS n = MAX(LAST_OVER_TIME(queue.depth))';
const kpi = (props = {}) => ({ type: 'metric', query: TOTAL, value: 'n', ...props });
const kpiOf = (query) => kpi({ query });
const judged = (title, direction) => kpi({ title, thresholds: { critical: 5, direction } });
const bar = (props = {}) => ({ type: 'bar', query: BY_HOST, x: 'host', y: 'n', ...props });
const bucketed = (bucket) => bar({ query: `${TOTAL} BY host = BUCKET(${bucket})` });
const hourly = (props) => ({ ...bucketed('@timestamp, 1 hour'), ...props });
const RATIO = 'FROM logs-* | STATS n = SUM(y)';
const shareOf = (total) =>
  bar({ query: `${RATIO}, all = ${total} BY host | EVAL n = n / TO_DOUBLE(all)` });
const top = (title, limit) => bar({ title, query: `${BY_HOST} | SORT n DESC | LIMIT ${limit}` });
const byHost = (options) =>
  EsqlQuery.from('logs-*').overTime({ n: 'COUNT(*)' }, { by: 'host', ...options });
const ranked = (query) => ({
  type: 'line',
  title: 'Hosts',
  query,
  x: 'time',
  y: 'n',
  series: 'host',
});
const pie = (query) => ({ type: 'pie', query, by: 'host', value: 'n' });
const table = (query, props = {}) => ({ type: 'table', query, ...props });
const note = (text) => ({ type: 'markdown', text });
const spl = (text) => SplQuery.parse(text);
const since = (earliest) => SplQuery.parse('index=a', { earliest }).chain('| stats count AS n');
const byLevel = { query: `${BY_HOST}, log.level`, series: 'log.level' };
const splunk = { target: Target.splunk({ sources: { 'logs-*': 'index=logs' } }) };

/** Each rule, with a panel that breaks it and the nearest one that does not. */
const PANEL_CASES = [
  [
    'credentials-in-url',
    note('[Docs](https://me:pw@a.example)'),
    note('[Docs](https://a.example/@me)'),
  ],
  ['credentials-in-url', note('https://a.example?token=1'), note('https://a.example?token=$id$')],
  ['kpi-polarity', judged('Uptime', 'above'), judged('Uptime', 'below')],
  ['kpi-polarity', judged('Errors', 'below'), judged('Error budget', 'below')],
  ['missing-unit', kpi({ title: 'Latency' }), kpi({ title: 'Latency', unit: 'ms' })],
  ['crowded-pie', pie(BY_HOST), pie(`${BY_HOST} | SORT n DESC | LIMIT 6`)],
  [
    'crowded-pie',
    pie(spl('index=a | top host | rename count AS n')),
    pie(spl('index=a | top limit=5 host | rename count AS n')),
    splunk,
  ],
  ['ordered-colors', bar(byLevel), bar({ ...byLevel, colors: { error: 'critical' } })],
  ['top-without-limit', bar({ title: 'Top 10 hosts' }), top('Top 10 hosts', 10)],
  ['top-without-limit', top('Top 10', 5), bar({ title: 'Top 10% of hosts' })],
  ['long-title', bar({ title: 'x'.repeat(61) }), bar({ title: 'x'.repeat(60) })],
  ['markdown-syntax', note('Call <b>now</b>'), note('Call `<b>now</b>`')],
  ['markdown-syntax', note('[help][book]'), note('[help][book]\n\n[book]: https://example.com')],
  ['markdown-syntax', note('| a |\n| - |\n| 1 |'), note('a | b'), splunk],
  ['small-panel', bar({ height: 100 }), bar({ height: 300 })],
  ['small-panel', bar({ height: 100 }), bar({ height: 300 }), splunk],
  [
    'table-without-drilldown',
    table(BY_HOST),
    table(BY_HOST, { drilldowns: [Drilldown.toSearch()] }),
  ],
  ['table-without-drilldown', table(BY_HOST), table(StaticData.of([{ a: 1 }]))],
  ['unbounded-search', kpiOf(spl('index=a earliest=0')), kpiOf(spl('index=a')), splunk],
  ['unbounded-search', kpiOf(since('0')), kpiOf(since('-1d')), splunk],
  ['unbounded-search', kpiOf(EsqlQuery.parse(TOTAL, { timeField: false })), kpi()],
  ['fixed-bucket', bucketed('@timestamp, 5 minutes'), bucketed('@timestamp, 9, ?_tstart, ?_tend')],
  ['limit-cuts-series', ranked(byHost({}).sort('n', 'desc').limit(5)), ranked(byHost({ top: 5 }))],
  ['unshown-key', kpiOf(`${TOTAL} BY host`), kpiOf(`${TOTAL} BY host | SORT n DESC | LIMIT 1`)],
  [
    'unshown-key',
    kpiOf(`${TOTAL} BY host | KEEP n`),
    kpiOf(`${TOTAL} BY host | WHERE host == "a"`),
  ],
  ['fixed-bucket', bucketed('@timestamp, 1 hour'), bucketed('bytes, 100')],
  [
    'counter-without-rate',
    kpiOf(`FROM ${HITS} MAX(apache.requests)`),
    kpiOf(`TS ${HITS} SUM(RATE(apache.requests))`),
  ],
  [
    'unguarded-division',
    kpiOf(`${SUMS} | EVAL n = a / b`),
    kpiOf(`${SUMS} | EVAL n = CASE(b > 0, a / b)`),
  ],
  ['unguarded-division', kpiOf(`${TOTAL} / SUM(x)`), kpiOf(`${TOTAL} / 1024`)],
  [
    'unguarded-division',
    bar({ query: `${RATIO} / SUM(x) BY host` }),
    bar({ query: `${RATIO} / COUNT(*) BY host` }),
  ],
  ['unguarded-division', shareOf('COUNT(x)'), shareOf('COUNT(*)')],
  ['unguarded-division', shareOf('COUNT(*) WHERE x > 1'), shareOf('COUNT(*) * 0.5')],
  ['fixed-bucket', hourly({}), hourly({ timeRange: '24h' })],
  ['fixed-bucket', hourly({ title: 'Orders' }), hourly({ title: 'Orders per hour' })],
  [
    'missing-null-check',
    bar({ query: `TS metrics-* | ${DEPTH} BY host` }),
    bar({ query: `TS metrics-* | WHERE host IS NOT NULL | ${DEPTH} BY host` }),
  ],
  [
    'missing-null-check',
    kpiOf(`TS metrics-* | ${DEPTH}`),
    kpiOf(`TS metrics-* | WHERE queue.depth IS NOT NULL | ${DEPTH}`),
  ],
];

test.each(PANEL_CASES.map(([rule, bad, good, options]) => ({ rule, bad, good, options })))(
  '$rule tells a bad panel from a good one (%#)',
  ({ rule, bad, good, options }) => {
    expect(codes(panel(bad), options)).toEqual([rule]);
    expect(codes(panel(good), options)).toEqual([]);
  },
);

test('a row holds six KPIs at most', () => {
  const row = (count) => (board) => {
    const kpis = new KpiRow(board, 'row');
    times(count, (id) => kpis.addKpi(id, kpi()));
  };
  expect(findings(row(7))).toMatchObject([{ code: 'too-many-kpis', path: 'test/board/row' }]);
  expect(codes(row(6))).toEqual([]);
});

test('a page holds twenty panels at most, and each tab is a page', () => {
  const fill = (scope, rows) =>
    times(rows, (id) => {
      const row = new Row(scope, id);
      times(3, (own) => new Panel(row, `${scope.node.id}-${id}-${own}`, bar()));
    });
  expect(codes((board) => fill(board, 7))).toEqual(['too-many-panels']);
  expect(codes((board) => times(2, (id) => fill(new Tab(board, id, { title: id }), 4)))).toEqual(
    [],
  );
});

test('a long dashboard must use its first screen', () => {
  expect(codes((board) => times(8, (id) => new Panel(board, id, bar())))).toEqual(['low-density']);
});

test('an input opens on a value', () => {
  const input = (props) => (board) => new Input(board, 'host', { type: 'text', ...props });
  expect(codes(input({}), splunk)).toEqual(['input-without-default']);
  expect(codes(input({ default: '*' }), splunk)).toEqual([]);
});

describe('configuration', () => {
  const long = bar({ title: 'x'.repeat(61) });

  test('a finding that holds for both platforms is reported once, at its line', () => {
    expect(findings(panel(long), { target: [Target.kibana(), splunk.target] })).toMatchObject([
      { severity: 'warning', location: { file: 'test/lint/rules.test.ts' } },
    ]);
  });

  test('a stack can raise a rule, or turn it off', () => {
    const under = (level) => findings(panel(long), { stack: { lint: { 'long-title': level } } });
    expect(under('error')).toMatchObject([{ severity: 'error' }]);
    expect(under('off')).toEqual([]);
  });

  test('a suppression covers its construct and what is inside, but not a namesake beside it', () => {
    const found = findings((board) => {
      new Panel(new Row(board, 'row', { suppress: { 'long-title': 'Legal wording' } }), 'a', long);
      new Panel(new Row(board, 'row2'), 'b', long);
    });
    expect(found).toMatchObject([{ path: 'test/board/row2/b' }]);
  });

  test('a misspelt rule is an error, since it would silently do nothing', () => {
    expect(findings(panel(bar({ suppress: { 'long-titel': 'why' } })))).toMatchObject([
      { code: 'unknown-rule', severity: 'error', fix: 'Did you mean "long-title"?' },
    ]);
  });
});

test('the docs list every rule with its severity', () => {
  const rows = readFileSync(join(ROOT, 'docs/lint.md'), 'utf8').matchAll(
    /^\| `([a-z-]+)` +\| (\w+)/gm,
  );
  expect(Object.fromEntries([...rows].map(([, id, severity]) => [id, severity]))).toEqual(
    Object.fromEntries(Object.entries(RULES).map(([id, { severity }]) => [id, severity])),
  );
});

describe('a native Splunk panel', () => {
  const native = (type, query, props = {}) => ({
    type: `splunk.${type}`,
    query: spl(`index=a | ${query}`),
    ...props,
  });
  const latency = 'stats avg(ms) AS latency_ms';

  test.each([
    ['missing-unit', native('singlevalue', latency), { options: { unit: 'ms' } }],
    ['crowded-pie', native('pie', 'stats count BY host'), { query: spl('index=a | top 5 host') }],
    [
      'ordered-colors',
      native('column', 'timechart count BY severity', { options: { seriesColors: ['#ff0000'] } }),
      { options: { seriesColorsByField: { error: '#ff0000' } } },
    ],
    [
      'table-without-drilldown',
      native('table', 'table host'),
      { drilldowns: [Drilldown.toSearch()] },
    ],
  ])('is held to %s', (rule, props, mended) => {
    const onSplunk = { target: Target.splunk() };
    expect(codes(panel(props), onSplunk)).toEqual([rule]);
    expect(codes(panel({ ...props, ...mended }), onSplunk)).toEqual([]);
  });
});
