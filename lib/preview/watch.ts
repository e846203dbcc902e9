import { readdirSync, watch, type FSWatcher } from 'node:fs';
import { join } from 'node:path';

/** An editor's save is several events in quick succession. A later one only causes another run. */
const SETTLE_MS = 20;

/** What tools write, as against what people do. */
const NOISE = /^(\.|node_modules$)|(~|\.log|\.out|\.tfstate.*|\.tsbuildinfo)$/;

/**
 * Runs `rebuild` at once and whenever a file below `roots` changes, one run at a time. Returns how
 * to stop. Each folder has a watcher of its own, because a recursive one would walk node_modules.
 */
export function watchFiles(
  roots: readonly string[],
  rebuild: () => Promise<void>,
): () => Promise<void> {
  let watchers: FSWatcher[] = [];
  let timer: NodeJS.Timeout | undefined;
  let running = Promise.resolve();
  let isQueued = false;

  const changed = () => {
    clearTimeout(timer);
    timer = setTimeout(run, SETTLE_MS);
  };
  const watchBelow = (folder: string): FSWatcher[] => {
    try {
      const inner = readdirSync(folder, { withFileTypes: true })
        .filter((entry) => entry.isDirectory() && !NOISE.test(entry.name))
        .flatMap((entry) => watchBelow(join(folder, entry.name)));
      const watcher = watch(folder, (_, name) => NOISE.test(name ?? '') || changed());
      return [watcher.on('error', changed), ...inner];
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'ENOENT' || code === 'ENOTDIR' || code === 'EACCES') return [];
      throw error;
    }
  };
  const run = () => {
    // The change may be a new folder.
    const previous = watchers;
    watchers = roots.flatMap(watchBelow);
    previous.forEach((watcher) => watcher.close());
    if (isQueued) return;
    isQueued = true;
    running = running.then(() => {
      isQueued = false;
      return rebuild();
    });
  };

  run();
  return () => {
    clearTimeout(timer);
    watchers.forEach((watcher) => watcher.close());
    return running;
  };
}
