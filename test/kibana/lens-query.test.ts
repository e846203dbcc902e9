import { DataView, KqlFilter, LensQuery, Panel, Target } from 'dashform';
import { compileBoard } from '../support/compile';
import { configOf, documents, problemsIn, problemsOf, view } from './support';

const metricOf = (metric, from = documents) => ({
  type: 'metric',
  query: from.stats({ n: metric }),
  value: 'n',
});

test.each([
  ['count()', { operation: 'count' }],
  ['average(http.bytes)', { operation: 'average', field: 'http.bytes' }],
  [
    'percentile(took, percentile=99.9)',
    { operation: 'percentile', field: 'took', percentile: 99.9 },
  ],
  ["count(kql='a: (b')", { operation: 'formula', formula: "count(kql='a: (b')" }],
  ['sum(a) / sum(b)', { operation: 'formula', formula: 'sum(a) / sum(b)' }],
  [
    { operation: 'count', filter: 'a: b' },
    { operation: 'count', filter: { expression: 'a: b', language: 'kql' } },
  ],
])('the metric %j becomes its operation', (metric, operation) => {
  expect(configOf(metricOf(metric)).metrics).toEqual([{ type: 'primary', ...operation }]);
});

test('a query is immutable, and knows its columns', () => {
  const base = LensQuery.from('orders', { timeField: 'placed_at' });
  const query = base.overTime({ total: 'sum(price)' }, { by: 'shop' });
  expect([base.columns, query.columns]).toEqual([[], ['time', 'shop', 'total']]);
  expect(configOf({ type: 'line', query, x: 'time', y: 'total', series: 'shop' }).layers).toEqual([
    {
      type: 'line',
      data_source: { type: 'data_view_spec', index_pattern: 'orders', time_field: 'placed_at' },
      x: { operation: 'date_histogram', field: 'placed_at' },
      y: [{ operation: 'sum', field: 'price' }],
      breakdown_by: {
        operation: 'terms',
        fields: ['shop'],
        other_bucket: { include_documents_without_field: false },
        rank_by: { type: 'metric', metric_index: 0, direction: 'desc' },
        aggregate_first: true,
      },
    },
  ]);
});

test("each where and the panel's own search must all match", () => {
  const from = documents.where('a: 1 or a: 2').where(KqlFilter.parse('b: 3'));
  const { query } = configOf({ ...metricOf('count()', from), kibana: { query: 'c: 4' } });
  expect(query).toEqual({ expression: '(a: 1 or a: 2) AND (b: 3) AND (c: 4)', language: 'kql' });
});

const byHost = documents.stats({ n: 'count()', share: 'count() / 2' }, { by: 'host' });

test.each([
  [metricOf('avg(bytes)'), /no function avg\(\). Did you mean "average"/],
  [metricOf('sum(a) / (1'), /open quote or parenthesis/],
  [metricOf('bytes'), /aggregates nothing/],
  [metricOf('differences(sum(a))'), /Use overTime/],
  [metricOf({ operation: 'static_value', value: 1 }), /no static_value for a metric's value/],
  [metricOf({ operation: 'sum' }), /field" is missing/],
  [metricOf({ operation: 'count', filter: 'a: (' }), /^error: /],
  [metricOf('count()', documents.where('a:').where('b: 1')), /^error: /],
  [
    metricOf('count()', documents.where('a: 1').where({ expression: 'b:1', language: 'lucene' })),
    /both a KQL and a Lucene/,
  ],
  [
    { type: 'metric', query: byHost, value: 'n' },
    /groups by "host", but Lens groups only by what the panel shows/,
  ],
  [{ type: 'bar', query: byHost, x: 'n', y: 'host' }, /Lens needs a group .* Use one of: host/],
  [{ type: 'bar', query: byHost, x: 'host', y: 'total' }, /reads the column "total"/],
  [
    {
      type: 'line',
      query: documents.overTime({ n: { operation: 'count', reduced_time_range: '5m' } }),
      x: 'time',
      y: 'n',
    },
    /^warning: Lens refuses the "reduced_time_range" of "n"/,
  ],
  [
    {
      type: 'metric',
      value: 'n',
      trend: 'day',
      query: documents.stats(
        { n: 'count()' },
        { by: { day: { operation: 'date_histogram', field: 'paid_at' } } },
      ),
    },
    /^warning: Kibana draws a sparkline over the data's time field/,
  ],
])('what Lens would draw wrongly is reported (%#)', (props, problem) => {
  expect(problemsOf(props)).toEqual([expect.stringMatching(problem)]);
});

describe('data views', () => {
  const compiled = (dataView, space) =>
    compileBoard(
      (board) => new Panel(board, 'panel', metricOf('count()', LensQuery.from(dataView))),
      {},
      { targets: [Target.kibana({ space })] },
    ).documents[0];

  test('a defined one is deployed with the dashboard, under an id of its own in each space', () => {
    const body = { title: 'logs-web-*', name: 'logs-web-*', timeFieldName: '@timestamp' };
    expect(compiled(view, 'default').dependencies).toEqual([
      { type: 'data-view', id: 'web', body },
    ]);
    const { content, dependencies } = compiled(view, 'ops');
    expect(dependencies).toEqual([{ type: 'data-view', id: 'ops--web', body }]);
    expect(content.panels[0].config.data_source.ref_id).toBe('ops--web');
  });

  test('an existing one keeps its id, and must be there', () => {
    expect(compiled(DataView.existing('billing'), 'ops').dependencies).toEqual([
      { type: 'data-view', id: 'billing' },
    ]);
  });

  test('one id cannot stand for two of them', () => {
    const other = LensQuery.from(DataView.define('web', { indexPattern: 'other' }));
    const problems = problemsIn((board) => {
      new Panel(board, 'a', metricOf('count()'));
      new Panel(board, 'b', metricOf('count()', other));
    });
    expect(problems).toEqual([expect.stringContaining('The data view "web" is defined twice')]);
  });
});
