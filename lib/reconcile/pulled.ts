import { digestOfLive } from './desired';
import type { Server } from './server';
import { addStamp } from './stamp';
import { assertUnchanged, type WriteStep } from './step';

/**
 * Records in the stamp that the code has taken over the server's edits, so that its next change is
 * no drift. The stamp keeps what was applied: for code without the edits, they are still drift.
 */
export async function notePulled(step: WriteStep, server: Server): Promise<void> {
  const { desired, live, stamp, liveId, since } = step;
  if (!live || !stamp || !since || live.hidden.length > 0) return;
  const found = desired.outlineOfLive(live);
  const pulled = digestOfLive(desired.ignoring(stamp.ignores ?? []).mask(found), live);
  if (pulled === (stamp.stored ?? stamp.applied) || pulled === stamp.pulled) return;
  await assertUnchanged(step, server);
  const restamp = (text: string) => addStamp(text, { ...stamp, pulled });
  await server.client.write(liveId, server.format.mapDescriptions(live.content, restamp), live);
}
