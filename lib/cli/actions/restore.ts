import { relative, resolve } from 'node:path';
import { addressOf } from '../../http/connection';
import { DashformError } from '../../model/errors';
import type { TargetModel } from '../../model/target';
import { connect } from '../../platforms';
import { backupFile } from '../../reconcile/backup';
import { restoreBackup } from '../../reconcile/restore';
import { Servers } from '../../reconcile/servers';
import { printable } from '../../report/lines';
import type { Action } from '../define';
import { confirm } from '../reconcile/terminal';
import { EXIT } from '../shell';

export const restore: Action<{ autoApprove?: boolean }> = async ([file = ''], options, shell) => {
  const backup = backupFile.read(resolve(shell.cwd, file));
  const { target, address, type, liveId, savedAt } = backup;
  const name = printable(`${type ? `the ${type} ` : ''}"${liveId}" on ${target.name}`);
  const current = addressOf(target, shell.env);
  if (current !== address) {
    throw new DashformError(
      `${file} is from ${address}, but the target "${target.name}" now points at ${current}. ` +
        'Point it back to restore there.',
    );
  }
  // What is replaced is backed up in turn, so a script need not ask.
  if (shell.stdin.isTTY && !options.autoApprove) {
    await confirm(`Put ${name} back as it was at ${savedAt}?`, shell);
  }

  const servers = new Servers(shell.env);
  const say = (line: string) => void shell.stderr.write(`${line}\n`);
  try {
    await restoreBackup(backup, await servers.open(await asItIsNow(target, shell.env)), {
      project: shell.cwd,
      backedUp: (saved) => say(`Saved a backup: ${relative(shell.cwd, saved)}`),
      warn: say,
    });
  } finally {
    await servers.close();
  }
  shell.stdout.write(`Restored ${name} as it was at ${savedAt}.\n`);
  return EXIT.fine;
};

/** The server may have been upgraded since the backup, which it can still read. */
async function asItIsNow(target: TargetModel, env: NodeJS.ProcessEnv): Promise<TargetModel> {
  const { client } = await connect(target, env);
  try {
    return { ...target, version: (await client.version?.()) ?? target.version };
  } finally {
    await client.close();
  }
}
