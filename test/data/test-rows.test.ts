import {
  Dashboard,
  DataView,
  EsqlQuery,
  Input,
  KqlFilter,
  Panel,
  SplQuery,
  Target,
  Testing,
} from 'dashform';

const NOW = '2025-03-12T12:00:00Z';
const logs = EsqlQuery.from('logs-*');
const ids = (query = logs) => query.sort('id').keep('id');
const kibana = () => [Target.kibana()];
const splunk = () => [Target.splunk({ sources: { 'logs-*': 'index=logs' } })];

const EVENTS = [
  { id: 1, '@timestamp': '2025-02-28T23:59:59.999Z', placed: NOW, host: { name: 'a' } },
  { id: 2, '@timestamp': '2025-03-01T00:00:00Z' },
  { id: 3, '@timestamp': '2025-03-08T23:00:00Z' },
  { id: 4, '@timestamp': '2025-03-09T00:00:00Z' },
  { id: 5, '@timestamp': '2025-03-11T13:00:00Z', 'host.name': 'a', status: 500 },
  { id: 6, '@timestamp': '2025-03-12T00:00:00Z', host: { name: 'b' }, status: 200 },
  { id: 7, '@timestamp': '2025-03-12T13:30:00Z', host: { name: 'c' } },
];

function panelWith(props, boardProps = {}, targets = kibana()) {
  const board = new Dashboard(Testing.stack({ targets }), 'board', { title: 'B', ...boardProps });
  const own = typeof props === 'function' ? props(board) : props;
  return new Panel(board, 'panel', own?.type ? own : { type: 'table', query: ids(), ...own });
}

const shown = (panel, options = {}) =>
  Testing.rows(panel, EVENTS, { now: NOW, ...options }).map(({ id }) => id);

test('rows are objects by column name, with times as ISO 8601 text', () => {
  const query = logs.overTime({ hits: 'COUNT(*)' }, { by: 'host.name', interval: '1d' });
  expect(Testing.rows(panelWith({ query }), EVENTS, { now: NOW })).toEqual([
    { hits: 1, time: '2025-03-11T00:00:00.000Z', 'host.name': 'a' },
    { hits: 1, time: '2025-03-12T00:00:00.000Z', 'host.name': 'b' },
  ]);
});

test('without a now, the range ends at the newest record', () => {
  expect(shown(panelWith({}), { now: undefined })).toEqual([6, 7]);
});

describe.each([kibana, splunk])('on %p', (targets) => {
  test.each([
    ['4d', [3, 4, 5, 6]],
    ['today', [6]],
    ['yesterday', [5]],
    ['this week', [4, 5, 6]],
    ['last week', [3]],
    ['this month', [2, 3, 4, 5, 6]],
    ['last month', [1]],
  ])('the range %s of a dashboard or a panel applies', (timeRange, expected) => {
    expect(shown(panelWith({}, { timeRange }, targets()))).toEqual(expected);
    expect(shown(panelWith({ timeRange }, { timeRange: '1h' }, targets()))).toEqual(expected);
  });

  test('the range applies to the time field of the query', () => {
    const query = ids(EsqlQuery.from('logs-*', { timeField: 'placed' }));
    expect(shown(panelWith({ query }, {}, targets()))).toEqual([1]);
  });

  test.each([
    [{ type: 'dropdown' }, undefined, [5, 6]],
    [{ type: 'dropdown', default: 'b' }, undefined, [6]],
    [{ type: 'dropdown', all: false }, undefined, [5]],
    [{ type: 'dropdown', default: 'b' }, 'a', [5]],
    [{ type: 'multiselect' }, ['b', 'c'], [6]],
  ])('the input %j set to %j filters', (props, host, expected) => {
    const build = (board) => {
      const input = new Input(board, 'host', { choices: ['a', 'b', 'c'], ...props });
      return { query: ids(logs.whereInput('host.name', input)) };
    };
    expect(shown(panelWith(build, {}, targets()), { inputs: { host } })).toEqual(expected);
  });
});

