import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { Testing } from 'dashform';
import { runSource } from '../../scripts/docs/run-source';
import { originOf } from '../../lib/init/origin';
import { dashform } from '../support/project';
import { scratchFolder } from '../support/scratch';

async function init(files = {}, ...flags) {
  const cwd = scratchFolder();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  const read = (file) => readFileSync(join(cwd, file), 'utf8');
  return { read, ...(await dashform(['init', ...flags], { cwd })) };
}

test('nothing is overwritten, and what an existing package.json lacks is listed', async () => {
  const manifest = '{ "dependencies": { "dashform": "1", "cdktf": "1", "constructs": "1" } }';
  const { status, stdout, read } = await init({ 'package.json': manifest, 'main.ts': '// mine' });
  expect(status).toBe(0);
  expect([read('package.json'), read('main.ts')]).toEqual([manifest, '// mine']);
  expect(stdout).toContain('kept    main.ts');
  expect(stdout.match(/npm install.*/g)).toEqual([expect.stringMatching(/-D .*cdktf-cli@/)]);
});

test('each new project has an identity of its own', async () => {
  const idOf = async () => JSON.parse((await init()).read('cdktf.json')).dashformId;
  const [first, second] = [await idOf(), await idOf()];
  expect(first).toMatch(/^[\da-f]{8}$/);
  expect(second).not.toBe(first);
});

test.each([
  ['kibana', /splunk/i],
  ['splunk', /kibana/i],
])('a project for %s alone has its target and secrets, and no others', async (platform, other) => {
  const { read, stdout } = await init({}, '--platform', platform);
  const files = stdout.match(/(?<=^created )(?!package\.json).*/gm);
  expect(files.filter((file) => other.test(read(file)))).toEqual([]);

  const { jobs } = parse(read('.github/workflows/deploy.yml'));
  const { env } = jobs.prod.steps.find((step) => step.env);
  const prefix = `PROD_${platform.toUpperCase()}`;
  expect(Object.keys(env)).toEqual([`${prefix}_URL`, expect.stringMatching(prefix)]);

  const { environments } = runSource(read('environments.ts'));
  const stack = Testing.stack({ targets: environments.prod });
  const board = runSource(read('dashboards/web.ts')).web(stack);
  expect(Testing.diagnostics(stack)).toEqual([]);
  expect(JSON.stringify(Testing.payload(board, platform))).toContain('Failing paths');
});

test("a pull request's code gets no secrets and cannot write", async () => {
  const text = (await init()).read('.github/workflows/review.yml');
  const { on, permissions, jobs } = parse(text);
  expect([on, permissions]).toEqual(['pull_request', {}]);
  expect(JSON.stringify(jobs)).not.toContain('secrets');
  expect(jobs.review.permissions).toEqual({ contents: 'read' });
  expect(JSON.stringify(jobs.comment.steps)).not.toMatch(/checkout|npm|npx/);
});

test.each([
  [
    'git+https://git.example.com/acme/dashform.git#abc',
    'git+https://git.example.com/acme/dashform.git#abc',
  ],
  ['git+https://me:token@git.example.com/dashform.git', 'git+https://git.example.com/dashform.git'],
  ['file:vendor/dashform.tgz', 'file:../vendor/dashform.tgz'],
])('a copy installed from %s is installed again from %s', (resolved, expected) => {
  const host = scratchFolder();
  mkdirSync(join(host, 'node_modules'));
  const packages = { 'node_modules/dashform': { resolved } };
  writeFileSync(join(host, 'node_modules/.package-lock.json'), JSON.stringify({ packages }));
  expect(originOf(join(host, 'node_modules/dashform'), join(host, 'new'))).toBe(expected);
});

test('a checkout is installed from its folder', () => {
  expect(originOf('/code/dashform', '/code/boards')).toBe('file:../dashform');
});
