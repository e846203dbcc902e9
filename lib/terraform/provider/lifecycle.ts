import type { Document } from '../../model/document';
import { DashformError, IdTakenError, messageOf } from '../../model/errors';
import { sameJson, type Json } from '../../model/json';
import { formatFor } from '../../platforms';
import { isSamePlace } from '../../reconcile/app';
import type { WriteListener } from '../../reconcile/backup';
import { remove } from '../../reconcile/deletion';
import { Desired } from '../../reconcile/desired';
import { KnownDashboards } from '../../reconcile/known-dashboards';
import { isSignedBy } from '../../reconcile/ownership';
import type { Server } from '../../reconcile/server';
import { changedSincePlan, planWrite, type Proof } from '../../reconcile/step';
import { write } from '../../reconcile/write';
import { unpackDocument } from '../document-attribute';
import { awaitSuccessors, destroy, findDeletable } from './deletion';
import { describeCode, describeDependencies, describeEdit, describeLive } from './describe';
import { describeRecorded, isAsRecorded } from './describe';
import { hasChangedSince, keepingAddress, revisionOn, wasOursOn, wasRead } from './revision';
import { UNKNOWN, type ResourceState } from './state';
import type { Call, Workspace } from './workspace';

/** The settings of a target that decide which dashboard a client reads, and how. */
const ACCESS = ['envPrefix', 'version', 'space', 'app', 'sharing', 'owner'];

/**
 * Spells out the fields that the code has changed. Terraform reports whatever a refresh changes as
 * drift, but not what this earlier step does.
 */
export function upgrade(state: ResourceState, { workspace }: Call): ResourceState {
  const document = documentOf(state);
  const before = document && desiredOf(document);
  if (!before || !isAsRecorded(state, before)) return state;
  return { ...state, ...describeRecorded(before, codeFor(before, workspace)) };
}

/** The state as the server has it now, and a revision by which a later change is noticed. */
export async function refresh(
  state: ResourceState,
  { workspace, warn }: Call,
  earlier = '',
): Promise<{ state: ResourceState | null; revision: string }> {
  const unread = { state, revision: keepingAddress('', earlier) };
  const document = documentOf(state);
  if (!document) return unread;
  return naming(document, async () => {
    const { target, liveId, owner } = document;
    const server = await workspace.serverInState(target).catch((error: unknown) => {
      if (workspace.isCurrent(target) || !workspace.stack) throw error;
    });
    // The code has moved on from this address or version, and the plan reads the new one.
    if (server?.target.version !== target.version) return unread;

    const isProven: Proof = (stamp) =>
      !stamp && wasOursOn(server, keepingAddress(revisionOn(server, undefined), earlier));
    // Only the plan knows whether the code now has `force`, so a refresh refuses nothing.
    const step = await planWrite(
      { ...workspace.withProject(document), force: true },
      server,
      workspace.app,
      isProven,
    );
    const { live, lack } = step;
    new KnownDashboards(workspace.project, owner, server).note(liveId, true);
    if (!live) return { state: null, revision: '' };
    for (const warning of [...step.warnings, ...(lack ? [lack] : [])]) warn(warning);
    const revision = revisionOn(server, live);
    return {
      state: { ...state, ...describeLive(step, live, codeFor(step.desired, workspace)) },
      revision: step.state === 'foreign' ? keepingAddress(revision, earlier) : revision,
    };
  });
}

/**
 * Terraform plans twice and demands the same answer, though the address may be unknown the first
 * time. So the answer follows from the state and the code alone, and the server may only veto it.
 */
export async function plan(
  prior: ResourceState | null,
  config: ResourceState,
  call: Call,
  revision = '',
): Promise<{ state: ResourceState }> {
  const document = documentOf(config)!;
  const before = prior && documentOf(prior);
  if (prior && !before && prior.id !== document.liveId) {
    throw new DashformError(`"${prior.id}" was imported, but the live id is "${document.liveId}".`);
  }
  const shown = describeCode(desiredOf(document), prior, before ? desiredOf(before) : undefined);
  // The command may have deployed this very code since the state was written.
  const isDeployed =
    prior?.status === 'in sync' &&
    prior.digest === shown.digest &&
    sameJson(before ? settingsOf(before) : null, settingsOf(document));
  if (isDeployed && prior.url === config.url) return { state: prior };

  const isAddressKnown = config.url === null || typeof config.url === 'string';
  if (isAddressKnown) {
    const isShownByDiff = wasRead(revision) && isReadAlike(prior, config);
    await attempting(prior, document, call.workspace, async (server) => {
      const step = await planFrom(prior, document, revision, server, call.workspace);
      const dependencies = describeDependencies(step);
      if (step.refusal)
        throw new DashformError([step.refusal, dependencies ?? []].flat().join('\n'));
      const unshown = isShownByDiff ? [] : [...step.warnings, describeEdit(step)];
      // Another resource of the same run may yet create what is lacking.
      for (const warning of [step.lack, dependencies, ...unshown]) if (warning) call.warn(warning);
    });
  }
  if (isDeployed) return { state: { ...prior, ...shown, url: config.url } };
  const status = before ? 'in sync' : UNKNOWN;
  return { state: { ...config, id: document.liveId, ...shown, status } };
}

/** Says whether destroying the resource will delete its dashboard, and returns its revision. */
export async function planDestroy(prior: ResourceState, call: Call): Promise<string> {
  const document = documentOf(prior);
  const found = document && (await naming(document, () => findDeletable(document, call)));
  return found ? revisionOn(found.server, found.live) : '';
}

