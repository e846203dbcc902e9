import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describeWith, ROOT } from './support/needs';
import { findProgram } from './support/tools';

const WORKFLOWS = ['.github/workflows', 'template/.github/workflows'].flatMap((folder) =>
  readdirSync(join(ROOT, folder)).map((name) => join(folder, name)),
);

describeWith('actionlint')('the GitHub workflows', () => {
  const lint = (input) => spawnSync(findProgram('actionlint'), ['-'], { input, encoding: 'utf8' });
  const read = (file) => readFileSync(join(ROOT, file), 'utf8');

  test.each(WORKFLOWS)('%s passes actionlint', (file) => {
    expect(lint(read(file))).toMatchObject({ status: 0, stdout: '' });
  });

  test('a misspelt expression does not', () => {
    const broken = read('.github/workflows/ci.yml').replace('matrix.node', 'matrix.nodes');
    expect(lint(broken).stdout).toContain('"nodes" is not defined');
  });
});
