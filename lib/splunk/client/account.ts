import { shareResult } from '../../http/share-result';
import { unlessWithheld } from '../../http/withheld';
import { DashformError } from '../../model/errors';
import type { JsonObject } from '../../model/json';
import { listOf, object, text } from '../../model/lenient';
import { CLOUD_ADMIN, withCloudAdmin } from '../roles';
import { entriesOf, type SplunkServer } from './server';
import { tidyPermissions } from './view';

const names = listOf(text);
const parseContext = object({ username: text, roles: names, capabilities: names });
const parseRole = object({ imported_roles: names });
const parsePermissions = object({ sharing: text, owner: text, read: names, write: names });

/** The user that we act as. Whatever the server does not tell of it, it is assumed to be allowed. */
export class Account {
  readonly #context = shareResult(async () => {
    const content = await this.#get('/services/authentication/current-context');
    return content && parseContext(content);
  });

  /** Its roles and all that those inherit, or undefined if some cannot be read. */
  readonly #allRoles = shareResult(async () => {
    const roles = new Set((await this.#context())?.roles);
    for (const name of roles) {
      const role = await this.#get(`/services/authorization/roles/${encodeURIComponent(name)}`);
      if (!role) return undefined;
      for (const imported of parseRole(role).imported_roles) roles.add(imported);
    }
    return roles.size > 0 ? [...roles] : undefined;
  });

  constructor(private readonly server: SplunkServer) {}

  /** The target's permissions as this server needs them. */
  async translate(permissions: JsonObject): Promise<JsonObject> {
    const { read, write } = parsePermissions(permissions);
    if (![...read, ...write].includes('admin') || !(await this.#isOnCloud())) {
      return tidyPermissions(permissions);
    }
    const [readers, writers] = [withCloudAdmin(read), withCloudAdmin(write)];
    return tidyPermissions({ ...permissions, read: readers, write: writers });
  }

  /** Throws if the account could never update a view again that has these permissions. */
  async assertKeepsAccess(name: string, permissions: JsonObject): Promise<void> {
    const { sharing, owner, write } = parsePermissions(permissions);
    const context = await this.#context();
    if (!context || sharing === 'user' || owner === context.username) return;
    if (context.capabilities.includes('admin_all_objects')) return;
    const isAmongWriters = (roles: readonly string[]) =>
      write.some((role) => role === '*' || roles.includes(role));
    if (isAmongWriters(context.roles)) return;
    const roles = await this.#allRoles();
    if (!roles || isAmongWriters(roles)) return;
    throw new DashformError(
      `The view "${name}" was not written, because the account "${context.username}" could ` +
        `not update it afterwards: writeRoles is [${write.join(', ')}], and its roles are ` +
        `${roles.join(', ')}. Add one of them to the target's writeRoles, or set ` +
        `owner: '${context.username}'.`,
    );
  }

  /** Not every Splunk Cloud says that it is one. */
  async #isOnCloud(): Promise<boolean> {
    const [info, context] = await Promise.all([this.server.info(), this.#context()]);
    return info.isCloud || context?.roles.includes(CLOUD_ADMIN) === true;
  }

  async #get(path: string): Promise<JsonObject | undefined> {
    const answer = await unlessWithheld(this.server.send({ method: 'GET', path }));
    const [entry] = answer ? entriesOf(answer) : [];
    return entry?.content.json;
  }
}
