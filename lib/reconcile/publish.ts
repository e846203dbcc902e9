import type { Content } from '../model/document';
import { DashformError } from '../model/errors';
import { groupBy } from '../model/group-by';
import { sameJson } from '../model/json';
import type { Change } from './changes';
import { digestOfLive, type Desired } from './desired';
import type { Client, Live } from './platform';
import { recordRewrites } from './rewrites';
import { addStamp, stampAt, type Stamp } from './stamp';

/** One to deploy, one to record what the server made of it, and one in case the first was lost. */
const MAX_WRITES = 3;
const MAX_NAMED = 8;

export interface Published {
  readonly live: Live;
  readonly warnings: readonly string[];
}

/** Writes stamped content and reads it back. What the server rewrote becomes the baseline. */
export async function publish(
  desired: Desired,
  content: Content,
  intended: Stamp,
  before: Live | undefined,
  client: Client,
): Promise<Published> {
  const { document, format, ignored } = desired;
  const stampOn = (live?: Live) =>
    live && stampAt(document.liveId, format.descriptions(live.content));

  let live = before;
  let stamp = isSame(intended, stampOn(before)) ? { ...intended, again: '1' } : intended;
  for (let writes = 1; ; writes++) {
    const stamped = format.mapDescriptions(content, (text) => addStamp(text, stamp));
    live = await client.write(document.liveId, stamped, live);
    assertStamped(stamp, stampOn(live));
    if (live.unreadable) return { live, warnings: [`It was written. ${live.unreadable}`] };

    const found = desired.outlineOfLive(live);
    const rewrites = desired.changesFrom(found);
    assertNoPanelLost(rewrites);
    const isExact = rewrites.length === 0 && live.hidden.length === 0;
    const stored = isExact ? undefined : digestOfLive(ignored.mask(found), live);
    if (stored === stamp.stored) return { live, warnings: warningsOf(rewrites, live) };
    if (writes === MAX_WRITES) {
      throw new DashformError(
        `The server stores something else on each write (${namesOf(rewrites)}), so drift could ` +
          'not be told from it. Set those fields in the code, or list them in ignoreChanges.',
      );
    }
    stamp = { ...intended, stored, rewrites: recordRewrites(rewrites) };
  }
}

function isSame(stamp: Stamp, other: Stamp | undefined): boolean {
  return sameJson({ ...stamp }, { ...other });
}

function assertStamped(sent: Stamp, found: Stamp | undefined): void {
  if (isSame(sent, found)) return;
  throw new DashformError(
    'The server accepted the write but did not store it. Apply again; if it recurs, look for a ' +
      'proxy or cache in front of the server.',
  );
}

function assertNoPanelLost(rewrites: readonly Change[]): void {
  const lost = rewrites.filter(({ kind }) => kind === 'added');
  if (lost.length === 0) return;
  throw new DashformError(
    `The server did not store these panels: ${namesOf(lost)}. ` +
      "Check that the server's version supports them.",
  );
}

/** `rewrites` lead from the server to the code. A default that was only added needs no word. */
function warningsOf(rewrites: readonly Change[], { hidden, adapted = [] }: Live): string[] {
  const isAdapted = ({ panel, path }: Change) => !panel && adapted.includes(String(path[0]));
  const sent = rewrites.filter((change) => change.after !== undefined && !isAdapted(change));
  const dropped = sent.filter(({ before }) => before === undefined);
  const altered = sent.filter(({ before }) => before !== undefined);
  return [
    ...(dropped.length > 0 ? [`The server dropped ${namesOf(dropped)}.`] : []),
    ...(altered.length > 0 ? [`The server rewrote ${namesOf(altered)}.`] : []),
    ...hidden.map((part) => `The server does not show all that was written: ${part}`),
  ];
}

/** Each field once, with the first panel that has it. */
function namesOf(changes: readonly Change[]): string {
  const groups = groupBy(changes, ({ field, panel }) => field ?? panel?.id);
  const names = groups.map((group) => {
    const [{ panel, field }] = group;
    const others = new Set(group.map((change) => change.panel?.id)).size - 1;
    const name = `"${[panel?.title, field].filter(Boolean).join(' › ')}"`;
    return others > 0 ? `${name} (and in ${others} more)` : name;
  });
  const rest = names.length - MAX_NAMED;
  return names.slice(0, MAX_NAMED).join(', ') + (rest > 0 ? ` and ${rest} more` : '');
}
