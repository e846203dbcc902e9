import { DashformError, messageOf } from '../model/errors';
import { asObject, asString } from '../model/json';
import type { Call } from './call';
import type { Connection } from './connection';

/** The server answered, and said no. */
export class RefusalError extends DashformError {
  constructor(
    message: string,
    readonly status: number,
  ) {
    super(message);
  }
}

export type Outage =
  'untrusted' | 'not TLS' | 'unreachable' | 'timed out' | 'unanswered' | 'dropped';

export function outageOf(error: unknown): Outage {
  const code = asString(asObject(error).code);
  if (/CERT|SELF_SIGNED|UNABLE_TO_VERIFY/.test(code)) return 'untrusted';
  if (/^(ERR_SSL|EPROTO$)/.test(code)) return 'not TLS';
  if (/(HEADERS|BODY)_TIMEOUT/.test(code)) return 'unanswered';
  if (/TIMEOUT|ETIMEDOUT/.test(code)) return 'timed out';
  return /^(ECONNRESET|EPIPE|EAI_AGAIN|UND_ERR_(SOCKET|RES_CONTENT_LENGTH_MISMATCH))$/.test(code)
    ? 'dropped'
    : 'unreachable';
}

export function outageError(connection: Connection, cause: unknown): DashformError {
  const { server, url, prefix, proxy } = connection;
  const outage = outageOf(cause);
  const advice: Record<Outage, string> = {
    untrusted:
      `Set ${prefix}CA_CERT to the file of the authority that signed its certificate, and use ` +
      `a host name that the certificate lists. ${prefix}INSECURE=true skips the check.`,
    'not TLS': 'Check whether the address should start with http://.',
    unreachable: 'Check the address, and that the server is running.',
    'timed out':
      'Check that a firewall or allow list lets this machine in, or raise DASHFORM_TIMEOUT.',
    unanswered: 'Try again, or raise DASHFORM_TIMEOUT.',
    dropped: 'Check whether the address should start with https://, or try again.',
  };
  // A refused connection to a name with several addresses has a code but no message.
  const said = messageOf(cause).split('\n')[0] || asString(asObject(cause).code);
  const reason = outage === 'unanswered' ? 'it did not answer in time' : said;
  const route = proxy ? ` Hosts not in NO_PROXY go through ${new URL(proxy.url).host}.` : '';
  return new DashformError(
    `Cannot reach ${server} at ${url}: ${sentence(reason)} ${advice[outage]}${route}`,
    { cause },
  );
}

export function refusalError(
  connection: Connection,
  call: Call,
  status: number,
  reason: string,
  advice = adviceFor(status, connection, call),
): RefusalError {
  const summary = `${connection.server} answered ${status} to ${call.method} ${call.path}`;
  const said = sentence(reason ? `${summary}: ${reason}` : summary);
  return new RefusalError(`${said} ${advice}`.trim(), status);
}

export function notTheApiError({ server, url }: Connection, status: number): DashformError {
  const where =
    server === 'Splunk' ? "Splunk's management port (usually 8089)" : `${server} and its base path`;
  return new DashformError(
    `${url} answered ${status} with something other than JSON, such as a login page. ` +
      `Check that the address is that of ${where}, with no single sign-on in front.`,
  );
}

export function redirectError({ url }: Connection, location: URL): DashformError {
  return new DashformError(
    `${url} redirects to ${location.origin}${location.pathname}, where credentials do not ` +
      'follow. If that is the server, use its address; if it is a login page, use an address ' +
      'with no single sign-on in front.',
  );
}

function adviceFor(status: number, { credentials, url }: Connection, { needs }: Call): string {
  if (status === 401 || (status === 403 && !credentials.header)) {
    return `${credentials.header ? 'Check' : 'Set'} ${credentials.source}.`;
  }
  if (status === 402) return "Check the server's licence.";
  if (status === 403) {
    return `The account of ${credentials.source} needs ${needs ?? 'permission for this'}.`;
  }
  if (status === 404) return `Check that ${url} is the right address, with its base path.`;
  if (status === 407) return 'Put the user and password of the proxy into its URL.';
  if (status === 413)
    return "Split the dashboard, or raise the server's limit on a request's size.";
  if (status === 429) return 'Try again later, or lower DASHFORM_CONCURRENCY.';
  return status >= 500 ? "Try again, and if it lasts, look at the server's log." : '';
}

function sentence(text: string): string {
  return /[.!?]$/.test(text.trim()) ? text.trim() : `${text.trim()}.`;
}
