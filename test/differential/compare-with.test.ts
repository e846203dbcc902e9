import { EsqlQuery, KqlFilter, LensQuery, Panel, SplQuery, StaticData, Target } from 'dashform';
import { compileBoard } from '../support/compile';
import { finish, targetsWith } from './compare';
import { pictureOnKibana } from './kibana';
import { NOW } from './records';
import { marksOnSplunk, resultsOf } from './splunk';
import { ago, agreed, logs } from './support';

const [HOUR, DAY] = [60, 1440];
const [kibana, splunk] = targetsWith();
const failed = (minutes) => ago(minutes, { status: 500, delta: 10 });
const fine = (minutes) => ago(minutes, { status: 200, delta: 2 });

const metric = (query, props) => ({
  type: 'metric',
  query,
  value: 'v',
  timeRange: '24h',
  ...props,
});
const counts = logs.stats({ v: 'COUNT(*)' });
const hourly = (v) => logs.overTime({ v }, { interval: '1h' });
const line = (query, props) => ({
  type: 'line',
  query,
  x: 'time',
  y: 'v',
  timeRange: '3h',
  ...props,
});

const problems = (props, target) =>
  compileBoard((board) => new Panel(board, 'panel', props), {}, { targets: [target] }).diagnostics;

/** What Splunk draws for a stack without Kibana, under a time picker. */
function onSplunkAlone(props, records, timeRange) {
  const build = (board) => new Panel(board, 'panel', { ...props, timeRange: undefined });
  const { documents, diagnostics } = compileBoard(build, { timeRange }, { targets: [splunk] });
  expect(diagnostics).toEqual([]);
  const { definition } = JSON.parse(JSON.stringify(documents[0].content));
  const { panel } = definition.visualizations;
  return marksOnSplunk(
    panel,
    resultsOf(definition, panel.dataSources.primary, { records, now: NOW }),
    {},
  );
}

/** Each line, as its values by the hour. Now is 12:07. */
function lines(marks) {
  const drawn = {};
  for (const [time, name, , value] of marks.filter((mark) => mark[3] !== undefined)) {
    drawn[name] = { ...drawn[name], [new Date(+time * 1000).getUTCHours()]: +value };
  }
  return drawn;
}

describe('a metric with compareWith', () => {
  // Three today, one between the periods, two a week ago, and one before that.
  const records = [failed(5), fine(HOUR), fine(23 * HOUR), failed(3 * DAY)].concat([
    failed(7 * DAY + 5),
    failed(7 * DAY + 23 * HOUR),
    fine(8 * DAY + 5),
  ]);
  const shown = (...args) => agreed(metric(...args), records).kibana[0];

  test.each([
    ['a count', counts, [3, 1]],
    [
      'a filtered count',
      logs.where(KqlFilter.parse('status: 200')).stats({ v: 'COUNT(*)' }),
      [2, 2],
    ],
    ['a maximum', logs.stats({ v: 'MAX(delta) WHERE status == 200 OR status == 500' }), [10, 0]],
    ['an empty present', logs.where('status == 404').stats({ v: 'COUNT(*)' }), [0, 0]],
    [
      'a ratio',
      logs
        .stats({ all: 'COUNT(*)', bad: 'COUNT(*) WHERE status >= 500' })
        .eval({ v: '300 * TO_DOUBLE(bad) / (all + 0)' }),
      [100, -200],
    ],
  ])('shows %s and its change', (_, query, expected) => {
    expect(shown(query, { compareWith: '7d' })).toEqual(expected);
  });

  test('counts an event in both periods where they overlap', () => {
    // The earlier day ends 59 minutes ago, and so has the event of an hour ago too.
    expect(shown(counts, { compareWith: '59m' })).toEqual([3, 1]);
    expect(shown(counts, { timeRange: '8d', compareWith: '2d' })).toEqual([6, 2]);
  });

  test('compares today so far with the same hours of another day', () => {
    expect(shown(counts, { timeRange: 'today', compareWith: '1w' })).toEqual([2, 1]);
  });

  test('counts an event at midnight for the day that it begins', () => {
    const midnight = (daysAgo) => ({
      '@timestamp': new Date(Date.parse(NOW.slice(0, 10)) - daysAgo * 864e5).toISOString(),
    });
    const panel = metric(counts, { timeRange: 'yesterday', compareWith: '1d' });
    expect(agreed(panel, [midnight(1), midnight(2)]).kibana[0]).toEqual([1, 0]);
  });

  test('follows the time picker on Splunk', () => {
    const panel = metric(counts, { compareWith: '7d' });
    expect(onSplunkAlone(panel, records, '24h')).toEqual([['3', '1']]);
    expect(onSplunkAlone(panel, records, '2h')).toEqual([['2', '1']]);
  });

  test.each([
    ['above', 'compare_to_reversed'],
    ['below', 'compare_to'],
  ])('is coloured by the direction %s', (direction, palette) => {
    const thresholds = { critical: 5, direction };
    const { config, definition } = finish(metric(counts, { compareWith: '1d', thresholds }));
    expect(config.metrics[1].compare).toMatchObject({ to: 'baseline', baseline: 0, palette });
    const { changeColors, thresholds: bands } = definition.visualizations.panel.context;
    const critical = direction === 'above' ? bands.at(-1) : bands[0];
    expect(changeColors[direction === 'above' ? 1 : 0].value).toBe(critical.value);
  });
});

