import fs from 'node:fs';

/** Notes the state of these files, and of each that this process reads, from just before it does. */
export function trackReads(files: readonly string[]) {
  const states = new Map(files.map((file) => [file, stateOf(file)]));
  const { readFileSync } = fs;
  let isTracking = true;
  fs.readFileSync = ((...args: Parameters<typeof readFileSync>) => {
    const [file] = args;
    if (isTracking && typeof file === 'string' && !states.has(file))
      states.set(file, stateOf(file));
    return readFileSync(...args);
  }) as typeof readFileSync;

  return {
    /** Returns how to tell whether every file is unchanged. */
    stop(): () => boolean {
      // A module may have kept the function.
      isTracking = false;
      fs.readFileSync = readFileSync;
      return () => [...states].every(([file, state]) => stateOf(file) === state);
    },
  };
}

function stateOf(file: string): string | undefined {
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  return stats && `${stats.ino} ${stats.size} ${stats.ctimeMs}`;
}
