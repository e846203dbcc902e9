import { plural } from '../model/errors';
import { groupBy } from '../model/group-by';
import type { Edit } from './edits';
import { lineOf, printable, type Line } from './lines';
import { exceptionTo, listOf } from './places';
import type { Entry } from './report';
import { inCommonContext } from './word-diff';

/** Equal edits. */
export type Alike = readonly [Edit, ...Edit[]];

/** Many moves must not bury the change that matters. */
const MAX_MOVES = 3;
/** A longer list of names goes on in the next line. */
const MAX_WIDTH = 100;

/** One dashboard's own edits, each once, however many stacks, targets and payloads have it. */
export function ownLines(entries: readonly [Entry, ...Entry[]], edits: readonly Edit[]): Line[] {
  const { id } = entries[0];
  // A text is shown whole here, so its replacements count as one edit.
  const changes = groupBy(edits, ({ change }) => change);
  const groups = groupBy(changes, (parts) =>
    JSON.stringify([parts[0].change.panel?.id, ...new Set(parts.map(({ key }) => key))]),
  ).map(([first, ...others]): Alike => [...first, ...others.flat()]);
  const ordered = groupBy(groups, ([{ change }]) => change.panel?.id).flat();

  const moves = ordered.filter(([{ change, makesRoom }]) => change.kind === 'moved' && !makesRoom);
  const folded = moves.length > MAX_MOVES ? moves : [];
  const shifts = ordered.filter(
    ([{ makesRoom, change }]) =>
      makesRoom && !moves.some(([move]) => move.change.panel?.id === change.panel?.id),
  );
  const lines = ordered
    .filter((group) => !folded.includes(group) && !group[0].makesRoom)
    .map((group): Line => {
      const line = lineOf(id, group[0].change);
      const isAlike = group.every(({ change }) => lineOf(id, change).text === line.text);
      const text = isAlike ? line.text : line.text.replace(/ \([^(]*\)$/, '');
      return { ...line, text: text + exceptionTo(entries, entriesOf(group)) };
    });
  const together = (groups: readonly Alike[], verb: string): Line[] => {
    const titles = groups.map(([{ change }]) => change.panel?.title).join(', ');
    const text = printable(`${id} › ${plural(groups.length, 'panel')} ${verb}: ${titles}`);
    return groups.length > 0 ? [{ mark: '~', text }] : [];
  };
  return [...lines, ...together(folded, 'moved'), ...together(shifts, 'made room')];
}

/** An edit that several panels or dashboards share, without saying which. */
export function sharedLine(alike: Alike): Line {
  const [{ change, makesRoom }] = alike;
  if (makesRoom) return { mark: '~', text: 'moved to make room' };
  if (change.kind === 'added') return { mark: '+', text: 'panel added' };
  const line = lineOf('', { ...change, panel: undefined });
  return { ...line, detail: wordsOf(alike) ?? line.detail };
}

/** Where shared edits apply. Dashboards with the same panels in the same places share a line. */
export function whereLines(alike: Alike): Line[] {
  const dashboards = groupBy(alike, ({ entry }) => entry.id).map((edits) => {
    const titles = edits.flatMap(({ change, makesRoom }) =>
      makesRoom ? [] : (change.panel?.title ?? []),
    );
    const panels = titles.length > 0 ? ` › ${listOf(titles)}` : '';
    return {
      id: edits[0].entry.id,
      rest: panels + exceptionTo(entriesOf(alike), entriesOf(edits)),
    };
  });
  return groupBy(dashboards, ({ rest }) => rest).flatMap((group) =>
    inChunks(group.map(({ id }) => id)).map((ids): Line => ({
      mark: ' ',
      text: printable(`in ${ids}${group[0].rest}`),
    })),
  );
}

export function entriesOf(edits: readonly Edit[]): Entry[] {
  return [...new Set(edits.map(({ entry }) => entry))];
}

export function inChunks(names: readonly string[]): string[] {
  const chunks: string[] = [];
  for (const name of names) {
    const last = chunks.at(-1);
    if (last && last.length + name.length < MAX_WIDTH)
      chunks[chunks.length - 1] = `${last}, ${name}`;
    else chunks.push(name);
  }
  return chunks;
}

function wordsOf(alike: Alike): Line[] | undefined {
  const [first, ...others] = alike.flatMap(({ replacement }) => replacement ?? []);
  if (!first) return undefined;
  const [before, after] = inCommonContext([first, ...others]);
  return [
    { mark: '-', text: printable(before) },
    { mark: '+', text: printable(after) },
  ];
}
