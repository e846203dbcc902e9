import { EsqlQuery, Panel, SplQuery, StaticData } from 'dashform';
import { themeOf } from '../../lib/theme/theme';
import { definitionOf, problemsOf, sourceOf } from './studio';

const theme = themeOf({ theme: 'dark' });
const logs = EsqlQuery.from('logs-*');
const overTime = logs.overTime({ hits: 'COUNT(*)', ratio: 'AVG(ok)' });
const byHost = logs.stats({ hits: 'COUNT(*)' }, { by: ['host', 'level'] }).sort('hits', 'desc');
const line = { type: 'line', query: overTime, x: 'time', y: 'hits' };

function chart(props, targetProps = {}) {
  const definition = definitionOf((board) => new Panel(board, 'p', props), {}, targetProps);
  const source = definition.visualizations.p.dataSources && sourceOf(definition, 'p');
  return { ...definition.visualizations.p, source, spl: source?.options.query?.split('\n| ') };
}

const problemsWith = (props) => problemsOf((board) => new Panel(board, 'p', props));

describe('an xy chart', () => {
  test('gets its series pivoted, with _time across and in order', () => {
    const query = logs.overTime({ hits: 'COUNT(*)' }, { by: 'host' });
    const { spl, options } = chart({ ...line, query, series: 'host' });
    expect(spl).toContain('timechart limit=0 bins=50 count AS hits BY host nullstr="(null)"');
    expect(options.legendDisplay).toBe('bottom');
  });

  test('picks its fields once', () => {
    const query = logs.sort('ms').keep('path', 'ms', 'host').limit(5);
    expect(chart({ type: 'bar', query, x: 'path', y: 'ms' }).spl.slice(2)).toEqual([
      'sort 5 ms',
      'table path ms',
    ]);
  });

  test.each([
    { ...line, referenceLines: [{ value: 5, label: 'hits' }] },
    { ...line, referenceLines: [5, 6].map((value) => ({ value, label: 'hits' })), y: 'ratio' },
    { type: 'bar', query: byHost, x: 'host', y: 'hits', labels: { host: 'hits' } },
    { type: 'pie', query: byHost, by: 'host', value: 'hits', labels: { host: 'hits' } },
  ])('lets no label take the place of a column (%#)', (props) => {
    expect(problemsWith(props)).toMatchObject([
      { severity: 'error', message: expect.stringContaining('two things named "hits"') },
    ]);
  });

  test('keeps the order of a ranking, also through a pivot', () => {
    const bar = { type: 'bar', query: byHost, x: 'host', y: 'hits' };
    expect(chart(bar).spl.filter((command) => /^sort/.test(command))).toEqual(['sort 1000 -hits']);
    expect(chart({ ...bar, series: 'level' }).spl.slice(-6)).toEqual([
      'streamstats count AS row_rank',
      'eventstats min(row_rank) AS row_rank BY host',
      'eval host=printf("%06d", row_rank) . host',
      'xyseries host level hits',
      'sort 0 str(host)',
      'eval host=substr(host, 7)',
    ]);
  });

  test('lies for categories and stands for time', () => {
    expect(chart({ type: 'bar', query: byHost, x: 'host', y: 'hits' }).type).toBe('splunk.bar');
    expect(chart({ ...line, type: 'bar' }).type).toBe('splunk.column');
  });

  test("takes x as time when Kibana's query beside hand-written SPL says so", () => {
    const query = { kibana: overTime, splunk: SplQuery.parse('index=a | timechart count AS hits') };
    const { spl } = chart({ ...line, query });
    expect(spl.slice(1)).toEqual(['sort 0 _time', 'table _time hits']);
  });

  test.each([
    [0.9, 0.95],
    [90, 95],
  ])('puts a line at %d and a limit at %d where shares of a stack have them', (value, max) => {
    const shares = { type: 'bar', stacked: 'percent', y: ['hits', 'ratio'], yAxis: { max } };
    const { spl, options } = chart({
      ...line,
      ...shares,
      referenceLines: [{ value, label: 'Goal' }],
    });
    expect(spl).toContain('eval Goal=90');
    expect(options).toMatchObject({ stackMode: 'stacked100', yAxisMax: 95 });
  });

  test('scales a ratio, its limits and its reference lines to percent', () => {
    const { spl, options } = chart({
      ...line,
      y: 'ratio',
      format: 'percent',
      yAxis: { min: 0.07, max: 1 },
      referenceLines: [{ value: 0.29, label: 'Goal', color: 'critical' }],
    });
    expect(spl).toEqual(expect.arrayContaining(['eval ratio=exact(ratio*100)', 'eval Goal=29']));
    expect(options).toMatchObject({
      yAxisMin: 7,
      yAxisMax: 100,
      yAxisTitleText: '%',
      overlayFields: ['Goal'],
      seriesColorsByField: { Goal: theme.critical },
    });
  });

  test('draws y2 as lines on a second axis, and colours by label', () => {
    const labels = { ratio: 'Success rate' };
    const { options } = chart({
      ...line,
      type: 'area',
      y2: 'ratio',
      labels,
      colors: { ratio: 'healthy' },
    });
    expect(options).toMatchObject({
      overlayFields: ['Success rate'],
      y2Fields: ['Success rate'],
      showOverlayY2Axis: true,
      seriesColorsByField: { 'Success rate': theme.healthy },
    });
  });

  test('makes a layer of bars the chart, and the line its overlay', () => {
    const { type, options } = chart({ ...line, layers: [{ type: 'bar', y: 'ratio' }] });
    expect([type, options.overlayFields]).toEqual(['splunk.column', ['hits']]);
  });

  test('swaps two names without losing a column', () => {
    const { spl } = chart({
      ...line,
      y: ['hits', 'ratio'],
      labels: { hits: 'ratio', ratio: 'hits' },
    });
    expect(spl).toContain('eval spare_0=hits, spare_1=ratio, ratio=spare_0, hits=spare_1');
  });

  test('pivots and orders static rows as the SPL would', () => {
    const query = StaticData.of([
      { day: '2026-01-02T00:00:00Z', host: 'a', hits: 2 },
      { day: '2026-01-01T00:00:00Z', host: 'constructor', hits: 1 },
    ]);
    const { source } = chart({ type: 'line', query, x: 'day', y: 'hits', series: 'host' });
    expect(source).toEqual({
      type: 'ds.test',
      options: {
        data: {
          fields: [{ name: '_time' }, { name: 'constructor' }, { name: 'a' }],
          columns: [
            ['2026-01-01T00:00:00Z', '2026-01-02T00:00:00Z'],
            ['1', null],
            [null, '2'],
          ],
        },
      },
    });
  });
});

