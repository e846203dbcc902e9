import { createHash } from 'node:crypto';
import { SaxesParser } from 'saxes';
import { messageOf } from '../../model/errors';
import { sameJson, type JsonObject } from '../../model/json';
import type { Response } from '../exchange';
import { mayWrite, type Account } from './account';
import { entries, refuse } from './answers';
import {
  namespaceKeyOf,
  type Acl,
  type Namespace,
  type StoredView,
  type ViewStore,
} from './view-store';

export interface ViewRequest extends Namespace {
  readonly method: string;
  readonly query: URLSearchParams;
  readonly form: URLSearchParams;
  readonly name?: string;
  readonly action?: string;
  readonly caller: Account;
}

const HISTORY_LENGTH = 20;

/** `data/ui/views`, with the traps of its namespaces. */
export function answerViews(store: ViewStore, request: ViewRequest): Response {
  const { method, name, action, user, app, caller } = request;
  if (method !== 'GET' && (user === '-' || app === '-')) {
    refuse(400, 'Cannot edit/create an object in a wildcarded namespace');
  }
  if (name === undefined) {
    return method === 'POST' ? create(store, request) : page(store.visible(request), request);
  }
  const views = store.visible(request, name);
  // The nearest view takes the call, even if it belongs to another app.
  const view = views.at(-1);
  if (!view && action) refuse(404, `Cannot find entity with name="${name}"`);
  if (!view) refuse(404, `Could not find object id=${name}`);
  if (method !== 'GET' && !mayWrite(caller, view.acl)) {
    refuse(403, `User '${caller.name}' cannot write to the view ${name}`);
  }

  switch (`${method} ${action ?? ''}`.trim()) {
    case 'GET':
      return page(views, request);
    case 'GET acl':
      return entries([entryOf(view, caller)]);
    case 'GET history':
      return entries(view.history.map((content) => ({ name: 'history', content })));
    case 'POST':
      return update(store, view, request);
    case 'POST acl':
      return share(store, view, request);
    case 'DELETE':
      if (!view.acl.removable) refuse(400, `Object id=${name} cannot be deleted in config=views.`);
      store.delete(view);
      return entries([]);
    default:
      return refuse(404, `Invalid action for this internal handler: ${action ?? method}`);
  }
}

function create(store: ViewStore, request: ViewRequest): Response {
  allowOnly(request.form, 'name', 'eai:data');
  const name = required(request.form, 'name');
  if (!/^\w[\w.-]{0,199}$/.test(name)) refuse(400, `Invalid name: ${name}`);
  const acl = firstAcl(request);
  if (store.isTaken(name, acl)) refuse(409, `An object with name=${name} already exists`);
  return entries([save(store, { name, acl, history: [] }, request)], 201);
}

function update(store: ViewStore, view: StoredView, request: ViewRequest): Response {
  allowOnly(request.form, 'eai:data', 'eai:changelog');
  // A shared view that is written under a user's name gains a private copy, and stays as it was.
  const isShadowed = request.user !== 'nobody' && view.acl.sharing !== 'user';
  const written = isShadowed ? { ...view, acl: firstAcl(request), history: [] } : view;
  return entries([save(store, written, request)]);
}

function share(store: ViewStore, view: StoredView, { form, caller }: ViewRequest): Response {
  allowOnly(form, 'owner', 'sharing', 'perms.read', 'perms.write');
  const [owner, sharing] = [required(form, 'owner'), required(form, 'sharing')];
  if (!['user', 'app', 'global'].includes(sharing)) refuse(400, `Invalid sharing: ${sharing}`);
  const roles = (kind: 'read' | 'write') =>
    form.get(`perms.${kind}`)?.split(',').filter(Boolean).reverse() ?? view.acl.perms?.[kind] ?? [];
  const perms = sharing === 'user' ? null : { read: roles('read'), write: roles('write') };
  const acl = { ...view.acl, owner, sharing, perms };
  const collides =
    namespaceKeyOf(acl) !== namespaceKeyOf(view.acl) && store.isTaken(view.name, acl);
  if (collides || sameJson(acl, view.acl)) refuse(409, 'Cannot overwrite existing app object');
  store.delete(view);
  store.put({ ...view, acl });
  return entries([entryOf({ ...view, acl }, caller)]);
}

function firstAcl({ user: owner, app, caller }: ViewRequest): Acl {
  if (owner !== 'nobody') return { app, owner, sharing: 'user', perms: null, removable: true };
  // A new view has the app's roles, and only one of those could have added it.
  const perms = { read: ['*'], write: [...new Set(['admin', 'power', ...caller.roles])] };
  return { app, owner, sharing: 'app', perms, removable: true };
}

function save(
  store: ViewStore,
  view: Pick<StoredView, 'name' | 'acl' | 'history'>,
  { form, caller }: ViewRequest,
): JsonObject {
  const source = required(form, 'eai:data');
  const time = new Date().toISOString().replace(/\.\d+Z$/, '+00:00');
  const revision = { sha: hash('sha1', time + source), user: caller.name, time };
  const history = [revision, ...view.history].slice(0, HISTORY_LENGTH);
  const saved = { ...view, source, facts: factsOf(source), history };
  store.put(saved);
  return entryOf(saved, caller);
}

/** Only the XML is checked: a definition that is not even JSON is stored without complaint. */
function factsOf(source: string): StoredView['facts'] {
  const facts = { label: '', description: '', rootNode: '', version: '' };
  const open: string[] = [];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) => {
    if (open.push(name) === 1)
      Object.assign(facts, { rootNode: name, version: attributes.version });
  });
  parser.on('closetag', () => open.pop());
  parser.on('text', (text) => {
    const child = open.length === 2 && open[1];
    if (child === 'label' || child === 'description') facts[child] += text;
  });
  try {
    parser.write(source).close();
  } catch (error) {
    refuse(400, `Error parsing XML: ${messageOf(error)}`);
  }
  return facts;
}

function page(views: readonly StoredView[], { query, caller }: ViewRequest): Response {
  const [, sharing] = /^eai:acl\.sharing=(\w+)$/.exec(query.get('search') ?? '') ?? [];
  const found = views.filter(({ acl }) => !sharing || acl.sharing === sharing);
  const offset = Number(query.get('offset')) || 0;
  const perPage = Number(query.get('count') ?? 30);
  const shown = found.slice(offset, perPage > 0 ? offset + perPage : undefined);
  const listed = shown.map((view) => entryOf(view, caller));
  return entries(listed, 200, { total: found.length, perPage, offset });
}

function entryOf({ name, acl, source, facts }: StoredView, caller: Account): JsonObject {
  return {
    name,
    author: acl.owner,
    updated: '1970-01-01T00:00:00+00:00',
    acl: { ...acl, can_write: mayWrite(caller, acl), modifiable: true },
    content: {
      ...facts,
      'eai:appName': acl.app,
      'eai:data': source,
      'eai:digest': hash('md5', source),
      'eai:type': 'views',
      'embed.enabled': false,
      disabled: false,
      isDashboard: true,
      isVisible: true,
    },
  };
}

function allowOnly(form: URLSearchParams, ...fields: readonly string[]): void {
  const extra = [...form.keys()].find((key) => key !== 'output_mode' && !fields.includes(key));
  if (extra !== undefined) refuse(400, `Argument "${extra}" is not supported by this handler.`);
}

function required(form: URLSearchParams, field: string): string {
  return form.get(field) || refuse(400, `The following required arguments are missing: ${field}.`);
}

function hash(algorithm: string, text: string): string {
  return createHash(algorithm).update(text).digest('hex');
}
