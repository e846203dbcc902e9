const SECRET_NAME = String.raw`[\w.-]*(?:token|secret|password|signature|credential|(?:api|access)[_-]?key)|sig|jwt|auth|key`;
/** XML writes the `&` before a parameter as an entity, which ends in `;`. */
const SECRET_PARAMETER = new RegExp(String.raw`(?<=[?&#;])(${SECRET_NAME})=[^&#]+(&?)`, 'gi');

const MASK = '***';

/** A URL without a user, a password or a secret parameter. Any other is returned as it is. */
export function withoutCredentials(url: string): string {
  const stripped = replaceUser(url, '').replace(SECRET_PARAMETER, '');
  return stripped === url ? url : stripped.replace(/[?&#]+(?=#|$)/g, '');
}

/** Text in which the credentials of every URL are masked, so that it still shows that they exist. */
export function maskCredentials(text: string): string {
  return text.replace(/\b[a-z][\w+.-]{0,30}:\/\/[^\s"]+/gi, maskUrl);
}

/**
 * Release 0.1.0 put `sourceUrl` in the stamp and in Terraform's state as it was given. Only those
 * places of `text` are masked: the rest is the user's content, which a backup must keep whole.
 */
export function maskSourceUrls(text: string): string {
  const mask = (_: string, before: string, url: string) => before + maskUrl(url);
  // Every response passes here. A lookbehind, or one pattern for both, is tried at each character.
  return text
    .replace(/(Edit it in code: )([^\s"\\]+)/g, mask)
    .replace(/("sourceUrl\\?":\\?")([^\s"\\]+)/g, mask);
}

function maskUrl(url: string): string {
  return replaceUser(url, `${MASK}@`).replace(SECRET_PARAMETER, `$1=${MASK}$2`);
}

function replaceUser(url: string, replacement: string): string {
  const [scheme] = /^\s*([a-z][\w+.-]*:\/\/|mailto:)?/i.exec(url)!;
  const rest = url.slice(scheme.length);
  // A password with a bare /, ? or # makes the URL invalid, and may reach as far as the last @.
  const [user = ''] = (URL.canParse(url) ? /^[^/?#]*@/ : /^.*@/).exec(rest) ?? [];
  // In ssh://git@host the user alone is no secret. In HTTP it is often the token.
  const isSecret = user.includes(':') || (user !== '' && /http/i.test(scheme));
  return isSecret ? scheme + replacement + rest.slice(user.length) : url;
}
