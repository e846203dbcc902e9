import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Shell } from '../shell';
import { DECLINED, RUN, WARM_UP } from './standby-protocol';
import { appCommandOf, outcomeOf, runInShell, synthesize } from './synthesize';
import type { AppCommand, Outcome } from './synthesize';

/** Only the build has this file. */
const PROCESS = join(__dirname, 'standby-process.js');

/** The one kind of command whose work we can do in its place. */
const TSX_COMMAND = /^(?:npx )?tsx (\w[\w./-]*\.ts|\.\/[\w./-]+\.ts)$/;

/** One synthesis, started before it is needed. */
export interface Standby {
  /** Runs the app as it is at this moment. */
  synthesize(): Promise<void>;
  /** Ends the process, if it is still waiting. */
  dismiss(): void;
}

/**
 * Starts a process that loads the packages and then waits. It reads none of the user's code until it
 * is told to run, and it runs once, so no module can outlive an edit.
 */
export function standBy(shell: Shell, { warmUp = false } = {}): Standby {
  const waiting = tryStart(shell, warmUp);
  const run = async (command: AppCommand): Promise<Outcome> => {
    const isSame = JSON.stringify(command) === JSON.stringify(waiting?.command);
    const outcome = await waiting?.tell(isSame ? RUN : '');
    return outcome && outcome.status !== DECLINED ? outcome : runInShell(command);
  };
  return {
    synthesize: async () => void (await synthesize(shell, undefined, run)),
    dismiss: () => void waiting?.child.kill(),
  };
}

function tryStart(shell: Shell, warmUp: boolean) {
  let command: AppCommand;
  try {
    command = appCommandOf(shell);
  } catch {
    // Synthesis reads cdktf.json again, and reports what is wrong with it then.
    return undefined;
  }
  const { app, cwd, env } = command;
  const entry = TSX_COMMAND.exec(app)?.[1];
  if (entry === undefined || !existsSync(PROCESS)) return undefined;
  const args = [PROCESS, resolve(cwd, entry), ...(warmUp ? [WARM_UP] : [])];
  const child = spawn(process.execPath, args, { cwd, env });
  const outcome = outcomeOf(child).catch(() => undefined);
  // A process that has ended cannot be written to.
  child.stdin.on('error', () => undefined);
  const tell = async (order: string) => {
    const hasEnded = child.exitCode !== null || child.signalCode !== null;
    child.stdin.end(order);
    return hasEnded ? undefined : outcome;
  };
  return { command, child, tell };
}
