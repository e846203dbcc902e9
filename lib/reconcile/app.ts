import type { DashboardModel } from '../model/dashboard';
import type { Document } from '../model/document';
import type { TargetModel } from '../model/target';
import { namespaceOf } from './server';

/** A dashboard's place on its target's server. */
export type Place = Pick<Document, 'target' | 'liveId'>;

/** What a stack lays claim to, without its payloads. */
export interface DeclaredStack {
  readonly name: string;
  readonly owner: string;
  readonly project?: string;
  readonly targets: readonly TargetModel[];
  readonly documents: readonly (Place & Pick<Document, 'id'>)[];
}

export interface Stack extends DeclaredStack {
  readonly documents: readonly Document[];
  /** The code itself, which reports read if they need it. A saved plan does not have it. */
  readonly readModels?: () => readonly DashboardModel[];
}

/** Every stack of the code, whether or not this run deploys it. */
export type App = readonly DeclaredStack[];

export interface Declaration {
  readonly stack: string;
  readonly target: TargetModel;
}

/** Who declares this live id in this space or app. Their servers may be others. */
export function declarationsOf(place: Place, app: App): Declaration[] {
  return app.flatMap(({ name, documents }) =>
    documents
      .filter((document) => isSamePlace(document, place))
      .map(({ target }) => ({ stack: name, target })),
  );
}

/** Whether both are one dashboard, given that they are on one server. */
export function isSamePlace(one: Place, other: Place): boolean {
  return one.liveId === other.liveId && namespaceOf(one.target) === namespaceOf(other.target);
}
