import { checkPanels, subjectsOf, type Finding, type Status } from '../../data/check';
import { LiveData } from '../../data/live-data';
import { markdownTable, textTable } from '../../data/table';
import { secondsOf } from '../../model/duration';
import type { Action } from '../define';
import { loadStacks } from '../project';
import { assertKnown, type ScopeOptions } from '../reconcile/scope';
import { EXIT } from '../shell';

interface Options extends ScopeOptions {
  readonly limit: number;
  readonly timeout: string;
  readonly concurrency: number;
  readonly allowEmpty?: boolean;
}

const JSON_VERSION = 1;
const FAILURES: readonly Status[] = ['missing column', 'error', 'refused', 'different'];

export const check: Action<Options> = async (names, options, shell) => {
  const stacks = await loadStacks(names, options, shell);
  const documents = stacks.flatMap((stack) => stack.documents);
  assertKnown(
    'dashboard',
    options.dashboard,
    documents.map(({ id }) => id),
  );
  assertKnown(
    'target',
    options.target,
    documents.map(({ target }) => target.name),
  );
  const subjects = stacks
    .flatMap(subjectsOf)
    .filter(({ document }) => options.dashboard?.includes(document.id) ?? true)
    .filter(({ document }) => options.target?.includes(document.target.name) ?? true);

  const { limit: rows, timeout, concurrency, format, allowEmpty } = options;
  const live = new LiveData(shell.env, { rows, seconds: secondsOf(timeout), concurrency });
  if (shell.stderr.isTTY) shell.stderr.write("Running the panels' queries...\n");
  const findings = await checkPanels(subjects, live).finally(() => live.close());

  shell.stdout.write(report(findings, format, stacks.length > 1));
  const fails = ({ status }: Finding) =>
    FAILURES.includes(status) || (status === 'empty' && !allowEmpty);
  return findings.some(fails) ? EXIT.findings : EXIT.fine;
};

function report(findings: readonly Finding[], format: string, namesStacks: boolean): string {
  if (format === 'json') return `${JSON.stringify({ version: JSON_VERSION, findings }, null, 2)}\n`;
  if (findings.length === 0) return 'No panel has a query to run.\n';
  const rows = findings.map(({ stack, dashboard, panel, targets, status, detail }) => {
    const path = [...(namesStacks ? [stack] : []), dashboard, panel].join(' › ');
    return [path, targets.join(' = '), status, detail];
  });
  const statuses = findings.map(({ status }) => status);
  const totals = [...new Set(statuses)].map(
    (status) => `${statuses.filter((found) => found === status).length} ${status}`,
  );
  const table = format === 'markdown' ? markdownTable : textTable;
  return `${table([['Panel', 'Target', 'Result', 'Detail'], ...rows])}\n${totals.join(', ')}.\n`;
}
