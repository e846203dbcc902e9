import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import ts from 'typescript';
import { creationOf } from '../../lib/pull/source/creation';
import { SourceFile } from '../../lib/pull/source/file';
import { printLike, printValue } from '../../lib/pull/source/literals';
import { setProp } from '../../lib/pull/source/set-prop';
import { scratchFolder } from '../support/scratch';

const folder = scratchFolder();

/** The code after an edit of the panel `a` in its first line, whose model has these props. */
function edited(code, props, path, value) {
  writeFileSync(join(folder, 'a.ts'), code);
  const file = new SourceFile(ts, folder, 'a.ts');
  const origin = { path: 'a', location: { file: 'a.ts', line: 1 } };
  const node = { node: 'panel', id: 'a', origin, ...props };
  file.splice(setProp({ node, path: path.split('.'), value }, creationOf(node, file), file).splice);
  return file.current.text;
}

const panel = (props) => `new Panel(row, 'a', ${props});`;

test.each([
  ['{ title: "Old" }', '{ title: "New" }'],
  ['{ title: `Old` }', '{ title: `New` }'],
  [
    "{ 'title': ('Old' as string) } satisfies Props",
    "{ 'title': ('New' as string) } satisfies Props",
  ],
  ["{ ...common, title: /* why */ 'Old' }", "{ ...common, title: /* why */ 'New' }"],
])('only the literal changes in %s', (before, after) => {
  expect(edited(panel(before), { title: 'Old' }, 'title', 'New')).toBe(panel(after));
});

test.each([
  ['{}', '{ span: 2 }'],
  ['{ a: 1 }', '{ a: 1, span: 2 }'],
  ['{\n\ta: 1, // one\n}', '{\n\ta: 1, // one\n\tspan: 2,\n}'],
  ['{\n    a: 1 // one\n}', '{\n    a: 1, // one\n    span: 2\n}'],
  ['{\r\n  a: 1,\r\n}', '{\r\n  a: 1,\r\n  span: 2,\r\n}'],
])('a prop is added to %j in its style', (before, after) => {
  expect(edited(`\uFEFF${panel(before)}`, {}, 'span', 2)).toBe(`\uFEFF${panel(after)}`);
});

test.each([
  ['{ span: 2, a: 1 }', '{ a: 1 }'],
  ['{ a: 1, span: 2 }', '{ a: 1 }'],
  ['{\r\n  span: 2,\r\n  a: 1,\r\n}', '{\r\n  a: 1,\r\n}'],
  ['{\n  a: 1,\n  span: 2, // wide\n}', '{\n  a: 1,\n  // wide\n}'],
])('a prop is removed from %j', (before, after) => {
  expect(edited(panel(before), { span: 2 }, 'span', undefined)).toBe(panel(after));
});

test.each([
  "{ query: 'OLD' }",
  "{ query: SplQuery.of('OLD', { name: 'x' }) }",
  '{ query: SplQuery.parse(String.raw`OLD`) }',
  '{ query: esql`OLD` }',
  '{ query: SplQuery.of(spl`OLD`) }',
  "{ query: base.chain('OLD') }",
])('a query is one literal in %s', (props) => {
  const code = edited(
    panel(props),
    { query: { shared: { text: 'OLD' } } },
    'query.shared.text',
    'NEW',
  );
  expect(code).toBe(panel(props.replace('OLD', 'NEW')));
});

test.each([
  "{ title: 'O' + 'ld' }",
  "{ title: isProd ? 'Old' : 'Other' }",
  "{ title: translate('Old') }",
  "{ title: 'Other', ...common }",
  "{ get title() { return 'Old'; } }",
  'props',
])('the title in %s is not written', (props) => {
  expect(() => edited(panel(props), { title: 'Old' }, 'title', 'New')).toThrow('It comes from');
});

test('a construct is found beside others in its line, and under another name', () => {
  const code =
    "import { Panel as P } from 'dashform'; new P(new Row(b, 'a'), 'b', {}); new P(r, 'a', {});";
  expect(edited(code, {}, 'span', 2)).toBe(code.replace("'a', {}", "'a', { span: 2 }"));
});

test('any text is printed as code that gives that text', () => {
  const unit = fc.constantFrom(...'\'"`${}\\\n\r\t u0\u2028\u202e\0', '\ud800', '😀');
  const property = fc.property(fc.string({ unit }), fc.constantFrom('"', "'"), (text, quote) => {
    for (const old of [`${quote}a${quote}`, '`a`', 'String.raw`a`']) {
      expect(eval(printLike(old, text, quote))).toBe(text);
    }
    expect(eval(`(${printValue({ [text]: [text] }, quote)})`)).toEqual({ [text]: [text] });
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
