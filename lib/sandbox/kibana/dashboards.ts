import { randomUUID } from 'node:crypto';
import { asArray, asObject, asString, type Json, type JsonObject } from '../../model/json';
import { isAtLeast } from '../../model/version';
import { editorOf, type Request, type Response, type Service } from '../exchange';
import type { SavedObjectStore, StoredDashboard } from '../saved-objects-store';
import { refuse, routeOf } from './answers';
import { readBack } from './read-back';
import { validate } from './validate';

/** The Dashboards API. */
export function dashboardService(store: SavedObjectStore, version: string): Service {
  const show = ({ id, data, meta }: StoredDashboard, status = 200): Response => ({
    status,
    body: { id, ...readBack(data, version), meta },
  });

  const put = (request: Request, space: string, id: string): Response => {
    const body = asObject(JSON.parse(request.body, withoutBareClause));
    const held = store.dashboard(id);
    if (!held && !/^[a-z\d_-]{1,250}$/.test(id)) {
      refuse(400, 'ID must contain only lowercase letters, numbers, hyphens, and underscores.');
    }
    // The editor can save what the API refuses, such as a map.
    if (!editorOf(request)) validate(body, version);
    if (held && held.space !== space) refuse(409, `Saved object [dashboard/${id}] conflict`);
    const [panels, pinned] = [withIds(body.panels), withIds(body.pinned_panels)];
    const data = { ...body, panels, pinned_panels: pinned };
    const now = new Date().toISOString();
    const meta = {
      created_at: held?.meta.created_at ?? now,
      updated_at: now,
      updated_by: editorOf(request),
      managed: false,
      version: randomUUID(),
    };
    store.setDashboard({ id, space, data, meta });
    return show({ id, space, data, meta }, held ? 200 : 201);
  };

  const list = (query: URLSearchParams, space: string): Response => {
    const [page, size] = [Number(query.get('page') ?? 1), Number(query.get('per_page') ?? 20)];
    if (!(page >= 1 && size >= 1 && size <= 1000)) refuse(400, '[request query]: out of range');
    const all = store.dashboards(space);
    const data = all.slice((page - 1) * size, page * size).map(({ id, data, meta }) => {
      const { title, description, tags } = data;
      return { id, data: { title, description, tags }, meta };
    });
    const body = isAtLeast(version, '9.5')
      ? { data, meta: { page, per_page: size, total: all.length } }
      : { dashboards: data, page, total: all.length };
    return { status: 200, body };
  };

  return (request) => {
    const { method, url } = request;
    const { space, path } = routeOf(request);
    const [route, encodedId] = /^\/api\/dashboards(?:\/([^/]+))?$/.exec(path) ?? [];
    if (!route) return undefined;
    if (!encodedId) {
      if (method === 'POST') return put(request, space, randomUUID());
      return method === 'GET' ? list(url.searchParams, space) : undefined;
    }
    const id = decodeURIComponent(encodedId);
    if (method === 'PUT') return put(request, space, id);
    const held = store.dashboard(id);
    if (held?.space !== space) refuse(404, `A dashboard with ID [${id}] was not found.`);
    if (method !== 'DELETE') return method === 'GET' ? show(held) : undefined;
    store.delete('dashboard', id);
    return { status: 204 };
  };
}

/** Of a DSL filter, Kibana stores nothing but `dsl.query`. */
function withoutBareClause(key: string, value: Json): Json {
  return key === 'dsl' ? { query: asObject(value).query ?? {} } : value;
}

/** Whatever comes without an id gets a new one on every write. */
function withIds(items: Json | undefined): JsonObject[] {
  return asArray(items)
    .map(asObject)
    .map((item) => ({
      ...item,
      id: asString(item.id) || randomUUID(),
      panels: item.type ? undefined : withIds(item.panels),
    }));
}
