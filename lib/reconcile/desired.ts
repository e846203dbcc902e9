import type { Content, Document } from '../model/document';
import { sameJson } from '../model/json';
import { changesBetween, type Change } from './changes';
import { digestOf } from './digest';
import { Ignored } from './ignore';
import type { Format, Live, Outline } from './platform';
import { linkTo, removeStamp, type Stamp } from './stamp';

/** The outline that is compared and digested: the stamp is no part of it. */
export function outlineOf(content: Content, format: Format): Outline {
  return format.outline(format.mapDescriptions(content, removeStamp));
}

/** The digest of what a server holds, to compare with a stamp's. */
export function digestOfLive(masked: Outline, { hidden }: Live): string {
  return digestOf(hidden.length > 0 ? [masked, hidden] : masked);
}

/** A document as it is compared. Outlines and digests are costly, so each is made on demand. */
export class Desired {
  readonly #content: Content;
  #outline?: Outline;
  #ignored?: Ignored;
  #digest?: string;

  constructor(
    readonly document: Document,
    readonly format: Format,
  ) {
    this.#content = format.mapDescriptions(document.content, removeStamp);
  }

  get outline(): Outline {
    return (this.#outline ??= this.format.outline(this.#content));
  }

  get ignored(): Ignored {
    return (this.#ignored ??= this.ignoring(this.document.ignoreChanges));
  }

  get digest(): string {
    return (this.#digest ??= digestOf(this.ignored.mask(this.outline)));
  }

  /** The digest of the dependencies that the code defines, if it defines any. */
  get needs(): string | undefined {
    const { dependencies = [] } = this.document;
    const defined = dependencies.flatMap(({ id, body }) => (body ? { id, body } : []));
    return defined.length > 0 ? digestOf(defined) : undefined;
  }

  /** The part of a stamp that follows from the code alone. */
  get stamp(): Stamp {
    const { owner, stack, project, liveId: id, sourceUrl, ignoreChanges } = this.document;
    const ignores = ignoreChanges.length > 0 ? ignoreChanges : undefined;
    const { digest: applied, needs } = this;
    return { owner, id, applied, stack, project, needs, ignores, link: linkTo(sourceUrl) };
  }

  ignoring(entries: readonly string[], outline = this.outline): Ignored {
    return Ignored.from(entries, this.document.id, outline, this.format);
  }

  /** Whether a server holds this exactly as it was sent, which takes no outline to tell. */
  isHeldVerbatim({ content }: Live): boolean {
    return sameJson(this.format.mapDescriptions(content, removeStamp), this.#content);
  }

  outlineOfLive(live: Live): Outline {
    return this.isHeldVerbatim(live) ? this.outline : outlineOf(live.content, this.format);
  }

  /** What it takes to turn `found` into this, leaving ignored fields alone. */
  changesFrom(found: Outline): Change[] {
    if (sameJson(found, this.outline)) return [];
    const changes = changesBetween(found, this.outline, this.format);
    return changes.filter((change) => !this.ignored.covers(change));
  }
}
