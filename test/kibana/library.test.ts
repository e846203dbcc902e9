import { Dashboard, DashboardStack, Panel, Tag, Target } from 'dashform';
import { ndjsonOf } from '../../lib/kibana/saved-objects/ndjson';
import { viewOf } from '../../lib/platforms';
import { ENGINES, startWorld } from '../reconcile/world';
import { compileBoard, compileStack } from '../support/compile';
import { bodyOf, chartsOn, KINDS, problemsIn } from './support';

const team = Tag.define('Team checkout', { description: 'Ask in #checkout' });
const shared = (props) => ({ title: 'Hits', ...props, kibana: { library: 'hits' } });
const lines = chartsOn('a data view').split;

function addBoards(stack, { chart = lines, tag = team, ids = ['a', 'b'] } = {}) {
  for (const id of ids) {
    new Panel(new Dashboard(stack, id, { title: id, kibana: { tags: [tag] } }), 'p', shared(chart));
  }
}

async function worldWith(version = '9.5') {
  const targets = [Target.kibana({ version, space: 'ops' })];
  const world = await startWorld(targets, { kibanaVersion: `${version}.0` });
  const api = `${world.sandbox.url}/s/ops/api/saved_objects`;
  const headers = { 'kbn-xsrf': 'true', 'x-sandbox-editor': 'alice' };
  const save = (object) => {
    const body = new FormData();
    body.set('file', new Blob([JSON.stringify(object)]), 'a.ndjson');
    return fetch(`${api}/_import?overwrite=true`, { method: 'POST', headers, body });
  };
  const get = async (type, id) => (await fetch(`${api}/${type}/${id}`, { headers })).json();
  const edit = async (type, id, attributes) => {
    const object = await get(type, id);
    await save({ ...object, attributes: { ...object.attributes, ...attributes } });
  };
  const code = (options?) =>
    world.synth((app) => addBoards(new DashboardStack(app, 'prod', { targets }), options));
  return { world, code, save, get, edit };
}

