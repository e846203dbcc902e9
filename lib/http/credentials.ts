import { DashformError } from '../model/errors';
import type { TargetModel } from '../model/target';

export interface Credentials {
  /** The `Authorization` header. Without credentials, none is sent. */
  readonly header?: string;
  readonly login?: { readonly username: string; readonly password: string };
  /** The variables that they came from, or should have. */
  readonly source: string;
  /** Every spelling of them, to keep out of messages. */
  readonly secrets: readonly string[];
}

/** `variable` holds a server's token, after the prefix, and `scheme` sends it. */
export const SERVERS = {
  kibana: { name: 'Kibana', variable: 'API_KEY', scheme: 'ApiKey', hasCloudId: true },
  splunk: { name: 'Splunk', variable: 'TOKEN', scheme: 'Bearer', hasCloudId: false },
};

export function credentialsOf(
  prefix: string,
  platform: TargetModel['platform'],
  env: NodeJS.ProcessEnv,
): Credentials {
  const { variable, scheme } = SERVERS[platform];
  const [tokenName, pairNames] = [prefix + variable, `${prefix}USERNAME and ${prefix}PASSWORD`];
  const token = env[tokenName]?.trim();
  if (token) {
    if (/[^\x21-\x7e]/.test(token)) {
      throw new DashformError(`${tokenName} holds a space or line break. Give the value alone.`);
    }
    // Elastic hands out an API key both as `id:key` and encoded.
    const sent = scheme === 'ApiKey' && token.includes(':') ? toBase64(token) : token;
    return { header: `${scheme} ${sent}`, source: tokenName, secrets: [token, sent] };
  }
  const [username, password] = [env[`${prefix}USERNAME`], env[`${prefix}PASSWORD`]];
  if (!username && !password) return { source: `${tokenName}, or ${pairNames}`, secrets: [] };
  if (!username || !password) {
    throw new DashformError(`Only one of ${pairNames} is set. Set both.`);
  }
  const basic = toBase64(`${username}:${password}`);
  return {
    header: `Basic ${basic}`,
    login: { username, password },
    source: pairNames,
    secrets: [basic, password, encodeURIComponent(password)],
  };
}

function toBase64(text: string): string {
  return Buffer.from(text).toString('base64');
}
