import { DataView, EsqlQuery, LensQuery } from 'dashform';
import { chartsOn, documents, problemsOf, requests } from '../support';
import { lensOf, storedPanel } from './support';

const esql = chartsOn('ES|QL');
const lens = chartsOn('a data view');

const typesOf = ({ layer }) =>
  Object.fromEntries(layer.columns.map(({ fieldName, meta }) => [fieldName, meta.type]));
const metricOf = (operation, query = documents) => ({
  type: 'metric',
  query: query.stats({ n: operation }),
  value: 'n',
});

describe('a chart over ES|QL', () => {
  test('has its query, its time field and a data view of its own', () => {
    const { layer, query, adHocDataViews } = lensOf(esql.line);
    expect(layer.query.esql).toContain('@timestamp >= ?_tstart');
    expect(query).toEqual(layer.query);
    expect(layer.timeField).toBe('@timestamp');
    expect(adHocDataViews[layer.index]).toMatchObject({
      type: 'esql',
      title: 'logs-web-*',
      timeFieldName: '@timestamp',
    });
    expect(storedPanel(esql.line).references).toEqual([]);
  });

  test('takes the types of columns from the query, or else from their roles', () => {
    expect(typesOf(lensOf(esql.split))).toEqual({ time: 'date', host: 'string', hits: 'number' });
    const query = EsqlQuery.parse('FROM logs-* | KEEP name, size');
    expect(typesOf(lensOf({ type: 'pie', query, by: 'name', value: 'size' }))).toEqual({
      name: 'string',
      size: 'number',
    });
  });

  test('is filtered by the time field of its query, and by none if that has none', () => {
    const count = (query, kibana = {}) =>
      lensOf({ type: 'metric', query: query.stats({ n: 'COUNT(*)' }), value: 'n', kibana }).layer;
    const timeless = EsqlQuery.from('prices', { timeField: false });
    expect(count(EsqlQuery.from('orders', { timeField: 'placed_at' })).timeField).toBe('placed_at');
    expect(count(timeless).timeField).toBeUndefined();
    expect(count(timeless, { timeField: 'valid_from' }).timeField).toBe('valid_from');
  });

  test('is not filtered by a time field that its query only has in a string or a longer name', () => {
    const query = EsqlQuery.from('prices', { timeField: false }).where(
      'note == "@timestamp" AND old.@timestamp IS NULL',
    );
    expect(
      lensOf({ type: 'metric', query: query.stats({ n: 'COUNT(*)' }), value: 'n' }).layer.timeField,
    ).toBeUndefined();
  });

  test('names every source of its query in its data view', () => {
    const query = EsqlQuery.parse(
      '// Both\nFROM logs-*/* old */, "remote:logs" METADATA _id | STATS n = COUNT(*)',
    );
    const { adHocDataViews, layer } = lensOf({ type: 'metric', query, value: 'n' });
    expect(adHocDataViews[layer.index].title).toBe('logs-*,remote:logs');
  });
});

describe('a chart over a data view', () => {
  test('refers to it by the id that it has in the space, within the panel and on the dashboard', () => {
    const { embeddableConfig, references } = storedPanel(lens.line, { space: 'ops' });
    const name = 'indexpattern-datasource-layer-layer1';
    expect(embeddableConfig.attributes.references).toEqual([
      { type: 'index-pattern', id: 'ops--web', name },
    ]);
    expect(references).toEqual([{ type: 'index-pattern', id: 'ops--web', name: `p:${name}` }]);
  });

  test('keeps an index pattern within the chart, under an id that follows from it', () => {
    const idOf = (pattern) =>
      lensOf(metricOf('count()', LensQuery.from(pattern))).internalReferences[0].id;
    expect(idOf('logs-*')).toBe(idOf('logs-*'));
    expect(idOf('logs-*')).not.toBe(idOf('metrics-*'));
  });

  test('ranks terms by its metric, within each time bucket or over all of them', () => {
    const layerOf = (aggregate_first) =>
      lensOf({ ...lens.split, kibana: { columns: { host: { aggregate_first } } } }).layer;
    const { columns, columnOrder } = layerOf(true);
    expect(layerOf(false).columnOrder).toEqual(['x', 'breakdown', 'y01']);
    expect(columnOrder).toEqual(['breakdown', 'x', 'y01']);
    expect(columns.breakdown.params).toMatchObject({
      orderBy: { type: 'column', columnId: 'y01' },
      orderDirection: 'desc',
    });
    expect(columns.y01).toMatchObject({
      operationType: 'count',
      sourceField: '___records___',
      isBucketed: false,
    });
    expect(columns.x).toMatchObject({
      operationType: 'date_histogram',
      dataType: 'date',
      params: { interval: 'auto' },
    });
  });

  test.each([
    [
      { operation: 'counter_rate', field: 'sent' },
      { operationType: 'max', sourceField: 'sent' },
    ],
    [
      { operation: 'cumulative_sum', field: 'sent' },
      { operationType: 'sum', sourceField: 'sent' },
    ],
    [
      { operation: 'moving_average', of: { operation: 'median', field: 'a' } },
      { operationType: 'median', sourceField: 'a' },
    ],
  ])('gives %j a column to work on', (operation, operand) => {
    const { columns } = lensOf({
      type: 'line',
      query: documents.overTime({ n: operation }),
      x: 'time',
      y: 'n',
    }).layer;
    expect(columns[columns.y01.references[0]]).toMatchObject(operand);
  });

  test("draws a metric's trend over the time field of the data view", () => {
    const orders = LensQuery.from(DataView.existing('orders', { timeField: 'placed_at' }));
    const kibana = { columns: { n: { background_chart: { type: 'trend' } } } };
    const { visualization, datasourceStates } = lensOf({
      ...metricOf('sum(total)', orders),
      kibana,
    });
    const trend = datasourceStates.formBased.layers[visualization.trendlineLayerId];
    expect(trend.linkToLayers).toEqual([visualization.layerId]);
    expect(trend.columns[visualization.trendlineTimeAccessor].sourceField).toBe('placed_at');
    expect(trend.columns[visualization.trendlineMetricAccessor].sourceField).toBe('total');
  });
});

