import {
  deployedProject,
  kibanaPanel,
  programOf,
  pulledLines,
  renumbering,
  replacing,
} from './project';

const EMPTY = "const board = new Dashboard(stack, 'web', { title: 'Web' });";

const BOARD = `
const board = new Dashboard(stack, 'web', { title: 'Web', description: 'Is it up?', timeRange: '24h' });
new KpiRow(board, 'headline').addKpi('errors', {
  title: 'Server errors', // as support calls them
  query: 'FROM logs-* | WHERE status >= 500 | STATS total = COUNT(*)',
  value: 'total',
  thresholds: { warning: 10, critical: 50 },
  unit: 'req',
});
new Panel(new ShadowCard(board, 'traffic', { title: 'Traffic' }), 'rate', {
  type: 'line',
  title: 'Requests',
  query: EsqlQuery.parse('FROM logs-* | STATS hits = COUNT(*) BY time = BUCKET(@timestamp, 5m)'),
  x: 'time',
  y: 'hits',
});
new Panel(board, 'runbook', { type: 'markdown', text: 'Page the on-call.' });`;

const boardOn = (...targets) =>
  deployedProject(programOf(targets, BOARD, 'EsqlQuery, KpiRow, Panel, ShadowCard'));

describe.each(['kibana', 'saved objects', 'splunk'])('on %s', (target) => {
  test('titles, texts, thresholds, units, ranges and queries come back as literals', async () => {
    const project = await boardOn(target);
    const edits = [
      replacing('Server errors', 'Failures'),
      replacing('Is it up?', 'Is it fast?'),
      replacing('Traffic', 'Load'),
      replacing('Page the on-call.', 'Call Ops.'),
      replacing(' req', ' calls'),
      replacing('-24h', '-7d'),
      replacing(/(?<=status ?>= ?)500/g, '400'),
      replacing('5m', '10m'),
      renumbering('lt|gte|from|to|stop', 50, 200),
      renumbering('lt|gte|from|to|stop', 10, 60),
    ];
    await project.edit(target, (content) =>
      edits.reduce((changed, edit) => edit(changed), content),
    );
    expect(await pulledLines(project)).toEqual([
      "const board = new Dashboard(stack, 'web', { title: 'Web', description: 'Is it fast?', timeRange: '7d' });",
      "title: 'Failures', // as support calls them",
      "query: 'FROM logs-* | WHERE status >= 400 | STATS total = COUNT(*)',",
      'thresholds: { warning: 60, critical: 200 },',
      "unit: 'calls',",
      "new Panel(new ShadowCard(board, 'traffic', { title: 'Load' }), 'rate', {",
      "query: EsqlQuery.parse('FROM logs-* | STATS hits = COUNT(*) BY time = BUCKET(@timestamp, 10m)'),",
      "new Panel(board, 'runbook', { type: 'markdown', text: 'Call Ops.' });",
    ]);
    expect((await project.run('plan', '--skip-synth')).stdout).toContain('No changes.');
  });

  test('after a pull, the next change in code is only a change in code', async () => {
    const project = await boardOn(target);
    await project.edit(target, replacing('Requests', 'Hits'));
    expect(await pulledLines(project)).toEqual(["title: 'Hits',"]);
    project.changeCode('warning: 10', 'warning: 20');
    expect((await project.run('plan')).stdout).toContain('update (changed in code)');
    // For a branch without the edit, it is still drift.
    project.changeCode('warning: 20', 'warning: 10');
    project.changeCode("'Hits'", "'Requests'");
    expect((await project.run('drift')).status).toBe(2);
  });

  test('the range of a panel that compares comes back without the earlier period', async () => {
    const panel = (range) =>
      `new Panel(board, 'hits', { type: 'metric', query: 'FROM logs-* | STATS n = COUNT(*)', value: 'n', compareWith: '1d', timeRange: '${range}' });`;
    const project = await deployedProject(programOf([target], `${EMPTY}\n${panel('1h')}`));
    await project.editAsCode(target, panel('1h'), panel('2h'));
    expect(await pulledLines(project)).toEqual([panel('2h')]);
  });

  test('text from the server stays text', async () => {
    const text = 'It\'s "odd": `${process.exit(1)}` \\ */ \u2028 \\u0041';
    const project = await boardOn(target);
    const escaped = target === 'splunk' ? text.replace('$', () => '$$') : text;
    await project.edit(target, replacing('Requests', escaped));
    await project.edit(target, replacing('Page the on-call.', `${escaped}\n\nNext \nlast\\`));
    await pulledLines(project);
    const { stdout } = await project.run('plan', '--skip-synth', '--format', 'json');
    const changes = JSON.parse(stdout).dashboards[0].changes;
    // The longer text needs more room than it has on the server.
    expect(
      changes.filter(({ kind, path }) => kind !== 'moved' && !path.includes('height')),
    ).toEqual([]);
  });
});

