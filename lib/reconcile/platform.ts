import type { Content, Dependency } from '../model/document';
import type { Json, JsonObject } from '../model/json';
import type { TargetModel } from '../model/target';
import type { DashboardView } from '../model/view';

/**
 * Content with everything that a server may reorder or fill in taken out, and panels keyed by id.
 * Two dashboards are the same exactly when their outlines are equal.
 */
export interface Outline extends JsonObject {
  /** Everything but the panels, with the dashboard's `title`. */
  readonly settings: JsonObject;
  /** Each has a `title` if the panel has one, its `position`, and any `section` or `tab`. */
  readonly panels: Readonly<Record<string, JsonObject>>;
}

/** What there is to know about a payload format without a server. */
export interface Format {
  /** Only where one target has two formats: which of them this is in. */
  nameOf?(content: Content): string;
  title(content: Content): string;
  /** Every place where the format keeps the description, which carries the stamp. */
  descriptions(content: Content): readonly string[];
  mapDescriptions(content: Content, change: (description: string) => string): Content;
  outline(content: Content): Outline;
  /** What the payload shows, for everything outside its platform's folder. */
  read(content: Content, dependencies?: readonly Dependency[]): DashboardView;
  /**
   * What people call the value at a dotted path within a panel or the settings of an outline.
   * A value that is kept in several places gets one name, so that its change is one line.
   */
  fieldName?(path: string): string | undefined;
  /**
   * Marks the paths that reports may leave out: how panels are wired to their searches, whose text
   * the view has, and sizes that follow from where the panels are.
   */
  roleOf?(path: string): 'search' | 'layout' | undefined;
  /** The synthesized files, by extension. */
  files(content: Content): Readonly<Record<string, string>>;
  /** The inverse of `files`. */
  load(read: (extension: string) => string, target: TargetModel): Content;
}

/** A dashboard as a server holds it. */
export interface Live {
  readonly content: Content;
  /** What the server left out of `content`, and an overwrite would therefore destroy. */
  readonly hidden: readonly string[];
  /** Why the server cannot show the dashboard. `content` then has only its title and description. */
  readonly unreadable?: string;
  /** Reasons why a write may not reach every reader, such as a private copy that shadows it. */
  readonly warnings?: readonly string[];
  /** Settings that a write adapted to this server on purpose, so that the difference needs no word. */
  readonly adapted?: readonly string[];
  readonly editedBy?: string;
  readonly editedAt?: string;
}

/** A dashboard in a listing: enough to tell whose it is. */
export interface Listed {
  readonly liveId: string;
  readonly title: string;
  readonly descriptions: readonly string[];
}

/** A dependency as a server holds it. */
export interface LiveDependency {
  /** In the form of the code's body, so that the two are equal unless one was changed. */
  readonly body: JsonObject;
  /** The text in which a stamp would be. */
  readonly stamp: string;
}

/** One target's server. Every failure is a `DashformError` with the reason and the next step. */
export interface Client {
  /** Throws unless the server is reachable, has the space or app, and fits the target's version. */
  check(): Promise<void>;
  /** The release that the server reports, whether or not the target fits it. */
  version?(): Promise<string>;
  /**
   * Undefined only if the server says that there is no such dashboard. Where a server has two
   * formats, it is read in that of `like`, or else in the target's.
   */
  read(liveId: string, like?: Content): Promise<Live | undefined>;
  /** Only where a server has two formats. Undefined if the account may not use the other. */
  readInOtherFormat?(liveId: string, live: Live): Promise<Live | undefined>;
  /** Creates or replaces, and returns what the server now holds. `before` is the latest read. */
  write(liveId: string, content: Content, before: Live | undefined): Promise<Live>;
  /** Succeeds if the dashboard is already gone. */
  remove(liveId: string): Promise<void>;
  list(): Promise<readonly Listed[]>;
  /** A lossless copy, which may hold more than `read` shows. */
  snapshot(liveId: string): Promise<Json>;
  /** Puts a snapshot back. */
  restore(liveId: string, snapshot: Json): Promise<void>;
  /** Only where a read does not tell who saved a dashboard last, and when. */
  lastEdit?(liveId: string): Promise<Pick<Live, 'editedBy' | 'editedAt'>>;
  /** Only where the platform has dependencies. */
  readonly dependencies?: {
    /** `unknown` is for an account that may not look, at what the code only refers to. */
    read(dependency: Dependency): Promise<LiveDependency | 'missing' | 'unknown'>;
    /** Creates or updates, and keeps `stamp` wherever the object has room for it. */
    write(dependency: Dependency, stamp: string): Promise<void>;
  };
  close(): Promise<void>;
}

/** All that reconciling knows of a platform. */
export interface Remote {
  readonly format: Format;
  readonly client: Client;
}
