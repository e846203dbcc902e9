import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { synthesizeContract } from '../support/contract';
import { kibanaSchemaErrors } from '../support/kibana-schema';
import { describeWith, SHARED } from '../support/needs';
import { testProject } from '../support/project';
import { testServer } from '../support/servers';

let output, operations;
beforeAll(async () => {
  output = await synthesizeContract();
  operations = await synthesizeContract('operations');
});

const payload = (file, { folder } = output) =>
  readFileSync(join(folder, 'dashboards', file), 'utf8');

test('the contract program gives one document for each target, under its live id', () => {
  expect(output.documents.map(({ target, liveId }) => [target.name, liveId])).toEqual([
    ['kibana', 'ops--checkout'],
    ['splunk', 'checkout'],
  ]);
  expect(output.diagnostics).toEqual([]);
});

test('the operations program synthesizes without a warning, deploys, and is then in sync', async () => {
  expect(operations.diagnostics).toEqual([]);
  const project = testProject((await testServer()).env);
  cpSync(join(operations.folder, '../..'), join(project.cwd, 'cdktf.out'), { recursive: true });
  const applied = await project.dashform('apply', '--skip-synth', '--auto-approve');
  expect(applied.stdout).toContain('Done: 2 created');
  expect(applied.stdout).not.toContain('Warning');
  expect(await project.dashform('plan', '--skip-synth', '--detailed-exitcode')).toMatchObject({
    status: 0,
  });
});

test('two syntheses give the same bytes', async () => {
  const again = await synthesizeContract();
  for (const file of ['kibana/checkout.json', 'splunk/checkout.json', 'splunk/checkout.xml']) {
    expect(payload(file, again)).toBe(payload(file));
  }
});

describeWith('shared')('the contract program', () => {
  test.each(['stack.ts', 'operations.ts'])('%s is the agreed one, unchanged', (file) => {
    const read = (folder) => readFileSync(join(folder, file), 'utf8');
    expect(read(__dirname)).toBe(read(join(SHARED, 'contract')));
  });

  test("passes Kibana's schema", () => {
    expect(kibanaSchemaErrors(JSON.parse(payload('kibana/checkout.json')))).toEqual([]);
    expect(kibanaSchemaErrors(JSON.parse(payload('kibana/platform.json', operations)))).toEqual([]);
  });
});
