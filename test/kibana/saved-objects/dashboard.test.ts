import { Dashboard, Drilldown, Input, Panel, ShadowCard, Target } from 'dashform';
import { ndjsonOf } from '../../../lib/kibana/saved-objects/ndjson';
import { compileBoard, compileStack } from '../../support/compile';
import { chartsOn, documents, problemsIn, problemsOf, requests, view } from '../support';
import { lensOf, panelsOf, savedObjectOf, storedPanel } from './support';

const { line, tiles } = chartsOn('ES|QL');
const note = (scope, id, props = {}) =>
  new Panel(scope, id, { type: 'markdown', text: id, ...props });
const empty = () => {};

describe('a saved object', () => {
  test('has its id, its time range and JSON within strings', () => {
    const object = savedObjectOf(
      empty,
      { timeRange: '7d', refresh: '30s' },
      { space: 'ops', managed: true },
    );
    expect(object).toMatchObject({
      id: 'ops--board',
      type: 'dashboard',
      managed: true,
      typeMigrationVersion: '10.2.0',
    });
    expect(object.attributes).toMatchObject({
      title: 'Board',
      timeRestore: true,
      timeFrom: 'now-7d',
      timeTo: 'now',
      refreshInterval: { pause: false, value: 30_000 },
      panelsJSON: '[]',
    });
    expect(JSON.parse(object.attributes.optionsJSON).useMargins).toBe(true);
  });

  test('is the same at every synthesis', () => {
    const text = () =>
      JSON.stringify(
        savedObjectOf(
          (board) => new Panel(board, 'p', { ...line, drilldowns: [Drilldown.toSearch()] }),
        ),
      );
    expect(text()).toBe(text());
  });

  test('has its query, filters and tags, with references', () => {
    const filters = [
      { field: 'host', operator: 'is', value: 'a', negate: true, dataView: view },
      {
        operator: 'or',
        conditions: [
          { field: 'n', operator: 'range', value: { gte: 1 } },
          { field: 'u', operator: 'exists' },
        ],
      },
    ];
    const { attributes, references } = savedObjectOf(empty, {
      kibana: { query: 'a: b', filters, tags: ['sre'] },
    });
    const { query, filter } = JSON.parse(attributes.kibanaSavedObjectMeta.searchSourceJSON);
    expect(query).toEqual({ query: 'a: b', language: 'kuery' });
    expect(filter).toMatchObject([
      {
        meta: { type: 'phrase', key: 'host', negate: true },
        query: { match_phrase: { host: 'a' } },
      },
      {
        meta: {
          type: 'combined',
          relation: 'OR',
          params: [{ query: { range: { n: { gte: 1 } } } }, { query: { exists: { field: 'u' } } }],
        },
      },
    ]);
    expect(references).toEqual([
      { type: 'tag', id: 'sre', name: 'tag-ref-sre' },
      { type: 'index-pattern', id: 'web', name: filter[0].meta.indexRefName },
    ]);
  });

  test('has its controls in order', () => {
    const controls = [
      { id: 'host', type: 'list', dataView: view, field: 'host', selected: ['a'] },
      { id: '1', type: 'range', dataView: view, field: 'bytes' },
    ];
    const addInput = (board) =>
      new Input(board, 'region', { type: 'dropdown', choices: ['eu'], all: false });
    const { attributes, references } = savedObjectOf(addInput, { kibana: { controls } });
    expect(JSON.parse(attributes.controlGroupInput.panelsJSON)).toMatchObject({
      region: {
        order: 0,
        type: 'esqlControl',
        explicitInput: {
          variableName: 'region',
          availableOptions: ['eu'],
          selectedOptions: ['eu'],
        },
      },
      host: {
        order: 1,
        type: 'optionsListControl',
        explicitInput: { fieldName: 'host', selectedOptions: ['a'] },
      },
      1: { order: 2, type: 'rangeSliderControl' },
    });
    expect(references.map(({ name }) => name).sort()).toEqual([
      'controlGroup_1:rangeSliderDataView',
      'controlGroup_host:optionsListDataView',
    ]);
  });
});

