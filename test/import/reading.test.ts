import { gzipSync } from 'node:zlib';
import { truncateSync } from 'node:fs';
import { draftsOfText } from '../../lib/import/detect';
import { decode } from '../../lib/import/read/decode';
import { parseJson } from '../../lib/import/read/json';
import { importFile, importProject, note, refusalOf, studio } from './project';

const JSON_TEXT = JSON.stringify(studio({ viz_note: [note('Größe: 5 €')] }), null, 2);
const XML_TEXT = '<dashboard>\n<label>Größe: 5 €</label>\n</dashboard>\n';
const YAML_TEXT =
  'pages:\n  A:\n    cells:\n      - pos: 1-1\n        type: markdown\n        content: |\n          Größe\n          5 €\n';

const utf32 = (text) => Buffer.from(Uint32Array.from(text, (char) => char.codePointAt(0)).buffer);
const drafts = (bytes) => JSON.stringify(draftsOfText(decode(Buffer.from(bytes)), 'board'));

describe.each(Object.entries({ JSON: JSON_TEXT, XML: XML_TEXT, YAML: YAML_TEXT }))(
  '%s reads the same',
  (_, text) => {
    test.each(
      Object.entries({
        'with a byte-order mark': `\uFEFF${text}`,
        'with CRLF': text.replaceAll('\n', '\r\n'),
        'between blank lines': `\n\n${text}\n\n`,
        'in UTF-16': Buffer.from(`\uFEFF${text}`, 'utf16le'),
        'in big-endian UTF-16': Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
        'in UTF-16 without a mark': Buffer.from(text, 'utf16le'),
        'in UTF-32': utf32(`\uFEFF${text}`),
      }),
    )('%s', (_, bytes) => expect(drafts(bytes)).toBe(drafts(text)));
  },
);

test('a declared XML encoding is followed', () => {
  const declared = `\n<?xml version="1.0" encoding="windows-1252"?>${XML_TEXT.replace('€', '\x80')}`;
  expect(drafts(Buffer.from(declared, 'latin1'))).toBe(drafts(XML_TEXT));
});

test('a file that claims UTF-16 but was saved as UTF-8 is read as it is', () => {
  expect(drafts(`<?xml version="1.0" encoding="UTF-16"?>${XML_TEXT}`)).toBe(drafts(XML_TEXT));
});

test('JSON may have comments and trailing commas, which stay text within strings', () => {
  expect(parseJson('// note\n{ "a": [1, 2,], /* b */ "url": "http://x/*,}", }')).toEqual({
    a: [1, 2],
    url: 'http://x/*,}',
  });
});

test("JSON may have the triple quotes of Kibana's console, but not within a comment", () => {
  const text = '{ // """\n"a": """say "hi" \\n\nagain""", /* """ */ "b": ""\n}';
  expect(parseJson(text)).toEqual({ a: 'say "hi" \\n\nagain', b: '' });
  expect(() => parseJson(text.replace('"b":', '"b"'))).toThrow(
    expect.objectContaining({ line: 3 }),
  );
});

test('NDJSON is the list of its lines, blank ones aside', () => {
  expect(parseJson('{"a":1}\n\n{"b":2}\n')).toEqual([{ a: 1 }, { b: 2 }]);
});

test('the content tells the format, whatever the extension', async () => {
  expect((await importFile(JSON_TEXT, 'board.xml')).lossless).toBe(true);
  expect((await importFile(XML_TEXT, 'board')).view.label).toBe('Größe: 5 €');
});

test.each([
  ['{\n"a": 1\n"b": 2}', 'board.json:3: The JSON is broken: a comma is missing.'],
  ['{\n"a": [1,\n', 'board.json:2: The JSON is broken: it ends too early'],
  ['{"a":1}\n{"b":oops}', 'board.json:2: The JSON is broken: this is not a value'],
  ['\n<form>\n<row>\n</form>', 'board.json:4: The XML is broken: unexpected close tag.'],
  ['<form>\n<label>a & b;</label></form>', 'board.json:2: The XML is broken'],
  [
    '<dashboard version="2">\n<definition><![CDATA[\n{\n"a" 1}]]></definition></dashboard>',
    'board.json:4: The JSON is broken: a colon',
  ],
  ['<dashboard version="2"/>', 'board.json:1: A Studio view needs a <definition>.'],
  ['pages:\n  A: [1\n  B: 2', 'board.json:3: The YAML is broken'],
  [Buffer.from('{\n"title": "Größe"}', 'latin1'), 'board.json:2: This is not UTF-8 text.'],
  [gzipSync('{}'), 'It is an archive. Unpack it, and import the folder.'],
  ['<?xml version="1.0" encoding="klingon"?><form/>', 'The encoding "klingon" is not known'],
  ['{"visualizations": [], "layout": {}}', '"visualizations" must be an object'],
  ['{"name": "a package"}', 'It holds no dashboard. dashform reads Studio JSON'],
  [' \n', 'board.json: It is empty.'],
])('a broken file gets its name, line and cause: %#', async (content, message) => {
  expect(await refusalOf(content)).toContain(message);
});

test('XML entities are never expanded, nor files read for them', async () => {
  const xml = '<!DOCTYPE form [<!ENTITY x SYSTEM "cdktf.json">]>\n<form><label>&x;</label></form>';
  expect(await refusalOf(xml)).toContain('board.json:1: It declares XML entities');
});

test('YAML aliases may repeat a part, but not without bound', async () => {
  const repeated =
    'pages:\n  A:\n    cells:\n      - &cell { pos: 1-1, type: markdown, content: Hi }\n      - { <<: *cell, pos: 1-2 }';
  expect((await importFile(repeated)).panels.typed).toHaveLength(2);

  const levels = Array.from(
    { length: 12 },
    (_, i) => `l${i + 1}: &l${i + 1} [${`*l${i},`.repeat(9)}]`,
  );
  expect(await refusalOf(['l0: &l0 [x]', ...levels, 'pages: {}'].join('\n'))).toContain(
    'aliases cannot be expanded',
  );
  expect(await refusalOf('pages: &self { A: *self }')).toContain('more than 200 levels');
});

test.each(
  Object.entries({
    JSON: (depth) => `{"pages":${'['.repeat(depth - 1)}${']'.repeat(depth - 1)}}`,
    XML: (depth) => `<nav>${'<a>'.repeat(depth - 1)}${'</a>'.repeat(depth - 1)}</nav>`,
    YAML: (depth) => `pages: ${'['.repeat(depth - 1)}${']'.repeat(depth - 1)}`,
  }),
)('%s is refused past 200 levels', async (_, nested) => {
  expect(await refusalOf(nested(200))).not.toContain('levels');
  expect(await refusalOf(nested(201))).toContain('more than 200 levels');
  expect(await refusalOf(nested(50_000))).toContain('more than 200 levels');
});

test('a file past 50 MB is refused', async () => {
  const project = importProject({ 'big.json': JSON_TEXT });
  truncateSync(project.path('big.json'), 50 * 1024 * 1024 + 1);
  expect((await project.import('big.json')).stderr).toContain(
    'big.json: It holds more than 50 MB.',
  );
});
