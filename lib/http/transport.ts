import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { Agent, EnvHttpProxyAgent, type Dispatcher } from 'undici';
import { maskCredentials, maskSourceUrls } from '../model/credentials-in-urls';
import { DashformError } from '../model/errors';
import type { Json } from '../model/json';
import { isDotSegment } from '../model/path-segment';
import { encodeBody, type Answer, type Call } from './call';
import type { Connection } from './connection';
import {
  notTheApiError,
  outageError,
  outageOf,
  redirectError,
  refusalError,
  type RefusalError,
} from './failures';
import { waitBefore } from './retry';

const PASSING_STATUSES = [408, 429, 500, 502, 503, 504];
const MAX_REDIRECTS = 3;
const MAX_QUOTE_LENGTH = 1500;

/** What differs between servers. */
export interface Dialect {
  /** Sent with every call. */
  readonly headers?: Readonly<Record<string, string>>;
  /** The server's own words in a failed answer. */
  reasonOf(answer: Answer): string;
  /** What to do about a status, where this server needs other advice than most. */
  adviceFor?(status: number): string | undefined;
}

type Reply = Omit<Answer, 'body'>;

/** JSON over HTTP to one server, with TLS, proxy, time-outs, retries and a bound on concurrency. */
export class Transport {
  readonly #dispatcher: Dispatcher;
  /** Lets a load balancer keep us on the cluster member that has seen our writes. */
  readonly #cookies = new Map<string, string>();
  readonly #secrets: Set<string>;
  #hasAnswered = false;

  constructor(
    readonly connection: Connection,
    private readonly dialect: Dialect,
  ) {
    const { tls, proxy, limits, credentials } = connection;
    this.#secrets = new Set(credentials.secrets);
    const options = {
      connections: limits.concurrency,
      connect: { ...tls, timeout: Math.min(limits.timeout, 10_000) },
    };
    this.#dispatcher = proxy
      ? new EnvHttpProxyAgent({
          ...options,
          requestTls: options.connect,
          httpProxy: proxy.url,
          httpsProxy: proxy.url,
          noProxy: proxy.except,
        })
      : new Agent(options);
  }

  /** Throws unless the answer is JSON, with a status of success or one that the call accepts. */
  async send(call: Call): Promise<Answer> {
    const { status, headers, text } = await this.#persist(call);
    const succeeded = status < 300;
    const body = parseJson(succeeded && call.ndjson ? text.split('\n', 1).join() : text);
    const answer = { status, headers, body, text };
    if (!succeeded && !call.accept?.includes(status)) throw this.refusal(call, answer);
    if (body !== undefined) return answer;
    if (status === 401 || status === 403) throw this.refusal(call, answer);
    const mayBeEmpty = !succeeded || call.method !== 'GET';
    if (mayBeEmpty && !text.trim()) return answer;
    throw notTheApiError(this.connection, status);
  }

  /** The error for an answer that the caller accepted and then could not use. */
  refusal(call: Call, answer: Answer): RefusalError {
    const reason = this.quote(this.dialect.reasonOf(answer));
    const advice = this.dialect.adviceFor?.(answer.status);
    return refusalError(this.connection, call, answer.status, reason, advice);
  }