describe('a titled card', () => {
  const build = (board) => {
    note(board, 'top', { height: 84 });
    note(new ShadowCard(board, 'card', { title: 'Disks *', collapsed: true }), 'inner', {
      height: 112,
    });
    note(board, 'end');
  };

  test.each(['8.19', '9.1'])('is a section in %s', (version) => {
    const { attributes, panels, typeMigrationVersion } = savedObjectOf(build, {}, { version });
    expect(attributes.sections).toEqual([
      { title: 'Disks *', collapsed: true, gridData: { y: 3, i: 'card' } },
    ]);
    expect(panels[1].gridData).toMatchObject({ y: 0, i: 'inner', sectionId: 'card' });
    expect(typeMigrationVersion).toBe('10.3.0');
  });

  test.each(['8.16', '8.18', '9.0'])(
    'is a heading in %s, with a warning if it was to be collapsed',
    (version) => {
      const { attributes, panels, typeMigrationVersion } = savedObjectOf(build, {}, { version });
      expect([attributes.sections, typeMigrationVersion]).toEqual([undefined, '10.2.0']);
      expect(panels.map(({ gridData: { i, y } }) => `${i} ${y}`)).toEqual([
        'top 0',
        'card-heading 3',
        'inner 5',
        'end 9',
      ]);
      expect(panels[1].embeddableConfig.savedVis.params.markdown).toBe('### Disks \\*');
      expect(problemsIn(build, {}, { version })).toEqual([
        expect.stringContaining(
          `warning: Kibana ${version} has no sections, which came in 8.19 and 9.1`,
        ),
      ]);
    },
  );

  test('gets a heading whose id no panel has', () => {
    const twins = (board) => note(new ShadowCard(board, 'card', { title: 'Card' }), 'card-heading');
    const ids = savedObjectOf(twins, {}, { version: '8.16' }).panels.map(
      ({ panelIndex }) => panelIndex,
    );
    expect(new Set(ids).size).toBe(2);
  });
});

