import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { TargetDraft } from '../../import/converter';
import { readFiles } from '../../import/files';

import { LiveSource } from '../../import/live';
import { programOf } from '../../import/program';
import { listingOf, reportOf, type ReportFormat } from '../../import/report';
import type { ReadResult } from '../../import/source';
import { writeNew } from '../../import/write';
import { withoutCredentials } from '../../model/credentials-in-urls';
import { DashformError } from '../../model/errors';
import type { Platform } from '../../model/values';
import { printable } from '../../report/lines';
import type { Action } from '../define';
import { loadPublicApi } from '../public-api';
import { EXIT, type Shell } from '../shell';

const WHICH_SERVER = 'Say which server to read, with --from splunk or --from kibana.';

interface Options {
  readonly out?: string;
  readonly keepGoing?: boolean;
  readonly inline?: boolean;
  readonly from?: Platform;
  readonly list?: boolean;
  readonly all?: boolean;
  readonly url?: string;
  readonly envPrefix?: string;
  readonly app?: string;
  readonly owner?: string;
  readonly space?: string;
  readonly format: ReportFormat;
}

export const importDashboards: Action<Options> = async (sources, options, shell) => {
  const { out, list, all, format } = options;
  if (sources.length > 0 === Boolean(list || all)) {
    throw new DashformError('Name files, folders or live ids, or else give --all or --list.');
  }
  if (list) {
    const platform = onlyPlatform(options, shell);
    const listed = await fromServer(platform, options, shell, (server) => server.list());
    shell.stdout.write(listingOf(listed, format));
    return EXIT.fine;
  }
  if (!out) throw new DashformError('Say where the code goes, with --out <dir>.');

  const safe = (text: string) => text.split('\n').map(printable).join('\n');
  const warn = (text: string) => shell.stderr.write(`${safe(text)}\n`);
  const handleFailures = (failures: readonly string[]) => {
    if (options.keepGoing) return failures.forEach((failure) => warn(`Left out ${failure}`));
    if (failures.length === 0) return;
    throw new DashformError(safe([...failures, 'Nothing was written.'].join('\n')));
  };
  const { found, failures, skipped } = await readSources(sources, options, shell);
  for (const line of skipped) warn(`Skipped ${line}`);
  handleFailures(failures);
  const program = await programOf(found, await loadPublicApi());
  handleFailures(program.failures);
  if (program.dashboards.length === 0) throw new DashformError('There is no dashboard to import.');

  writeNew(program.files, out, shell.cwd);
  shell.stdout.write(
    reportOf({ ...program, failures: [...failures, ...program.failures] }, out, format),
  );
  return EXIT.fine;
};

async function readSources(
  sources: readonly string[],
  options: Options,
  shell: Shell,
): Promise<ReadResult> {
  if (options.all) {
    return fromServer(onlyPlatform(options, shell), options, shell, async (server) =>
      server.read((await server.list()).map(({ liveId }) => liveId)),
    );
  }
  const isFile = (source: string) =>
    existsSync(resolve(shell.cwd, source)) || /[/\\]|\.(json|ndjson|xml|ya?ml)$/i.test(source);
  const platforms = platformsIn(options, shell);
  if (options.from ?? (platforms.length > 0 && !sources.some(isFile))) {
    return byLiveId(sources, platforms, options, shell);
  }
  const read = readFiles(sources, shell.cwd, options.inline);
  const found = read.found.map(({ draft, ...entry }) => {
    const target = { ...draft.target, ...targetFromFlags(draft.target.platform, options) };
    return { ...entry, draft: { ...draft, target } };
  });
  return { ...read, found };
}

/** Where there are two servers, the ids say which is meant, unless both have them. */
async function byLiveId(
  ids: readonly string[],
  platforms: readonly Platform[],
  options: Options,
  shell: Shell,
): Promise<ReadResult> {
  const results = await Promise.all(
    platforms.map((platform) => fromServer(platform, options, shell, (server) => server.read(ids))),
  );
  const [holder, other] = results.filter(({ found }) => found.length > 0);
  if (other) throw new DashformError(WHICH_SERVER);
  return (
    holder ?? { found: [], failures: results.flatMap(({ failures }) => failures), skipped: [] }
  );
}

async function fromServer<T>(
  platform: Platform,
  options: Options,
  shell: Shell,
  use: (server: LiveSource) => Promise<T>,
): Promise<T> {
  const server = await LiveSource.open(targetFromFlags(platform, options), shell.env);
  return use(server).finally(() => server.close());
}

function onlyPlatform(options: Options, shell: Shell): Platform {
  const [platform, other] = platformsIn(options, shell);
  if (!platform || other) throw new DashformError(WHICH_SERVER);
  return platform;
}

/** The platforms that the options point to, or else those that the environment has an address for. */
function platformsIn(
  { from, url, app, owner, space, envPrefix = '' }: Options,
  { env }: Shell,
): Platform[] {
  if (from) return [from];
  if (app ?? owner ?? space) return [space ? 'kibana' : 'splunk'];
  // An address alone does not tell whose credentials may be sent to it.
  if (url) return [];
  const has = (...names: string[]) => names.some((name) => env[envPrefix + name]);
  return [
    ...(has('SPLUNK_URL') ? (['splunk'] as const) : []),
    ...(has('KIBANA_URL', 'KIBANA_CLOUD_ID') ? (['kibana'] as const) : []),
  ];
}

/** The props of a target that were given on the command line. */
function targetFromFlags(
  platform: Platform,
  { url, envPrefix, app, owner, space }: Options,
): TargetDraft {
  if (url && withoutCredentials(url) !== url) {
    throw new DashformError('--url is written to main.ts, so put credentials in the environment.');
  }
  const own = platform === 'splunk' ? { app, owner, sharing: owner && 'user' } : { space };
  const given = Object.entries({ url, envPrefix, ...own }).filter(([, value]) => value);
  return { platform, ...Object.fromEntries(given) };
}
