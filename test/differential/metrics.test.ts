import { EsqlQuery, Input, KqlFilter } from 'dashform';
import { compileStack } from '../support/compile';
import { compare, finish, finishedPanels, run, targetsWith } from './compare';
import { addMetricSections } from './dashboards';
import { searchOf } from './splunk';
import { agreed } from './support';

const now = '2024-03-13T12:00:00.000Z';
const splunk = { metrics: { 'metrics-k8s-*': 'index=metrics-k8s-eu' } };
const options = { now, splunk, board: { timeRange: '3h' } };
const pods = EsqlQuery.timeSeries('metrics-k8s-*');
const samples = EsqlQuery.from('metrics-k8s-*');

/** Each pod's counter rises steadily, and starts again after the given minutes. */
const PODS = [
  { pod: 'a', namespace: 'shop', perSecond: 1, restarts: [] },
  { pod: 'b', namespace: 'shop', perSecond: 2, restarts: [35, 60, 70] },
  { pod: 'c', namespace: 'Shop', perSecond: 4, restarts: [100] },
  { pod: 'd', perSecond: 8, restarts: [] },
];

/** A sample every five minutes, half-way between the ends of buckets. */
const records = PODS.flatMap(({ perSecond, restarts, ...dimensions }) =>
  Array.from({ length: 36 }, (_, i) => {
    const minute = 2.5 + 5 * i;
    const started = restarts.findLast((restart) => restart < minute);
    const ran = started === undefined ? 1000 + minute : minute - started + 2.5;
    return {
      _index: 'metrics-k8s-eu',
      '@timestamp': new Date(Date.parse(now) - (180 - minute) * 60_000).toISOString(),
      ...dimensions,
      'cpu.time': perSecond * ran * 60 + 0.5 * Number(started === undefined),
      'memory.used': perSecond * 100 + ((i * 7) % 11) + 0.5,
      ...(dimensions.pod !== 'd' && { 'memory.limit': 1000.5 }),
    };
  }),
);

const rows = (query, more = {}) =>
  agreed({ type: 'table', query }, records, { ...options, ...more }).splunk;
const one = (aggregate, query = pods) => Number(rows(query.stats({ v: aggregate }))[0][0]);
const line = (query, props = {}) => ({ type: 'line', query, x: 'time', y: 'v', ...props });

describe('a sum of rates over pods, with counters that start again', () => {
  test('is right over the whole range', () => {
    expect(one('SUM(RATE(cpu.time))')).toBeCloseTo(15);
    expect(one('SUM(INCREASE(cpu.time))')).toBeCloseTo(15 * 175 * 60);
  });

  test.each(['30m', '1h'])('is right in every bucket of %s', (interval) => {
    const query = pods.overTime({ v: 'SUM(RATE(cpu.time))' }, { interval });
    const { splunk: points } = agreed(line(query), records, options);
    expect(points.map((point) => Math.round(point[3] * 1e6))).toEqual(points.map(() => 15e6));
    expect(points.length).toBeGreaterThan(2);
  });

  test('is there in a bucket with one sample, as with an automatic width', () => {
    const query = pods
      .where('@timestamp >= NOW() - 3 hours')
      .overTime({ v: 'SUM(RATE(cpu.time))' });
    const { splunk: points } = onSplunk(line(query));
    expect(points.map((point) => Math.round(point[3] * 1e6))).toEqual(Array(35).fill(15e6));
  });
});

/** Splunk's marks alone, where the ends of the range are listed as different. */
function onSplunk(panel) {
  return compare(panel, records, options);
}

describe.each([
  ['without buckets', ''],
  ['in given buckets', ', time = TBUCKET(1 hour)'],
  ['in buckets that mstats lacks', ', time = BUCKET(@timestamp, 50 minutes)'],
  ['in automatic buckets', ', time = BUCKET(@timestamp, 5, ?_tstart, ?_tend)'],
])('%s, both platforms agree on', (_, bucket) => {
  test.each([
    'SUM(memory.used)',
    'AVG(AVG_OVER_TIME(memory.used)), w = MAX(MIN_OVER_TIME(memory.used))',
    'SUM(FIRST_OVER_TIME(memory.used)) / SUM(MAX_OVER_TIME(memory.limit))',
    'SUM(SUM_OVER_TIME(memory.used)), w = SUM(COUNT_OVER_TIME(memory.used))',
    'MAX(STDDEV_OVER_TIME(memory.used)), w = MAX(COUNT_DISTINCT_OVER_TIME(memory.used))',
    'SUM(IRATE(cpu.time)), w = SUM(IDELTA(memory.used))',
    'SUM(memory.used) WHERE pod != "a", w = COUNT_DISTINCT(pod)',
  ])('TS | STATS v = %s', (aggregates) => {
    const query = pods.pipe(`STATS v = ${aggregates} BY namespace${bucket}`);
    expect(
      rows(query, { splunk: { ...splunk, fieldTypes: { 'memory.*': 'double' } } }).length,
    ).toBeGreaterThan(2);
  });

  test.each([
    'STATS v = AVG(memory.used), w = COUNT(memory.limit), x = MAX(memory.used)',
    'STATS v = STD_DEV(memory.used), w = COUNT(*)',
    'WHERE memory.used > 205 | EVAL free = memory.limit - memory.used | STATS v = MIN(free)',
  ])('FROM | %s', (commands) => {
    expect(rows(samples.pipe(`${commands} BY namespace${bucket}`)).length).toBeGreaterThan(2);
  });
});

