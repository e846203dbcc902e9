import { readFileSync, writeFileSync } from 'node:fs';
import { deployedProject, kibanaPanel, programOf, renumbering, replacing } from './project';

const BOARD = "const board = new Dashboard(stack, 'web', { title: 'Web' });";
const NOTE = "new Panel(board, 'note', { type: 'markdown', title: 'Note', text: 'Hello' });";
const TOTAL = "type: 'metric', query: 'FROM logs-* | STATS n = COUNT(*)', value: 'n'";

/** Pulls, and returns what is left as `line field: new value: reason`. The file must stay as it is. */
async function leftByHand(project, ...args) {
  const source = project.source();
  const { status, stdout } = await project.run('pull', ...args, '--write', '--format', 'json');
  expect(project.source()).toBe(source);
  expect(status).toBe(2);
  return JSON.parse(stdout).byHand.map(
    ({ location, change, reason }) =>
      `${location.line} ${change?.field}: ${change?.after}: ${reason}`,
  );
}

test('a value from a variable, a loop or a shared construct is never guessed', async () => {
  const program = `${BOARD}
const limits = { warning: 10 };
const title = 'Short';
const common = { description: 'Spread' };
new Panel(board, 'a', { ${TOTAL}, title, thresholds: limits, ...common });
new Panel(board, 'b', { type: 'markdown', text: \`Run by \${stack.node.id}\` });
for (const id of ['c', 'd']) new Panel(board, id, { type: 'markdown', text: 'Looped' });
const logs = EsqlQuery.from('logs-*');
new Panel(board, 'e', { type: 'table', query: logs.where('status >= 500').keep('status') });
new ServiceHealth(board, 'health', { requests: logs });`;
  const project = await deployedProject(
    programOf(['kibana'], program, 'EsqlQuery, Panel, ServiceHealth'),
  );
  await project.edit('kibana', (body) => {
    kibanaPanel(body, 'c').config.content = 'Only c';
    body.panels.find((item) => item.panels).title = 'Health';
    const edits = [
      replacing('Short', 'Long'),
      replacing('Spread', 'Own'),
      replacing('Run by', 'Made by'),
    ];
    return [
      ...edits,
      replacing('| WHERE status >= 500', '| WHERE status >= 400'),
      renumbering('lt|gte', 10, 20),
    ].reduce((changed, edit) => edit(changed), body);
  });
  expect((await leftByHand(project)).sort()).toEqual([
    '10 text: Made by prod: It comes from `` `Run by ${stack.node.id}` ``, which is not one literal.',
    '11 text: Only c: This code creates 2 constructs, in a loop or a shared function.',
    expect.stringMatching(/^13 query: FROM logs-\*\n\| WHERE status >= 400\n.*not one literal\.$/s),
    '14 title: Health: The shared construct ServiceHealth creates it.',
    '9 description: Own: It comes from the variable `...common`, which is set in line 8.',
    '9 thresholds.warning: 20: It comes from the variable `limits`, which is set in line 6.',
    '9 title: Long: It comes from the variable `title`, which is set in line 7.',
  ]);
});

test('edits that differ between targets are left, and the others are written', async () => {
  const project = await deployedProject(programOf(['kibana', 'splunk'], `${BOARD}\n${NOTE}`));
  await project.edit('kibana', replacing('Hello', 'Hi'));
  await project.edit('splunk', replacing('Hello', 'Hey'));
  await project.edit('splunk', replacing('Web', 'Site'));
  const { status, stdout } = await project.run('pull', '--write');
  expect(status).toBe(2);
  expect(stdout).toBe(`Written:
  main.ts:5 (prod on splunk)
    ~ web › title "Web" -> "Site"

To make by hand:
  main.ts:6 (prod on kibana)
    ~ web › Note › text "Hello" -> "Hi"
    ! The servers were edited differently here.
  main.ts:6 (prod on splunk)
    ~ web › Note › text "Hello" -> "Hey"
    ! The servers were edited differently here.

Pull: 1 edit written, 2 to make by hand. Afterwards, run it again.
`);
  expect(project.newLines()).toEqual([BOARD.replace('Web', 'Site')]);
  expect((await project.run('drift', '--skip-synth')).status).toBe(2);
});

test('stacks share their code, so one edit is written and two different ones are not', async () => {
  const project = await deployedProject(
    programOf([], '').replace(
      /const stack.*/,
      `for (const name of ['dev', 'prod']) {
const stack = new DashboardStack(app, name, { targets: [Target.splunk({ app: name })] });
${BOARD}\n${NOTE}\n}`,
    ),
  );
  await project.edit('splunk', replacing('Web', 'Site'), 'web', { app: 'prod' });
  expect((await project.run('pull', 'prod', '--write')).status).toBe(0);
  expect(project.newLines()).toEqual([BOARD.replace('Web', 'Site')]);

  await project.edit('splunk', replacing('Hello', 'Hi'), 'web', { app: 'dev' });
  await project.edit('splunk', replacing('Hello', 'Hey'), 'web', { app: 'prod' });
  expect(await leftByHand(project, '*')).toEqual([
    '7 text: Hi: The servers were edited differently here.',
    '7 text: Hey: The servers were edited differently here.',
  ]);
});

