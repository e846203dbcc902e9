import { wcagContrast } from 'culori';
import { EsqlQuery, LensQuery, Panel, SplQuery, StaticData, Target } from 'dashform';
import { parseEsql } from '../../lib/query/esql/parse';
import { compileStack } from '../support/compile';
import { addEverything } from './everything';
import { bodyOf, configOf, documents, problemsOf, requests } from './support';

const total = { query: requests.stats({ hits: 'COUNT(*)' }), value: 'hits' };
const byHost = requests.stats({ hits: 'COUNT(*)', mean: 'AVG(bytes)' }, { by: 'host' });
const timeline = {
  query: requests.overTime({ hits: 'COUNT(*)', mean: 'AVG(bytes)' }),
  x: 'time',
  y: 'hits',
};
const split = {
  ...timeline,
  query: requests.overTime({ hits: 'COUNT(*)' }, { by: 'host' }),
  series: 'host',
};

describe('a metric', () => {
  test('shows its title once, in the tile', () => {
    const config = configOf({ type: 'metric', title: 'Requests', ...total });
    expect(config).toMatchObject({
      hide_title: true,
      metrics: [{ column: 'hits', label: 'Requests' }],
    });
  });

  test.each([
    { description: 'All of them' },
    { labels: { hits: 'Today' } },
    { kibana: { hideTitle: false } },
  ])('keeps its header with %j', (props) => {
    const config = configOf({ type: 'metric', title: 'Requests', ...total, ...props });
    expect(config.hide_title).toBeFalsy();
    expect(config.metrics[0].label).not.toBe('Requests');
  });

  test('turns thresholds into adjoining steps, reversed where low is bad', () => {
    const stepsOf = (thresholds) =>
      configOf({ type: 'metric', ...total, thresholds }).metrics[0].color.steps;
    const rising = stepsOf({ warning: 5, critical: 8 });
    const [healthy, warning, critical] = rising.map(({ color }) => color);
    expect(rising).toEqual([
      { lt: 5, color: healthy },
      { gte: 5, lt: 8, color: warning },
      { gte: 8, color: critical },
    ]);
    expect(stepsOf({ critical: 2, direction: 'below' })).toEqual([
      { lt: 2, color: critical },
      { gte: 2, color: healthy },
    ]);
  });

  test('with a trend over ES|QL shows one row, and warns of the sparkline', () => {
    const props = { type: 'metric', query: timeline.query, value: 'hits', trend: 'time' };
    expect(configOf(props).data_source.query).toMatch(/\| STATS hits = .*$/);
    // An earlier limit might drop the latest row.
    expect(configOf(props).data_source.query).not.toContain('LIMIT');
    expect(problemsOf(props)).toEqual([
      expect.stringMatching(/^warning: .*no sparkline.*LensQuery/),
    ]);
  });

  test('with a trend over a LensQuery has a sparkline', () => {
    const query = documents.overTime({ hits: 'count()' });
    const props = { type: 'metric', query, value: 'hits', trend: 'time' };
    expect(configOf(props).metrics).toEqual([
      { type: 'primary', operation: 'count', background_chart: { type: 'trend' } },
    ]);
    expect(problemsOf(props)).toEqual([]);
  });
});

test.each([
  ...['accent', 'info', 'healthy', 'warning', 'critical', 'muted'].map((role) => [role, undefined]),
  ...['#000080', '#ffff00', '#ffffff', '#000000'].map((brand) => ['accent', brand]),
])('the colour %s with the brand %s is readable in light and dark mode', (color, brandColor) => {
  const build = (board) => new Panel(board, 'panel', { type: 'metric', ...total, color });
  const hex = bodyOf(build, { brandColor }).panels[0].config.metrics[0].color.color;
  for (const panel of ['#ffffff', '#1d1e24', '#0b1628'])
    expect(wcagContrast(hex, panel)).toBeGreaterThan(3);
});

describe('formats', () => {
  const formatOf = (props, target) =>
    configOf({ type: 'metric', ...total, ...props }, target).metrics[0].format;

  test.each([
    [{}, undefined],
    [
      { unit: 'ms', precision: 0 },
      { type: 'number', decimals: 0, suffix: ' ms' },
    ],
    [
      { format: 'bytes', unit: '/s' },
      { type: 'bytes', suffix: '/s' },
    ],
    [
      { format: 'percent', precision: 1 },
      { type: 'percent', decimals: 1 },
    ],
    [{ format: 'duration' }, { type: 'duration', from: 's', to: 'auto' }],
  ])('%j', (props, format) => expect(formatOf(props)).toEqual(format));

  test('a duration in an unknown unit is refused', () => {
    expect(
      problemsOf({ type: 'metric', ...total, format: 'duration', unit: 'fortnights' }),
    ).toEqual([
      expect.stringMatching(/^error: "fortnights" is not a unit of a duration. Use one of: ps, ns/),
    ]);
  });
});

