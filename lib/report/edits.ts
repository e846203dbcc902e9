import { groupBy } from '../model/group-by';
import { asObject, sameJson } from '../model/json';
import type { Change } from '../reconcile/changes';
import { lineOf } from './lines';
import type { Entry, Explanation } from './report';
import { keyOf, replacementsBetween, type Replacement } from './word-diff';

/** One thing that was done to a dashboard on one target. */
export interface Edit {
  readonly entry: Entry;
  readonly change: Change;
  /** Of a change to a longer text, the words that this edit stands for. */
  readonly replacement?: Replacement;
  /** A move that only follows from another panel's coming, going or new size. */
  readonly makesRoom?: boolean;
  /** The same for the same edit to any panel of any dashboard. */
  readonly key: string;
}

/** The edits of the entries that are still to be carried out. `verbose` takes the payloads' own. */
export function editsIn(entries: readonly Entry[], verbose: boolean): Edit[] {
  const explained = entries
    .filter(({ action, result }) => action === 'update' && !result)
    .map((entry) => ({ entry, ...explanationOf(entry, verbose) }));
  return groupBy(explained, ({ entry }) => `${entry.stack} ${entry.id}`).flatMap((targets) => {
    const isQueryOf = (id: string, { field, panel }: Change) =>
      field === 'query' && panel?.id === id;
    // A plan has no older code. There, the target that runs a query as it is shows the edit to it.
    const originalOf = (id: string) =>
      targets.find(
        ({ entry, changes, translated }) =>
          entry.state === 'changed in code' &&
          !translated.has(id) &&
          changes.some((change) => isQueryOf(id, change)),
      );
    return targets.flatMap(({ entry, changes, translated }) => {
      const shown = changes.flatMap((change) => {
        const id = change.panel?.id ?? '';
        const original = translated.has(id) && isQueryOf(id, change) ? originalOf(id) : undefined;
        return original?.changes.filter((other) => isQueryOf(id, other)) ?? change;
      });
      return shown.flatMap((change) => editsOf(entry, change, shown, verbose));
    });
  });
}

export function explanationOf(entry: Entry, verbose: boolean): Explanation {
  return (
    (verbose ? undefined : entry.explain?.()) ?? { changes: entry.changes, translated: new Set() }
  );
}

function editsOf(entry: Entry, change: Change, all: readonly Change[], verbose: boolean): Edit[] {
  const { kind, panel, field, before, after } = change;
  const edit = { entry, change };
  if (kind === 'moved') {
    const makesRoom = !verbose && isMakingRoom(change, all);
    // Platforms measure in different units, so a move is the same move whatever its numbers.
    return [
      { ...edit, makesRoom, key: JSON.stringify([kind, makesRoom || [entry.id, panel?.id]]) },
    ];
  }
  // Each removal is named where it happens.
  if (kind === 'removed') return [{ ...edit, key: JSON.stringify([kind, entry.id, panel?.id]) }];
  if (kind === 'added') return [{ ...edit, key: JSON.stringify([kind, panel?.id]) }];

  const { text, detail } = lineOf('', { ...change, panel: undefined });
  const isText = detail && typeof before === 'string' && typeof after === 'string';
  const replacements = isText && !verbose ? replacementsBetween(before, after) : undefined;
  if (replacements) {
    return replacements.map((one) => ({
      ...edit,
      replacement: one,
      key: `${field} ${keyOf(one)}`,
    }));
  }
  // The lines around an edit may differ by environment.
  return [{ ...edit, key: JSON.stringify([text, detail?.filter(({ mark }) => mark !== ' ')]) }];
}

function isMakingRoom(move: Change, all: readonly Change[]): boolean {
  if (differsIn(move, 'tab', 'section')) return false;
  if (all.some(({ kind }) => kind === 'added' || kind === 'removed')) return true;
  const isResized = (one: Change) => one.kind === 'moved' && differsIn(one, 'w', 'h');
  return !isResized(move) && all.some(isResized);
}

function differsIn({ before, after }: Change, ...keys: readonly string[]): boolean {
  return keys.some((key) => !sameJson(asObject(before)[key], asObject(after)[key]));
}
