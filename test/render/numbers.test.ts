import { EsqlQuery, Input, Panel, Row } from 'dashform';
import { targetsWith } from '../differential/compare';
import { NOW } from '../differential/records';
import { resultsOf, searchOf } from '../differential/splunk';
import { compileBoard } from '../support/compile';
import { describeWith } from '../support/needs';
import { scratchFolder } from '../support/scratch';
import { eventually, panel, startRenderer, textOf } from './renderer';

const AWKWARD = 'say "$5" \\ *';

/** Two requests at 8, none at 9, three at 10, one at 11, and none since. */
const SCENE = {
  now: NOW,
  records: [
    ['08:10', 'web', 'BR', 200, 100],
    ['08:20', '_db', 'BR', 500, 300],
    ['10:10', 'web', 'BR', 200, 10.5],
    ['10:20', 'web', 'DE', 200, 20],
    ['10:30', AWKWARD, undefined, 503, 29.5],
    ['11:10', 'web', 'DE', 200, 1040],
  ].map(([time, app, country, status, ms]) => ({
    '@timestamp': `2024-03-13T${time}:00.000Z`,
    ...{ app, country, status, ms },
  })),
};

const requests = EsqlQuery.from('logs-web-*');
const MEASURES = { n: 'COUNT(*)', mean: 'AVG(ms)', failed: 'AVG(CASE(status >= 500, 1.0, 0.0))' };
const by = (...keys) => requests.stats(MEASURES, { by: keys });
const hourly = (...keys) => requests.overTime(MEASURES, { interval: '1 hour', by: keys });
const ranked = by('app').pipe('SORT n DESC, mean');

const AGAINST = { timeRange: '1h', compareWith: '3h' };

const PANELS = {
  count: { type: 'metric', query: by(), value: 'n', secondary: 'mean' },
  ratio: { type: 'metric', query: by(), value: 'failed', format: 'percent' },
  trend: { type: 'metric', query: hourly(), value: 'n', trend: 'time' },
  tiles: { type: 'metric', query: ranked, value: 'mean', breakdown: 'app' },
  gauge: { type: 'gauge', query: by(), value: 'mean', max: 500 },
  dial: { type: 'gauge', shape: 'arc', query: by(), value: 'failed', format: 'percent' },
  line: { type: 'line', query: hourly(), x: 'time', y: 'n' },
  gaps: { type: 'line', query: hourly(), x: 'time', y: 'mean' },
  area: { type: 'area', query: hourly('app'), x: 'time', y: 'n', series: 'app', stacked: true },
  columns: { type: 'bar', query: hourly(), x: 'time', y: 'failed', format: 'percent' },
  bars: { type: 'bar', query: ranked, x: 'app', y: 'n' },
  pie: { type: 'pie', query: by('app'), by: 'app', value: 'n' },
  heatmap: { type: 'heatmap', query: by('app', 'status'), x: 'app', y: 'status', value: 'n' },
  map: { type: 'regionMap', query: by('country'), by: 'country', value: 'n' },
  fall: { type: 'metric', query: by(), value: 'n', ...AGAINST, thresholds: { critical: 9 } },
  rise: { type: 'metric', query: by(), value: 'mean', unit: 'ms', ...AGAINST },
  against: { type: 'line', query: hourly(), x: 'time', y: 'n', ...AGAINST },
  marked: {
    ...{ type: 'line', query: hourly(), x: 'time', y: 'n' },
    annotations: [{ query: requests.where('status == 500'), label: 'country' }],
  },
  table: { type: 'table', query: ranked.keep('app', 'n', 'mean') },
};

function addPanels(board) {
  const app = new Input(board, 'app', { type: 'dropdown', choices: [AWKWARD], default: AWKWARD });
  const query = requests.whereInput('app', app).stats({ total: 'SUM(ms)' });
  const panels = Object.entries({ ...PANELS, chosen: { type: 'metric', query, value: 'total' } });
  for (let i = 0; i < panels.length; i += 4) {
    const row = new Row(board, `row-${i}`);
    for (const [id, props] of panels.slice(i, i + 4)) new Panel(row, id, props);
  }
}

/** As Splunk's API hands results to Studio: by column, and with `_time` as ISO 8601 text. */
function columnsOf({ fields, rows }) {
  const cell = (row, field) =>
    field === '_time' ? new Date(row._time * 1000).toISOString() : (row[field] ?? null);
  return {
    fields: fields.map((name) => ({ name })),
    columns: fields.map((field) => rows.map((row) => cell(row, field))),
  };
}

