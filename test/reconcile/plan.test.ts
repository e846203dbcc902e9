import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { DashboardStack, Target } from 'dashform';
import { addDashboards } from '../../stacks/dashboards';
import { environments } from '../../stacks/environments';
import { testProject } from '../support/project';
import {
  deployed,
  ENGINES,
  retitle,
  rewriting,
  startWorld,
  TARGETS,
  withNovelDefault,
} from './world';

const changeLines = ({ stdout }) => stdout.match(/(?<=^ {4}\S ).*/gm) ?? [];

/** A save in Kibana's editor, which can add what the API cannot. */
async function saveAsAlice({ sandbox }, id, change) {
  const url = `${sandbox.url}/api/dashboards/${id}`;
  const { data } = await (await fetch(url)).json();
  change(data);
  const headers = {
    'kbn-xsrf': '1',
    'x-sandbox-editor': 'alice',
    'content-type': 'application/json',
  };
  await fetch(url, { method: 'PUT', headers, body: JSON.stringify(data) });
}

const extraPanel = (type, config) => ({ id: 'extra', type, grid: { x: 0, y: 90 }, config });

describe('plan', () => {
  test('is empty after every chart of the examples is applied, and nothing was dropped', async () => {
    const world = await startWorld([]);
    const { dev } = environments;
    const targets = [
      TARGETS.kibana(),
      Target.splunk({ sources: dev.targets[1]._toModel().sources }),
    ];
    world.synth((app) => addDashboards(new DashboardStack(app, 'prod', { targets }), dev));
    const applied = await world.json('apply', '--auto-approve');
    expect(applied.summary.create).toBeGreaterThan(2);
    expect(
      applied.dashboards.flatMap(({ warnings, error = [] }) => warnings.concat(error)),
    ).toEqual([]);
    expect(await world.run('plan', '--detailed-exitcode')).toMatchObject({ status: 0 });
  });

  test('one threshold among 80 panels is one line for both platforms', async () => {
    const extra = Array.from({ length: 78 }, (_, index) => `p${index}`);
    const world = await deployed({ checkout: { extra } }, [TARGETS.kibana(), TARGETS.splunk()]);
    world.code({ checkout: { extra, warning: 8 } });
    expect((await world.run('plan')).stdout.split('\n').slice(0, 3)).toEqual([
      '~ checkout (prod on kibana, splunk): update (changed in code)',
      '    ~ checkout › Server errors › threshold 5 -> 8',
      '',
    ]);
    expect(await world.run('plan')).toMatchObject({ status: 0 });
    expect(await world.run('plan', '--detailed-exitcode')).toMatchObject({ status: 2 });
  });

  test('one threshold is one line in a saved object too', async () => {
    const world = await deployed({ a: {} }, [TARGETS['saved objects']()]);
    world.code({ a: { warning: 8 } });
    expect(changeLines(await world.run('plan'))).toEqual(['a › Server errors › threshold 5 -> 8']);
  });

  test.each([1, 40])('%d unknown defaults stay out of a later change', async (count) => {
    const world = await startWorld([TARGETS.splunk()]);
    const defaults = Array.from({ length: count }, (_, i) => `"novel${i}":${i},`).join('');
    world.intercept = rewriting((text) => text.replace(/"markdown":/g, `${defaults}$&`));
    world.code({ a: {} });
    await world.run('apply', '--auto-approve');
    world.code({ a: { warning: 8 } });
    expect(changeLines(await world.run('plan'))).toEqual(['a › Server errors › threshold 5 -> 8']);
  });

  test('filters narrow it, and a slip in one is an error', async () => {
    const world = await startWorld([TARGETS.kibana(), TARGETS.splunk()]);
    world.code({ alpha: {}, beta: {} });
    const { dashboards } = await world.json('plan', '--dashboard', 'beta', '--target', 'splunk');
    expect(dashboards).toMatchObject([{ id: 'beta', target: 'splunk', action: 'create' }]);
    expect(await world.run('plan', '--dashboard', 'betta')).toMatchObject({
      status: 1,
      stderr: 'There is no dashboard "betta". Did you mean "beta"?\n',
    });
  });

  test('its JSON is versioned, and names the panel and the values', async () => {
    const world = await deployed({ a: {} });
    world.code({ a: { note: 'Page us' } });
    expect(await world.json('plan')).toEqual({
      version: 1,
      command: 'plan',
      summary: {
        create: 0,
        update: 1,
        delete: 0,
        unchanged: 0,
        drifted: 0,
        orphaned: 0,
        refused: 0,
        failed: 0,
      },
      errors: [],
      dashboards: [
        {
          ...{ stack: 'prod', target: 'kibana', platform: 'kibana', id: 'a', liveId: 'a' },
          ...{ path: 'prod/a', title: 'Board a', state: 'changed in code', action: 'update' },
          changes: [
            {
              kind: 'changed',
              panel: { id: 'note', title: 'note' },
              field: 'text',
              path: ['config', 'content'],
              before: 'Call us',
              after: 'Page us',
            },
          ],
          hidden: [],
          warnings: [],
        },
      ],
    });
  });

  test('permissions that change in code or on the server are changes', async () => {
    const world = await deployed({ a: {} }, [TARGETS.splunk({ readRoles: ['ops'] })]);
    await world.edit('a', (text) => text.replace('["ops"]', '["*"]'));
    expect(changeLines(await world.run('drift'))).toEqual([
      'a › permissions.read ["ops"] -> ["*"]',
    ]);
    world.code({ a: {} }, { targets: [TARGETS.splunk({ readRoles: ['sre'] })] });
    expect(changeLines(await world.run('plan'))).toEqual(['a › permissions.read ["*"] -> ["sre"]']);
  });
});

