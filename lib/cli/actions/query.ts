import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { subjectsOf } from '../../data/check';
import { parseCondition } from '../../data/condition';
import { filterRecords } from '../../data/filter-records';
import { LiveData } from '../../data/live-data';
import { markdownTable, textTable } from '../../data/table';
import { DashformError, plural } from '../../model/errors';
import { DEFAULT_TIME_FIELD } from '../../model/query';
import { suggest } from '../../model/suggest';
import { targetSchema, type TargetModel } from '../../model/target';
import { secondsOf } from '../../model/values';
import { platformOf } from '../../platforms';
import { lastSeconds, type Result } from '../../query/engine';
import { numberIn } from '../../query/rows';
import { printable } from '../../report/lines';
import type { StackOutput } from '../../synth/output';
import type { Action } from '../define';
import { loadStacks, type SynthOptions } from '../project';
import { assertKnown } from '../reconcile/scope';
import { EXIT, type Shell } from '../shell';

type Given = 'panel' | 'esql' | 'spl' | 'kql' | 'target' | 'since' | 'until';

interface Options extends SynthOptions, Partial<Readonly<Record<Given, string>>> {
  readonly every: string;
  readonly wait: string;
  readonly limit: number;
  readonly timeout: string;
  readonly format: string;
}

type Ask = (live: LiveData) => Promise<Result>;

export const query: Action<Options> = async (names, options, shell) => {
  const { panel, esql, spl, kql, until } = options;
  if ([panel, esql, spl, kql].filter((given) => given !== undefined).length !== 1) {
    throw new DashformError('Give exactly one of --panel, --esql, --spl and --kql.');
  }
  if (kql !== undefined) return filter(kql, options, shell);

  const holds = until === undefined ? () => true : parseCondition(until);
  const needsProject = panel || names.length > 0 || existsSync(join(shell.cwd, 'cdktf.json'));
  const [stack, other] = needsProject ? await loadStacks(names, options, shell) : [];
  if (other) throw new DashformError('A query runs on one stack. Name it.');
  const targets = stack?.targets ?? [targetSchema.parse({ platform: spl ? 'splunk' : 'kibana' })];
  assertKnown(
    'target',
    options.target ? [options.target] : [],
    targets.map(({ name }) => name),
  );
  const ask = stack && panel ? askPanel(stack, panel, options) : await askAdHoc(targets, options);

  const deadline = Date.now() + secondsOf(options.wait) * 1000;
  for (;;) {
    const live = new LiveData(shell.env, {
      rows: options.limit,
      seconds: secondsOf(options.timeout),
    });
    const result = await ask(live).finally(() => live.close());
    // Rows beyond the limit were not seen, so they cannot be said to pass.
    const passes = holds(result) && !(until && result.isCut);
    if (passes || Date.now() >= deadline) {
      shell.stdout.write(print(result, options.format));
      if (result.isCut) shell.stderr.write('There are more rows. Raise --limit to see them.\n');
      if (!passes) shell.stderr.write(`"${until}" did not hold within ${options.wait}.\n`);
      return passes ? EXIT.fine : EXIT.findings;
    }
    const latest = printable(result.rows[0]?.join(' ') ?? 'no rows');
    shell.stderr.write(`Waiting for "${until}"; now ${latest}.\n`);
    await sleep(Math.min(secondsOf(options.every) * 1000, deadline - Date.now()));
  }
};

async function filter(kql: string, { until }: Options, { stdin, stdout, stderr }: Shell) {
  if (until !== undefined) throw new DashformError('--until needs --panel, --esql or --spl.');
  if (stdin.isTTY) throw new DashformError('--kql filters standard input. Pipe NDJSON into it.');
  const unreadable = await filterRecords(kql, stdin, stdout);
  if (unreadable > 0)
    stderr.write(`Skipped ${plural(unreadable, 'line')} without a JSON object.\n`);
  return EXIT.fine;
}

function askPanel(stack: StackOutput, path: string, { target, since }: Options): Ask {
  const subjects = subjectsOf(stack).filter(
    ({ document }) => !target || document.target.name === target,
  );
  const paths = subjects.map(({ dashboard, panel }) => `${dashboard.id}/${panel.id}`);
  const subject = subjects[paths.indexOf(path)];
  if (!subject) {
    throw new DashformError(`There is no panel "${path}". ${suggest(path, [...new Set(paths)])}`);
  }
  return async (live) => {
    const window = since ? lastSeconds(secondsOf(since), live.now) : undefined;
    const [result] = await live.panelRows(subject, window);
    if (!result) throw new DashformError(`The panel "${path}" has no ES|QL or SPL to run.`);
    return result;
  };
}

async function askAdHoc(targets: readonly TargetModel[], options: Options): Promise<Ask> {
  const { esql = '', spl, since = '24h' } = options;
  const named = targets.filter(({ name }) => name === (options.target ?? name));
  const native = named.find(
    ({ platform }) => platform === (spl === undefined ? 'kibana' : 'splunk'),
  );
  const target = native ?? (spl === undefined ? named[0] : undefined);
  if (!target) throw new DashformError('SPL needs a Splunk target. Name one with --target.');
  const source = { language: 'esql', text: esql, timeField: DEFAULT_TIME_FIELD } as const;
  const text = spl ?? (await platformOf(target).queries()).textOf(source);
  return (live) => live.run(target, { text, ...lastSeconds(secondsOf(since), live.now) });
}

function print({ columns, rows }: Result, format: string): string {
  if (format === 'json') {
    const records = rows.map((row) => {
      const cells = columns.map(({ name, type }, i) => [
        name,
        type === 'number' ? numberIn(row[i]) : row[i],
      ]);
      return Object.fromEntries(cells) as object;
    });
    return `${JSON.stringify(records, null, 2)}\n`;
  }
  if (rows.length === 0) return 'No rows.\n';
  const cells = rows.map((row) => row.map((cell) => String(cell ?? '')));
  const table = [columns.map(({ name }) => name), ...cells];
  if (format === 'markdown') return markdownTable(table);
  return textTable(rows.length === 1 && columns.length === 1 ? cells : table);
}