describe('a panel', () => {
  test('of markdown keeps its text', () => {
    const text = '${a} "b" \\ ]]> 🙂';
    expect(storedPanel({ type: 'markdown', text })).toMatchObject({
      type: 'visualization',
      embeddableConfig: { savedVis: { type: 'markdown', params: { markdown: text } } },
    });
  });

  test('of an image has its address', () => {
    const { embeddableConfig } = storedPanel({
      type: 'image',
      src: 'https://example.com/a.png',
      alt: 'A',
    });
    expect(embeddableConfig.imageConfig).toEqual({
      src: { type: 'url', url: 'https://example.com/a.png' },
      altText: 'A',
      sizing: { objectFit: 'contain' },
    });
  });

  test('from the library is a reference', () => {
    const { type, panelRefName, references } = storedPanel({
      type: 'library',
      kind: 'discover',
      savedObject: 'errors',
    });
    expect([type, references]).toEqual([
      'search',
      [{ type: 'search', id: 'errors', name: `p:${panelRefName}` }],
    ]);
  });

  test('of Discover is a saved search within the dashboard', () => {
    const searchOf = (query) => {
      const {
        embeddableConfig: { attributes },
        references,
      } = storedPanel({
        type: 'discover',
        query,
        fields: ['a'],
        sort: [{ name: 'a', direction: 'desc' }],
      });
      return {
        ...attributes,
        ...JSON.parse(attributes.kibanaSavedObjectMeta.searchSourceJSON),
        lifted: references,
      };
    };
    const listed = searchOf(documents.where('a: b'));
    expect(listed).toMatchObject({
      columns: ['a'],
      sort: [['a', 'desc']],
      query: { query: 'a: b' },
    });
    expect(listed.lifted).toEqual([
      { type: 'index-pattern', id: 'web', name: `p:${listed.indexRefName}` },
    ]);
    expect(searchOf(requests.limit(5))).toMatchObject({
      isTextBasedQuery: true,
      index: { type: 'esql', title: 'logs-web-*' },
      lifted: [],
    });
  });

  test('links and drills down to a dashboard in its own space', () => {
    const build = (stack) => {
      const [from, to] = ['from', 'to'].map((id) => new Dashboard(stack, id, { title: id }));
      new Panel(from, 'links', {
        type: 'links',
        links: [
          { label: 'To', dashboard: to },
          { label: 'Wiki', url: 'https://example.com' },
        ],
      });
      new Panel(from, 'chart', {
        ...chartsOn('an index pattern').categories,
        drilldowns: [Drilldown.toDashboard(to)],
      });
    };
    const [{ content, dependencies }] = compileStack(build, {
      targets: [Target.kibana({ version: '8.16', space: 'dev' })],
    }).documents;
    const [links, chart] = panelsOf(content).map(({ embeddableConfig }) => embeddableConfig);
    const [{ eventId, triggers }] = chart.enhancements.dynamicActions.events;
    expect(triggers).toEqual(['FILTER_TRIGGER']);
    expect(links.attributes.links[1]).toMatchObject({
      type: 'externalLink',
      order: 1,
      destination: 'https://example.com',
    });
    expect(content.references).toEqual([
      {
        type: 'dashboard',
        id: 'dev--to',
        name: `links:${links.attributes.links[0].destinationRefName}`,
      },
      {
        type: 'dashboard',
        id: 'dev--to',
        name: `chart:drilldown:DASHBOARD_TO_DASHBOARD_DRILLDOWN:${eventId}:dashboardId`,
      },
    ]);
    expect(dependencies).toEqual([]);
  });

  test('in stored form is passed on, and what it refers to is needed', () => {
    const references = [{ type: 'index-pattern', id: 'geo', name: 'layer_1_source_index_pattern' }];
    const props = {
      type: 'kibana',
      format: 'savedObject',
      panelType: 'map',
      title: 'Stores',
      config: { mapCenter: { zoom: 2 } },
      references,
    };
    expect(storedPanel(props)).toMatchObject({
      type: 'map',
      embeddableConfig: { title: 'Stores', mapCenter: { zoom: 2 } },
      references: [{ id: 'geo', name: 'p:layer_1_source_index_pattern' }],
    });
  });
});

describe('the escape hatches', () => {
  const hatch = (state) => ({
    savedObjectOverride: { embeddableConfig: { attributes: { state } } },
  });

  test('savedObjectOverride is merged in before hidden columns are derived', () => {
    const columns = { metric: { params: { formula: 'max(a) - 1' } } };
    const kibana = hatch({ datasourceStates: { formBased: { layers: { layer1: { columns } } } } });
    const { layer } = lensOf({
      type: 'metric',
      query: documents.stats({ n: 'sum(a) / 2' }),
      value: 'n',
      kibana,
    });
    expect(layer.columns.metricX0.operationType).toBe('max');
  });

  test("the dashboard's reaches into strings of JSON, and its references are needed", () => {
    const savedObjectOverride = {
      attributes: { optionsJSON: { syncColors: true } },
      references: [{ type: 'query', id: 'q', name: 'q' }],
    };
    const [{ content, dependencies }] = compileBoard(
      empty,
      { kibana: { savedObjectOverride } },
      { targets: [Target.kibana({ version: '9.0' })] },
    ).documents;
    expect(JSON.parse(content.attributes.optionsJSON)).toMatchObject({
      syncColors: true,
      useMargins: true,
    });
    expect(dependencies).toEqual([{ type: 'query', id: 'q' }]);
  });

  test('override is converted, with a warning for what has no stored form', () => {
    const kibana = { override: { config: { styling: { interpolation: 'smooth', glow: 3 } } } };
    expect(lensOf({ ...line, kibana }).visualization.curveType).toBe('CURVE_MONOTONE_X');
    expect(problemsOf({ ...line, kibana }, { version: '9.3' })).toEqual([
      expect.stringMatching(
        /^warning: .* Kibana 9\.3 has no place for "styling\.glow".*savedObjectOverride/,
      ),
    ]);
  });
});

