import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { ROOT } from '../support/needs';
import { dashform } from '../support/project';

const read = (page) => ({ page, text: readFileSync(join(ROOT, page), 'utf8') });
const pagesIn = (folder) =>
  readdirSync(join(ROOT, folder))
    .filter((name) => name.endsWith('.md'))
    .map((name) => read(`${folder}/${name}`));

const PAGES = [read('README.md'), read('CONTRIBUTING.md'), ...pagesIn('docs')];

/** What an example may take for granted. */
const GIVEN = `
declare const stack: import('dashform').DashboardStack;
declare const board: import('dashform').Dashboard;
declare const requests: import('dashform').EsqlQuery;`;

test('every TypeScript example compiles', () => {
  const sources = new Map([[join(ROOT, 'given.d.ts'), GIVEN]]);
  for (const { page, text } of PAGES) {
    for (const { 1: code, index } of text.matchAll(/^```(?:ts|typescript)\n([^]*?)^```/gm)) {
      // Padded, so that an error has its line in the page.
      const padding = '\n'.repeat(text.slice(0, index).split('\n').length);
      sources.set(join(ROOT, `${page}.${index}.ts`), `${padding}${code}\nexport {};`);
    }
  }
  const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT);
  const host = ts.createCompilerHost(options);
  host.readFile = (file) => sources.get(file) ?? ts.sys.readFile(file);
  const program = ts.createProgram(
    [...sources.keys()],
    { ...options, types: ['node', 'jest'] },
    host,
  );

  const errors = [...sources.keys()]
    .map((file) => program.getSourceFile(file))
    .flatMap((file) => [
      ...program.getSyntacticDiagnostics(file),
      ...program.getSemanticDiagnostics(file),
    ]);
  expect(sources.size).toBeGreaterThan(20);
  expect(ts.formatDiagnostics(errors, host)).toBe('');
}, 120_000);

/** The anchors that GitHub gives a page's headings. */
const anchorsOf = (file) =>
  (readFileSync(file, 'utf8').match(/(?<=^#+ ).*/gm) ?? []).map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test('every link between pages leads to a file and a heading', () => {
  const leadsThere = (page, path, anchor) => {
    const file = path ? join(ROOT, dirname(page), path) : join(ROOT, page);
    return existsSync(file) && (!anchor || anchorsOf(file).includes(anchor));
  };
  const broken = [...PAGES, ...pagesIn('docs/reference')].flatMap(({ page, text }) =>
    [...text.replace(/```[^]*?```|`[^`\n]*`/g, '').matchAll(/\]\((?!\w+:)([^)#]*)#?([^)]*)/g)]
      .filter(([, path, anchor]) => !leadsThere(page, path, anchor))
      .map(([link]) => `${page}: ${link.slice(2)}`),
  );
  expect(broken).toEqual([]);
});

test('the README leads to every page', () => {
  const [readme, ...others] = PAGES;
  expect(
    others.map(({ page }) => page).filter((page) => !readme.text.includes(`](${page}`)),
  ).toEqual([]);
});

test('the command reference has every command and flag', async () => {
  const help = async (...argv) => (await dashform([...argv, '--help'], { cwd: ROOT })).stdout;
  const { text } = PAGES.find(({ page }) => page === 'docs/commands.md');
  const names = (await help()).split('Commands:')[1].match(/(?<=^ {2})(?!help)\w+/gm);
  const words = names.map((name) => `\`${name}`);
  for (const name of names) words.push(...((await help(name)).match(/(?<=^ {2})--[\w-]+/gm) ?? []));
  expect(words.filter((word) => !text.includes(word))).toEqual([]);
});
