import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import type { Dependency } from '../model/document';
import { DashformError } from '../model/errors';
import type { Json } from '../model/json';
import type { TargetModel } from '../model/target';
import type { LiveDependency } from './platform';
import type { Server } from './server';
import { StoredFile } from './stored-file';

/** A dashboard or a dependency as a server held it, and where that was. */
export interface Backup {
  readonly savedAt: string;
  readonly address: string;
  readonly target: TargetModel;
  /** The type of a dependency. A dashboard has none. */
  readonly type?: string;
  readonly liveId: string;
  readonly snapshot: Json;
}

/** Where backups go, and who hears of them. It is told at once, as the write may yet fail. */
export interface WriteListener {
  readonly project: string;
  backedUp(file: string): void;
  warn(message: string): void;
}

export const backupFile = new StoredFile<Backup>('backup', 1);

/** Saves a lossless copy of a dashboard in the project's `.dashform/backups`. */
export async function backUp(liveId: string, server: Server, listener: WriteListener) {
  const snapshot = await server.client.snapshot(liveId);
  if (snapshot === null) {
    throw new DashformError(
      'The server gave no copy to back up, so nothing was changed. Try again.',
    );
  }
  save({ liveId, snapshot }, server, listener);
  return snapshot;
}

export function backUpDependency(
  { type, id }: Dependency,
  { body, stamp }: LiveDependency,
  server: Server,
  listener: WriteListener,
): void {
  save({ type, liveId: id, snapshot: { body, stamp } }, server, listener);
}

function save(
  copy: Pick<Backup, 'type' | 'liveId' | 'snapshot'>,
  { target, address }: Server,
  listener: WriteListener,
): void {
  const savedAt = new Date().toISOString();
  const name = [
    savedAt.replace(/[-:]|\.\d+/g, ''),
    target.name,
    copy.liveId.replace(/[^\w-]/g, '_').slice(0, 100),
    randomBytes(3).toString('hex'),
  ].join('-');
  const file = join(listener.project, '.dashform', 'backups', `${name}.json`);
  backupFile.write(file, { savedAt, address, target, ...copy });
  listener.backedUp(file);
}