describe('what a version lacks', () => {
  test.each(['7.17', '8.15.3', '8.9'])('%s is refused, once', (version) => {
    const build = (stack) =>
      ['a', 'b'].map((id) => note(new Dashboard(stack, id, { title: id }), 'note'));
    const { diagnostics } = compileStack(build, { targets: [Target.kibana({ version })] });
    expect(diagnostics).toMatchObject([
      {
        severity: 'error',
        message: expect.stringContaining(`Kibana ${version}, but dashform needs 8.16`),
      },
    ]);
  });

  test.each([
    ['8.17', 'dropdown', 'Kibana 8.17 has no ES|QL controls, which came in 8.18 and 9.0'],
    [
      '9.2',
      'multiselect',
      'Kibana 9.2 has no ES|QL controls with several values, which came in 9.3',
    ],
  ])('%s takes no %s', (version, type, message) => {
    const build = (board) => new Input(board, 'region', { type, choices: ['eu'] });
    expect(problemsIn(build, {}, { version })).toEqual([
      expect.stringContaining(`error: ${message}`),
    ]);
    expect(problemsIn(build, {}, { version: '9.3' })).toEqual([]);
  });

  test.each([
    [{ type: 'control', control: { type: 'timeSlider' } }, 'controls among the panels'],
    [{ type: 'library', kind: 'markdown', savedObject: 'a' }, 'markdown in the library'],
  ])('no saved object takes %j', (props, feature) => {
    expect(problemsOf(props, { version: '9.3' })).toEqual([
      expect.stringContaining(`error: Kibana 9.3 has no ${feature}, which came in 9.4`),
    ]);
  });

  test('a panel of the API with no known stored form is refused, not sent as it is', () => {
    const props = { type: 'kibana', panelType: 'field_stats_table', config: { slo_id: 'a' } };
    expect(problemsOf(props, { version: '9.3' })).toEqual([
      expect.stringMatching(/^error: .*"field_stats_table".*format: 'savedObject'/),
    ]);
  });

  test('a look that is newer than the version is a warning', () => {
    const props = { ...tiles, kibana: { styling: { primary: { position: 'top' } } } };
    expect(problemsOf(props, { version: '8.19' })).toEqual([
      expect.stringMatching(
        /^warning: Kibana 8\.19 has no "styling\.primary\.position", which came in 9\.2/,
      ),
    ]);
    expect(problemsOf(props, { version: '9.2' })).toEqual([]);
  });

  test('the limit is that of an import, not of the Dashboards API', () => {
    const sized = (megabytes) =>
      problemsOf(
        {
          type: 'kibana',
          format: 'savedObject',
          panelType: 'map',
          config: { data: 'a'.repeat(megabytes * 2 ** 20) },
        },
        { version: '8.19' },
      );
    expect(sized(2)).toEqual([]);
    expect(sized(25)).toEqual([
      expect.stringMatching(/^error: The saved object has \d+ bytes.*maxImportPayloadBytes/),
    ]);
  });
});

test.each(['8.16', '9.4', 'serverless'])(
  'NDJSON for %s has each declared data view once, ahead of the dashboards',
  (version) => {
    const build = (stack) =>
      ['a', 'b'].map(
        (id) =>
          new Panel(new Dashboard(stack, id, { title: id }), 'p', chartsOn('a data view').duration),
      );
    const { documents: compiled } = compileStack(build, {
      targets: [Target.kibana({ version, space: 'ops' })],
    });
    const report = jest.fn();
    const lines = ndjsonOf(compiled[0].target, compiled, report)
      .trimEnd()
      .split('\n')
      .map((text) => JSON.parse(text));
    expect(lines.map(({ type, id }) => `${type} ${id}`)).toEqual([
      'index-pattern ops--web',
      'dashboard ops--a',
      'dashboard ops--b',
    ]);
    expect(lines[0].attributes.title).toBe('logs-web-*');
    expect(lines[1].attributes.panelsJSON).toContain('"fromUnit":"milliseconds"');
    expect(report).not.toHaveBeenCalled();
  },
);
