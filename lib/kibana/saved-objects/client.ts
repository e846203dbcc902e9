import type { Content } from '../../model/document';
import { DashformError } from '../../model/errors';
import { asObject, asString, isObject, omit, type Json, type JsonObject } from '../../model/json';
import type { Client, Listed, Live } from '../../reconcile/platform';
import { kibanaDependencies } from '../client/dependencies';
import { exportObject } from '../client/export';
import { EXPORT_DASHBOARDS } from '../client/listings';
import type { KibanaServer } from '../client/server';
import { descriptionOf } from './format';
import { deleteDashboard, importObject } from './import-object';
import { decoded, valueAt } from './objects';

/** What changes with every write, or belongs to the server that holds the object. */
const BOOKKEEPING = [
  'created_at',
  'created_by',
  'updated_at',
  'updated_by',
  'version',
  'namespaces',
  'sort',
];

/** The saved objects API, which is all that Kibana has before 9.4. */
export class SavedObjectsClient implements Client {
  readonly dependencies;

  constructor(private readonly server: KibanaServer) {
    this.dependencies = kibanaDependencies(server);
  }

  check(): Promise<void> {
    return this.server.check();
  }

  version(): Promise<string> {
    return this.server.version();
  }

  async read(liveId: string): Promise<Live | undefined> {
    const ndjson = await exportObject(this.server, 'dashboard', liveId);
    if (ndjson) return liveOf(this.#dashboardIn(ndjson));
    // A space that does not exist has no dashboards either.
    await this.check();
    return undefined;
  }

  async write(liveId: string, content: Content, before: Live | undefined): Promise<Live> {
    // An origin would make the import look for another dashboard to replace.
    const object = { ...omit(content, 'originId'), id: liveId };
    await importObject(this.server, object, before !== undefined);
    const stored = await this.server.http.eventually(async () => {
      const live = await this.read(liveId);
      return live && descriptionOf(live.content) === descriptionOf(content) ? live : undefined;
    });
    if (stored) return stored;
    throw new DashformError(
      `Kibana accepted the dashboard "${liveId}" but did not store it, or it was changed at ` +
        'once. Run the plan again.',
    );
  }

  remove(liveId: string): Promise<void> {
    return deleteDashboard(this.server, liveId);
  }

  async list(): Promise<Listed[]> {
    const { text } = await this.server.send(EXPORT_DASHBOARDS);
    return this.#dashboardsIn(text).map((object) => ({
      liveId: asString(object.id),
      title: asString(valueAt(object, 'attributes.title')),
      descriptions: [descriptionOf(object)],
    }));
  }

  async snapshot(liveId: string): Promise<Json> {
    const ndjson = await exportObject(this.server, 'dashboard', liveId);
    return ndjson ? { ndjson } : null;
  }

  async restore(liveId: string, snapshot: Json): Promise<void> {
    const { ndjson } = asObject(snapshot);
    if (typeof ndjson !== 'string') {
      throw new DashformError(
        `The backup of "${liveId}" was made from the Dashboards API, which Kibana ` +
          `${this.server.target.version} does not have. Restore it to Kibana 9.4 or later.`,
      );
    }
    await this.write(liveId, liveOf(this.#dashboardIn(ndjson)).content, await this.read(liveId));
  }

  close(): Promise<void> {
    return this.server.close();
  }

  #dashboardIn(ndjson: string): JsonObject {
    return this.#dashboardsIn(ndjson)[0] ?? this.#unexpected();
  }

  #dashboardsIn(ndjson: string): JsonObject[] {
    const lines = ndjson.split('\n').filter((line) => line.trim());
    const objects = lines.map(decoded).map((line) => (isObject(line) ? line : this.#unexpected()));
    return objects.filter(({ type }) => type === 'dashboard');
  }

  #unexpected(): never {
    const { url } = this.server.http.connection;
    throw new DashformError(`${url} did not answer with saved objects. Check that it is Kibana.`);
  }
}

function liveOf(object: JsonObject): Live {
  const isDamaged = typeof decoded(valueAt(object, 'attributes.panelsJSON')) === 'string';
  return {
    content: omit(object, ...BOOKKEEPING),
    hidden: isDamaged ? ['panels that are not valid JSON'] : [],
    editedBy: asString(object.updated_by) || undefined,
    editedAt: asString(object.updated_at) || undefined,
  };
}
