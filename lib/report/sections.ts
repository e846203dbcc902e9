import { plural } from '../model/errors';
import { groupBy } from '../model/group-by';
import { entriesOf, inChunks, ownLines, sharedLine, whereLines, type Alike } from './edit-lines';
import { editsIn, explanationOf, type Edit } from './edits';
import { lineOf, printable, type Line } from './lines';
import { placesOf } from './places';
import { hasDrifted, type Entry, type Report } from './report';

/** What a report says of one dashboard, or of an edit that several share, for any format to set. */
export interface Section {
  /** One for each stack and target of which the same is to be said. A shared edit has none. */
  readonly entries: readonly Entry[];
  readonly mark: Line['mark'];
  readonly id: string;
  readonly places: string;
  readonly verdict: string;
  readonly lines: readonly Line[];
}

type Entries = readonly [Entry, ...Entry[]];

const MARKS = { create: '+', update: '~', delete: '-', none: ' ' } as const;
const DONE = { create: 'created', update: 'updated', delete: 'deleted', none: '' };
const IN_CODE = { create: 'new', update: 'changed', delete: 'deleted', none: '' };

/** What is deleted comes first, then the edits that are shared, then each dashboard's own. */
export function sectionsOf({ command, dashboards, verbose = false }: Report): Section[] {
  const notable = dashboards.filter(
    ({ action, error, warnings }) => action !== 'none' || error || warnings.length > 0,
  );
  const edits = editsIn(notable, verbose);
  const shared = verbose ? [] : sharedAmong(edits);
  const sharedEdits = new Set(shared.flat());
  const editsOf = new Map(groupBy(edits, ({ entry }) => entry).map((all) => [all[0].entry, all]));

  const alike = groupBy(notable, (entry) =>
    JSON.stringify([entry.id, entry.action, verdictOf(entry, command), notesOn(entry)]),
  );
  const sections = alike.map((entries): Section => {
    const [entry] = entries;
    const own = entries
      .flatMap((one) => editsOf.get(one) ?? [])
      .filter((edit) => !sharedEdits.has(edit));
    const isListed = entry.action === 'create' && !entry.result;
    return {
      entries,
      mark: markOf(entry, command),
      id: printable(entry.id),
      places: placesOf(entries),
      verdict: printable(verdictOf(entry, command)),
      lines: [
        ...(isListed ? panelList(entries, verbose) : ownLines(entries, own)),
        ...notesOn(entry),
      ],
    };
  });

  const deleted = sections.filter(({ entries }) => entries[0]?.action === 'delete');
  const reduced = sections.filter(({ entries }) => command !== 'drift' && entries.some(losesPanel));
  const onlyShared = sections.filter(
    ({ entries, lines }) => lines.length === 0 && entries.some((one) => editsOf.has(one)),
  );
  const placed = new Set([...deleted, ...reduced, ...onlyShared]);
  return [
    ...deleted,
    ...reduced.filter((section) => !onlyShared.includes(section)),
    ...sharedSections(shared),
    ...sections.filter((section) => !placed.has(section)),
    // A diff has nothing to add about them. A plan has their states.
    ...(command === 'diff' ? [] : namedTogether(onlyShared)),
  ];
}

function losesPanel({ changes, result }: Entry): boolean {
  return !result && changes.some(({ kind }) => kind === 'removed');
}

/** The edits that several dashboards have, or several panels of one. */
function sharedAmong(edits: readonly Edit[]): Alike[] {
  const groups = groupBy(edits, ({ key }) => key);
  const lone = groups.filter((alike) => subjectsOf(alike).length === 1).flat();
  if (lone.length === 0) return groups;
  // A text that also has an edit of its own reads better whole.
  const shownWhole = new Set(lone.map(({ change }) => change));
  return sharedAmong(edits.filter(({ change }) => !shownWhole.has(change)));
}

function subjectsOf(edits: readonly Edit[]): string[] {
  const subjects = edits.map(({ entry, change, makesRoom }) =>
    JSON.stringify([entry.id, makesRoom ? undefined : change.panel?.id]),
  );
  return [...new Set(subjects)];
}