describe('line, area and bar charts', () => {
  test('have a temporal axis for time, and no axis titles under a title', () => {
    const { axis } = configOf({
      type: 'line',
      title: 'Requests',
      ...timeline,
      yAxis: { title: 'Hits' },
    });
    expect(axis).toEqual({
      x: { scale: 'temporal', title: { visible: false } },
      y: { domain: { type: 'full' }, title: { text: 'Hits', visible: true } },
    });
    expect(configOf({ type: 'line', ...timeline }).axis.x.title.visible).toBe(true);
  });

  test('have a legend exactly where there are several series', () => {
    const legendOf = (props) => configOf({ type: 'line', ...props }).legend;
    const shown = { visibility: 'visible', position: 'bottom' };
    expect(legendOf(timeline)).toEqual({ visibility: 'hidden' });
    expect(legendOf(split)).toEqual(shown);
    expect(legendOf({ ...timeline, y2: 'mean' })).toEqual(shown);
  });

  test.each([
    [{ type: 'bar', ...timeline }, ['bar']],
    [{ type: 'bar', ...split, stacked: true, horizontal: true }, ['bar_horizontal_stacked']],
    [{ type: 'area', ...split, stacked: 'percent' }, ['area_percentage']],
    [{ type: 'bar', query: byHost, x: 'host', y: 'hits' }, ['bar_horizontal']],
    [{ type: 'bar', query: byHost, x: 'host', y: 'hits', y2: 'mean' }, ['bar', 'line']],
  ])('pick the series type %#', (props, types) => {
    expect(configOf(props).layers.map(({ type }) => type)).toEqual(types);
  });

  test('do not send the API an axis that only a saved object can leave open', () => {
    const kibana = { columns: { hits: { axis: 'auto' } } };
    expect(configOf({ type: 'line', ...timeline, kibana }).layers[0].y).toEqual([
      { column: 'hits' },
    ]);
  });

  test('format each series as its own axis asks', () => {
    const props = { ...timeline, unit: 'hits', y2: 'mean', y2Axis: { format: 'bytes', max: 9 } };
    const { layers, axis } = configOf({ type: 'bar', ...props });
    expect(layers.map(({ y }) => y)).toEqual([
      [{ column: 'hits', format: { type: 'number', suffix: ' hits' } }],
      [{ column: 'mean', format: { type: 'bytes' }, axis: 'y2' }],
    ]);
    expect(axis.y2.domain).toEqual({ type: 'custom', min: 0, max: 9 });
  });

  test('colour a split chart by its values, which is all that Kibana keeps', () => {
    const [layer] = configOf({ type: 'line', ...split, colors: { web: '#112233' } }).layers;
    expect(layer.y).toEqual([{ column: 'hits' }]);
    expect(layer.breakdown_by.color.mapping).toEqual([
      { values: ['web'], color: { type: 'color_code', value: '#112233' } },
    ]);
  });

  test('draw a reference line over ES|QL as a series with one row for each x', () => {
    const [, line] = configOf({ type: 'line', ...split, referenceLines: [{ value: 2.5 }] }).layers;
    expect(line.data_source.query).toMatch(/\| STATS BY time\n\| EVAL reference_line = 2.5\n/);
    expect(line).toMatchObject({
      type: 'line',
      x: { column: 'time' },
      y: [{ column: 'reference_line', label: '2.5' }],
    });
  });

  test('draw fixed and computed reference lines over a LensQuery', () => {
    const query = documents.overTime({ hits: 'count()', usual: 'median(hits)' });
    const kibana = { columns: { usual: { role: 'reference', fill: 'above' } } };
    const [, layer] = configOf({
      type: 'line',
      ...timeline,
      query,
      referenceLines: [{ value: 3 }],
      kibana,
    }).layers;
    expect(layer).toMatchObject({
      type: 'reference_lines',
      thresholds: [
        { operation: 'static_value', value: 3 },
        { operation: 'median', field: 'hits', fill: 'above' },
      ],
    });
  });
});

