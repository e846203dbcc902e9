import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import pc from 'picocolors';
import { startSandbox, type Sandbox } from '../lib/sandbox/server';
import { exampleEvents } from './example-events';

const ROOT = join(__dirname, '..');

/** The example runs in a folder of its own, so that no code or Terraform state of yours is touched. */
const FOLDER = '.dashform/demo';
const PROJECT = join(ROOT, FOLDER);

/** Tries the example on logs, deploys it to a sandbox, and keeps one edit there and undoes another. */
async function demo(sandbox: Sandbox): Promise<void> {
  const run = commandsFor(sandbox);
  const hasTerraform =
    spawnSync('terraform', ['version']).status === 0 && process.platform !== 'win32';
  const deploy = hasTerraform
    ? 'cdktf deploy dev --auto-approve'
    : 'dashform apply dev --auto-approve';

  step(`The sandbox, a stand-in for Splunk and Kibana, is listening on ${sandbox.url}.`);
  if (!hasTerraform)
    step('There is no Terraform here, so `dashform apply` deploys in place of `cdktf deploy`.');

  step(`Run a panel's query on a file of made-up logs, with no server.`);
  await run('dashform query dev --panel checkout/paths --target kibana --events logs.ndjson');

  step('Deploy the dev stack.');
  await run(`${deploy} --skip-synth`, {
    only: /^(?:dev\s+)?(?:Plan|Apply|Applied)\b|Creation complete/,
  });

  step('Somebody retitles a panel in Kibana.');
  await editInKibana(sandbox, 'Failing paths', 'Paths that fail most');

  step('A scheduled drift run finds it, and exits with 2.');
  await run('dashform drift dev --skip-synth', { status: 2 });

  step('The title is better, so pull it into the code.');
  await run('dashform pull dev --skip-synth --write');

  step('The next edit is not wanted. A deploy backs it up, then overwrites it.');
  await editInKibana(sandbox, 'Server errors', 'Errors (ignore these)');
  await run(deploy, { only: /->|backup|^(?:dev\s+)?(?:Plan|Apply|Applied)\b/i });
  await run('dashform drift dev --skip-synth');

  step('Draw the dashboards from the logs.');
  await run('dashform preview dev --skip-synth --events logs.ndjson --out preview.html', {
    only: /^$/,
  });
  step(`Done. Open ${FOLDER}/preview.html to see them.`);
}

/** Runs commands so that they can reach the sandbox alone, whatever the shell names. */
function commandsFor({ url }: Sandbox) {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/(KIBANA|SPLUNK|ELASTICSEARCH)_|_PROXY$|^TF_CLI_/i.test(name),
  );
  const env = {
    ...Object.fromEntries(inherited),
    PATH: [join(ROOT, 'node_modules/.bin'), process.env.PATH].join(delimiter),
    SANDBOX_PORT: new URL(url).port,
    CDKTF_HOME: join(PROJECT, 'cdktf-home'),
    CHECKPOINT_DISABLE: '1',
    // Keeps cdktf from redrawing its screen.
    CI: 'true',
  };
  return async (command: string, { status = 0, only = /./ } = {}) => {
    console.log(pc.dim(`$ ${command}`));
    const line = command.replace(/^dashform/, 'node ../../dist/lib/cli/main.js');
    const child = spawn(line, {
      cwd: PROJECT,
      env,
      shell: true,
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    let output = '';
    for (const stream of [child.stdout, child.stderr])
      stream.on('data', (text) => (output += text));
    const [code] = await once(child, 'close');
    if (code !== status) throw new Error(`${output}\n\`${command}\` exited with ${code}.`);
    for (const text of stripVTControlCharacters(output).split('\n'))
      if (text && only.test(text)) console.log(`  ${text.replace(/^dev\s+|^\s*│/, '')}`);
  };
}

async function editInKibana({ url }: Sandbox, before: string, after: string): Promise<void> {
  const address = `${url}/api/dashboards/checkout`;
  const { data } = (await (await fetch(address)).json()) as { data: object };
  const headers = {
    'content-type': 'application/json',
    'kbn-xsrf': 'true',
    'x-sandbox-editor': 'on-call',
  };
  const body = JSON.stringify(data).replace(before, after);
  const response = await fetch(address, { method: 'PUT', headers, body });
  if (!response.ok) throw new Error(`The sandbox refused the edit: ${await response.text()}`);
}

function step(text: string): void {
  console.log(`\n${pc.bold(text)}`);
}

async function main(): Promise<void> {
  rmSync(PROJECT, { recursive: true, force: true });
  for (const name of ['stacks', 'cdktf.json']) {
    cpSync(join(ROOT, name), join(PROJECT, name), { recursive: true });
  }
  writeFileSync(join(PROJECT, 'logs.ndjson'), exampleEvents());
  const sandbox = await startSandbox({ folder: join(PROJECT, 'sandbox') });
  try {
    await demo(sandbox);
  } catch (error) {
    console.error((error as Error).message);
    process.exitCode = 1;
  } finally {
    await sandbox.close();
  }
}

void main();
