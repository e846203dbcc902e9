import type { Call } from '../../http/call';
import { RefusalError } from '../../http/failures';
import { isWithheld } from '../../http/withheld';
import { DashformError, IdTakenError, messageOf } from '../../model/errors';
import { asObject, isArray, isObject, omit, sameJson } from '../../model/json';
import type { Json, JsonObject } from '../../model/json';
import { anyJson, listOf, object, optional, text } from '../../model/lenient';
import type { Client, Listed, Live } from '../../reconcile/platform';
import { kibanaDependencies } from '../client/dependencies';
import { exportObject } from '../client/export';
import { LIST_DASHBOARDS } from '../client/listings';
import { parseFailure, type KibanaServer } from '../client/server';
import { importObject } from '../saved-objects/import-object';
import { decoded } from '../saved-objects/objects';

const PAGE_SIZE = 1000;
const TO_WRITE = 'the privilege to edit dashboards';

const parseWarning = object({
  type: text,
  message: text,
  key: text,
  panel_type: text,
  panel_config: object({ title: text }),
});

const parseDashboard = object({
  id: text,
  data: (data) => (isObject(data) ? object({ title: text, description: text })(data) : undefined),
  meta: object({ version: anyJson, updated_by: text, updated_at: text }),
  warnings: listOf(parseWarning),
});

/** 9.4 answers `{dashboards, total}`, and later releases `{data, meta: {total}}`. */
const parseListing = object({
  dashboards: anyJson,
  data: anyJson,
  total: Number,
  meta: optional(object({ total: Number })),
});

type Dashboard = ReturnType<typeof parseDashboard>;

/** The Dashboards API of Kibana 9.4 and later. */
export class DashboardsClient implements Client {
  readonly dependencies;

  constructor(protected readonly server: KibanaServer) {
    this.dependencies = kibanaDependencies(server);
  }

  check(): Promise<void> {
    return this.server.check();
  }

  version(): Promise<string> {
    return this.server.version();
  }

  async read(liveId: string): Promise<Live | undefined> {
    try {
      const found = await this.#find(liveId, { method: 'GET', needs: LIST_DASHBOARDS.needs });
      if (!found || found.data) return found && liveOf(found);
      throw this.#unexpected(`the dashboard "${liveId}"`);
    } catch (error) {
      if (!(error instanceof RefusalError && error.status === 400)) throw error;
      return this.#readSavedObject(liveId, error);
    }
  }

  async write(liveId: string, content: JsonObject): Promise<Live> {
    const path = pathOf(liveId);
    const put: Call = { method: 'PUT', path, json: content, accept: [409], needs: TO_WRITE };
    const answer = await this.server.send(put);
    if (answer.status === 409) {
      throw new IdTakenError(
        liveId,
        `${this.server.http.refusal(put, answer).message} Ids are unique across spaces, and ` +
          `another space may hold "${liveId}". Delete it there, or give this one another live id.`,
      );
    }
    const stored = await this.server.http.eventually(async () => {
      const { status, body } = await this.server.send({ method: 'GET', path, accept: [400, 404] });
      if (status === 400) return this.read(liveId);
      const found = parseDashboard(body);
      return isSameRevision(found, parseDashboard(answer.body)) ? liveOf(found) : undefined;
    });
    if (stored) return stored;
    throw new DashformError(
      `Kibana accepted the dashboard "${liveId}" but did not store it, or it was changed at ` +
        'once. Run the plan again.',
    );
  }

  async remove(liveId: string): Promise<void> {
    await this.#find(liveId, { method: 'DELETE', needs: TO_WRITE });
  }

  async list(): Promise<Listed[]> {
    const listed = new Map<string, Listed>();
    for (let page = 1; ; page++) {
      const query = { page: String(page), per_page: String(PAGE_SIZE) };
      const body = parseListing((await this.server.send({ ...LIST_DASHBOARDS, query })).body);
      const { dashboards, data = dashboards, meta = body } = body;
      if (!isArray(data)) throw this.#unexpected('the list of dashboards');
      const known = listed.size;
      for (const entry of data.map(listedOf)) listed.set(entry.liveId, entry);
      const isComplete = listed.size >= meta.total;
      if (isComplete || listed.size === known) return [...listed.values()];
    }
  }

