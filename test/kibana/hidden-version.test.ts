import { ENGINES, startWorld, TARGETS } from '../reconcile/world';
import { testServer, times } from '../support/servers';

const credentials = { token: 'least-privilege' };
const REDACTED = { status: 200, body: { status: { overall: { level: 'available' } } } };
const FORBIDDEN = { status: 403, body: { message: 'Forbidden' } };

async function clientOf(version, kibanaVersion, status = REDACTED, target = {}) {
  const fault = times(Infinity, /status/, status);
  const server = await testServer({ kibanaVersion, credentials, fault, spaces: ['ops'] });
  return server.client({ platform: 'kibana', version, ...target });
}

test.each([
  ['9.4.3', true],
  ['9.5.0', false],
  ['serverless', false],
])('the sandbox as Kibana %s tells a key its version: %s', async (kibanaVersion, isTold) => {
  const server = await testServer({ kibanaVersion, credentials });
  const headers = { authorization: `ApiKey ${credentials.token}` };
  const { body } = await server.kibana('GET', '/api/status', undefined, headers);
  expect('version' in body).toBe(isTold);
});

describe('where Kibana hides its version', () => {
  test.each(Object.keys(ENGINES))('the %s deploys, and then has nothing to do', async (name) => {
    const world = await startWorld([TARGETS.kibana({ space: 'ops' })], { credentials });
    world.code({ a: {} });
    expect(await ENGINES[name].apply(world)).toMatchObject({ status: 0 });
    expect(await world.live('ops--a')).toContain('Server errors');
    expect(await ENGINES[name].plan(world)).toMatchObject({ status: 0 });
  });

  test.each([
    ['9.6', '9.6.0', REDACTED],
    ['serverless', 'serverless', REDACTED],
    ['9.4', '9.4.3', FORBIDDEN],
    ['8.19', '8.19.0', FORBIDDEN],
  ])('a target for %s goes through to %s', async (version, found, status) => {
    await expect((await clientOf(version, found, status)).check()).resolves.toBeUndefined();
  });

  test.each([
    ['9.4', '9.5.0', '9.5 or later'],
    ['8.19', '9.6.0', '9.5 or later'],
    ['9.5', '9.4.3', '9.4'],
    ['9.5', '8.19.0', '9.3 or earlier'],
  ])('a target for %s stops at %s, by the way that it lists', async (version, found, seen) => {
    await expect((await clientOf(version, found)).check()).rejects.toThrow(
      `as Kibana ${seen} does, but the target "kibana" is compiled for ${version}.`,
    );
  });

  test('a refused payload is explained by the version that was assumed', async () => {
    const client = await clientOf('9.6', '9.5.0');
    await client.check();
    await expect(client.write('a', { title: 'A', novelty: true })).rejects.toThrow(
      /400.*privilege monitor\. Check that it runs 9\.6/,
    );
  });

  test('a missing space is not taken for an old server', async () => {
    const client = await clientOf('9.5', '9.5.0', REDACTED, { space: 'opps' });
    await expect(client.check()).rejects.toThrow('has no space "opps"');
  });

  test('a wrong key is still named', async () => {
    const server = await testServer({ credentials, fault: times(1, /status/, REDACTED) });
    const client = await server.client({ platform: 'kibana' }, { KIBANA_API_KEY: 'wrong' });
    await expect(client.check()).rejects.toThrow('Check KIBANA_API_KEY');
  });

  test('an import learns the format', async () => {
    expect(await (await clientOf('9.5', '9.4.3')).version()).toBe('9.4');
  });
});
