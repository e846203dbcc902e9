/**
 * What every client promises. `npm test` holds the sandbox to it, and `npm run test:live` the
 * servers that DASHFORM_LIVE_* variables name. It touches only dashboards that it creates.
 */
import { randomBytes } from 'node:crypto';
import { Dashboard, Panel, Target } from 'dashform';
import { connect } from '../../lib/platforms';
import { startSandbox } from '../../lib/sandbox/server';
import { compileStack, SOURCES } from '../support/compile';
import { scratchFolder } from '../support/scratch';

const envPrefix = 'DASHFORM_LIVE_';
const live = (name) => process.env[envPrefix + name] || undefined;
const isLive = process.env.npm_lifecycle_event === 'test:live';
const AWKWARD = '${region} %{host} a+b&c ]]> <b>"é"</b> 🎉';

const kibana = (version, space) => Target.kibana({ envPrefix, version, space });
const splunk = (props) => Target.splunk({ envPrefix, sources: SOURCES, ...props });

const SANDBOXES = [
  ['Kibana 8.19', kibana('8.19', 'ops'), { kibanaVersion: '8.19.0' }],
  ['Kibana 9.4', kibana('9.4', 'ops'), { kibanaVersion: '9.4.3' }],
  ['Kibana 9.5', kibana('9.5', 'default'), { kibanaVersion: '9.6.0' }],
  ['serverless Kibana', kibana('serverless', 'default'), { kibanaVersion: 'serverless' }],
  ['Splunk', splunk({ app: 'ops', readRoles: ['power', 'user'] }), {}],
  ['Splunk with private views', splunk({ sharing: 'user', owner: 'deploy' }), {}],
];

function liveServers() {
  const servers = [];
  if (live('KIBANA_URL') || live('KIBANA_CLOUD_ID')) {
    servers.push(['live Kibana', kibana(live('KIBANA_VERSION'), live('KIBANA_SPACE'))]);
  }
  if (live('SPLUNK_URL')) {
    const [app, version, owner] = ['APP', 'VERSION', 'OWNER'].map((name) => live(`SPLUNK_${name}`));
    servers.push(['live Splunk', splunk({ app, version, owner })]);
  }
  if (servers.length > 0) return servers;
  throw new Error(
    'Set DASHFORM_LIVE_KIBANA_URL or DASHFORM_LIVE_SPLUNK_URL; see docs/environments.md.',
  );
}

describe.each(
  (isLive ? liveServers() : SANDBOXES).map(([name, target, options]) => ({
    name,
    target,
    options,
  })),
)('$name', ({ target, options }) => {
  const used = [];
  let sandbox, env, model, client, format, id;

  const content = (title) => {
    const build = (stack) => {
      const board = new Dashboard(stack, 'contract', { title, description: AWKWARD });
      new Panel(board, 'note', { type: 'markdown', text: AWKWARD });
      const query = 'FROM logs-* | STATS n = COUNT(*) BY t = BUCKET(@timestamp, 1 hour)';
      new Panel(board, 'trend', { type: 'line', title: 'Trend', query, x: 't', y: 'n' });
    };
    return compileStack(build, { targets: [target] }).documents[0];
  };
  const write = async (title) => client.write(id, content(title).content, await client.read(id));
  const outline = async () => format.outline((await client.read(id)).content);

  beforeAll(async () => {
    env = process.env;
    if (options) {
      const credentials = { username: 'deploy', password: 'made-up' };
      const places = { spaces: ['ops'], apps: ['ops', 'search'] };
      sandbox = await startSandbox({ folder: scratchFolder(), credentials, ...places, ...options });
      const prefixed = Object.entries(sandbox.env).map(([name, value]) => [
        envPrefix + name,
        value,
      ]);
      env = Object.fromEntries(prefixed);
    }
    model = content('Contract').target;
    ({ client, format } = await connect(model, env));
  });

  beforeEach(() => used.push((id = `dashform-contract-${randomBytes(6).toString('hex')}`)));

  afterAll(async () => {
    await Promise.allSettled(used.map((liveId) => client.remove(liveId)));
    await Promise.all([client?.close(), sandbox?.close()]);
  });

  test('passes the check of version and place', async () => {
    await expect(client.check()).resolves.toBeUndefined();
  });

  test('tells its release', async () => {
    expect(await client.version()).toMatch(/^(\d+\.\d+|serverless)/);
  });

  test('reads a dashboard that was never written as absent', async () => {
    expect(await client.read(id)).toBeUndefined();
  });

  test('returns from a write what the next read shows, with nothing hidden', async () => {
    const written = await write('First');
    expect((await client.read(id)).content).toEqual(written.content);
    expect(written.hidden).toEqual([]);
  });

  test('keeps every panel, and awkward text as it is', async () => {
    const { content: stored } = await write('First');
    const panelIds = (held) => Object.keys(format.outline(held).panels).sort();
    expect(panelIds(stored)).toEqual(panelIds(content('First').content));
    expect(format.descriptions(stored)).toEqual(format.descriptions(content('First').content));
  });

  test('stores the same thing when the same content is written again', async () => {
    await write('First');
    const first = await outline();
    await write('First');
    expect(await outline()).toEqual(first);
  });

  test('updates in place, and lists the dashboard once with its description', async () => {
    await write('First');
    await write('Second');
    expect((await client.list()).filter(({ liveId }) => liveId === id)).toEqual([
      { liveId: id, title: 'Second', descriptions: expect.arrayContaining([AWKWARD]) },
    ]);
  });

  test('removes a dashboard, and then has nothing to remove', async () => {
    await write('First');
    await client.remove(id);
    expect(await client.read(id)).toBeUndefined();
    await expect(client.remove(id)).resolves.toBeUndefined();
  });

  test('restores a snapshot over a change, and after a delete', async () => {
    await write('First');
    const [first, snapshot] = [await outline(), JSON.stringify(await client.snapshot(id))];
    await write('Second');
    await client.restore(id, JSON.parse(snapshot));
    expect(await outline()).toEqual(first);
    await client.remove(id);
    await client.restore(id, JSON.parse(snapshot));
    expect(await outline()).toEqual(first);
  });

  test('does not take a missing space or app for a missing dashboard', async () => {
    const lost = await connect({ ...model, space: 'no-such-place', app: 'no_such_place' }, env);
    await expect(lost.client.read(id).finally(() => lost.client.close())).rejects.toThrow(
      /no.such.place/,
    );
  });

  test('names the variable of a refused credential, never its value', async () => {
    const wrong = {
      [`${envPrefix}KIBANA_API_KEY`]: 'Y2FuYXJ5',
      [`${envPrefix}SPLUNK_TOKEN`]: 'Y2FuYXJ5',
    };
    const stranger = await connect(model, { ...env, ...wrong });
    const { message } = await stranger.client.read(id).catch((error) => error);
    await stranger.client.close();
    expect(message).toMatch(/401.*DASHFORM_LIVE_(KIBANA_API_KEY|SPLUNK_TOKEN)/);
    expect(message).not.toContain('Y2FuYXJ5');
  });
});
