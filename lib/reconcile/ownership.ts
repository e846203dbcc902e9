import type { Document } from '../model/document';
import { declarationsOf, type App, type DeclaredStack } from './app';
import type { Stamp } from './stamp';

/** Who writes a stamp. */
export type Signature = Pick<Document, 'stack' | 'owner' | 'project'>;

export function signatureOf({ name, owner, project }: DeclaredStack): Signature {
  return { stack: name, owner, project };
}

export function stackOf({ stack, owner }: Stamp): string {
  return stack ?? owner.slice(owner.lastIndexOf('/') + 1);
}

/** Whether exactly this stack wrote the stamp. A deletion needs no less. */
export function isSignedBy(stamp: Stamp | undefined, signature: Signature): boolean {
  return (
    stamp?.owner === signature.owner &&
    stackOf(stamp) === signature.stack &&
    !isOfAnotherProject(stamp, signature)
  );
}

/** Whether this code wrote the stamp, under whatever name its stack or package had then. */
export function isOurs(stamp: Stamp, us: Signature, app: App): boolean {
  const isSameOwner = stamp.owner === us.owner;
  // Two projects have the same default owner by accident, and the same chosen one on purpose.
  if (isOfAnotherProject(stamp, us)) return isSameOwner && !hasDefaultOwner(stamp);
  if (isSameOwner || app.some((stack) => isSignedBy(stamp, signatureOf(stack)))) return true;
  return stamp.project !== undefined && stamp.project === us.project && hasDefaultOwner(stamp);
}

/** A dashboard passes from one of our stacks to another once the first no longer declares it. */
export function mayWrite(stamp: Stamp, document: Document, app: App): boolean {
  if (!isOurs(stamp, document, app)) return false;
  return stamp.owner === document.owner || !isHeldByAnotherStack(stamp, document, app);
}

export function isHeldByAnotherStack(stamp: Stamp, document: Document, app: App): boolean {
  const writer = stackOf(stamp);
  if (writer === document.stack) return false;
  return declarationsOf(document, app).some(({ stack }) => stack === writer);
}

/** An absent project proves nothing: release 0.1.0 wrote none, and cdktf.json need not have one. */
export function isOfAnotherProject({ project }: Stamp, us: Signature): boolean {
  return project !== undefined && us.project !== undefined && project !== us.project;
}

/** The end of "… is taken by a dashboard that", for a stamp that is not ours to overwrite. */
export function describeHolder(stamp: Stamp | undefined, us: Signature): string {
  if (!stamp) return 'dashform does not manage';
  return stamp.owner === us.owner
    ? `belongs to another project, which is also called ${stamp.owner}`
    : `belongs to ${stamp.owner}`;
}

export function endsInStack(owner: string, stack: string): boolean {
  return owner.endsWith(`/${stack}`);
}

/** The default owner is `<package>/<stack>`, and so changes with either name. */
function hasDefaultOwner(stamp: Stamp): boolean {
  return endsInStack(stamp.owner, stackOf(stamp));
}