describeWith('chromium')("on the interpreter's rows, Splunk's renderer", () => {
  let renderer, page, errors, definition;
  beforeAll(async () => {
    const targets = targetsWith().slice(1);
    const [{ content }] = compileBoard(addPanels, { timeRange: '4h' }, { targets }).documents;
    ({ definition } = content);
    const rows = Object.keys(definition.dataSources).map((id) => [
      id,
      columnsOf(resultsOf(definition, id, SCENE)),
    ]);
    renderer = await startRenderer(scratchFolder());
    ({ page, errors } = await renderer.open(content, Object.fromEntries(rows)));
  });
  afterAll(() => renderer?.stop());

  /** What a panel tells a screen reader of each of its marks. */
  const marksOf = async (id, selector) => {
    const labels = await panel(page, id)
      .locator(`${selector}[aria-label]`)
      .evaluateAll((all) => all.map((mark) => mark.getAttribute('aria-label')));
    return labels.map((label) => label.replace(/^\d+\. (Wednesday, Mar 13, )?|\.$|\u200b/g, ''));
  };
  const pointsOf = (id) => marksOf(id, ':is(.highcharts-point, .highcharts-a11y-dummy-point)');
  const hours = (values, series = '') =>
    values.map((value, i) => `${String(8 + i).padStart(2, '0')}:00, ${value}${series}`);

  test('sends the searches that the interpreter ran', async () => {
    const sent = await page.evaluate(() => window.searches);
    const searches = sent.filter(({ id }) => definition.dataSources[id].type === 'ds.search');
    expect(searches.map(({ query }) => query).join()).toContain(JSON.stringify(AWKWARD));
    for (const { id, query, queryParameters } of searches) {
      expect({ text: query, ...queryParameters }).toEqual(searchOf(definition, id, SCENE));
    }
  });

  test.each([
    ['count', '6 mean: 250'],
    ['ratio', '33.33%'],
    ['chosen', '29.5'],
    ['tiles', `web 292.63 ${AWKWARD} 29.5 _db 300`],
    ['fall', '1 vs 3h earlier: -1'],
    ['rise', '1,040 ms vs 3h earlier: +840 ms'],
    ['dial', '33.33%'],
    ['table', `Skip entire table app n mean web 4 292.63 ${AWKWARD} 1 29.5 _db 1 300`],
  ])('writes the %s', (id, text) =>
    eventually(async () => expect((await textOf(page, id)).replace(/\s+/g, ' ').trim()).toBe(text)),
  );

  test('shows the present value of a trend, and its quiet buckets', () =>
    eventually(async () => {
      expect(await textOf(page, 'trend')).toMatch(/^0\b/);
      const line = await panel(page, 'trend').locator('polyline').getAttribute('points');
      const depths = line.split(' ').map((point) => Number(point.split(',')[1]));
      const [top, bottom] = [Math.min(...depths), Math.max(...depths)];
      const heights = depths.map((depth) => Math.round((3 * (bottom - depth)) / (bottom - top)));
      expect(heights).toEqual([2, 0, 3, 1, 0]);
    }));

  test.each([
    ['line', hours([2, 0, 3, 1, 0])],
    ['gaps', hours([200, 'No value', 20, '1,040', 'No value'])],
    // Splunk draws no column for a 0.
    ['columns', hours([50, 'No value', (1 / 3) * 100, 'No value', 'No value'])],
    [
      'area',
      [
        ...hours([1, 0, 0, 0, 0], '. _db'),
        ...hours([0, 0, 1, 0, 0], `. ${AWKWARD}`),
        ...hours([1, 0, 2, 1, 0], '. web'),
      ],
    ],
    [
      'against',
      ['11:00, 1. n', '12:00, 0. n', '11:00, 2. n, 3h earlier', '12:00, 0. n, 3h earlier'],
    ],
    ['pie', ['_db, 1', `${AWKWARD}, 1`, 'web, 4']],
  ])('draws each point of the %s', (id, points) =>
    eventually(async () => expect((await pointsOf(id)).sort()).toEqual(points.toSorted())),
  );

  test('colours a fall as good where high is bad, and a change without thresholds as neither', () =>
    eventually(async () => {
      const colorOf = (id) =>
        panel(page, id)
          .getByText('vs 3h earlier')
          .last()
          .evaluate((label) => getComputedStyle(label).color);
      const [red, green] = (await colorOf('fall')).match(/\d+/g).map(Number);
      expect(green).toBeGreaterThan(2 * red);
      expect(await colorOf('rise')).not.toBe(await colorOf('fall'));
    }));

  test('marks an annotation at its time, 08:20, and names it', async () => {
    const chart = panel(page, 'marked');
    await chart.scrollIntoViewIfNeeded();
    await eventually(async () => {
      const plot = await chart.locator('.highcharts-plot-background').boundingBox();
      const marker = await chart.locator('.highcharts-splunk-annotation').boundingBox();
      const middle = marker.x + marker.width / 2;
      expect((4 * (middle - plot.x)) / plot.width).toBeCloseTo(1 / 3, 1);
      await page.mouse.move(middle, marker.y + 3, { steps: 2 });
      expect(await chart.textContent()).toContain('BR');
    });
  });

  test('draws bars in their order', () =>
    eventually(async () =>
      expect(await pointsOf('bars')).toEqual(['web, 4', `${AWKWARD}, 1`, '_db, 1']),
    ));

  test('sets the marker of a gauge', () =>
    eventually(async () =>
      expect(await marksOf('gauge', 'text')).toEqual(['Marker gauge value: 250']),
    ));

  test('sizes each cell of a heatmap', () =>
    eventually(async () =>
      expect((await marksOf('heatmap', 'text[aria-label^="X"]')).sort()).toEqual([
        'X: _db, Y: 500, Size: 1',
        `X: ${AWKWARD}, Y: 503, Size: 1`,
        'X: web, Y: 200, Size: 4',
      ]),
    ));

  test('gives a country its value', async () => {
    const map = panel(page, 'map');
    await map.scrollIntoViewIfNeeded();
    const { x, y, width, height } = await map.locator('canvas').boundingBox();
    // Brazil lies left of the middle and below it.
    const hover = async (across, down) => {
      await page.mouse.move(x + across * width, y + down * height, { steps: 2 });
      return page.locator('body').innerText();
    };
    await eventually(async () => {
      const seen = [];
      for (const across of [0.3, 0.35, 0.4]) {
        for (const down of [0.6, 0.67, 0.74]) seen.push(await hover(across, down));
      }
      expect(seen.join()).toMatch(/(Brazil|BR)\W+(n\W+)?3\b/);
    });
    expect(errors).toEqual([]);
  });
});
