import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process';
import { once } from 'node:events';
import { delimiter, join } from 'node:path';
import { DashformError } from '../../model/errors';
import { asString } from '../../model/json';
import type { Shell } from '../shell';
import { outdirOf, readConfig } from './config';

/** The `app` of cdktf.json, with what `cdktf synth` would give it. */
export interface AppCommand {
  readonly app: string;
  readonly cwd: string;
  readonly env: NodeJS.ProcessEnv;
}

export interface Outcome {
  readonly status: number | null;
  readonly output: string;
}

/** Runs the app, and returns the output folder. */
export async function synthesize(
  shell: Shell,
  outdir = outdirOf(shell),
  run = runInShell,
): Promise<string> {
  const command = appCommandOf(shell, outdir);
  const { status, output } = await run(command);
  if (status !== 0) {
    throw new DashformError(failureIn(output) ?? `${output}\n\`${command.app}\` failed.`);
  }
  shell.stderr.write(output);
  return outdir;
}

export function appCommandOf(shell: Shell, outdir = outdirOf(shell)): AppCommand {
  const { app, context } = readConfig(shell.cwd);
  if (!asString(app)) throw new DashformError('cdktf.json has no "app". Name the command to run.');
  const env = {
    ...shell.env,
    PATH: [join(shell.cwd, 'node_modules', '.bin'), shell.env.PATH].join(delimiter),
    CDKTF_OUTDIR: outdir,
    CDKTF_CONTEXT_JSON: JSON.stringify(context ?? {}),
  };
  return { app: asString(app), cwd: shell.cwd, env };
}

export function runInShell({ app, cwd, env }: AppCommand): Promise<Outcome> {
  const child = spawn(app, { cwd, env, shell: true, stdio: 'pipe' });
  child.stdin.end();
  return outcomeOf(child);
}

export async function outcomeOf(child: ChildProcessWithoutNullStreams): Promise<Outcome> {
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (text: string) => (output += text));
  }
  const [status] = (await once(child, 'close')) as [number | null];
  return { status, output };
}

/** Our own report, without what Node prints around an uncaught error. */
function failureIn(output: string): string | undefined {
  // Below its caret, Node puts an error without a stack trace in brackets, and then its members.
  const bracketed = /\^\n+\[([^]*?^ *Fix: [^]*?)\n?\](?: \{[^]*\})?\s*^Node\.js v/m;
  const report = /^\[?(dashform found \d+ problems?:[^]*?)\n\]?\s*^Node\.js v/m;
  return (report.exec(output) ?? bracketed.exec(output))?.[1];
}
