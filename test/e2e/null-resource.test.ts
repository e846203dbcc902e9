import { startSandbox } from '../../lib/sandbox/server';
import { scratchFolder } from '../support/scratch';
import { NULL_PROVIDER_MIRROR } from '../support/tools';
import { describeEachTerraform } from './terraforms';
import { userProject } from './user-project';

const STACK = 'cdktf.out/stacks/prod';

const program = (titles) => `
import { App } from 'cdktf';
import { Dashboard, DashboardStack, Panel, Target } from 'dashform';
const app = new App();
const stack = new DashboardStack(app, 'prod', { targets: [Target.kibana()], engine: 'null-resource' });
for (const [id, title] of Object.entries(${JSON.stringify(titles)})) {
  new Panel(new Dashboard(stack, id, { title }), 'note', { type: 'markdown', text: 'Hello' });
}
app.synth();`;

describeEachTerraform('null provider')('the null-resource engine', (terraform) => {
  let sandbox, project;
  const deleted = [];
  const titleOf = async (id) =>
    (await (await fetch(`${sandbox.url}/api/dashboards/${id}`)).json()).data?.title;
  const deploy = async (titles) => {
    project.write('main.ts', program(titles));
    // Locking asks the registry, and the provider comes from a mirror.
    await project.run('cdktf deploy --auto-approve --skip-provider-lock');
  };

  beforeAll(async () => {
    const intercept = ({ method, url }) => void (method === 'DELETE' && deleted.push(url.pathname));
    sandbox = await startSandbox({ folder: scratchFolder(), intercept });
    const TF_CLI_ARGS_init = `-plugin-dir="${NULL_PROVIDER_MIRROR}"`;
    project = await userProject('', { ...sandbox.env, ...terraform, TF_CLI_ARGS_init });
  });
  afterAll(() => sandbox.close());

  test('creates the dashboards, and then has nothing to do', async () => {
    await deploy({ a: 'First', b: 'Second' });
    expect([await titleOf('a'), await titleOf('b')]).toEqual(['First', 'Second']);
    await project.run('terraform plan -detailed-exitcode', STACK);
  });

  test('updates in place, and removes only what left the code', async () => {
    await deploy({ a: 'Renamed' });
    expect(await titleOf('a')).toBe('Renamed');
    expect(deleted).toEqual(['/api/dashboards/b']);
  });

  test('refuses a saved plan once other code has been synthesized', async () => {
    const synth = (title) => {
      project.write('main.ts', program({ a: title }));
      return project.run('dashform synth');
    };
    await synth('Planned');
    await project.run('terraform plan -out=saved.tfplan', STACK);
    await synth('Never reviewed');
    const { status, output } = await project.sh('terraform apply saved.tfplan', STACK);
    expect([status, output]).toEqual([1, expect.stringContaining('synthesized again')]);
    expect(await titleOf('a')).toBe('Renamed');
  });

  test('deletes on destroy', async () => {
    await project.run('terraform destroy -auto-approve', STACK);
    expect(await titleOf('a')).toBeUndefined();
  });
});