test('a gauge changes by its DELTA', () => {
  expect(one('SUM(DELTA(memory.used))')).toBe(4 * ((35 * 7) % 11));
});

describe('a filter on dimensions', () => {
  const whereOf = (panel, inputs = {}) => {
    const { definition } = finish(panel, options);
    return / WHERE (.*?)( span=| BY |$)/m.exec(
      searchOf(definition, 'ds_panel', { inputs } as never).text,
    )[1];
  };
  const sum = (query) => ({
    type: 'metric',
    query: query.stats({ v: 'SUM(RATE(cpu.time))' }),
    value: 'v',
  });
  const chosen = (type) => (board) =>
    sum(pods.whereInput('namespace', new Input(board, 'ns', { type, choices: ['shop'] })));

  test.each([
    [sum(pods.where('namespace == "shop"')), undefined, 'namespace="shop"', 3],
    [sum(pods.where(KqlFilter.parse('not namespace: sh*'))), undefined, 'NOT namespace="sh*"', 12],
    [
      sum(pods.where(KqlFilter.parse('not namespace: * and cpu.time: *'))),
      undefined,
      'NOT namespace=*',
      8,
    ],
    [
      sum(pods.where('pod IN ("a", "c") AND namespace != "shop"')),
      undefined,
      '(pod="a" OR pod="c")',
      4,
    ],
    [chosen('dropdown'), 'Shop', 'namespace="Shop"', 4],
    [chosen('dropdown'), '*', 'namespace="*"', 15],
    [chosen('multiselect'), ['shop', 'Shop'], 'namespace IN ("shop","Shop")', 7],
  ])('goes into mstats (%#)', (panel, ns, term, expected) => {
    expect(whereOf(panel, { ns })).toContain(term);
    expect(agreed(panel, records, { ...options, inputs: { ns } }).kibana[0][0]).toBeCloseTo(
      expected,
    );
  });
});

test('a test for a metric keeps the series that have it', () => {
  expect(one('COUNT(memory.used)', pods.where('memory.limit IS NOT NULL'))).toBe(3);
});

test("a dimension's values can be listed, with a metric or without", () => {
  expect(rows(pods.stats({ v: 'SUM(memory.used)' }, { by: 'pod' }))).toHaveLength(4);
  expect(
    rows(samples.stats({}, { by: 'pod' }))
      .flat()
      .sort(),
  ).toEqual([...'abcd']);
});

test("OpenTelemetry's names find the dimensions that its exporter gives Splunk", () => {
  const query = pods
    .where('data_stream.dataset == "k8s.otel" AND resource.attributes.namespace == "shop"')
    .stats({ v: 'SUM(RATE(cpu.time))' }, { by: 'attributes.pod' });
  const { splunk: found } = onSplunk({ type: 'table', query });
  expect(found.map((row) => row.map((cell) => Math.round(cell) || cell).sort())).toEqual([
    [1, 'a'],
    [2, 'b'],
  ]);
});

test('the busiest pods are drawn with all their points', () => {
  const query = pods.overTime({ v: 'SUM(RATE(cpu.time))' }, { by: 'pod', top: 2, interval: '1h' });
  const { splunk: points } = agreed(line(query, { series: 'pod' }), records, options);
  expect(
    points
      .map((point) => point[2])
      .sort()
      .join(''),
  ).toBe('cccddd');
});

test.each([
  ['TS other | STATS v = SUM(a)', "metrics: { 'other': 'index=…' }"],
  ['TS metrics-k8s-* | KEEP a', 'only to an aggregate'],
  ['TS metrics-k8s-* | STATS v = RATE(a)', 'Write SUM(RATE(a))'],
  ['TS metrics-k8s-* | WHERE a > 1 | STATS v = SUM(a)', 'can only filter by dimensions'],
  ['TS metrics-k8s-* | STATS v = SUM(RATE(a + b))', "only a metric's own name"],
  ['TS metrics-k8s-* | STATS v = SUM(RATE(a, 10m))', 'no window'],
  ['TS metrics-k8s-* | WHERE b IS NOT NULL | STATS v = SUM(a)', 'a metric or a dimension'],
])('%s is refused', (query, reason) => {
  expect(() => finish({ type: 'table', query }, options)).toThrow(reason);
});

test('the OpenTelemetry section shows the same on both platforms', () => {
  const panels = finishedPanels(
    compileStack(addMetricSections, { targets: targetsWith() }).documents,
  );
  const queue = ['a', 'b'].flatMap((state, n) =>
    Array.from({ length: 144 }, (_, i) => ({
      _index: 'metrics-otel',
      '@timestamp': new Date(Date.parse(now) - (1435 - 10 * i) * 60_000).toISOString(),
      'data_stream.dataset': 'queuereceiver.otel',
      'attributes.state': state,
      'queue.requests': 1000 + (n + 1) * 60 * i,
      'queue.messages': (i * 7 + n) % 11,
    })),
  );
  const results = panels.map((panel) => run(panel, { records: queue, now }));
  expect(results.map(({ difference }) => difference)).toEqual(panels.map(() => undefined));
  expect(results.filter(({ splunk }) => splunk.length > 40).length).toBeGreaterThan(1);
});
