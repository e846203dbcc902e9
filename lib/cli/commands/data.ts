import { InvalidArgumentError, type Command } from 'commander';
import { formatOption, nowOption, skipSynthOption, withScope, type Define } from '../define';

export const defineData: Define = (command) => {
  const loadCheck = async () => (await import('../actions/check.js')).check;
  withBounds(withScope(command('check [stacks...]', loadCheck)))
    .description("run every panel's query, read-only, and exit with 2 if one fails or is empty")
    .option('--allow-empty', 'do not count a panel without data as a failure')
    .option('--concurrency <queries>', 'how many queries run at once', wholeNumber, 3);

  withBounds(command('query [stack]', async () => (await import('../actions/query.js')).query))
    .description('run one query, on a server or on NDJSON, and print its result')
    .option('--panel <dashboard/panel>', "run a panel's query")
    .option('--esql <query>', 'run this ES|QL; on a Splunk target, its translation')
    .option('--spl <search>', 'run this SPL')
    .option('--kql <filter>', 'copy the matching records of standard input, offline')
    .option('--events <file>', 'read NDJSON from this file, or - for standard input, offline')
    .addOption(nowOption())
    .option('--target <name>', 'where to run it')
    .option('--since <duration>', "the time range (default: the panel's, or 24h)", duration)
    .option('--until <condition>', "repeat until every row passes, as in '< 100'")
    .option('--every <duration>', 'the pause between repeats', duration, '10s')
    .option('--wait <duration>', 'when to give up repeating, and exit with 2', duration, '5m')
    .addOption(formatOption())
    .addOption(skipSynthOption());
};

function withBounds(command: Command): Command {
  return command
    .option('--limit <rows>', 'the most rows to fetch for a query', wholeNumber, 1000)
    .option('--timeout <duration>', 'the most time for a query', duration, '30s');
}

function wholeNumber(text: string): number {
  if (/^[1-9]\d{0,3}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a whole number from 1 to 9999.');
}

function duration(text: string): string {
  if (/^[1-9]\d{0,4}[smhdw]$/.test(text)) return text;
  throw new InvalidArgumentError('Give a whole number and a unit (s, m, h, d or w), such as 15m.');
}
