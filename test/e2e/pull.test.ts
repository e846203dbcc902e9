import { chmodSync, cpSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { connect } from '../../lib/platforms';
import { startSandbox } from '../../lib/sandbox/server';
import { readOutput } from '../../lib/synth/output';
import { ROOT } from '../support/needs';
import { scratchFolder } from '../support/scratch';
import { userProject } from './user-project';

const COMMIT =
  'git add -A && git -c user.name=t -c user.email=t@example.com -c commit.gpgsign=false commit -qm Start';

let sandbox, project;
const temp = scratchFolder();

beforeAll(async () => {
  sandbox = await startSandbox({ folder: scratchFolder() });
  const prefixed = Object.entries(sandbox.env).map(([name, value]) => [`PROD_${name}`, value]);
  project = await userProject('', {
    ...sandbox.env,
    ...Object.fromEntries(prefixed),
    RUNNER_TEMP: temp,
    GITHUB_STEP_SUMMARY: join(temp, 'summary'),
    GITHUB_OUTPUT: join(temp, 'output'),
  });
  project.write('.gitignore', 'node_modules\ncdktf.out\n.dashform\n');
  await project.run('git init -q');
});
afterAll(() => sandbox.close());

/** Makes this the project's code, and deploys its stack `prod`. */
async function deploy(source: string) {
  cpSync(join(ROOT, source), project.cwd, { recursive: true });
  await project.run(`${COMMIT} && dashform apply prod --auto-approve --adopt`);
}

async function editOnServer(
  platform: string,
  id: string,
  from: string | RegExp,
  to: string,
  stack = 'prod',
) {
  const { documents } = readOutput(join(project.cwd, 'cdktf.out/stacks', stack));
  const { target, liveId } = documents.find(
    (one) => one.id === id && one.target.platform === platform,
  );
  const { client } = await connect({ ...target, envPrefix: '' }, sandbox.env);
  const live = await client.read(liveId);
  const text = JSON.stringify(live.content);
  expect(text).toMatch(from);
  await client.write(liveId, JSON.parse(text.replaceAll(from, to)), live);
  await client.close();
}

async function changedLines(range = '') {
  return (await project.run(`git diff -U0 ${range}`))
    .match(/^\+(?!\+).*/gm)
    .map((line) => line.slice(1).trim());
}

test("the manual's workflow turns edits of the starter project into a pull request", async () => {
  await deploy('template');
  await editOnServer('kibana', 'web', 'Server errors', 'Failures');
  await editOnServer('splunk', 'web', /(?<="(from|to)":)50\b/g, '80');
  expect(await project.sh('dashform pull prod --skip-synth')).toMatchObject({
    status: 1,
    output: expect.stringContaining('npm install --save-dev typescript'),
  });

  symlinkSync(join(ROOT, 'node_modules/typescript'), join(project.cwd, 'node_modules/typescript'));
  project.write('node_modules/.bin/gh', '#!/bin/sh\necho "$@" >> "$RUNNER_TEMP/gh"\n');
  chmodSync(join(project.cwd, 'node_modules/.bin/gh'), 0o755);
  await project.run(
    `git init -q --bare "${temp}/origin" && git remote add origin "${temp}/origin"`,
  );
  const [, workflow] = /```yaml\n([^]*?)```/.exec(readFileSync(join(ROOT, 'docs/pull.md'), 'utf8'));
  for (const { run } of parse(workflow).jobs.pull.steps.filter(({ env }) => env)) {
    project.write('.dashform/step.sh', run);
    await project.run('bash -e .dashform/step.sh');
  }

  const read = (name) => readFileSync(join(temp, name), 'utf8');
  expect(await changedLines('HEAD~ origin/dashform-pull')).toEqual([
    "title: 'Failures',",
    'thresholds: { warning: 10, critical: 80 },',
  ]);
  expect(read('output')).toBe('status=0\n');
  expect(read('gh')).toContain('pr create');
  expect(read('pull.md')).toContain('`dashboards/web.ts:16 (prod on kibana)`');
  await project.run('dashform drift prod --skip-synth');
});

test("in the example app, a threshold from the environment's settings is left", async () => {
  await deploy('stacks');
  await editOnServer('splunk', 'checkout', /(?<="(from|to)":)50\b/g, '80');
  await editOnServer('splunk', 'splunk-gallery', 'Busiest hosts', 'Hot hosts');
  await editOnServer('kibana', 'kibana-gallery', 'Error rate', 'Failure rate');
  const { status, output } = await project.sh('dashform pull prod --write --skip-synth');
  expect(status).toBe(2);
  expect(output).toMatch(
    /checkout\.ts:\d+ .*\n.*thresholds.critical 50 -> 80\n.*`environment.errors`/,
  );
  expect(await changedLines()).toEqual(["title: 'Failure rate',", "title: 'Hot hosts',"]);
});

test('imported code takes edits back too', async () => {
  await project.run('dashform import --from splunk checkout --out imported');
  project.write('main.ts', "import './imported/main';");
  await project.run(`${COMMIT} && dashform apply --auto-approve --adopt`);
  await editOnServer('splunk', 'checkout', 'avg(duration_ms)', 'max(duration_ms)', 'imported');
  await project.run('dashform pull --write --skip-synth');
  expect(await changedLines()).toEqual([expect.stringContaining('max(duration_ms)')]);
  expect(await project.run('dashform plan --skip-synth')).toContain('No changes.');
});
