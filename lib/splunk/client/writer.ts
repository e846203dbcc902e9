import type { Call } from '../../http/call';
import { DashformError } from '../../model/errors';
import { asObject, omit, sameJson, type JsonObject } from '../../model/json';
import { parseEnvelope } from '../envelope';
import { entriesOf, type SplunkServer } from './server';
import { contentOf, permissionsForm, userOf, viewIn, type View } from './view';
import type { Views } from './views';

/** What a view should hold. Without permissions, it keeps those that it has. */
export interface Draft {
  readonly name: string;
  readonly source: string;
  readonly permissions?: JsonObject;
}

/** Changes views, on a server that has no upsert and whose reads may lag behind its writes. */
export class ViewWriter {
  constructor(
    private readonly server: SplunkServer,
    private readonly views: Views,
  ) {}

  /** `before` is the content that the view had, if it exists. */
  async save(draft: Draft, before: JsonObject | undefined): Promise<View> {
    const held = before && asObject(before.permissions);
    const current = held ? await this.#update(draft, held) : await this.#create(draft);
    const permissions = draft.permissions ?? current;
    if (!sameJson(current, permissions)) await this.#share(draft.name, current, permissions);

    const stored = await this.server.http.eventually(async () => {
      const view = await this.views.get(userOf(permissions), draft.name);
      return view && reflects(view, draft, before) ? view : undefined;
    });
    if (stored) return stored;
    throw new DashformError(
      `Splunk accepted the view "${draft.name}" but did not store it or its permissions, or it ` +
        'was changed at once. Run the plan again.',
    );
  }

  async remove({ name, app, permissions, isPackaged }: View): Promise<void> {
    if (isPackaged) {
      throw new DashformError(
        `The view "${name}" ships in the app "${app}", so Splunk cannot delete it. ` +
          "Remove it from the app's package.",
      );
    }
    const user = userOf(permissions);
    await this.server.send({
      method: 'DELETE',
      path: this.views.pathOf(user, name),
      accept: [404],
      needs: `write access to the app "${app}"`,
      // A second delete would reach whichever other view answers to the name next.
      isDone: async () => {
        const view = await this.views.get(user, name);
        return !view || userOf(view.permissions) !== user;
      },
    });
  }

  /** Returns the permissions that the new view was given. */
  async #create({ name, source, permissions }: Draft): Promise<JsonObject> {
    const user = permissions ? userOf(permissions) : this.views.user;
    const call: Call = {
      method: 'POST',
      path: this.views.pathOf(user),
      form: { name, 'eai:data': source },
      accept: [409],
      needs: `write access to the app "${this.server.target.app}"`,
    };
    const answer = await this.server.send(call);
    const [entry] = entriesOf(answer);
    if (entry) return viewIn(entry).permissions;

    // When the answer to a create is lost, its repeat collides with our own view.
    const view = await this.server.http.eventually(() => this.views.get(user, name));
    if (view && holds(view, source)) return view.permissions;
    throw new DashformError(
      answer.status === 409
        ? `Splunk has another view named "${name}". It was made just now, or this account ` +
            'cannot read it, or another app shares it. Run the plan again, or choose another id.'
        : `Splunk accepted the view "${name}" but did not store it. Run the plan again.`,
    );
  }

  async #update({ name, source }: Draft, held: JsonObject): Promise<JsonObject> {
    await this.#postOnceVisible({
      method: 'POST',
      path: this.views.pathOf(userOf(held), name),
      form: { 'eai:data': source },
      needs: `write access to the view "${name}", which an administrator grants under Settings > User interface > Views, and a role that writeRoles lists`,
    });
    return held;
  }

  async #share(name: string, current: JsonObject, wanted: JsonObject): Promise<void> {
    const call: Call = {
      method: 'POST',
      path: `${this.views.pathOf(userOf(current), name)}/acl`,
      form: permissionsForm(wanted),
      needs: 'the right to share views and, to set the owner, admin_all_objects',
      // Splunk may refuse permissions that a view already has.
      isDone: async () => {
        const view = await this.views.get(userOf(wanted), name);
        return sameJson(view?.permissions, wanted);
      },
    };
    await this.#postOnceVisible(call).catch((cause: unknown) => {
      if (!(cause instanceof DashformError)) throw cause;
      const summary = `The view "${name}" is saved, but not its permissions, which a rerun sets.`;
      throw new DashformError(`${summary} ${cause.message}`, { cause });
    });
  }

  /** Just after a create, Splunk may not find the view yet. */
  async #postOnceVisible(call: Call): Promise<void> {
    const answered = await this.server.http.eventually(async () => {
      const { status } = await this.server.send({ ...call, accept: [404] });
      return status === 404 ? undefined : status;
    });
    if (!answered) await this.server.send(call);
  }
}

function holds(view: View, source: string): boolean {
  const sent = parseEnvelope(source);
  return view.source === source || (!!sent && sameJson(parseEnvelope(view.source), sent));
}

/** Whether a read shows the write, allowing for a server that rewrites what it stores. */
function reflects(view: View, draft: Draft, before: JsonObject | undefined): boolean {
  if (draft.permissions && !sameJson(view.permissions, draft.permissions)) return false;
  if (holds(view, draft.source)) return true;
  const found = omit(contentOf(view), 'permissions');
  const hasStamp = found.description === parseEnvelope(draft.source)?.description;
  return hasStamp && !(before && sameJson(found, omit(before, 'permissions')));
}
