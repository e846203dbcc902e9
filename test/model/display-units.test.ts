import { EsqlQuery, LensQuery, Panel, SplQuery, Target, Testing, Dashboard } from 'dashform';
import { draftsOfText } from '../../lib/import/detect';
import { compare } from '../differential/compare';
import { importDraft } from '../import/support';
import { appWith, previewOf } from '../preview/support';
import { compileBoard, contentFor, SOURCES } from '../support/compile';
import { kibanaSchemaErrors } from '../support/kibana-schema';
import { describeWith } from '../support/needs';

const GIB = 2 ** 30;
const query = EsqlQuery.from('logs-*').overTime(
  { sent: 'SUM(bytes)', mean: 'AVG(seconds)' },
  { interval: '1h' },
);
const line = { type: 'line', title: 'Sent', query, x: 'time', y: 'sent' };
const inGib = { ...line, format: 'bytes', displayUnit: 'GiB' };
const twoAxes = { ...inGib, y2: 'mean', y2Axis: { format: 'duration', displayUnit: 'ms' } };

const HOUR = '2024-03-13T11:00:00.000Z';
const RECORDS = [
  { '@timestamp': HOUR, bytes: GIB, seconds: 0.25 },
  { '@timestamp': HOUR, bytes: GIB / 2, seconds: 0.5 },
];

const ONE_BUCKET = { now: '2024-03-13T11:30:00Z', board: { timeRange: '30m' } };

const build = (props) => (board) => new Panel(board, 'sent', props);
const problemsOf = (props, targets?) =>
  compileBoard(build(props), {}, targets && { targets }).diagnostics.map(({ message }) => message);

test.each([
  [twoAxes, [1.5, 375]],
  [{ ...inGib, yAxis: { displayUnit: 'MiB' }, type: 'bar' }, [1536]],
  [{ ...line, y: 'mean', format: 'duration', unit: 'min', displayUnit: 'h' }, [0.00625]],
  [{ ...inGib, referenceLines: [{ value: 4 * GIB }] }, [1.5, 4]],
  [{ ...inGib, layers: [{ type: 'line', y: 'mean' }], displayUnit: 'B' }, [1.5 * GIB, 0.375]],
])('both platforms draw the converted values, without a warning: %#', (props, values) => {
  const { kibana, splunk, difference } = compare(props, RECORDS, ONE_BUCKET);
  const drawn = (marks) =>
    marks
      .filter(([x]) => (x instanceof Date ? +x : x * 1000) === Date.parse(HOUR))
      .map((m) => +m.at(-1));
  expect([difference, drawn(kibana), drawn(splunk)]).toEqual([undefined, values, values]);
  expect(problemsOf(props)).toEqual([]);
});

test('the axis names the unit, and its limits and lines are converted too', () => {
  const props = { ...inGib, unit: '/s', yAxis: { max: 8 * GIB }, referenceLines: [{ value: 1e9 }] };
  const { definition } = contentFor(Target.splunk({ sources: SOURCES }), build(props));
  expect(definition.visualizations.sent.options).toMatchObject({
    yAxisTitleText: 'GiB/s',
    yAxisMax: 8,
    yAxisAbbreviation: 'off',
    overlayFields: ['0.9313 GiB/s'],
  });
  const { layers, axis } = contentFor(Target.kibana(), build(props)).panels[0].config;
  expect(layers[0].y).toMatchObject([{ label: 'sent', format: { suffix: ' GiB/s' } }]);
  expect(axis.y.domain).toMatchObject({ max: 8 });
});

test('a saved object knows the converted column as a number', () => {
  const text = JSON.stringify(contentFor(Target.kibana({ version: '8.19' }), build(inGib)));
  expect(text.replaceAll('\\', '')).toMatch(/"fieldName":"sent \(GiB\)".*?"type":"number"/);
});

describeWith('shared')("Kibana's schema", () => {
  test('takes a chart with display units', () => {
    expect(kibanaSchemaErrors(contentFor(Target.kibana(), build(twoAxes)))).toEqual([]);
  });
});

test('hand-written SPL is converted as well', () => {
  const splunk = SplQuery.parse('index=logs-web-eu | timechart span=1h sum(bytes) AS sent');
  const drawn = compare({ ...inGib, query: { kibana: query, splunk } }, RECORDS).splunk;
  expect(drawn.map((mark) => +mark.at(-1)).filter(Boolean)).toEqual([1.5]);
});

test('Lens fixes the unit of a duration itself, and warns of any other', () => {
  const lens = { query: LensQuery.from('logs-*').overTime({ sent: 'sum(bytes)' }) };
  const inMs = { ...line, ...lens, format: 'duration', displayUnit: 'ms' };
  const [layer] = contentFor(Target.kibana(), build(inMs)).panels[0].config.layers;
  expect(layer.y[0].format).toEqual({ type: 'duration', from: 's', to: 'ms' });
  expect(problemsOf({ ...inGib, ...lens }, [Target.kibana()])).toEqual([
    'A LensQuery cannot be shown in GiB, so Kibana picks a unit for each value.',
  ]);
});

test('a unit of another format is an error', () => {
  expect(problemsOf({ ...inGib, displayUnit: 'ms' })).toEqual([
    `The displayUnit "ms" is for the format 'duration'.`,
  ]);
});

test('Testing.rows gives the converted values', () => {
  const board = new Dashboard(Testing.stack({ targets: [Target.kibana()] }), 'b', { title: 'B' });
  expect(Testing.rows(build(twoAxes)(board), RECORDS)).toEqual([
    { sent: 1.5, mean: 375, time: HOUR },
  ]);
});

test('the preview draws them', async () => {
  const rows = { language: 'static', columns: ['time', 'sent'], rows: [[HOUR, 1.5 * GIB]] };
  const { panel } = await previewOf(appWith(build({ ...inGib, query: rows })));
  for (const target of ['kibana', 'splunk']) {
    const { series, yAxis } = panel(target, 'sent').option;
    expect(series[0].data).toEqual([[Date.parse(HOUR), 1.5]]);
    expect(JSON.stringify(yAxis)).toContain('GiB');
  }
});

test.each([
  [inGib, "format: 'bytes', displayUnit: 'GiB'"],
  [{ ...line, format: 'duration', unit: 'ns', displayUnit: 'us' }, "unit: 'ns', displayUnit: 'us'"],
  [twoAxes, 'sent (GiB)'],
])("import reads Kibana's chart back: %#", async (props, words) => {
  const body = JSON.stringify(contentFor(Target.kibana(), build(props)));
  const { code, errors, differences } = await importDraft(draftsOfText(body, 'a.json')[0]);
  expect([errors, differences]).toEqual([[], []]);
  expect(code.replace(/\s+/g, ' ')).toContain(words);
  expect(code).not.toContain('override');
});
