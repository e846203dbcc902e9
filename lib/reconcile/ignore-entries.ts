import type { Change } from './changes';

type Panel = NonNullable<Change['panel']>;

/**
 * The dotted paths that are ignored within a panel or, without one, within the settings. An empty
 * path is all of it.
 */
export type IgnoredPaths = (panel: Panel | undefined) => readonly string[];

/**
 * Reads `ignoreChanges`. Titles and ids may hold the separators themselves, so each entry belongs
 * to the panel whose name accounts for most of it.
 */
export function readEntries(
  entries: readonly string[],
  dashboardId: string,
  panels: readonly Panel[],
): IgnoredPaths {
  const readers = entries.map((entry): IgnoredPaths => {
    // A path may be copied from a plan, with the dashboard's id or Terraform's prefix in front.
    const paths = withAndWithout([dotted(entry)], dashboardId);
    const panelPaths = withAndWithout(paths, 'panels').map((path) => path || '*');
    const readingsFor = ({ id, title }: Panel) =>
      [id, title, '*'].flatMap((name) =>
        panelPaths.flatMap((path) => {
          const field = below(path, dotted(name));
          // Of "a.b" and "a > b", the one that is spelt as in the entry wins.
          return field === undefined
            ? []
            : { field, cost: 2 * field.length + +!entry.includes(name) };
        }),
      );
    const best = Math.min(...panels.flatMap(readingsFor).map(({ cost }) => cost));
    const namesWholePanel = best < 2;
    return (panel) => {
      if (!panel) return namesWholePanel ? [] : withAndWithout(paths, 'settings');
      return readingsFor(panel).flatMap(({ field, cost }) => (cost <= best ? field : []));
    };
  });
  return (panel) => readers.flatMap((read) => read(panel));
}

/**
 * Reads entries as release 0.1.0 did, for the digests in its stamps. There, `Latency` also covered
 * a panel titled `Latency > 500 ms`.
 */
export function readEntriesAsFirstRelease(
  entries: readonly string[],
  dashboardId: string,
): IgnoredPaths {
  const paths = withAndWithout(entries.map(dotted), dashboardId);
  return (panel) => {
    if (!panel) return withAndWithout(paths, 'settings');
    const names = [panel.id, dotted(panel.title), '*'].flatMap((name) => [name, `panels.${name}`]);
    return names.flatMap((name) =>
      paths.flatMap((path) => (below(name, path) === undefined ? (below(path, name) ?? []) : '')),
    );
  };
}

/** The rest of `path` after `start`, or undefined if it does not lie within that. */
export function below(path: string, start: string): string | undefined {
  if (path === start) return '';
  return path.startsWith(`${start}.`) ? path.slice(start.length + 1) : undefined;
}

/** A prefix alone stands for all below it, but for the dashboard's id, which would ignore it all. */
function withAndWithout(paths: readonly string[], prefix: string): string[] {
  const isSection = prefix === 'panels' || prefix === 'settings';
  return paths.filter(Boolean).flatMap((path) => {
    const rest = below(path, prefix);
    return rest || (rest === '' && isSection) ? [path, rest] : [path];
  });
}

function dotted(path: string): string {
  return path.trim().replace(/\s*[›>]\s*/g, '.');
}
