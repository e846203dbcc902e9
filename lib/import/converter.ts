import type { Content } from '../model/document';
import type { DashformError } from '../model/errors';
import type { Json, JsonObject } from '../model/json';
import type { Platform } from '../model/values';
import type { Note } from './note';
import type { Element, Props } from './tree';

/** Turns one kind of JSON into drafts. It throws a `DashformError` for what it cannot read. */
export interface Converter {
  /** `data` is a parsed file or a server's content; NDJSON comes as the list of its lines. */
  recognises(data: Json): boolean;
  /** `name` is what to call a dashboard that has no title. */
  convert(data: Json, name: string, options?: ReadOptions): readonly Draft[];
}

export interface ReadOptions {
  /** Whether library items that the source holds become ordinary panels. */
  readonly inline?: boolean;
  /** Finds the XML of a Splunk app's prebuilt panel. */
  readonly prebuiltPanel?: (name: string, app?: string) => string | undefined;
  /** Takes the error of one dashboard among several, so that the others can still be read. */
  readonly onFailure?: (error: DashformError) => void;
}

/** The props of `Target.splunk()` or `Target.kibana()`, beside the platform. */
export interface TargetDraft extends JsonObject {
  readonly platform: Platform;
}

/** One dashboard as code, before it has an id and before it is checked against its source. */
export interface Draft {
  /** Its id on the server, if the source has one. */
  readonly liveId?: string;
  /** The props of the `Dashboard`, but for `liveId` and `only`. */
  readonly props: Props;
  /** Panels that have a `position` in their `splunk` or `kibana` prop become rows where they can. */
  readonly children: readonly Element[];
  /** The ids of panels that have no element, and so end up in the dashboard's override. */
  readonly rawPanels?: readonly string[];
  /** Where drafts name different versions, the stack's target gets the newest. */
  readonly target: TargetDraft;
  /** The code for the stack's version, whose defaults may differ from those of its own. */
  readonly codeFor?: (version: string) => Pick<Draft, 'props' | 'children'>;
  /** It uses nothing of its target's own, so it also goes to the other platform. */
  readonly isPortable?: boolean;
  readonly notes: readonly Note[];
  /** The warnings to suppress if synthesis gives them, by their code, each with the reason. */
  readonly expectedWarnings?: Readonly<Record<string, string>>;
  /** Present if the import is lossless. */
  readonly original?: Original;
}

/** The source of a lossless import, and where overrides go to make synthesis reproduce it. */
export interface Original {
  /** In the shape that the target's `Format` outlines. It may hold a stamp. */
  readonly content: Content;
  /** The member of the `splunk` or `kibana` prop that takes an override. */
  readonly overrideProp: 'override' | 'savedObjectOverride';
  /**
   * The JSON within `content` that an element's override is merged into, if it has such a prop.
   * It is asked of both the source and the compiled content, and of the `Dashboard` too.
   */
  partOf(content: Content, element: Element): JsonObject | undefined;
  /**
   * Content that holds `part` as the element's, and as little else as possible. Two parts mean
   * the same if these have the same outline.
   */
  contentWith(part: JsonObject, element: Element): Content;
}
