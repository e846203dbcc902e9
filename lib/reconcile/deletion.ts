import { setTimeout as sleep } from 'node:timers/promises';
import { waitBefore } from '../http/retry';
import { DashformError, messageOf } from '../model/errors';
import { sameJson } from '../model/json';
import type { TargetModel } from '../model/target';
import { declarationsOf, type Declaration } from './app';
import { backUp, type WriteListener } from './backup';
import type { Live } from './platform';
import type { Server } from './server';
import type { Context, Servers } from './servers';
import { readableStampAt } from './stamp';

/** A live dashboard whose stamp is ours. */
export interface Candidate {
  readonly liveId: string;
  readonly live: Live;
  readonly server: Server;
}

/** A declaration that stands, or may stand, for a live dashboard. */
export interface Claim extends Declaration {
  /** Why it is not certain that its target is on the same server. */
  readonly doubt?: string;
}

/**
 * Whatever in the code still stands for this dashboard, under any name and in any stack. Only a
 * dashboard without a claim may be deleted.
 */
export async function claimOn(candidate: Candidate, context: Context): Promise<Claim | undefined> {
  const { liveId, server, live } = candidate;
  const ownCopies = stampOf(liveId, live, server)?.also ?? [];
  let doubtful: Claim | undefined;
  for (const declaration of declarationsOf({ liveId, target: server.target }, context.app)) {
    try {
      if (await isSeenThrough(declaration.target, candidate, context.servers)) return declaration;
    } catch (error) {
      // A stack that already declared the id when we wrote it is another environment, not a move.
      if (ownCopies.includes(declaration.stack)) continue;
      doubtful ??= { ...declaration, doubt: messageOf(error) };
    }
  }
  return doubtful;
}

export function describeClaim({ stack, target, doubt }: Claim): string {
  const declared = `the stack "${stack}" declares it on the target "${target.name}"`;
  return doubt
    ? `${declared}, which may be this server. If it is not, delete the dashboard by hand, or ` +
        `let this run reach that target: ${doubt}`
    : `${declared}.`;
}

/** Backs a dashboard up and deletes it. Returns the copy, or null if it was already gone. */
export async function remove(liveId: string, server: Server, listener: WriteListener) {
  const { client, limits } = server;
  const snapshot = await backUp(liveId, server, listener).catch(async (error: unknown) => {
    // Two targets that name one place delete its dashboards side by side.
    if (await client.read(liveId)) throw error;
    return null;
  });
  if (snapshot === null) return null;
  await client.remove(liveId);
  // A cluster may go on showing what it has deleted.
  for (let retry = 0; await client.read(liveId); retry++) {
    const wait = waitBefore(retry, limits);
    if (wait === undefined) {
      throw new DashformError(
        'The server accepted the deletion but still has the dashboard. Run the command again.',
      );
    }
    await sleep(wait);
  }
  return snapshot;
}

/** One server has many addresses, so where they differ the dashboard itself is compared. */
async function isSeenThrough(target: TargetModel, candidate: Candidate, servers: Servers) {
  const { liveId, live, server } = candidate;
  if (servers.addressOf(target) === server.address) return true;
  const other = await servers.open(target);
  const theirs = await other.client.read(liveId);
  if (!theirs) return false;

  const stamp = stampOf(liveId, live, server);
  if (!sameJson({ ...stamp }, { ...stampOf(liveId, theirs, other) })) {
    // The other target may have written it between our two reads.
    const again = await server.client.read(liveId);
    return !sameJson({ ...stamp }, { ...(again && stampOf(liveId, again, server)) });
  }
  // Release 0.1.0 gave its copies on two servers the same stamp.
  const [ourTime, theirTime] = [
    await savedAt(liveId, live, server),
    await savedAt(liveId, theirs, other),
  ];
  return stamp?.via !== undefined || !ourTime || !theirTime || ourTime === theirTime;
}

async function savedAt(liveId: string, live: Live, { client }: Server) {
  return live.editedAt ?? (await client.lastEdit?.(liveId))?.editedAt;
}

function stampOf(liveId: string, { content }: Live, { format }: Server) {
  return readableStampAt(liveId, format.descriptions(content));
}
