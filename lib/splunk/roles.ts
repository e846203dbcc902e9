/** Splunk Cloud's administrators have this role in place of `admin`. */
export const CLOUD_ADMIN = 'sc_admin';

export function withCloudAdmin(roles: readonly string[]): string[] {
  return [...new Set(roles.flatMap((role) => (role === 'admin' ? [role, CLOUD_ADMIN] : role)))];
}
