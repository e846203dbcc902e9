import { loseAnswer, testServer, times } from '../support/servers';

const TARGET = { platform: 'kibana', space: 'ops' };
const BOARD = '/s/ops/api/dashboards/board';
const MAP = { type: 'map', id: 'map', grid: { x: 0, y: 0 }, config: { title: 'Stores' } };
const FORBIDDEN = { status: 403, body: { message: 'Forbidden' } };

let server, client;
beforeEach(async () => {
  server = await testServer();
  client = await server.client(TARGET, { KIBANA_API_KEY: 'made-up' });
});

const addMap = () =>
  server.kibana('PUT', BOARD, { title: 'Theirs', panels: [MAP] }, { 'x-sandbox-editor': 'alice' });

describe('the version check', () => {
  const check = async (version, kibanaVersion) =>
    (await (await testServer({ kibanaVersion })).client({ ...TARGET, version })).check();

  test.each([
    ['9.5', '9.6.0'],
    ['9.5', 'serverless'],
    ['9.4', '9.4.3'],
    ['8.16', '9.3.1'],
  ])('lets a target for %s through to %s', async (version, found) => {
    await expect(check(version, found)).resolves.toBeUndefined();
  });

  test.each([
    ['9.5', '9.4.3', "Set version: '9.4'"],
    ['9.4', '9.5.0', "Set version: '9.5'"],
    ['9.4', 'serverless', "Set version: 'serverless'"],
    ['9.5', '8.19.2', "Set version: '8.19'"],
    ['8.19', '9.0.1', "Set version: '9.0'"],
    ['8.19', '8.17.0', "Set version: '8.17'"],
    ['9.5', '8.15.3', 'dashform needs Kibana 8.16 or later'],
  ])('stops a target for %s at %s, naming both', async (version, found, fix) => {
    await expect(check(version, found)).rejects.toThrow(
      `Kibana ${found}, but the target "kibana" is compiled for ${version}. ${fix}`,
    );
  });

  test('asks for credentials when the server keeps its version to itself', async () => {
    const guarded = await testServer({ credentials: { token: 'made-up' } });
    const stranger = await guarded.client(TARGET, { KIBANA_API_KEY: '' });
    await expect(stranger.check()).rejects.toThrow('Set KIBANA_API_KEY, or KIBANA_USERNAME');
  });
});

test('a read takes one request, and a write two', async () => {
  await client.write('board', { title: 'One' });
  await client.read('board');
  expect(server.calls).toEqual([`PUT ${BOARD}`, `GET ${BOARD}`, `GET ${BOARD}`]);
});

test.each([
  [FORBIDDEN, 'needs the privilege to read dashboards in the space "ops"'],
  [{ status: 404, body: { statusCode: 404, message: 'Not Found' } }, 'is the right address'],
  [{ status: 200, body: { ok: true } }, 'Check that it is Kibana'],
])('%j is never read as absent', async (outcome, message) => {
  server.fault = times(9, /board/, outcome);
  await expect(client.read('board')).rejects.toThrow(message);
});

