import type { Document } from '../model/document';
import { DashformError } from '../model/errors';
import { sameJson } from '../model/json';
import type { App } from './app';
import { planDependencies, type DependencyPlan } from './dependencies';
import { Desired } from './desired';
import { revisionOf } from './digest';
import { inspect, isEdited, type Inspection } from './inspect';
import { describeHolder, mayWrite } from './ownership';
import type { Live } from './platform';
import type { Server } from './server';
import { stampAt, type Stamp } from './stamp';

/** What it takes to bring one dashboard on one server into line with the code. */
export interface WriteStep extends Inspection, DependencyPlan {
  readonly action: 'create' | 'update' | 'none';
  readonly liveId: string;
  readonly desired: Desired;
  readonly live: Live | undefined;
  readonly stamp: Stamp | undefined;
  /** Why the write may not be made. */
  readonly refusal?: string;
}

export interface DeleteStep {
  readonly action: 'delete';
  readonly liveId: string;
  readonly live: Live;
  /** Absent for an orphan. */
  readonly document?: Document;
}

export type Step = WriteStep | DeleteStep;

/** Evidence from outside the stamp that a dashboard is ours, such as Terraform's state. */
export type Proof = (stamp: Stamp | undefined) => boolean;

export async function planWrite(
  document: Document,
  server: Server,
  app: App,
  isProven: Proof = () => false,
): Promise<WriteStep> {
  const { liveId } = document;
  const live = await server.client.read(liveId, document.content);
  if (live?.unreadable && !document.force) {
    throw new DashformError(
      `${live.unreadable} To back it up and overwrite it, pass --force or set force: true.`,
    );
  }
  const desired = new Desired(document, server.format);
  const stamp = live && stampAt(liveId, server.format.descriptions(live.content));
  const isOurs = isProven(stamp) || (!!stamp && mayWrite(stamp, document, app));
  const dependencies = await planDependencies(
    document,
    stamp?.needs !== desired.needs,
    server,
    app,
  );
  const found = { live, stamp, isOurs, ...dependencies };
  let inspection = inspect(desired, found);
  // After a change of format, the stamp's digests are those of the other one.
  if (live && inspection.since?.inCode && inspection.since.onServer) {
    const formerly = await server.client.readInOtherFormat?.(liveId, live);
    if (formerly) inspection = inspect(desired, { ...found, formerly });
  }

  const edited = isEdited(inspection) ? live : undefined;
  // Who saved it last may cost a request, so that is asked only where it matters.
  const lastEdit = edited && (await server.client.lastEdit?.(liveId));
  return {
    ...inspection,
    ...dependencies,
    action: inspection.state === 'in sync' ? 'none' : live ? 'update' : 'create',
    liveId,
    desired,
    live: live && { ...live, ...lastEdit },
    stamp,
    refusal:
      refusalOf(document, inspection, stamp) ??
      dependencies.provides.find(({ refusal }) => refusal)?.refusal,
    warnings: [
      ...(live?.warnings ?? []),
      ...dependencies.warnings,
      ...(edited ? unusedIgnores(desired, edited) : []),
    ],
  };
}

/** Why a step will not be carried out, if it will not. */
export function obstacleTo(step: Step): string | undefined {
  if (step.action === 'delete' || step.action === 'none') return undefined;
  return step.refusal ?? (step.desired.document.force ? undefined : step.lack);
}

/** Throws if somebody has changed the dashboard since the plan read it. */
export async function assertUnchanged(step: Step, server: Server): Promise<void> {
  const { action, liveId, live } = step;
  const now = await server.client.read(liveId, live?.content);
  if (action === 'delete' && !now) return;
  if (sameJson(now?.content, live?.content) && sameJson(now?.hidden, live?.hidden)) return;
  if (revisionOf(now, server.format) !== revisionOf(live, server.format)) throw changedSincePlan();
}

export function changedSincePlan(): DashformError {
  return new DashformError(
    'The dashboard changed on the server since the plan, so it was left alone. Plan again.',
  );
}

function refusalOf(document: Document, { state, hidden }: Inspection, stamp: Stamp | undefined) {
  if (state === 'foreign' && !document.adopt) {
    return (
      `The id "${document.liveId}" is taken by a dashboard that ${describeHolder(stamp, document)}. ` +
      'To take it over, pass --adopt or set adopt: true; otherwise choose another id.'
    );
  }
  if (hidden.length === 0 || document.force) return undefined;
  return (
    `The server hides content that a write would destroy (${hidden.join('; ')}). ` +
    'To overwrite it, pass --force or set force: true. To keep it, import the dashboard again, ' +
    "which gives it format: 'saved-objects'."
  );
}

/** A field may be absent for good reason, so this is only said when an edit was not ignored. */
function unusedIgnores(desired: Desired, live: Live): string[] {
  const { ignoreChanges } = desired.document;
  if (ignoreChanges.length === 0) return [];
  const outlines = [desired.outline, desired.outlineOfLive(live)];
  return ignoreChanges
    .filter((entry) => outlines.every((one) => sameJson(desired.ignoring([entry]).mask(one), one)))
    .map((entry) => `"${entry}" in ignoreChanges matches no field. Copy a path from the plan.`);
}
