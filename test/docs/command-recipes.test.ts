import { readFileSync } from 'node:fs';
import { targetSchema } from '../../lib/model/target';
import { RECIPES_PAGE } from '../../scripts/docs/recipes';
import { importProject, note, studio } from '../import/project';
import { deployedProject, programOf, replacing } from '../pull/project';
import { testServer } from '../support/servers';

/** The arguments of each command of a recipe, as the page has them. */
function commandsOf(heading: string): string[][] {
  const sections = readFileSync(RECIPES_PAGE, 'utf8').split(/^## /m);
  const section = sections.find((text) => text.startsWith(heading));
  return Array.from(section.matchAll(/npx dashform ([^`\n]+)/g), ([, line]) => line.split(' '));
}

test('adopting an app stamps each dashboard where it is, and keeps what it shows', async () => {
  const server = await testServer();
  const client = await server.client(targetSchema.parse({ platform: 'splunk', app: 'ops' }));
  const permissions = { sharing: 'app', owner: 'nobody', read: ['*'], write: ['admin'] };
  const names = ['Ops_Health', 'on_call'];
  for (const label of names) {
    const definition = studio({ viz_a: [note(`About ${label}`)] });
    await client.write(label, { label, description: '', theme: 'dark', definition, permissions });
  }

  const project = importProject({}, server.env);
  const [importing, plan, apply] = commandsOf('Adopt an app');
  expect(await project.dashform(...importing)).toMatchObject({ status: 0 });
  project.synth('imported');
  expect(await project.dashform(...plan, '--skip-synth')).toMatchObject({ status: 0 });
  const applied = await project.dashform(...apply, '--skip-synth', '--auto-approve');
  expect(applied).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('.dashform/backups'),
  });

  expect(await project.dashform('drift', '--skip-synth')).toMatchObject({ status: 0 });
  expect((await client.list()).map(({ liveId }) => liveId).sort()).toEqual(names);
  for (const name of names) {
    const { content } = await client.read(name);
    expect(content.description).toContain('[dashform:');
    expect(content.definition.visualizations).toEqual({ viz_a: note(`About ${name}`) });
    expect(content.permissions).toEqual(permissions);
  }
});

describe.each(['kibana', 'splunk'])('handling a drift alert on %s', (platform) => {
  const [pull, restore, drift] = commandsOf('Handle a drift alert');
  const deploy = ['apply', 'prod', '--auto-approve'];
  const CODE = `
const board = new Dashboard(stack, 'web', { title: 'Web' });
new Panel(board, 'hits', { type: 'table', title: 'Ours', query: 'FROM logs-* | KEEP status' });`;

  async function alerted() {
    const project = await deployedProject(programOf([platform], CODE, 'Panel'));
    await project.edit(platform, replacing('Ours', 'Theirs'));
    const stdout = expect.stringMatching(/Ours.*Theirs/);
    expect(await project.run(...drift)).toMatchObject({ status: 2, stdout });
    const client = await project.server.client(targetSchema.parse({ platform }));
    const liveTitle = async () => /Ours|Theirs/.exec(JSON.stringify(await client.read('web')))[0];
    return { ...project, liveTitle };
  }

  test('keeping the edit writes it into the code', async () => {
    const { run, source, liveTitle } = await alerted();
    await run(...pull);
    expect(source()).toContain("title: 'Theirs'");
    expect(await liveTitle()).toBe('Theirs');
    expect(await run(...drift)).toMatchObject({ status: 0 });
  });

  test('undoing the edit leaves a backup that brings it back', async () => {
    const { run, liveTitle } = await alerted();
    const [backup] = /\.dashform\/backups\/\S+/.exec((await run(...deploy)).stdout);
    expect(await liveTitle()).toBe('Ours');
    expect(await run(...drift)).toMatchObject({ status: 0 });
    await run(...restore.map((word) => word.replace('<backup>', backup)), '--auto-approve');
    expect(await liveTitle()).toBe('Theirs');
  });

  test('leaving the field to the server keeps the edit through a deploy', async () => {
    const { run, changeCode, liveTitle } = await alerted();
    changeCode("title: 'Web'", "title: 'Web', ignoreChanges: ['panels.hits.title']");
    expect(await run(...deploy)).toMatchObject({ status: 0 });
    expect(await liveTitle()).toBe('Theirs');
    expect(await run(...drift)).toMatchObject({ status: 0 });
  });
});