  /** The saved object, because the API leaves out whatever it cannot express. */
  async snapshot(liveId: string): Promise<Json> {
    try {
      const ndjson = await exportObject(this.server, 'dashboard', liveId);
      return ndjson ? { ndjson } : null;
    } catch (error) {
      if (!isWithheld(error)) throw error;
      // An account that may not export can still keep a dashboard that the API shows whole.
      const live = await this.read(liveId);
      if (live?.hidden.length) {
        throw new DashformError(
          `Only an export can back up the hidden ${live.hidden.join(', ')}, so nothing was ` +
            `changed. Allow the export, or remove that in Kibana. ${error.message}`,
          { cause: error },
        );
      }
      return live ? { body: live.content } : null;
    }
  }

  async restore(liveId: string, snapshot: Json): Promise<void> {
    const { ndjson, body } = asObject(snapshot);
    if (isObject(body)) return void (await this.write(liveId, body));
    const object = decoded(ndjson);
    if (!isObject(object)) {
      throw new DashformError(`The backup of "${liveId}" holds no Kibana dashboard. Try another.`);
    }
    const exists = (await this.read(liveId)) !== undefined;
    await importObject(this.server, { ...object, id: liveId }, exists);
    if (await this.server.http.eventually(() => this.read(liveId))) return;
    throw new DashformError(
      `Kibana accepted the backup of "${liveId}" but did not store it. Try again.`,
    );
  }

  close(): Promise<void> {
    return this.server.close();
  }

  /** Some releases cannot convert what they store, such as certain legends. An export still works. */
  async #readSavedObject(liveId: string, refusal: RefusalError): Promise<Live> {
    const ndjson = await exportObject(this.server, 'dashboard', liveId).catch((cause: unknown) => {
      const advice = 'With an export, --force could back it up and overwrite it, but:';
      throw new DashformError(`${refusal.message} ${advice} ${messageOf(cause)}`, { cause });
    });
    if (!ndjson) throw refusal;
    const { title, description } = asObject(asObject(decoded(ndjson)).attributes);
    return {
      content: { title, description },
      hidden: ['all of it but its title and description'],
      unreadable: `Kibana cannot show this dashboard through its API. ${refusal.message}`,
    };
  }

  /** The answer's body, or undefined if Kibana says that there is no such dashboard. */
  async #find(liveId: string, { method, needs }: Omit<Call, 'path'>) {
    const call = { method, path: pathOf(liveId), needs, accept: [404] };
    const answer = await this.server.send(call);
    if (answer.status !== 404) return parseDashboard(answer.body);
    // A missing space gives 404 too, and so does a missing route, with no more to say than this.
    await this.check();
    const { message } = parseFailure(answer.body);
    if (message && message !== 'Not Found') return undefined;
    if ((await this.list()).every((listed) => listed.liveId !== liveId)) return undefined;
    throw this.server.http.refusal(call, answer);
  }

  #unexpected(what: string): DashformError {
    const { url } = this.server.http.connection;
    return new DashformError(`${url} did not answer with ${what}. Check that it is Kibana.`);
  }
}

function pathOf(liveId: string): string {
  return `${LIST_DASHBOARDS.path}/${encodeURIComponent(liveId)}`;
}

function isSameRevision(found: Dashboard, written: Dashboard): boolean {
  if (!found.data) return false;
  const { version } = written.meta;
  return version ? version === found.meta.version : sameJson(found.data.json, written.data?.json);
}

function liveOf({ data, meta, warnings }: Dashboard): Live {
  return {
    // The API returns `access_control`, but refuses it from an API key.
    content: omit(data?.json ?? {}, 'access_control'),
    hidden: warnings.map(describeWarning),
    editedBy: meta.updated_by || undefined,
    editedAt: meta.updated_at || undefined,
  };
}

function describeWarning(warning: ReturnType<typeof parseWarning>): string {
  if (warning.type === 'dropped_property') return `the setting "${warning.key}"`;
  if (warning.type !== 'dropped_panel') return warning.message || JSON.stringify(warning.json);
  const { title } = warning.panel_config;
  return `${warning.panel_type} panel${title && ` "${title}"`}`;
}

function listedOf(entry: Json): Listed {
  const { id, data } = parseDashboard(entry);
  return { liveId: id, title: data?.title ?? '', descriptions: [data?.description ?? ''] };
}
