import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Panel } from 'dashform';
import { testProject } from '../support/project';
import { appWith, previewOf } from './support';

const query = 'FROM logs-* | STATS total = COUNT(*)';
const app = appWith((board) => {
  new Panel(board, 'mine', { type: 'metric', query, value: 'total' });
  new Panel(board, 'other', { type: 'metric', query, value: 'total' });
});

function withFiles(files) {
  const project = testProject();
  mkdirSync(join(project.cwd, 'rows/board'), { recursive: true });
  for (const [name, content] of Object.entries(files)) {
    writeFileSync(join(project.cwd, 'rows/board', name), content);
  }
  return previewOf(app, ['--rows', 'rows'], project);
}

function withRows(content, name = 'mine') {
  return withFiles({
    [`${name}.json`]: typeof content === 'string' ? content : JSON.stringify(content),
  });
}

test.each([
  ['records', [{ total: 4321 }]],
  ["Elasticsearch's answer", { columns: [{ name: 'total', type: 'long' }], values: [[4321]] }],
  ["Splunk's answer", { results: [{ total: '4321' }] }],
  [
    "Splunk's export",
    '{"preview":false,"result":{"total":"4321"}}\n{"preview":false,"result":{"total":"1"}}\n',
  ],
])('draws rows given as %s, and samples for the other panels', async (_, content) => {
  const { panel } = await withRows(content);
  expect(panel('kibana', 'mine').text).toBe('your rows 4,321');
  expect(panel('splunk', 'mine').text).toBe('your rows 4,321');
  expect(panel('kibana', 'other').text).toMatch(/^sample /);
});

test('draws no number where the rows have none', async () => {
  expect((await withRows([])).panel('kibana', 'mine').text).toContain('No results');
  expect((await withRows([{ total: null }])).panel('kibana', 'mine').text).toBe('your rows –');
});

test.each([
  ['[{', 'mine', /mine\.json is not valid JSON/],
  ['[1]', 'mine', /mine\.json holds no rows\. Write a list/],
  ['[{"sum":1}]', 'mine', /no column "total", which the panel reads as value.*sum/],
  ['[]', 'mien', /mien\.json is for no panel\. Did you mean "board\/mine"/],
])('refuses %s in %s.json', async (content, name, message) => {
  await expect(withRows(content, name)).rejects.toThrow(message);
});

test('refuses a folder that does not exist', async () => {
  await expect(previewOf(app, ['--rows', 'nowhere'])).rejects.toThrow(/nowhere is not a folder/);
});

test.each([
  ['UTF-16', Buffer.from('\uFEFFtotal\tnote\r\n4321\tcafé\r\n', 'utf16le')],
  ['Windows-1252', Buffer.from('total;note\r4321;café\r', 'latin1')],
])('draws a CSV file in %s', async (_, bytes) => {
  const { panel } = await withFiles({ 'mine.CSV': bytes });
  expect(panel('kibana', 'mine').text).toBe('your rows 4,321');
});

test('names each file that it does not use, and why', async () => {
  const { stderr, panel } = await withFiles({
    'mine.json': '[{"total":1}]',
    'mine.csv': 'total\n2',
    'othr.csv': 'total\n3',
    'other.xlsx': '',
    '.DS_Store': '',
  });
  expect(panel('kibana', 'mine').text).toBe('your rows 1');
  expect(stderr.trim().split('\n')).toEqual([
    expect.stringMatching(/other\.xlsx is not used\. Save rows as CSV or JSON/),
    expect.stringMatching(/mine\.csv is not used\. .*mine\.json is for the same panel/),
    expect.stringMatching(/othr\.csv is not used\. .*Did you mean "board\/other"/),
  ]);
});

test('names the file and the line of a cell that it cannot read', async () => {
  await expect(withFiles({ 'mine.csv': 'total\n\n1.5KB' })).rejects.toThrow(
    /mine\.csv:3: "1.5KB" in the column "total" is not a number/,
  );
});
