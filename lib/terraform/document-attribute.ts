import type { Document } from '../model/document';
import { DashformError } from '../model/errors';

const VERSION = 1;

/**
 * Terraform evaluates `${` and `%{`, and normalises strings to NFC; CDKTF reads `#{` as a token.
 * As JSON escapes, all of those pass through untouched.
 */
const UNSAFE = [/[$%#&]\{/g, /[^\x20-\x7e]/g];

/** A document as a resource's `document` attribute. The address has an attribute of its own. */
export function packDocument(document: Document): string {
  const { origin, target } = document;
  // The line is left out, or moving code would be a change.
  const packed = {
    ...document,
    origin: { path: origin.path },
    target: { ...target, url: undefined },
  };
  const json = JSON.stringify({ version: VERSION, ...packed });
  return UNSAFE.reduce((text, unsafe) => text.replace(unsafe, escapeFirst), json);
}

function escapeFirst(text: string): string {
  return `\\u${text.charCodeAt(0).toString(16).padStart(4, '0')}${text.slice(1)}`;
}

export function unpackDocument(text: string, url: string | undefined): Document {
  const { version, ...document } = JSON.parse(text) as Document & { version: number };
  if (version > VERSION) {
    throw new DashformError('The Terraform state was written by a newer dashform. Upgrade it.');
  }
  return { ...document, target: { ...document.target, url } };
}
