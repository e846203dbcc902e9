import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Outcome } from './apply';
import { digestOf } from './digest';
import type { PlanOptions, TargetPlan } from './plan';
import { namespaceOf, type Server } from './server';
import type { Step } from './step';

/*
 * A server cannot say whether a dashboard that it lacks is new or was deleted. So a checkout keeps
 * an empty file for each one that it has deployed or seen. This only words reports, and decides
 * no write.
 */

/** What one checkout knows of one owner's dashboards on one server. */
export class KnownDashboards {
  readonly #folder: string;

  constructor(project: string, owner: string, { target, address }: Server) {
    const name = digestOf([owner, address, namespaceOf(target)]);
    this.#folder = join(project, '.dashform', 'deployed', name);
  }

  /** Whether this checkout has ever deployed there. */
  get exists(): boolean {
    return existsSync(this.#folder);
  }

  has(liveId: string): boolean {
    return existsSync(this.#fileOf(liveId));
  }

  note(liveId: string, isDeployed: boolean): void {
    try {
      if (!isDeployed) return rmSync(this.#fileOf(liveId), { force: true });
      if (this.has(liveId)) return;
      mkdirSync(this.#folder, { recursive: true });
      writeFileSync(this.#fileOf(liveId), '');
    } catch {
      // A read-only checkout can still deploy; its reports then say "missing".
    }
  }

  #fileOf(liveId: string): string {
    return join(this.#folder, digestOf(liveId));
  }
}

/** Notes what a plan found, since other checkouts deploy too. */
export function noteSeen({ stack, server, steps }: TargetPlan, project: string): void {
  const known = server && new KnownDashboards(project, stack.owner, server);
  // Only a deploy starts the record. After a mere plan, a deleted dashboard would count as new.
  if (!known?.exists) return;
  for (const { liveId, live } of steps) if (live) known.note(liveId, true);
}

/** In doubt a dashboard counts as deployed, so that no drift is missed. */
export function noteApplied(
  { stack, server, steps, failures }: TargetPlan,
  { dashboards }: PlanOptions,
  outcomes: ReadonlyMap<Step, Outcome>,
  project: string,
): void {
  const known = server && new KnownDashboards(project, stack.owner, server);
  // Deploying some dashboards says nothing about the others, so it does not start the record.
  if (!known || (dashboards && !known.exists)) return;
  for (const { liveId } of failures) if (liveId) known.note(liveId, true);
  for (const step of steps) {
    const outcome = outcomes.get(step);
    const isDone = !!outcome && !outcome.error;
    if (step.action === 'delete') known.note(step.liveId, !isDone);
    else if (isDone || step.live) known.note(step.liveId, true);
  }
}