  /** A server's words, fit for a message: servers and gateways may echo the request's headers. */
  quote(words: string): string {
    const hide = (text: string, secret: string) => text.replaceAll(secret, '[hidden]');
    return maskCredentials([...this.#secrets].reduce(hide, words)).slice(0, MAX_QUOTE_LENGTH);
  }

  /** Asks until there is a result, within a bound: a read just after a write may be stale. */
  async eventually<T>(ask: () => Promise<T | undefined>): Promise<T | undefined> {
    for (let retry = 0; ; retry++) {
      const result = await ask();
      const wait = waitBefore(retry, this.connection.limits);
      if (result !== undefined || wait === undefined) return result;
      await sleep(wait);
    }
  }

  close(): Promise<void> {
    return this.#dispatcher.close();
  }

  async #persist(call: Call): Promise<Reply> {
    const { limits } = this.connection;
    for (let retry = 0; ; retry++) {
      const outcome = await this.#follow(call);
      const wait =
        'error' in outcome
          ? this.#mayPass(outcome.error, call, retry) && waitBefore(retry, limits)
          : PASSING_STATUSES.includes(outcome.status) &&
            waitBefore(retry, limits, outcome.headers['retry-after']?.toString());
      if (typeof wait !== 'number') {
        if ('error' in outcome) throw outageError(this.connection, outcome.error);
        return outcome;
      }
      await sleep(wait);
      if (await call.isDone?.()) return { status: 204, headers: {}, text: '' };
    }
  }

  #mayPass(error: unknown, call: Call, retry: number): boolean {
    const outage = outageOf(error);
    // A server that was there may be restarting. One that never was is a wrong address.
    if (outage === 'unreachable') return this.#hasAnswered;
    // A call with a time limit of its own is slow work, which would be as slow again.
    if (outage === 'unanswered') return retry === 0 && !call.timeout;
    return outage === 'dropped' || (outage === 'timed out' && retry === 0);
  }

  /** Follows redirects only within the origin, and only where they keep the method. */
  async #follow(call: Call): Promise<Reply | { error: unknown }> {
    if (call.path.split('/').some(isDotSegment)) {
      throw new DashformError(`An id cannot be "." or "..", as in ${call.path}. Choose another.`);
    }
    const start = new URL(this.connection.url + call.path);
    if (call.query) start.search = new URLSearchParams(call.query).toString();
    for (let url = start, hops = 0; ; hops++) {
      const reply = await this.#exchange(url, call).catch((error: unknown) => ({ error }));
      if ('error' in reply || reply.status < 300 || reply.status >= 400) return reply;
      const location = URL.parse(String(reply.headers.location ?? ''), url.href);
      if (!location) return reply;
      const keepsMethod = call.method === 'GET' || reply.status >= 307;
      if (location.origin !== start.origin || !keepsMethod || hops === MAX_REDIRECTS) {
        throw redirectError(this.connection, location);
      }
      url = location;
    }
  }

  async #exchange(url: URL, call: Call): Promise<Reply> {
    const { credentials, limits } = this.connection;
    const body = encodeBody(call);
    const sessionKey = call.headers?.authorization?.split(' ')[1];
    if (sessionKey) this.#secrets.add(sessionKey);
    const response = await this.#dispatcher.request({
      origin: url.origin,
      path: url.pathname + url.search,
      method: call.method,
      headers: {
        'user-agent': 'dashform',
        authorization: credentials.header,
        'content-type': body?.type,
        cookie: [...this.#cookies.values()].join('; ') || undefined,
        ...this.dialect.headers,
        ...call.headers,
      },
      body: body?.text,
      headersTimeout: call.timeout ?? limits.timeout,
      bodyTimeout: call.timeout ?? limits.timeout,
    });
    this.#hasAnswered = true;
    for (const line of [response.headers['set-cookie'] ?? []].flat()) {
      const [cookie, name] = /^([^=;]+)=[^;]*/.exec(line) ?? [];
      if (cookie && name) this.#cookies.set(name, cookie);
    }
    const { statusCode: status, headers } = response;
    const text = await response.body.text();
    await letWaitingRequestsGo();
    // Masked on arrival, a token in an old stamp reaches no plan, state, backup or message.
    return { status, headers, text: maskSourceUrls(text) };
  }
}

/**
 * undici reuses a connection on the next turn of the event loop. Work on an answer waits one turn
 * more, so that it is done while the server is busy with the next requests.
 */
async function letWaitingRequestsGo(): Promise<void> {
  await nextTurn();
  await nextTurn();
}

function parseJson(text: string): Json | undefined {
  try {
    return JSON.parse(text) as Json;
  } catch {
    return undefined;
  }
}
