import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { startSandbox } from '../../lib/sandbox/server';
import { respelt, visitor } from '../reconcile/teams';
import { scratchFolder } from '../support/scratch';
import { describeEachTerraform } from './terraforms';
import { userProject } from './user-project';

/** Builds the stacks of `stacks.json`. With `host`, a resource supplies the target's address. */
const PROGRAM = `
import { readFileSync } from 'node:fs';
import { App, Token, ref } from 'cdktf';
import { Dashboard, DashboardStack, Panel, Target } from 'dashform';
const app = new App();
const stacks: Record<string, any> = JSON.parse(readFileSync('stacks.json', 'utf8'));
for (const [name, { target, boards, host }] of Object.entries(stacks)) {
  const url = host && Token.asString(ref('terraform_data.host.output'));
  const targets = [Target.kibana({ url, ...target })];
  const stack = new DashboardStack(app, name, { targets, owner: 'team' });
  if (host) stack.addOverride('resource.terraform_data.host', host);
  for (const [id, props] of Object.entries<any>(boards)) {
    const board = new Dashboard(stack, id, { title: id, ...props });
    new Panel(board, 'note', { type: 'markdown', text: 'Hello' });
  }
}
app.synth();`;

describeEachTerraform()('everyday refactorings', (terraform) => {
  let first, second, project, fault;
  const keysSeen = [];
  const kibana = (space = 'default', { env } = first) =>
    visitor(env, { platform: 'kibana', space });
  const synth = (stacks) => {
    project.write('stacks.json', JSON.stringify(stacks));
    return project.run('dashform synth');
  };
  /** Terraform wraps its messages and draws a frame round them. */
  const run = async (command, stack = 'prod', variables = '') => {
    const { status, output } = await project.sh(
      `${variables} terraform ${command}`,
      `cdktf.out/stacks/${stack}`,
    );
    return { status, output: output.replace(/[\s│]+/g, ' ') };
  };
  const apply = (...args) => run('apply -auto-approve', ...args);
  const succeeded = (text) => ({ status: 0, output: expect.stringContaining(text) });
  const backups = () => {
    const folder = join(project.cwd, '.dashform/backups');
    return readdirSync(folder).map((name) => readFileSync(join(folder, name), 'utf8'));
  };
  const MAIN = { name: 'main', envPrefix: 'MAIN_' };

  beforeAll(async () => {
    const intercept = (request) => (keysSeen.push(request.headers.authorization), fault?.(request));
    first = await startSandbox({ folder: scratchFolder(), intercept });
    second = await startSandbox({ folder: scratchFolder() });
    const env = { ...first.env, ...terraform, MAIN_KIBANA_URL: respelt(first.url) };
    project = await userProject(PROGRAM, env);
    await synth({ prod: { boards: { a: {}, b: {}, c: {} } }, next: { boards: {} } });
    for (const stack of ['prod', 'next']) await run('init', stack);
    expect(await apply()).toMatchObject(succeeded('3 added'));
  });
  afterEach(() => (fault = undefined));
  afterAll(() => Promise.all([first.close(), second.close()]));

  test('a new name, prefix and spelling of a target delete nothing, and the plan names an edit', async () => {
    await kibana().edit('c', (text) => text.replace('Hello', 'By hand'));
    await synth({ prod: { target: MAIN, boards: { a: {}, b: {}, c: {} } }, next: { boards: {} } });
    const plan = await run('plan -out=renamed');
    expect(plan).toMatchObject(succeeded('c › note › text "By hand" -> "Hello"'));
    expect(plan.output).toContain('"a" is left on the server');
    expect(await run('apply renamed')).toMatchObject({ status: 0 });
    expect(await kibana().ids()).toEqual(['a', 'b', 'c']);
  });

  test('a dashboard that moved is kept, and an edited one that left the code is deleted', async () => {
    await kibana().edit('c', (text) => text.replace('Hello', 'Last words'));
    await synth({ prod: { target: MAIN, boards: { a: {} } }, next: { boards: { b: {} } } });
    expect(await apply('next')).toMatchObject({ status: 0 });
    expect(await apply()).toMatchObject(succeeded('2 destroyed'));
    expect(await kibana().ids()).toEqual(['a', 'b']);
    expect(backups().join()).toContain('Last words');
  });

  test('a new space or id that cannot be written leaves the old dashboard', async () => {
    fault = ({ method }) => (method === 'PUT' ? { status: 403, body: {} } : undefined);
    const prod = { target: { ...MAIN, space: 'ops' }, boards: { a: {} } };
    await synth({ prod, next: { boards: { renamed: {} } } });
    expect(await apply()).toMatchObject({ status: 1 });
    expect((await apply('next')).output).toContain('may be its successor');
    expect(await kibana().ids()).toEqual(['a', 'b']);

    fault = undefined;
    expect(await apply()).toMatchObject({ status: 0 });
    expect([await kibana().ids(), await kibana('ops').ids()]).toEqual([['b'], ['ops--a']]);
  });

  test('a destroy after a rename says what it left', async () => {
    await synth({ prod: { boards: {} }, next: { target: MAIN, boards: { b: {} } } });
    const destroyed = await run('destroy -auto-approve', 'next');
    expect(destroyed).toMatchObject(
      succeeded('"b" is left on the server, because the stack "next"'),
    );
  });

  test('an address from a replaced resource plans alike twice, and gets only its own key', async () => {
    const on = ({ url }, generation, props) => {
      const host = { input: url, triggers_replace: generation };
      return synth({ next: { host, boards: { t: props } } });
    };
    await on(first, 1, {});
    expect(await apply('next', 'KIBANA_API_KEY=old')).toMatchObject({ status: 0 });
    await on(first, 2, { adopt: true });
    expect(await apply('next', 'KIBANA_API_KEY=old')).toMatchObject({ status: 0 });
    await kibana().edit('t', (text) => text.replace('Hello', 'By hand'));
    expect((await run('plan', 'next', 'KIBANA_API_KEY=old')).output).toContain('By hand');

    await on(second, 3, { adopt: true });
    expect(await apply('next', 'KIBANA_API_KEY=new')).toMatchObject({ status: 0 });
    expect(await kibana('default', second).ids()).toEqual(['t']);
    expect(keysSeen).toContain('ApiKey old');
    expect(keysSeen).not.toContain('ApiKey new');
  });
});
