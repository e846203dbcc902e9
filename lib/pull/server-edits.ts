import { groupBy } from '../model/group-by';
import { sameJson } from '../model/json';
import type { Change } from '../reconcile/changes';
import { digestOf } from '../reconcile/digest';
import { mixOutlines } from '../reconcile/mix-outlines';
import type { Live, Outline } from '../reconcile/platform';
import type { WriteStep } from '../reconcile/step';

/** Every subset of this many groups of changes is tried. */
const MAX_GROUPS = 10;

export interface ServerEdits {
  /** The outline of the code, with the server's edits in it. */
  readonly wanted: Outline;
  /** False if the code has changed too, and `wanted` may undo some of that. */
  readonly isCertain: boolean;
}

/** Tells what was edited on the server from what has changed in the code since the last deploy. */
export function serverEditsOf(step: WriteStep, live: Live, deployed?: Outline): ServerEdits {
  const { desired, changes } = step;
  const found = desired.outlineOfLive(live);
  const withServers = (some: readonly Change[]) => mixOutlines(desired.outline, found, some);
  if (step.stamp && !step.since?.inCode) return { wanted: withServers(changes), isCertain: true };

  if (deployed) {
    const isAsDeployed = (side: Outline, change: Change) =>
      sameJson(mixOutlines(side, deployed, [change]), side);
    const onServer = changes.filter((change) => !isAsDeployed(found, change));
    if (onServer.every((change) => isAsDeployed(desired.outline, change))) {
      return { wanted: withServers(onServer), isCertain: true };
    }
  }

  // The stamp has a digest of the code as it was. Undoing exactly the code's changes gives that.
  const digests = [step.stamp?.applied, step.stamp?.pulled];
  const groups = groupBy(changes, groupOf);
  for (const inCode of subsetsOf(groups)) {
    if (!digests.includes(digestOf(desired.ignored.mask(withServers(inCode))))) continue;
    const onServer = changes.filter((change) => !inCode.includes(change));
    return { wanted: withServers(onServer), isCertain: true };
  }
  return { wanted: withServers(changes), isCertain: false };
}

/** Changes that one side makes together: those of one field, and all that move a panel. */
function groupOf({ kind, panel, field }: Change): string {
  return kind === 'moved' ? 'layout' : JSON.stringify([panel?.id, field]);
}

/** With too many groups, only those subsets that hold or lack at most one. */
function* subsetsOf(groups: readonly (readonly Change[])[]): Generator<readonly Change[]> {
  if (groups.length > MAX_GROUPS) {
    yield [];
    for (const [i, group] of groups.entries()) yield* [group, groups.toSpliced(i, 1).flat()];
    return;
  }
  for (let bits = 0; bits < 2 ** groups.length; bits++) {
    yield groups.filter((_, i) => bits & (1 << i)).flat();
  }
}
