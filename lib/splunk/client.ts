import type { Content } from '../model/document';
import { DashformError } from '../model/errors';
import { asObject, isObject, sameJson, type Json } from '../model/json';
import type { SplunkTarget } from '../model/target';
import type { Client, Listed, Live } from '../reconcile/platform';
import { Account } from './client/account';
import { entriesOf, SplunkServer } from './client/server';
import { contentOf, NOBODY, tidyPermissions, userOf, type View } from './client/view';
import { Views } from './client/views';
import { ViewWriter } from './client/writer';
import { printEnvelope, type Envelope } from './envelope';
import { studioFormat } from './format';

const LOCKED_OUT =
  "This account cannot update the view. Add one of its roles to the target's writeRoles, and ask " +
  'an administrator to do the same under Settings > User interface > Views.';

export function connectSplunk(target: SplunkTarget, env: NodeJS.ProcessEnv): Client {
  return new SplunkClient(new SplunkServer(target, env));
}

class SplunkClient implements Client {
  readonly #account: Account;
  readonly #views: Views;
  readonly #writer: ViewWriter;

  constructor(private readonly server: SplunkServer) {
    this.#account = new Account(server);
    this.#views = new Views(server);
    this.#writer = new ViewWriter(server, this.#views);
  }

  check(): Promise<void> {
    return this.server.check();
  }

  async version(): Promise<string> {
    return (await this.server.info()).version ?? this.server.target.version;
  }

  async read(name: string): Promise<Live | undefined> {
    const view = await this.#views.find(name);
    return view && { ...liveOf(view), warnings: await this.#warningsFor(view) };
  }

  async write(name: string, content: Content, before: Live | undefined): Promise<Live> {
    const source = printEnvelope(content as Envelope);
    const asked = isObject(content.permissions) ? tidyPermissions(content.permissions) : undefined;
    const permissions = asked && (await this.#account.translate(asked));
    if (permissions && !sameJson(permissions, before?.content.permissions)) {
      await this.#account.assertKeepsAccess(name, permissions);
    }
    const view = await this.#writer.save({ name, source, permissions }, before?.content);
    return {
      ...liveOf(view),
      adapted: sameJson(permissions, asked) ? [] : ['permissions'],
      warnings: view.isWritable ? [] : [LOCKED_OUT],
    };
  }

  async remove(name: string): Promise<void> {
    const view = await this.#views.find(name);
    if (view) await this.#writer.remove(view);
  }

  async list(): Promise<Listed[]> {
    return (await this.#views.all()).map((view) => ({
      liveId: view.name,
      title: view.label,
      descriptions: studioFormat.descriptions(contentOf(view)),
    }));
  }

  /** Older servers and search head clusters keep no history. */
  async lastEdit(name: string): Promise<Pick<Live, 'editedBy' | 'editedAt'>> {
    const path = `${this.#views.pathOf(this.#views.user, name)}/history`;
    try {
      const [latest] = entriesOf(await this.server.send({ method: 'GET', path }));
      const { user, time } = latest?.content ?? {};
      return { editedBy: user || undefined, editedAt: time || undefined };
    } catch (error) {
      if (error instanceof DashformError) return {};
      throw error;
    }
  }

  async snapshot(name: string): Promise<Json> {
    const view = await this.#views.find(name);
    return view ? { source: view.source, permissions: view.permissions } : null;
  }

  async restore(name: string, snapshot: Json): Promise<void> {
    const { source, permissions } = asObject(snapshot);
    if (typeof source !== 'string' || !isObject(permissions)) {
      throw new DashformError(`The backup of "${name}" does not hold a Splunk view.`);
    }
    const before = await this.#views.find(name);
    await this.#writer.save({ name, source, permissions }, before && contentOf(before));
  }

  close(): Promise<void> {
    return this.server.close();
  }

  async #warningsFor({ name, app, permissions, isPackaged }: View): Promise<string[]> {
    const owners = userOf(permissions) === NOBODY ? await this.#views.privateOwners(name) : [];
    const shadows = owners.map(
      (owner) =>
        `${owner} has a private view named "${name}", and sees that in place of this one. ` +
        'Delete it under Settings > User interface > Views.',
    );
    const packaged =
      `The view ships in the app "${app}". A deployed copy hides the packaged one, even after ` +
      'the app is upgraded, and cannot be deleted. Deliver it one way only.';
    return isPackaged ? [...shadows, packaged] : shadows;
  }
}

function liveOf(view: View): Live {
  return { content: contentOf(view), hidden: [] };
}