describe('a time chart with compareWith', () => {
  const records = [fine(2), fine(3), failed(2 * HOUR), fine(5 * HOUR)].concat([
    failed(DAY + 2),
    failed(DAY + HOUR),
    failed(DAY + HOUR + 1),
    fine(DAY - 30),
    fine(DAY + 4 * HOUR),
  ]);
  const drawn = (...args) => lines(agreed(line(...args), records).splunk);
  const AGAINST_YESTERDAY = {
    v: { 9: 0, 10: 1, 11: 0, 12: 2 },
    'v, 1d earlier': { 9: 0, 10: 0, 11: 2, 12: 1 },
  };

  test('shifts the earlier period onto the present, and shows no more than that', () => {
    expect(drawn(hourly('COUNT(*)'), { compareWith: '1d' })).toEqual(AGAINST_YESTERDAY);
  });

  test('leaves a gap where an average has no events', () => {
    expect(drawn(hourly('AVG(delta)'), { compareWith: '1d' })).toEqual({
      v: { 10: 10, 12: 2 },
      'v, 1d earlier': { 11: 10, 12: 10 },
    });
  });

  test('draws a bucket in both lines where the periods overlap', () => {
    expect(drawn(hourly('COUNT(*)'), { compareWith: '2h' })).toEqual({
      v: { 9: 0, 10: 1, 11: 0, 12: 2 },
      'v, 2h earlier': { 9: 1, 10: 0, 11: 0, 12: 1 },
    });
  });

  test('picks the width of its buckets for one period', () => {
    const panel = line(logs.overTime({ v: 'COUNT(*)' }), { timeRange: '24h', compareWith: '7d' });
    const times = agreed(panel, records).splunk.map(([time]) => +time);
    expect([new Set(times).size, times[2] - times[0]]).toEqual([49, 1800]);
  });

  test('follows the time picker on Splunk', () => {
    const panel = line(hourly('COUNT(*)'), { compareWith: '1d' });
    expect(lines(onSplunkAlone(panel, records, '3h'))).toEqual(AGAINST_YESTERDAY);
  });

  test('warns that it does not stack the earlier lines', () => {
    const query = logs.overTime({ v: 'COUNT(*)', w: 'SUM(delta)' }, { interval: '1h' });
    const bars = (y) => line(query, { type: 'bar', y, stacked: true, compareWith: '1d' });
    expect(problems(bars(['v', 'w']), kibana)).toMatchObject([
      { code: 'degraded', severity: 'warning' },
    ]);
    expect(problems(bars('v'), kibana)).toEqual([]);
  });

  test('draws the earlier period over bars as a muted line', () => {
    const panel = { ...line(hourly('COUNT(*)'), { compareWith: '1d' }), type: 'bar' };
    expect(lines(agreed(panel, records).splunk)).toEqual(AGAINST_YESTERDAY);
    expect(finish(panel).config.layers[1]).toMatchObject({
      type: 'line',
      y: [{ color: { color: '#7d8594' } }],
    });
  });
});

test.each([
  ['a timeRange', metric(counts, { timeRange: undefined }), kibana],
  ['an interval', line(logs.overTime({ v: 'COUNT(*)' }), { timeRange: undefined }), splunk],
  ['divides the comparison', line(logs.overTime({ v: 'COUNT(*)' }, { interval: '7h' })), kibana],
  ['two panels', line(logs.overTime({ v: 'COUNT(*)' }, { by: 'env' }), { series: 'env' }), kibana],
  [
    'to its BY',
    line(hourly('COUNT(*)').pipe('INLINE STATS all = SUM(v) | EVAL v = 1.0 * v / all')),
    kibana,
  ],
  ['in ES|QL', metric(SplQuery.parse('index=a | stats count AS v')), splunk],
  [
    'Take that out',
    metric(logs.where('@timestamp > NOW() - 1 hour').stats({ v: 'COUNT(*)' })),
    kibana,
  ],
  [
    'time chart',
    metric(logs.stats({ n: 'COUNT(*)' }, { by: 'env' }).stats({ v: 'MAX(n)' })),
    kibana,
  ],
])('a comparison that would be wrong is refused, and the fix has "%s"', (fix, panel, target) => {
  expect(problems({ ...panel, compareWith: '1d' }, target)).toMatchObject([
    {
      severity: 'error',
      message: expect.stringContaining('compareWith'),
      fix: expect.stringContaining(fix),
    },
  ]);
});