test('a query that runs as it is written follows the picker, except in Kibana before 9.4', () => {
  const query = ids(EsqlQuery.from('logs-*', { timeField: false }));
  const on = (targets) => shown(panelWith({ query }, {}, targets));
  expect([on(kibana()), on(splunk())]).toEqual([
    [5, 6],
    [5, 6],
  ]);
  expect(on([Target.kibana({ version: '8.19' })])).toHaveLength(7);
});

test("Splunk's time range input starts at its default, and can be set", () => {
  const build = (board) => void new Input(board, 'period', { type: 'timeRange', default: 'today' });
  const panel = panelWith(build, {}, splunk());
  expect([shown(panel), shown(panel, { inputs: { period: 'last week' } })]).toEqual([[6], [3]]);
});

test.each([
  [{ query: KqlFilter.parse('status >= 500') }, {}, [5]],
  [{ filters: [{ operator: 'is', field: 'host.name', value: 'a', negate: true }] }, {}, [6]],
  [{ filters: [{ operator: 'exists', field: 'no', disabled: true }] }, {}, [5, 6]],
  [{}, { filters: [{ operator: 'range', field: 'status', value: { lt: 300 } }] }, [6]],
  [{ query: 'status: 1' }, { ignoreGlobalFilters: true }, [5, 6]],
  [
    {
      controls: [
        {
          id: 'c',
          type: 'list',
          dataView: DataView.existing('v'),
          field: 'status',
          selected: [200],
        },
      ],
    },
    {},
    [6],
  ],
  [{ timeRange: { from: '2025-03-01', to: '2025-03-08' } }, {}, [2, 3]],
])("Kibana's own settings %j and %j apply", (ofBoard, ofPanel, expected) => {
  expect(shown(panelWith({ kibana: ofPanel }, { kibana: ofBoard }))).toEqual(expected);
});

test("a target's fieldTypes decide whether a division keeps its fraction", () => {
  const query = logs.stats({ id: 'MAX(status) / 1000' });
  const declared = [Target.kibana({ fieldTypes: { 'stat*': 'float' } })];
  expect([shown(panelWith({ query })), shown(panelWith({ query }, {}, declared))]).toEqual([
    [0],
    [0.5],
  ]);
});

test('literal rows need no events', () => {
  const panel = panelWith({ query: { language: 'static', columns: ['n'], rows: [[1], [2]] } });
  expect(Testing.rows(panel, [])).toEqual([{ n: 1 }, { n: 2 }]);
});

test.each([
  [() => panelWith({ query: SplQuery.parse('index=a') }, {}, splunk()), 'Hand-written SPL cannot'],
  [() => panelWith({ query: 'FROM logs-* | SAMPLE 0.5 | KEEP id' }), 'The command SAMPLE cannot'],
  [() => panelWith({}, { kibana: { filters: [{ operator: 'dsl', dsl: {} }] } }), 'Query DSL'],
  [() => panelWith({}, { kibana: { override: { time_range: { from: 'now-1y' } } } }), 'override'],
  [() => panelWith({ type: 'markdown', text: 'Hi' }), 'has no query'],
  [() => panelWith({ only: 'splunk' }), 'No target'],
  [() => panelWith({ query: ids(EsqlQuery.from('logs-*', { timeField: 't' })) }), 'a time in "t"'],
])('a panel whose rows cannot be known says why: %#', (build, words) => {
  expect(() => shown(build())).toThrow(words);
  expect(() => shown(build())).toThrow('test/board/panel');
});

test.each([
  [EVENTS, { inputs: { hots: 'a' } }, 'Did you mean "host"?'],
  [EVENTS, { inputs: { host: ['a'] } }, 'Give one text or number.'],
  [EVENTS, { now: 'noon' }, '"now" is no ISO 8601 text.'],
  [EVENTS, { input: {} }, 'Did you mean "inputs"?'],
  [['{}'], {}, 'Event 1 is not an object.'],
  [[{ '@timestamp': 'Monday' }], {}, 'a record has "Monday"'],
])('a slip in the arguments is named: %#', (events, options, words) => {
  const panel = panelWith(
    (board) => void new Input(board, 'host', { type: 'dropdown', choices: ['a'] }),
  );
  expect(() => Testing.rows(panel, events, options)).toThrow(words);
});
