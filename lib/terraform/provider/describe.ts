import { canonicalJson } from '../../model/json';
import type { Change } from '../../reconcile/changes';
import type { Desired } from '../../reconcile/desired';
import { digestOf } from '../../reconcile/digest';
import { isEdited } from '../../reconcile/inspect';
import { mixOutlines } from '../../reconcile/mix-outlines';
import { endsInStack, stackOf } from '../../reconcile/ownership';
import type { Live, Outline } from '../../reconcile/platform';
import type { Stamp } from '../../reconcile/stamp';
import type { WriteStep } from '../../reconcile/step';
import { lineOf } from '../../report/lines';

const MAX_LINES = 12;

/** The attributes that Terraform shows and compares, for a dashboard as the code has it. */
export function describeCode(desired: Desired) {
  return describe(desired.outline, desired.stamp, desired);
}

/**
 * The same for a dashboard on a server. Terraform makes its own diff, so it is given the code's
 * outline with the server's values only where a real change lies, and lists no added default.
 */
export function describeLive(step: WriteStep, live: Live) {
  const { desired, changes, state } = step;
  const outline = mixOutlines(desired.outline, desired.outlineOfLive(live), changes);
  const stamp = state === 'in sync' ? desired.stamp : step.stamp;
  return { ...describe(outline, stamp, desired), status: statusOf(step) };
}

/** An edit in words, for a plan whose diff has no state to show it against. */
export function describeEdit(step: WriteStep): string | undefined {
  if (!isEdited(step) || step.changes.length === 0) return undefined;
  const heading = `"${step.liveId}" is ${editStatusOf(step)}. Applying backs it up, then changes:`;
  return withLines(heading, step, step.changes);
}

/** Dependencies are no attribute, so a plan names their changes in words. */
export function describeDependencies(step: WriteStep): string | undefined {
  const changes = step.provides.flatMap(({ changes }) => changes);
  const fields = changes.filter(({ path }) => path.length > 2);
  return fields.length > 0
    ? withLines('The code differs from the server:', step, fields)
    : undefined;
}

function describe(outline: Outline, stamp: Stamp | undefined, { ignored }: Desired) {
  const { owner, link, applied } = stamp ?? {};
  // As release 0.1.0 had it, so that an upgrade changes no digest.
  const stack = stamp && !endsInStack(stamp.owner, stackOf(stamp)) ? stackOf(stamp) : undefined;
  return {
    definition: canonicalJson({ owner, sourceUrl: link, ...ignored.mask(outline) }),
    digest: digestOf({ applied, stack, link }),
  };
}

/** How the server stands to its own stamp. The state's document may be older than that. */
function statusOf(step: WriteStep): string {
  if (step.state === 'foreign') return step.state;
  const lacking = step.provides.map(({ dependency: { type, id } }) => `${type} ${id}`);
  if (lacking.length > 0) return `needs ${lacking.join(', ')}`;
  return isEdited(step) ? editStatusOf(step) : 'in sync';
}

function editStatusOf({ state, live }: WriteStep): string {
  const { editedBy, editedAt } = live ?? {};
  const edit = [editedBy && ` by ${editedBy}`, editedAt && ` at ${editedAt}`].filter(Boolean);
  return state === 'foreign' ? state : `edited on the server${edit.join('')}`;
}

function withLines(heading: string, { desired }: WriteStep, changes: readonly Change[]): string {
  const all = changes.flatMap((change) => {
    const { mark, text, detail = [] } = lineOf(desired.document.id, change);
    const edited = detail.filter((line) => line.mark !== ' ');
    return [`${mark} ${text}`, ...edited.map((line) => `    ${line.mark} ${line.text}`)];
  });
  const lines = [...new Set(all)];
  const rest = lines.length > MAX_LINES ? ['… `dashform plan` lists the rest.'] : [];
  return [heading, ...lines.slice(0, MAX_LINES), ...rest].join('\n');
}