describe('drift', () => {
  test('names each edit and its author, and exits with 2', async () => {
    const world = await deployed({ a: {} });
    await saveAsAlice(world, 'a', ({ panels }) => {
      panels[0].config.title = 'By hand';
      panels.push(extraPanel('markdown', { title: 'Mine', content: 'x' }));
    });
    world.requests = [];
    const result = await world.run('drift');
    expect(result.status).toBe(2);
    expect(result.stdout).toMatch(/edited on the server, last saved by \S*alice\S* at 20/);
    expect(changeLines(result)).toEqual([
      'a › Server errors › title "Server errors" -> "By hand"',
      'a › Mine › panel added',
    ]);
    expect(world.writes()).toEqual([]);
  });

  test('tells the server from the code, and pending code is no drift', async () => {
    const world = await deployed({ code: {}, edit: {}, both: {}, gone: {} });
    const boards = { code: { warning: 8 }, edit: {}, both: { warning: 8 }, gone: {}, fresh: {} };
    world.code(boards);
    expect(await world.run('drift')).toMatchObject({ status: 0 });
    for (const id of ['edit', 'both']) await world.edit(id, retitle);
    await world.remove('gone');
    expect((await world.json('drift')).dashboards.map(({ state }) => state)).toEqual([
      'changed in code',
      'edited on the server',
      'changed in both',
      'deleted on the server',
      'new',
    ]);
  });

  test('a dashboard that was applied alone and then deleted is drift', async () => {
    const world = await deployed({ a: {} });
    world.code({ a: {}, b: {} });
    await world.run('apply', '--auto-approve', '--dashboard', 'b');
    await world.remove('b');
    expect((await world.run('drift')).stdout).toContain(
      '- b (prod on kibana): deleted on the server',
    );
  });

  test('a dashboard that was deployed from elsewhere, seen and then deleted is drift', async () => {
    const world = await deployed({ a: {} });
    world.code({ a: {}, b: {} });
    const elsewhere = testProject(world.sandbox.env);
    cpSync(join(world.cwd, 'cdktf.out'), join(elsewhere.cwd, 'cdktf.out'), { recursive: true });
    await elsewhere.dashform('apply', '--auto-approve', '--skip-synth');
    expect(await world.run('drift')).toMatchObject({ status: 0 });
    await world.remove('b');
    expect(await world.run('drift')).toMatchObject({ status: 2 });
  });

  test('a checkout that never deployed counts what is missing as drift', async () => {
    const world = await startWorld([TARGETS.kibana()]);
    world.code({ a: {} });
    expect(await world.run('drift')).toMatchObject({
      status: 2,
      stdout: expect.stringContaining('missing'),
    });
  });

  test('a hidden panel is drift, and only force overwrites it, after a backup', async () => {
    const world = await deployed({ a: {} });
    await saveAsAlice(world, 'a', ({ panels }) =>
      panels.push(extraPanel('map', { title: 'Shops' })),
    );
    expect(await world.run('drift')).toMatchObject({
      status: 2,
      stdout: expect.stringContaining('Shops'),
    });
    expect(await world.run('plan')).toMatchObject({ status: 1 });
    expect(await world.run('plan', '--detailed-exitcode')).toMatchObject({ status: 2 });
    expect(await world.run('plan', '--force')).toMatchObject({ status: 0 });
    for (const { apply } of Object.values(ENGINES)) {
      expect(await apply(world)).toMatchObject({
        status: 1,
        output: expect.stringContaining('--force'),
      });
    }
    expect(await world.run('apply', '--auto-approve', '--force')).toMatchObject({ status: 0 });
    expect(await world.run('drift')).toMatchObject({ status: 0 });
    await world.dashform('restore', world.backups()[0]);
    expect((await world.run('drift')).stdout).toContain('Shops');
  });
});