test('once the rest is made by hand, a second run leaves no drift', async () => {
  const program = `${BOARD}\nconst unit = 'ms';\nnew Panel(board, 'a', { ${TOTAL}, title: 'Total', unit });`;
  const project = await deployedProject(programOf(['kibana'], program));
  await project.edit('kibana', (body) => {
    // The code repeats the title as the number's label, so it will differ from the server there.
    kibanaPanel(body, 'a').config.title = 'Sum';
    return replacing(' ms', ' s')(body);
  });
  expect((await project.run('pull', '--write')).status).toBe(2);
  expect(await leftByHand(project)).toEqual([expect.stringMatching(/^7 unit: s: It comes from/)]);
  project.changeCode("'ms'", "'s'");
  expect(await project.run('pull', '--write')).toMatchObject({
    status: 0,
    stdout: 'Nothing to pull.\n',
  });
  expect((await project.run('drift', '--skip-synth')).status).toBe(0);
});

test('a field that has changed on both sides is left', async () => {
  const project = await deployedProject(programOf(['kibana'], `${BOARD}\n${NOTE}`));
  await project.edit('kibana', replacing('Hello', 'Hi'));
  project.changeCode('Hello', 'Welcome');
  expect(await leftByHand(project)).toEqual([
    expect.stringMatching(/^6 text: Hi: The code has changed/),
  ]);
});

test('a query that the other platform cannot run is left', async () => {
  const program = `${BOARD}\nnew Panel(board, 'a', { ${TOTAL} });`;
  const project = await deployedProject(programOf(['kibana', 'splunk'], program));
  await project.edit('kibana', replacing('logs-*', 'traces-*'));
  expect(await leftByHand(project)).toEqual([
    expect.stringMatching(/^6 query: FROM traces-.* It would not synthesize for prod on splunk: /s),
  ]);
});

test('pull deletes no code, and finds no prop for what has none', async () => {
  const program = `${BOARD}\n${NOTE}\nnew Panel(board, 'a', { ${TOTAL} });\nnew Dashboard(stack, 'old', { title: 'Old' });`;
  const project = await deployedProject(programOf(['splunk'], program));
  await (await project.server.client({ platform: 'splunk' })).remove('old');
  await project.edit('splunk', ({ definition }) => {
    const [{ structure }] = Object.values(definition.layout.layoutDefinitions);
    structure.splice(
      structure.findIndex(({ item }) => item === 'note'),
      1,
    );
    delete definition.visualizations.note;
    definition.dataSources.ds_a.options.query += ' | addtotals';
  });
  expect(await leftByHand(project)).toEqual([
    expect.stringMatching(/^7 query: .*addtotals: pull found no prop/s),
    expect.stringMatching(/^6 undefined: undefined: pull deletes no code/),
    expect.stringMatching(/^8 undefined: undefined: It was deleted on the server/),
  ]);
});

test('ignored fields stay on the server', async () => {
  const program = `${BOARD.replace("'Web'", "'Web', ignoreChanges: ['note.title']")}\n${NOTE}`;
  const project = await deployedProject(programOf(['kibana'], program));
  await project.edit('kibana', (body) => replacing('Note', 'Memo')(replacing('Hello', 'Hi')(body)));
  expect((await project.run('pull', '--write')).status).toBe(0);
  expect(project.newLines()).toEqual([NOTE.replace('Hello', 'Hi')]);
});

test('if the new code gives anything else than the edits, the files are put back', async () => {
  const program = `${BOARD}
const text = new Panel(board, 'note', { type: 'markdown', text: 'Hello' })[Symbol.for('dashform.declaration')].props.text;
new Panel(board, 'echo', { type: 'markdown', text: text.toUpperCase() });`;
  const project = await deployedProject(programOf(['kibana'], program));
  await project.edit('kibana', replacing('Hello', 'Hi'));
  const { status, stderr } = await project.run('pull', '--write');
  expect(status).toBe(1);
  expect(stderr).toMatch(
    /the files are as they were\.\nIn web \(prod on kibana\), panels.echo.config.content changed too/,
  );
  expect(project.newLines()).toEqual([]);
  expect((await project.run('drift', '--skip-synth')).stdout).toContain('edited on the server');
});

test('a server that cannot be written to costs only a warning', async () => {
  const project = await deployedProject(programOf(['kibana'], `${BOARD}\n${NOTE}`));
  await project.edit('kibana', replacing('Hello', 'Hi'));
  project.server.fault = ({ method }) => (method === 'PUT' ? { status: 403, body: {} } : undefined);
  const { status, stdout } = await project.run('pull', '--write', '--format', 'markdown');
  expect(status).toBe(0);
  expect(stdout).toContain('- `The stamp of web (prod on kibana) was not updated');
  expect(stdout).toContain('```diff\n! web › Note › text "Hello" -> "Hi"\n```');
});

test('a file that is not UTF-8 is not written', async () => {
  const project = await deployedProject(programOf(['kibana'], `${BOARD}\n${NOTE}`));
  await project.edit('kibana', replacing('Hello', 'Hi'));
  const bytes = Buffer.from(`${project.source()}// caf\xe9\n`, 'latin1');
  writeFileSync(project.file, bytes);
  expect(await leftByHand(project)).toEqual(['6 text: Hi: main.ts is not UTF-8.']);
  expect(readFileSync(project.file)).toEqual(bytes);
});
