import { Input, Panel, SplQuery } from 'dashform';
import { at, problemsOf } from './studio';

const query = SplQuery.parse('index=a');
const panel =
  (props, id = 'p') =>
  (board) =>
    new Panel(board, id, { type: 'splunk.line', query, ...props });
const chain = (extend) => ({ type: 'ds.chain', options: { extend, query: '| head 1' } });

const FAULTS = [
  [
    'a misspelt option',
    panel({ options: { legendDisplai: 'off' } }),
    'unknown-option',
    'p',
    /"legendDisplay"/,
  ],
  [
    'an option of another type',
    panel({ splunk: { override: { options: { showDonutHole: true } } } }),
    'unknown-option',
    'p',
    /strict: false/,
  ],
  [
    'an option named like a member of Object',
    panel({ options: { constructor: 1 } }),
    'unknown-option',
    'p',
    /Remove/,
  ],
  ['a wrong choice', panel({ options: { legendDisplay: 'of' } }), 'invalid-option', 'p', /"off"/],
  [
    'a wrong kind of value',
    panel({ options: { lineWidth: '2' } }),
    'invalid-option',
    'p',
    /a number/,
  ],
  [
    'a wrong colour',
    panel({ options: { backgroundColor: '#12' } }),
    'invalid-option',
    'p',
    /a color/,
  ],
  [
    'visibility at the root',
    panel({ splunk: { override: { visibility: {} } } }),
    'unknown-option',
    'p',
    /containerOptions/,
  ],
  [
    'an unknown option of an input',
    (board) =>
      new Input(board, 'p', {
        type: 'timeRange',
        splunk: { override: { options: { colour: 'red' } } },
      }),
    'unknown-option',
    'p',
    /defaultValue/,
  ],
  [
    'a missing data source',
    panel({ dataSources: { annotation: 'ds_q' } }),
    'unknown-data-source',
    'p',
    /"ds_p"/,
  ],
  [
    'a token that nothing sets',
    panel({ query: SplQuery.parse('a=$global_time.earlest$') }),
    'unknown-token',
    'p',
    /global_time\.earliest/,
  ],
  [
    'a missing condition',
    panel({ splunk: { containerOptions: { visibility: { hideConditions: ['c'] } } } }),
    'unknown-condition',
    'p',
    /Add/,
  ],
  [
    'a line to nowhere',
    panel({ type: 'abslayout.line', from: { panel: 'nowhere', port: 'n' }, to: { x: 0, y: 0 } }),
    'unknown-panel',
    'p',
    /Add/,
  ],
  ['an id that Studio refuses', panel({}, 'a.b'), 'invalid-id', 'a.b', /letters/],
  [
    'a token that two inputs set',
    (board) =>
      ['a', 'b'].map((id) => new Input(board, id, { type: 'input.text', options: { token: 't' } })),
    'duplicate-token',
    'b',
    /another/,
  ],
  [
    'overlapping panels',
    (board) => ['a', 'b'].map((id, i) => panel({ splunk: at(i * 99, 0, 100, 100) }, id)(board)),
    'overlap',
    'b',
    /Move/,
  ],
];

test.each(FAULTS)('%s is an error at its construct', (_name, build, code, id, fix) => {
  expect(problemsOf(build)).toMatchObject([
    { severity: 'error', code, path: `test/board/${id}`, fix: expect.stringMatching(fix) },
  ]);
});

test.each(FAULTS)('%s is a warning when not strict', (_name, build, code) => {
  expect(problemsOf(build, { splunk: { strict: false } })).toMatchObject([
    { severity: 'warning', code },
  ]);
});

test('the token of an expression needs that expression', () => {
  const build = panel({ title: '$eval:total$' });
  const expressions = { eval: { e1: { name: 'total', value: '1 + 1' } } };
  expect(problemsOf(build)).toMatchObject([{ code: 'unknown-token' }]);
  expect(problemsOf(build, { splunk: { expressions } })).toEqual([]);
});

test('a chain must lead to a search', () => {
  const problems = problemsOf(() => {}, {
    splunk: { dataSources: { a: chain('b'), b: chain('a'), c: chain('gone') } },
  });
  expect(problems.map(({ code }) => code)).toEqual([
    'chain-cycle',
    'chain-cycle',
    'unknown-data-source',
  ]);
  expect(problems[0].message).toContain('a → b → a');
});

test('dynamic options, tokens, search results and layers are not faults', () => {
  const build = (board) => {
    const named = SplQuery.parse('index=a', { name: 'Top host', enableSmartSources: true });
    panel({ type: 'splunk.rectangle', query: named, splunk: at(0, 0, 500, 500) }, 'behind')(board);
    const options = {
      lineWidth: '$width$',
      legendDisplay: '> primary | seriesByIndex(0) | lastPoint()',
    };
    panel({ options, title: '$Top host:result.host$ $$5', splunk: at(0, 0, 100, 100) })(board);
    panel({ splunk: at(100, 0, 100, 100) }, 'beside')(board);
  };
  expect(problemsOf(build, { splunk: { tokens: { width: '2' } } })).toEqual([]);
});

test.each([
  [{ type: 'splunk.networkGraph' }, '10.2', '10.4'],
  [{ type: 'splunk.timeline' }, '10.0', '10.2'],
  [{ type: 'splunk.custom', visualization: 'ops.ring' }, '10.0', '10.2'],
  [{ options: { splitByLayout: 'trellis' } }, '9.4', '10.0'],
  [{ splunk: { override: { cornerRadius: [4, 4, 4, 4] } } }, '9.3', '9.4'],
  [{ splunk: { containerOptions: { title: { color: '#ffffff' } } } }, '9.3', '9.4'],
  [{}, '9.1', '9.2'],
])('%j is refused on Splunk %s and taken on %s', (props, older, since) => {
  expect(problemsOf(panel(props), {}, { version: older })).toMatchObject([
    {
      code: 'too-new',
      message: expect.stringContaining(
        `needs Splunk ${since}, but the target's version is ${older}`,
      ),
    },
  ]);
  expect(problemsOf(panel(props), {}, { version: since })).toEqual([]);
});
