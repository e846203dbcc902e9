import { Dashboard, DataView, LensQuery, Panel } from 'dashform';
import { testServer } from '../support/servers';
import { startTeam, visitor } from './teams';
import { asFirstRelease, TARGETS } from './world';

const PATH = '/api/data_views/data_view';

describe.each(['command', 'provider'])('a defined data view under the %s', (engine) => {
  let server, team;
  const deploy = (indexPattern, { ids = ['a'], ...props } = {}, who = team) => {
    const build = (stack) => {
      const query = LensQuery.from(DataView.define('logs', { indexPattern })).stats({
        n: 'count()',
      });
      for (const id of ids) {
        const board = new Dashboard(stack, id, { title: id, ...props });
        new Panel(board, 'n', { type: 'metric', query, value: 'n' });
      }
    };
    who.code({ prod: { targets: [TARGETS.kibana()], build } });
    return who.deploy(engine);
  };
  const pattern = async () => (await server.kibana('GET', `${PATH}/logs`)).body.data_view.title;
  const change = (fields) => server.kibana('POST', `${PATH}/logs`, { data_view: fields });
  const makeByHand = (title) =>
    server.kibana('POST', PATH, { data_view: { id: 'logs', title, timeFieldName: '@timestamp' } });

  beforeEach(async () => {
    server = await testServer();
    team = startTeam(server.env);
  });

  test("somebody else's is refused with its fields, backed up when adopted, and restored", async () => {
    await makeByHand('theirs-*');
    const { status, output } = await deploy('ours-*');
    expect(status).toBe(1);
    expect(output).toContain('taken by a data-view that dashform does not manage');
    expect(output).toContain('data-view logs › title "theirs-*" -> "ours-*"');
    expect(await pattern()).toBe('theirs-*');

    expect(await deploy('ours-*', { adopt: true })).toMatchObject({ status: 0 });
    expect(await pattern()).toBe('ours-*');
    await team.run('restore', team.backups()[0]);
    expect(await pattern()).toBe('theirs-*');
  });

  test("an equal one is used, and stays somebody else's", async () => {
    await makeByHand('logs-*');
    expect(await deploy('logs-*')).toMatchObject({ status: 0 });
    expect((await deploy('other-*')).output).toContain('--adopt');
    expect(await pattern()).toBe('logs-*');
  });

  test("another project's is refused", async () => {
    await deploy('ours-*');
    const other = startTeam(server.env, { name: 'other', config: { projectId: 'theirs' } });
    expect((await deploy('theirs-*', { ids: ['b'] }, other)).output).toContain(
      'belongs to dashboards/prod',
    );
  });

  test('ours is changed without a backup, even after its dashboards have gone', async () => {
    await deploy('first-*');
    await visitor(server.env, { platform: 'kibana' }).remove('a');
    expect(await deploy('second-*', { ids: ['b'] })).toMatchObject({ status: 0 });
    expect([await pattern(), team.backups()]).toEqual(['second-*', []]);
  });

  test('an edit to ours is drift, and is backed up', async () => {
    await deploy('ours-*');
    await change({ title: 'by-hand-*' });
    expect((await team.run('drift')).stdout).toContain('title "ours-*" -> "by-hand-*"');
    expect(await deploy('ours-*')).toMatchObject({ status: 0 });
    expect(team.backedUp()).toEqual([expect.stringContaining('by-hand-*')]);
  });

  test('one that 0.1.0 deployed is no drift, and stays ours for a new dashboard too', async () => {
    await deploy('first-*');
    await change({ typeMeta: {} });
    await visitor(server.env, { platform: 'kibana' }).edit('a', asFirstRelease);
    expect(await team.run('plan', '--detailed-exitcode')).toMatchObject({ status: 0 });
    expect(await deploy('second-*', { ids: ['b', 'a'] })).toMatchObject({ status: 0 });
    expect(await pattern()).toBe('second-*');
  });
});
