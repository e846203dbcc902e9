import type { Dependency, Document } from '../model/document';
import { DashformError, messageOf } from '../model/errors';
import { canonicalJson, sameJson, type JsonObject } from '../model/json';
import type { App } from './app';
import { backUpDependency, type WriteListener } from './backup';
import { differences, type Change } from './changes';
import { digestOf } from './digest';
import { describeHolder, isOurs } from './ownership';
import type { LiveDependency } from './platform';
import type { Server } from './server';
import { addStamp, readableStampAt, stampAt, type Stamp } from './stamp';

/** A dependency that the code defines, and so deploys ahead of its dashboards. */
type Defined = Dependency & { readonly body: JsonObject };

/** A defined dependency that the server lacks, or holds differently. */
export interface DependencyStep {
  readonly dependency: Defined;
  readonly inCode: boolean;
  readonly onServer: boolean;
  readonly changes: readonly Change[];
  readonly refusal?: string;
}

export interface DependencyPlan {
  readonly provides: readonly DependencyStep[];
  /** Those that are as the code says and ours to stamp, which the dashboard's next write does. */
  readonly unstamped: readonly Defined[];
  /** The ids of those that are as the code says, and somebody else's. */
  readonly borrows: readonly string[];
  /** What the dashboard only refers to and the server lacks, in words. */
  readonly lack?: string;
  readonly warnings: readonly string[];
}

/** A defined dependency as the server has it. */
interface Held {
  readonly live?: LiveDependency;
  readonly stamp?: Stamp;
  readonly isOurs: boolean;
}

/** `isRedefined` says whether the definitions differ from those of the dashboard's last write. */
export async function planDependencies(
  document: Document,
  isRedefined: boolean,
  server: Server,
  app: App,
): Promise<DependencyPlan> {
  const { dependencies = [], adopt } = document;
  const defined = await Promise.all(
    dependencies.filter(isDefined).map(async (dependency) => {
      const read = () => readDefined(dependency, document, server, app);
      return { dependency, ...(await server.once(`read ${keyOf(dependency, document)}`, read)) };
    }),
  );
  const referred = await Promise.all(
    dependencies
      .filter((one) => !isDefined(one))
      .map(async (dependency) => {
        const read = async () => server.client.dependencies?.read(dependency);
        return { name: nameOf(dependency), found: await server.once(nameOf(dependency), read) };
      }),
  );
  const missing = referred.filter(({ found }) => found === 'missing').map(({ name }) => name);
  const isAsDefined = ({ dependency, live }: (typeof defined)[number]) =>
    sameJson(live?.body, dependency.body);
  return {
    provides: defined
      .filter((one) => !isAsDefined(one))
      .map((one) => stepFor(one.dependency, one, document, isRedefined)),
    unstamped: defined
      .filter((one) => isAsDefined(one) && (one.isOurs ? !one.stamp : adopt))
      .map(({ dependency }) => dependency),
    borrows: defined
      .filter(({ isOurs }) => !isOurs && !adopt)
      .map(({ dependency }) => dependency.id),
    lack: missing.length > 0 ? describeLack(missing) : undefined,
    warnings: referred
      .filter(({ found }) => found === 'unknown')
      .map(({ name }) => `This account cannot check that the ${name} exists.`),
  };
}

/** Writes each dependency once, however many dashboards share it. */
export async function writeDependencies(
  { provides, unstamped }: Pick<DependencyPlan, 'provides' | 'unstamped'>,
  document: Document,
  server: Server,
  app: App,
  listener: WriteListener,
): Promise<void> {
  const writeOnce = (dependency: Defined) =>
    server.once(`write ${keyOf(dependency, document)}`, () =>
      write(dependency, document, server, app, listener),
    );
  for (const { dependency } of provides) await writeOnce(dependency);
  for (const dependency of unstamped) {
    await writeOnce(dependency).catch((error: unknown) =>
      listener.warn(`The ${nameOf(dependency)} could not be stamped as ours. ${messageOf(error)}`),
    );
  }
}