test('a gauge runs from 0 to 100, or to 1 for a percentage', () => {
  expect(configOf({ type: 'gauge', ...total }).data_source.query).toMatch(
    /\| EVAL gauge_min = 0, gauge_max = 100$/,
  );
  expect(configOf({ type: 'gauge', ...total }).metric).toMatchObject({
    min: { column: 'gauge_min' },
    max: { column: 'gauge_max' },
  });
  const query = documents.stats({ hits: 'count()' });
  const { min, max } = configOf({ type: 'gauge', query, value: 'hits', format: 'percent' }).metric;
  expect([min.value, max.value]).toEqual([0, 1]);
});

test('a table keeps the order of its columns, with numbers at the right', () => {
  const { rows, metrics, styling } = configOf({
    type: 'table',
    query: byHost,
    columns: ['hits', 'host', 'mean'],
  });
  expect(rows).toEqual([{ column: 'hits', alignment: 'right' }, { column: 'host' }]);
  expect(metrics).toEqual([{ column: 'mean' }]);
  expect(styling).toEqual({ paging: 10 });
});

test('static rows become ES|QL', () => {
  const { data_source } = configOf({
    type: 'metric',
    query: StaticData.of([{ goal: 7 }]),
    value: 'goal',
  });
  expect(data_source).toEqual({ type: 'esql', query: 'ROW goal = 7' });
});

test('columns may have the names of members of every object', () => {
  const query = EsqlQuery.parse('FROM a | STATS constructor = COUNT(*) BY toString');
  const props = {
    type: 'bar',
    query,
    x: 'toString',
    y: 'constructor',
    labels: {},
    colors: {},
    kibana: { columns: {} },
  };
  expect(configOf(props).layers[0]).toMatchObject({
    x: { column: 'toString' },
    y: [{ column: 'constructor' }],
  });
});

describe("Lens's own settings", () => {
  test('are merged over the portable props', () => {
    const kibana = {
      columns: { hits: { format: { type: 'bits' } } },
      axis: { y: { grid: { visible: false } } },
      legend: { position: 'top_left' },
      styling: { interpolation: 'smooth' },
    };
    const config = configOf({ type: 'line', ...split, format: 'percent', precision: 1, kibana });
    expect(config.layers[0].y[0].format).toEqual({ type: 'bits' });
    expect(config.axis.y).toMatchObject({ grid: { visible: false }, domain: { type: 'full' } });
    expect(config.legend).toEqual({
      visibility: 'visible',
      placement: 'inside',
      position: 'top_left',
    });
    expect(config.styling).toEqual({
      interpolation: 'smooth',
      fitting: { type: 'zero', extend: 'zero' },
    });
  });

  test('name other columns for the ends of a scale', () => {
    const query = requests.stats({ used: 'SUM(a)', quota: 'SUM(b)' });
    const kibana = { columns: { used: { min: false, max: 'quota' } } };
    const { metric, data_source } = configOf({ type: 'gauge', query, value: 'used', kibana });
    expect(metric).toEqual({ column: 'used', max: { column: 'quota' } });
    expect(data_source.query).not.toContain('EVAL');
  });
});

const lens = documents.overTime({ hits: 'count()' });