test('without --write it names file and line, and changes neither files nor servers', async () => {
  const project = await boardOn('kibana', 'splunk');
  const source = project.source();
  await project.edit('splunk', replacing('Server errors', 'Failures'));
  project.server.calls.length = 0;
  expect(await project.run('pull')).toMatchObject({
    status: 0,
    stdout: `To write:
  main.ts:7 (prod on splunk)
    ~ web › Server errors › title "Server errors" -> "Failures"

Pull: 1 edit to write, 0 to make by hand. To change the files, add --write.
`,
  });
  expect(project.source()).toBe(source);
  expect(project.server.calls.filter((call) => !/^GET|_export/.test(call))).toEqual([]);
  expect((await project.run('drift', '--skip-synth')).stdout).toContain('run `dashform pull`');
});

test('edits of two servers add up, and each server then awaits the edit of the other', async () => {
  const project = await boardOn('kibana', 'splunk');
  await project.edit('kibana', replacing('Requests', 'Hits'));
  await project.edit('splunk', replacing('Requests', 'Hits'));
  await project.edit('kibana', replacing('Server errors', 'Failures'));
  await project.edit('splunk', replacing(' req', ' calls'));
  expect(await pulledLines(project)).toHaveLength(3);
  const { stdout } = await project.run('plan', '--skip-synth');
  expect(stdout).toContain('on kibana, splunk): update (changed in code)');
});

test('a second edit is pulled although nothing was deployed after the first', async () => {
  const project = await boardOn('kibana');
  await project.edit(
    'kibana',
    (body) => void (kibanaPanel(body, 'errors').config.title = 'Failures'),
  );
  expect(await pulledLines(project)).toEqual(["title: 'Failures', // as support calls them"]);
  await project.edit('kibana', replacing('Requests', 'Hits'));
  expect(await pulledLines(project)).toHaveLength(2);
});

test("a change in code that is not deployed yet is told from the server's edit, and stays", async () => {
  const project = await boardOn('kibana');
  await project.edit('kibana', replacing('Requests', 'Hits'));
  project.changeCode('warning: 10', 'warning: 20');
  expect(await pulledLines(project)).toEqual([
    'thresholds: { warning: 20, critical: 50 },',
    "title: 'Hits',",
  ]);
});

test("an option that no portable prop sets goes to the platform's own", async () => {
  const project = await boardOn('kibana', 'splunk');
  await project.edit(
    'splunk',
    ({ definition }) => void (definition.visualizations.rate.options.lineWidth = 4),
  );
  await project.edit(
    'kibana',
    (body) => void (kibanaPanel(body, 'rate').config.hide_border = true),
  );
  expect(await pulledLines(project)).toEqual([
    'kibana: { hideBorder: true },',
    'splunk: { options: { lineWidth: 4 } },',
  ]);
});

test('hand-written SPL, a first title and the links of a panel are written too', async () => {
  const program = `const board = new Dashboard(stack, 'web', { title: 'Web' });
new Panel(board, 'a', { type: 'table', query: SplQuery.of('index=a | stats count BY host') });
new Panel(board, 'b', { type: 'bar', query: 'FROM logs-* | STATS n = COUNT(*) BY h', x: 'h', y: 'n' });
new Panel(board, 'c', { type: 'links', title: 'More', links: [{ label: 'Wiki', url: 'https://a.example' }] });`;
  const project = await deployedProject(programOf(['splunk'], program, 'Panel, SplQuery'));
  await project.edit('splunk', (view) => {
    view.definition.visualizations.b.title = 'Hosts';
    const edits = [
      replacing('count BY host', 'count, dc(ip) BY host'),
      replacing('More', 'See also'),
      replacing('Wiki', 'Our wiki'),
    ];
    return edits.reduce((changed, edit) => edit(changed), view);
  });
  expect(await pulledLines(project)).toEqual([
    expect.stringContaining("SplQuery.of('index=a | stats count, dc(ip) BY host')"),
    expect.stringContaining("y: 'n', title: 'Hosts' }"),
    expect.stringContaining("title: 'See also', links: [{ label: 'Our wiki', url"),
  ]);
});
