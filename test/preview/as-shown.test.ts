import { Input, Panel, SplQuery, StaticData, Target } from 'dashform';
import { writeNumber } from '../../lib/preview/draw/notation';
import { appWith, bothTargets, previewOf } from './support';

const rows = (...values) =>
  StaticData.of(values.map((value, i) => ({ time: `2026-01-0${i + 1}T00:00:00Z`, value })));
const line = (query, props = {}) => ({ type: 'line', query, x: 'time', y: 'value', ...props });

/** A preview of these panels on Splunk and on both of Kibana's formats. */
const previewWith = (panels, props = {}) =>
  previewOf(
    appWith(
      (board) => Object.entries(panels).forEach(([id, panel]) => new Panel(board, id, panel)),
      props,
      [...bothTargets(), Target.kibana({ name: 'old', version: '8.19', space: 'old' })],
    ),
  );

function axisOf({ option }) {
  const [{ name, axisLabel }] = option.yAxis;
  const ticks = axisLabel.customValues.map((tick) =>
    writeNumber(tick, axisLabel.formatter.$notation),
  );
  return [name, ticks.join(' | ')];
}

describe('an axis', () => {
  let panel;
  beforeAll(async () => {
    const axis = { title: 'Title' };
    ({ panel } = await previewWith({
      bytes: line(rows(1e8, 3e8), { ...axis, format: 'bytes' }),
      large: line(rows(1.1 * 2 ** 30), { ...axis, format: 'bytes' }),
      share: line(rows(0.01, 0.04), { ...axis, format: 'percent', yAxis: { max: 0.05 } }),
      time: line(rows(2e5), { ...axis, format: 'duration', unit: 'ms' }),
      floor: line(rows(12e3, 3e4), { ...axis, yAxis: { min: 7000 } }),
      limit: line(rows(-3, 4), { ...axis, referenceLines: [{ value: 17 }] }),
    }));
  });

  test.each([
    ['bytes', 'bytes', '0 | 100M | 200M | 300M'],
    ['share', '%', '0 | 1 | 2 | 3 | 4 | 5'],
    ['time', 'ms', '0 | 50,000 | 100,000 | 150,000 | 200,000'],
    ['floor', '', '10,000 | 15,000 | 20,000 | 25,000 | 30,000'],
    ['limit', '', '-5 | 0 | 5 | 10 | 15 | 20'],
  ])('of Splunk writes plain numbers: %s', (id, ...axis) => {
    expect(axisOf(panel('splunk', id))).toEqual(axis);
  });

  test.each([
    ['bytes', '0 MB | 100 MB | 200 MB | 300 MB'],
    ['large', '0 GB | 0.5 GB | 1 GB | 1.5 GB'],
    ['share', '0% | 1% | 2% | 3% | 4% | 5%'],
    ['time', '0 min | 1 min | 2 min | 3 min | 4 min'],
    ['floor', '0 | 10,000 | 20,000 | 30,000'],
  ])('of Kibana has round ticks in its unit, and no minimum alone: %s', (id, ticks) => {
    expect(axisOf(panel('kibana', id))).toEqual(['', ticks]);
    expect(axisOf(panel('old', id))).toEqual(['', ticks]);
  });
});

test('a chart follows what an override does to its axis, legend and marks', async () => {
  const override = { type: 'splunk.column', options: { yAxisScale: 'log', legendDisplay: 'top' } };
  const { panel } = await previewWith({ it: line(rows(1, 100), { splunk: { override } }) });
  expect(panel('splunk', 'it').option).toMatchObject({
    yAxis: [{ type: 'log' }],
    legend: { show: true, top: 4 },
    series: [{ type: 'bar' }],
  });
});

test("Splunk's gauge writes plain bytes, and its metric and Kibana's gauge do not", async () => {
  const value = { query: rows(3e8), value: 'value', format: 'bytes' };
  const { panel } = await previewWith({
    gauge: { type: 'gauge', ...value, max: 5e8 },
    metric: { type: 'metric', ...value },
  });
  expect(panel('splunk', 'gauge').text).toContain('In bytes 300M 0 500M');
  expect(panel('splunk', 'metric').text).toContain('286.1 MB');
  expect(panel('kibana', 'gauge').text).toContain('286.1 MB');
});