async function write(
  dependency: Defined,
  document: Document,
  server: Server,
  app: App,
  listener: WriteListener,
): Promise<void> {
  const { id, body } = dependency;
  // The plan's read may be old, and it is this one that decides on a backup.
  const held = await readDefined(dependency, document, server, app);
  if (held.live && !sameJson(held.live.body, body)) {
    const refusal = refusalOf(dependency, held, document);
    if (refusal) throw new DashformError(refusal);
    const isAsWeLeftIt = held.isOurs && held.stamp?.applied === digestOf(held.live.body);
    if (!isAsWeLeftIt) backUpDependency(dependency, held.live, server, listener);
  }
  const { owner, stack, project } = document;
  const stamp = addStamp('', { owner, id, applied: digestOf(body), stack, project });
  await server.client.dependencies?.write(dependency, stamp);
  const stored = await server.client.dependencies?.read(dependency);
  if (typeof stored === 'object' && sameJson(stored.body, body)) return;
  throw new DashformError(
    `The server accepted the ${nameOf(dependency)} but did not store it as it was sent. Apply again.`,
  );
}

async function readDefined(
  dependency: Defined,
  document: Document,
  server: Server,
  app: App,
): Promise<Held> {
  const live = await server.client.dependencies?.read(dependency);
  if (typeof live !== 'object') return { isOurs: true };
  const stamp = stampAt(dependency.id, [live.stamp]);
  if (stamp) return { live, stamp, isOurs: isOurs(stamp, document, app) };
  return { live, isOurs: await isProvenByDashboard(dependency, document, server, app) };
}

/** Release 0.1.0 stamped no dependency, and an editor may drop a stamp. Our dashboards still tell. */
async function isProvenByDashboard(
  { id }: Dependency,
  document: Document,
  server: Server,
  app: App,
): Promise<boolean> {
  const { client } = server;
  for (const { liveId, descriptions } of await server.once('list', () => client.list())) {
    const stamp = readableStampAt(liveId, descriptions);
    if (!stamp?.needs || stamp.borrows?.includes(id) || !isOurs(stamp, document, app)) continue;
    const live = await server.once(`read ${liveId}`, () => client.read(liveId));
    if (JSON.stringify(live?.content ?? {}).includes(JSON.stringify(id))) return true;
  }
  return false;
}

function stepFor(
  dependency: Defined,
  held: Held,
  document: Document,
  isRedefined: boolean,
): DependencyStep {
  const { type, id, body } = dependency;
  const { live, stamp, isOurs } = held;
  const applied = isOurs ? stamp?.applied : undefined;
  const found = live
    ? differences(live.body, body)
    : [{ path: [], before: 'missing', after: 'as in the code' }];
  return {
    dependency,
    // Without a stamp of its own, only the dashboard's tells which side has changed.
    inCode: applied ? applied !== digestOf(body) : isRedefined,
    onServer: applied && live ? applied !== digestOf(live.body) : !isRedefined,
    changes: found.map(({ path, before, after }) => ({
      kind: 'changed',
      field: [`${type} ${id}`, ...(path.length > 0 ? [path.join('.')] : [])].join(' › '),
      path: ['dependencies', id, ...path],
      before,
      after,
    })),
    refusal: refusalOf(dependency, held, document),
  };
}

function refusalOf({ type, id }: Defined, { stamp, isOurs }: Held, document: Document) {
  if (isOurs || document.adopt) return undefined;
  return (
    `The id "${id}" is taken by a ${type} that ${describeHolder(stamp, document)}. To take it ` +
    'over, pass --adopt or set adopt: true on the dashboard; otherwise choose another id.'
  );
}

function describeLack(names: readonly string[]): string {
  return (
    `The dashboard refers to what the server does not have: ${names.join(', ')}. ` +
    'Create that first, or correct the id; --force or force: true deploys without it.'
  );
}

function isDefined(dependency: Dependency): dependency is Defined {
  return dependency.body !== undefined;
}

function nameOf({ type, id }: Dependency): string {
  return `${type} "${id}"`;
}

/** The body counts, because Terraform asks about both the state's and the code's. */
function keyOf({ type, id, body }: Defined, { owner }: Document): string {
  return canonicalJson({ type, id, body, owner });
}
