import { once } from 'node:events';
import { mkdirSync } from 'node:fs';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '../model/errors';
import { elasticsearchService } from './elasticsearch';
import { firstOf, Refusal } from './exchange';
import type { Credentials, Request, Response, Service } from './exchange';
import { kibanaService } from './kibana/service';
import { splunkService } from './splunk/service';

/** `'drop'` cuts the connection with no answer. Undefined leaves the answer to the server. */
export type Outcome = Response | 'drop' | undefined;

export interface SandboxOptions {
  /** Where the data is kept. */
  readonly folder: string;
  /** @default - any free port */
  readonly port?: number;
  /**
   * A release such as `8.19.0`, or `serverless`.
   * @default '9.5.0'
   */
  readonly kibanaVersion?: string;
  /**
   * A release such as `9.2.4`, or one of Splunk Cloud such as `9.3.2411`.
   * @default '10.4.0'
   */
  readonly splunkVersion?: string;
  /** @default - the account's role is `admin`, or `sc_admin` on Splunk Cloud */
  readonly splunkRoles?: readonly string[];
  /** @default - every Kibana space exists */
  readonly spaces?: readonly string[];
  /** @default - every Splunk app exists */
  readonly apps?: readonly string[];
  /** @default - none are demanded */
  readonly credentials?: Credentials;
  /** Milliseconds before each answer. */
  readonly latency?: number;
  /**
   * Sees every request first, to record it, delay it or answer in the server's place. `serve`
   * carries the request out, once, so that its answer can be changed or lost.
   */
  readonly intercept?: (request: Request, serve: () => Response) => Outcome | Promise<Outcome>;
}

export interface Sandbox {
  /** The address of all the servers. */
  readonly url: string;
  /** The variables that point unprefixed targets at the sandbox, with no long waits to retry. */
  readonly env: Readonly<Record<string, string>>;
  close(): Promise<void>;
}

/** A stand-in for the Splunk and Kibana endpoints that dashform uses, on loopback. */
export async function startSandbox(options: SandboxOptions): Promise<Sandbox> {
  const { folder, port = 0, latency, intercept, credentials = {} } = options;
  const { kibanaVersion = '9.5.0', splunkVersion = '10.4.0', spaces, apps } = options;
  const service = firstOf(
    splunkService({
      folder,
      credentials,
      version: splunkVersion,
      apps,
      roles: options.splunkRoles,
    }),
    elasticsearchService(credentials),
    kibanaService({ folder, credentials, version: kibanaVersion, spaces }),
  );

  mkdirSync(folder, { recursive: true });

  const handle = async (incoming: IncomingMessage, outgoing: ServerResponse) => {
    const { method = 'GET', headers } = incoming;
    const url = new URL(`http://127.0.0.1/${incoming.url?.replace(/^\//, '')}`);
    const request = { method, url, headers, body: await text(incoming) };
    let served: Response | undefined;
    const serve = () => (served ??= answer(service, request));
    if (latency) await sleep(latency);
    const outcome = (await intercept?.(request, serve)) ?? serve();
    if (outcome === 'drop') outgoing.destroy();
    else respond(outgoing, outcome);
  };
  const server = createServer((incoming, outgoing) => {
    handle(incoming, outgoing).catch((error: unknown) => respond(outgoing, failure(error)));
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');

  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return {
    url,
    env: { ...variablesFor(url, credentials), DASHFORM_RETRY_DELAY: '0.001' },
    async close() {
      server.closeAllConnections();
      await once(server.close(), 'close');
    },
  };
}

function variablesFor(url: string, { token, username, password = '' }: Credentials) {
  const addresses = { KIBANA_URL: url, ELASTICSEARCH_URL: url, SPLUNK_URL: url };
  if (token) return { ...addresses, KIBANA_API_KEY: token, SPLUNK_TOKEN: token };
  if (!username) return addresses;
  const kibana = { KIBANA_USERNAME: username, KIBANA_PASSWORD: password };
  return { ...addresses, ...kibana, SPLUNK_USERNAME: username, SPLUNK_PASSWORD: password };
}

function answer(service: Service, request: Request): Response {
  const notFound = { statusCode: 404, error: 'Not Found', message: 'Not Found' };
  try {
    return service(request) ?? { status: 404, body: notFound };
  } catch (error) {
    return failure(error);
  }
}

/** In words that the clients of both servers understand. */
function failure(error: unknown): Response {
  if (error instanceof Refusal) return error.response;
  const status = error instanceof SyntaxError || error instanceof URIError ? 400 : 500;
  const message = messageOf(error);
  return {
    status,
    body: { statusCode: status, message, messages: [{ type: 'ERROR', text: message }] },
  };
}

function respond(outgoing: ServerResponse, { status, headers, body, text }: Response): void {
  const payload = text ?? JSON.stringify(body);
  const type = text === undefined ? 'application/json' : 'text/html';
  outgoing.writeHead(status, { 'content-type': type, ...headers }).end(payload);
}
