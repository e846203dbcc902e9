import { testServer } from '../support/servers';
import { respelt, startTeam, visitor } from './teams';
import { asFirstRelease, isWrite, retitle, TARGETS, unstamped } from './world';

const OK = { status: 0 };
const ORDERS = ['deletions first', 'deletions last'];

describe.each(['kibana', 'splunk'])('on %s', (platform) => {
  const PLATFORM = platform.toUpperCase();
  const target = TARGETS[platform];
  const space = (name) => (platform === 'kibana' ? { space: name } : { app: name });
  const stack = (boards, props = {}) => ({ targets: [target()], boards, ...props });
  const deletions = () => server.calls.filter((call) => call.startsWith('DELETE'));
  let server, team, there;

  beforeEach(async () => {
    server = await testServer();
    team = startTeam(server.env);
    there = visitor(server.env, { platform });
  });

  describe.each(['command', 'provider'])('under the %s', (engine) => {
    const deploy = async (stacks, ...names) => {
      team.code(stacks);
      const results = [];
      for (const name of names.length > 0 ? names : Object.keys(stacks)) {
        results.push(await team.deploy(engine, name));
      }
      expect(results).toMatchObject(results.map(() => OK));
      return results.map(({ output }) => output).join('\n');
    };

    test('two projects of one name neither delete nor overwrite each other', async () => {
      await deploy({ prod: stack({ web: {} }) });
      const other = startTeam(server.env, { config: { projectId: 'theirs' } });
      other.code({ prod: stack({ api: {} }) });
      expect(await other.deploy(engine)).toMatchObject(OK);
      other.code({ prod: stack({ api: {}, web: { note: 'Theirs' } }) });
      expect((await other.deploy(engine)).output).toContain('another project');
      await deploy({ prod: stack({ web: {} }) });
      expect(await there.ids()).toEqual(['api', 'web']);
      expect(await there.live('web')).not.toContain('Theirs');
    });

    test.each([
      [undefined, 'old', 'fresh'],
      [undefined, 'fresh', 'old'],
      ['team', 'old', 'fresh'],
      ['team', 'fresh', 'old'],
    ])('with the owner %s, a move is a new stamp: %s, then %s', async (owner, ...order) => {
      await deploy({ old: stack({ a: {}, b: {} }, { owner }), fresh: stack({}, { owner }) });
      await deploy(
        { old: stack({ b: {} }, { owner }), fresh: stack({ a: {} }, { owner }) },
        ...order,
      );
      expect(await there.live('a')).toContain('stack=fresh');
      expect([deletions(), team.backups()]).toEqual([[], []]);
      expect(await team.run('plan', '*', '--detailed-exitcode')).toMatchObject(OK);
    });

    test('a dashboard is left if it may have moved to a stack that this run cannot reach', async () => {
      const elsewhere = { targets: [target({ envPrefix: 'B_' })] };
      await deploy({ old: stack({ a: {} }), fresh: elsewhere }, 'old');
      const output = await deploy({ old: stack({}), fresh: stack({ a: {} }, elsewhere) }, 'old');
      expect(output).toMatch(new RegExp(`left on the server.*"fresh".*B_${PLATFORM}_URL`));
      expect(deletions()).toEqual([]);
    });

    test('another environment that always had it does not keep it alive', async () => {
      const dev = stack({ a: {} }, { targets: [target({ envPrefix: 'DEV_' })] });
      await deploy({ prod: stack({ a: {} }), dev }, 'prod');
      await deploy({ prod: stack({}), dev }, 'prod');
      expect(await there.ids()).toEqual([]);
    });

    test('a stack cannot take a dashboard that another still declares', async () => {
      await deploy({ prod: stack({ a: {} }), dev: stack({ a: {} }) }, 'prod');
      expect((await team.deploy(engine, 'dev')).output).toContain('belongs to dashboards/prod');
    });

    test('a renamed stack or package keeps its dashboards, with no adoption', async () => {
      await deploy({ prod: stack({ a: {} }) });
      await deploy({ live: stack({ a: {} }) });
      team.name = 'boards';
      await deploy({ live: stack({ a: {} }) });
      expect(await there.live('a')).toContain('owner=boards/live');
      expect(deletions()).toEqual([]);
    });

    test('a dashboard is kept while its successor is refused', async () => {
      await deploy({ prod: stack({ old: {} }) });
      team.code({ prod: stack({ fresh: {} }) });
      server.fault = (request) => (isWrite(request) ? { status: 403, body: {} } : undefined);
      expect((await team.deploy(engine)).output).toContain('may be its successor');
      expect(await there.ids()).toEqual(['old']);
    });

    test('a deletion that shows late is waited for', async () => {
      await deploy({ prod: stack({ a: {} }) });
      let finish;
      server.fault = ({ method }, serve) => {
        if (method === 'DELETE') return ((finish = serve), { status: 200, body: {} });
        const [late] = [finish, (finish = undefined)];
        return late && [serve(), late()][0];
      };
      await deploy({ prod: stack({}) });
      expect(await there.ids()).toEqual([]);
    });
  });

  describe('under the command', () => {
    test('stacks that are applied together move a dashboard without a word of orphans', async () => {
      team.code({ old: stack({ a: {} }), fresh: stack({}) });
      await team.deploy('command', '*');
      team.code({ old: stack({}), fresh: stack({ a: {} }) });
      const { output } = await team.deploy('command', '*');
      expect(output).toContain('Done: 0 created, 1 updated, 0 deleted.');
      expect(output).not.toContain('orphan');
    });

    test('a stamp of 0.1.0 is ours, until a namesake shows on the server', async () => {
      team.code({ prod: stack({ a: {}, b: {}, c: {} }) });
      await team.deploy('command');
      for (const id of ['a', 'b', 'c']) await there.edit(id, asFirstRelease);
      expect(await team.run('plan', '--detailed-exitcode')).toMatchObject(OK);
      team.code({ prod: stack({ a: { note: 'Next' }, b: {} }) });
      await team.deploy('command');
      expect(await there.ids()).toEqual(['a', 'b']);

      const other = startTeam(server.env, { config: { projectId: 'theirs' } });
      other.code({ prod: stack({}) });
      expect((await other.deploy('command')).output).toContain('may belong to the other project');
      expect(await there.ids()).toEqual(['a', 'b']);
    });

    test('a project from init never takes the stamps of 0.1.0 for its own', async () => {
      team.code({ prod: stack({ a: {} }) });
      await team.deploy('command');
      await there.edit('a', asFirstRelease);
      const other = startTeam(server.env, { config: { dashformId: '3fa9c1d2' } });
      other.code({ prod: stack({ b: {} }) });
      await other.deploy('command');
      expect(await there.ids()).toEqual(['a', 'b']);
      expect(await there.live('b')).toContain('owner=dashboards-3fa9c1d2/prod');
    });

    test('a copy of the project under another name deletes nothing, and says so', async () => {
      team.code({ prod: stack({ a: {} }) });
      await team.deploy('command');
      const copy = startTeam(server.env, { name: 'copy' });
      copy.code({ prod: stack({}) });
      expect((await copy.deploy('command')).output).toContain('this code has no such stack');
      copy.code({ prod: stack({ a: {} }) });
      expect((await copy.run('destroy', '--auto-approve')).output).toContain('left on the server');
      expect(deletions()).toEqual([]);
    });

    test('a saved plan knows the stacks that it does not deploy', async () => {
      team.code({ old: stack({ a: {} }), fresh: stack({}) });
      await team.deploy('command', 'old');
      team.code({ old: stack({ b: {} }), fresh: stack({ a: {} }) });
      await team.run('plan', 'old', '--prune', '--out', 'plan.json');
      expect(await team.run('apply', '--plan', 'plan.json')).toMatchObject(OK);
      expect(await there.ids()).toEqual(['a', 'b']);
    });
  });

  describe('under the provider', () => {
    const on = (...targets) => team.code({ prod: { targets, boards: { a: {} } } });

    test.each(ORDERS.flatMap((order) => [true, false].map((keeps) => [order, keeps])))(
      'a new name, prefix and spelling delete nothing: %s, old variables set: %s',
      async (order, keepsVariables) => {
        on(target());
        await team.terraform();
        on(target({ name: 'main', envPrefix: 'MAIN_' }));
        team.env[`MAIN_${PLATFORM}_URL`] = respelt(server.url);
        if (!keepsVariables) delete team.env[`${PLATFORM}_URL`];
        expect(await team.terraform({ order })).toMatchObject(OK);
        expect(deletions()).toEqual([]);
        expect(await team.terraform({ dryRun: true })).toMatchObject(OK);
      },
    );

    test('a dropped target loses its copy, though another server has an equal one', async () => {
      const second = await testServer();
      team.env[`EU_${PLATFORM}_URL`] = second.url;
      const eu = target({ name: 'eu', envPrefix: 'EU_' });
      on(target(), eu);
      await team.terraform();
      on(eu);
      expect(await team.terraform()).toMatchObject(OK);
      expect(await there.ids()).toEqual([]);
      expect(await visitor(second.env, { platform }).ids()).toEqual(['a']);
    });

    test('a destroy after a rename says what it left, and how to delete that', async () => {
      on(target());
      await team.terraform();
      on(target({ name: 'main' }));
      const { output } = await team.terraform({ destroy: true });
      const [, command] = /"a" is left on the server.*"main".*`dashform (.*)`/.exec(output);
      expect(command).toBe('destroy prod --target main --dashboard a');
      await team.run(...command.split(' '), '--auto-approve');
      expect(await there.ids()).toEqual([]);
    });

    test('a new space or app is written before the old is deleted', async () => {
      on(target());
      await team.terraform();
      on(target(space('ops')));
      server.fault = (request) => (isWrite(request) ? { status: 403, body: {} } : undefined);
      expect(await team.terraform()).toMatchObject({ status: 1 });
      expect(await there.ids()).toEqual(['a']);
      server.fault = undefined;
      expect(await team.terraform()).toMatchObject(OK);
      expect(await there.ids()).toEqual([]);
      expect(await visitor(server.env, { platform, ...space('ops') }).ids()).toHaveLength(1);
    });

    test('a state of 0.1.0 proves nothing once a namesake has adopted the dashboard', async () => {
      on(target());
      await team.terraform();
      for (const { state } of team.terraform.states.get('prod').values()) {
        state.document = JSON.stringify({ ...JSON.parse(state.document), project: undefined });
      }
      const other = startTeam(server.env, { config: { projectId: 'theirs' } });
      other.code({ prod: stack({ a: { adopt: true } }) });
      await other.deploy('command');
      expect((await team.terraform()).output).toContain('another project');
      expect((await team.terraform({ destroy: true })).output).toContain('has taken it over');
      expect(await there.ids()).toEqual(['a']);
    });

    test('two dashboards can swap their live ids', async () => {
      team.code({ prod: stack({ a: {}, b: {} }) });
      await team.terraform();
      team.code({ prod: stack({ a: { liveId: 'b' }, b: { liveId: 'a' } }) });
      expect(await team.terraform()).toMatchObject(OK);
      expect([await there.live('a'), await there.live('b')]).toEqual([
        expect.stringContaining('Board b'),
        expect.stringContaining('Board a'),
      ]);
    });

    test('the state proves a dashboard whose stamp is gone, on that server alone', async () => {
      on(target());
      await team.terraform();
      await there.edit('a', (text) => unstamped(retitle(text)));
      const [{ prior }] = (await team.terraform({ dryRun: true })).due;
      expect(prior.status).toMatch(/^edited on the server/);

      const second = await testServer();
      const stranger = startTeam(second.env, { name: 'stranger' });
      stranger.code({ prod: stack({ a: {} }) });
      await stranger.deploy('command');
      await visitor(second.env, { platform }).edit('a', unstamped);
      expect((await team.terraform({ env: second.env })).output).toContain('does not manage');

      expect(await team.terraform()).toMatchObject(OK);
      expect(team.backedUp()).toEqual([expect.stringContaining('By hand')]);
      expect(await team.run('plan', '--detailed-exitcode')).toMatchObject(OK);
    });

    test.each([
      ['keeps its name', {}],
      ['is renamed', { name: 'main' }],
    ])('a new key never reaches the old host of a target that %s', async (_, renamed) => {
      const key = `${PLATFORM}_${platform === 'kibana' ? 'API_KEY' : 'TOKEN'}`;
      team.env[key] = 'old-key';
      on(target({ url: server.url }));
      await team.terraform();
      const second = await testServer();
      team.env[key] = 'new-key';
      on(target({ url: second.url, ...renamed }));
      server.requests.length = 0;
      expect(await team.terraform()).toMatchObject(OK);
      expect(server.requests).toEqual([]);
      expect(await visitor(second.env, { platform }).ids()).toEqual(['a']);
    });

    test('a plan without state names the edit that it will overwrite', async () => {
      on(target());
      await team.terraform();
      await there.edit('a', retitle);
      team.terraform.states.clear();
      const { output, due } = await team.terraform({ dryRun: true });
      expect(output).toContain('a › Server errors › title "By hand" -> "Server errors"');
      expect(due[0].planned.status).not.toBe('in sync');
    });
  });
});

test.each([
  ['9.5', '9.5.0'],
  ['8.19', '8.19.0'],
])(
  'on Kibana %s a fixed live id moves to another space, or stays',
  async (version, kibanaVersion) => {
    const server = await testServer({ kibanaVersion });
    const team = startTeam(server.env);
    const into = (space) => {
      const targets = [TARGETS.kibana({ version, space })];
      team.code({ prod: { targets, boards: { a: { liveId: 'fixed' } } } });
      return team.terraform();
    };
    const idsIn = (space) => visitor(server.env, { platform: 'kibana', version, space }).ids();
    await into('default');
    expect(await into('ops')).toMatchObject(OK);
    expect([await idsIn('default'), await idsIn('ops')]).toEqual([[], ['fixed']]);

    let isDeleted = false;
    server.fault = ({ method, url }) => {
      isDeleted ||= method === 'DELETE' && url.pathname.endsWith('/fixed');
      const isRefused = isDeleted && /^\/s\/dev\/.*(_import|dashboards\/fixed)/.test(url.pathname);
      return isRefused ? { status: 403, body: {} } : undefined;
    };
    expect(await into('dev')).toMatchObject({ status: 1 });
    expect(await idsIn('ops')).toEqual(['fixed']);
  },
);