describe.each([
  ['command', '9.5'],
  ['provider', '8.19'],
])('through the %s, on %s', (name, version) => {
  const engine = ENGINES[name];

  test('a fresh space gets the tag and the shared chart, and an edit of either is drift', async () => {
    const { world, code, get, edit } = await worldWith(version);
    code();
    expect(await engine.apply(world)).toMatchObject({ status: 0 });
    expect(await engine.plan(world)).toMatchObject({ status: 0 });
    expect((await get('tag', 'ops--team-checkout')).attributes).toMatchObject({
      name: 'Team checkout',
      description: expect.stringMatching(/^Ask in #checkout\nManaged by dashform/),
    });
    expect(await get('lens', 'ops--hits')).toMatchObject({
      attributes: { title: 'Hits', visualizationType: 'lnsXY' },
      references: [{ type: 'index-pattern', id: 'ops--web' }],
    });
    expect(await world.live('ops--b')).toMatch(/ops--hits/);
    expect(await world.live('ops--b')).not.toMatch(/date_histogram/);

    await edit('tag', 'ops--team-checkout', { color: '#000000' });
    await edit('lens', 'ops--hits', { title: 'By hand' });
    const drift = await world.run('drift');
    expect(drift).toMatchObject({ status: 2, output: expect.stringMatching(/By hand.*#000000/s) });
    expect(await engine.apply(world)).toMatchObject({ status: 0 });
    expect(await world.run('drift')).toMatchObject({ status: 0 });
    expect(world.backedUp().join()).toMatch(/By hand/);
    expect(world.backedUp().join()).toMatch(/#000000/);
  });
});

test('a change in the code is no drift and keeps tags, and a backup can be restored', async () => {
  const { world, code, save, get, edit } = await worldWith();
  code();
  await ENGINES.command.apply(world);
  const lens = await get('lens', 'ops--hits');
  const tag = { type: 'tag', id: 'mine', name: 'tag-ref-mine' };
  await save({ ...lens, references: [...lens.references, tag] });
  code({ chart: { ...lines, type: 'area' } });
  expect(await world.run('drift')).toMatchObject({ status: 0 });
  await ENGINES.command.apply(world);
  expect(world.backups()).toEqual([]);
  expect((await get('lens', 'ops--hits')).references).toContainEqual(tag);

  await edit('lens', 'ops--hits', { title: 'By hand' });
  const { attributes } = await get('lens', 'ops--hits');
  await ENGINES.command.apply(world);
  const restored = await world.dashform('restore', world.backups()[0], '--auto-approve');
  expect(restored).toMatchObject({ status: 0 });
  expect((await get('lens', 'ops--hits')).attributes).toEqual(attributes);
});

test("somebody else's tag is neither doubled nor overwritten, unless it is adopted", async () => {
  const { world, code, save, get } = await worldWith();
  const attributes = { name: 'team Checkout', description: '', color: '#111111' };
  await save({ type: 'tag', id: '4f2a', attributes, references: [] });
  code();
  expect(await ENGINES.command.apply(world)).toMatchObject({
    status: 1,
    output: expect.stringMatching(/already has a tag named.*'4f2a'/),
  });

  code({ tag: Tag.define('Team checkout', { id: '4f2a' }) });
  expect(await ENGINES.command.apply(world)).toMatchObject({
    status: 1,
    output: expect.stringContaining('--adopt'),
  });
  expect((await get('tag', '4f2a')).attributes).toEqual(attributes);
  expect(await world.run('apply', '--auto-approve', '--adopt')).toMatchObject({ status: 0 });
  expect(world.backedUp()).toEqual([expect.stringContaining('#111111')]);
});

test('names that differ in more than case and spacing get different ids', () => {
  const tags = ['On call', 'C++', 'C#', '支付'].map((name) => Tag.define(name));
  expect(bodyOf(() => {}, { kibana: { tags: [...tags, 'as-it-is'] } }).tags).toEqual([
    'on-call',
    expect.stringMatching(/^c-\w{8}$/),
    expect.stringMatching(/^c-\w{8}$/),
    expect.stringMatching(/^\w{8}$/),
    'as-it-is',
  ]);
  const twice = { kibana: { tags: [Tag.define('On call'), Tag.define('on Call')] } };
  expect(problemsIn(() => {}, twice)).toEqual([
    expect.stringMatching(/tag "on-call" is defined twice/),
  ]);
});

test('two dashboards cannot define one library chart differently', () => {
  const build = (stack) => {
    addBoards(stack, { ids: ['a'] });
    addBoards(stack, { ids: ['b'], chart: { ...lines, type: 'area' } });
  };
  const { diagnostics } = compileStack(build, { targets: [Target.kibana()] });
  expect(diagnostics).toMatchObject([{ code: 'duplicate-id', path: 'test/b' }]);
});

test.each(['9.5', '8.19'])(
  'on %s, every chart shows from the library as it does inline',
  (version) => {
    const panelsOf = (inLibrary) => {
      const build = (board) =>
        KINDS.forEach(
          ({ props }, i) =>
            new Panel(board, `p${i}`, {
              title: 'T',
              ...props,
              kibana: inLibrary ? { library: `l${i}` } : {},
            }),
        );
      const [document] = compileBoard(
        build,
        {},
        { targets: [Target.kibana({ version })] },
      ).documents;
      return viewOf(document).pages[0].panels.map(({ title, position, figure, searches }) => ({
        title,
        position,
        kind: figure.kind,
        esql: searches.filter(({ language }) => language === 'esql').map(({ text }) => text),
      }));
    };
    expect(panelsOf(true)).toEqual(panelsOf(false));
  },
);

test('an export has each definition once, ahead of the dashboards', () => {
  const { documents } = compileStack(addBoards, { targets: [Target.kibana()] });
  const objects = ndjsonOf(documents[0].target, documents, () => {})
    .trim()
    .split('\n');
  expect(objects.map((line) => JSON.parse(line).type)).toEqual([
    'index-pattern',
    'lens',
    'tag',
    'dashboard',
    'dashboard',
  ]);
});
