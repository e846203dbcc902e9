import type { Dependency } from '../../model/document';
import { DashformError } from '../../model/errors';
import { asObject, asString, type JsonObject } from '../../model/json';
import type { LiveDependency } from '../../reconcile/platform';
import { removeStamp } from '../../reconcile/stamp';
import { definitionOf, objectOf } from '../saved-objects/definitions';
import { importObject } from '../saved-objects/import-object';
import { decoded, objectsIn, valueAt } from '../saved-objects/objects';
import { References } from '../saved-objects/stored/references';
import { storedVersionOf } from '../saved-objects/versions';
import { exportObject } from './export';
import { EXPORT_DASHBOARDS } from './listings';
import type { KibanaServer } from './server';

/** Tags and library visualizations. Each keeps its stamp in its description. */
export function libraryObjects(server: KibanaServer) {
  const version = storedVersionOf(server.target);

  /** An import would add a second tag of the same name, which Kibana's own form refuses. */
  const assertNameIsFree = async ({ id, body }: Dependency) => {
    const json = { type: 'tag', excludeExportDetails: true };
    const { text } = await server.send({ ...EXPORT_DASHBOARDS, json });
    const nameOf = (tag: JsonObject | undefined) => asString(tag?.name).toLowerCase();
    const tags = text.split('\n').map(decoded).map(asObject);
    const other = tags.find(
      (tag) => tag.id !== id && nameOf(asObject(tag.attributes)) === nameOf(body),
    );
    if (!other) return;
    throw new DashformError(
      `The space already has a tag named "${body?.name}". To use it as it is, give its id ` +
        `'${other.id}' in kibana.tags. To take it over, give Tag.define that id and pass --adopt.`,
    );
  };

  const read = async (dependency: Dependency): Promise<LiveDependency | 'missing'> => {
    const { type, id, body } = dependency;
    const ndjson = await exportObject(server, type, id);
    if (!ndjson && body && type === 'tag') await assertNameIsFree(dependency);
    if (!ndjson) return 'missing';
    if (!body) return { body: {}, stamp: '' };
    const found = definitionOf(asObject(decoded(ndjson)), version);
    const stamped = asString(found.description);
    const description = removeStamp(stamped);
    return { body: { ...found, description }, stamp: stamped.replace(description, '').trim() };
  };

  const write = async ({ type, id, body = {} }: Dependency, stamp: string) => {
    const description = [body.description, stamp].filter(Boolean).join('\n');
    const object = objectOf({ type, id, body: { ...body, description } }, version);
    const held = await exportObject(server, type, id);
    // The code cannot tag a library item, so its tags belong to the server.
    const tags = objectsIn(valueAt(decoded(held), 'references')).filter(
      (one) => one.type === 'tag',
    );
    const references = new References(object.references, tags).rest;
    await importObject(server, { ...object, references }, held !== undefined);
  };

  return { read, write };
}
