import type { App, Stack } from '../../reconcile/app';
import { noteSeen } from '../../reconcile/known-dashboards';
import { idOf, planStacks, type PlanOptions, type TargetPlan } from '../../reconcile/plan';
import { Servers } from '../../reconcile/servers';
import type { Shell } from '../shell';
import { assertKnown } from './scope';
import { withProgress } from './terminal';

/** The stacks to plan, and the app that they are part of. */
export interface Code {
  readonly stacks: readonly Stack[];
  readonly app: App;
}

/** Plans, and keeps the servers open for as long as `use` takes. */
export async function withPlans<T>(
  { stacks, app }: Code,
  options: PlanOptions,
  shell: Shell,
  use: (plans: readonly TargetPlan[]) => Promise<T>,
): Promise<T> {
  const targets = stacks.flatMap((stack) => stack.targets.map(({ name }) => name));
  assertKnown('target', options.targets, targets);
  const servers = new Servers(shell.env);
  try {
    const plans = await withProgress('Read', shell, (progress) =>
      planStacks(stacks, options, { app, servers, progress }),
    );
    for (const plan of plans) noteSeen(plan, shell.cwd);
    // A dashboard that has left the code is only known by its name once its server was listed.
    if (plans.every(({ failures }) => failures.length === 0)) {
      assertKnown('dashboard', options.dashboards, plans.flatMap(namesIn));
    }
    return await use(plans);
  } finally {
    await servers.close();
  }
}

function namesIn({ stack, target, steps, spared }: TargetPlan): string[] {
  return [
    ...stack.documents.flatMap(({ id, liveId }) => [id, liveId]),
    ...[...steps, ...spared].flatMap(({ liveId }) => [liveId, idOf(liveId, target)]),
  ];
}
