import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import { unescape } from 'node:querystring';
import type { JsonObject } from '../model/json';
import { decode } from './read/decode';

/** What is in `local` takes the place of what is in `default`. */
const LAYERS = ['local', 'default'];

/** The folders of an app that hold its code and settings. */
const OWN_FILES =
  /^((default|local|metadata|bin|lib|appserver|static|lookups|README)\/|app\.manifest$)/;

const VIEW = /^(default|local)\/data\/ui\/(views|html)\/[^/]+$/;

type Stanzas = ReadonlyMap<string, ReadonlyMap<string, string>>;

/** The folder of a Splunk app, with the rules by which Splunk reads it. */
export class SplunkApp {
  /** The app that a file is in, if any. */
  static around(path: string): SplunkApp | undefined {
    for (let root = dirname(path); root !== dirname(root); root = dirname(root)) {
      const marks = LAYERS.flatMap((layer) => [`${layer}/app.conf`, `${layer}/data/ui`]);
      if (marks.some((mark) => existsSync(join(root, mark)))) return new SplunkApp(root);
    }
    return undefined;
  }

  private constructor(private readonly root: string) {}

  isView(path: string): boolean {
    return VIEW.test(this.#within(path));
  }

  /** Whether a file is the app's own, such as a lookup, its menu or a prebuilt panel. */
  isOwnFile(path: string): boolean {
    return OWN_FILES.test(this.#within(path)) && !this.isView(path);
  }

  /** Whether Splunk shows another file in place of this view. */
  isOverridden(view: string): boolean {
    const within = this.#within(view);
    return (
      within.startsWith('default/') &&
      existsSync(join(this.root, within.replace('default', 'local')))
    );
  }

  /** The XML of a prebuilt panel, which may be that of an app in a folder beside this one. */
  prebuiltPanel(name: string, app?: string): string | undefined {
    if ([name, app ?? ''].some((part) => /[/\\]|^\./.test(part))) return undefined;
    const root = !app || app === this.#name ? this.root : join(dirname(this.root), app);
    return LAYERS.map((layer) => textOf(join(root, layer, 'data/ui/panels', `${name}.xml`))).find(
      Boolean,
    );
  }

  /** A view's app and permissions, as Splunk's REST interface gives them. */
  accessOf(view: string): JsonObject {
    const files = LAYERS.map((layer) => stanzasOf(join(this.root, 'metadata', `${layer}.meta`)));
    // The stanza of the view comes before that of all views, and that before the app's.
    const settings = (key: string) =>
      [`views/${view}`, 'views', ''].flatMap((name) =>
        files.flatMap((stanzas) => stanzas.get(name)?.get(key) ?? []),
      );
    const roles = (right: string) =>
      settings('access')
        .map((access) => new RegExp(`\\b${right}\\s*:\\s*\\[([^\\]]*)`).exec(access)?.[1])
        .find((list) => list !== undefined)
        ?.split(',')
        .map((role) => role.trim());
    return {
      app: this.#name,
      sharing: settings('export')[0] === 'system' ? 'global' : undefined,
      owner: settings('owner')[0] || undefined,
      read: roles('read'),
      write: roles('write'),
    };
  }

  /** A clone of an app's repository often has another name than the app. */
  get #name(): string | undefined {
    const ids = LAYERS.map((layer) => stanzasOf(join(this.root, layer, 'app.conf'))).flatMap(
      (conf) => [conf.get('package')?.get('id'), conf.get('id')?.get('name')],
    );
    return [...ids, basename(this.root)].find((name) => name && /^\w[\w.-]*$/.test(name));
  }

  #within(path: string): string {
    return path.slice(this.root.length + 1).replaceAll(sep, '/');
  }
}

function textOf(path: string): string | undefined {
  return existsSync(path) ? decode(readFileSync(path)) : undefined;
}

/** The settings of a `.conf` or `.meta` file. Those above the first stanza are the app's. */
function stanzasOf(path: string): Stanzas {
  let settings = new Map<string, string>();
  const stanzas = new Map([['', settings]]);
  // These files are often not UTF-8, and only their comments and labels would show it.
  const bytes = existsSync(path) ? readFileSync(path) : Buffer.alloc(0);
  const text = bytes.includes(0) ? decode(bytes) : bytes.toString();
  for (const line of text.replace(/\\\r?\n/g, ' ').split(/[\r\n]+/)) {
    const [, stanza, key, value = ''] = /^\s*(?:\[(.*)\]|([\w.]+)\s*=(.*))/.exec(line) ?? [];
    if (key) settings.set(key, value.trim());
    if (stanza === undefined) continue;
    const name = unescape(stanza.trim()).replace(/^default$/, '');
    settings = stanzas.get(name) ?? new Map<string, string>();
    stanzas.set(name, settings);
  }
  return stanzas;
}
