import { Option, type Command } from 'commander';
import type { ExitStatus, Shell } from './shell';

/** What a command does. `operands` are its positional arguments. */
export type Action<Options> = (
  operands: readonly string[],
  options: Options,
  shell: Shell,
) => Promise<ExitStatus>;

/** Declares commands. Each loads its action only when it runs, which keeps `--help` instant. */
export type Define = (
  command: <Options>(usage: string, load: () => Promise<Action<Options>>) => Command,
) => void;

export function skipSynthOption(): Option {
  return new Option('--skip-synth', 'use the output of the last synthesis');
}

export function nowOption(): Option {
  return new Option(
    '--now <time>',
    "when the events' time ranges end (default: the newest record)",
  );
}

export function formatOption(formats = ['text', 'json', 'markdown']): Option {
  return new Option('--format <format>', 'how to write the report')
    .choices(formats)
    .default('text');
}

/** The flags of a command that reports on some of a stack's dashboards and targets. */
export function withScope(command: Command): Command {
  const collect = (value: string, earlier: string[] = []) => [...earlier, ...value.split(',')];
  return command
    .option('--dashboard <id>', 'only this dashboard (may be repeated)', collect)
    .option('--target <name>', 'only this target (may be repeated)', collect)
    .addOption(formatOption())
    .addOption(skipSynthOption());
}
