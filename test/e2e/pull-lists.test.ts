import { deployedProject, programOf, pulledLines } from '../pull/project';

const QUERY = "'FROM logs-* | STATS a = COUNT(*), b = MAX(x), c = MIN(x) BY host'";
const panel = (props) => `new Panel(board, 'p', { ${props}, suppress: { degraded: 'Known' } });`;
const table = (columns) => panel(`type: 'table', query: ${QUERY}, columns: [${columns}]`);
const bars = (props) =>
  panel(`type: 'bar', query: ${QUERY}, x: 'host', horizontal: false, ${props}`);
const lines = (...values) =>
  bars(`y: 'a', referenceLines: [${values.map((v) => `{ value: ${v} }`).join(', ')}]`);
const links = (...names) =>
  panel(
    `type: 'links', links: [${names.map((name) => `{ label: '${name}', url: 'https://${name}.example' }`).join(', ')}]`,
  );
const drilldowns = (...names) =>
  bars(
    `y: 'a', drilldowns: [${names.map((name) => `Drilldown.toUrl('https://${name}.example', { label: '${name}' })`).join(', ')}]`,
  );
const input = (props) =>
  `new Input(board, 'region', { ${props}, suppress: { degraded: 'Known' } });`;
const choices = (list) => input(`type: 'dropdown', choices: [${list}]`);
const GOAL = "{ value: 5, label: 'Goal', color: 'critical' }";
const TIMED = "{ column: 'a', label: 'Took', unit: 'ms', thresholds: { critical: 5 } }";

/** Edits the server as the code `after` would, pulls, and returns the code and the exit status. */
async function pulled(target, before, after) {
  const board = "const board = new Dashboard(stack, 'web', { title: 'Web' });";
  const note = "new Panel(board, 'note', { type: 'markdown', text: 'Hi' });";
  const program = programOf([target], [board, note, before].join('\n'), 'Drilldown, Input, Panel');
  const project = await deployedProject(program);
  await project.editAsCode(target, before, after);
  const { status } = await project.run('pull', '--write');
  return { status, code: project.source().split(`${note}\n`)[1].replace('\napp.synth();\n', '') };
}

describe.each(['kibana', 'saved objects on 9.5', 'splunk'])('on %s', (target) => {
  test.each([
    ['the last column is removed', table("'host', 'a', 'b'"), table("'host', 'a'")],
    ['another column is removed', table("'host', 'a', 'b'"), table("'host', 'b'")],
    ['a column is inserted', table(`'host', ${TIMED}`), table(`'host', 'b', ${TIMED}`)],
    ['columns are swapped', table(`'host', ${TIMED}, 'b'`), table(`'host', 'b', ${TIMED}`)],
    ['a series is added', bars("y: ['a', 'b']"), bars("y: ['a', 'c', 'b']")],
    [
      'coloured series are swapped',
      bars("y: ['a', 'b'], colors: { a: 'critical', b: 'healthy' }"),
      bars("y: ['b', 'a'], colors: { a: 'critical', b: 'healthy' }"),
    ],
    ['a reference line is removed', lines(2, 5), lines(5)],
    ['reference lines are swapped', lines(2, 5), lines(5, 2)],
    ['a link is removed', links('a', 'b'), links('b')],
    ['drilldowns are swapped', drilldowns('a', 'b'), drilldowns('b', 'a')],
    ['a drilldown is removed', drilldowns('a', 'b'), drilldowns('b')],
    ['a choice is inserted', choices("'eu', 'us'"), choices("'eu', 'ap', 'us'")],
    [
      'a choice is removed',
      choices("'eu', { label: 'America', value: 'us' }"),
      choices("{ label: 'America', value: 'us' }"),
    ],
    [
      'a list of several lines gains an item',
      table("\n  'host',\n  'a',\n"),
      table("\n  'host',\n  'a',\n  'b',\n"),
    ],
  ])('the code follows when %s', async (_, before, after) => {
    expect(await pulled(target, before, after)).toEqual({ status: 0, code: after });
  });

  test('a multi-select gets a default, and no option that would hide one', async () => {
    const props = "type: 'multiselect', choices: ['x', 'y', 'z']";
    const { status, code } = await pulled(
      target,
      input(props),
      input(`${props}, default: ['y', 'z']`),
    );
    expect([status, code]).toEqual([0, expect.stringMatching(/default: \['y', 'z'\] \}\);$/)]);
  });

  test.each([
    ['a link is inserted', links('a', 'b'), links('c', 'a', 'b')],
    ['a reference line is inserted', lines(5), lines(2, 5)],
    [
      'a line with a colour is inserted',
      bars(`y: 'a', referenceLines: [${GOAL}]`),
      bars(`y: 'a', referenceLines: [{ value: 1, label: 'Low', color: 'healthy' }, ${GOAL}]`),
    ],
    ['a drilldown is inserted', drilldowns('a'), drilldowns('b', 'a')],
    ['one column goes and two come', table(`'host', ${TIMED}`), table("'host', 'c', 'b'")],
    ['the items have comments', table("'host', /* ms */ 'a', 'b'"), table("'host', 'b', 'a'")],
  ])('the code is left whole when %s', async (_, before, after) => {
    expect(await pulled(target, before, after)).toEqual({ status: 2, code: before });
  });
});

test("a dashboard's filter is removed whole, and no other is made of its parts", async () => {
  const board = (filters) =>
    `new Dashboard(stack, 'web', { title: 'Web', kibana: { filters: [${filters}] } });`;
  const [first, second] = [
    "{ field: 'a', operator: 'exists', negate: true }",
    "{ field: 'b', operator: 'is', value: 'b1' }",
  ];
  const project = await deployedProject(programOf(['kibana'], board(`${first}, ${second}`)));
  await project.editAsCode('kibana', `${first}, `, '');
  expect(await pulledLines(project)).toEqual([board(second)]);
});

describe('with both platforms', () => {
  async function pulledFromBoth(before, onKibana, onSplunk = before) {
    const board = "const board = new Dashboard(stack, 'web', { title: 'Web' });";
    const program = programOf(['kibana', 'splunk'], `${board}\n${before}`, 'Input, Panel');
    const project = await deployedProject(program);
    await project.editAsCode('kibana', before, onKibana);
    await project.editAsCode('splunk', before, onSplunk);
    const { status } = await project.run('pull', '--write');
    return { status, written: project.newLines() };
  }
  const LEFT = { status: 2, written: [] };
  const axes = (props) => panel(`type: 'line', query: ${QUERY}, x: 'host', ${props}`);

  test('a series that changes its axis is not taken from one list alone', async () => {
    const [before, after] = [axes("y: ['a', 'b'], y2: ['c']"), axes("y: ['a'], y2: ['b', 'c']")];
    expect(await pulledFromBoth(before, after)).toEqual(LEFT);
  });

  test('edits that do not go together are left, and the run does not fail', async () => {
    const select = (choices, chosen) =>
      input(`type: 'multiselect', choices: [${choices}], default: [${chosen}]`);
    const [before, fewer, other] = [
      select("'x', 'y', 'z'", "'x'"),
      select("'x', 'y'", "'x'"),
      select("'x', 'y', 'z'", "'z'"),
    ];
    expect(await pulledFromBoth(before, fewer, other)).toEqual(LEFT);
    const series = ["y: ['a', 'b'], y2: ['c']", "y: ['a'], y2: ['c']", "y: ['a', 'b']"].map(axes);
    expect(await pulledFromBoth(...series)).toEqual(LEFT);
  });
});
