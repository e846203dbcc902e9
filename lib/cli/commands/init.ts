import { Option } from 'commander';
import type { Define } from '../define';

export const defineInit: Define = (command) => {
  command('init [folder]', async () => (await import('../actions/init.js')).init)
    .description('start a project, with a dashboard, a test and GitHub workflows')
    .addOption(
      new Option('--platform <platform>', 'the only one that you have (default: both)').choices([
        'splunk',
        'kibana',
      ]),
    );
};