/** Creates, updates or, without `config`, deletes. Returns the new revision. */
export async function apply(
  prior: ResourceState | null,
  config: ResourceState | null,
  revision: string,
  call: Call,
): Promise<string> {
  const { workspace, warn } = call;
  const before = prior ? documentOf(prior) : undefined;
  const document = config ? documentOf(config) : before;
  if (!document) {
    warn(`"${prior?.id}" is left on the server, because it was imported and never applied.`);
    return '';
  }
  const backedUp = (file: string) => warn(`Saved a backup for "${document.liveId}": ${file}`);
  const listener = { project: workspace.project, backedUp, warn };
  if (!config) {
    await naming(document, async () => {
      await awaitSuccessors(document, workspace);
      await destroy(document, revision, call, listener);
    });
    return '';
  }

  return attempting(prior, document, workspace, async (server) => {
    const step = await planFrom(prior, document, revision, server, workspace);
    if (isReadAlike(prior, config) && hasChangedSince(revision, step.live, server)) {
      throw changedSincePlan();
    }
    const create = async () => {
      const live = await write(step, server, workspace.app, listener);
      workspace.creations.noteWritten(document, server.address);
      new KnownDashboards(workspace.project, document.owner, server).note(document.liveId, true);
      return revisionOn(server, live);
    };
    return before && !isSamePlace(before, document)
      ? move(before, create, call, listener)
      : create();
  });
}

/** A new space, app or live id is one update, because Terraform would replace by deleting first. */
async function move(
  from: Document,
  create: () => Promise<string>,
  call: Call,
  listener: WriteListener,
): Promise<string> {
  let revision: string;
  try {
    revision = await create();
  } catch (error) {
    // One id cannot be in two Kibana spaces. The server has allowed the write but for that.
    const isOwnId = error instanceof IdTakenError && error.liveId === from.liveId;
    const old = isOwnId ? await findDeletable(from, call) : undefined;
    if (!old) throw error;
    const snapshot = await remove(old.liveId, old.server, listener);
    return create().catch(async (again: unknown) => {
      if (snapshot) await old.server.client.restore(old.liveId, snapshot);
      throw again;
    });
  }
  await destroy(from, '', call, listener);
  return revision;
}

/** An import is a request to adopt. Otherwise the state may prove what the stamp cannot. */
function planFrom(
  prior: ResourceState | null,
  document: Document,
  revision: string,
  server: Server,
  workspace: Workspace,
) {
  const { app } = workspace;
  const before = prior && documentOf(prior);
  if (prior && !before) return planWrite({ ...document, adopt: true }, server, app);
  const isProven: Proof = (stamp) =>
    !!before &&
    isSamePlace(before, document) &&
    (stamp ? isSignedBy(stamp, workspace.withProject(before)) : wasOursOn(server, revision));
  return planWrite(document, server, app, isProven);
}

/** Works on a document's server. Deletions wait for this if the dashboard is new in its place. */
function attempting<T>(
  prior: ResourceState | null,
  document: Document,
  { servers, creations }: Workspace,
  work: (server: Server) => Promise<T>,
): Promise<T> {
  const before = prior && documentOf(prior);
  const run = () => naming(document, async () => work(await servers.open(document.target)));
  return before && isSamePlace(before, document) ? run() : creations.track(document, run);
}

/** Terraform names the resource; people know the construct. */
async function naming<T>({ origin, target }: Document, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (cause) {
    throw new DashformError(`${origin.path} on ${target.name}: ${messageOf(cause)}`, { cause });
  }
}

/** The same resource as the code has it now, if it has it. */
function codeFor(before: Desired, workspace: Workspace): Desired | undefined {
  const { id, target, content, ignoreChanges } = before.document;
  const document = workspace.documents.find(
    (one) => one.id === id && one.target.name === target.name,
  );
  if (!document) return undefined;
  const isSame = sameJson([content, ignoreChanges], [document.content, document.ignoreChanges]);
  return isSame ? before : desiredOf(document);
}

function desiredOf(document: Document): Desired {
  return new Desired(document, formatFor(document.target));
}

const documents = new WeakMap<ResourceState, Document>();

function documentOf(state: ResourceState): Document | undefined {
  const { document, url } = state;
  if (document === null || documents.has(state)) return documents.get(state);
  const unpacked = unpackDocument(document, typeof url === 'string' ? url : undefined);
  // The command reads the synthesized files, and both must send and digest the same.
  const format = formatFor(unpacked.target);
  const files = format.files(unpacked.content);
  const content = format.load((extension) => files[extension]!, unpacked.target);
  return documents.set(state, { ...unpacked, content }).get(state);
}

/** What a later refresh or deletion needs of the state's document, and the digest does not cover. */
function settingsOf(document: Document): Json {
  const { owner, ignoreChanges, dependencies = [] } = document;
  const defined = dependencies.flatMap(({ type, id, body }) => (body ? { type, id, body } : []));
  return { access: accessOf(document), owner, ignoreChanges, defined };
}

/** Through another address or format, the same dashboard has another revision. */
function isReadAlike(prior: ResourceState | null, config: ResourceState): boolean {
  const before = prior && documentOf(prior);
  if (!before || prior.url !== config.url) return false;
  return sameJson(accessOf(before), accessOf(documentOf(config)!));
}

function accessOf({ liveId, target, content }: Document): Json {
  const format = formatFor(target).nameOf?.(content) ?? null;
  return [liveId, format, ...ACCESS.map((key): Json => Reflect.get(target, key) ?? null)];
}
