import type { Call } from '../../http/call';
import { listOf, number, object } from '../../model/lenient';
import { SAVED_OBJECTS_PRIVILEGE } from './listings';
import type { KibanaServer } from './server';

const failedObject = object({ error: object({ statusCode: number }) });
const parseFailure = object({ attributes: object({ objects: listOf(failedObject) }) });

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
  const [failed] = parseFailure(answer.body).attributes.objects;
  if (failed?.error.statusCode === 404) return undefined;
  throw server.http.refusal(call, answer);
}
