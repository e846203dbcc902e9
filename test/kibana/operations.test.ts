import { LensQuery } from 'dashform';
import { lensOf } from './saved-objects/support';
import { configOf, documents, problemsOf } from './support';

const bars = (metrics, terms = {}, from = documents) => ({
  type: 'bar',
  query: from.stats(metrics, { by: { host: { operation: 'terms', fields: ['host'], ...terms } } }),
  x: 'host',
  y: Object.keys(metrics),
});

const lines = (metric) => ({
  type: 'line',
  query: documents.overTime({ n: metric }, { by: 'host' }),
  x: 'time',
  y: 'n',
  series: 'host',
});

const custom = (operation, field, more = {}) => ({
  type: 'custom',
  operation,
  field,
  direction: 'desc',
  ...more,
});

describe('top values are ranked by what Elasticsearch can rank by', () => {
  const rankingOf = (props) => {
    const [{ x, breakdown_by: terms = x }] = configOf(props).layers;
    return terms.rank_by;
  };

  test.each([
    [
      bars({ rate: 'sum(a) / count()', n: 'count()' }),
      { type: 'metric', metric_index: 1, direction: 'desc' },
    ],
    [bars({ rate: 'sum(errors) / count()' }), custom('sum', 'errors')],
    [bars({ rate: "count(kql='ok: false') / count()" }), custom('count', '___records___')],
    [
      bars({ slow: 'percentile(took, percentile=99.9)' }),
      custom('percentile', 'took', { percentile: 99 }),
    ],
    [
      bars({ rate: 'sum(a) / count()' }, { rank_by: { type: 'metric', direction: 'asc' } }),
      custom('sum', 'a', { direction: 'asc' }),
    ],
    [lines({ operation: 'counter_rate', field: 'bytes' }), custom('max', 'bytes')],
    [lines('moving_average(average(load), window=3)'), custom('average', 'load')],
  ])('without a warning, on any version (%#)', (props, ranking) => {
    expect(rankingOf(props)).toEqual(ranking);
    for (const version of ['9.5', '9.3']) expect(problemsOf(props, { version })).toEqual([]);
  });

  test('a saved object gets the aggregate as its order', () => {
    expect(lensOf(bars({ rate: 'sum(errors) / count()' })).layer.columns.x.params).toMatchObject({
      orderBy: { type: 'custom' },
      orderAgg: { operationType: 'sum', sourceField: 'errors' },
      orderDirection: 'desc',
    });
  });

  test.each(['9.5', '9.3'])('or else by alphabet, with one warning on %s', (version) => {
    const props = bars({ ratio: "count(kql='a: 1') / count(kql='a: 2')" });
    expect(rankingOf(props)).toEqual({ type: 'alphabetical', direction: 'asc' });
    expect(problemsOf(props, { version })).toEqual([
      expect.stringMatching(/^warning: .*by alphabet/),
    ]);
  });

  test('a custom last_value needs a saved object, which states its time field', () => {
    const orders = LensQuery.from('orders', { timeField: 'placed_at' });
    const props = bars({ n: 'count()' }, { rank_by: custom('last_value', 'load') }, orders);
    expect(problemsOf(props)).toEqual([expect.stringMatching(/^error: .*format: 'saved-objects'/)]);
    expect(lensOf(props).layer.columns.x.params.orderAgg.params.sortField).toBe('placed_at');
  });
});

describe('an operation has the settings that the editor gives it', () => {
  const metricOf = (metric) => configOf(lines(metric)).layers[0].y[0];

  test('a counter rate is per second', () => {
    expect(metricOf({ operation: 'counter_rate', field: 'b' }).time_scale).toBe('s');
    expect(metricOf({ operation: 'counter_rate', field: 'b', time_scale: 'h' }).time_scale).toBe(
      'h',
    );
  });

  test('a last value passes over documents without the field, unless it has a filter', () => {
    const exists = { expression: '"load": *', language: 'kql' };
    const last = { operation: 'last_value', field: 'load' };
    expect(metricOf('last_value(load)')).toEqual({
      ...last,
      time_field: '@timestamp',
      filter: exists,
    });
    expect(metricOf({ operation: 'differences', of: last }).of.filter).toEqual(exists);
    expect(metricOf({ ...last, filter: 'a: b' }).filter.expression).toBe('a: b');
    expect(metricOf({ ...last, filter: '' }).filter).toBeUndefined();
    expect(lensOf(lines(last)).layer.columns.y01.filter).toEqual({
      query: '"load": *',
      language: 'kuery',
    });
  });
});

test('a range includes its lower end, whatever the API calls it', () => {
  const withRange = (range) => ({
    type: 'bar',
    query: documents.stats(
      { n: 'count()' },
      { by: { size: { operation: 'range', field: 'b', ranges: [range] } } },
    ),
    x: 'size',
    y: 'n',
  });
  const [named, misnamed] = [withRange({ gte: 0, lt: 10 }), withRange({ gt: 0, lte: 10 })];
  expect(configOf(named).layers[0].x.ranges).toEqual([{ gt: 0, lte: 10 }]);
  expect(configOf(misnamed)).toEqual(configOf(named));
  expect(lensOf(named).layer.columns.x.params.ranges).toEqual([{ from: 0, to: 10, label: '' }]);
  expect(problemsOf(named)).toEqual([]);
  expect(problemsOf(misnamed)).toEqual([expect.stringMatching(/^warning: .*Write "gte" and "lt"/)]);
});

test('groups of filters without labels are told apart by their searches', () => {
  const filters = [{ filter: 'status >= 500' }, { filter: 'status < 500', label: 'Fine' }];
  const query = documents.stats(
    { n: 'count()' },
    { by: { kind: { operation: 'filters', filters } } },
  );
  const { x } = configOf({ type: 'bar', query, x: 'kind', y: 'n' }).layers[0];
  expect(x.filters.map(({ label }) => label)).toEqual(['status >= 500', 'Fine']);
});
