import { ENGINES, startWorld, TARGETS } from '../reconcile/world';
import { times } from '../support/servers';

const CLOUD = { splunkVersion: '10.1.2507' };
const FORBIDDEN = { status: 403, body: { messages: [{ text: 'No' }] } };

async function worldWith(sandbox, target = {}) {
  const world = await startWorld([TARGETS.splunk(target)], sandbox);
  world.code({ a: {} });
  return world;
}
const permissionsOf = async (world) => JSON.parse(await world.live('a')).permissions;

describe.each(Object.entries(ENGINES))('under the %s', (_name, { apply, plan }) => {
  test('an sc_admin can update what it deployed, and the added role is no drift', async () => {
    const world = await worldWith(CLOUD, { readRoles: ['admin', 'ops'] });
    const first = await apply(world);
    expect(first.status).toBe(0);
    expect(first.output).not.toMatch(/rewrote|cannot update/);
    expect(await permissionsOf(world)).toMatchObject({
      read: ['admin', 'ops', 'sc_admin'],
      write: ['admin', 'sc_admin'],
    });
    expect(await plan(world)).toMatchObject({ status: 0 });
    expect(await world.run('drift')).toMatchObject({ status: 0 });

    world.code({ a: { note: 'Changed' } });
    expect((await world.run('plan')).output).not.toContain('sc_admin');
    expect(await apply(world)).toMatchObject({ status: 0 });
    expect(await world.live('a')).toContain('Changed');
    expect(world.backups()).toEqual([]);
  });

  test('an account that would lock itself out writes nothing, and is told its roles', async () => {
    const world = await worldWith({ splunkRoles: ['deployer'] });
    const { status, output } = await apply(world);
    expect(status).toBe(1);
    expect(output).toContain('writeRoles is [admin], and its roles are deployer, user.');
    expect(world.writes()).toEqual([]);
  });
});

test('a view that was deployed to Splunk Cloud for admin alone stays in sync', async () => {
  const world = await worldWith({ ...CLOUD, splunkRoles: ['admin'] });
  const content = { version: '10.4.0' };
  world.intercept = times(Infinity, /server\/info/, {
    status: 200,
    body: { entry: [{ content }] },
  });
  await ENGINES.command.apply(world);
  world.intercept = undefined;
  expect((await permissionsOf(world)).write).toEqual(['admin']);
  expect(await ENGINES.command.plan(world)).toMatchObject({ status: 0 });
});

test('roles that are changed on Splunk Cloud are drift, and in code a change in code', async () => {
  const world = await worldWith(CLOUD);
  await ENGINES.command.apply(world);
  world.code({ a: {} }, { targets: [TARGETS.splunk({ writeRoles: ['power'] })] });
  expect((await world.run('plan')).output).toContain('changed in code');
  world.code({ a: {} });
  await world.edit('a', (text) => text.replace('"write":[', '"write":["user",'));
  expect(await world.run('drift')).toMatchObject({ status: 2 });
});

test.each([
  ['a role of its own', { writeRoles: ['deployer'] }],
  ['an inherited role', { writeRoles: ['user'] }],
  ['every role', { writeRoles: ['*'] }],
  ['being the owner', { owner: 'admin' }],
])('an account keeps its access by %s', async (_how, target) => {
  const world = await worldWith({ splunkRoles: ['deployer'] }, target);
  await ENGINES.command.apply(world);
  world.code({ a: { note: 'Changed' } });
  expect(await ENGINES.command.apply(world)).toMatchObject({ status: 0 });
});

test.each([/current-context/, /authorization\/roles/])(
  'where %s is withheld, a lock-out is told after the write',
  async (path) => {
    const world = await worldWith({ splunkRoles: ['deployer'] });
    world.intercept = times(Infinity, path, FORBIDDEN);
    expect((await ENGINES.command.apply(world)).output).toContain('cannot update the view');
  },
);

test('an account that may not ask for the version deploys, and its role tells Cloud', async () => {
  const world = await worldWith(CLOUD);
  world.intercept = times(Infinity, /server\/info/, FORBIDDEN);
  expect(await ENGINES.command.apply(world)).toMatchObject({ status: 0 });
  expect((await permissionsOf(world)).write).toContain('sc_admin');
});
