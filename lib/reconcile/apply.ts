import pLimit from 'p-limit';
import { DashformError, messageOf } from '../model/errors';
import type { App } from './app';
import type { WriteListener } from './backup';
import { remove } from './deletion';
import type { PlanOptions, Progress, TargetPlan } from './plan';
import type { Server } from './server';
import { assertUnchanged, obstacleTo, type Step } from './step';
import { write } from './write';

export const SUCCESSOR_FAILED =
  'Kept, because a new dashboard that may be its successor could not be created.';

/** What came of a step. Without an error, it was carried out. */
export interface Outcome {
  readonly warnings: string[];
  backup?: string;
  error?: string;
}

export interface ApplyContext extends Omit<WriteListener, 'warn'> {
  readonly app: App;
  readonly progress: Progress;
}

/** Whether applying the plan means doing, or failing to do, this step. */
export function isDue(step: Step, { goal, prune }: PlanOptions): boolean {
  return step.action === 'delete' ? goal === 'destroy' || !!prune : step.action !== 'none';
}

/** Carries out every step that can be, whatever becomes of the others. Deletions come last. */
export async function applyPlans(
  plans: readonly TargetPlan[],
  options: PlanOptions,
  context: ApplyContext,
): Promise<Map<Step, Outcome>> {
  const outcomes = new Map<Step, Outcome>();
  const run = async ({ server, steps }: TargetPlan, deletions: boolean, veto?: string) => {
    if (!server) return;
    const limit = pLimit(server.limits.concurrency);
    const due = steps.filter(
      (step) => isDue(step, options) && (step.action === 'delete') === deletions,
    );
    await Promise.all(
      due.map(async (step) => {
        const work = limit(() => carryOut(step, server, context, veto));
        outcomes.set(step, await context.progress.track(work));
      }),
    );
  };
  await Promise.all(plans.map((plan) => run(plan, false)));

  // A new id is a creation and a deletion, and must never leave readers with neither.
  const incomplete =
    options.goal === 'destroy' ? [] : plans.filter((plan) => failedToCreate(plan, outcomes));
  const vetoOn = (plan: TargetPlan) =>
    incomplete.some((other) => mayHoldSuccessors(other, plan)) ? SUCCESSOR_FAILED : undefined;
  await Promise.all(plans.map((plan) => run(plan, true, vetoOn(plan))));
  return outcomes;
}

/** A dashboard that could not even be read may be a new one too. */
function failedToCreate({ steps, failures }: TargetPlan, outcomes: ReadonlyMap<Step, Outcome>) {
  const isNew = (step: Step) =>
    step.action === 'create' || (step.action === 'update' && step.state === 'foreign');
  return (
    failures.some(({ document }) => document) ||
    steps.some((step) => isNew(step) && outcomes.get(step)?.error)
  );
}

function mayHoldSuccessors(other: TargetPlan, plan: TargetPlan): boolean {
  if (other.target.platform !== plan.target.platform) return false;
  return other.server?.address === plan.server?.address;
}

async function carryOut(
  step: Step,
  server: Server,
  context: ApplyContext,
  veto?: string,
): Promise<Outcome> {
  const outcome: Outcome = { warnings: [] };
  const listener: WriteListener = {
    project: context.project,
    backedUp: (file) => context.backedUp((outcome.backup = file)),
    warn: (message) => void outcome.warnings.push(message),
  };
  try {
    const obstacle = veto ?? obstacleTo(step);
    if (obstacle) throw new DashformError(obstacle);
    await assertUnchanged(step, server);
    if (step.action === 'delete') await remove(step.liveId, server, listener);
    else await write(step, server, context.app, listener);
  } catch (error) {
    outcome.error = messageOf(error);
  }
  return outcome;
}
