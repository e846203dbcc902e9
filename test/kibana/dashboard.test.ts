import { Dashboard, DataView, Drilldown, Input, Panel, Target, Token } from 'dashform';
import { compileBoard, compileStack } from '../support/compile';
import { bodyOf, configOf, documents, problemsIn, problemsOf, requests, view } from './support';

const hosts = requests.stats({ hits: 'COUNT(*)' }, { by: 'host' });
const bars = { type: 'bar', query: hosts, x: 'host', y: 'hits' };
const nothing = () => {};

test("a dashboard has its time range, refresh, search and filters in Kibana's terms", () => {
  const kibana = {
    query: 'env: prod',
    tags: ['team'],
    filters: [
      { field: 'host', operator: 'is', value: 'a', negate: true, dataView: view },
      { operator: 'or', conditions: [{ field: 'a', operator: 'exists' }], label: 'Any' },
      { operator: 'dsl', dsl: { match_all: {} }, disabled: true },
    ],
  };
  expect(bodyOf(nothing, { timeRange: '7d', refresh: '5m', kibana })).toMatchObject({
    time_range: { from: 'now-7d', to: 'now' },
    refresh_interval: { pause: false, value: 300_000 },
    query: { expression: 'env: prod', language: 'kql' },
    tags: ['team'],
    filters: [
      {
        type: 'condition',
        condition: { field: 'host', operator: 'is', value: 'a' },
        negate: true,
        data_view_id: 'web',
      },
      {
        type: 'group',
        group: { operator: 'or', conditions: [{ field: 'a', operator: 'exists' }] },
        label: 'Any',
      },
      { type: 'dsl', dsl: { query: { match_all: {} } }, disabled: true },
    ],
  });
  expect(bodyOf(nothing, { kibana: { timeRange: false } })).not.toHaveProperty('time_range');
});

test('everything that a dashboard refers to is among its dependencies, once', () => {
  const control = { type: 'list', dataView: DataView.existing('billing'), field: 'a' };
  const build = (board) => {
    new Panel(board, 'chart', { type: 'library', savedObject: 'sales' });
    new Panel(board, 'search', { type: 'library', kind: 'discover', savedObject: 'errors' });
    new Panel(board, 'control', { type: 'control', control });
    const config = { data_source: { type: 'data_view_reference', ref_id: 'old' } };
    new Panel(board, 'raw', { type: 'kibana', panelType: 'vis', config });
  };
  const kibana = { tags: ['team'], controls: [{ id: 'pinned', ...control }] };
  const [{ content, dependencies }] = compileBoard(
    build,
    { kibana },
    { targets: [Target.kibana()] },
  ).documents;
  expect(dependencies.map(({ type, id }) => `${type} ${id}`).sort()).toEqual([
    'data-view billing',
    'data-view old',
    'lens sales',
    'search errors',
    'tag team',
  ]);
  expect(content.panels.slice(0, 2)).toMatchObject([
    { type: 'vis', config: { ref_id: 'sales' } },
    { type: 'discover_session', config: { ref_id: 'errors' } },
  ]);
});

test('links and drilldowns to a dashboard stay in their space', () => {
  const targets = ['dev', 'prod'].map((space) => Target.kibana({ name: space, space }));
  const { documents } = compileStack(
    (stack) => {
      const details = new Dashboard(stack, 'details', { title: 'Details' });
      const board = new Dashboard(stack, 'overview', { title: 'Overview' });
      new Panel(board, 'links', { type: 'links', links: [{ label: 'More', dashboard: details }] });
      new Panel(board, 'hosts', { ...bars, drilldowns: [Drilldown.toDashboard(details)] });
    },
    { targets },
  );
  const destinations = documents
    .filter(({ id }) => id === 'overview')
    .map(({ content: { panels } }) => [
      panels[0].config.links[0].destination,
      panels[1].config.drilldowns[0].dashboard_id,
    ]);
  expect(destinations).toEqual([
    ['dev--details', 'dev--details'],
    ['prod--details', 'prod--details'],
  ]);
  expect(problemsOf({ ...bars, drilldowns: [Drilldown.toDashboard('gone')] })).toEqual([
    expect.stringContaining('The dashboard "gone" is not deployed to kibana'),
  ]);
});

