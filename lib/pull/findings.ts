import { printPanel } from '../import/one-panel';
import { formatted } from '../import/print';
import type { SourceLocation } from '../model/diagnostic';
import { groupBy } from '../model/group-by';
import { asString } from '../model/json';
import { changesBetween, type Change } from '../reconcile/changes';
import { hasDrifted, type Entry, type Place } from '../report/report';
import { constructsOf, isDashboard, writtenPath, type Edit } from './edits';
import { innerPathOf, isPlacement, panelIdOf } from './fields';
import { isIndex, startsWith, valueAt } from './paths';
import { identityOf, type Pulled } from './plan';
import type { Obstacle } from './search/search';
import type { Sources } from './source/sources';

/** One change to the code, which `pull` can write or which is left to users. */
export interface Finding {
  readonly dashboard: string;
  /** The servers on which the edit was made. */
  readonly from: readonly Place[];
  readonly location?: SourceLocation;
  /** From the code to the server. Absent if the finding is about the whole dashboard. */
  readonly change?: Change;
  /** The statement that creates a new panel. */
  readonly code?: string;
  /** Why it must be made by hand. */
  readonly reason?: string;
}

const REASONS = {
  added: 'No code could be made of this panel. `dashform import` shows what it holds.',
  removed: 'pull deletes no code. Remove the panel, or keep it off this platform with `only`.',
  moved: 'No height, span or position gives this layout as the code stands.',
  changed:
    'pull found no prop for this. Set one by hand or give an override, or leave it to the server with ignoreChanges.',
};

const WHOLE_DASHBOARD: Partial<Record<Entry['state'], string>> = {
  'deleted on the server': 'It was deleted on the server. Remove it from the code, or apply.',
  missing: 'It was deleted on the server, or never deployed. Remove it from the code, or apply.',
  foreign:
    'The dashboard on the server does not have our stamp, which is the last line of its description. `dashform plan` shows how it differs, and `apply --adopt` takes it over.',
};

/** The edits that can be written, each once, with the servers that have it. */
export function writableEdits(pulled: readonly Pulled[]): { edit: Edit; from: Pulled[] }[] {
  const all = pulled.flatMap((one) => one.search.writableEdits.map((edit) => ({ edit, one })));
  return groupBy(all, ({ edit }) => identityOf(edit)).map((group) => ({
    edit: group[0].edit,
    from: group.map(({ one }) => one),
  }));
}

export function findingOf(edit: Edit, from: readonly Pulled[], sources: Sources): Finding {
  const { location } = sources.inspect(edit);
  const dashboard = from[0]!.step.desired.document.id;
  return {
    dashboard,
    from: from.map(stackAndTargetOf),
    location,
    change: changeOf(edit, from[0]!),
  };
}

/** What is left of one server's edits, once the writable ones are in the code. */
export async function leftOf(pulled: Pulled, sources: Sources): Promise<Finding[]> {
  const blocked = pulled.search.solutions.flatMap(({ edits, obstacle }) =>
    obstacle ? edits.map((edit) => blockedFinding(edit, obstacle, pulled, sources)) : [],
  );
  const found = [...(await Promise.all(blocked)), ...unexplained(pulled)];
  // With no finding the dashboard counts as pulled, so no edit may go unmentioned.
  const [open] = pulled.search.openGoals.filter((goal) => innerPathOf(goal)[0] !== 'above');
  if (found.length > 0 || !open) return found;
  const { id: dashboard, origin } = pulled.step.desired.document;
  const reason = `${open.path.join('.')} was edited. ${REASONS.changed}`;
  return [{ dashboard, from: [stackAndTargetOf(pulled)], location: origin.location, reason }];
}

/** Drift that is no edit of a field: of the whole dashboard, a data view, or hidden content. */
export function driftBesideFields(entry: Entry, location: SourceLocation | undefined): Finding[] {
  if (!hasDrifted(entry)) return [];
  const { id: dashboard, stack, target, state, hidden, changes } = entry;
  const about = { dashboard, from: [{ stack, target }], location };
  if (WHOLE_DASHBOARD[state]) return [{ ...about, reason: WHOLE_DASHBOARD[state] }];
  const ofDependencies = changes.filter(({ panel, path }) => !panel && path[0] === 'dependencies');
  return [
    ...hidden.map((part) => ({
      ...about,
      reason: `The server does not show ${part} through its API.`,
    })),
    ...ofDependencies.map((change) => ({
      ...about,
      change,
      reason: 'Change its definition, or apply.',
    })),
  ];
}

/** Joins findings that differ only in their servers. */
export function joined(findings: readonly Finding[]): Finding[] {
  return groupBy(findings, ({ from, ...rest }) => JSON.stringify(rest)).map((group) => ({
    ...group[0],
    from: [
      ...new Map(
        group.flatMap(({ from }) => from).map((place) => [JSON.stringify(place), place]),
      ).values(),
    ],
  }));
}

async function blockedFinding(
  edit: Edit,
  { reason }: Obstacle,
  pulled: Pulled,
  sources: Sources,
): Promise<Finding> {
  const code =
    'panel' in edit
      ? await formatted(printPanel(edit.panel.element, 'parent').statement)
      : undefined;
  return { ...findingOf(edit, [pulled], sources), code: code?.trimEnd(), reason };
}

/** The server's edits for which no prop was found. */
function unexplained(pulled: Pulled): Finding[] {
  const { search, step } = pulled;
  const { document, format } = step.desired;
  const { openGoals } = search;
  const panels = search.panels();
  const isOpen = ({ kind, panel, path }: Change) => {
    // A plan numbers the items of a list in its own way.
    const index = path.findIndex(isIndex);
    const prefix = index < 0 ? path : path.slice(0, index);
    return openGoals.some(
      (goal) =>
        panelIdOf(goal) === panel?.id &&
        (kind === 'moved' ? isPlacement(goal) : startsWith(innerPathOf(goal), prefix)),
    );
  };
  return changesBetween(search.outline, search.wanted, format)
    .filter(isOpen)
    .map((change) => ({
      dashboard: document.id,
      from: [stackAndTargetOf(pulled)],
      location: (panels.get(change.panel?.id ?? '') ?? document).origin.location,
      change,
      reason: pulled.doubt ?? REASONS[change.kind],
    }));
}

function changeOf(edit: Edit, { search }: Pulled): Change {
  // An earlier edit may have changed the title, by which users know the construct.
  const unedited = constructsOf(search.compiler.dashboard).find(
    ({ origin }) => origin === edit.node.origin,
  );
  const subject = 'panel' in edit ? edit.panel.model : (unedited ?? edit.node);
  const title = asString(valueAt(subject, ['title'])) || subject.id;
  const panel = isDashboard(subject) ? undefined : { id: subject.id, title };
  if ('panel' in edit) return { kind: 'added', panel, path: [] };
  const path = writtenPath(edit.path);
  const field = path.join('.').replace(/(query.*)\.text$/, '$1');
  return {
    kind: 'changed',
    panel,
    field,
    path,
    before: valueAt(edit.node, edit.path),
    after: edit.value,
  };
}

function stackAndTargetOf({ step }: Pulled): Place {
  const { stack, target } = step.desired.document;
  return { stack, target: target.name };
}