test.each([
  [{ type: 'line', ...timeline, yAxis: { min: 5 } }, /^warning: .*"yAxis.min" only with a "max"/],
  [{ type: 'line', ...timeline, yAxis: { min: 5, max: 5 } }, /^error: "yAxis" runs from 5 to 5/],
  [{ type: 'line', ...timeline, y2Axis: { title: 'B' } }, /^warning: No series uses "y2Axis"/],
  [{ type: 'line', ...split, colors: { hits: 'info' } }, /^warning: "colors" names "hits"/],
  [{ type: 'bar', ...timeline, horizontal: true, y2: 'mean' }, /^error: .*horizontal: false/],
  [
    { type: 'bar', ...timeline, layers: [{ type: 'line', y: 'mean', stacked: true }] },
    /cannot stack lines/,
  ],
  [
    { type: 'bar', ...timeline, layers: [{ type: 'line', y: 'hits', query: lens }] },
    /cannot mix ES\|QL/,
  ],
  [
    {
      type: 'bar',
      ...timeline,
      query: lens,
      layers: [{ type: 'line', y: 'hits', query: lens.where('a: b') }],
    },
    /one search/,
  ],
  [
    { type: 'gauge', ...total, kibana: { columns: { hits: { max: 'hits' } } } },
    /does not apply to an end of a scale/,
  ],
  [
    { type: 'line', ...split, kibana: { legend: { size: 'l' } } },
    /"kibana.legend.size" does not apply/,
  ],
  [
    { type: 'line', ...split, kibana: { axis: { x: { sort: 'asc' } } } },
    /"kibana.axis.x.sort" does not apply/,
  ],
  [
    { type: 'line', ...split, kibana: { axis: { y: { domain: { min: 1 } } } } },
    /with both min and max/,
  ],
  [
    { type: 'metric', ...total, kibana: { styling: { icon: { name: 'blot' } } } },
    /Did you mean "bolt"/,
  ],
  [
    { type: 'control', control: { type: 'list', dataView: 'logs', field: 'a' } },
    /Give DataView.define/,
  ],
  [
    { type: 'control', control: { type: 'variable', name: 'a', query: requests } },
    /^warning: .*Give "selected"/,
  ],
  [{ type: 'gauge', ...total, min: 100 }, /^error: The gauge runs from 100 to 100/],
  [
    { type: 'waffle', query: byHost, value: 'hits', by: ['host', 'mean'] },
    /waffle takes at most 1/,
  ],
  [{ type: 'table', query: byHost, pageSize: 15 }, /^warning: .*no pages of 15 rows, and shows 20/],
  [{ type: 'table', query: requests.limit(5) }, /^error: .*Give "columns"/],
  [
    { type: 'table', query: lens, columns: ['hits', 'time'] },
    /^warning: .*groups before its metrics/,
  ],
  [{ type: 'table', query: LensQuery.from('a').stats({}, { by: 'b' }) }, /needs a metric/],
  [
    {
      type: 'table',
      query: byHost,
      kibana: { styling: { sort_by: { column_type: 'row', index: 3, direction: 'asc' } } },
    },
    /has the index 3/,
  ],
  [
    { type: 'metric', query: SplQuery.parse('index=a | stats count'), value: 'count' },
    /^error: .*SPL.*only: 'splunk'/,
  ],
  [
    { type: 'metric', ...total, format: 'duration', precision: 1 },
    /^warning: .*no "precision" for a duration/,
  ],
  [{ type: 'metric', ...total, kibana: { query: 'a: b' } }, /^error: .*with where/],
  [
    { type: 'line', ...timeline, kibana: { styling: { bars: {} } } },
    /"kibana.styling.bars" does not apply to this line panel/,
  ],
  [
    { type: 'line', ...timeline, kibana: { columns: { hit: {} } } },
    /does not show. Did you mean "hits"/,
  ],
  [
    { type: 'line', ...timeline, kibana: { columns: { hits: { width: 3 } } } },
    /"kibana.columns.hits.width" does not apply/,
  ],
  [
    {
      type: 'gauge',
      ...total,
      kibana: { columns: { hits: { color: { type: 'static', color: '#fff' } } } },
    },
    /color.static" does not apply/,
  ],
  [
    { type: 'markdown', text: 'a', kibana: { filters: [] } },
    /"kibana.filters" does not apply to a markdown panel/,
  ],
  [
    { type: 'markdown', text: 'a', timeRange: '1h' },
    /"timeRange" does not apply to a markdown panel/,
  ],
])('what Kibana cannot show is reported, with the way out (%#)', (props, problem) => {
  expect(problemsOf(props)).toEqual([expect.stringMatching(problem)]);
});

test('the ES|QL that charts and controls are given parses', () => {
  const build = (stack) => {
    const board = addEverything(stack, { hasLinks: true });
    new Panel(board, 'trend', {
      type: 'metric',
      query: timeline.query,
      value: 'hits',
      trend: 'time',
    });
  };
  const queries = new Set<string>();
  JSON.stringify(
    compileStack(build, { targets: [Target.kibana()] }).documents[0].content,
    (key, value) => {
      if (key === 'esql_query' || value?.type === 'esql') queries.add(value.query ?? value);
      return value;
    },
  );
  expect([...queries].join()).toMatch(
    /(?=.*gauge_max)(?=.*reference_line)(?=.*NULLS LAST)(?=.*MV_EXPAND)/s,
  );
  for (const query of queries) expect(() => parseEsql(query)).not.toThrow();
});
