import { createHash } from 'node:crypto';
import type { Document } from '../model/document';
import { canonicalJson, type JsonObject } from '../model/json';
import type { TargetModel } from '../model/target';
import { formatFor } from '../platforms';

interface Deployable {
  readonly owner: string;
  readonly targets: readonly TargetModel[];
  readonly documents: readonly Document[];
}

/** A hash of all that applying a stack sends. It is the same in synthesis and for its output. */
export function fingerprintOf({ owner, targets, documents }: Deployable): string {
  const hash = createHash('sha256').update(canonicalJson({ owner, targets }));
  for (const { content, target, origin, dependencies, ...settings } of documents) {
    const files = formatFor(target).files(content);
    const needs = dependencies?.map((dependency): JsonObject => ({ ...dependency }));
    hash.update(canonicalJson({ ...settings, target: target.name, files, needs }));
  }
  return hash.digest('hex').slice(0, 16);
}
