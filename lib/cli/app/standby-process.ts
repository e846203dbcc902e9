/** Does what `tsx <entry>` does, but stops after loading the packages until it is told to go on. */
import { readFileSync } from 'node:fs';
import { createRequire, runMain } from 'node:module';
import { resolve } from 'node:path';
import { useCompileCache } from '../compile-cache';
import { loadTsx, loadTsxFor } from './load-tsx';
import { trackReads } from './track-reads';
import { DECLINED, RUN, WARM_UP } from './standby-protocol';
import { warmUp } from './warm-up';

/** What decides how modules are found. Node reads some of these without `fs`, and some may be absent. */
const SETTINGS = ['package.json', 'tsconfig.json', 'node_modules'];

const [node = '', , entry = '', flag] = process.argv;
const load = createRequire(resolve('package.json'));

/** Returns how to tell whether all that it loaded is still as on disk. */
async function prepare(): Promise<() => boolean> {
  useCompileCache();
  const reads = trackReads(SETTINGS);
  // The packages come before tsx, whose hooks would search each of their files for syntax to convert.
  const dashform: unknown = load('dashform');
  if (flag === WARM_UP) warmUp(dashform);
  await (flag === WARM_UP ? loadTsx(load) : loadTsxFor(entry, load));
  if (flag === WARM_UP) startEsbuild();
  return reads.stop();
}

/** tsx would start it only on meeting the edited file. */
function startEsbuild(): void {
  const loadForTsx = createRequire(load.resolve('tsx/package.json'));
  (loadForTsx('esbuild') as { transformSync(code: string): unknown }).transformSync('');
}

async function waitForTurn(): Promise<boolean> {
  try {
    const isCurrent = await prepare();
    return readFileSync(0, 'utf8') === RUN && isCurrent();
  } catch {
    // Such as a project without its own tsx. Its command either works or tells why not.
    return false;
  }
}

void waitForTurn().then((mayRun) => {
  if (!mayRun) process.exit(DECLINED);
  process.argv = [node, entry];
  // Outside the promise, so that the app's errors are printed as those of any program.
  setImmediate(runMain, entry);
});
