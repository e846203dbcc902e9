import { createHash } from 'node:crypto';
import type { Document } from '../../model/document';
import { DashformError } from '../../model/errors';
import { asObject, isArray, isObject, type Json } from '../../model/json';
import type { SplunkTarget } from '../../model/target';
import { escapeXml, printEnvelope, type Envelope } from '../envelope';
import { withCloudAdmin } from '../roles';
import type { Files } from './archive';

export interface App {
  /** The name of its folder. */
  readonly id: string;
  readonly label: string;
  readonly version: string;
  readonly author: string;
  /** The files of each custom visualization, by its name. */
  readonly visualizations: ReadonlyMap<string, Files>;
}

/** Apps that come with Splunk, which a package of the same name would replace. */
const BUILT_IN = /^(search|launcher|system|learned|legacy|splunk_.*)$/i;
const DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;

export function isUsableAppId(id: string): boolean {
  return /^[a-z][\w.]{0,98}\w$/i.test(id) && !BUILT_IN.test(id) && !DEVICE.test(id);
}

/** An installable app that holds `documents` as its views. */
export function appFiles(app: App, target: SplunkTarget, documents: readonly Document[]): Files {
  if (target.sharing === 'user') {
    throw new DashformError(
      `The target ${target.name} is private to ${target.owner}, and an app cannot hold private views.\nFix: Set sharing: 'app'.`,
    );
  }
  const files = new Map<string, string | Buffer>();
  for (const { liveId, content, origin } of documents) {
    if (!/^\w[\w.-]*$/.test(liveId)) {
      throw new DashformError(
        `"${liveId}" (${origin.path}) cannot be the name of a view's file.\nFix: Give it a liveId of letters, digits, _ and -.`,
      );
    }
    files.set(`default/data/ui/views/${liveId}.xml`, printEnvelope(content as Envelope));
  }
  files.set('default/data/ui/nav/default.xml', navigationOf(documents));
  files.set('metadata/default.meta', metadataOf(app, target));
  for (const [name, own] of app.visualizations) {
    for (const [path, content] of own)
      files.set(`appserver/static/visualizations/${name}/${path}`, content);
  }
  if (app.visualizations.size > 0) {
    const stanzas = [...app.visualizations.keys()]
      .sort()
      .map((name) => [name, { label: name }] as const);
    files.set('default/visualizations.conf', printConf(stanzas));
  }
  return files.set('default/app.conf', settingsOf(app, files));
}

/** A document whose links to the other views lead into `app`, where they now all live. */
export function movedTo(app: string, document: Document, views: readonly string[]): Document {
  const from = document.target.platform === 'splunk' ? document.target.app : app;
  const move = (value: Json | undefined): Json | undefined => {
    if (isArray(value)) return value.map((item) => move(item) ?? null);
    if (typeof value === 'string') {
      return value.replace(
        /(?<![\w.-])\/app\/([\w.-]+)\/([\w.-]+)/g,
        (link, owner, view: string) =>
          owner === from && views.includes(view) ? `/app/${app}/${view}` : link,
      );
    }
    if (!isObject(value)) return value;
    const moved = Object.fromEntries(
      Object.entries(value).map(([key, member]) => [key, move(member)]),
    );
    return value.app === from && views.includes(String(value.dashboard))
      ? { ...moved, app }
      : moved;
  };
  return from === app ? document : { ...document, content: asObject(move(document.content)) };
}

function navigationOf(documents: readonly Document[]): string {
  const views = documents.map(
    ({ liveId }, i) => `  <view name="${escapeXml(liveId)}"${i === 0 ? ' default="true"' : ''}/>`,
  );
  return ['<nav search_view="search">', ...views, '  <view name="search"/>', '</nav>\n'].join('\n');
}

function metadataOf(app: App, { sharing, readRoles, writeRoles }: SplunkTarget): string {
  const accessOf = (roles: readonly string[]) =>
    `read : [ ${withCloudAdmin(readRoles).join(', ')} ], write : [ ${withCloudAdmin(roles).join(', ')} ]`;
  // Splunk Cloud refuses an app that everybody, or nobody, may write to as a whole.
  const named = writeRoles.filter((role) => role !== '*');
  return printConf([
    ['', { access: accessOf(named.length > 0 ? named : ['admin']), export: 'none' }],
    ['views', { access: accessOf(writeRoles), export: sharing === 'global' ? 'system' : 'none' }],
    ...(app.visualizations.size > 0 ? [['visualizations', { export: 'system' }] as const] : []),
  ]);
}

function settingsOf({ id, label, version, author }: App, files: Files): string {
  // Browsers keep an app's static files until its build number changes.
  const hash = createHash('sha256');
  for (const path of [...files.keys()].sort()) hash.update(path).update(files.get(path)!);
  const build = (hash.digest().readUInt32BE() % 999_999_999) + 1;
  return printConf([
    ['id', { name: id, version }],
    ['package', { id, check_for_updates: 'false' }],
    ['launcher', { version, author, description: `${label}: dashboards managed by dashform.` }],
    ['ui', { is_visible: 'true', label }],
    ['install', { is_configured: 'false', build: String(build) }],
  ]);
}

function printConf(stanzas: readonly (readonly [string, Record<string, string>])[]): string {
  // A line break would start another setting, and a last backslash would swallow the next.
  const oneLine = (value: string) => value.replace(/\s+/g, ' ').replace(/[\\ ]+$/, '');
  return stanzas
    .map(([name, settings]) => {
      const lines = Object.entries(settings).map(([key, value]) => `${key} = ${oneLine(value)}\n`);
      return `[${name}]\n${lines.join('')}`;
    })
    .join('\n');
}
