import { asArray, asObject, asString, type JsonObject } from '../model/json';
import type { Request, Response, Service } from './exchange';
import { refuse, routeOf } from './kibana/answers';
import { importObjects } from './saved-objects-import';
import type { SavedObject, SavedObjectStore } from './saved-objects-store';

const ROUTE = /^\/api\/saved_objects\/(?:(_export|_import)|([\w-]+)\/([^/]+))$/;

/** Kibana's saved objects API: export, import, and reading and deleting one object. */
export function savedObjectsService(store: SavedObjectStore, version: string): Service {
  return (request) => {
    const { space, path } = routeOf(request);
    const [route, action, type = '', encodedId = ''] = ROUTE.exec(path) ?? [];
    const methods = action ? ['POST'] : ['GET', 'DELETE'];
    if (!route || !methods.includes(request.method)) return undefined;
    if (action === '_export') return exportObjects(request, store);
    if (action) return { status: 200, body: importObjects(request, store, version) };

    if (version === 'serverless') {
      refuse(
        400,
        `uri [${path}] with method [${request.method}] exists but is not available with the current configuration`,
      );
    }
    const id = decodeURIComponent(encodedId);
    const object = store.within(space, type, id) ?? refuse(404, notFound(type, id));
    if (request.method === 'GET') return { status: 200, body: { ...object, namespaces: [space] } };
    store.delete(type, id);
    return { status: 200, body: {} };
  };
}

function exportObjects(request: Request, store: SavedObjectStore): Response {
  const { space } = routeOf(request);
  const { type, objects, includeReferencesDeep, excludeExportDetails } = asObject(
    JSON.parse(request.body),
  );
  if (!type === !objects) refuse(400, 'Either `type` or `objects` are required.');
  const find = ({ type, id }: JsonObject) => store.within(space, asString(type), asString(id));

  const asked = asArray(objects).map(asObject);
  const absent = asked.filter((object) => !find(object));
  if (absent.length > 0) {
    const failed = absent.map(({ type, id }) => ({
      id,
      type,
      error: {
        statusCode: 404,
        error: 'Not Found',
        message: notFound(asString(type), asString(id)),
      },
    }));
    const failure = {
      statusCode: 400,
      error: 'Bad Request',
      message: 'Error fetching objects to export',
    };
    return { status: 400, body: { ...failure, attributes: { objects: failed } } };
  }

  const exported = new Map<string, SavedObject>();
  const missingReferences: JsonObject[] = [];
  const add = (wanted: JsonObject) => {
    const [object, key] = [find(wanted), `${wanted.type} ${wanted.id}`];
    if (!object) missingReferences.push({ id: wanted.id, type: wanted.type });
    if (!object || exported.has(key)) return;
    // Of several references with one name, only the first is exported.
    const references = asArray(object.references)
      .map(asObject)
      .filter(({ name }, i, all) => all.findIndex((other) => other.name === name) === i);
    exported.set(key, { ...object, references });
    if (includeReferencesDeep) references.forEach(add);
  };
  const types = [type].flat();
  (objects ? asked : store.all(space).filter((object) => types.includes(object.type))).forEach(add);

  const details = {
    exportedCount: exported.size,
    missingRefCount: missingReferences.length,
    missingReferences,
  };
  const lines = [...exported.values(), ...(excludeExportDetails ? [] : [details])];
  const text = lines.map((line) => JSON.stringify(line)).join('\n');
  return { status: 200, headers: { 'content-type': 'application/ndjson' }, text };
}

function notFound(type: string, id: string): string {
  return `Saved object [${type}/${id}] not found`;
}
