import type { Content } from '../model/document';
import { DashformError } from '../model/errors';
import { sameJson } from '../model/json';
import { declarationsOf, type App } from './app';
import { backUp, type WriteListener } from './backup';
import { changesBetween, panelIn } from './changes';
import { writeDependencies } from './dependencies';
import { outlineOf } from './desired';
import { digestOf } from './digest';
import { keepIgnored } from './keep-ignored';
import type { Live } from './platform';
import { publish } from './publish';
import type { Server } from './server';
import type { Stamp } from './stamp';
import { obstacleTo, type WriteStep } from './step';

/** Writes, after a backup of whatever the code could not bring back. Returns what is now live. */
export async function write(
  step: WriteStep,
  server: Server,
  app: App,
  listener: WriteListener,
): Promise<Live | undefined> {
  const obstacle = obstacleTo(step);
  if (obstacle) throw new DashformError(obstacle);
  if (step.state === 'in sync') return step.live;

  const { desired, live: before } = step;
  const { document, ignored, format } = desired;
  const content =
    before && !before.unreadable && !ignored.isEmpty
      ? keepIgnored(document.content, before.content, ignored, format)
      : document.content;
  await writeDependencies(step, document, server, app, listener);
  if (before && mayLoseWork(step, before, content)) await backUp(step.liveId, server, listener);

  const stamp = stampFor(step, server, app);
  const { live, warnings } = await publish(desired, content, stamp, before, server.client);
  for (const warning of [...warnings, ...(live.warnings ?? [])]) listener.warn(warning);
  return live;
}

function stampFor({ desired, borrows }: WriteStep, { address }: Server, app: App): Stamp {
  const { document } = desired;
  const others = new Set(declarationsOf(document, app).map(({ stack }) => stack));
  others.delete(document.stack);
  return {
    ...desired.stamp,
    borrows: borrows.length > 0 ? borrows : undefined,
    via: digestOf(address).slice(0, 6),
    also: others.size > 0 ? [...others].sort() : undefined,
  };
}

/** Whether writing `content` would remove anything that the code may not have put there. */
function mayLoseWork({ since, desired }: WriteStep, live: Live, content: Content): boolean {
  if (!since || since.onServer || since.isPulled || since.isReformatted) return true;
  // An ignored field may hold an edit that no digest shows.
  const unwatched = [desired.ignored, since.ignoredThen ?? []].flat().filter((one) => !one.isEmpty);
  if (unwatched.length === 0) return false;
  const { format } = desired;
  const [found, next] = [outlineOf(live.content, format), outlineOf(content, format)];
  const changes = changesBetween(found, next, format);
  const removed = changes.flatMap(({ kind, panel }) => (kind === 'removed' ? panel!.id : []));
  return unwatched.some((ignored) => {
    const watched = ignored.mask(found);
    return (
      changes.some((change) => ignored.covers(change)) ||
      removed.some((id) => !sameJson(panelIn(watched, id), panelIn(found, id)))
    );
  });
}
