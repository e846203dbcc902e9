import type { Document } from '../model/document';
import { declarationsOf, type App, type Stack } from './app';
import { claimOn, describeClaim } from './deletion';
import { isHeldByAnotherStack, isOfAnotherProject, isOurs } from './ownership';
import { isSignedBy, signatureOf } from './ownership';
import type { Listed, Live } from './platform';
import type { Server } from './server';
import type { Context } from './servers';
import { readableStampAt, stampAt, type Stamp } from './stamp';
import type { DeleteStep } from './step';

/** A dashboard that has left its stack, and that there is not enough proof to delete. */
export interface Spared {
  readonly action: 'spare';
  readonly liveId: string;
  readonly live: Live;
  readonly reason: string;
}

/** A dashboard that a listing shows as ours, and that the stack does not declare there. */
export interface Orphan {
  readonly liveId: string;
  /** The server has dashboards of another project whose owner has the same name. */
  readonly hasNamesake: boolean;
}

export function orphansIn(listing: readonly Listed[], stack: Stack, server: Server, app: App) {
  const us = signatureOf(stack);
  const { target } = server;
  const stamps = listing.flatMap(
    ({ liveId, descriptions }) => readableStampAt(liveId, descriptions) ?? [],
  );
  const hasNamesake = stamps.some((one) => one.owner === us.owner && isOfAnotherProject(one, us));
  const declared = stack.documents.filter((document) => document.target.name === target.name);
  const inCode = new Set(declared.map(({ liveId }) => liveId));
  const isOrphan = (stamp: Stamp) =>
    isSignedBy(stamp, us)
      ? !inCode.has(stamp.id)
      : hasFormerName(stamp, stack, app) &&
        declarationsOf({ liveId: stamp.id, target }, app).length === 0;
  const liveIds = new Set(stamps.filter(isOrphan).map(({ id }) => id));
  return [...liveIds].sort().map((liveId): Orphan => ({ liveId, hasNamesake }));
}

export async function planOrphan(
  { liveId, hasNamesake }: Orphan,
  stack: Stack,
  server: Server,
  context: Context,
): Promise<(DeleteStep | Spared)[]> {
  // A listing may lag, so the dashboard itself has the last word on whose it is.
  const live = await server.client.read(liveId);
  const stamp = live && readableStampAt(liveId, server.format.descriptions(live.content));
  if (!live || !stamp) return [];
  if (!isSignedBy(stamp, signatureOf(stack))) {
    return hasFormerName(stamp, stack, context.app) ? [spareRenamed(live, stamp)] : [];
  }
  if (hasNamesake && stamp.project === undefined) {
    const reason = `it may belong to the other project on this server that is called ${stamp.owner}.`;
    return [spare(liveId, live, `${reason} If it is ours, delete it by hand.`)];
  }
  const claim = await claimOn({ liveId, live, server }, context);
  if (!claim) return [{ action: 'delete', liveId, live }];
  // Another target of this stack is the same server, and reports on it.
  if (claim.stack === stack.name && !claim.doubt) return [];
  return [spare(liveId, live, describeClaim(claim))];
}

/** The deletion of a dashboard that its stack declares, when the whole stack is destroyed. */
export async function planDestroy(
  document: Document,
  server: Server,
  app: App,
): Promise<(DeleteStep | Spared)[]> {
  const { liveId } = document;
  const live = await server.client.read(liveId);
  const stamp = live && stampAt(liveId, server.format.descriptions(live.content));
  if (!live || !stamp || !isOurs(stamp, document, app)) return [];
  if (isHeldByAnotherStack(stamp, document, app)) return [];
  const isProven =
    (stamp.owner === document.owner && !isOfAnotherProject(stamp, document)) ||
    app.some((stack) => isSignedBy(stamp, signatureOf(stack)));
  return [isProven ? { action: 'delete', liveId, live, document } : spareRenamed(live, stamp)];
}

/** Ours before a stack or the package was renamed. A copy of the project would look the same. */
function hasFormerName(stamp: Stamp, stack: Stack, app: App): boolean {
  return (
    stamp.project !== undefined &&
    stamp.project === stack.project &&
    isOurs(stamp, signatureOf(stack), app) &&
    !app.some((other) => isSignedBy(stamp, signatureOf(other)))
  );
}

function spareRenamed(live: Live, { id, owner, stack }: Stamp): Spared {
  const reason =
    `the stack "${stack}" of ${owner} wrote it, and this code has no such stack. ` +
    'To delete it, declare and apply it once under the new name, or delete it by hand.';
  return spare(id, live, reason);
}

function spare(liveId: string, live: Live, reason: string): Spared {
  return { action: 'spare', liveId, live, reason: `It is left on the server, because ${reason}` };
}
