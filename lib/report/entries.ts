import { relative } from 'node:path';
import type { Document } from '../model/document';
import { isDue, type Outcome } from '../reconcile/apply';
import { isEdited } from '../reconcile/inspect';
import { KnownDashboards } from '../reconcile/known-dashboards';
import { idOf, type PlanOptions, type TargetPlan } from '../reconcile/plan';
import type { Spared } from '../reconcile/plan-deletions';
import type { Server } from '../reconcile/server';
import { obstacleTo, type DeleteStep, type Step, type WriteStep } from '../reconcile/step';
import { explain, versionOf } from './explain';
import { hasDrifted, type Entry, type EntryState, type Report } from './report';

type Identity = ReturnType<typeof identityOf>;
type Finding = Omit<Entry, keyof Identity>;

const NOTHING = { changes: [], hidden: [], warnings: [] };

/** Plans as a report. With `outcomes`, it also tells what came of them. */
export function reportOn(
  command: Report['command'],
  plans: readonly TargetPlan[],
  project: string,
  options: PlanOptions,
  outcomes?: ReadonlyMap<Step, Outcome>,
): Report {
  const dashboards = plans.flatMap((plan) => {
    const known = plan.server && new KnownDashboards(project, plan.stack.owner, plan.server);
    const planned = plan.steps.map((step): Entry => {
      const entry =
        step.action === 'delete'
          ? { ...identityOf(plan, step.liveId, step.document), ...deletion(step, plan.server!) }
          : { ...identityOf(plan, step.liveId, step.desired.document), ...writing(step, known!) };
      if (command === 'drift') return explained(asDrift(entry), step, plan);
      if (step.action === 'delete' && !isDue(step, options)) return { ...entry, result: 'kept' };
      const outcome = outcomes?.get(step);
      return outcome ? withOutcome(entry, outcome, project) : explained(entry, step, plan);
    });
    const unread = plan.failures.flatMap(({ liveId, document, message }): Entry[] => {
      if (liveId === undefined) return [];
      const identity = identityOf(plan, liveId, document);
      return [{ ...identity, state: 'unreadable', action: 'none', ...NOTHING, error: message }];
    });
    const spared = plan.spared.map((one): Entry => ({
      ...identityOf(plan, one.liveId),
      ...sparing(one, plan.server!),
    }));
    return [...planned, ...spared, ...unread.sort((a, b) => a.liveId.localeCompare(b.liveId))];
  });
  const errors = plans.flatMap(({ stack, target, failures }) =>
    failures
      .filter(({ liveId }) => liveId === undefined)
      .map(({ message }) => ({ stack: stack.name, target: target.name, message })),
  );
  return { command, dashboards, errors };
}

/** An edit on the server is told exactly as the payload has it, and so gets no model. */
function explained(entry: Entry, step: Step, { stack, target }: TargetPlan): Entry {
  if (step.action === 'delete') return entry;
  const { live, desired } = step;
  const { content } = desired.document;
  const code = () => (isEdited(step) ? { content } : versionOf(desired.document, stack));
  return { ...entry, explain: () => explain(entry.changes, live, code(), target) };
}

function identityOf({ stack, target }: TargetPlan, liveId: string, document?: Document) {
  return {
    stack: stack.name,
    target: target.name,
    platform: target.platform,
    id: document?.id ?? idOf(liveId, target),
    liveId,
    path: document?.origin.path,
  };
}

function deletion({ live, document }: DeleteStep, { format }: Server): Finding {
  return {
    title: format.title(live.content) || undefined,
    state: document ? 'managed' : 'orphaned',
    action: 'delete',
    ...NOTHING,
    hidden: live.hidden,
  };
}

function sparing({ live, reason }: Spared, { format }: Server): Finding {
  const title = format.title(live.content) || undefined;
  return { title, state: 'orphaned', action: 'none', ...NOTHING, warnings: [reason] };
}

function writing(step: WriteStep, known: KnownDashboards): Finding {
  const { desired, action, live, hidden, lack } = step;
  const state = step.state === 'absent' ? absenceOf(step.liveId, known) : step.state;
  const refusal = obstacleTo(step);
  // Whoever saved the dashboard last need not be who changed its data view.
  const edited = isEdited(step) && step.provides.length === 0 ? live : undefined;
  return {
    title: desired.format.title(desired.document.content) || undefined,
    state,
    action,
    changes: [...step.provides.flatMap(({ changes }) => changes), ...step.changes],
    hidden,
    warnings: [...step.warnings, ...(lack && lack !== refusal ? [lack] : [])],
    editedBy: edited?.editedBy,
    editedAt: edited?.editedAt,
    refusal,
  };
}

function absenceOf(liveId: string, known: KnownDashboards): EntryState {
  if (!known.exists) return 'missing';
  return known.has(liveId) ? 'deleted on the server' : 'new';
}

/** Drift is told as what happened on the server, which is the reverse of what a write would do. */
function asDrift({ refusal, ...entry }: Entry): Entry {
  const reversed = {
    added: 'removed',
    removed: 'added',
    moved: 'moved',
    changed: 'changed',
  } as const;
  const changes = hasDrifted(entry) && entry.action === 'update' ? entry.changes : [];
  return {
    ...entry,
    changes: changes.map((change) => ({
      ...change,
      kind: reversed[change.kind],
      before: change.after,
      after: change.before,
    })),
  };
}

function withOutcome(entry: Entry, outcome: Outcome, project: string): Entry {
  const { error, backup, warnings } = outcome;
  return {
    ...entry,
    warnings: [...new Set([...entry.warnings, ...warnings])],
    result: error ? 'failed' : 'done',
    error,
    backup: backup && relative(project, backup),
  };
}
