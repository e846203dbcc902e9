import type { Answer, Call } from '../../http/call';
import { connectionOf } from '../../http/connection';
import { shareResult } from '../../http/share-result';
import { Transport } from '../../http/transport';
import { isFound, isWithheld, lookUp, unlessForbidden } from '../../http/withheld';
import { DashformError } from '../../model/errors';
import { anyJson, listOf, object, optional, text } from '../../model/lenient';
import type { KibanaTarget } from '../../model/target';
import { takesSavedObjects } from '../saved-objects/versions';
import { EXPORT_DASHBOARDS, LIST_DASHBOARDS } from './listings';
import { assertFormatFits, assertVersionFits, assumedVersion, OLDEST } from './version';

const parseStatus = object({
  status: anyJson,
  version: optional(object({ number: text, build_flavor: text })),
});
const parseListing = object({ data: anyJson, dashboards: anyJson });

export const parseFailure = object({
  message: text,
  error: text,
  panel_errors: listOf(
    object({ message: text, panel_type: text, panel_config: object({ title: text }) }),
  ),
});

/** One space of one Kibana: what the clients of both payload formats share. */
export class KibanaServer {
  readonly http: Transport;
  #isVersionHidden = false;

  /** Throws unless the version fits and the space exists. */
  readonly check = shareResult(async () => {
    const told = await this.#toldVersion();
    if (told) assertVersionFits(this.target, told);
    await this.#checkSpace();
    if (!told) assertFormatFits(this.target, await this.#formatSince());
  });

  /** A release or `serverless`, if Kibana tells this account. */
  readonly #toldVersion = shareResult(async () => {
    const answer = await unlessForbidden(this.http.send({ method: 'GET', path: '/api/status' }));
    const { status, version } = parseStatus(answer?.body);
    if (answer && !status && !version) {
      const { url } = this.http.connection;
      throw new DashformError(`${url} did not tell its status. Check that it is Kibana.`);
    }
    const { number, build_flavor: flavor } = version ?? {};
    const told = flavor === 'serverless' ? flavor : number;
    this.#isVersionHidden = !told;
    return told || undefined;
  });

  constructor(
    readonly target: KibanaTarget,
    env: NodeJS.ProcessEnv,
  ) {
    this.http = new Transport(connectionOf(target, env), {
      headers: { 'kbn-xsrf': 'true', 'elastic-api-version': '2023-10-31' },
      reasonOf,
      // Kibana refuses a payload that is newer than itself as invalid.
      adviceFor: (status) =>
        this.#isVersionHidden && [400, 422].includes(status) ? assumedVersion(target) : undefined,
    });
  }

  /** Sends a call within the target's space. */
  send(call: Call): Promise<Answer> {
    const { space } = this.target;
    const path = space === 'default' ? call.path : `/s/${space}${call.path}`;
    const needs = call.needs && `${call.needs} in the space "${space}"`;
    return this.http.send({ ...call, path, needs });
  }

  close(): Promise<void> {
    return this.http.close();
  }

  /** A release, or `serverless`. If Kibana does not tell it, the oldest that fits its answers. */
  async version(): Promise<string> {
    const told = await this.#toldVersion();
    if (!told) await this.#checkSpace();
    return told ?? (await this.#formatSince()) ?? this.target.version;
  }

  /** The release that brought the server's format, as its listing of dashboards shows. */
  async #formatSince(): Promise<string | undefined> {
    try {
      const { body } = await this.send({ ...LIST_DASHBOARDS, query: { per_page: '1' } });
      const { data, dashboards } = parseListing(body);
      return data ? '9.5' : dashboards ? '9.4' : undefined;
    } catch (error) {
      if (!isWithheld(error)) throw error;
      // Before 9.4 the route is missing or internal.
      return [400, 404].includes(error.status) ? OLDEST : undefined;
    }
  }

  async #checkSpace(): Promise<void> {
    const { space } = this.target;
    if (space === 'default') return;
    const found = await lookUp(space, 'default', (name) =>
      this.http.send({ method: 'GET', path: `/api/spaces/space/${name}` }),
    );
    if (found === 'unknown' ? await this.#listsDashboards() : found !== 'missing') return;
    throw new DashformError(
      `Kibana at ${this.http.connection.url} has no space "${space}". ` +
        "Create it under Stack Management > Spaces, or correct the target's space.",
    );
  }

  /** The only sign of a space that is left when the spaces API is withheld. */
  #listsDashboards(): Promise<boolean> {
    const listing: Call = takesSavedObjects(this.target)
      ? EXPORT_DASHBOARDS
      : { ...LIST_DASHBOARDS, query: { per_page: '1' } };
    return isFound(this.send(listing));
  }
}

function reasonOf({ body }: Answer): string {
  const { message, error, panel_errors } = parseFailure(body);
  const panels = panel_errors.map(
    (panel) => `${panel.panel_config.title || panel.panel_type}: ${panel.message}`,
  );
  return [message || error, ...panels].join('; ');
}
