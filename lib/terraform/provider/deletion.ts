import type { Document } from '../../model/document';
import { DashformError, messageOf } from '../../model/errors';
import { declarationsOf, isSamePlace } from '../../reconcile/app';
import { SUCCESSOR_FAILED } from '../../reconcile/apply';
import type { WriteListener } from '../../reconcile/backup';
import { claimOn, describeClaim, remove, type Candidate } from '../../reconcile/deletion';
import { KnownDashboards } from '../../reconcile/known-dashboards';
import { isSignedBy, signatureOf, stackOf } from '../../reconcile/ownership';
import type { Server } from '../../reconcile/server';
import { stampAt } from '../../reconcile/stamp';
import { changedSincePlan } from '../../reconcile/step';
import { hasChangedSince } from './revision';
import type { Call, Workspace } from './workspace';

/**
 * The live dashboard of a resource that Terraform wants to destroy, if there is proof enough to
 * delete it. To Terraform, a rename or a move is a deletion too. One that is left is a warning.
 */
export async function findDeletable(
  document: Document,
  { workspace, warn }: Call,
): Promise<Candidate | undefined> {
  const { liveId } = document;
  const leave = (reason: string) =>
    void warn(`"${liveId}" is left on the server, because ${reason}`);

  const server = await reach(document, workspace);
  if (typeof server === 'string') return leave(server);
  const live = await server.client.read(liveId);
  if (!live) return undefined;

  const stamp = stampAt(liveId, server.format.descriptions(live.content));
  // The command may have given it the stack's present names since the state was written.
  const signatures = [
    workspace.withProject(document),
    ...(workspace.stack ? [signatureOf(workspace.stack)] : []),
  ];
  if (!signatures.some((signature) => isSignedBy(stamp, signature))) {
    const holder = stamp && `the stack "${stackOf(stamp)}" of ${stamp.owner} has taken it over.`;
    return leave(holder ?? `it no longer has the stamp of ${document.owner}.`);
  }
  if (workspace.creations.hasWritten(document, server.address)) {
    return leave('another resource of this run stands for it.');
  }
  const candidate = { liveId, live, server };
  const claim = isBeingDestroyed(document, workspace)
    ? undefined
    : await claimOn(candidate, workspace);
  if (!claim) return candidate;
  const args = [claim.stack, '--target', claim.target.name, '--dashboard', liveId];
  const command = `dashform destroy ${args.map(shellWord).join(' ')}`;
  return leave(describeClaim(claim) + (claim.doubt ? '' : ` If it should go, run \`${command}\`.`));
}

function shellWord(text: string): string {
  return /^[\w.-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

/** Backs up and deletes what `findDeletable` finds, unless it has changed since `revision`. */
export async function destroy(
  document: Document,
  revision: string,
  call: Call,
  listener: WriteListener,
): Promise<void> {
  const { workspace } = call;
  const candidate = await findDeletable(document, call);
  if (!candidate) return;
  const { liveId, live, server } = candidate;
  if (hasChangedSince(revision, live, server)) throw changedSincePlan();
  await remove(liveId, server, listener);
  new KnownDashboards(workspace.project, document.owner, server).note(liveId, false);
}

/** A new id is a creation and a deletion, and must never leave readers with neither. */
export async function awaitSuccessors(document: Document, workspace: Workspace): Promise<void> {
  if (isBeingDestroyed(document, workspace)) return;
  if (await workspace.creations.haveFailedBeside(document))
    throw new DashformError(SUCCESSOR_FAILED);
}

/** Only a destroy deletes a resource that the code still has, under the same name. */
function isBeingDestroyed(document: Document, { app, stack }: Workspace): boolean {
  const { documents = [] } = app.find(({ name }) => name === stack?.name) ?? {};
  return documents.some(
    (other) =>
      other.id === document.id &&
      other.target.name === document.target.name &&
      isSamePlace(other, document),
  );
}

/** The dashboard's server, or the reason to leave the dashboard without a look at it. */
async function reach(document: Document, workspace: Workspace): Promise<Server | string> {
  const { target } = document;
  try {
    return (
      (await workspace.serverInState(target)) ??
      `the credentials of the target "${target.name}" now belong to another address. ` +
        'If it should go, delete it by hand.'
    );
  } catch (error) {
    const [declared] = declarationsOf(document, workspace.stack ? [workspace.stack] : []);
    if (workspace.isCurrent(target) || !declared) throw error;
    // The target was most likely renamed, along with its variables.
    return describeClaim({ ...declared, doubt: messageOf(error) });
  }
}
