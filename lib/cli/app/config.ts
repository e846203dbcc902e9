import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { DashformError, messageOf } from '../../model/errors';
import { asObject, asString, type JsonObject } from '../../model/json';
import type { Shell } from '../shell';

export function outdirOf({ cwd, env }: Shell): string {
  return resolve(cwd, env.CDKTF_OUTDIR || asString(readConfig(cwd).output) || 'cdktf.out');
}

export function readConfig(cwd: string): JsonObject {
  const file = join(cwd, 'cdktf.json');
  if (existsSync(file)) return readJson(file);
  throw new DashformError(
    `${cwd} has no cdktf.json. Go to your project, or run \`dashform init\`.`,
  );
}

export function readJson(file: string): JsonObject {
  try {
    return asObject(JSON.parse(readFileSync(file, 'utf8').replace(/^\uFEFF/, '')));
  } catch (cause) {
    throw new DashformError(`${file} is not valid JSON: ${messageOf(cause)}.`, { cause });
  }
}
