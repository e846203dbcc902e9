import { DashboardStack, Panel, Target } from 'dashform';
import { addBoard, ENGINES, retitle, startWorld } from '../reconcile/world';
import { compileBoard } from '../support/compile';
import { problemsOf } from './support';

const STORED = { format: 'saved-objects' };
const vega = { type: 'vega', title: 'Flows', spec: { mark: 'bar' } };

/** The dashboards `a`, which may have a Vega chart, and `b`. */
function code(world, { target = {}, kibana = {}, hasVega = false } = {}) {
  world.synth((app) => {
    const stack = new DashboardStack(app, 'prod', { targets: [Target.kibana(target)] });
    const board = addBoard(stack, 'a', { kibana });
    if (hasVega) new Panel(board, 'flows', vega);
    addBoard(stack, 'b');
  });
}

const exported = (world, id) => world.aside(async (client) => (await client.snapshot(id))?.ndjson);

/** Changes a dashboard through an import, which sees all of it. */
const editStored = async (world, id, change) => {
  const ndjson = change(await exported(world, id));
  await world.aside((client) => client.restore(id, { ndjson }));
};

test('one dashboard alone can be a saved object, and a target makes all of them so', () => {
  const contentOf = (boardProps, target) =>
    compileBoard(() => {}, boardProps, { targets: [Target.kibana(target)] }).documents[0].content;
  expect(contentOf({}, {}).attributes).toBeUndefined();
  expect(contentOf({ kibana: STORED }, {})).toEqual(contentOf({}, { version: '9.3' }));
  expect(contentOf({}, { ...STORED, version: 'serverless', managed: true })).toMatchObject({
    type: 'dashboard',
    managed: true,
  });
});

test.each([
  vega,
  { type: 'kibana', panelType: 'map', config: {} },
  { type: 'kibana', panelType: 'legacy_vis', config: {} },
  { type: 'kibana', panelType: 'map', config: {}, format: 'savedObject' },
])('the error about a panel that the API lacks names the way out (%#)', (props) => {
  expect(problemsOf(props)).toEqual([expect.stringMatching(/^error: .*format: 'saved-objects'/)]);
});

test('what a saved object cannot hold is said, without advice to raise the version', () => {
  const control = { type: 'control', control: { type: 'timeSlider' } };
  expect(problemsOf(control, STORED)).toEqual([
    expect.stringMatching(/^error: Saved objects have the format of Kibana 9.3.*Pin it/),
  ]);
});

describe.each([
  ['command', 'serverless'],
  ['provider', '9.5'],
])('through the %s, on %s', (name, version) => {
  const engine = ENGINES[name];
  const start = () => startWorld([], { kibanaVersion: version });

  test('a saved object is planned, watched, backed up and deleted', async () => {
    const world = await start();
    code(world, { target: { version, ...STORED }, hasVega: true });
    expect(await engine.apply(world)).toMatchObject({ status: 0 });
    expect(await engine.plan(world)).toMatchObject({ status: 0 });

    await editStored(world, 'a', (text) => text.replace('Flows', 'By hand'));
    expect(await world.run('drift')).toMatchObject({
      status: 2,
      output: expect.stringContaining('By hand'),
    });
    expect(await engine.apply(world)).toMatchObject({ status: 0 });
    expect(world.backedUp()).toEqual([expect.stringContaining('By hand')]);

    expect(await engine.destroy(world)).toMatchObject({ status: 0 });
    expect(await exported(world, 'a')).toBeUndefined();
  });

  test('a change of format, there and back, is no drift and leaves a backup', async () => {
    const world = await start();
    for (const [i, isStored] of [false, true, false].entries()) {
      code(world, { target: { version }, kibana: isStored ? STORED : {}, hasVega: isStored });
      if (i > 0) expect(await world.run('drift')).toMatchObject({ status: 0 });
      expect(await engine.apply(world)).toMatchObject({ status: 0 });
      expect(await engine.plan(world)).toMatchObject({ status: 0 });
      expect((await exported(world, 'a')).includes('Flows')).toBe(isStored);
      expect(world.backups()).toHaveLength(i);
    }
  });
});

test('an edit from before a change of format is still drift, and a hidden panel stops the write', async () => {
  const world = await startWorld([]);
  code(world, { kibana: STORED, hasVega: true });
  await ENGINES.command.apply(world);
  await editStored(world, 'a', retitle);
  code(world);
  expect(await world.run('drift')).toMatchObject({ status: 2 });
  expect(await ENGINES.command.apply(world)).toMatchObject({
    status: 1,
    output: expect.stringContaining("format: 'saved-objects'"),
  });
  expect(await exported(world, 'a')).toContain('By hand');
});

test('an upgrade of the server from 9.3 is an update, and no drift', async () => {
  const before = await startWorld([], { kibanaVersion: '9.3.0' });
  code(before, { target: { version: '9.3' } });
  await ENGINES.command.apply(before);
  const after = await startWorld([], { folder: before.folder });
  code(after);
  expect(await after.run('drift')).toMatchObject({ status: 0 });
  expect((await after.run('plan')).output).toMatch(/format "saved object" -> "Dashboards API"/);
});
