import { InvalidArgumentError, Option } from 'commander';
import { nowOption, skipSynthOption, type Define } from '../define';

export const definePreview: Define = (command) => {
  command('preview [stacks...]', async () => (await import('../actions/preview.js')).preview)
    .description('draw the dashboards in one self-contained HTML file')
    .option('--out <file>', 'where to write the page', '.dashform/preview.html')
    .option('--base <ref>', 'show before and after, against a git ref or a synth folder')
    .option('--rows <folder>', 'draw your own rows, from <dashboard>/<panel>.csv or .json')
    .option('--live', "run the panels' queries, and draw the servers' rows")
    .addOption(
      new Option(
        '--events <file>',
        'draw what the queries yield on the records of an NDJSON file',
      ).conflicts('live'),
    )
    .addOption(nowOption())
    .addOption(
      new Option('--watch', 'serve the page, and reload it on each save').conflicts([
        'out',
        'skipSynth',
      ]),
    )
    .addOption(
      new Option('--port <port>', 'the port on 127.0.0.1, for --watch')
        .default(5690)
        .argParser(portIn),
    )
    .addOption(skipSynthOption());
};

function portIn(text: string): number {
  if (/^\d+$/.test(text) && Number(text) < 65_536) return Number(text);
  throw new InvalidArgumentError('Give a number from 0 to 65535.');
}
