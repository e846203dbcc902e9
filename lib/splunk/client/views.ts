import type { Answer, Call } from '../../http/call';
import { shareResult } from '../../http/share-result';
import { unlessWithheld } from '../../http/withheld';
import { DashformError } from '../../model/errors';
import { parseAnswer } from './answer';
import type { SplunkServer } from './server';
import { NOBODY, userOf, viewIn, type View } from './view';

const PAGE_SIZE = 200;
const EVERYBODY = '-';

/** Finds the target's own views among all those that answer to a name. */
export class Views {
  /** The namespace that the target deploys to. */
  readonly user: string;

  /** The app's private views, as far as this account may see them. One listing serves every read. */
  readonly #private = shareResult(async () => {
    const listing = this.#list(EVERYBODY, { search: 'eai:acl.sharing=user', f: 'label' });
    return (await unlessWithheld(listing)) ?? [];
  });

  constructor(private readonly server: SplunkServer) {
    this.user = userOf({ sharing: server.target.sharing, owner: server.target.owner });
  }

  pathOf(user: string, name?: string): string {
    const views = this.server.viewsOf(user);
    return name === undefined ? views : `${views}/${encodeURIComponent(name)}`;
  }

  /** The view that the target stands for, which is still private if its sharing just changed. */
  async find(name: string): Promise<View | undefined> {
    const view = await this.get(this.user, name);
    const { owner } = this.server.target;
    if (view || owner === this.user) return view;
    return (await this.privateOwners(name)).includes(owner) ? this.get(owner, name) : undefined;
  }

  /** The app's view that `user` sees under this name. */
  async get(user: string, name: string): Promise<View | undefined> {
    const call: Call = { ...this.#reading(user, name), query: { count: '0' }, accept: [404] };
    const answer = await this.server.send(call);
    if (answer.status !== 404) {
      return this.#visibleTo(user, this.#viewsIn(answer)).find((view) => view.name === name);
    }
    // A missing app gives 404 too, and so may a gateway, which has no messages.
    await this.server.check();
    if (parseAnswer(answer.body).messages.length > 0) return undefined;
    if ((await this.#list(user, {})).every((view) => view.name !== name)) return undefined;
    throw this.server.http.refusal(call, answer);
  }

  async all(): Promise<View[]> {
    return this.#visibleTo(this.user, await this.#list(this.user, { search: 'isDashboard=1' }));
  }

  async privateOwners(name: string): Promise<string[]> {
    const { app } = this.server.target;
    return (await this.#private())
      .filter((view) => view.name === name && view.app === app)
      .map(({ permissions }) => userOf(permissions))
      .filter((user) => user !== NOBODY);
  }

  /** Global views of other apps answer too, and a user's private view hides the shared one. */
  #visibleTo(user: string, views: readonly View[]): View[] {
    const inApp = views.filter(({ app }) => app === this.server.target.app);
    const ofUser = (owner: string) => inApp.filter((view) => userOf(view.permissions) === owner);
    const byName = new Map([...ofUser(NOBODY), ...ofUser(user)].map((view) => [view.name, view]));
    return [...byName.values()];
  }

  async #list(user: string, filter: Call['query']): Promise<View[]> {
    const views: View[] = [];
    for (;;) {
      const query = { ...filter, count: String(PAGE_SIZE), offset: String(views.length) };
      const answer = await this.server.send({ ...this.#reading(user), query });
      const { paging } = parseAnswer(answer.body);
      const page = this.#viewsIn(answer);
      views.push(...page);
      const hasMore = page.length > 0 && views.length < paging.total;
      if (!hasMore) return views;
    }
  }

  #reading(user: string, name?: string): Call {
    const needs = `read access to the views of "${user}" in the app "${this.server.target.app}"`;
    return { method: 'GET', path: this.pathOf(user, name), needs };
  }

  /** An entry that names no app would pass for another app's, and ours for absent. */
  #viewsIn(answer: Answer): View[] {
    const views = parseAnswer(answer.body).entry?.map(viewIn);
    if (views?.every(({ name, app }) => name && app)) return views;
    const { url } = this.server.http.connection;
    throw new DashformError(`${url} did not answer with views. Check that it is Splunk.`);
  }
}
