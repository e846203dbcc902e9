import {
  deployedProject,
  kibanaPanel,
  programOf,
  pulledLines,
  studioItem,
  TARGETS,
} from '../pull/project';

const chart = (id, props = '') =>
  `new Panel(card, '${id}', { type: 'bar', query: 'FROM logs-* | STATS ${id} = COUNT(*) BY host', x: 'host', y: '${id}'${props} });`;

const BOARD = `const board = new Dashboard(stack, 'web', { title: 'Web' });
new Panel(board, 'note', { type: 'markdown', text: 'Hello', height: 112 });
const card = new ShadowCard(board, 'traffic', { title: 'Traffic' });
${chart('a')}
${chart('b')}`;

const boardOn = (...targets) => deployedProject(programOf(targets, BOARD, 'Panel, ShadowCard'));

async function expectInSync(project, ...args) {
  expect((await project.run('plan', '--skip-synth', ...args)).stdout).toContain('No changes.');
}

describe.each(Object.keys(TARGETS))('on %s', (target) => {
  test('a height and a width come back as height and span', async () => {
    const project = await boardOn(target);
    const before = project.source();
    const after = before.replace('112', '168').replace("y: 'a'", "y: 'a', span: 2");
    await project.editAsCode(target, before, after);
    await pulledLines(project);
    expect(project.source()).toBe(after);
  });

  test('a new panel gets the code that import would write, and its imports', async () => {
    const project = await boardOn(target);
    const position =
      target === 'splunk'
        ? 'splunk: { position: { x: 20, y: 2000, w: 600, h: 300 } }'
        : 'kibana: { position: { x: 0, y: 30, w: 12, h: 8 } }';
    const added = `new Panel(card, 'total', { type: 'metric', title: "It's \${new}", query: 'FROM logs-* | STATS n = COUNT(*)', value: 'n', ${position} });`;
    await project.editAsCode(target, 'app.synth', `${added}\napp.synth`);
    const code = (await pulledLines(project)).join('\n');
    expect(code).toMatch(
      /^import \{ Dashboard, DashboardStack, .*(Esql|Spl)Query, .*from 'dashform';/,
    );
    expect(code).toContain(`new Panel(${target === 'splunk' ? 'board' : 'card'}, 'total', {`);
    if (target !== 'splunk') await expectInSync(project);
  });
});

test('panels that were dragged get positions, on that platform alone', async () => {
  const project = await boardOn('kibana', 'splunk');
  await project.edit('kibana', (body) => {
    [kibanaPanel(body, 'a').grid.x, kibanaPanel(body, 'b').grid.x] = [24, 0];
  });
  expect(await pulledLines(project)).toEqual([
    chart('a', ', kibana: { position: { x: 24, y: 0, w: 24, h: 11 } }'),
    chart('b', ', kibana: { position: { x: 0, y: 0, w: 24, h: 11 } }'),
  ]);
  await expectInSync(project);
});

test('a position that the code states is changed in place', async () => {
  const panel =
    "new Panel(board, 'note', { type: 'markdown', text: 'Hi', splunk: { position: { x: 0, y: 0, w: 300, h: 200 } } });";
  const project = await deployedProject(programOf(['splunk'], `${BOARD.split('\n')[0]}\n${panel}`));
  await project.edit('splunk', (view) => void (studioItem(view, 'note').position.w = 450));
  expect(await pulledLines(project)).toEqual([panel.replace('300', '450')]);
  await expectInSync(project);
});

test('a panel that was added on one platform stays off the other', async () => {
  const project = await boardOn('kibana', 'splunk');
  const id = '6f1c2b0e-8d4a-4c1e-9b7a-2f3e4d5c6b7a';
  const panel = {
    id,
    type: 'markdown',
    grid: { x: 0, y: 5, w: 24, h: 6 },
    config: { title: 'Note', content: 'One\n`two`' },
  };
  await project.edit('kibana', (body) => void body.panels.push(panel));
  await pulledLines(project);
  expect(project.source()).toContain(`
new Panel(board, 'note-2', {
  type: 'markdown',
  only: 'kibana',
  title: 'Note',
  text: \`One
\\\`two\\\`\`,
  kibana: { id: '${id}', position: { x: 0, y: 5, w: 24, h: 6 } },
});
`);
  await expectInSync(project);
});
