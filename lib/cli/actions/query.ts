import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { subjectsOf } from '../../data/check';
import { parseCondition } from '../../data/condition';
import type { Events } from '../../data/events/events';
import { openEvents } from '../../data/events/read';
import { rowsOf } from '../../data/events/rows';
import { filterRecords } from '../../data/filter-records';
import { LiveData } from '../../data/live-data';
import { markdownTable, textTable } from '../../data/table';
import { bindingsOf } from '../../model/bindings';
import { DashformError, plural } from '../../model/errors';
import { DEFAULT_TIME_FIELD, type EsqlSource } from '../../model/query';
import { suggest } from '../../model/suggest';
import { targetSchema, type TargetModel } from '../../model/target';
import { secondsOf } from '../../model/duration';
import type { PanelOnTarget } from '../../platform';
import { platformOf } from '../../platforms';
import { bothPeriodsOf } from '../../query/compare/periods';
import { bounded, lastSeconds, type Result } from '../../query/engine';
import { numberIn } from '../../query/rows';
import { printable } from '../../report/lines';
import { readModel, type StackOutput } from '../../synth/output';
import type { Action } from '../define';
import {
  isRedirected,
  loadEvents,
  nowOf,
  STANDARD_INPUT,
  warnOfEvents,
  type EventsOptions,
} from '../events';
import { loadStacks, type SynthOptions } from '../project';
import { assertKnown } from '../reconcile/scope';
import { EXIT, type Shell } from '../shell';

type Given = 'panel' | 'esql' | 'spl' | 'kql' | 'target' | 'since' | 'until';

interface Options extends SynthOptions, EventsOptions, Partial<Readonly<Record<Given, string>>> {
  readonly every: string;
  readonly wait: string;
  readonly limit: number;
  readonly timeout: string;
  readonly format: string;
}

type Ask = (live: LiveData) => Promise<Result>;

export const query: Action<Options> = async (names, options, shell) => {
  const { panel, esql, spl, kql, until, events } = options;
  if ([panel, esql, spl, kql].filter((given) => given !== undefined).length !== 1) {
    throw new DashformError('Give exactly one of --panel, --esql, --spl and --kql.');
  }
  if (kql !== undefined) return filter(kql, options, shell);
  if (spl !== undefined && events !== undefined) {
    throw new DashformError('Only Splunk runs SPL. With --events, give --esql or --panel.');
  }

  const holds = until === undefined ? () => true : parseCondition(until);
  // Rows beyond the limit were not seen, so they cannot be said to pass.
  const passes = (result: Result) => holds(result) && !(until && result.isCut);
  const report = (result: Result, within = '') => {
    shell.stdout.write(print(result, options.format));
    if (result.isCut) shell.stderr.write('There are more rows. Raise --limit to see them.\n');
    if (!passes(result)) shell.stderr.write(`"${until}" did not hold${within}.\n`);
    return passes(result) ? EXIT.fine : EXIT.findings;
  };

  const mayBePiped =
    esql !== undefined &&
    events === undefined &&
    !names[0] &&
    !options.target &&
    !shell.stdin.isTTY;
  const isInProject = events === undefined && existsSync(join(shell.cwd, 'cdktf.json'));
  const needsProject = panel || names.length > 0 || isInProject;
  const stacks = needsProject ? await loadStacks(mayBePiped ? ['*'] : names, options, shell) : [];
  const [stack, other] = stacks;
  const targets = stack?.targets ?? [targetSchema.parse({ platform: spl ? 'splunk' : 'kibana' })];
  assertKnown(
    'target',
    options.target ? [options.target] : [],
    targets.map(({ name }) => name),
  );

  // With a server to ask, standard input is left alone: it may belong to the loop of a script.
  const isPiped =
    mayBePiped && (!!other || !platformOf(adHocTarget(targets, options)).hasQueryServer(shell.env));
  const file = isPiped ? STANDARD_INPUT : events;
  const now = nowOf({ ...options, events: file });
  const dashboards = () => stacks.flatMap((each) => readModel(each).dashboards);
  const records =
    file && (await loadEvents(file, { targets, dashboards: dashboards() }, now, shell));
  const isOffline = records && !(isPiped && records.isEmpty);
  if (other && !(isPiped && isOffline)) {
    const known = stacks.map(({ name }) => name).join(', ');
    throw new DashformError(`A query runs on one stack. Name it: ${known}.`);
  }
  if (isOffline) {
    const result = evaluate(records, stack, options);
    warnOfEvents(records, shell);
    return report(result);
  }
  if (mayBePiped && !isPiped && isRedirected(shell)) {
    shell.stderr.write('This runs on the server. For standard input, add --events -.\n');
  }

  const ask = stack && panel ? askPanel(stack, panel, options) : await askAdHoc(targets, options);
  const deadline = Date.now() + secondsOf(options.wait) * 1000;
  for (;;) {
    const live = new LiveData(shell.env, {
      rows: options.limit,
      seconds: secondsOf(options.timeout),
    });
    const result = await ask(live).finally(() => live.close());
    if (passes(result) || Date.now() >= deadline) return report(result, ` within ${options.wait}`);
    const latest = printable(result.rows[0]?.join(' ') ?? 'no rows');
    shell.stderr.write(`Waiting for "${until}"; now ${latest}.\n`);
    await sleep(Math.min(secondsOf(options.every) * 1000, deadline - Date.now()));
  }
};