describe('ignoreChanges', () => {
  test('added after an edit, it silences that edit at once', async () => {
    const world = await startWorld([TARGETS.splunk()]);
    world.intercept = rewriting(withNovelDefault);
    world.code({ a: {} });
    await world.run('apply', '--auto-approve');
    await world.edit('a', retitle);
    world.code({ a: { ignoreChanges: ['errors.titel'] } });
    expect((await world.run('drift')).stdout).toContain(
      '"errors.titel" in ignoreChanges matches no',
    );
    world.code({ a: { ignoreChanges: ['panels.errors.title'] } });
    expect(await world.run('plan', '--detailed-exitcode')).toMatchObject({ status: 0 });
  });

  test.each(Object.keys(TARGETS))('on %s a write keeps thresholds and places', async (platform) => {
    const ignoreChanges = ['Server errors > threshold', '* › position'];
    const world = await deployed({ a: { ignoreChanges, warning: 13 } }, [TARGETS[platform]()]);
    await world.edit('a', (text) =>
      text.replace(/(?<=(lt|gte|from|to|stop)\\?":)13\b/g, '14').replace(/(?<="h\\?":)\d+/g, '77'),
    );
    world.code({ a: { ignoreChanges, warning: 13, note: 'Page us', extra: ['more'] } });
    expect(await world.run('apply', '--auto-approve')).toMatchObject({ status: 0 });
    world.code({ a: { warning: 13, note: 'Page us', extra: ['more'] } });
    const lines = changeLines(await world.run('plan')).join('\n');
    expect(lines).toContain('threshold 14 -> 13');
    expect(lines).toMatch(/note › position.*h 77 ->/);
    expect(lines).not.toMatch(/more|text/);
  });

  test('a panel that was added on the server can be left to it, with its search', async () => {
    const world = await deployed({ a: { ignoreChanges: ['Mine'] } }, [TARGETS.splunk()]);
    await world.edit('a', (text) => {
      const content = JSON.parse(text);
      const { visualizations, dataSources, layout } = content.definition;
      visualizations.v = { type: 'splunk.table', title: 'Mine', dataSources: { primary: 'd' } };
      dataSources.d = { type: 'ds.search', options: { query: 'index=mine' } };
      const position = { x: 0, y: 5000, w: 9, h: 9 };
      layout.layoutDefinitions.layout_1.structure.push({ item: 'v', position });
      return JSON.stringify(content);
    });
    world.code({ a: { ignoreChanges: ['Mine'], warning: 8 } });
    expect(await world.run('apply', '--auto-approve')).toMatchObject({ status: 0 });
    expect(await world.live('a')).toMatch(/^(?=.*"Mine")(?=.*index=mine)(?=.*5000)/);
  });
});

test.each(['kibana', 'splunk'])(
  "Terraform's diff on %s has an edit, and not the defaults that the server added",
  async (platform) => {
    const world = await startWorld([TARGETS[platform]()]);
    world.intercept = rewriting(withNovelDefault);
    world.code({ a: { extra: ['more'] } });
    await world.terraform();
    await world.edit('a', (text) => text.replace('Call us', 'By hand'));
    expect(await world.live('a')).toContain('novel');
    const [{ prior, planned }] = (await world.terraform({ dryRun: true })).due;
    expect(prior.definition).toBe(planned.definition.replace('Call us', 'By hand'));
    expect(prior.definition).toContain('By hand');
  },
);
