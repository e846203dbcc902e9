import { digestOf, revisionOf } from '../../reconcile/digest';
import type { Live } from '../../reconcile/platform';
import type { Server } from '../../reconcile/server';

/*
 * Terraform keeps a private note with each resource. Ours is `<content>@<address>`: the revision of
 * the dashboard as it was last read, and a hash of the address at which it was last known to be
 * ours. Either part may be empty, and release 0.1.0 wrote the first alone.
 */

export function revisionOn(server: Server, live: Live | undefined): string {
  return `${revisionOf(live, server.format)}@${digestOf(server.address)}`;
}

/** The content of `revision`, with the address of `earlier` if that has one. */
export function keepingAddress(revision: string, earlier: string): string {
  return `${partsOf(revision).content}@${partsOf(earlier).address || partsOf(revision).address}`;
}

export function wasRead(revision: string): boolean {
  return partsOf(revision).content !== '';
}

export function wasOursOn(server: Server, revision: string): boolean {
  return partsOf(revision).address === digestOf(server.address);
}

export function hasChangedSince(revision: string, live: Live | undefined, server: Server): boolean {
  return wasRead(revision) && partsOf(revision).content !== revisionOf(live, server.format);
}

function partsOf(revision: string) {
  const [content = '', address = ''] = revision.split('@');
  return { content, address };
}