test('a 404 without a reason is believed only if the listing agrees', async () => {
  await client.write('board', { title: 'One' });
  server.fault = times(9, /dashboards\//, { status: 404 });
  expect(await client.read('other')).toBeUndefined();
  await expect(client.read('board')).rejects.toThrow('is the right address');
});

describe('a write', () => {
  test.each([
    ['a lost answer', /PUT/, loseAnswer],
    ['404s after it', /GET/, { status: 404, body: { message: 'Not yet' } }],
  ])('survives %s, and creates once', async (_, call, outcome) => {
    server.fault = times(2, call, outcome);
    expect((await client.write('board', { title: 'One' })).content.title).toBe('One');
    expect(await client.list()).toHaveLength(1);
  });

  test('that is echoed but not stored fails', async () => {
    await client.write('board', { title: 'One' });
    server.fault = times(1, /PUT/, { status: 200, body: { data: { title: 'Two' }, meta: {} } });
    await expect(client.write('board', { title: 'Two' })).rejects.toThrow('did not store it');
  });

  test('to an id that another space holds says so', async () => {
    await server.kibana('PUT', '/api/dashboards/board', { title: 'Theirs' });
    expect(await client.read('board')).toBeUndefined();
    await expect(client.write('board', { title: 'Ours' })).rejects.toThrow(
      'another space may hold',
    );
  });

  test('that fails to convert names the panel', async () => {
    const panel = { message: 'no layers', panel_type: 'vis', panel_config: { title: 'Errors' } };
    server.fault = () => ({ status: 400, body: { message: 'Invalid', panel_errors: [panel] } });
    await expect(client.write('board', { title: 'One' })).rejects.toThrow(
      'Invalid; Errors: no layers.',
    );
  });
});

test.each([
  ['9.4', '9.4.3'],
  ['9.5', '9.5.0'],
])(
  'a listing of %s goes on for as long as the server has pages',
  async (version, kibanaVersion) => {
    server = await testServer({ kibanaVersion });
    for (const id of 'abcde')
      await server.kibana('PUT', `/s/ops/api/dashboards/${id}`, { title: id });
    server.fault = ({ url }) => url.searchParams.set('per_page', '2');
    const listed = await (await server.client({ ...TARGET, version })).list();
    expect(listed.map(({ title }) => title).join('')).toBe('abcde');
  },
);

describe('a panel that the API hides', () => {
  test('is named, with who saved it, and comes back from a snapshot', async () => {
    await addMap();
    expect(await client.read('board')).toMatchObject({
      hidden: ['map panel "Stores"'],
      editedBy: 'alice',
    });
    const snapshot = await client.snapshot('board');
    expect((await client.write('board', { title: 'Ours' })).hidden).toEqual([]);
    await client.restore('board', snapshot);
    expect((await client.read('board')).hidden).toEqual(['map panel "Stores"']);
  });

  test('is the only reason to insist on the privilege to export', async () => {
    server.fault = times(9, /_export/, FORBIDDEN);
    await client.write('board', { title: 'Ours' });
    const snapshot = await client.snapshot('board');
    await addMap();
    await expect(client.snapshot('board')).rejects.toThrow('Saved Objects Management');
    await client.restore('board', snapshot);
    expect((await client.read('board')).content.title).toBe('Ours');
  });
});

test('a damaged snapshot is refused before anything is sent', async () => {
  await expect(client.restore('board', { ndjson: '{"type":' })).rejects.toThrow(
    'holds no Kibana dashboard',
  );
  expect(server.calls).toEqual([]);
});

describe('a data view', () => {
  const logs = (title) => ({ type: 'data-view', id: 'logs', body: { title, name: 'Logs' } });
  const PATH = '/s/ops/api/data_views/data_view/logs';

  test('is created, read and updated, keeping what people added to it', async () => {
    const { read, write } = client.dependencies;
    expect(await read(logs('logs-*'))).toBe('missing');
    await write(logs('logs-*'), 'first');
    const added = { fieldFormats: { size: { id: 'bytes' } } };
    const typeMeta = { params: { rollup_index: 'r' }, dashform: 'first' };
    await server.kibana('POST', PATH, { data_view: { ...added, typeMeta } });
    expect(await read(logs('web-*'))).toEqual({ body: logs('logs-*').body, stamp: 'first' });
    await write(logs('web-*'), 'second');
    expect((await server.kibana('GET', PATH)).body.data_view).toMatchObject({
      title: 'web-*',
      ...added,
      typeMeta: { ...typeMeta, dashform: 'second' },
    });
  });

  test('loses a time field that has left the code', async () => {
    const { read, write } = client.dependencies;
    const timeless = logs('logs-*');
    await write({ ...timeless, body: { ...timeless.body, timeFieldName: 'at' } });
    expect((await read(timeless)).body.timeFieldName).toBe('at');
    await write(timeless);
    expect((await read(timeless)).body).toEqual(timeless.body);
  });

  test('survives a lost answer to its creation', async () => {
    server.fault = times(1, /POST.*data_view$/, loseAnswer);
    await client.dependencies.write(logs('logs-*'));
    expect(await client.dependencies.read({ type: 'data-view', id: 'logs' })).toMatchObject({
      body: { title: 'logs-*' },
    });
  });

  test('whose id another space holds is refused', async () => {
    await client.dependencies.write(logs('logs-*'));
    const other = await server.client({ platform: 'kibana' });
    await expect(other.dependencies.write(logs('logs-*'))).rejects.toThrow(
      'taken in another space',
    );
  });
});
