import MarkdownIt from 'markdown-it';
import { changesBetween } from '../../lib/reconcile/changes';
import { asMarkdown } from '../../lib/report/markdown';
import { asText } from '../../lib/report/text';

const entry = (id, action, changes = [], title = id) => ({
  ...{ stack: 'prod', target: 'kibana', platform: 'kibana', id, liveId: id, title },
  ...{ state: 'changed in code', action, changes, hidden: [], warnings: [] },
});
const reportOf = (dashboards, base = 'main') => ({ command: 'diff', base, dashboards, errors: [] });
const between = (before, after) =>
  changesBetween({ settings: {}, panels: before }, { settings: {}, panels: after }, {});
const linesFor = (before, after) =>
  asText(reportOf([entry('a', 'update', between(before, after))]), false)
    .split('\n')
    .slice(1, -3)
    .map((line) => line.slice(4));

describe('text', () => {
  test('a query on one line is compared command by command', () => {
    const query = (limit) => ({ p: { query: `FROM a | B | C | D | E | LIMIT ${limit}` } });
    expect(linesFor(query(5), query(8))).toEqual([
      '~ a › p › query',
      '      …',
      '      | D',
      '      | E',
      '    - | LIMIT 5',
      '    + | LIMIT 8',
    ]);
  });

  test('an object or an inserted item is told value by value, never as JSON', () => {
    const after = { p: { legend: { at: 'top' }, y: [{ column: 'new' }, { column: 'old' }] } };
    expect(linesFor({ p: { y: [{ column: 'old' }] } }, after)).toEqual([
      '+ a › p › legend.at (none) -> "top"',
      '+ a › p › y.0.column (none) -> "new"',
    ]);
  });

  test('a move is one line, and so are many', () => {
    const row = (ids, y, tab = 'one') =>
      Object.fromEntries([...ids].map((id) => [id, { position: { x: 0, y }, tab }]));
    expect(linesFor(row('p', 0), row('p', 4, 'two'))).toEqual([
      '~ a › p › position moved (y 0 -> 4, tab "one" -> "two")',
    ]);
    expect(linesFor(row('pqrs', 0), row('pqrs', 4))).toEqual(['~ a › 4 panels moved: p, q, r, s']);
  });

  test('keys that every object has are keys like any other', () => {
    const after = JSON.parse('{ "constructor": {}, "p": { "__proto__": 1 } }');
    expect(linesFor({ p: {} }, after)).toEqual([
      '+ a › constructor › panel added',
      '+ a › p › __proto__ (none) -> 1',
    ]);
  });

  test('a title cannot steer the terminal or forge a line', () => {
    expect(linesFor({}, { p: { title: '\x1b[2J\nNo changes.' } })).toEqual([
      '+ a › \\u001b[2J No changes. › panel added',
    ]);
  });
});

describe('Markdown', () => {
  const render = (text) => new MarkdownIt({ html: true, linkify: true }).render(text);
  const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));

  test('200 large changes fit a comment, with totals, every deletion and what was cut', () => {
    const panels = (text) =>
      Object.fromEntries(many(20, (i) => [`p${i}`, { text: `${text.repeat(90)}${i}` }]));
    const changes = (board) => between(panels('é'), panels(`語${board}`));
    const dashboards = [
      ...many(200, (i) => entry(`board${i}`, 'update', changes(i))),
      ...many(300, (i) => entry(`gone${i}`, 'delete', [], 'A long title '.repeat(20))),
    ];
    const markdown = asMarkdown(reportOf(dashboards));
    expect(Buffer.byteLength(markdown)).toBeLessThan(65_536);
    expect(markdown).toMatch(
      /^### .*\n\n\*\*Dashboards: 300 deleted, 200 changed\.\*\*\n\n.*Deleted/,
    );
    expect(markdown.match(/`gone\d+`/g)).toHaveLength(300);
    const shown = markdown.match(/^#### `board/gm).length;
    expect(render(markdown)).toContain(
      `<p><em>Cut to fit a comment: ${200 - shown} more dashboards`,
    );
  });

  test('it fits even when the deletions alone do not', () => {
    const markdown = asMarkdown(reportOf(many(9000, (i) => entry(`gone${i}`, 'delete'))));
    expect(markdown.length).toBeLessThan(65_536);
    expect(markdown).toContain(`and ${9000 - markdown.match(/`gone\d+`/g).length} more`);
  });

  test('one huge dashboard does not crowd out the next', () => {
    const huge = between({ p: { text: '' } }, { p: { text: 'a line of text\n'.repeat(20_000) } });
    const small = between({ p: { n: 5 } }, { p: { n: 8 } });
    const markdown = asMarkdown(
      reportOf([entry('a', 'update', huge), entry('b', 'update', small)]),
    );
    expect(markdown).toMatch(/more lines cut[^]*b › p › n 5 -> 8/);
  });

  test.each([
    '@team',
    '`@team`',
    '``` @team',
    '\n```\n@team',
    '</code><img src=x> @team',
    '[@team](x)\\',
  ])('%j stays code wherever it appears', (text) => {
    const changes = between({ p: { title: text }, q: { text: '' } }, { q: { [text]: 1, text } });
    const dashboards = [entry('a', 'update', changes), entry('b', 'delete', [], text)];
    const errors = [{ stack: text, target: 'kibana', message: text }];
    const html = render(asMarkdown({ ...reportOf(dashboards, text), errors }));
    expect(html).toContain('@team');
    expect(html.replace(/<code[^>]*>[^<]*<\/code>/g, '')).not.toMatch(/@team|<img|<a /);
  });
});
