import type { Document } from '../model/document';
import { namespaceOf } from '../reconcile/server';

/**
 * What can tell, without asking a server, that two documents with one live id are on the same one.
 * The surest comes first: the others pair up what was renamed or moved.
 */
const SIGNS_OF_ONE_SERVER: readonly ((document: Document) => unknown[])[] = [
  ({ stack, target }) => [stack, target.name],
  ({ stack, target }) => [stack, target.url, target.envPrefix],
  ({ target }) => [target.name, target.url, target.envPrefix],
  ({ target }) => [target.url, target.envPrefix],
  ({ stack }) => [stack],
];

/**
 * For each document of older code, the one that now stands for the same live dashboard. One that
 * goes to another space, app or live id has none.
 */
export function successorsOf(
  before: readonly Document[],
  after: readonly Document[],
): Map<Document, Document> {
  const successors = new Map<Document, Document>();
  const unpaired = new Set(after);
  for (const signOf of SIGNS_OF_ONE_SERVER) {
    const keyOf = (document: Document) =>
      JSON.stringify([namespaceOf(document.target), document.liveId, ...signOf(document)]);
    const candidates = new Map([...unpaired].map((document) => [keyOf(document), document]));
    for (const document of before) {
      const successor = candidates.get(keyOf(document));
      if (!successors.has(document) && successor && unpaired.delete(successor)) {
        successors.set(document, successor);
      }
    }
  }
  return successors;
}
