import { join } from 'node:path';
import { Store } from '../store';

export type Acl = {
  app: string;
  owner: string;
  sharing: string;
  perms: { read: string[]; write: string[] } | null;
  /** False for a view that ships in the app. */
  removable: boolean;
};

export type StoredView = {
  name: string;
  acl: Acl;
  source: string;
  /** What splunkd reads out of the source. */
  facts: { label: string; description: string; rootNode: string; version: string };
  /** Newest first. */
  history: { sha: string; user: string; time: string }[];
};

export interface Namespace {
  readonly user: string;
  readonly app: string;
}

/** Views by name. Several can have one name, in different apps or private to different users. */
export class ViewStore {
  readonly #store: Store<StoredView[]>;

  constructor(folder: string) {
    this.#store = new Store(join(folder, 'splunk'));
  }

  named(name: string): StoredView[] {
    return this.#store.get(name) ?? [];
  }

  /** What a namespace sees. Other apps' global views come first, to catch a careless reader. */
  visible({ user, app }: Namespace, name?: string): StoredView[] {
    const views = name === undefined ? this.#store.all().flat() : this.named(name);
    return views
      .filter(({ acl }) => app === '-' || acl.app === app || acl.sharing === 'global')
      .filter(({ acl }) => user === '-' || acl.sharing !== 'user' || acl.owner === user)
      .sort((left, right) => nearness(left, app) - nearness(right, app));
  }

  /** Replaces the view in the same place, if there is one. */
  put(view: StoredView): void {
    this.#store.set(view.name, [...this.#others(view), view]);
  }

  delete(view: StoredView): void {
    const others = this.#others(view);
    if (others.length > 0) this.#store.set(view.name, others);
    else this.#store.delete(view.name);
  }

  isTaken(name: string, acl: Acl): boolean {
    return this.named(name).some((view) => namespaceKeyOf(view.acl) === namespaceKeyOf(acl));
  }

  #others({ name, acl }: StoredView): StoredView[] {
    return this.named(name).filter((view) => namespaceKeyOf(view.acl) !== namespaceKeyOf(acl));
  }
}

/** The folder that would hold the view's file. */
export function namespaceKeyOf({ app, sharing, owner }: Acl): string {
  return sharing === 'user' ? `users/${owner}/${app}` : `apps/${app}`;
}

function nearness({ acl }: StoredView, app: string): number {
  if (acl.app !== app) return 0;
  return acl.sharing === 'user' ? 2 : 1;
}
