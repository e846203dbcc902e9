import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { comment, stringLiteral } from '../../lib/import/literals';
import { identifierOf } from '../../lib/import/names';
import { printDashboard } from '../../lib/import/print';
import { smallestOverride } from '../../lib/import/smallest-override';
import { call } from '../../lib/import/tree';
import { canonicalJson } from '../../lib/model/json';
import { applyOverride } from '../../lib/model/override';
import { importFile, note, studio } from './project';

const SEED = { seed: 8, numRuns: 300 };
const AWKWARD = [
  '`',
  '${',
  '\\',
  '\n',
  '\r',
  '\u2028',
  '"',
  "'",
  '*/',
  ' ',
  '\t',
  'u',
  '\ud800',
  '\0',
  '😀',
];
const awkwardText = fc.string({ unit: fc.constantFrom(...AWKWARD), maxLength: 12 });

test('a literal evaluates to exactly its text, also once it is saved as UTF-8', () => {
  fc.assert(
    fc.property(
      awkwardText,
      (text) => runInNewContext(`${Buffer.from(stringLiteral(text))}`) === text,
    ),
    SEED,
  );
});

test('no text ends a comment early', () => {
  fc.assert(
    fc.property(awkwardText, (text) => runInNewContext(`${comment(`${text} oops(`)}7`) === 7),
    SEED,
  );
});

test('a query of several lines is printed as it reads', () => {
  expect(stringLiteral('a\n| b')).toBe('`a\n| b`');
  expect(stringLiteral('a\n| rex "\\d+"')).toBe('String.raw`a\n| rex "\\d+"`');
});

test('awkward text and keys survive the generated program', async () => {
  const text = 'a `b` ${process.exit()} */ \\n \'c\' "d"\r\n]]> \u202e 😀';
  const context = JSON.parse(
    '{"__proto__": {"polluted": 1}, "constructor": 2, "a-b": 3, "007": 4}',
  );
  const { definition, lossless } = await importFile(
    studio({ [text]: [{ ...note(text), title: text, context }] }),
  );
  expect(lossless).toBe(true);
  expect(definition.visualizations[text]).toMatchObject({
    title: text,
    options: { markdown: text },
  });
  expect(canonicalJson(definition.visualizations[text].context)).toBe(canonicalJson(context));
});

test.each([
  ['Errors by host', 'errorsByHost'],
  ['5xx rate', 'query5xxRate'],
  ['class', 'classQuery'],
  ['Größe café', 'groECafe'],
  ['概览', 'query'],
])('the variable for "%s" is %s', (text, name) => {
  expect(identifierOf(text, 'query')).toBe(name);
});

test('a query is named once if it is shared, and stays in place if it is not', async () => {
  const base = () => call('SplQuery', 'of', 'index=web').named('Web requests');
  const panel = (id, query) => ({ construct: 'Panel', id, props: { query } });
  const children = [
    panel('a', base()),
    panel('b', base().call('chain', '| top host')),
    panel('c', call('SplQuery', 'of', 'index=db')),
  ];
  const code = await printDashboard(
    { construct: 'Dashboard', id: 'web', props: { title: 'Web' }, children },
    [],
  );
  expect(code).toBe(`import { Dashboard, Panel, SplQuery, type DashboardStack } from 'dashform';

const webRequests = SplQuery.of('index=web');

export function addWeb(stack: DashboardStack): Dashboard {
  const board = new Dashboard(stack, 'web', { title: 'Web' });

  new Panel(board, 'a', { query: webRequests });
  new Panel(board, 'b', { query: webRequests.chain('| top host') });
  new Panel(board, 'c', { query: SplQuery.of('index=db') });

  return board;
}
`);
});

describe('the smallest override', () => {
  const json = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(1, 'a', null),
      fc.array(tie('value'), { maxLength: 3 }),
      tie('object'),
    ),
    object: fc.dictionary(fc.constantFrom('a', 'b', 'c'), tie('value')),
  })).object;

  test('turns any rendering into what is wanted', () => {
    const reaches = (from, to) =>
      canonicalJson(applyOverride(from, smallestOverride(from, to))) === canonicalJson(to);
    fc.assert(fc.property(json, json, reaches), SEED);
  });

  test('holds only what differs and matters', () => {
    const rendered = { kept: 1, gone: 2, layers: [{ a: 1 }, { a: 1 }] };
    const wanted = { kept: 1, idle: 3, layers: [{ a: 1 }, { a: 2 }] };
    const meaning = (object) => canonicalJson({ ...object, idle: undefined });
    expect(
      smallestOverride(rendered, wanted, (patched) => meaning(patched) === meaning(wanted)),
    ).toStrictEqual({ gone: undefined, layers: { 1: { a: 2 } } });
  });
});
