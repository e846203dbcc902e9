import { unescape } from 'node:querystring';
import { withoutCredentials } from '../model/credentials-in-urls';
import { DashformError } from '../model/errors';

const VERSION = 1;
const NOTICE = 'Managed by dashform. Edit it in code';
// An editor's one-line field turns the line break before the stamp into a space, or into nothing.
const LINE =
  /(?:\r?\n| )?(?:Managed by dashform\. Edit it in code(?:: (\S+)|\.) )?\[dashform:(\d+) ([^\]\n]*)\]/g;

/** The last line of a deployed dashboard's description: whose it is, and what was applied. */
export interface Stamp {
  readonly owner: string;
  /** The stack that wrote it. Release 0.1.0 leaves it out where the owner ends in `/<stack>`. */
  readonly stack?: string;
  /** Tells apart two projects whose owners have the same name. */
  readonly project?: string;
  /** Where it was written. On any other id, the dashboard is a user's copy. */
  readonly id: string;
  /** The digest of the outline that was sent. */
  readonly applied: string;
  /** The digest of the outline that the server returned, if that was different. */
  readonly stored?: string;
  /** A short hash of each kind of change that the server made to it, joined by dots. */
  readonly rewrites?: string;
  /** The `ignoreChanges` of the write. The digests leave those fields out. */
  readonly ignores?: readonly string[];
  /** The digest of the dependencies that were deployed with it, if there were any. */
  readonly needs?: string;
  /** The ids of those that somebody else had already made, just as the code defines them. */
  readonly borrows?: readonly string[];
  /** A hash of the address that it was written through. Equal copies on two servers differ in it. */
  readonly via?: string;
  /** The other stacks that already declared this id, and so have a dashboard of their own. */
  readonly also?: readonly string[];
  /** The digest of an edited outline that `dashform pull` has copied into the code. */
  readonly pulled?: string;
  /** Set only to differ from the stamp that it replaces, so that a lost write always shows. */
  readonly again?: string;
  readonly link?: string;
}

export function addStamp(description: string, { link, ...fields }: Stamp): string {
  const pairs = Object.entries(fields)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}=${[value].flat().map(encode).join()}`);
  const notice = link ? `${NOTICE}: ${link}` : `${NOTICE}.`;
  const line = `${notice} [dashform:${VERSION} ${pairs.join(' ')}]`;
  const text = description.replace(LINE, '');
  return text ? `${text}\n${line}` : line;
}

/** White space at the end cannot be told from the stamp's own, so it goes too. */
export function removeStamp(description: string): string {
  return description.replace(LINE, '').trimEnd();
}

export function readStamp(description: string): Stamp | undefined {
  const [, link, version, text] = [...description.matchAll(LINE)].at(-1) ?? [];
  if (text === undefined) return undefined;
  if (Number(version) > VERSION) {
    throw new DashformError(
      `The dashboard was deployed by a newer dashform (stamp format ${version}). Upgrade dashform.`,
    );
  }
  const fields = new Map(text.split(' ').map((pair) => pair.split('=') as [string, string]));
  const list = (name: keyof Stamp) => fields.get(name)?.split(',').map(decode);
  const value = (name: keyof Stamp) => list(name)?.join();
  const [owner, id, applied] = [value('owner'), value('id'), value('applied')];
  if (!owner || !id || !applied) return undefined;
  return {
    owner,
    id,
    applied,
    stack: value('stack'),
    project: value('project'),
    needs: value('needs'),
    borrows: list('borrows'),
    ignores: list('ignores'),
    via: value('via'),
    also: list('also'),
    stored: value('stored'),
    rewrites: value('rewrites'),
    pulled: value('pulled'),
    again: value('again'),
    link,
  };
}

/** The stamp that was written to this id, from whichever description still has it. */
export function stampAt(liveId: string, descriptions: readonly string[]): Stamp | undefined {
  return descriptions.map(readStamp).find((stamp) => stamp?.id === liveId);
}

/** For a dashboard that is only looked at: a newer dashform's stamp must not stop the run. */
export function readableStampAt(...args: Parameters<typeof stampAt>): Stamp | undefined {
  try {
    return stampAt(...args);
  } catch {
    return undefined;
  }
}

/** Release 0.1.0 did not record its `ignoreChanges`. */
export function isFromFirstRelease(stamp: Stamp): boolean {
  return stamp.via === undefined;
}

/** A URL as one word of the notice, and without the `$` that Splunk would read as a token. */
export function linkTo(sourceUrl: string | undefined): string | undefined {
  // A plan that release 0.1.0 saved may still hold credentials.
  return sourceUrl && withoutCredentials(sourceUrl).replace(/[\s$[\]]/g, encodeURIComponent);
}

/** As in a URL's query, but people read the stamp, so what is harmless stays as it is. */
function encode(value: string): string {
  return value.replace(/[^/› ]+/g, encodeURIComponent).replaceAll(' ', '+');
}

function decode(text: string): string {
  return unescape(text.replaceAll('+', ' '));
}
