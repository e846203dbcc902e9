import type { Response } from '../exchange';
import { entries } from './answers';
import type { Acl } from './view-store';

/** The user behind the sandbox's credentials. */
export interface Account {
  readonly name: string;
  readonly roles: readonly string[];
}

/** Splunk's own roles. Any other inherits from `user`. */
const IMPORTS = new Map([
  ['admin', ['power', 'user']],
  ['sc_admin', ['power', 'user']],
  ['user', []],
]);

const importsOf = (role: string) => IMPORTS.get(role) ?? ['user'];

/** Only `admin` may change every object here, which is the worst case for Splunk Cloud. */
const isAdmin = ({ roles }: Account) => roles.includes('admin');

export function mayWrite(account: Account, { owner, perms }: Acl): boolean {
  const roles = ['*', ...account.roles, ...account.roles.flatMap(importsOf)];
  const isWriter = roles.some((role) => perms?.write.includes(role));
  return isAdmin(account) || owner === account.name || isWriter;
}

/** Answers the calls by which a caller learns who it is. */
export function describeAccount(account: Account, path: string): Response | undefined {
  if (path === 'authentication/current-context') {
    const capabilities = isAdmin(account) ? ['admin_all_objects', 'search'] : ['search'];
    const content = { username: account.name, roles: account.roles, capabilities };
    return entries([{ name: 'context', content }]);
  }
  const [, role] = /^authorization\/roles\/([^/]+)$/.exec(path) ?? [];
  return role ? entries([{ name: role, content: { imported_roles: importsOf(role) } }]) : undefined;
}
