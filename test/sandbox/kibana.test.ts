import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readBack } from '../../lib/sandbox/kibana/read-back';
import { describeWith, SHARED } from '../support/needs';
import { testServer } from '../support/servers';

const plain = (value) => JSON.parse(JSON.stringify(value));
const dashboard = (sent, version = '9.5.0') => plain(readBack(sent, version).data);
const chart = (config, version?) =>
  dashboard({ panels: [{ type: 'vis', config }] }, version).panels[0].config;
const note = (id) => ({ type: 'markdown', id, config: { content: id } });

test('loose panels come before sections, and sections with integer ids jump ahead', () => {
  const panels = [{ id: 'b', title: 'B' }, { id: '7', title: 'Seven' }, note('z'), note('a')];
  expect(dashboard({ panels }).panels.map(({ id }) => id)).toEqual(['z', 'a', '7', 'b']);
});

test('what a chart does not use is not returned', () => {
  const { axis, styling, legend, layers } = chart({
    type: 'xy',
    layers: [{ type: 'bar', y: [{ column: 'n', label: '', axis: 'y' }] }],
    axis: { y2: { scale: 'log' } },
    styling: { interpolation: 'smooth' },
    legend: { statistics: [] },
  });
  expect([Object.keys(axis).sort(), Object.keys(styling).sort()]).toEqual([
    ['x', 'y'],
    ['bars', 'overlays'],
  ]);
  expect(legend).not.toHaveProperty('statistics');
  expect(layers[0].y).toEqual([{ column: 'n', color: { type: 'auto' } }]);
});

test('filters come back in their stored form', () => {
  const is = { field: 'a', operator: 'is', value: 1 };
  const { filters } = dashboard({
    filters: [
      { type: 'condition', condition: { ...is, negate: true } },
      { type: 'condition', condition: { ...is, negate: false } },
      { type: 'dsl', dsl: { match_all: {} } },
      { type: 'condition', condition: { field: 'a', operator: 'is_one_of', value: [1, 'b'] } },
    ],
  });
  expect(filters).toEqual([
    { type: 'condition', negate: true, condition: { ...is, negate: true } },
    { type: 'condition', condition: is },
    { type: 'dsl', dsl: { query: { match_all: {} } } },
    { type: 'dsl', dsl: { query: { bool: expect.anything() } } },
  ]);
});

test('a DSL filter that is a bare clause is lost', async () => {
  const server = await testServer();
  const filters = [{ type: 'dsl', dsl: { match_all: {} } }];
  const { body } = await server.kibana('PUT', '/api/dashboards/a', { title: 'A', filters });
  expect(body.data.filters).toEqual([{ type: 'dsl', dsl: { query: {} } }]);
});

test('a panel without an id gets a new one on every write', async () => {
  const server = await testServer();
  const put = async () =>
    (await server.kibana('PUT', '/api/dashboards/a', { title: 'A', panels: [note()] })).body;
  expect((await put()).data.panels[0].id).not.toBe((await put()).data.panels[0].id);
});

test.each([
  ['9.5.0', 'Upper', {}, 400],
  ['9.5.0', 'a', { id: 'a' }, 400],
  ['9.5.0', 'a', { panels: [{ type: 'map' }] }, 400],
  ['9.5.0', 'a', { panels: [{ type: 'links' }] }, 201],
  ['9.4.3', 'a', { panels: [{ type: 'links' }] }, 400],
  [
    '9.5.0',
    'a',
    { panels: [{ type: 'vis', config: { format: { type: 'duration', to: 'humanize' } } }] },
    400,
  ],
  ['9.4.2', 'a', { panels: Array(101).fill(note()) }, 400],
  ['9.4.3', 'a', { panels: Array(101).fill(note()) }, 201],
  ['9.5.0', 'a', { description: 'x'.repeat(1_100_000) }, 413],
  ['9.3.0', 'a', {}, 404],
])('Kibana %s answers write %# as the release would', async (kibanaVersion, id, body, status) => {
  const server = await testServer({ kibanaVersion });
  const answer = await server.kibana('PUT', `/api/dashboards/${id}`, { title: 'A', ...body });
  expect(answer.status).toBe(status);
});

describeWith('shared')("Kibana's own answers", () => {
  const pair = (name) =>
    JSON.parse(readFileSync(join(SHARED, 'kibana/api-examples/pairs', name), 'utf8'));

  test('are matched for the documented dashboard', () => {
    const { request, response } = pair('documented-create.json');
    // The example was written by hand, and keeps two keys that the schema has lost.
    const expected = JSON.parse(JSON.stringify(response.data), (key, value) =>
      ['axis_id', 'anchor', 'id'].includes(key) ? undefined : value,
    );
    expect(dashboard(request)).toMatchObject(expected);
  });

  test('are matched exactly for every fragment recorded from 9.6', () => {
    const recorded = pair('recorded-fragments-9.6.json').fragments.filter(
      ({ returned }) => returned,
    );
    expect(recorded).toHaveLength(10);
    for (const { chart: type, path, sent, returned, note } of recorded) {
      const keys = path.split('.');
      const config = keys.reduceRight(
        (value, key) => (key.endsWith('[]') ? { [key.slice(0, -2)]: [value] } : { [key]: value }),
        sent,
      );
      if (note?.includes('breakdown_by')) config.layers[0].breakdown_by = { column: 'host' };
      const found = keys.reduce(
        (value, key) => (key.endsWith('[]') ? value[key.slice(0, -2)][0] : value[key]),
        chart({ type, ...config }, '9.6.0'),
      );
      expect(found).toEqual(returned);
    }
  });
});
