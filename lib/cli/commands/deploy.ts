import { Option, type Command } from 'commander';
import { withScope, type Define } from '../define';

const actions = () => import('../actions/deploy.js');

export const defineDeploy: Define = (command) => {
  withReport(command('diff [stacks...]', async () => (await import('../actions/diff.js')).diff))
    .description('show what changed since older code, without a server')
    .requiredOption('--base <ref or folder>', 'a git ref, or the output folder of a synthesis')
    .option('--detailed-exitcode', 'exit with 2 if anything changed');

  withWriteFlags(withReport(command('plan [stacks...]', async () => (await actions()).plan)))
    .description('show what apply would change on the servers')
    .option('--detailed-exitcode', 'exit with 2 if anything would change')
    .option('--out <file>', 'save the plan, for apply --plan');

  withWriteFlags(withReport(command('apply [stacks...]', async () => (await actions()).apply)))
    .description('show the plan, ask, and write it to the servers')
    .option('--auto-approve', 'do not ask')
    .option('--plan <file>', 'carry out a saved plan exactly, or refuse it as stale')
    // The null-resource engine names the code that Terraform planned.
    .addOption(hiddenOption('--fingerprint <hash>'));

  withScope(command('destroy [stacks...]', async () => (await actions()).destroy))
    .description("delete all of a stack's dashboards, after a backup of each")
    .option('--auto-approve', 'do not ask')
    // One script can give the same flags to apply and destroy; they have nothing to add here.
    .addOption(hiddenOption('--adopt'))
    .addOption(hiddenOption('--prune'))
    .addOption(hiddenOption('--force'));

  withReport(command('drift [stacks...]', async () => (await actions()).drift)).description(
    'show what was edited or deleted on the servers, and exit with 2 if anything was',
  );

  withScope(command('pull [stacks...]', async () => (await import('../actions/pull.js')).pull))
    .description(
      'turn edits on the servers into changes to the code, and exit with 2 if any are left to make by hand',
    )
    .option('--write', 'change the files');

  command('restore <backup>', async () => (await import('../actions/restore.js')).restore)
    .description('put a backup back on its server, after a backup of what is there')
    .option('--auto-approve', 'do not ask');
};

function withReport(command: Command): Command {
  return withScope(command).option('--verbose', 'show every change to every payload, ungrouped');
}

function withWriteFlags(command: Command): Command {
  return command
    .option('--adopt', 'take over dashboards that have our ids and are not ours')
    .option('--prune', 'delete dashboards that are ours and no longer in the code')
    .option('--force', 'overwrite content that the server hides from a read');
}

function hiddenOption(flag: string): Option {
  return new Option(flag).hideHelp();
}
