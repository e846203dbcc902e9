import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { asObject, asString, type JsonObject } from '../model/json';

/** Who a project is, by its files alone. A folder's name would differ between checkouts. */
export interface Project {
  /** The first half of each stack's default owner. */
  readonly name: string;
  /** The same through any rename, and different from every other project's. */
  readonly id?: string;
}

/** `dashform init` writes `dashformId`. Older projects have only CDKTF's own `projectId`. */
export function projectAt(folder = process.cwd()): Project {
  const name = packageName(folder);
  const [config = {}] = filesAbove(folder, 'cdktf.json');
  const [own, cdktf] = [asString(config.dashformId), asString(config.projectId)];
  if (own) return { name: `${name}-${own}`, id: own };
  if (!cdktf) return { name };
  return { name, id: createHash('sha256').update(cdktf).digest('hex').slice(0, 8) };
}

export function packageName(folder = process.cwd()): string {
  for (const { name } of filesAbove(folder, 'package.json'))
    if (asString(name)) return asString(name);
  return 'unnamed';
}

/** The JSON files of this name at and above `folder`, nearest first. */
function* filesAbove(folder: string, name: string): Generator<JsonObject> {
  const file = join(folder, name);
  if (existsSync(file))
    yield asObject(JSON.parse(readFileSync(file, 'utf8').replace(/^\uFEFF/, '')));
  if (dirname(folder) !== folder) yield* filesAbove(dirname(folder), name);
}
