import type { Origin } from './diagnostic';
import type { JsonObject } from './json';
import type { TargetModel } from './target';

/** Everything that a server keeps for one dashboard, in its platform's own shape. */
export type Content = JsonObject;

/** Something else on the server that a dashboard needs, such as a data view. */
export interface Dependency {
  readonly type: string;
  readonly id: string;
  /** What to deploy ahead of the dashboard. Without it, the object must already exist. */
  readonly body?: JsonObject;
}

/** What a platform's compiler makes of a dashboard. */
export interface Compiled {
  readonly content: Content;
  readonly dependencies?: readonly Dependency[];
}

/** One dashboard compiled for one target: the unit that is planned, written and watched. */
export interface Document extends Compiled {
  /** The dashboard's construct id. */
  readonly id: string;
  readonly liveId: string;
  readonly origin: Origin;
  readonly target: TargetModel;
  readonly stack: string;
  readonly owner: string;
  /** The id of the project, if its files give one. */
  readonly project?: string;
  readonly sourceUrl?: string;
  readonly adopt: boolean;
  readonly force: boolean;
  readonly ignoreChanges: readonly string[];
}