async function filter(kql: string, options: Options, { cwd, stdin, stdout, stderr }: Shell) {
  const { until, now, events = STANDARD_INPUT } = options;
  if (until !== undefined) throw new DashformError('--until needs --panel, --esql or --spl.');
  if (now !== undefined) throw new DashformError('--now needs --panel or --esql.');
  if (events === STANDARD_INPUT && stdin.isTTY) {
    throw new DashformError('--kql filters standard input. Pipe NDJSON into it.');
  }
  const input = events === STANDARD_INPUT ? stdin : await openEvents(resolve(cwd, events), events);
  const unreadable = await filterRecords(kql, input, stdout);
  if (unreadable > 0)
    stderr.write(`Skipped ${plural(unreadable, 'line')} without a JSON object.\n`);
  return EXIT.fine;
}

function evaluate(events: Events, stack: StackOutput | undefined, options: Options): Result {
  const { panel, esql = '', since, limit } = options;
  const resultOfPanel = ({ document: { target }, ...subject }: PanelOnTarget) => {
    const [binding] = bindingsOf(subject.panel);
    if (!binding) throw new DashformError(`The panel "${panel}" has no query.`);
    return events.resultOf(binding.query, { ...subject, target, timeRange: since });
  };
  const result =
    stack && panel
      ? resultOfPanel(subjectAt(stack, panel, options))
      : events.resultOfText(sourceOf(esql), since);
  return bounded(rowsOf(result), { rows: limit, seconds: Infinity });
}

function subjectAt(stack: StackOutput, path: string, { target }: Options): PanelOnTarget {
  const subjects = subjectsOf(stack).filter(
    ({ document }) => !target || document.target.name === target,
  );
  const paths = subjects.map(({ dashboard, panel }) => `${dashboard.id}/${panel.id}`);
  const subject = subjects[paths.indexOf(path)];
  if (subject) return subject;
  throw new DashformError(`There is no panel "${path}". ${suggest(path, [...new Set(paths)])}`);
}

function askPanel(stack: StackOutput, path: string, options: Options): Ask {
  const subject = subjectAt(stack, path, options);
  return async (live) => {
    const since = options.since ? lastSeconds(secondsOf(options.since), live.now) : undefined;
    // A search that follows the time picker reaches back to an earlier period by itself.
    const window = since && subject.panel.timeRange ? bothPeriodsOf(since, subject.panel) : since;
    const [result] = await live.panelRows(subject, window);
    if (!result) throw new DashformError(`The panel "${path}" has no ES|QL or SPL to run.`);
    return result;
  };
}

async function askAdHoc(targets: readonly TargetModel[], options: Options): Promise<Ask> {
  const { esql = '', spl, since = '24h' } = options;
  const target = adHocTarget(targets, options);
  const text = spl ?? (await platformOf(target).queries()).textOf(sourceOf(esql));
  return (live) => live.run(target, { text, ...lastSeconds(secondsOf(since), live.now) });
}

function adHocTarget(
  targets: readonly TargetModel[],
  { spl, target: wanted }: Options,
): TargetModel {
  const named = targets.filter(({ name }) => name === (wanted ?? name));
  const native = named.find(
    (each) => platformOf(each).language === (spl === undefined ? 'ES|QL' : 'SPL'),
  );
  const target = native ?? (spl === undefined ? named[0] : undefined);
  if (target) return target;
  throw new DashformError('SPL needs a Splunk target. Name one with --target.');
}

function sourceOf(text: string): EsqlSource {
  return { language: 'esql', text, timeField: DEFAULT_TIME_FIELD };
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
