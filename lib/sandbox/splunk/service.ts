import { randomUUID } from 'node:crypto';
import { editorOf, isKnown, isOpen } from '../exchange';
import type { Credentials, Request, Response, Service } from '../exchange';
import { describeAccount } from './account';
import { entries, refuse } from './answers';
import { parseSearch, runSearch } from './search';
import { ViewStore } from './view-store';
import { answerViews } from './views';

export interface SplunkOptions {
  readonly folder: string;
  readonly version: string;
  readonly credentials: Credentials;
  readonly apps?: readonly string[];
  readonly roles?: readonly string[];
}

const ROUTE = /^\/(?:services|servicesNS\/([^/]+)\/([^/]+))\/(.*)$/;
const ATOM = '<?xml version="1.0" encoding="UTF-8"?>\n<feed xmlns="http://www.w3.org/2005/Atom"/>';

/** Splunk's management port. */
export function splunkService(options: SplunkOptions): Service {
  const { folder, version, credentials, apps } = options;
  // Splunk Cloud's versions end in a year and a month, as in 9.3.2411.
  const isCloud = /^\d+\.\d+\.\d{4}/.test(version);
  const store = new ViewStore(folder);
  const sessions = new Set<string>();
  const roles = options.roles ?? [isCloud ? 'sc_admin' : 'admin'];
  const account = { name: credentials.username ?? 'admin', roles };
  const hasApp = (app: string) => app === '-' || app === 'search' || !apps || apps.includes(app);

  const logIn = (form: URLSearchParams): Response => {
    const matches = (['username', 'password'] as const).every(
      (field) => form.get(field) === credentials[field],
    );
    if (!matches && !isOpen(credentials)) refuse(401, 'Login failed', 'WARN');
    const sessionKey = randomUUID();
    sessions.add(`Splunk ${sessionKey}`);
    return { status: 200, body: { sessionKey } };
  };

  const answer = (request: Request, user: string, app: string, path: string): Response => {
    const form = new URLSearchParams(request.body);
    if (path === 'auth/login') return logIn(form);
    const hasSession = sessions.has(String(request.headers.authorization));
    if (!hasSession && !isKnown(request, 'Bearer', credentials)) {
      refuse(401, 'call not properly authenticated', 'WARN');
    }
    if (!hasApp(app)) refuse(404, `Application does not exist: ${app}`);
    if (path === 'server/info') {
      const kind = { product_type: 'enterprise', instance_type: isCloud ? 'cloud' : undefined };
      return entries([{ name: 'server-info', content: { version, ...kind } }]);
    }
    const aboutAccount = describeAccount(account, path);
    if (aboutAccount) return aboutAccount;
    if (path === 'search/v2/parser') return parseSearch(form);
    if (path === 'search/v2/jobs') return runSearch(form);
    const [, appName] = /^apps\/local\/([^/]+)$/.exec(path) ?? [];
    if (appName && !hasApp(appName)) refuse(404, `Could not find object id=${appName}`);
    if (appName) return entries([{ name: appName, content: { disabled: false } }]);

    const [isViews, name, action] =
      /^data\/ui\/views(?:\/([^/]+)(?:\/(\w+))?)?\/?$/.exec(path) ?? [];
    if (!isViews) refuse(404, 'Not Found');
    const editor = editorOf(request);
    return answerViews(store, {
      method: request.method,
      query: request.url.searchParams,
      form,
      user,
      app,
      name: name && decodeURIComponent(name),
      action,
      caller: editor ? { name: editor, roles: ['admin'] } : account,
    });
  };

  return (request) => {
    const [, user = account.name, app = 'search', path] = ROUTE.exec(request.url.pathname) ?? [];
    if (path === undefined) return undefined;
    const response = answer(request, decodeURIComponent(user), decodeURIComponent(app), path);
    const wantsJson = [request.url.searchParams, new URLSearchParams(request.body)].some(
      (fields) => fields.get('output_mode') === 'json',
    );
    if (wantsJson) return response;
    return { status: response.status, headers: { 'content-type': 'text/xml' }, text: ATOM };
  };
}
