import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Dashboard, DashboardStack, Drilldown, Panel, StaticData, Target } from 'dashform';
import { list } from 'tar';
import { readStamp } from '../../lib/reconcile/stamp';
import { parseEnvelope } from '../../lib/splunk/envelope';
import { testProject } from '../support/project';

const LONG = 'v'.repeat(180);

function projectWith(splunk = {}, more = () => {}) {
  const project = testProject();
  writeFileSync(join(project.cwd, 'package.json'), '{"name":"@acme/ops"}');
  project.synth((app) => {
    const stack = new DashboardStack(app, 'prod', {
      targets: [Target.kibana(), Target.splunk(splunk)],
    });
    const home = new Dashboard(stack, 'home', { title: 'Home & <away>' });
    new Panel(home, 'links', { type: 'links', links: [{ label: 'Next', dashboard: LONG }] });
    const drilldowns = [Drilldown.toDashboard(LONG)];
    new Panel(home, 'n', {
      type: 'table',
      query: StaticData.of([{ n: 1 }]),
      drilldowns,
      only: 'splunk',
    });
    new Dashboard(stack, LONG, { title: 'Next' });
    more(home);
  });
  const path = (name) => join(project.cwd, '.dashform/export', name);
  return {
    ...project,
    path,
    export: (...argv) => project.dashform('export', '--skip-synth', ...argv),
  };
}

/** Reads an archive with a tar reader that is not ours. */
function unpack(file) {
  const entries = {};
  const onReadEntry = (entry) => {
    entries[entry.path] = { mode: entry.mode, text: '' };
    entry.on('data', (chunk) => (entries[entry.path].text += chunk));
  };
  list({ file, sync: true, strict: true, onReadEntry });
  return entries;
}

function visualization({ cwd }, name) {
  mkdirSync(join(cwd, name, 'src'), { recursive: true });
  for (const file of ['visualization.js', '.env', 'src/source.js'])
    writeFileSync(join(cwd, name, file), file);
  return name;
}

test('writes an app with its views, navigation and permissions', async () => {
  const project = projectWith({ app: 'ops', sharing: 'global', readRoles: ['sre'] });
  const { status, stdout } = await project.export(
    '--app-version',
    '2.1.0',
    '--app-label',
    'Ops\n[evil]\\',
  );
  expect([status, stdout]).toEqual([
    0,
    expect.stringContaining('prod-splunk.spl: 2 dashboards, as the app ops 2.1.0'),
  ]);

  const entries = unpack(project.path('prod-splunk.spl'));
  expect(Object.keys(entries).filter((path) => !path.endsWith('/'))).toEqual([
    'ops/default/app.conf',
    'ops/default/data/ui/nav/default.xml',
    'ops/default/data/ui/views/home.xml',
    `ops/default/data/ui/views/${LONG}.xml`,
    'ops/metadata/default.meta',
  ]);
  for (const [path, { mode }] of Object.entries(entries))
    expect(mode).toBe(path.endsWith('/') ? 0o755 : 0o644);
  expect(entries['ops/default/app.conf'].text).toMatch(
    /^\[id\]\nname = ops\nversion = 2\.1\.0\n[^]*label = Ops \[evil\]\n[^]*build = [1-9]\d*\n$/,
  );
  expect(entries['ops/default/data/ui/nav/default.xml'].text).toContain(
    '<view name="home" default="true"/>',
  );
  expect(entries['ops/metadata/default.meta'].text).toContain(
    '[views]\naccess = read : [ sre ], write : [ admin, sc_admin ]\nexport = system',
  );
  const view = parseEnvelope(entries['ops/default/data/ui/views/home.xml'].text);
  expect([view.label, readStamp(view.description).id]).toEqual(['Home & <away>', 'home']);
});

test('writes the same bytes in another folder at another time', async () => {
  const [first, second] = [projectWith(), projectWith()];
  await first.export();
  jest.useFakeTimers({ now: 2e12, doNotFake: ['setImmediate', 'nextTick'] });
  await second.export().finally(jest.useRealTimers);
  for (const name of ['prod-splunk.spl', 'prod-kibana.ndjson']) {
    expect(readFileSync(second.path(name)).equals(readFileSync(first.path(name)))).toBe(true);
  }
});

test("never replaces Splunk's own search app, and moves the links along", async () => {
  const project = projectWith();
  await project.export();
  const { text } = unpack(project.path('prod-splunk.spl'))[
    'acme_ops_dashboards/default/data/ui/views/home.xml'
  ];
  const { visualizations } = parseEnvelope(text).definition;
  expect(visualizations.links.options.markdown).toBe(`[Next](/app/acme_ops_dashboards/${LONG})`);
  expect(visualizations.n.eventHandlers[0].options.app).toBe('acme_ops_dashboards');
});

test("writes Kibana's dashboards as stamped saved objects", async () => {
  const project = projectWith();
  await project.export('--target', 'kibana');
  const objects = readFileSync(project.path('prod-kibana.ndjson'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(
    objects.map(({ type, attributes }) => [type, readStamp(attributes.description).id]),
  ).toEqual([
    ['dashboard', 'home'],
    ['dashboard', LONG],
  ]);
  expect(existsSync(project.path('prod-splunk.spl'))).toBe(false);
});

describe('a custom visualization', () => {
  const withRing = () =>
    projectWith(
      { app: 'ops' },
      (board) =>
        new Panel(board, 'ring', {
          type: 'splunk.custom',
          visualization: 'ops.ring',
          only: 'splunk',
        }),
    );

  test('is packed and declared, without its sources and hidden files', async () => {
    const project = withRing();
    await project.export('--visualization', visualization(project, 'ring'));
    const entries = unpack(project.path('prod-splunk.spl'));
    expect(Object.keys(entries).filter((path) => /ring\/./.test(path))).toEqual([
      'ops/appserver/static/visualizations/ring/visualization.js',
    ]);
    expect(entries['ops/default/visualizations.conf'].text).toContain('[ring]');
  });

  test('that a panel needs cannot be forgotten', async () => {
    const project = withRing();
    expect(await project.export()).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('--visualization <path>/ring'),
    });
    expect(existsSync(project.path(''))).toBe(false);
  });

  test('cannot bring in a file through a link', async () => {
    const project = withRing();
    symlinkSync(
      join(project.cwd, 'package.json'),
      join(project.cwd, visualization(project, 'ring'), 'link'),
    );
    expect((await project.export('--visualization', 'ring')).stderr).toContain('is a link');
  });
});

test.each([
  [['--app', 'search'], /cannot be the id of an app/],
  [['--app', '../x'], /cannot be the id of an app/],
  [['--app-version', '1.0'], /three numbers/],
  [['--target', 'splnk'], /Did you mean "splunk"/],
  [['--visualization', 'nowhere'], /has no visualization\.js/],
  [['--out', 'package.json'], /cannot be written/],
])('refuses %j', async (argv, message) => {
  expect(await projectWith().export(...argv)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(message),
  });
});

test.each([
  [['--app-label', 'Ops'], 'the label "Ops"'],
  [['--app-version', '2024.01.5'], 'the version 2024.01.5'],
  [['--app', 'ops.spl'], 'the id "ops.spl"'],
])('warns that Splunk Cloud would refuse %j', async (argv, what) => {
  expect(await projectWith().export(...argv)).toMatchObject({
    status: 0,
    stderr: expect.stringContaining(`Splunk Cloud refuses an app with ${what}.`),
  });
});

test('refuses private views', async () => {
  const { stderr } = await projectWith({ sharing: 'user', owner: 'ada' }).export();
  expect(stderr).toContain('an app cannot hold private views');
});
