import { Construct } from 'constructs';
import * as api from 'dashform';
import { Asset, DashformError, DataView, Drilldown, EsqlQuery, Input, KqlFilter } from 'dashform';
import { KpiRow, LensQuery, Panel, SplQuery, StaticData, Target, Token } from 'dashform';
import { compileBoard, compileStack } from '../support/compile';

const note = { type: 'markdown', text: 'Hello' };
const logs = EsqlQuery.from('logs-*');
const lens = LensQuery.from('logs-*');
const kql = KqlFilter.exists('a');

const throwing = (key) =>
  Object.defineProperty({}, key, {
    enumerable: true,
    get() {
      throw new Error('Not loaded');
    },
  });

function circular(container) {
  container[0] = container;
  return container;
}

function revoked() {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  return proxy;
}

const endless = () => Object.defineProperty({}, 'next', { enumerable: true, get: endless });

const VALUES = {
  'a function': () => () => 'x',
  'a BigInt': () => 10n,
  'a symbol': () => Symbol('x'),
  'a circular object': () => circular({}),
  'a circular list': () => circular([]),
  'a throwing getter': () => throwing('a'),
  'a revoked proxy': revoked,
  'an endless object': endless,
  'a Map': () => new Map([['a', 1]]),
  'a Promise': () => Promise.resolve('x'),
  'a foreign construct': () => new Construct(undefined as never, 'root'),
};

const panel = (props) => (board) => new Panel(board, 'p', { ...note, ...props });
const table = (query) => (board) => new Panel(board, 'p', { type: 'table', query });

/** Places whose value stays as it is until synthesis. */
const PROPS = {
  'all props': (value) => (board) => new Panel(board, 'p', value),
  id: (value) => (board) => new Panel(board, value, note),
  "an input's id": (value) => (board) => new Input(board, value, { type: 'text' }),
  "an input's props": (value) => (board) => new Input(board, 'i', value),
  "an input's options": (value) => (board) =>
    new Input(board, 'i', { type: 'input.text', options: { token: value } }),
  'a KPI': (title) => (board) => new KpiRow(board, 'k').addKpi('p', { title }),
  title: (title) => panel({ title }),
  override: (value) => panel({ kibana: { override: { a: [value] } } }),
  'Studio options': (value) => panel({ splunk: { options: { a: value } } }),
  drilldown: (label) => panel({ drilldowns: [Drilldown.toUrl('https://a.example', { label })] }),
  'a token to set': (value) => panel({ drilldowns: [Drilldown.setToken(value)] }),
  query: table,
  'ES|QL text': (value) => table(EsqlQuery.of(value)),
  'SPL options': (value) => table(SplQuery.of('index=a', { override: { a: value } })),
  'a cell': (value) => table(StaticData.of([{ a: value }])),
  'a Lens metric': (value) => table(lens.stats({ a: value })),
  'a Lens source': (value) => table(LensQuery.from(value)),
  'a data view': (name) => table(LensQuery.from(DataView.define('d', { indexPattern: 'a', name }))),
};

/** Calls that make text of their arguments at once. */
const CALLS = [
  (value) => EsqlQuery.from(value),
  (value) => EsqlQuery.parse(value),
  (value) => logs.where(value),
  (value) => logs.whereInput('a', value),
  (value) => logs.eval({ a: value }),
  (value) => logs.stats({ a: 'COUNT(*)' }, { by: value }),
  (value) => logs.overTime({ a: 'COUNT(*)' }, { interval: value }),
  (value) => logs.keep(value),
  (value) => logs.rename({ a: value }),
  (value) => logs.sort('a', value),
  (value) => logs.limit(value),
  (value) => logs.pipe(value),
  (value) => api.esql`a == ${value}`,
  (value) => api.spl`a=${value}`,
  (value) => KqlFilter.is('a', value),
  (value) => KqlFilter.is(value, 1),
  (value) => KqlFilter.anyOf('a', value),
  (value) => KqlFilter.range('a', value),
  (value) => kql.and(value),
  (value) => lens.stats({}, { by: [value] }),
  (value) => StaticData.of([], { columns: value }),
  (value) => Token.named(value),
  (value) => Token.named('a').equals(value),
  (value) => Token.named('a').isSet().or(value),
  (value) => Asset.fromFile(value),
];

describe.each(Object.entries(VALUES))('%s', (name, make) => {
  test.each(Object.entries(PROPS))('is reported with its path and line in %s', (_, build) => {
    expect(compileBoard(build(make())).diagnostics).toContainEqual(
      expect.objectContaining({
        severity: 'error',
        path: expect.stringMatching(/^test\/board\/./),
        location: { file: 'test/constructs/any-value.test.ts', line: expect.any(Number) },
      }),
    );
  });

  test('is reported in a stack and in a target', () => {
    const stacks = [
      { owner: make() },
      { targets: make() },
      { targets: [Target.splunk({ sources: { a: make() } })] },
    ];
    for (const props of stacks) {
      expect(compileStack(() => {}, props).diagnostics).toMatchObject([{ code: 'invalid-prop' }]);
    }
  });

  // A BigInt reads as its digits, and a construct as its path.
  if (name === 'a BigInt' || name === 'a foreign construct') return;
  test('is refused by a query builder, with the line of the call', () => {
    for (const call of CALLS) {
      expect(() => call(make())).toThrow(DashformError);
      expect(() => call(make())).toThrow(/^error invalid-argument at .*any-value.test.ts:\d+\n/);
    }
  });
});

test.each([
  ['esql-syntax', () => EsqlQuery.parse('SELECT * FROM logs')],
  ['kql-syntax', () => KqlFilter.parse('a: (1')],
  ['spl-syntax', () => SplQuery.parse('index="a')],
  ['invalid-prop', () => logs.overTime({ n: 'COUNT(*)' }, { top: 3 })],
  ['invalid-argument', () => new api.Dashboard(new Construct(undefined, ''), 'lost', {})],
])('%s, which cannot wait for synthesis, has the line of the call', (code, call) => {
  expect(call).toThrow(new RegExp(`^error ${code} at .*any-value.test.ts:\\d+\\n[^]*\\n  Fix: `));
});

test.each([
  [{ title: () => 'x' }, '"title" cannot be a function.', 'Call it, and give its result.'],
  [{ span: 2n }, '"span" cannot be the BigInt 2n.', 'Convert it with Number() or String().'],
  [
    { splunk: { override: { at: [new Date(0)] } } },
    '"splunk.override.at[0]" cannot be a Date.',
    'Give text, such as date.toISOString().',
  ],
  [
    { kibana: { override: circular({}) } },
    '"kibana.override.0" is circular: it holds an object that it is part of.',
    'Give a copy without that member.',
  ],
  [
    { drilldowns: [Drilldown.toSearch(throwing('label'))] },
    '"drilldowns[0].label" throws when it is read: Not loaded.',
    'Give a plain value, or mend its getter.',
  ],
])('the message names the prop, the value and the fix (%#)', (props, message, fix) => {
  expect(compileBoard(panel(props)).diagnostics).toMatchObject([{ message, fix }]);
});

test('an object that is used twice is not circular', () => {
  const shared = { a: 1 };
  const props = { kibana: { override: { one: shared, two: shared } } };
  expect(compileBoard(panel(props)).diagnostics).toEqual([]);
});