describe('an address in a drilldown', () => {
  const drilldownOf = (panel, url) =>
    configOf({ ...panel, drilldowns: [Drilldown.toUrl(url)] }).drilldowns[0];

  test('gets the clicked value encoded, and nothing else of it is a template', () => {
    expect(drilldownOf(bars, `https://wiki.example/?q=${Token.clicked()}&t={{secret}}`)).toEqual({
      type: 'url_drilldown',
      trigger: 'on_click_value',
      label: 'Open wiki.example',
      url: 'https://wiki.example/?q={{encodeURIComponent event.value}}&t=%7B%7Bsecret%7D%7D',
      encode_url: false,
      open_in_new_tab: true,
    });
  });

  test("gets a column of a table's clicked row", () => {
    const table = { type: 'table', query: hosts, columns: ['host', 'hits'] };
    expect(drilldownOf(table, `https://a.example/${Token.clicked('hits')}`)).toMatchObject({
      trigger: 'on_click_row',
      url: 'https://a.example/{{encodeURIComponent event.values.[1]}}',
    });
  });

  test('is refused where Kibana would leave a token in it', () => {
    const drilldowns = [Drilldown.toUrl(`https://a.example/${Token.clicked('hits')}`)];
    expect(problemsOf({ ...bars, drilldowns })).toEqual([
      expect.stringMatching(/^error: Kibana cannot fill in \$row.hits.value\$/),
    ]);
  });
});

test('a Discover panel lists the documents of ES|QL or of a data view', () => {
  const tabOf = (props) => configOf({ type: 'discover', ...props }).tabs[0];
  expect(tabOf({ query: documents.where('a: b'), fields: ['message'] })).toEqual({
    data_source: { type: 'data_view_reference', ref_id: 'web' },
    query: { expression: 'a: b', language: 'kql' },
    column_order: ['message'],
  });
  expect(tabOf({ query: requests }).data_source.query).toContain('?_tstart');
});

describe('an input', () => {
  const controlOf = (props) =>
    bodyOf((board) => new Input(board, 'region', props)).pinned_panels[0];

  test('becomes an ES|QL control that opens on All', () => {
    expect(controlOf({ type: 'dropdown', choices: ['eu'] })).toEqual({
      id: 'region',
      type: 'esql_control',
      config: {
        title: 'region',
        variable_name: 'region',
        variable_type: 'values',
        single_select: true,
        selected_options: ['*'],
        control_type: 'STATIC_VALUES',
        available_options: ['*', 'eu'],
      },
    });
  });

  test('has its fixed choices added to those of its query, as text', () => {
    const { config } = controlOf({
      type: 'multiselect',
      query: hosts,
      value: 'host',
      choices: ['a"b'],
      default: ['a"b'],
    });
    expect(config).toMatchObject({
      variable_type: 'multi_values',
      single_select: false,
      selected_options: ['a"b'],
    });
    expect(config.esql_query).toContain('VALUES(TO_STRING(host))');
    expect(config.esql_query).toContain('MV_APPEND(["*", "a\\"b"], MV_SORT(choice))');
  });

  test('of a few numbers lists them', () => {
    const { config } = controlOf({ type: 'number', min: 0.1, max: 0.3, step: 0.1, default: 0.2 });
    expect(config).toMatchObject({
      available_options: ['0.1', '0.2', '0.3'],
      selected_options: ['0.2'],
    });
  });

  test.each([
    [{ type: 'text', default: 'a' }, /^warning: Kibana has no text box/],
    [{ type: 'timeRange' }, /^warning: Kibana has a single time picker/],
    [
      { type: 'dropdown', choices: [{ label: 'Europe', value: 'eu' }] },
      /^warning: .*not their labels/,
    ],
    [{ type: 'dropdown', query: hosts, all: false }, /^error: .*Give a "default"/],
  ])('that Kibana cannot match is reported: %j', (props, problem) => {
    expect(problemsIn((board) => new Input(board, 'region', props))).toEqual([
      expect.stringMatching(problem),
    ]);
  });
});

test('what only Splunk does with tokens is a warning', () => {
  const problems = problemsIn((board) => {
    const { token } = new Input(board, 'region', { type: 'dropdown', choices: ['eu'] });
    const drilldowns = [Drilldown.setToken(token)];
    new Panel(board, 'hosts', {
      ...bars,
      title: `In ${token}`,
      visibleWhen: token.isSet(),
      hideWhenEmpty: true,
      drilldowns,
    });
  });
  expect(problems.sort()).toEqual(
    [
      'fills no inputs into text',
      'has no "visibleWhen"',
      'has no setToken drilldown',
      'shows a panel even when',
    ].map((text) => expect.stringContaining(`warning: Kibana ${text}`)),
  );
});

test('overrides are merged last, into a panel and into the body', () => {
  const kibana = { override: { config: { settings: { open_links_in_new_tab: false } } } };
  const body = bodyOf(
    (board) => new Panel(board, 'note', { type: 'markdown', text: 'a', kibana }),
    {
      kibana: { override: { project_routing: '_alias:*' } },
    },
  );
  expect(body.project_routing).toBe('_alias:*');
  expect(body.panels[0].config).toEqual({
    content: 'a',
    settings: { open_links_in_new_tab: false },
  });
});