describe('a panel that will show nothing', () => {
  test('is drawn empty if its query lacks a column', async () => {
    const query = 'FROM logs-* | STATS total = COUNT(*)';
    const { panel } = await previewWith(
      { it: { type: 'metric', query, value: 'totl', only: 'kibana' } },
      { kibana: { strict: false } },
    );
    expect(panel('kibana', 'it').text).toMatch(/^No results "value" reads the column "totl"/);
  });

  test.each([
    ['| timechart count', { x: 'time', y: 'count' }],
    ['| timechart count BY host', { x: '_time', y: 'count' }],
  ])('is drawn empty if the search %s does not fit it', async (spl, columns) => {
    const it = {
      type: 'line',
      only: 'splunk',
      query: SplQuery.parse(`index=web ${spl}`),
      ...columns,
    };
    const { panel } = await previewWith({ it }, { splunk: { strict: false } });
    expect(panel('splunk', 'it')).toMatchObject({
      option: null,
      text: expect.stringMatching(/^No results/),
    });
  });

  test('waits for an input without a default, unless that takes its first choice', async () => {
    const build = (board) => {
      new Input(board, 'who', { type: 'input.text', options: { token: 'user' } });
      new Panel(board, 'it', { type: 'splunk.line', query: SplQuery.parse('user=$user|s$') });
      const options = { token: 'host', selectFirstSearchResult: true };
      new Input(board, 'where', { type: 'input.dropdown', options });
      new Panel(board, 'first', { type: 'splunk.line', query: SplQuery.parse('host=$host|s$') });
    };
    const { panel } = await previewOf(appWith(build, {}, [Target.splunk()]));
    expect(panel('splunk', 'it').text).toBe('Waiting for input "user" has no default.');
    expect(panel('splunk', 'first').text).toMatch(/^sample/);
  });
});

test('a panel is marked with its warnings on their platform, and with its lint findings', async () => {
  const { panel, view } = await previewWith({
    sent: line(rows(1), { format: 'bytes' }),
    slow: { type: 'metric', title: 'Latency', query: rows(1), value: 'value' },
    quiet: {
      type: 'metric',
      title: 'Latency',
      query: rows(1),
      value: 'value',
      suppress: { 'missing-unit': 'Known' },
    },
  });
  expect(panel('splunk', 'sent').text).toContain("Splunk's line chart cannot change units");
  expect(panel('kibana', 'sent').markup).not.toContain('finding');
  expect(panel('kibana', 'slow').text).toContain('The number has no unit.');
  expect(panel('kibana', 'quiet').markup).not.toContain('finding');
  expect(view('splunk').after.tabs[0].html).toMatch(/warning degraded[^]*Fix: Choose one unit/);
});

test('samples span the time range of their search, whatever its buckets', async () => {
  const native = (spl, options?) => ({
    type: 'splunk.line',
    only: 'splunk',
    query: SplQuery.parse(spl, options),
  });
  const { panel } = await previewWith(
    {
      fine: native('index=web | timechart span=10s count BY host'),
      text: native('index=web earliest=-3d@d | timechart count'),
      own: native('index=web | timechart count', { earliest: '-2mon', latest: '-1mon' }),
      both: line({
        kibana: 'FROM logs-* | STATS value = COUNT(*) BY time = BUCKET(@timestamp, 10 minutes)',
        splunk: SplQuery.parse('index=web | timechart span=10m count AS value'),
      }),
      esql: line('FROM logs-* | STATS value = COUNT(*) BY time = BUCKET(@timestamp, 1 minute)', {
        timeRange: '12h',
      }),
    },
    { timeRange: '6h' },
  );
  const hoursOf = (target, id) => {
    const [[first], [second], ...rest] = panel(target, id).option.series[0].data;
    return ((rest.length + 2) * (second - first)) / 36e5;
  };
  expect(['fine', 'text', 'own', 'esql'].map((id) => hoursOf('splunk', id))).toEqual([
    6, 72, 720, 12,
  ]);
  expect(panel('splunk', 'both').option.series[0].data).toHaveLength(36);
  expect([hoursOf('kibana', 'esql'), hoursOf('old', 'esql')]).toEqual([12, 12]);
});
