import { execFile } from 'node:child_process';
import { existsSync, mkdtempSync, realpathSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { PassThrough } from 'node:stream';
import { promisify } from 'node:util';
import { DashformError, messageOf } from '../model/errors';
import { hasOutput, readOutput, type StackOutput } from '../synth/output';
import { synthesize } from './app/synthesize';
import { stackFolders } from './project';
import type { Shell } from './shell';

const checkouts: string[] = [];

/**
 * The stacks of older code: a synthesis's output folder, or a git ref, which is checked out and
 * synthesized in a temporary folder that lasts until the process ends.
 */
export async function loadBase(base: string, shell: Shell): Promise<StackOutput[]> {
  const folder = resolve(shell.cwd, base);
  if (hasOutput(folder)) return [readOutput(folder)];
  const outdir = existsSync(join(folder, 'manifest.json'))
    ? folder
    : await synthesizeRef(base, shell);
  return outdir ? [...stackFolders(outdir).values()].map(readOutput) : [];
}

/** Undefined if the project did not exist yet. */
async function synthesizeRef(ref: string, shell: Shell): Promise<string | undefined> {
  const git = async (args: string[], { cwd = shell.cwd, env = {} } = {}) => {
    const options = { cwd, env: { ...shell.env, ...env } };
    return (await promisify(execFile)('git', args, options)).stdout.replace(/\r?\n$/, '');
  };
  const tree = await git(['rev-parse', '--verify', '--end-of-options', `${ref}^{tree}`]).catch(
    (cause: unknown) => {
      throw new DashformError(
        `The base "${ref}" is neither the output folder of a synthesis nor a git ref here. ` +
          'In a shallow clone, fetch it first (fetch-depth: 0 in GitHub Actions).',
        { cause },
      );
    },
  );

  // With an index of its own, git touches neither the work tree nor what is staged.
  const scratch = temporaryFolder();
  const root = await git(['rev-parse', '--show-toplevel']);
  const copy = join(scratch, 'tree', basename(root));
  const apart = { cwd: root, env: { GIT_INDEX_FILE: join(scratch, 'index') } };
  await git(['read-tree', '--no-sparse-checkout', tree], apart);
  await git(['checkout-index', '--all', `--prefix=${copy}/`], apart);

  const cwd = resolve(copy, await git(['rev-parse', '--show-prefix']));
  if (!existsSync(join(cwd, 'cdktf.json'))) return undefined;
  linkPackages(realpathSync(shell.cwd), cwd, scratch);
  try {
    // The old code's warnings are nobody's to fix.
    const stderr = new PassThrough().resume();
    return await synthesize({ ...shell, cwd, stderr }, join(scratch, 'out'));
  } catch (cause) {
    throw new DashformError(
      `The base "${ref}" does not synthesize with the packages installed now. ` +
        `Synthesize it in a checkout of its own, and give that output folder.\n${messageOf(cause)}`,
      { cause },
    );
  }
}

/** Lets the copy find the packages that the project finds, in its folder and those above. */
function linkPackages(project: string, copy: string, top: string): void {
  const [packages, link] = [join(project, 'node_modules'), join(copy, 'node_modules')];
  if (existsSync(packages) && !existsSync(link)) symlinkSync(packages, link, 'junction');
  if (dirname(project) === project) return;
  linkPackages(dirname(project), copy === top ? top : dirname(copy), top);
}

function temporaryFolder(): string {
  if (checkouts.length === 0) {
    process.once('exit', () => {
      for (const folder of checkouts) rmSync(folder, { recursive: true, force: true });
    });
  }
  checkouts.push(mkdtempSync(join(tmpdir(), 'dashform-base-')));
  return checkouts.at(-1)!;
}
