import { existsSync, mkdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ROOT } from '../support/needs';
import { userProject } from './user-project';

const PROGRAM = `import { App } from 'cdktf';
import { Dashboard, DashboardStack, Panel, Target } from 'dashform';
import { title, value } from './texts';

const app = new App();
const board = new Dashboard(new DashboardStack(app, 'dev', { targets: [Target.kibana()] }), 'shop', { title });
new Panel(board, 'orders', { type: 'metric', query: 'FROM orders | STATS total = COUNT(*)', value });
app.synth();
console.log(process.execArgv.length > 0 ? 'by its command' : 'on standby');
`;

/** Notes that a standby process has begun to wait for its order. */
const SPY = `const fs = require('node:fs');
const { readFileSync } = fs;
fs.readFileSync = (file, ...rest) => (file === 0 && fs.writeFileSync('waiting', ''), readFileSync(file, ...rest));
`;

const texts = (title, value = 'total') => `export const title = ${title}, value = '${value}';\n`;

describe('a process that waits for the next save', () => {
  let project, standBy;
  const path = (file) => join(project.cwd, file);

  /** Edits once the process is ready, and returns the title that results and who ran the app. */
  async function after(edit, warmUp = true) {
    rmSync(path('waiting'), { force: true });
    let said = '';
    const PATH = `${join(ROOT, 'node_modules/.bin')}:${process.env.PATH}`;
    const env = { PATH, NODE_OPTIONS: '--require ./spy.cjs' };
    const stderr = { write: (text) => (said += text) };
    const app = standBy({ cwd: project.cwd, env, stderr }, { warmUp });
    for (const end = Date.now() + 60_000; !existsSync(path('waiting')); await sleep(20)) {
      if (Date.now() > end) throw new Error('No process is waiting.');
    }
    edit();
    await app.synthesize();
    const [{ title }] = JSON.parse(readFileSync(path('cdktf.out/stacks/dev/model.json'), 'utf8'));
    return `${title} ${said.trim()}`;
  }

  beforeAll(async () => {
    project = await userProject(PROGRAM);
    symlinkSync(join(ROOT, 'node_modules/tsx'), path('node_modules/tsx'));
    project.write('spy.cjs', SPY);
    project.write('texts.ts', texts("'First'"));
    ({ standBy } = jest.requireActual(path('node_modules/dashform/dist/lib/cli/app/standby.js')));
  });

  test('sees an edit to an imported file', async () => {
    expect(await after(() => project.write('texts.ts', texts("'Second'")))).toBe(
      'Second on standby',
    );
  });

  test('sees new files, also outside the project', async () => {
    const edit = () => {
      project.write('../shared.json', '{ "name": "Shared" }');
      project.write('texts.ts', `import { name } from '../shared.json';\n${texts('name')}`);
    };
    expect(await after(edit)).toBe('Shared on standby');
  });

  test('sees a deleted file', async () => {
    await expect(after(() => rmSync(path('../shared.json')))).rejects.toThrow(
      "Cannot find module '../shared.json'",
    );
  });

  test.each([
    ['a problem', texts("'Shop'", 'totl'), /^dashform found 1 problem:[^]*main\.ts:7 [^]*"total"/],
    [
      'a query that does not parse',
      "import { EsqlQuery } from 'dashform';\nconsole.log('[start]');\nEsqlQuery.parse('SELECT 1');",
      /^error esql-syntax at texts\.ts:3\n[^]*Fix: .*\.$/,
    ],
    ['a thrown error', "\n\nthrow new Error('Not yet');", /Not yet\n.*texts\.ts:3:/],
    ['bad syntax', '\nexport const = 1;', /texts\.ts:2:/],
  ])("reports %s at the user's line", async (_, code, message) => {
    await expect(after(() => project.write('texts.ts', code))).rejects.toThrow(message);
  });

  test('gives way if a file that tsconfig.json extends has changed', async () => {
    const pointAt = (name) => JSON.stringify({ compilerOptions: { paths: { name: [name] } } });
    mkdirSync(path('names'));
    for (const name of ['Old', 'New'])
      project.write(`names/${name}.ts`, `export default '${name}';`);
    project.write('texts.ts', `import name from 'name';\n${texts('name')}`);
    project.write('tsconfig.json', '{ "extends": "./base.json" }');
    project.write('base.json', pointAt('./names/Old.ts'));
    expect(await after(() => project.write('base.json', pointAt('./names/New.ts')))).toBe(
      'New by its command',
    );
  });

  test.each([
    ['cdktf.json', () => '{ "app": "tsx main.ts", "context": { "team": "web" } }'],
    ['node_modules/cdktf/lib/app.js', (code) => `${code}\n`],
  ])('gives way if %s has changed', async (file, change) => {
    project.write('texts.ts', texts("'Shop'"));
    const edit = () => project.write(file, change(readFileSync(path(file), 'utf8')));
    expect(await after(edit)).toBe('Shop by its command');
  });

  test('that had no time to warm up still has lines, and imports TypeScript on demand', async () => {
    const thrown = () => project.write('texts.ts', "\n\nthrow new Error('Not yet');");
    await expect(after(thrown, false)).rejects.toThrow(/Not yet\n.*texts\.ts:3:/);
    project.write('late.mts', "export enum Word { Late = 'and late' }");
    const importing = "void import('./late.mjs').then(({ Word }) => console.log(Word.Late));";
    const edit = () => project.write('texts.ts', `${importing}\n${texts("'Shop'")}`);
    expect(await after(edit, false)).toBe('Shop on standby\nand late');
  });

  test.each([true, false])('runs a project of ES modules, with warmUp %s', async (warmUp) => {
    project.write('package.json', '{ "type": "module" }');
    const edit = () => project.write('texts.ts', texts("await Promise.resolve('Awaited')"));
    expect(await after(edit, warmUp)).toBe('Awaited on standby');
  });
});
