import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { startSandbox } from '../../lib/sandbox/server';
import { ROOT } from '../support/needs';
import { scratchFolder } from '../support/scratch';
import { describeEachTerraform } from './terraforms';
import { userProject } from './user-project';

const STACK = 'cdktf.out/stacks/prod';
const CANARY = 'c4nary-credential';
const HOSTILE = 'a ${region} %{host} $${x} a+b&c ]]> 🎉 e\u0301';
const PROGRAM = readFileSync(join(ROOT, 'test/contract/stack.ts'), 'utf8');

const withRunbook = (text) => PROGRAM.replace(/'Page the .*'/, () => JSON.stringify(text));

describeEachTerraform()('the contract program with real cdktf', (terraform) => {
  let sandbox, project;
  const requests = [];
  const kibana = (init = {}) =>
    fetch(`${sandbox.url}/s/ops/api/dashboards/ops--checkout`, {
      headers: {
        authorization: `ApiKey ${CANARY}`,
        'kbn-xsrf': 'true',
        'content-type': 'application/json',
      },
      ...init,
    });
  const splunk = (init = {}) =>
    fetch(`${sandbox.url}/servicesNS/nobody/search/data/ui/views/checkout?output_mode=json`, {
      headers: { authorization: `Bearer ${CANARY}` },
      ...init,
    });

  const runbooks = async () => {
    const { data } = await (await kibana()).json();
    const { entry } = await (await splunk()).json();
    const definition = JSON.parse(/CDATA\[([^]*?)\]\]>/.exec(entry[0].content['eai:data'])[1]);
    return [
      data.panels.find(({ id }) => id === 'runbook').config.content,
      definition.visualizations.runbook.options.markdown.replaceAll('$$', '$'),
    ];
  };
  const backups = () => readdirSync(join(project.cwd, '.dashform/backups'));

  beforeAll(async () => {
    const intercept = ({ method }) => void requests.push(method);
    const credentials = { token: CANARY };
    sandbox = await startSandbox({ folder: scratchFolder(), intercept, credentials });
    project = await userProject(PROGRAM, { ...sandbox.env, ...terraform });
  });
  afterAll(() => sandbox.close());

  test('synth calls no server', async () => {
    await project.run('cdktf synth');
    expect(requests).toEqual([]);
  });

  test('deploy creates both dashboards, and the diff after it is empty', async () => {
    const plan = await project.run('cdktf diff --skip-synth');
    expect(plan).toMatch(/errors\s+= "metric: Server errors"/);
    expect(plan.slice(plan.indexOf('Terraform used')).split('\n').length).toBeLessThan(100);
    expect(await project.run('cdktf deploy --auto-approve')).toContain('2 added');
    expect(await project.run('cdktf diff')).toContain('No changes.');
    await project.run('dashform plan --skip-synth --detailed-exitcode');
  });

  test('an edit on the server shows as that field, and deploy puts it back in place', async () => {
    const { data } = await (await kibana()).json();
    const body = JSON.stringify(data).replace('Server errors', 'Edited by hand');
    await kibana({ method: 'PUT', body });

    const diff = await project.run('cdktf diff');
    expect(diff).toMatch(/~ errors\s+= \{[^]*~ title\s+= "Edited by hand" -> "Server errors"/);
    const deploy = await project.run('cdktf deploy --auto-approve --skip-synth');
    expect(deploy).toContain('0 added, 1 changed, 0 destroyed');
    expect(deploy).toContain(backups()[0]);
    expect(await (await kibana()).text()).toContain('Server errors');
    expect(requests).not.toContain('DELETE');
  });

  test('an edit on Splunk is drift, and deploy repairs it after a backup', async () => {
    const source = async () => (await (await splunk()).json()).entry[0].content['eai:data'];
    const edited = (await source()).replace('Server errors', 'Edited in Studio');
    await splunk({ method: 'POST', body: new URLSearchParams({ 'eai:data': edited }) });
    expect(await project.sh('dashform drift --skip-synth')).toMatchObject({ status: 2 });

    const deploy = await project.run('cdktf deploy --auto-approve --skip-synth');
    expect(deploy).toContain('0 added, 1 changed, 0 destroyed');
    expect(await source()).not.toContain('Edited in Studio');
    await project.run('grep -r "Edited in Studio" .dashform/backups');
  });

  test('hostile text arrives unchanged by the command, and Terraform then has no plan', async () => {
    project.write('main.ts', withRunbook(`By the command: ${HOSTILE}`));
    await project.run('dashform apply --auto-approve');
    expect(await runbooks()).toEqual(Array(2).fill(`By the command: ${HOSTILE}`));
    await project.run('terraform plan -detailed-exitcode', STACK);
  });

  test('hostile text arrives unchanged by Terraform, and the command then has no plan', async () => {
    project.write('main.ts', withRunbook(HOSTILE));
    await project.run('dashform synth');
    expect(await project.run('terraform plan -out=saved.tfplan', STACK)).toContain(
      'By the command',
    );
    await project.run('terraform apply saved.tfplan', STACK);
    expect(await runbooks()).toEqual([HOSTILE, HOSTILE]);
    await project.run('dashform plan --skip-synth --detailed-exitcode');
  });

  test('the credential is in no plan, state or other file', async () => {
    const plan = await project.run('terraform show -json saved.tfplan', STACK);
    const grep = (text) => project.sh(`grep -rl --exclude-dir=node_modules ${text} .`);
    expect((await grep('ops--checkout')).output).toContain('.tfstate');
    expect(plan).toContain('ops--checkout');
    expect(plan).not.toContain(CANARY);
    expect(await grep(CANARY)).toEqual({ status: 1, output: '' });
  });

  test('a change in the code shows as that field, and is no drift', async () => {
    project.write('main.ts', withRunbook(HOSTILE).replace('Failing paths', 'Bad paths'));
    await project.run('dashform synth');
    expect(await project.run('terraform plan', STACK)).toMatch(/"Failing paths" -> "Bad paths"/);
    await project.run('terraform plan -refresh-only -detailed-exitcode', STACK);
  });

  test('a saved plan stops at an edit that was made after it', async () => {
    project.write('main.ts', PROGRAM);
    await project.run('dashform synth');
    await project.run('terraform plan -out=saved.tfplan', STACK);
    const { data } = await (await kibana()).json();
    await kibana({ method: 'PUT', body: JSON.stringify({ ...data, title: 'Just now' }) });
    expect((await project.sh('terraform apply -no-color saved.tfplan', STACK)).output).toMatch(
      /since\s+the\s+plan/,
    );
    expect(await (await kibana()).text()).toContain('Just now');
  });

  test('a dashboard deleted on the server is created again', async () => {
    await kibana({ method: 'DELETE' });
    expect(await project.run('terraform apply -auto-approve', STACK)).toContain('1 added');
  });

  test('a dashboard that left the state can be imported', async () => {
    const address = 'dashform_dashboard.kibana--checkout';
    await project.run(`terraform state rm ${address}`, STACK);
    await project.run(`terraform import ${address} ops--checkout`, STACK);
    expect(await project.run('terraform apply -auto-approve', STACK)).toContain('0 added');
    await project.run('terraform plan -detailed-exitcode', STACK);
  });

  test('destroy deletes both, after a backup of each', async () => {
    const plan = await project.run('terraform plan -destroy', STACK);
    expect(plan.split('\n').length).toBeLessThan(100);
    const before = backups().length;
    expect(await project.run('cdktf destroy --auto-approve')).toContain('2 destroyed');
    expect([(await kibana()).status, (await splunk()).status]).toEqual([404, 404]);
    expect(backups()).toHaveLength(before + 2);
  });
});
