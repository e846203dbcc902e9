import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Panel, Target } from 'dashform';
import { apiConverter } from '../../lib/import/kibana-api/convert';
import { addEverything } from '../kibana/everything';
import { bodyOf, chartsOn, SOURCES } from '../kibana/support';
import { compileStack } from '../support/compile';
import { describeWith, SHARED } from '../support/needs';
import { importDraft } from './support';

const grid = { x: 0, y: 0, w: 24, h: 8 };
const note = (content, rest = {}) => ({ type: 'markdown', grid, config: { content }, ...rest });
const data_source = { type: 'data_view_reference', ref_id: 'logs' };

/** Imports a file's data, and checks that the code gives it again. */
async function imported(data) {
  expect(apiConverter.recognises(data)).toBe(true);
  const [draft] = apiConverter.convert(data);
  const result = await importDraft(draft);
  expect(result).toMatchObject({ errors: [], differences: [] });
  return { ...result, draft, code: result.code.replace(/\s+/g, ' ') };
}

const importedChart = (config) =>
  imported({ title: 'A', panels: [{ id: 'a', type: 'vis', grid, config }] });

test.each(Object.keys(SOURCES))('every chart on %s comes back typed', async (source) => {
  const charts = Object.entries(chartsOn(source));
  const body = bodyOf((board) =>
    charts.map(([id, props]) => new Panel(board, id, { title: id, ...props })),
  );
  expect((await imported(body)).panels).toMatchObject({ patched: [], raw: [] });
});

test('so do controls, filters and the other panels', async () => {
  const build = (stack) => addEverything(stack, { hasLinks: false });
  const [{ content }] = compileStack(build, { targets: [Target.kibana()] }).documents;
  const others = content.panels.filter(({ id }) => id !== 'charts');
  const { code } = await imported(JSON.parse(JSON.stringify({ ...content, panels: others })));
  expect(code).not.toMatch(/override|panelType/);
});

test('a filter of a kind without a typed form is carried through whole', async () => {
  const filters = [{ type: 'spatial', dsl: { query: { geo_shape: {} } } }];
  const { code } = await imported({ title: 'A', panels: [], filters });
  expect(code).toContain("override: { filters: [{ type: 'spatial'");
});

test.each([
  { type: 'time_slider_control', config: { end_percentage_of_time_range: 1.001 } },
  { type: 'esql_control', config: { variable_name: 'two words', control_type: 'STATIC_VALUES' } },
  { type: 'novel_control', config: {} },
])('a $type that our checks would refuse still imports', async (control) => {
  const { code } = await imported({ title: 'A', pinned_panels: [{ id: 'odd', ...control }] });
  expect(code).toContain("id: 'odd'");
});

test('operations become a query with named columns, in their shortest form', async () => {
  const layer = {
    type: 'area_stacked',
    data_source,
    x: { operation: 'date_histogram', field: '@timestamp', include_empty_rows: true },
    y: [{ operation: 'average', field: 'http.bytes', format: { type: 'bytes', decimals: 2 } }],
    breakdown_by: {
      operation: 'terms',
      fields: ['host'],
      limit: 5,
      other_bucket: { include_documents_without_field: false },
    },
  };
  const { code } = await importedChart({ type: 'xy', layers: [layer] });
  expect(code).toMatch(
    /\.overTime\( ?\{ averageBytes: 'average\(http.bytes\)' \}, \{ by: 'host' \}/,
  );
  expect(code).toContain(
    "x: 'time', y: 'averageBytes', series: 'host', stacked: true, format: 'bytes', legend: 'none'",
  );
  expect(code).toContain('host: { aggregate_first: false }');
});

test('ES|QL stays as it was written, unbound if it was', async () => {
  const query = 'FROM a | STATS `${n}` = COUNT() // */';
  const config = {
    type: 'metric',
    data_source: { type: 'esql', query },
    metrics: [{ type: 'primary', column: '${n}' }],
  };
  const { code, panels } = await importedChart(config);
  expect(code).toContain('timeField: false');
  expect(panels.typed).toEqual(['a']);
});

test('an unknown setting costs an override, and an unknown chart its JSON', async () => {
  const metric = { type: 'primary', operation: 'count' };
  const novel = await importedChart({
    type: 'metric',
    data_source,
    metrics: [{ ...metric, glow: true }],
  });
  expect(novel.panels.patched).toEqual(['a']);
  expect((await importedChart({ type: 'sankey', data_source })).panels.raw).toEqual(['a']);
});

test("Kibana's own ids are kept beside readable ones, and sections stay where they were", async () => {
  const id = '3c4b8e10-d57a-11ef-9a52-4f3c2a8d0e1b';
  const section = {
    id: '17',
    title: 'More',
    collapsed: true,
    grid: { y: 30 },
    panels: [note('b')],
  };
  const { code } = await imported({ title: 'A', panels: [section, note('## Read me', { id })] });
  expect(code).toContain("new Panel(board, 'read-me'");
  expect(code).toContain(`id: '${id}'`);
  expect(code).toContain("sections: { more: { id: '17', y: 30 } }");
});

test('panels that overlap, share an id or have an odd one still import', async () => {
  const panels = ['a', 'a', '__proto__', 'a/b', undefined].map((id) => note('x', { id }));
  const { code, draft, diagnostics } = await imported({ title: 'A', panels });
  expect(code).toContain('strict: false');
  expect(diagnostics.map(({ code }) => code)).toContain('overlap');
  expect(draft.notes).toMatchObject([{ text: 'Two items had the id "a"; one is now "a-2".' }]);
});

test('a response gives its id, and tells of what Kibana left out of it', async () => {
  const warnings = [{ type: 'dropped_panel', message: 'A map cannot be shown.' }];
  const { draft } = await imported({
    id: 'Sales',
    data: { title: 'A', panels: [] },
    meta: {},
    warnings,
  });
  expect(draft.liveId).toBe('Sales');
  expect(draft.notes).toMatchObject([{ effect: 'omitted', subject: 'A map cannot be shown' }]);
});

test('the long names of units tell of 9.4', async () => {
  const format = { type: 'duration', from: 'seconds', to: 'asMinutes' };
  const metrics = [{ type: 'primary', operation: 'count', format }];
  const { draft, panels } = await importedChart({ type: 'metric', data_source, metrics });
  expect([draft.target.version, panels.typed]).toEqual(['9.4', ['a']]);
});

test.each([
  [{ title: 'Grafana', panels: [{ gridPos: {} }] }],
  [{ title: 'Studio', visualizations: {}, layout: {} }],
  [{ type: 'dashboard', attributes: { title: 'Saved' } }],
  [[]],
])('%j is left to the other converters', (data) =>
  expect(apiConverter.recognises(data)).toBe(false),
);

describeWith('shared')("Elastic's examples", () => {
  const read = (...path) =>
    JSON.parse(readFileSync(join(SHARED, 'kibana/api-examples', ...path), 'utf8'));

  test('come back the same, with every panel typed', async () => {
    const files = readdirSync(join(SHARED, 'kibana/api-examples/dashboards'));
    expect(files.length).toBeGreaterThan(0);
    for (const file of files) {
      expect((await imported(read('dashboards', file))).panels).toMatchObject({
        patched: [],
        raw: [],
      });
    }
  });

  test('come back the same from the envelope of a response', async () => {
    const { panels } = await imported(read('pairs', 'documented-create.json').response);
    expect(panels.raw).toEqual([]);
  });
});
