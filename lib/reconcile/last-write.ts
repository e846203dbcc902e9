import { changesBetween } from './changes';
import { digestOfLive, type Desired } from './desired';
import { digestOf } from './digest';
import { Ignored } from './ignore';
import { readEntriesAsFirstRelease } from './ignore-entries';
import { mixOutlines } from './mix-outlines';
import type { Live, Outline } from './platform';
import { withoutRewrites } from './rewrites';
import { isFromFirstRelease, type Stamp } from './stamp';

/** Trying every subset of more entries than this would take too long. */
const MAX_ENTRIES_TO_COMBINE = 6;

/** Which sides have changed since a stamp was written. */
export interface SinceLastWrite {
  readonly inCode: boolean;
  readonly onServer: boolean;
  /** The server holds an edit that was pulled into the code, and that no deploy wrote. */
  readonly isPulled?: boolean;
  /** That write was in another format, which may not show all that the dashboard holds. */
  readonly isReformatted?: boolean;
  /** What that write left to the server. The stamp does not tell whether it was edited. */
  readonly ignoredThen?: Ignored;
}

/** Compares the code, and the outline `found` on the server, with the digests in the stamp. */
export function sinceLastWrite(
  stamp: Stamp,
  desired: Desired,
  found: Outline,
  live: Live,
): SinceLastWrite {
  const { outline: wanted, ignored, format } = desired;
  const differences = changesBetween(found, wanted, format);
  const ignoredNow = differences.filter((change) => ignored.covers(change));
  const others = differences.filter((change) => !ignored.covers(change));
  const candidates = whatMayHaveBeenIgnored(stamp, desired, found);

  // The digests may cover a field that is ignored now. Either side's value may be the one in them.
  const explain = (own: Outline, other: Outline, isDigest: (masked: Outline) => boolean) => {
    const outlines = ignoredNow.length > 0 ? [own, mixOutlines(own, other, ignoredNow)] : [own];
    return candidates.find((then) => outlines.some((outline) => isDigest(then.mask(outline))));
  };
  const explainServer = (digest: string) =>
    explain(found, wanted, (masked) => digestOfLive(masked, live) === digest);
  const explainCode = (digest: string) =>
    explain(wanted, found, (masked) => digestOf(masked) === digest);
  const ofCode = explainCode(stamp.applied);
  const ofServer = explainServer(stamp.stored ?? stamp.applied);

  const ignoredThen = ofServer ?? ofCode;
  const isTakenBack = others.some((change) => ignoredThen?.covers(change));
  const inCode = !ofCode || isTakenBack;
  if (ofServer) return { inCode, onServer: false, ignoredThen };
  if (!ofCode && stamp.pulled) {
    if (explainServer(stamp.pulled)) return { inCode, onServer: false, isPulled: true };
    if (explainCode(stamp.pulled)) return { inCode: false, onServer: true };
  }
  // The server's own rewrites within a newly ignored field are in the digest, and in neither outline.
  const isOnlyRewritten =
    !inCode &&
    ignoredNow.length > 0 &&
    live.hidden.length === 0 &&
    withoutRewrites(others, stamp.rewrites).length === 0;
  return { inCode, onServer: !isOnlyRewritten, ignoredThen };
}

function whatMayHaveBeenIgnored(stamp: Stamp, desired: Desired, found: Outline): Ignored[] {
  const { ignores } = stamp;
  // An entry may name a panel by a title that the code has changed since.
  if (ignores) return [desired.ignoring(ignores), desired.ignoring(ignores, found)];
  if (!isFromFirstRelease(stamp)) return [desired.ignoring([])];
  const { document, outline, format } = desired;
  return subsetsOf(document.ignoreChanges).map((entries) => {
    const paths = entries.length > 0 ? readEntriesAsFirstRelease(entries, document.id) : undefined;
    return new Ignored(paths, outline, format);
  });
}

/** From the smallest, which proves most. Of a long list, only those that lack an end or one entry. */
function subsetsOf(entries: readonly string[]): (readonly string[])[] {
  if (entries.length > MAX_ENTRIES_TO_COMBINE) {
    const starts = entries.map((_, index) => entries.slice(0, index));
    return [...starts, ...entries.map((_, index) => entries.toSpliced(index, 1)), entries];
  }
  return Array.from({ length: 2 ** entries.length }, (_, bits) =>
    entries.filter((_, index) => bits & (1 << index)),
  );
}
