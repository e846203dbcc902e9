import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import type { DashboardModel } from '../model/dashboard';
import { formatDiagnostic, oncePerLine } from '../model/diagnostic';
import { DashformError, messageOf } from '../model/errors';
import { asObject, asString, type JsonObject } from '../model/json';
import { suggest } from '../model/suggest';
import {
  findStackFolders,
  readApp,
  readModel,
  readOutput,
  type StackOutput,
} from '../synth/output';
import type { Shell } from './shell';

export interface SynthOptions {
  readonly skipSynth?: boolean;
}

/** The stacks that a command was asked for. `*` is all; none may be named if there is only one. */
export async function loadStacks(
  names: readonly string[],
  { skipSynth }: SynthOptions,
  shell: Shell,
): Promise<StackOutput[]> {
  const outdir = skipSynth ? outdirOf(shell) : await synthesize(shell);
  const stacks = selectStacks(names, stackFolders(outdir)).map(readOutput);
  for (const diagnostic of oncePerLine(stacks.flatMap((stack) => stack.diagnostics))) {
    shell.stderr.write(`${formatDiagnostic(diagnostic)}\n`);
  }
  return stacks;
}

/** The same, with what all the stacks declare: a dashboard may have moved to one that is not named. */
export async function loadApp(names: readonly string[], options: SynthOptions, shell: Shell) {
  const stacks = await loadStacks(names, options, shell);
  return { stacks: stacks.map(withModels), app: readApp(outdirOf(shell)) ?? [] };
}

export function withModels(stack: StackOutput) {
  let models: readonly DashboardModel[] | undefined;
  return { ...stack, readModels: () => (models ??= readModel(stack).dashboards) };
}

/** Runs the `app` of cdktf.json as `cdktf synth` would, and returns the output folder. */
export async function synthesize(shell: Shell, outdir = outdirOf(shell)): Promise<string> {
  const { app, context } = readConfig(shell.cwd);
  if (!asString(app)) throw new DashformError('cdktf.json has no "app". Name the command to run.');
  const env = {
    ...shell.env,
    PATH: [join(shell.cwd, 'node_modules', '.bin'), shell.env.PATH].join(delimiter),
    CDKTF_OUTDIR: outdir,
    CDKTF_CONTEXT_JSON: JSON.stringify(context ?? {}),
  };
  const child = spawn(asString(app), { cwd: shell.cwd, env, shell: true, stdio: 'pipe' });
  child.stdin.end();
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (text: string) => (output += text));
  }
  const [status] = (await once(child, 'close')) as [number | null];
  if (status !== 0) throw new DashformError(failureIn(output) ?? `${output}\n\`${app}\` failed.`);
  shell.stderr.write(output);
  return outdir;
}

/** The folder of each dashform stack in a synthesized app, by name. */
export function stackFolders(outdir: string): Map<string, string> {
  const folders = findStackFolders(outdir);
  if (folders) return folders;
  throw new DashformError(`${outdir} holds no output. Check that the app calls app.synth().`);
}

function selectStacks(names: readonly string[], folders: ReadonlyMap<string, string>): string[] {
  const known = [...folders.keys()];
  if (known.length === 0) throw new DashformError('The app has no DashboardStack.');
  if (names.includes('*') || (names.length === 0 && known.length === 1))
    return [...folders.values()];
  if (names.length === 0) {
    throw new DashformError(`Name a stack (${known.join(', ')}), or '*' for all of them.`);
  }
  return [...new Set(names)].map((name) => {
    const folder = folders.get(name);
    if (!folder) throw new DashformError(`There is no stack "${name}". ${suggest(name, known)}`);
    return folder;
  });
}

/** Our own report, without what Node prints around an uncaught error. */
function failureIn(output: string): string | undefined {
  return /^\[?(dashform found \d+ problems?:[^]*?)\n\]?\s*^Node\.js v/m.exec(output)?.[1];
}

function outdirOf({ cwd, env }: Shell): string {
  return resolve(cwd, env.CDKTF_OUTDIR || asString(readConfig(cwd).output) || 'cdktf.out');
}

function readConfig(cwd: string): JsonObject {
  const file = join(cwd, 'cdktf.json');
  if (existsSync(file)) return readJson(file);
  throw new DashformError(
    `${cwd} has no cdktf.json. Go to your project, or run \`dashform init\`.`,
  );
}

export function readJson(file: string): JsonObject {
  try {
    return asObject(JSON.parse(readFileSync(file, 'utf8').replace(/^\uFEFF/, '')));
  } catch (cause) {
    throw new DashformError(`${file} is not valid JSON: ${messageOf(cause)}.`, { cause });
  }
}
