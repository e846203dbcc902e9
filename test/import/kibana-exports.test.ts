import { importProject, refusalOf } from './project';

const ndjson = (...objects) => objects.map((object) => JSON.stringify(object)).join('\n');

const dashboard = (id, panels = [], references = []) => ({
  id,
  type: 'dashboard',
  attributes: {
    title: id,
    panelsJSON: JSON.stringify(
      panels.map((panel, i) => ({
        panelIndex: `p${i}`,
        gridData: { x: 0, y: 8 * i, w: 48, h: 8, i: `p${i}` },
        embeddableConfig: {},
        ...panel,
      })),
    ),
  },
  references,
});

const showing = (...items) =>
  dashboard(
    'web',
    items.map(({ type }, i) => ({ type, panelRefName: `panel_p${i}` })),
    items.map(({ type, id }, i) => ({ type, id, name: `p${i}:panel_p${i}` })),
  );

const COUNT = {
  operationType: 'count',
  sourceField: '___records___',
  dataType: 'number',
  isBucketed: false,
};
const LENS = {
  id: 'hits',
  type: 'lens',
  attributes: {
    title: 'Hits',
    visualizationType: 'lnsMetric',
    state: {
      visualization: { layerId: 'l', layerType: 'data', metricAccessor: 'c' },
      datasourceStates: {
        formBased: { layers: { l: { columnOrder: ['c'], columns: { c: COUNT } } } },
      },
    },
  },
  references: [{ type: 'index-pattern', id: 'logs', name: 'indexpattern-datasource-layer-l' }],
};
const legacy = (id, type, params) => ({
  id,
  type: 'visualization',
  attributes: {
    title: id,
    visState: JSON.stringify({ type, params, aggs: [] }),
    uiStateJSON: '{}',
  },
});
const LOGS = {
  id: 'logs',
  type: 'index-pattern',
  attributes: { title: 'logs-*', timeFieldName: 'at' },
};

async function imported(text, ...flags) {
  const project = importProject({ 'export.ndjson': text });
  const { stdout, stderr } = await project.import('export.ndjson', '--format', 'json', ...flags);
  return { ...JSON.parse(stdout), stderr, project, document: project.synth().documents[0] };
}

describe('--inline', () => {
  const items = [
    LENS,
    legacy('help', 'markdown', { markdown: 'Hi' }),
    legacy('words', 'tagcloud', {}),
  ];

  test('makes the code complete in a fresh space', async () => {
    const { dashboards, document } = await imported(
      ndjson(showing(...items), ...items, LOGS),
      ...['--inline', '--space', 'fresh'],
    );
    expect(dashboards).toMatchObject([
      { lossless: true, notes: [], panels: { typed: ['p0', 'p1'], raw: ['p2'] } },
    ]);
    expect(document.dependencies).toMatchObject([
      { id: 'fresh--logs', body: { title: 'logs-*', timeFieldName: 'at' } },
    ]);
    expect(document.content.references.map(({ id }) => id)).toEqual(['fresh--logs']);
    const panels = JSON.parse(document.content.attributes.panelsJSON);
    expect(panels.map(({ embeddableConfig }) => embeddableConfig.title)).toEqual([
      'Hits',
      'help',
      'words',
    ]);
    expect(panels[2].embeddableConfig.savedVis.type).toBe('tagcloud');
  });

  test('still asks for what the file lacks, and for a data view that code cannot give in full', async () => {
    const attributes = { ...LOGS.attributes, runtimeFieldMap: '{"hour":{"type":"long"}}' };
    const { dashboards } = await imported(
      ndjson(showing(...items), LENS, items[1], { ...LOGS, attributes }),
      '--inline',
    );
    expect(dashboards[0].findings.map(({ subject }) => subject).sort()).toEqual([
      'the data view "logs" (logs-*)',
      'the visualization "words"',
    ]);
  });
});

test('--keep-going keeps the good dashboards of a file with a broken one and a broken line', async () => {
  const broken = { ...dashboard('broken'), attributes: { title: 'Broken', panelsJSON: '[{' } };
  const text = `${ndjson(broken, dashboard('good'))}\n{"id":"cut`;
  const { dashboards, failures } = await imported(text, '--keep-going');
  expect(dashboards.map(({ id }) => id)).toEqual(['good']);
  expect(failures).toEqual([
    expect.stringMatching(/^export.ndjson:3: The JSON is broken/),
    expect.stringContaining('The dashboard "Broken"'),
  ]);
  expect(await refusalOf(text, 'export.ndjson')).toContain('Nothing was written.');
});

test.each([
  [
    'old.json',
    '[{"_id":"a","_type":"dashboard","_source":{}}]',
    /Kibana 6.*Import it into Kibana 7/,
  ],
  [
    'web.yaml',
    'dashboards:\n  - name: Web\n    panels: []\n',
    /kb-yaml-to-lens.*kb-dashboard compile/,
  ],
])('%s is named for what it is', async (name, text, message) => {
  expect(await refusalOf(text, name)).toMatch(message);
});

test("kb-yaml-to-lens's links, donuts, font sizes and untyped columns need no override", async () => {
  const columns = [
    { columnId: 'n', fieldName: 'n', meta: { type: 'number' } },
    { columnId: 'h', fieldName: 'host' },
  ];
  const query = { esql: 'FROM logs-* | STATS n = COUNT(*) BY host' };
  const slices = {
    layerId: 'l',
    layerType: 'data',
    metrics: ['n'],
    primaryGroups: ['h'],
    emptySizeRatio: 0.5,
  };
  const state = {
    query,
    visualization: { shape: 'donut', layers: [slices] },
    datasourceStates: { textBased: { layers: { l: { query, columns } } } },
  };
  const links = [
    { id: 'a', type: 'dashboardLink', label: 'Other', destinationRefName: 'link_a_dashboard' },
  ];
  const panels = [
    { type: 'lens', embeddableConfig: { attributes: { visualizationType: 'lnsPie', state } } },
    { type: 'links', embeddableConfig: { attributes: { layout: 'horizontal', links } } },
    {
      type: 'visualization',
      embeddableConfig: {
        savedVis: { type: 'markdown', params: { markdown: 'Hi', fontSize: 14 } },
      },
    },
  ];
  const references = [{ type: 'dashboard', id: 'other', name: 'p1:link_a_dashboard' }];
  const { dashboards } = await imported(ndjson(dashboard('web', panels, references)));
  expect(dashboards).toMatchObject([{ lossless: true, panels: { typed: ['p0', 'p1', 'p2'] } }]);
});
