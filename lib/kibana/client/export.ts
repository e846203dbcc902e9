import type { Call } from '../../http/call';
import { asArray, asObject } from '../../model/json';
import { SAVED_OBJECTS_PRIVILEGE } from './listings';
import type { KibanaServer } from './server';

/** One saved object as a line of NDJSON, or undefined if the space has no such object. */
export async function exportObject(
  server: KibanaServer,
  type: string,
  id: string,
): Promise<string | undefined> {
  const call: Call = {
    method: 'POST',
    path: '/api/saved_objects/_export',
    json: { objects: [{ type, id }], excludeExportDetails: true },
    ndjson: true,
    accept: [400],
    needs: SAVED_OBJECTS_PRIVILEGE,
  };
  const answer = await server.send(call);
  if (answer.status < 300) return answer.text.trim() || undefined;
  // A missing object fails the whole export, and only the details say that this was why.
  const [failed] = asArray(asObject(asObject(answer.body).attributes).objects);
  if (asObject(asObject(failed).error).statusCode === 404) return undefined;
  throw server.http.refusal(call, answer);
}
