import { compareStacks } from '../../report/compare';
import { hasChanges, type Report } from '../../report/report';
import { loadBase } from '../base';
import type { Action } from '../define';
import { loadStacks, withModels } from '../project';
import { assertKnown, type ScopeOptions } from '../reconcile/scope';
import { print } from '../reconcile/terminal';
import { EXIT } from '../shell';

interface Options extends ScopeOptions {
  readonly base: string;
  readonly detailedExitcode?: boolean;
}

/** With no stack named it compares all, so that a stack that was deleted is not overlooked. */
export const diff: Action<Options> = async (names, options, shell) => {
  const { base, dashboard, target, format, verbose, detailedExitcode } = options;
  // The base may be the output folder itself, which synthesis is about to replace.
  const before = (await loadBase(base, shell)).map(withModels);
  for (const stack of before) stack.readModels();
  const after = (await loadStacks(['*'], options, shell)).map(withModels);

  const stacks = names.length === 0 || names.includes('*') ? undefined : names;
  const all = compareStacks(before, after);
  assertKnown(
    'stack',
    stacks,
    [...after, ...before].map(({ name }) => name),
  );
  assertKnown(
    'target',
    target,
    all.map((entry) => entry.target),
  );
  assertKnown(
    'dashboard',
    dashboard,
    all.flatMap(({ id, liveId }) => [id, liveId]),
  );
  const dashboards = all.filter(
    (entry) =>
      (stacks?.includes(entry.stack) ?? true) &&
      (target?.includes(entry.target) ?? true) &&
      (dashboard?.some((name) => name === entry.id || name === entry.liveId) ?? true),
  );

  const report: Report = { command: 'diff', base, verbose, dashboards, errors: [] };
  await print(report, format, shell);
  return detailedExitcode && hasChanges(report) ? EXIT.findings : EXIT.fine;
};