describe('a formula', () => {
  const partsOf = (formula, more = {}) => {
    const { metric, ...parts } = lensOf(metricOf({ operation: 'formula', formula, ...more })).layer
      .columns;
    return { result: parts[metric.references[0]], parts: Object.values(parts) };
  };
  const math = (name, ...args) => ({ type: 'function', name, args });

  test('is computed by hidden columns, with the usual precedence', () => {
    const { result } = partsOf('count() - sum(a) / 2 - -1 > 0.5');
    const difference = math(
      'subtract',
      math('subtract', 'metricX0', math('divide', 'metricX1', 2)),
      -1,
    );
    expect(result.params.tinymathAst).toEqual(math('gt', difference, 0.5));
    expect(result.references).toEqual(['metricX0', 'metricX1']);
  });

  test('passes on filters, shifts and parameters', () => {
    const { parts } = partsOf(
      `percentile('a b', percentile=99, kql='name: "it\\'s"', shift='1d')`,
      { filter: 'ok: true' },
    );
    expect(parts).toMatchObject([
      {
        sourceField: 'a b',
        params: { percentile: 99 },
        timeShift: '1d',
        filter: { language: 'kuery', query: `(ok: true) AND (name: "it's")` },
      },
    ]);
  });

  test('takes the last value from a document that has one', () => {
    expect(partsOf('last_value(a) * 1').parts[0]).toMatchObject({
      filter: { query: '"a": *' },
      params: { sortField: '@timestamp' },
    });
  });

  test('gives arithmetic within a series function a column of its own', () => {
    const query = documents.overTime({ n: 'moving_average(sum(a) * 8, window=3) / time_range()' });
    const { columns } = lensOf({ type: 'line', query, x: 'time', y: 'n' }).layer;
    expect(columns.y01X1).toMatchObject({ operationType: 'math', references: ['y01X0'] });
    expect(columns.y01X2).toMatchObject({
      operationType: 'moving_average',
      references: ['y01X1'],
      params: { window: 3 },
    });
    expect(columns.y01X3.operationType).toBe('time_range');
  });

  test.each([
    ['sum(a) / cout()', /no function "cout".*Did you mean "count"/],
    ['sum(a) + b', /"b" is not aggregated/],
    ['sum(a) +', /expected a number, a field or a function at character 9/],
    ['1 + sum(a, kqll="b")', /no argument "kqll"/],
    [`1 + ${'('.repeat(5000)}1`, /less nesting/],
  ])('is refused where Lens could not run it (%#)', (formula, message) => {
    const config = {
      type: 'metric',
      data_source: { type: 'data_view_spec', index_pattern: 'logs-*' },
      metrics: [{ type: 'primary', operation: 'formula', formula }],
    };
    const problems = problemsOf({ type: 'kibana', panelType: 'vis', config }, { version: '8.19' });
    expect(problems).toEqual([expect.stringMatching(message)]);
  });
});

