import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { DashformError, messageOf, plural } from '../model/errors';
import { catalogOf, loadWhole, type Catalog } from '../preview/catalog';
import { eventRows } from '../preview/event-rows';
import { liveRows } from '../preview/live-rows';
import { ownRows } from '../preview/own-rows';
import { pageOf } from '../preview/page';
import { servePreview } from '../preview/server';
import type { RowSource } from '../preview/row-source';
import { watchFiles } from '../preview/watch';
import { printable } from '../report/lines';
import { standBy, type Standby } from './app/standby';
import { loadBase } from './base';
import { loadEvents, nowOf, STANDARD_INPUT, warnOfEvents, type EventsOptions } from './events';
import { loadStacks, type SynthOptions } from './project';
import { assertKnown } from './reconcile/scope';
import type { Shell } from './shell';

export interface PreviewOptions extends SynthOptions, EventsOptions {
  readonly out: string;
  readonly base?: string;
  readonly rows?: string;
  readonly live?: boolean;
  readonly watch?: boolean;
  readonly port: number;
}

type Build = (shell: Shell, app?: Standby) => Promise<Catalog>;

/** Without `app`, the output of the last synthesis is drawn. */
export async function showPreview(
  names: readonly string[],
  options: PreviewOptions,
  shell: Shell,
  app?: Standby,
): Promise<void> {
  const rows = options.rows === undefined ? undefined : resolve(shell.cwd, options.rows);
  const now = nowOf(options);
  if (options.watch && options.events === STANDARD_INPUT) {
    throw new DashformError('--watch reads the events again on each save. Give a file.');
  }
  const isWanted = ({ name }: { name: string }) =>
    names.length === 0 || names.includes('*') || names.includes(name);
  // The base may be the output folder itself, which synthesis is about to replace.
  const older = options.base === undefined ? [] : await loadBase(options.base, shell);
  const base =
    options.base === undefined
      ? undefined
      : { name: options.base, stacks: older.filter(isWanted).map(loadWhole) };

  const build: Build = async (shell, app) => {
    await app?.synthesize();
    // Servers are asked only for stacks that were named, or for the only one.
    const asked = options.live && names.length === 0 ? [] : ['*'];
    const all = (await loadStacks(asked, { skipSynth: true }, shell)).map(loadWhole);
    assertKnown(
      'stack',
      names.filter((name) => name !== '*'),
      [...all, ...older].map(({ name }) => name),
    );

    const warn = (message: string) => shell.stderr.write(`${printable(message)}\n`);
    const own = rows === undefined ? undefined : ownRows(rows, all, warn);
    const stacks = all.filter(isWanted);
    const draw = (rowSource?: RowSource) => catalogOf(stacks, { base, rowSource });
    if (options.live) return withLiveRows(own, shell, draw);
    if (options.events === undefined) return draw(own);
    const dashboards = stacks.flatMap((stack) => stack.dashboards);
    const targets = stacks.flatMap(({ documents }) => documents.map(({ target }) => target));
    const events = await loadEvents(options.events, { dashboards, targets }, now, shell);
    const catalog = await draw(reportingFailures(own, eventRows(events), shell));
    warnOfEvents(events, shell);
    return catalog;
  };
  if (options.watch) await serve(build, rows ? [shell.cwd, rows] : [shell.cwd], options, shell);
  else write(await build(shell, app), resolve(shell.cwd, options.out), shell);
}

async function withLiveRows(
  own: RowSource | undefined,
  shell: Shell,
  draw: (rowSource: RowSource) => Promise<Catalog>,
): Promise<Catalog> {
  const live = new (await import('../data/live-data.js')).LiveData(shell.env);
  return draw(reportingFailures(own, liveRows(live), shell)).finally(() => live.close());
}

/** The user's own rows come first. */
function reportingFailures(own: RowSource | undefined, real: RowSource, shell: Shell): RowSource {
  const told = new Set<string>();
  return async (subject) => {
    const given = (await own?.(subject)) ?? (await real(subject));
    if (given && 'error' in given) {
      const { document, panel } = subject;
      const place = `${panel.origin.path} on ${document.target.name}`;
      const line = given.keepsSamples
        ? `${document.id}/${panel.id} keeps its samples: ${given.error}`
        : `The query of ${place} failed: ${given.error}`;
      if (!told.has(line)) shell.stderr.write(`${printable(line)}\n`);
      told.add(line);
    }
    return given;
  };
}

function write(catalog: Catalog, file: string, shell: Shell): void {
  const page = pageOf(catalog);
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, page);
  } catch (cause) {
    throw new DashformError(`Cannot write ${file} (${messageOf(cause)}). Give another --out.`, {
      cause,
    });
  }
  shell.stdout.write(`${summaryOf(catalog)} Open ${pathToFileURL(file).href}\n`);
}

async function serve(
  build: Build,
  roots: readonly string[],
  { port, skipSynth }: PreviewOptions,
  shell: Shell,
) {
  const server = await servePreview(port);
  // A folder of its own, so that a save cannot change what a running deploy is reading.
  const env = { ...shell.env, CDKTF_OUTDIR: resolve(shell.cwd, '.dashform', 'preview') };
  const prepare = (warmUp: boolean) =>
    skipSynth ? undefined : standBy({ ...shell, env }, { warmUp });
  let app = prepare(false);
  const stop = watchFiles(roots, async () => {
    try {
      // CDKTF makes its output folder, but not the one above it.
      mkdirSync(env.CDKTF_OUTDIR, { recursive: true });
      const catalog = await build({ ...shell, env }, app);
      server.show(catalog);
      shell.stderr.write(`${summaryOf(catalog)}\n`);
    } catch (error) {
      server.fail(messageOf(error));
      shell.stderr.write(`${messageOf(error).trimEnd()}\n`);
    }
    app?.dismiss();
    app = prepare(true);
  });
  shell.stdout.write(`The preview is at ${server.url}. Press Ctrl-C to stop it.\n`);
  await Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')]);
  await stop();
  app?.dismiss();
  await server.close();
}

function summaryOf({ stacks, base }: Catalog): string {
  const dashboards = stacks.flatMap((stack) => stack.dashboards);
  const changed = dashboards.filter(({ change }) => change).length;
  const since = base === undefined ? '' : `, ${changed} changed since ${base}`;
  return `Drew ${plural(dashboards.length, 'dashboard')} of ${plural(stacks.length, 'stack')}${since}.`;
}