describe('annotations', () => {
  const deploys = EsqlQuery.from('deploys');
  const deploy = (minutes, version, rest = {}) =>
    ago(minutes, { _index: 'deploys', version, ...rest });
  const records = [
    fine(2),
    deploy(70, 'v2', { env: 'a' }),
    deploy(130, 'v1'),
    deploy(DAY + 9, 'v0'),
  ];
  const scene = { records, now: NOW };
  const versions = { query: deploys, label: 'version' };

  function markers(props) {
    const { body, config, definition } = finish(line(hourly('COUNT(*)'), props));
    const { rows } = resultsOf(
      definition,
      definition.visualizations.panel.dataSources.annotation,
      scene,
    );
    const bars = pictureOnKibana(body, config, scene).marks.filter(([, , label]) => label);
    return {
      splunk: rows.map((row) => [row.annotation_label, (Date.parse(NOW) / 1000 - row._time) / 60]),
      kibana: bars.map(([time, , label]) => [label, time.getUTCHours()]).sort(),
    };
  }

  test.each([{}, { compareWith: '1d' }])(
    'mark the rows of the present period, with %j',
    (props) => {
      expect(markers({ annotations: [versions], ...props })).toEqual({
        splunk: [
          ['v2', 70],
          ['v1', 130],
        ],
        kibana: [
          ['v1', 9],
          ['v2', 10],
        ],
      });
    },
  );

  test('are chosen among the rows of the present period alone', () => {
    const first = { query: deploys.sort('@timestamp').limit(1), label: 'version' };
    const { splunk, kibana } = markers({ annotations: [first], compareWith: '1d' });
    expect([splunk, kibana]).toEqual([[['v1', 130]], [['v1', 9]]]);
  });

  test('of several queries all show', () => {
    const envs = { query: deploys.where('env IS NOT NULL'), label: 'env' };
    const { splunk, kibana } = markers({ annotations: [versions, envs] });
    expect([splunk, kibana].map((all) => all.map(([label]) => label).sort())).toEqual(
      Array(2).fill(['a', 'v1', 'v2']),
    );
  });

  test.each([
    ['holds none', { type: 'bar', query: logs.stats({ v: 'COUNT(*)' }, { by: 'env' }), x: 'env' }],
    [
      '"label" reads the column',
      { annotations: [{ query: deploys.keep('@timestamp'), label: 'v' }] },
    ],
    ['no column of times', { annotations: [{ query: StaticData.of([{ v: 'a' }]), label: 'v' }] }],
  ])('are refused on both platforms with "%s"', (text, props) => {
    for (const target of [kibana, splunk]) {
      const found = problems(
        line(hourly('COUNT(*)'), { annotations: [versions], ...props }),
        target,
      );
      expect(found[0].message).toContain(text);
    }
  });
});

describe('a LensQuery', () => {
  const documents = LensQuery.from('logs-*');
  const annotations = [
    { query: EsqlQuery.from('deploys').where(KqlFilter.parse('env: prod')), label: 'version' },
  ];
  const build = (board) => {
    const common = { compareWith: '1w', timeRange: undefined };
    new Panel(
      board,
      'chart',
      line(documents.overTime({ v: 'count()' }), { ...common, annotations }),
    );
    new Panel(board, 'number', metric(documents.stats({ v: 'count()' }), common));
  };
  const compiled = (props) => compileBoard(build, {}, { targets: [Target.kibana(props)] });

  test("follows the time picker with Lens's own shift, and gets its annotation layer", () => {
    const { documents, diagnostics } = compiled();
    const [chart, number] = documents[0].content.panels.map(({ config }) => config);
    expect([diagnostics, chart.time_range]).toEqual([[], undefined]);
    expect(chart.layers).toMatchObject([
      { y: [{ operation: 'count' }, { operation: 'count', time_shift: '1w' }] },
      {
        type: 'annotations',
        data_source: { index_pattern: 'deploys' },
        events: [{ query: { expression: 'env: prod' }, text: { field: 'version' } }],
      },
    ]);
    expect(number.metrics[1]).toMatchObject({ time_shift: '1w', compare: { to: 'primary' } });
  });

  test('has both in a saved object too', () => {
    const { documents, diagnostics } = compiled({ version: '9.3' });
    expect(diagnostics).toEqual([]);
    expect(documents[0].content.attributes.panelsJSON).toMatch(
      /^(?=.*"timeShift":"1w")(?=.*"textField":"version")/,
    );
  });
});
