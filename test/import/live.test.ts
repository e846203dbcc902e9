import { targetSchema } from '../../lib/model/target';
import { connect } from '../../lib/platforms';
import { startSandbox } from '../../lib/sandbox/server';
import { scratchFolder } from '../support/scratch';
import { importProject, note, studio } from './project';

const PERMISSIONS = { sharing: 'global', owner: 'ana', read: ['ops'], write: ['sre'] };
const view = (label, permissions = PERMISSIONS) => ({
  label,
  description: '',
  theme: 'dark',
  definition: studio({ viz_a: [note()] }),
  permissions,
});
const body = (title) => ({
  title,
  panels: [
    { id: 'a', type: 'markdown', grid: { x: 3, y: 0, w: 20, h: 5 }, config: { content: 'Hi' } },
  ],
});

const sandboxes = [];
afterEach(() => Promise.all(sandboxes.splice(0).map((sandbox) => sandbox.close())));

/** A project beside a server on which somebody has built dashboards by hand. */
async function beside(target, build, options = {}) {
  const methods = [];
  const sandbox = await startSandbox({
    folder: scratchFolder(),
    intercept: ({ method, url }) => void methods.push(`${method} ${url.pathname}`),
    ...options,
  });
  sandboxes.push(sandbox);
  const { client } = await connect(targetSchema.parse(target), sandbox.env);
  await build(client);
  await client.close();
  methods.length = 0;
  return {
    ...importProject({}, sandbox.env),
    writes: () => methods.filter((line) => !/^GET|_export$/.test(line)),
  };
}

/** What adopting the generated code would change, apart from the stamp. */
async function changesOnAdoption(project) {
  project.synth();
  const { stdout, status } = await project.dashform(
    'plan',
    '--adopt',
    '--skip-synth',
    '--format',
    'json',
  );
  expect(status).toBe(0);
  return JSON.parse(stdout).dashboards.map(({ liveId, action, changes }) => ({
    liveId,
    action,
    changes,
  }));
}

test('a Splunk view imports with its app, release and permissions, so adopting it changes nothing', async () => {
  const project = await beside(
    { platform: 'splunk', app: 'ops' },
    (client) => client.write('Ops_Health', view('Health')),
    { splunkVersion: '10.4.1' },
  );
  expect((await project.import('Ops_Health', '--app', 'ops')).status).toBe(0);
  expect(project.writes()).toEqual([]);
  expect(await changesOnAdoption(project)).toEqual([
    { liveId: 'Ops_Health', action: 'update', changes: [] },
  ]);
});

test('--all takes every dashboard of a Kibana space, for the release that the server runs', async () => {
  const build = async (client) => {
    await client.write('ops--web', body('Web'));
    await client.write('722b74f0-b882-11e8-a6d9-e546fe2bba5f', body('Flights'));
  };
  const project = await beside({ platform: 'kibana', space: 'ops', version: '9.4' }, build, {
    kibanaVersion: '9.4.2',
  });
  await project.import('--all', '--space', 'ops');
  expect(project.written()).toEqual(['flights.ts', 'main.ts', 'web.ts']);
  expect(project.code('main.ts')).toContain("Target.kibana({ space: 'ops', version: '9.4' })");
  expect((await changesOnAdoption(project)).map(({ changes }) => changes)).toEqual([[], []]);
});

test('a dashboard with panels that the API hides is read as a saved object, beside one without', async () => {
  const savedVis = {
    type: 'vega',
    title: '',
    description: '',
    uiState: {},
    params: { spec: '{ mark: bar }' },
  };
  const panels = [
    { type: 'visualization', embeddableConfig: { savedVis, enhancements: {} } },
    { type: 'map', embeddableConfig: { attributes: { title: 'Where' } } },
  ].map((panel, i) => ({
    ...panel,
    panelIndex: `p${i}`,
    gridData: { x: 0, y: i * 9, w: 48, h: 9 },
  }));
  const attributes = { title: 'Geo', panelsJSON: JSON.stringify(panels), timeRestore: false };
  const project = await beside({ platform: 'kibana' }, async (client) => {
    await client.write('geo', { type: 'dashboard', attributes, references: [] });
    await client.write('web', body('Web'));
  });
  await project.import('--all', '--from', 'kibana');
  expect(project.code('geo.ts')).toMatch(
    /format: 'saved-objects'.*type: 'vega'.*panelType: 'map'/s,
  );
  expect(project.code('web.ts') + project.code('main.ts')).not.toContain('saved-objects');
  expect((await changesOnAdoption(project)).map(({ changes }) => changes)).toEqual([[], []]);
});

test('an older Kibana is read as saved objects', async () => {
  const attributes = { title: 'Web', panelsJSON: '[]', timeRestore: false };
  const build = (client) => client.write('web', { type: 'dashboard', attributes, references: [] });
  const project = await beside({ platform: 'kibana', version: '8.19' }, build, {
    kibanaVersion: '8.19.4',
  });
  expect((await project.import('web', '--from', 'kibana')).stdout).toContain('lossless');
  expect(project.code('main.ts')).toContain("Target.kibana({ version: '8.19' })");
  expect(await changesOnAdoption(project)).toMatchObject([{ liveId: 'web', changes: [] }]);
});

test('a view whose permissions differ from the rest gets its own stack, and a classic view is converted', async () => {
  const project = await beside({ platform: 'splunk' }, async (client) => {
    await client.write('a', view('A'));
    await client.restore('b', {
      source: '<form><label>B</label></form>',
      permissions: PERMISSIONS,
    });
    await client.write('c', view('C', { ...PERMISSIONS, read: ['board'] }));
  });
  const { dashboards } = JSON.parse(
    (await project.import('--all', '--from', 'splunk', '--format', 'json')).stdout,
  );
  expect(dashboards).toMatchObject([
    { id: 'a', lossless: true, notes: [] },
    { id: 'b', lossless: false, notes: [] },
    { id: 'c', stack: 'imported-board', notes: [expect.stringContaining('readRoles: ["board"]')] },
  ]);
});

test('--list shows ids and titles, and a wrong id gets the right one', async () => {
  const project = await beside({ platform: 'kibana' }, (client) =>
    client.write('web-1', body('Web traffic')),
  );
  expect((await project.dashform('import', '--list', '--from', 'kibana')).stdout).toBe(
    'web-1  Web traffic\n',
  );
  const { status, stderr } = await project.import('Web traffic', '--from', 'kibana');
  expect([status, project.written()]).toEqual([1, []]);
  expect(stderr).toContain(
    'no such dashboard in the Kibana space "default". Did you mean "web-1"?',
  );
});

test('with both servers in the environment, a bare id is found on the one that has it', async () => {
  const project = await beside({ platform: 'kibana' }, (client) =>
    client.write('web', body('Web')),
  );
  expect((await project.import('web')).status).toBe(0);
  expect(project.code('main.ts')).toContain('Target.kibana()');
});

test('ES|QL without bounds of its own imports as following the time picker', async () => {
  const data_source = { type: 'esql', query: 'FROM logs-* | STATS n = COUNT(*)' };
  const config = { type: 'metric', data_source, metrics: [{ type: 'primary', column: 'n' }] };
  const panels = [{ id: 'n', type: 'vis', grid: { x: 0, y: 0, w: 12, h: 5 }, config }];
  const project = await beside({ platform: 'kibana' }, (client) =>
    client.write('web', { title: 'Web', panels }),
  );
  await project.import('web', '--from', 'kibana');
  expect(project.code('web.ts')).toContain("timeField: '@timestamp'");
  expect(await changesOnAdoption(project)).toMatchObject([{ changes: [] }]);
});
