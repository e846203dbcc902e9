import { exec } from 'node:child_process';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { ROOT } from '../support/needs';
import { scratchFolder } from '../support/scratch';
import { findProgram } from '../support/tools';

const home = scratchFolder();

/** A folder in which this program, be it OpenTofu, is called `terraform`. */
function asTerraform(program = findProgram('terraform')) {
  const folder = scratchFolder();
  if (program) symlinkSync(program, join(folder, 'terraform'));
  return folder;
}

/** A folder outside the checkout, with a space in its name, and a shell that runs in it. */
export function userFolder(env = {}) {
  const cwd = join(scratchFolder(), 'my dashboards');
  mkdirSync(cwd);
  const environment = {
    ...process.env,
    // cdktf-cli and tsx are tools, not what is under test, so the checkout's copies serve.
    PATH: [
      join(cwd, 'node_modules/.bin'),
      join(ROOT, 'node_modules/.bin'),
      asTerraform(env.TERRAFORM_BINARY_NAME),
      process.env.PATH,
    ].join(delimiter),
    CDKTF_HOME: home,
    // The projects of one test file share a cache, as a user's projects do.
    TF_PLUGIN_CACHE_DIR: home,
    // Keeps cdktf from redrawing its screen.
    CI: 'true',
    TF_CLI_CONFIG_FILE: undefined,
    NODE_ENV: undefined,
    ...env,
  };
  const sh = (command: string, folder = '.') =>
    new Promise<{ status: number; output: string }>((resolve) => {
      const options = { cwd: join(cwd, folder), env: environment, maxBuffer: 1e8 };
      exec(command, options, (error, stdout, stderr) =>
        resolve({ status: error?.code ?? 0, output: stripVTControlCharacters(stdout + stderr) }),
      );
    });
  /** Runs a command that must succeed, and returns what it printed. */
  const run = async (command: string, folder?: string) => {
    const { status, output } = await sh(command, folder);
    if (status !== 0) throw new Error(`\`${command}\` exited with ${status}:\n${output}`);
    return output;
  };
  const write = (file: string, text: string) => writeFileSync(join(cwd, file), text);
  return { cwd, sh, run, write };
}

/** A user's project that has installed the packed package, with `main.ts` as its app. */
export async function userProject(program: string, env = {}) {
  const project = userFolder(env);
  project.write('package.json', '{ "name": "acme-dashboards", "private": true }');
  project.write('main.ts', program);
  const config = {
    language: 'typescript',
    app: 'tsx main.ts',
    projectId: 'e2e',
    sendCrashReports: false,
  };
  project.write('cdktf.json', JSON.stringify(config));
  await project.run(`npm install --prefer-offline "${process.env.DASHFORM_TARBALL}"`);
  return project;
}