describe('the looks of a chart', () => {
  test('thresholds become steps that are open at both ends', () => {
    const { params } = lensOf(esql.metric).visualization.palette;
    expect(params).toMatchObject({
      rangeType: 'number',
      rangeMin: null,
      rangeMax: null,
      continuity: 'all',
    });
    expect(params.colorStops.map(({ stop }) => stop)).toEqual([null, 5, 8]);
    expect(params.stops.map(({ stop }) => stop)).toEqual([5, 8, 9]);
    expect(new Set(params.stops.map(({ color }) => color)).size).toBe(3);
  });

  test('a gauge and a table column are told to use their colours', () => {
    expect(lensOf(lens.gauge).visualization).toMatchObject({
      colorMode: 'palette',
      ticksPosition: 'bands',
    });
    const column = lensOf(esql.table).visualization.columns.find(({ palette }) => palette);
    expect(column.colorMode).toMatch(/^(cell|text)$/);
  });

  test("formats have Lens's names", () => {
    const formatOf = (props) => lensOf(props).layer.columns.at(-1).params.format;
    expect(formatOf(esql.line)).toEqual({ id: 'bytes', params: { decimals: 2 } });
    expect(formatOf(esql.metric).params.suffix).toBe(' ms');
    expect(formatOf(esql.duration)).toMatchObject({
      id: 'duration',
      params: { fromUnit: 'milliseconds', toUnit: 'humanizePrecise' },
    });
  });

  test('colours by term are written as each release reads them', () => {
    const mappingOn = (version) =>
      lensOf(esql.split, { version }).visualization.layers[0].colorMapping;
    expect(mappingOn('8.16')).toMatchObject({
      paletteId: 'eui_amsterdam_color_blind',
      assignments: [
        {
          rule: { type: 'matchExactly', values: ['a'] },
          color: { type: 'colorCode', colorCode: '#112233' },
        },
      ],
    });
    expect(mappingOn('9.1')).toMatchObject({
      paletteId: 'default',
      assignments: [{ rules: [{ type: 'raw', value: 'a' }] }],
    });
  });

  test('series stay on the axes that they were given', () => {
    const { layers, yLeftScale, yLeftExtent } = lensOf(esql.axes).visualization;
    expect(layers.flatMap(({ yConfig }) => yConfig).map(({ axisMode }) => axisMode)).toEqual([
      'left',
      'right',
    ]);
    expect([yLeftScale, yLeftExtent]).toMatchObject([
      'log',
      { mode: 'custom', lowerBound: 1, upperBound: 1000 },
    ]);
  });

  test.each([
    ['area', { layers: [{ seriesType: 'area_percentage_stacked' }] }],
    ['donut', { shape: 'donut', layers: [{ emptySizeRatio: 0.54 }] }],
    [
      'mosaic',
      {
        shape: 'mosaic',
        layers: [{ primaryGroups: ['group01'], secondaryGroups: ['subgroup01'] }],
      },
    ],
    [
      'references',
      {
        layers: [
          { layerType: 'data' },
          { layerType: 'referenceLine', yConfig: [{ axisMode: 'left' }] },
        ],
      },
    ],
    ['table', { paging: { enabled: true, size: 20 } }],
    ['arc', { shape: 'arc' }],
  ])('%s', (name, visualization) => {
    expect(lensOf(lens[name]).visualization).toMatchObject(visualization);
  });

  test('annotations keep their data view and get ids', () => {
    const data_source = { type: 'data_view_reference', ref_id: 'web' };
    const events = [
      { type: 'point', timestamp: 0 },
      { type: 'query', query: { expression: 'a: b' }, time_field: 't' },
    ];
    const override = { config: { layers: { 1: { type: 'annotations', data_source, events } } } };
    const { embeddableConfig, references } = storedPanel({ ...lens.line, kibana: { override } });
    expect(embeddableConfig.attributes.state.visualization.layers[1].annotations).toMatchObject([
      {
        id: 'layer2_1',
        type: 'manual',
        key: { type: 'point_in_time', timestamp: '1970-01-01T00:00:00.000Z' },
      },
      {
        id: 'layer2_2',
        type: 'query',
        timeField: 't',
        filter: { type: 'kibana_query', query: 'a: b', language: 'kuery' },
      },
    ]);
    expect(references).toContainEqual({
      type: 'index-pattern',
      id: 'web',
      name: 'p:xy-visualization-layer-layer2',
    });
  });

  test('columns named like members of every object are columns like any other', () => {
    const query = requests.stats({ constructor: 'COUNT(*)' }, { by: '__proto__' });
    const types = lensOf({ type: 'bar', query, x: '__proto__', y: 'constructor' }).layer.columns;
    expect(types.map(({ fieldName }) => fieldName)).toEqual(['__proto__', 'constructor']);
  });
});

test('an ES|QL layer refers to its ad hoc data view, which "Explore in Discover" looks up', () => {
  const { internalReferences, layer } = lensOf(chartsOn('ES|QL').line);
  const name = 'textBasedLanguages-datasource-layer-layer1';
  expect(internalReferences).toEqual([{ type: 'index-pattern', id: layer.index, name }]);
});
