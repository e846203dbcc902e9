import type { Change } from '../../reconcile/changes';
import type { Desired } from '../../reconcile/desired';
import { digestOf } from '../../reconcile/digest';
import { isEdited } from '../../reconcile/inspect';
import { mixOutlines } from '../../reconcile/mix-outlines';
import { definitionOf, detailBetween, detailIn, labelsOf, type Side } from './definition';
import type { ResourceState } from './state';
import { endsInStack, stackOf } from '../../reconcile/ownership';
import type { Live } from '../../reconcile/platform';
import type { Stamp } from '../../reconcile/stamp';
import type { WriteStep } from '../../reconcile/step';
import { lineOf } from '../../report/lines';

const MAX_LINES = 12;

/** The attributes of a dashboard as `before` has it, ready to be compared with the code's. */
export function describeRecorded(before: Desired, code: Desired | undefined) {
  return { definition: definitionBefore(sideOf(before), code ?? before) };
}

/** The same for a dashboard on a server. The defaults that the server added are left out. */
export function describeLive(step: WriteStep, live: Live, code: Desired | undefined) {
  const { desired, changes, state } = step;
  const found = mixOutlines(desired.outline, desired.outlineOfLive(live), changes);
  const stamp = state === 'in sync' ? desired.stamp : step.stamp;
  const liveLabels = changes.length > 0 ? labelsOf(live.content, desired.format) : [];
  const side = {
    owner: stamp?.owner,
    sourceUrl: stamp?.link,
    outline: desired.ignored.mask(found),
    labels: new Map([...liveLabels, ...sideOf(desired).labels]),
  };
  const definition = definitionBefore(side, code ?? desired);
  return { definition, digest: digestOfStamp(stamp), status: statusOf(step) };
}

/** The attributes of a dashboard as the code has it, with as much detail as `prior` has. */
export function describeCode(code: Desired, prior: ResourceState | null, before?: Desired) {
  const side = sideOf(code);
  // Terraform upgrades the state anew for its second plan, and the output may have changed by then.
  const detail =
    prior && before && isAsRecorded(prior, before)
      ? detailBetween(sideOf(before).outline, side.outline)
      : detailIn(prior?.definition ?? null);
  return { definition: definitionOf(side, detail), digest: digestOfStamp(code.stamp) };
}

/** Whether the server had the state's own document when it was last read. */
export function isAsRecorded({ status, digest }: ResourceState, before: Desired): boolean {
  return status === 'in sync' && digest === digestOfStamp(before.stamp);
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

function definitionBefore(before: Side, code: Desired): string {
  const after = sideOf(code);
  const labels = new Map([...before.labels, ...after.labels]);
  return definitionOf({ ...before, labels }, detailBetween(before.outline, after.outline));
}

const sides = new WeakMap<Desired, Side>();

function sideOf(desired: Desired): Side {
  const { document, format, ignored, outline, stamp } = desired;
  const side = sides.get(desired) ?? {
    owner: stamp.owner,
    sourceUrl: stamp.link,
    outline: ignored.mask(outline),
    labels: labelsOf(document.content, format),
  };
  sides.set(desired, side);
  return side;
}

function digestOfStamp(stamp: Stamp | undefined): string {
  // As release 0.1.0 had it, so that an upgrade changes no digest.
  const stack = stamp && !endsInStack(stamp.owner, stackOf(stamp)) ? stackOf(stamp) : undefined;
  return digestOf({ applied: stamp?.applied, stack, link: stamp?.link });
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
