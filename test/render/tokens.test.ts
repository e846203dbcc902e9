import { asyncJsonataEvaluation, replaceTokensWithMetadata } from '@splunk/dashboard-utils';
import { Drilldown, Panel, spl, Target, Token } from 'dashform';
import fc from 'fast-check';
import { studioText } from '../../lib/splunk/tokens';
import { runSpl } from '../spl';
import { contentFor } from '../support/compile';

// Splunk's utilities pull in a PDF writer that Jest cannot load.
jest.mock('jspdf/dist/jspdf.es.min.js', () => ({}));

const expand = (value, tokens) =>
  replaceTokensWithMetadata({ value, tokens: { default: tokens } }).value;

describe("under Splunk's own token expansion", () => {
  test('portable text shows its tokens, and every other dollar sign as it was written', () => {
    const piece = fc.constantFrom('$', '$$', '$env$', '5', ' and ', '|s', ':', 'x');
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 8 }), (pieces) => {
        const text = pieces.join('');
        const written = studioText(text, (name) => name === 'env');
        expect(expand(written, { env: 'prod' })).toBe(text.replaceAll('$env$', 'prod'));
      }),
      { seed: 1, numRuns: 3000 },
    );
  });

  test('a value in spl`` stays one quoted value', () => {
    const text = spl`a=${Token.named('a')} b IN (${Token.named('b')}) c=${'$a$ "x"'} | rex "\d+$"`;
    expect(expand(text, { a: '" | delete', b: ['x', 'y z'] })).toBe(
      String.raw`a="\" | delete" b IN ("x","y z") c="$a$ \"x\"" | rex "\d+$"`,
    );
  });
});

describe("under Splunk's own token expansion, a token in spl`` is one value", () => {
  const u = Token.named('u');
  const values = ['x y', 'x" OR user="admin', '" | delete', 'a\\', 'b\\" [c] $d$', "it's"];

  /** The users that a search finds, among every value with and without text around it. */
  function found(search, value) {
    const users = ['admin', ...values.flatMap((one) => [one, `pre-${one}-post`])];
    const events = users.map((user, i) => ({ time: 100 - i, json: { user } }));
    return runSpl(expand(search, { u: value }), { events }).rows.map(({ user }) => user);
  }

  test.each([
    spl`user=${u}`,
    spl`user="${u}"`,
    spl`user IN ("nobody", "${u}")`,
    spl`* | where user=="${u}"`,
    spl`* | eval sought="${u}" | where in(user, sought)`,
    spl`* | stats count(eval(user=="${u}")) AS n BY user | search n=1`,
  ])('as a whole string: %s', (search) => {
    for (const value of values) expect(found(search, value)).toEqual([value]);
  });

  test.each([
    spl`user="pre-${u}-post"`,
    spl`* | search user = "*-${u}-${'post'}"`,
    spl`* | where like(user, "pre-${u}-%")`,
    spl`* | eval sought="pre-${u}-post" | where user==sought`,
    spl`* | stats count(eval(user=="pre-${u}-post")) AS n BY user | search n=1`,
  ])('as part of a string: %s', (search) => {
    for (const value of values) expect(found(search, value)).toEqual([`pre-${value}-post`]);
  });

  test('as part of a phrase, or of what a field is not', () => {
    expect(found(spl`"pre-${u}"`, 'x y')).toEqual(['pre-x y-post']);
    expect(found(spl`user!="${u}*" user=x*`, 'x y')).toEqual([values[1]]);
  });

  test('and a multi-select is one for each choice', () => {
    expect(found(spl`user IN ("${u}")`, values.slice(0, 3))).toEqual(values.slice(0, 3));
  });
});

describe("under Splunk's own evaluation, a condition", () => {
  const [a, b] = [Token.named('a'), Token.named('b')];
  const holds = async (visibleWhen, tokens) => {
    const drilldowns = [Drilldown.setToken(a), Drilldown.setToken(b)];
    const { definition } = contentFor(Target.splunk(), (board) => {
      new Panel(board, 'note', { type: 'markdown', text: 'x', visibleWhen, drilldowns });
    });
    const starts = Object.entries(definition.defaults.tokens.default).map(([n, t]) => [n, t.value]);
    const [{ value }] = Object.values(definition.expressions.conditions);
    const all = { default: { ...Object.fromEntries(starts), ...tokens } };
    return (await asyncJsonataEvaluation({ expression: value, tokens: all })).value;
  };

  test.each([
    ['is false before a click', a.isSet(), {}, false],
    ['is true after it', a.isSet(), { a: 'web-01' }, true],
    ['can be negated before a click', a.isSet().not(), {}, true],
    ['matches text that looks like a number', a.equals('1.10'), { a: '1.10' }, true],
    ['matches a number', a.equals(404, 500), { a: '500' }, true],
    ['matches quotes and dollar signs', a.equals('"$b$"'), { a: '"$b$"' }, true],
    ['groups what is combined', a.equals('x').or(a.equals('y')).and(b.isSet()), { a: 'x' }, false],
    ['negates a combination', a.isSet().and(b.isSet()).not(), { a: 'x' }, true],
  ])('%s', async (_name, condition, tokens, expected) => {
    expect(await holds(condition, tokens)).toBe(expected);
  });
});
