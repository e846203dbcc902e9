import { readFileSync } from 'node:fs';
import { DashformError, messageOf } from '../model/errors';
import type { KibanaTarget, TargetModel } from '../model/target';
import { cloudAddresses } from './cloud-id';
import { credentialsOf, SERVERS, type Credentials } from './credentials';
import { limitsOf, type Limits } from './limits';

/** Everything about reaching one server that comes from a target and the environment. */
export interface Connection {
  /** The product, as messages name it. */
  readonly server: string;
  /** How the names of its variables start, such as `PROD_KIBANA_`. */
  readonly prefix: string;
  /** With any base path, and no slash at the end. */
  readonly url: string;
  readonly credentials: Credentials;
  readonly tls: { readonly ca?: string; readonly rejectUnauthorized: boolean };
  readonly proxy?: { readonly url: string; readonly except: string };
  readonly limits: Limits;
}

/** Where a target's server is, with any base path and no slash at the end. */
export function addressOf(target: TargetModel, env: NodeJS.ProcessEnv): string {
  const prefix = prefixOf(target);
  const cloudId = SERVERS[target.platform].hasCloudId ? `${prefix}CLOUD_ID` : undefined;
  if (target.url) return parseAddress(target.url, `The url of the target "${target.name}"`, prefix);
  const url = env[`${prefix}URL`] || (cloudId && cloudAddresses(cloudId, env)?.kibana);
  if (url) return parseAddress(url, `${prefix}URL`, prefix);
  throw new DashformError(
    `The target "${target.name}" has no address. Set ${prefix}URL${cloudId ? ` or ${cloudId}` : ''}.`,
  );
}

export function connectionOf(target: TargetModel, env: NodeJS.ProcessEnv): Connection {
  const [prefix, url] = [prefixOf(target), addressOf(target, env)];
  return {
    server: SERVERS[target.platform].name,
    prefix,
    url,
    credentials: credentialsOf(prefix, target.platform, env),
    tls: tlsOf(prefix, env),
    proxy: proxyOf(new URL(url), env),
    limits: limitsOf(env),
  };
}

/** The cluster behind a Kibana target. Without credentials or a CA of its own, it takes Kibana's. */
export function elasticsearchConnection(target: KibanaTarget, env: NodeJS.ProcessEnv): Connection {
  const [prefix, kibana] = [`${target.envPrefix}ELASTICSEARCH_`, prefixOf(target)];
  const address = env[`${prefix}URL`] || cloudAddresses(`${kibana}CLOUD_ID`, env)?.elasticsearch;
  if (!address) {
    throw new DashformError(
      `Queries for the target "${target.name}" run on Elasticsearch, which has no address. ` +
        `Set ${prefix}URL or ${kibana}CLOUD_ID.`,
    );
  }
  const url = parseAddress(address, `${prefix}URL`, prefix);
  const own = credentialsOf(prefix, 'kibana', env);
  return {
    server: 'Elasticsearch',
    prefix,
    url,
    credentials: own.header ? own : credentialsOf(kibana, 'kibana', env),
    tls: tlsOf(prefix, { [`${prefix}CA_CERT`]: env[`${kibana}CA_CERT`], ...env }),
    proxy: proxyOf(new URL(url), env),
    limits: limitsOf(env),
  };
}

function prefixOf({ envPrefix, platform }: TargetModel): string {
  return `${envPrefix}${platform.toUpperCase()}_`;
}

/** The address is never quoted here, because a wrong one may be a pasted secret. */
function parseAddress(text: string, source: string, prefix: string): string {
  const url = URL.parse(text.trim());
  if (!url || !/^https?:$/.test(url.protocol)) {
    throw new DashformError(`${source} is not a URL. Start it with https:// or http://.`);
  }
  if (url.username || url.password) {
    throw new DashformError(
      `${source} holds credentials. Take them out, and set ${prefix}USERNAME and ${prefix}PASSWORD.`,
    );
  }
  return url.origin + url.pathname.replace(/\/+$/, '');
}

function tlsOf(prefix: string, env: NodeJS.ProcessEnv): Connection['tls'] {
  const insecure = env[`${prefix}INSECURE`]?.trim() ?? '';
  if (!/^(1|true|yes|0|false|no|)$/i.test(insecure)) {
    throw new DashformError(`${prefix}INSECURE is "${insecure}". Give true or false.`);
  }
  const file = env[`${prefix}CA_CERT`];
  return {
    ca: file ? readAuthority(file, `${prefix}CA_CERT`) : undefined,
    rejectUnauthorized: !/^(1|true|yes)$/i.test(insecure),
  };
}

function readAuthority(file: string, variable: string): string {
  const fix = `Set ${variable} to the path of a PEM file.`;
  if (file.includes('-----BEGIN')) throw new DashformError(`${variable} is not a path. ${fix}`);
  let text: string;
  try {
    text = readFileSync(file, 'utf8');
  } catch (cause) {
    throw new DashformError(`Cannot read the CA file: ${messageOf(cause)}. ${fix}`, { cause });
  }
  if (text.includes('CERTIFICATE-----')) return text;
  throw new DashformError(`${file} holds no certificate. ${fix}`);
}

function proxyOf(server: URL, env: NodeJS.ProcessEnv): Connection['proxy'] {
  const names = server.protocol === 'https:' ? ['https_proxy', 'HTTPS_PROXY'] : [];
  const name = [...names, 'http_proxy', 'HTTP_PROXY'].find((candidate) => env[candidate]);
  if (!name) return undefined;
  const text = env[name] ?? '';
  const proxy = URL.parse(text.includes('://') ? text : `http://${text}`);
  if (!proxy) throw new DashformError(`${name} is not a URL. Give one such as http://proxy:3128.`);
  // A proxy on another machine cannot reach a server on this one, such as the sandbox.
  if (isLoopback(server) && !isLoopback(proxy)) return undefined;
  return { url: proxy.href, except: env.no_proxy ?? env.NO_PROXY ?? '' };
}

function isLoopback({ hostname }: URL): boolean {
  return /^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname);
}
