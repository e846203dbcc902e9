import childProcess from 'node:child_process';
import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { compileFunction } from 'node:vm';
import * as cdktf from 'cdktf';
import * as api from 'dashform';
import { targetSchema } from '../../lib/model/target';
import { formatFor } from '../../lib/platforms';
import { readOutput } from '../../lib/synth/output';
import { dashform } from '../support/project';
import { scratchFolder } from '../support/scratch';
import { testServer } from '../support/servers';

export const TARGETS = {
  kibana: 'Target.kibana()',
  'saved objects': "Target.kibana({ version: '8.19' })",
  'saved objects on 9.5': "Target.kibana({ format: 'saved-objects' })",
  splunk: "Target.splunk({ sources: { 'logs-*': 'index=logs' } })",
};

type TargetName = keyof typeof TARGETS;

const { spawn } = childProcess;
afterEach(() => jest.restoreAllMocks());

/** A program whose stack `prod` goes to these targets. `body` starts in line 5. */
export function programOf(targets: TargetName[], body: string, classes = 'KpiRow, Panel'): string {
  return `import { App } from 'cdktf';
import { Dashboard, DashboardStack, ${classes}, Target } from 'dashform';
const app = new App();
const stack = new DashboardStack(app, 'prod', { targets: [${targets.map((name) => TARGETS[name])}] });
${body.trim()}
app.synth();
`;
}

/** Runs the app in this process, which takes a hundredth of the time. Its lines stay as they are. */
function synthesizeHere(cwd: string, outdir: string): void {
  const filename = join(cwd, 'main.ts');
  const code = readFileSync(filename, 'utf8')
    .replace(
      /import (\{[^}]*\}) from .(\w+).;/g,
      (_, names, module) => `const ${names.replaceAll(' as ', ': ')} = modules.${module};`,
    )
    .replace('new App()', 'new App({ outdir })');
  const spy = jest.spyOn(process, 'cwd').mockReturnValue(cwd);
  try {
    compileFunction(code, ['modules', 'outdir'], { filename })({ cdktf, dashform: api }, outdir);
  } finally {
    spy.mockRestore();
  }
}

/** A project of one file, deployed to a sandbox. */
export async function deployedProject(program: string) {
  const cwd = scratchFolder();
  const file = join(cwd, 'main.ts');
  const version = program.includes('8.19') ? '8.19' : undefined;
  const format = program.includes('saved-objects') ? 'saved-objects' : undefined;
  const server = await testServer({ kibanaVersion: version && `${version}.0` });
  writeFileSync(join(cwd, 'cdktf.json'), '{ "app": "true" }');
  symlinkSync(join(__dirname, '../../node_modules'), join(cwd, 'node_modules'));
  writeFileSync(file, program);
  jest.spyOn(childProcess, 'spawn').mockImplementation((command, options) => {
    try {
      synthesizeHere(options.cwd, options.env.CDKTF_OUTDIR);
      return spawn(command, options);
    } catch (error) {
      return spawn('sh', ['-c', 'echo "$0"; exit 1', String(error)]);
    }
  });

  const project = {
    cwd,
    file,
    server,
    run: (...argv: string[]) => dashform(argv, { cwd, env: server.env }),
    source: () => readFileSync(file, 'utf8'),
    changeCode: (from: string, to: string) =>
      writeFileSync(
        file,
        project.source().replace(from, () => to),
      ),
    /** The lines that the file has and the program had not, without their indentation. */
    newLines: () =>
      project
        .source()
        .split('\n')
        .filter((line) => !program.split('\n').includes(line))
        .map((line) => line.trim()),

    /** Saves a dashboard as somebody in a browser would. `change` may alter its argument. */
    async edit(target: TargetName, change, id = 'web', props = {}) {
      const model =
        target === 'splunk' ? { platform: 'splunk' } : { platform: 'kibana', version, format };
      const client = await server.client(targetSchema.parse({ ...model, ...props }));
      const live = await client.read(id);
      const content = structuredClone(live.content);
      await client.write(id, change(content) ?? content, live);
    },

    /** Makes the edit on the server that a change in the code would make, and keeps the stamp. */
    async editAsCode(target: TargetName, from: string, to: string) {
      const source = project.source();
      project.changeCode(from, to);
      await project.run('synth');
      writeFileSync(file, source);
      const { documents } = readOutput(join(cwd, 'cdktf.out/stacks/prod'));
      const document = documents.find(
        (one) => (target === 'splunk') === (one.target.name === 'splunk'),
      );
      const format = formatFor(document.target);
      await project.edit(target, (live) =>
        format.mapDescriptions(document.content, () => format.descriptions(live)[0]),
      );
    },
  };
  const applied = await project.run('apply', '*', '--auto-approve');
  if (applied.status !== 0) throw new Error(applied.stdout + applied.stderr);
  return project;
}

/** A change of every place that holds a text, as an editor makes it. */
export function replacing(from: string | RegExp, to: string) {
  const replaceIn = (value) => {
    if (typeof value !== 'string') return undefined;
    // A saved object holds JSON within text.
    if (!/^(\{"|\[\{)/.test(value)) return value.replaceAll(from, () => to);
    return JSON.stringify(change(JSON.parse(value)));
  };
  const change = (content) =>
    JSON.parse(JSON.stringify(content), (_, value) => replaceIn(value) ?? value);
  return change;
}

/** The same for a number under one of these keys. */
export function renumbering(keys: string, from: number, to: number) {
  const pattern = new RegExp(`("(?:${keys})\\\\?":)${from}\\b`, 'g');
  return (content) => JSON.parse(JSON.stringify(content).replace(pattern, `$1${to}`));
}

/** A panel of Kibana's Dashboards API, wherever it is. */
export function kibanaPanel(body, id: string) {
  return body.panels.flatMap((item) => item.panels ?? item).find((panel) => panel.id === id);
}

/** A visualization's entry in the first layout of a Studio view. */
export function studioItem({ definition }, id: string) {
  return Object.values(definition.layout.layoutDefinitions)[0].structure.find(
    ({ item }) => item === id,
  );
}

/** Pulls, and returns the lines that changed. Nothing may be left to do. */
export async function pulledLines(project) {
  const stdout = expect.stringContaining(' 0 to make by hand.');
  expect(await project.run('pull', '--write')).toMatchObject({ status: 0, stdout, stderr: '' });
  expect(await project.run('drift', '--skip-synth')).toMatchObject({ status: 0 });
  return project.newLines();
}
