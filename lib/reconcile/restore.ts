import { maskSourceUrls } from '../model/credentials-in-urls';
import { DashformError } from '../model/errors';
import { asObject, asString, type Json } from '../model/json';
import { backUp, backUpDependency, type Backup, type WriteListener } from './backup';
import type { Server } from './server';

/** Puts a backup back, after a backup of what it replaces. */
export async function restoreBackup(backup: Backup, server: Server, listener: WriteListener) {
  const { type, liveId } = backup;
  const isStored = type
    ? await restoreDependency(type, backup, server, listener)
    : await restoreDashboard(backup, server, listener);
  if (isStored) return;
  throw new DashformError(`The server accepted "${liveId}" but did not store it. Try again.`);
}

async function restoreDashboard(backup: Backup, server: Server, listener: WriteListener) {
  const { liveId, snapshot } = backup;
  if (await server.client.read(liveId)) await backUp(liveId, server, listener);
  await server.client.restore(liveId, JSON.parse(maskSourceUrls(JSON.stringify(snapshot))) as Json);
  return (await server.client.read(liveId)) !== undefined;
}

async function restoreDependency(
  type: string,
  { liveId, snapshot }: Backup,
  server: Server,
  listener: WriteListener,
) {
  const { dependencies } = server.client;
  const { body, stamp } = asObject(snapshot);
  const dependency = { type, id: liveId, body: asObject(body) };
  const live = await dependencies?.read(dependency);
  if (typeof live === 'object') backUpDependency(dependency, live, server, listener);
  await dependencies?.write(dependency, asString(stamp));
  return typeof (await dependencies?.read(dependency)) === 'object';
}
