import { unlessWithheld } from '../../http/withheld';
import { DashformError, IdTakenError } from '../../model/errors';
import { asObject, asString, type JsonObject } from '../../model/json';
import { isAtLeast } from '../../model/version';
import { LIST_DASHBOARDS, SAVED_OBJECTS_PRIVILEGE } from '../client/listings';
import type { KibanaServer } from '../client/server';
import { objectAt, objectsIn } from './objects';
import { API_VERSION } from './versions';

const SAVED_OBJECTS = '/api/saved_objects';

/**
 * Stores an object under its own id, or throws. Where that id is not in the space yet, an import
 * that may overwrite would take any copy of it instead, so `exists` decides whether it may.
 */
export async function importObject(server: KibanaServer, object: JsonObject, exists: boolean) {
  const [type, id] = [asString(object.type), asString(object.id)];
  const { body } = await server.send({
    method: 'POST',
    path: `${SAVED_OBJECTS}/_import`,
    query: { overwrite: String(exists) },
    upload: { filename: 'dashboard.ndjson', text: JSON.stringify(object) },
    needs: SAVED_OBJECTS_PRIVILEGE,
  });
  // A failure comes with status 200, and `successCount` may count what was never written.
  const { success, errors, successResults } = asObject(body);
  if (success !== true) {
    const error = objectAt(errors, '0.error');
    // If a first answer was lost, the conflict is with this very object. Reading it back tells.
    if (error.type === 'conflict' && !error.destinationId) return;
    const reason = server.http.quote(explain(error));
    throw new DashformError(`Kibana did not import the ${type} "${id}". ${reason}`);
  }

  const { destinationId, overwrite } = objectAt(successResults, '0');
  if (!destinationId || destinationId === id) return;
  if (overwrite)
    throw new DashformError(
      `Kibana wrote "${id}" over its copy "${destinationId}". ${toUse(destinationId)}`,
    );
  if (type !== 'dashboard') {
    const path = `${SAVED_OBJECTS}/${type}/${encodeURIComponent(asString(destinationId))}`;
    const isRemoved = await unlessWithheld(server.send({ method: 'DELETE', path }));
    const leftOver = isRemoved ? '' : `, and delete the copy "${destinationId}" that Kibana stored`;
    throw new DashformError(
      `The id of the ${type} "${id}" is taken in another space. Give it another id${leftOver}.`,
    );
  }
  await deleteDashboard(server, asString(destinationId));
  throw new IdTakenError(
    id,
    `Ids are unique across spaces, and another space holds "${id}". Kibana stored the dashboard ` +
      'under a random id, and that copy was removed. Delete the other, or give this one another liveId.',
  );
}

/** Succeeds if it is already gone. */
export async function deleteDashboard(server: KibanaServer, id: string): Promise<void> {
  // Serverless deletes no saved object but through the API of its type.
  const hasApi = isAtLeast(server.target.version, API_VERSION);
  const path = `${hasApi ? LIST_DASHBOARDS.path : `${SAVED_OBJECTS}/dashboard`}/${encodeURIComponent(id)}`;
  const call = {
    method: 'DELETE',
    path,
    accept: [404],
    needs: 'the privilege to edit dashboards',
  } as const;
  const answer = await server.send(call);
  if (answer.status !== 404) return;
  // A missing space or route gives 404 too.
  await server.check();
  if (!asString(asObject(answer.body).message).includes(id))
    throw server.http.refusal(call, answer);
}

function explain(error: JsonObject): string {
  switch (error.type) {
    case 'missing_references': {
      const names = objectsIn(error.references).map(({ type, id }) => `${type} "${id}"`);
      return `The space lacks ${names.join(', ')}. Create that, or declare it with DataView.define.`;
    }
    case 'conflict':
      return `It would replace "${error.destinationId}", a copy of it. ${toUse(error.destinationId)}`;
    case 'ambiguous_conflict': {
      const copies = objectsIn(error.destinations).map((copy) => copy.id);
      return `It would replace one of its copies: ${copies.join(', ')}. ${toUse(copies[0])}`;
    }
    default: {
      const reason = asString(error.message) || asString(error.type) || 'it gave no reason';
      return `The cause: ${reason}. Check kibana.savedObjectOverride and the target's version.`;
    }
  }
}

function toUse(copy: unknown): string {
  return `To manage that one, set liveId: '${copy}' and adopt it; otherwise choose another liveId.`;
}
