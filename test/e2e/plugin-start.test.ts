import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { createServer } from 'node:tls';
import { startSandbox } from '../../lib/sandbox/server';
import { selfSignedCertificate } from '../../lib/terraform/provider/certificate';
import { describeWith, ROOT } from '../support/needs';
import { scratchFolder } from '../support/scratch';
import { userProject } from './user-project';

const STACK = 'cdktf.out/stacks/prod';
const PROGRAM = readFileSync(join(ROOT, 'test/contract/stack.ts'), 'utf8');

describeWith('terraform')('the plugin starts', () => {
  const { key, pem } = selfSignedCertificate();
  let sandbox, front, project;

  beforeAll(async () => {
    sandbox = await startSandbox({ folder: scratchFolder() });
    front = createServer({ key, cert: pem }, (socket) => {
      const behind = connect(Number(new URL(sandbox.url).port), '127.0.0.1');
      socket
        .on('error', () => behind.destroy())
        .pipe(behind)
        .pipe(socket);
    });
    await once(front.listen(0, '127.0.0.1'), 'listening');
    // Every test below reaches Kibana through TLS, by a CA file that is relative to the project.
    const KIBANA_URL = `https://localhost:${front.address().port}`;
    project = await userProject(PROGRAM, { ...sandbox.env, KIBANA_URL, KIBANA_CA_CERT: 'ca.pem' });
    project.write('ca.pem', pem);
    await project.run('dashform synth');
  });
  afterAll(() => (front.close(), sandbox.close()));

  test('under -chdir, with a TMPDIR that is too long for a socket', async () => {
    const long = join(scratchFolder(), 'x'.repeat(120));
    mkdirSync(long);
    await project.run(`terraform -chdir=${STACK} init -plugin-dir=terraform.d/plugins`);
    const plan = await project.run(`TMPDIR=${long} terraform -chdir=${STACK} plan -out=saved`);
    expect(plan).toContain('2 to add');
  });

  test('after a CI artifact, once a synthesis has repaired the folder', async () => {
    await project.run('mv cdktf.out sent && cp -RL sent cdktf.out && rm -r sent');
    await project.run('find cdktf.out -type f -exec chmod 644 {} +');
    const broken = await project.sh('terraform apply saved', STACK);
    expect(broken).toMatchObject({ status: 1, output: expect.stringMatching(/permission/) });

    await project.run('dashform synth');
    expect(await project.run('terraform apply saved', STACK)).toContain('2 added');
  });

  test('in an output folder outside the project, and keeps backups in the project', async () => {
    const output = scratchFolder();
    const destroyed = await project.run(`cdktf destroy --auto-approve --output "${output}"`);
    expect(destroyed).toContain('2 destroyed');
    expect(readdirSync(join(project.cwd, '.dashform/backups'))).toHaveLength(2);

    await project.run('mv node_modules gone');
    const { output: said } = await project.sh(`cd "${output}/stacks/prod" && terraform plan`);
    expect(said).toMatch(/not\s+(│\s+)?where\s+(│\s+)?it\s+(│\s+)?was/);
  });
});
