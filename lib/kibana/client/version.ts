import { DashformError } from '../../model/errors';
import type { KibanaTarget } from '../../model/target';
import { isAtLeast } from '../../model/version';

export const OLDEST = '8.16';

/** The releases from which Kibana takes another payload. */
const FORMAT_CHANGES = ['9.4', '9.5'];

const HIDDEN = 'Kibana tells its version only to an account with the cluster privilege monitor.';

/** Throws unless a server of version `found` takes what was compiled for the target. */
export function assertVersionFits(target: KibanaTarget, found: string): void {
  const release = releaseOf(found);
  if (fits(releaseOf(target.version), release)) return;
  const fix = isAtLeast(release, OLDEST)
    ? `Set version: '${release}' on the target.`
    : `dashform needs Kibana ${OLDEST} or later: upgrade the server.`;
  throw new DashformError(
    `The server runs Kibana ${found}, but the target "${target.name}" is compiled for ` +
      `${target.version}. ${fix}`,
  );
}

/** For a server that hides its version. `since` is the release that brought its format, if known. */
export function assertFormatFits(target: KibanaTarget, since: string | undefined): void {
  if (!since || isSameFormat(target.version, since)) return;
  const release = { [OLDEST]: '9.3 or earlier', '9.5': '9.5 or later' }[since] ?? since;
  throw new DashformError(
    `The server answers as Kibana ${release} does, but the target "${target.name}" is compiled ` +
      `for ${target.version}. Set the target's version to the server's. ${HIDDEN}`,
  );
}

/** What to add to a refusal that a wrong version would explain. */
export function assumedVersion({ version }: KibanaTarget): string {
  return `${HIDDEN} Check that it runs ${version}, which the target's version says.`;
}

function isSameFormat(one: string, other: string): boolean {
  return FORMAT_CHANGES.every((floor) => isAtLeast(one, floor) === isAtLeast(other, floor));
}

function fits(wanted: string, found: string): boolean {
  if (!isSameFormat(wanted, found)) return false;
  // 8.19 came out after 9.0, and has features that 9.0 lacks.
  if (wanted === '8.19' && found === '9.0') return false;
  return wanted === 'serverless' || isAtLeast(found, wanted);
}

function releaseOf(version: string): string {
  return version.split('.', 2).join('.');
}
