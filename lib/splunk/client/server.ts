import type { Answer, Call } from '../../http/call';
import { connectionOf } from '../../http/connection';
import type { Credentials } from '../../http/credentials';
import { RefusalError } from '../../http/failures';
import { shareResult } from '../../http/share-result';
import { Transport } from '../../http/transport';
import { isFound, isWithheld, lookUp, unlessForbidden } from '../../http/withheld';
import { DashformError } from '../../model/errors';
import type { SplunkTarget } from '../../model/target';
import { isAtLeast } from '../../model/version';
import { parseAnswer, type Entry } from './answer';
import { userOf } from './view';

/** One app of one Splunk server, and our session with it. */
export class SplunkServer {
  readonly http: Transport;
  readonly #login: Credentials['login'];
  #session?: Promise<string | undefined>;

  /** Throws unless the app exists and the server is as new as the target says. */
  readonly check = shareResult(async () => {
    await this.#checkVersion();
    await this.#checkApp();
  });

  /** There is no version if the account may not ask for it. */
  readonly info = shareResult(async (): Promise<{ version?: string; isCloud: boolean }> => {
    const info = await unlessForbidden(this.send({ method: 'GET', path: '/services/server/info' }));
    if (!info) return { isCloud: false };
    const { version, instance_type: type } = entriesOf(info)[0]?.content ?? {};
    if (!version) {
      const { url } = this.http.connection;
      throw new DashformError(`${url} did not tell its version. Check that it is Splunk.`);
    }
    return { version, isCloud: type === 'cloud' };
  });

  constructor(
    readonly target: SplunkTarget,
    env: NodeJS.ProcessEnv,
  ) {
    const connection = connectionOf(target, env);
    const { prefix, credentials } = connection;
    const method = env[`${prefix}AUTH`] || 'session';
    if (method !== 'session' && method !== 'basic') {
      throw new DashformError(`${prefix}AUTH is neither "session" nor "basic". Give one of them.`);
    }
    this.http = new Transport(connection, { reasonOf });
    this.#login = method === 'session' ? credentials.login : undefined;
  }

  /** Sends a call that is answered in JSON, and logs in again once if the session has expired. */
  async send(call: Call): Promise<Answer> {
    const asJson = { ...call, query: { output_mode: 'json', ...call.query } };
    const session = this.#openSession();
    const authorization = await session;
    if (!authorization) return this.http.send(asJson);
    try {
      return await this.http.send({ ...asJson, headers: { authorization } });
    } catch (error) {
      if (!isUnauthorized(error)) throw error;
      if (this.#session === session) this.#session = undefined;
      return this.http.send({ ...asJson, headers: { authorization: await this.#openSession() } });
    }
  }

  /** The start of a path in a user's namespace of the app. */
  namespace(user: string): string {
    return `/servicesNS/${encodeURIComponent(user)}/${this.target.app}`;
  }

  viewsOf(user: string): string {
    return `${this.namespace(user)}/data/ui/views`;
  }

  close(): Promise<void> {
    return this.http.close();
  }

  #openSession(): Promise<string | undefined> | undefined {
    return this.#login && (this.#session ??= this.#logIn(this.#login));
  }

  /** Undefined where logins are withheld, so that the password must go with every call. */
  async #logIn(form: NonNullable<Credentials['login']>): Promise<string | undefined> {
    const headers = { authorization: undefined };
    const call = { method: 'POST', path: '/services/auth/login', form, headers } as const;
    try {
      const { body } = await this.http.send({ ...call, query: { output_mode: 'json' } });
      return `Splunk ${parseAnswer(body).sessionKey}`;
    } catch (error) {
      if (isWithheld(error)) return undefined;
      // A refused password is kept, because trying it for every dashboard would lock the account.
      if (!isUnauthorized(error)) this.#session = undefined;
      throw error;
    }
  }

  async #checkVersion(): Promise<void> {
    const { version, isCloud } = await this.info();
    // Splunk Cloud numbers its minor releases apart from Enterprise, and gets features sooner.
    const wanted = this.target.version.split('.', isCloud ? 1 : 2).join('.');
    if (!version || isAtLeast(version, wanted)) return;
    throw new DashformError(
      `The server runs Splunk ${version}, but the target "${this.target.name}" is compiled for ` +
        `${this.target.version}. Set version: '${version.split('.', 2).join('.')}' on the target.`,
    );
  }

  async #checkApp(): Promise<void> {
    const { app } = this.target;
    const found = await lookUp(app, 'search', (name) =>
      this.send({ method: 'GET', path: `/services/apps/local/${name}` }),
    );
    if (found === 'unknown' && (await this.#listsViews())) return;
    if (typeof found === 'string') {
      throw new DashformError(
        `Splunk at ${this.http.connection.url} has no app "${app}" that this account can see. ` +
          "Create it or grant access to it, or correct the target's app.",
      );
    }
    if (entriesOf(found)[0]?.content.disabled) {
      throw new DashformError(`The Splunk app "${app}" is disabled. Enable it under Manage Apps.`);
    }
  }

  /** The only sign of an app that is left when the list of apps is withheld. */
  #listsViews(): Promise<boolean> {
    const { app, sharing, owner } = this.target;
    const path = this.viewsOf(userOf({ sharing, owner }));
    const needs = `read access to the app "${app}"`;
    return isFound(this.send({ method: 'GET', path, query: { count: '1' }, needs }));
  }
}

export function entriesOf({ body }: Answer): readonly Entry[] {
  return parseAnswer(body).entry ?? [];
}

function isUnauthorized(error: unknown): boolean {
  return error instanceof RefusalError && error.status === 401;
}

/** Some failures come as XML, whatever was asked for. */
function reasonOf({ body, text }: Answer): string {
  const messages = body
    ? parseAnswer(body).messages.map((message) => message.text)
    : Array.from(text.matchAll(/<msg\b[^>]*>([^<]*)/g), ([, message]) => message?.trim());
  return messages.join(' ');
}
