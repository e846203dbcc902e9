import type { Call } from '../../http/call';
import type { Dependency } from '../../model/document';
import { DashformError } from '../../model/errors';
import { asObject, asString, omit, sameJson, type JsonObject } from '../../model/json';
import type { LiveDependency } from '../../reconcile/platform';
import type { KibanaServer } from './server';

const DATA_VIEWS = '/api/data_views/data_view';
const NEEDS = 'the Data View Management privilege';

/** Data views go through their own API, whose updates keep what people added to one. */
export function dataViews(server: KibanaServer) {
  const pathOf = (id: string) => `${DATA_VIEWS}/${encodeURIComponent(id)}`;

  const getDataView = async (id: string) => {
    const read: Call = { method: 'GET', path: pathOf(id), accept: [404], needs: NEEDS };
    const answer = await server.send(read);
    return answer.status === 404 ? undefined : asObject(asObject(answer.body).data_view);
  };

  const read = async ({ id }: Dependency): Promise<LiveDependency | 'missing'> => {
    const view = await getDataView(id);
    return view ? liveOf(view) : 'missing';
  };

  const write = async ({ id, body = {} }: Dependency, stamp: string) => {
    const post = { method: 'POST', needs: NEEDS } as const;
    const held = await getDataView(id);
    // A data view has no description. `typeMeta` is the one place that takes any member.
    const others = omit(asObject(held?.typeMeta), 'dashform');
    const typeMeta = { ...others, dashform: stamp || undefined };
    if (held) {
      // An update keeps what people added to the view, and only an empty time field removes one.
      const fields = { ...body, timeFieldName: body.timeFieldName ?? '', typeMeta };
      await server.send({ ...post, path: pathOf(id), json: { data_view: fields } });
      return;
    }

    const json = { data_view: { ...body, id, typeMeta } };
    const create = { ...post, path: DATA_VIEWS, json, accept: [400, 409] };
    const answer = await server.send(create);
    if (answer.status < 300) return;
    // A repeated call, or a dashboard deployed beside this one, may have created it just now.
    const created = await getDataView(id);
    if (created && sameJson(liveOf(created).body, body)) return;
    if (answer.status === 400) throw server.http.refusal(create, answer);
    throw new DashformError(
      `The id of the data view "${id}" is taken in another space. Give the data view another id.`,
    );
  };

  return { read, write };
}

/** What the code cannot define, such as field formats, belongs to the server. */
function liveOf({ title, name, timeFieldName, typeMeta }: JsonObject): LiveDependency {
  return {
    body: { title, name, timeFieldName: timeFieldName || undefined },
    stamp: asString(asObject(typeMeta).dashform),
  };
}
