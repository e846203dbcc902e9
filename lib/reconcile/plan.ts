import pLimit from 'p-limit';
import type { Document } from '../model/document';
import { messageOf } from '../model/errors';
import { sameJson } from '../model/json';
import type { TargetModel } from '../model/target';
import { platformOf } from '../platforms';
import type { Stack } from './app';
import { orphansIn, planDestroy, planOrphan, type Spared } from './plan-deletions';
import type { Live } from './platform';
import { namespaceOf, type Server } from './server';
import type { Context } from './servers';
import { planWrite, type Step } from './step';

export interface PlanOptions {
  /** `watch` reads only the dashboards that the code has. */
  readonly goal: 'deploy' | 'destroy' | 'watch';
  /** Only these dashboards, by id or live id. */
  readonly dashboards?: readonly string[];
  /** Only these targets, by name. */
  readonly targets?: readonly string[];
  readonly adopt?: boolean;
  readonly force?: boolean;
  readonly prune?: boolean;
}

/** A dashboard that could not be read or, without a live id, a whole target. */
export interface Failure {
  readonly liveId?: string;
  readonly document?: Document;
  readonly message: string;
}

export interface TargetPlan {
  readonly stack: Stack;
  readonly target: TargetModel;
  /** Absent if it could not be reached. */
  readonly server?: Server;
  readonly steps: readonly Step[];
  readonly spared: readonly Spared[];
  readonly failures: readonly Failure[];
}

/** Counts the dashboards that are due and those that are done. */
export interface Progress {
  track<T>(work: Promise<T>): Promise<T>;
}

export interface PlanContext extends Context {
  readonly progress: Progress;
}

/** Reads every target. A failure is part of the plan, so that the other dashboards can go on. */
export async function planStacks(
  stacks: readonly Stack[],
  options: PlanOptions,
  context: PlanContext,
): Promise<TargetPlan[]> {
  const plans = await Promise.all(
    stacks.flatMap((stack) =>
      stack.targets
        .filter(({ name }) => options.targets?.includes(name) ?? true)
        .map((target) => planTarget(stack, target, options, context)),
    ),
  );
  return withoutRepeats(plans);
}

/** Targets that name one place find the same orphans, and one's orphan may be another's write. */
function withoutRepeats(plans: readonly TargetPlan[]): TargetPlan[] {
  const seen = new Map<string, Live | undefined>();
  const isFirst = ({ server, target }: TargetPlan, { liveId, live }: Step | Spared) => {
    const key = JSON.stringify([server?.address, namespaceOf(target), liveId]);
    // Two users' private Splunk views can share all of that.
    if (seen.has(key)) return !sameJson(seen.get(key)?.content, live?.content);
    seen.set(key, live);
    return true;
  };
  const deletingOnce = plans.map((plan) => ({
    ...plan,
    steps: plan.steps.filter((step) => isFirst(plan, step) || step.action !== 'delete'),
  }));
  return deletingOnce.map((plan) => ({
    ...plan,
    spared: plan.spared.filter((spared) => isFirst(plan, spared)),
  }));
}

async function planTarget(
  stack: Stack,
  target: TargetModel,
  options: PlanOptions,
  context: PlanContext,
): Promise<TargetPlan> {
  const { app, servers, progress } = context;
  let server: Server;
  try {
    server = await servers.open(target);
  } catch (error) {
    return { stack, target, steps: [], spared: [], failures: [{ message: messageOf(error) }] };
  }

  const failures: Failure[] = [];
  const failAs = (subject: Omit<Failure, 'message'>) => (error: unknown) => {
    failures.push({ ...subject, message: messageOf(error) });
    return [];
  };
  // Reads wait in the client's queue, so that no connection idles while an answer is compared.
  const limit = pLimit(2 * server.limits.concurrency);
  const queue = (subject: Omit<Failure, 'message'>, plan: () => Promise<(Step | Spared)[]>) =>
    progress.track(limit(plan).catch(failAs(subject)));

  const planOrphans = async () => {
    const listing = await server.once('list', () => server.client.list());
    const orphans = orphansIn(listing, stack, server, app)
      .filter(({ liveId }) => isChosen(options, liveId, idOf(liveId, target)))
      .map((orphan) =>
        queue({ liveId: orphan.liveId }, () => planOrphan(orphan, stack, server, context)),
      );
    return (await Promise.all(orphans)).flat();
  };
  const planDeclared = async (document: Document) =>
    options.goal === 'destroy'
      ? planDestroy(document, server, app)
      : [await planWrite(withFlags(document, options), server, app)];

  const orphans = options.goal === 'watch' ? [] : planOrphans().catch(failAs({}));
  const declared = stack.documents
    .filter((document) => document.target.name === target.name)
    .filter(({ id, liveId }) => isChosen(options, id, liveId))
    .map((document) => queue({ liveId: document.liveId, document }, () => planDeclared(document)));
  const found = (await Promise.all([...declared, orphans])).flat();
  return {
    stack,
    target,
    server,
    steps: found.filter((one) => one.action !== 'spare'),
    spared: found.filter((one) => one.action === 'spare'),
    failures,
  };
}

/** The construct id that a live id most likely had, for a dashboard that has left the code. */
export function idOf(liveId: string, target: TargetModel): string {
  const prefix = platformOf(target).liveIdPrefix;
  return liveId.startsWith(prefix) ? liveId.slice(prefix.length) : liveId;
}

function isChosen({ dashboards }: PlanOptions, ...names: readonly string[]): boolean {
  return dashboards?.some((name) => names.includes(name)) ?? true;
}

function withFlags(document: Document, { adopt = false, force = false }: PlanOptions): Document {
  return { ...document, adopt: adopt || document.adopt, force: force || document.force };
}
