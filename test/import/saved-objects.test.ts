import { Panel } from 'dashform';
import { savedObjectsConverter } from '../../lib/import/saved-objects/convert';
import { chartsOn, documents, view } from '../kibana/support';
import { savedObjectOf, withPanels } from '../kibana/saved-objects/support';
import { importProject } from './project';
import { importDraft } from './support';

const lens = chartsOn('a data view');

function exported(panels, boardProps = {}) {
  const { panels: _, ...object } = savedObjectOf((board) => {
    for (const [id, props] of Object.entries(panels)) new Panel(board, id, { title: id, ...props });
  }, boardProps);
  return object;
}

async function imported(data) {
  const [draft] = savedObjectsConverter.convert(data, 'file');
  const result = await importDraft(draft);
  expect([result.errors, result.differences]).toEqual([[], []]);
  return { ...draft, ...result };
}

const withState = (props, edit) =>
  withPanels(exported({ p: props }), ([panel]) =>
    edit(panel.embeddableConfig.attributes.state, panel),
  );

test.each(['ES|QL', 'a data view'])('every kind of chart on %s comes out typed', async (source) => {
  const { panels } = await imported(exported(chartsOn(source)));
  expect([panels.patched, panels.raw]).toEqual([[], []]);
});

test('so does what is around them', async () => {
  const filters = [
    { field: 'host', operator: 'is_one_of', value: ['a'], negate: true, dataView: view },
  ];
  const controls = [{ id: 'host', type: 'list', dataView: view, field: 'host' }];
  const others = {
    note: { type: 'markdown', text: 'A `${b}` */' },
    image: { type: 'image', src: 'https://example.com/a.png' },
    links: { type: 'links', links: [{ label: 'Wiki', url: 'https://example.com' }] },
    saved: { type: 'library', savedObject: 'chart' },
    listed: { type: 'discover', query: documents.where('a: b'), fields: ['a'] },
  };
  const { code, panels } = await imported(
    exported(others, { refresh: '1m', kibana: { query: 'a: b', filters, controls, tags: ['t'] } }),
  );
  expect(panels.raw).toEqual([]);
  expect(code).not.toContain('savedObjectOverride');
});

test('a setting with no prop is an override of that setting alone', async () => {
  const { code, panels } = await imported(
    withState(lens.line, ({ visualization }) => (visualization.novel = 7)),
  );
  expect(panels.patched).toEqual(['p']);
  expect(code.replace(/\s|,(?=\s*\})/g, '')).toContain(
    'savedObjectOverride:{embeddableConfig:{attributes:{state:{visualization:{novel:7}}}}}',
  );
});

test('series whose axis Lens picks stay so, beside one on the right', async () => {
  const query = documents.overTime({ a: 'count()', b: 'sum(b)', c: 'sum(c)' });
  const { code, panels } = await imported(
    withState({ type: 'line', query, x: 'time', y: ['a', 'b', 'c'] }, ({ visualization }) => {
      visualization.layers[0].yConfig = [{ forAccessor: 'y03', axisMode: 'right' }];
    }),
  );
  expect(panels.typed).toEqual(['p']);
  expect(code.match(/axis: '\w+'/g)).toEqual(["axis: 'auto'", "axis: 'auto'", "axis: 'y2'"]);
});

test('a control of a width that is no longer offered keeps its props', async () => {
  const controls = [{ id: 'host', type: 'list', dataView: view, field: 'host' }];
  const object = JSON.stringify(exported({}, { kibana: { controls } }));
  const { code } = await imported(JSON.parse(object.replace('medium', 'auto')));
  expect(code).toContain("field: 'host'");
  expect(code).toContain("width: 'auto'");
});

test.each([
  [
    'a visualization of a plugin',
    (_, panel) => (panel.embeddableConfig.attributes.visualizationType = 'lnsSankey'),
  ],
  [
    'a formula with a function that is not known',
    ({ datasourceStates }) =>
      Object.assign(datasourceStates.formBased.layers.layer1.columns.y01, {
        operationType: 'formula',
        params: { formula: 'novel(a)' },
      }),
  ],
])('%s is carried as it is stored', async (_, edit) => {
  const { code, panels } = await imported(withState(lens.line, edit));
  expect(panels.raw).toEqual(['p']);
  expect(code).toContain("format: 'savedObject'");
});

test('a panel from the library is carried, and what it needs is told', async () => {
  const panelsJSON = JSON.stringify([
    { panelIndex: '1', gridData: { x: 0, y: 0, w: 48, h: 9 }, panelRefName: 'panel_0' },
  ]);
  const references = [
    { type: 'visualization', id: 'v', name: 'panel_0' },
    { type: 'tag', id: 't', name: 'tag-t' },
  ];
  const { code, notes, liveId } = await imported([
    { type: 'visualization', id: 'v', attributes: { title: 'Logins' } },
    { type: 'dashboard', id: 'old', attributes: { title: 'Old', panelsJSON }, references },
    { exportedCount: 2 },
  ]);
  expect(liveId).toBe('old');
  expect(code).toContain("new Panel(board, 'logins', {");
  expect(code).toContain("savedObjectId: 'v'");
  expect(notes).toMatchObject([
    { text: expect.stringContaining('--inline'), subject: 'the visualization "v" (Logins)' },
    { text: 'It needs this in its space', subject: 'the tag "t"' },
  ]);
});

test('the target is the oldest version that fits, and managed if the source was', async () => {
  const plain = { ...exported({}), managed: true };
  const sections = [{ title: 'S', gridData: { y: 0, i: 's' } }];
  expect((await imported(plain)).target).toEqual({
    platform: 'kibana',
    version: '8.16',
    managed: true,
  });
  expect(
    (await imported({ ...plain, attributes: { ...plain.attributes, sections } })).target.version,
  ).toBe('8.19');
});

test('an older dashboard names its palette when the stack is for a release with another', async () => {
  const newer = exported({ note: { type: 'markdown', text: 'a' } });
  const project = importProject({
    'old.json': { ...exported({ p: lens.split }), id: 'old' },
    'new.json': {
      ...newer,
      id: 'new',
      references: [{ type: 'tag', id: 't', name: 'a:savedObjectRef' }],
    },
  });
  await project.import('old.json', 'new.json');
  expect(project.code('main.ts')).toContain("version: '9.2'");
  expect(project.code('old.ts')).toContain("palette: 'eui_amsterdam_color_blind'");
  expect(project.code('old.ts')).not.toContain('savedObjectOverride');
});

test('it recognises dashboards alone or in a list, and nothing else', () => {
  const object = exported({});
  const { recognises } = savedObjectsConverter;
  expect(
    [object, [object], { objects: [object] }, { saved_objects: [object] }].map(recognises),
  ).toEqual([true, true, true, true]);
  expect(
    [null, [], { title: 'T', panels: [] }, [{ type: 'lens', attributes: {} }]].some(recognises),
  ).toBe(false);
});

test.each([
  ['[{"type":', /"Board" has a panelsJSON that is not valid JSON/],
  ['{"a":1}', /"Board" has a panelsJSON that is not a list/],
  ['[{"col":1,"row":1}]', /"Board" has panels without gridData/],
])('panels of %s are refused', (panelsJSON, message) => {
  const object = { type: 'dashboard', attributes: { title: 'Board', panelsJSON } };
  expect(() => savedObjectsConverter.convert(object, 'file')).toThrow(message);
});
