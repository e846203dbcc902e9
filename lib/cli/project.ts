import type { DashboardModel } from '../model/dashboard';
import { formatDiagnostic, oncePerLine } from '../model/diagnostic';
import { DashformError } from '../model/errors';
import { suggest } from '../model/suggest';
import {
  findStackFolders,
  readApp,
  readModel,
  readOutput,
  type StackOutput,
} from '../synth/output';
import { outdirOf } from './app/config';
import { synthesize } from './app/synthesize';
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