describe('a single number', () => {
  const metric = { type: 'metric', query: overTime, value: 'ratio', format: 'percent' };

  test('is coloured by thresholds in its own unit, in either direction', () => {
    const { context } = chart({
      ...metric,
      thresholds: { warning: 0.99, critical: 0.9, direction: 'below' },
    });
    expect(context.thresholds).toEqual([
      { to: 0.9, value: theme.critical },
      { from: 0.9, to: 0.99, value: theme.warning },
      { from: 0.99, value: theme.healthy },
    ]);
  });

  test('is the first row, or the latest of a trend', () => {
    expect(chart(metric).options.majorValue).toMatch(/firstPoint\(\)$/);
    const { options, spl } = chart({ ...metric, trend: 'time' });
    expect(options).toMatchObject({
      trendDisplay: expect.stringMatching(/lastPoint.*anyNumber/),
      majorValue: expect.stringMatching(/lastPoint/),
    });
    expect(spl.slice(-2)).toEqual([expect.stringMatching(/^timechart /), 'table _time ratio']);
  });

  test('is still formatted on a Splunk that has no separate display value', () => {
    const { options } = chart(metric, { version: '9.4' });
    expect(options.majorValue).toContain('formatByType(majorFormat)');
    expect(options).not.toHaveProperty('majorValueDisplay');
  });

  test("fills a gauge's whole scale with its bands", () => {
    const { options } = chart({
      ...metric,
      type: 'gauge',
      min: 0.5,
      thresholds: { warning: 0.2, critical: 0.9 },
    });
    expect(options.gaugeRanges).toEqual([
      { from: 50, to: 90, value: theme.warning },
      { from: 90, to: 100, value: theme.critical },
    ]);
  });
});

test('a table shows its columns in order, under their labels', () => {
  const columns = [{ column: 'hits', label: 'Hits', width: 90 }, 'time'];
  const { spl, options } = chart({ type: 'table', query: overTime, columns, pageSize: 5 });
  expect(spl.at(-1)).toBe('table hits _time');
  expect(options).toMatchObject({
    count: 5,
    headers: ['Hits', 'time'],
    columnFormat: { hits: { width: 90 } },
  });
});

test('links keep their labels and addresses out of the Markdown syntax', () => {
  const links = [
    { label: '[a]*', url: 'https://example.com/a (b)' },
    { label: 'Self', dashboard: 'board' },
  ];
  expect(chart({ type: 'links', links }).options.markdown).toBe(
    String.raw`[\[a\]\*](https://example.com/a%20\(b\)) · [Self](/app/search/board)`,
  );
});

test('splunk.options win over ours, and the override over both', () => {
  const splunk = {
    options: { legendDisplay: 'top', lineWidth: 1 },
    override: { options: { lineWidth: 4 } },
  };
  expect(chart({ ...line, splunk }).options).toMatchObject({
    legendDisplay: 'top',
    lineWidth: 4,
    backgroundColor: theme.surface,
  });
});

test.each([
  [
    'a treemap',
    { type: 'treemap', query: byHost, by: 'host', value: 'hits' },
    'error',
    /only: 'kibana'/,
  ],
  [
    'bars without x',
    { type: 'bar', query: byHost, x: false, y: 'hits' },
    'error',
    /Give it a column/,
  ],
  [
    'a nested pie',
    { type: 'pie', query: byHost, by: ['host', 'level'], value: 'hits' },
    'error',
    /one column/,
  ],
  [
    'a layer with its own query',
    { ...line, layers: [{ type: 'line', y: 'n', query: logs.overTime({ n: 'COUNT(*)' }) }] },
    'error',
    /one query/,
  ],
  [
    'bars over areas',
    { ...line, type: 'area', layers: [{ type: 'bar', y: 'ratio' }] },
    'error',
    /two panels/,
  ],
  ['a query for Kibana alone', { ...line, query: { kibana: overTime } }, 'error', /SplQuery/],
  ['an unknown unit of time', { ...line, format: 'duration', unit: 'msec' }, 'error', /ms/],
  ['bytes on an axis', { ...line, format: 'bytes' }, 'warning', /displayUnit/],
  ['precision on an axis', { ...line, precision: 1 }, 'warning', /round/],
])('%s is reported with the way out', (_name, props, severity, fix) => {
  expect(problemsWith(props)).toMatchObject([
    { severity, path: 'test/board/p', fix: expect.stringMatching(fix) },
  ]);
});
