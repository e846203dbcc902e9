import { Option } from 'commander';
import { formatOption, type Define } from '../define';

export const defineImport: Define = (command) => {
  command(
    'import [sources...]',
    async () => (await import('../actions/import.js')).importDashboards,
  )
    .description('turn existing dashboards into TypeScript, from files, folders or live ids')
    .option('--out <dir>', 'the folder to write to; no file in it is overwritten')
    .option('--keep-going', 'leave out what cannot be imported, instead of writing nothing')
    .option('--inline', 'turn the Kibana library items and data views that a file holds into code')
    .addOption(
      new Option('--from <platform>', 'the server that live ids are on').choices([
        'splunk',
        'kibana',
      ]),
    )
    .addOption(new Option('--list', "list the server's dashboards").conflicts(['all', 'out']))
    .option('--all', "import all of the server's dashboards")
    .option('--url <url>', "the server's address (default: SPLUNK_URL or KIBANA_URL)")
    .option('--env-prefix <prefix>', "put before the names of the server's variables, as in PROD_")
    .option('--app <app>', 'the Splunk app (default: search)')
    .option('--owner <user>', "include this Splunk user's private views")
    .option('--space <space>', 'the Kibana space (default: default)')
    .addOption(formatOption(['text', 'json']));
};