/** Edits that apply in exactly the same places make one section. */
function sharedSections(shared: readonly Alike[]): Section[] {
  const described = shared.map((alike) => ({
    alike,
    where: whereLines(alike),
    places: placesOf(entriesOf(alike)),
  }));
  return groupBy(described, ({ where, places }) => JSON.stringify([where, places])).map((group) => {
    const [{ alike, where, places }] = group;
    const [{ change, makesRoom }] = alike;
    const dashboards = plural(new Set(alike.map(({ entry }) => entry.id)).size, 'dashboard');
    const panels = change.panel && !makesRoom && plural(subjectsOf(alike).length, 'panel');
    const lines = [...group.map(({ alike }) => sharedLine(alike)), ...where];
    const id = panels ? `${panels} of ${dashboards}` : dashboards;
    return { entries: [], mark: '~', id, places, verdict: 'changed alike', lines };
  });
}

function namedTogether(sections: readonly Section[]): Section[] {
  return groupBy(sections, ({ places, verdict }) => `${places} ${verdict}`).flatMap((group) =>
    inChunks(group.map(({ id }) => id)).map((id) => ({ ...group[0], id })),
  );
}

function markOf(entry: Entry, command: Report['command']): Line['mark'] {
  if (entry.error || entry.refusal) return '!';
  if (command !== 'drift') return MARKS[entry.action];
  if (!hasDrifted(entry)) return ' ';
  return entry.action === 'create' ? '-' : '~';
}

function verdictOf(entry: Entry, command: Report['command']): string {
  const { state, action, result, editedBy, editedAt } = entry;
  if (command === 'diff') return IN_CODE[action];
  if (result === 'done') return DONE[action];
  if (result === 'kept') return 'orphaned, to delete with --prune';
  if (result) return `not ${DONE[action]}`;

  const edit = [editedBy && `by ${editedBy}`, editedAt && `at ${editedAt}`].filter(Boolean);
  const found = edit.length > 0 ? `${state}, last saved ${edit.join(' ')}` : state;
  if (command === 'drift') {
    if (state === 'missing') return 'missing (deleted on the server, or never deployed)';
    if (state === 'new') return 'new, as far as this checkout knows (pending, not drift)';
    return hasDrifted(entry) || action === 'none' ? found : `${state} (pending, not drift)`;
  }
  if (action === 'none') return found;
  if (state === 'managed') return action;
  if (state === 'deleted on the server' && !entry.refusal) return `create (missing, ${state})`;
  return `${entry.refusal ? 'refused' : action} (${found})`;
}

function panelList(entries: Entries, verbose: boolean): Line[] {
  const [{ id, changes }] = entries;
  const panels = entries.flatMap((entry) =>
    explanationOf(entry, verbose).changes.flatMap(({ panel }) => panel ?? []),
  );
  const titles = groupBy(panels, (panel) => panel.id).map((group) => {
    // Studio keeps no title for some kinds of panel.
    return group.find((panel) => panel.title !== panel.id)?.title ?? group[0].id;
  });
  const text = printable(`${plural(titles.length, 'panel')}: ${titles.join(', ')}`);
  const others = changes.filter(({ panel }) => !panel).map((change) => lineOf(id, change));
  return titles.length > 0 ? [...others, { mark: '+', text }] : others;
}

function notesOn({ hidden, warnings, refusal, error, backup, path, result }: Entry): Line[] {
  const note = (label: string, text: string | undefined, mark: Line['mark'] = '!'): Line[] =>
    text ? [{ mark, text: printable(`${label}: ${text}`) }] : [];
  return [
    ...(result || refusal ? [] : hidden.flatMap((part) => note('Hidden by the server', part))),
    ...warnings.flatMap((warning) => note('Warning', warning)),
    ...(error ? note(path ? `Error at ${path}` : 'Error', error) : note('Refused', refusal)),
    ...note('Backup', backup, ' '),
  ];
}
