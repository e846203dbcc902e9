import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/needs';
import { userProject } from './user-project';

const CONTRACT = readFileSync(join(ROOT, 'test/contract/stack.ts'), 'utf8');
const PACKAGE_LOADED =
  /(?:\brequire\d*|\bimport|load\.resolve|\(__filename\)(?:\.resolve)?)\(["']((?:@[a-z-]+\/)?[a-z][\w-]*)["'/]/g;

const run = (command, ...args) =>
  execFileSync(command, [...args, process.env.DASHFORM_TARBALL], { cwd: ROOT, encoding: 'utf8' });

test('the package holds the build, the template and the preview page, and nothing else', () => {
  const expected =
    /^package\/(dist\/.*\.(c?js|d\.ts)|dist\/vendor\/LICENSES\.txt|template\/.*|lib\/preview\/assets\/.*|package\.json|README\.md|LICENSE)$/;
  const files = run('tar', '-tzf').trim().split('\n');
  expect(files.filter((file) => !expected.test(file))).toEqual([]);
  expect(files).toEqual(expect.arrayContaining(['package/LICENSE', 'package/dist/index.d.ts']));
});

test('publint has nothing to say', () => {
  expect(run('npx', 'publint', 'run', '--strict')).toContain('All good');
});

test('the types resolve however the package is imported', () => {
  expect(run('npx', 'attw', '--no-definitely-typed')).toContain('No problems found');
});

describe('the installed package', () => {
  let project;
  const read = (file) => readFileSync(join(project.cwd, file), 'utf8');

  beforeAll(async () => {
    project = await userProject(CONTRACT);
  });

  test('takes at most 40 MB of disk beside CDKTF', async () => {
    const kilobytes = async (folder) =>
      parseInt(await project.run(`du -sk node_modules/${folder}`));
    const [all, cdktf, constructs] = await Promise.all(['', 'cdktf', 'constructs'].map(kilobytes));
    expect((all - cdktf - constructs) * 1024).toBeLessThanOrEqual(40e6);
  });

  test('loads nothing but its own files, Node, its dependencies and its peers', () => {
    const { dependencies, peerDependencies } = JSON.parse(
      read('node_modules/dashform/package.json'),
    );
    const dist = 'node_modules/dashform/dist';
    const loaded = readdirSync(join(project.cwd, dist), { recursive: true })
      .filter((file) => /\.c?js$/.test(file) && !file.startsWith('vendor'))
      .flatMap((file) => [...read(join(dist, file)).matchAll(PACKAGE_LOADED)])
      .map(([, name]) => name);
    // `preview` runs a project's code with that project's own tsx, and `pull` edits it with its TypeScript.
    const supplied = [
      ...Object.keys({ ...dependencies, ...peerDependencies }),
      'tsx',
      'typescript',
    ];
    expect([...new Set(loaded)].sort()).toEqual(['dashform', ...supplied].sort());
  });

  test('has a bundle that exports and compiles what its separate files do', async () => {
    project.write(
      'both.cjs',
      `for (const entry of ['dashform', './node_modules/dashform/dist/index.js']) {
        const library = require(entry);
        const { Dashboard, Panel, Target, Testing } = library;
        const board = new Dashboard(Testing.stack({ targets: [Target.splunk()] }), 'a', { title: 'A' });
        const override = JSON.parse('{ "options": { "__proto__": { "kept": true } } }');
        new Panel(board, 'note', { type: 'markdown', text: 'Hello', splunk: { override } });
        const names = Object.keys(library).sort().map((key) => [key, library[key].name]);
        const problems = Testing.diagnostics(board.node.scope);
        console.log(JSON.stringify([names, problems, problems.length || Testing.payload(board, 'splunk')]));
      }`,
    );
    const [bundled, separate] = (await project.run('node both.cjs')).split('\n');
    expect(bundled).toBe(separate);
    expect(bundled).toContain('["EsqlQuery","EsqlQuery"]');
  });

  test('has the licence of every library that it ships', () => {
    const licences = read('node_modules/dashform/dist/vendor/LICENSES.txt');
    const names = [...licences.matchAll(/^==== (\S+)/gm)].map(([, name]) => name);
    expect(names).toEqual(
      expect.arrayContaining(['echarts', 'zrender', 'prettier', 'long', 'minipass']),
    );
    expect(licences).toContain('The Apache Software Foundation');
  });

  test('exports an app, and imports its view again as formatted code', async () => {
    await project.run('dashform export --out sent && tar -xzf sent/*.spl -C sent');
    await project.run('dashform import sent/*/default/data/ui/views/checkout.xml --out again');
    expect(await project.run('cat $(find again -name "checkout.ts")')).toContain(
      "    title: 'Server errors',\n",
    );
  });

  test("names the user's line in a diagnostic and in a stack trace", async () => {
    const program = (line) => CONTRACT.replace(/^const app\b.*$/m, (app) => `${app}\n${line}`);
    const number = CONTRACT.split('\n').findIndex((line) => line.startsWith('const app')) + 2;
    project.write('main.ts', program("new DashboardStack(app, 'other', { targets: [] });"));
    expect((await project.sh('tsx main.ts')).output).toContain(
      `invalid-prop at main.ts:${number} `,
    );
    project.write('main.ts', program('new DashboardStack(app, "a b", { targets: [] });'));
    const { output } = await project.sh('tsx main.ts');
    expect(output).toMatch(
      new RegExp(`new _?DashboardStack .*dashform\\.cjs[^]*main\\.ts:${number}:`),
    );
  });
});
