import { isArray } from '../../model/json';
import { panelIn } from '../../reconcile/changes';
import { constructsOf, type Edit, type Node } from '../edits';
import { isPlacement, panelIdOf, type FieldChange } from '../fields';
import { valueAt } from '../paths';
import { ConstructSearch, firstOf } from './construct-search';
import type { Search, Trial } from './search';

/** Finds the props for the edits within panels. */
export function searchPanelProps(search: Search): void {
  for (const panelId of new Set(contentGoals(search).map(panelIdOf))) {
    if (panelId !== undefined) solveAll(panelId, search);
  }
}

/** Finds the props for the edits outside panels, such as of inputs and sections. */
export function searchSettings(search: Search): void {
  solveAll(undefined, search);
}

function solveAll(panelId: string | undefined, search: Search): void {
  for (;;) {
    const trial = nextTrial(panelId, search);
    if (!trial) return;
    search.accept(trial);
  }
}

function nextTrial(panelId: string | undefined, search: Search): Trial | undefined {
  const goals = contentGoals(search).filter((goal) => panelIdOf(goal) === panelId);
  if (goals.length === 0) return undefined;
  const panels = search.panels();
  const panel = panelId === undefined ? undefined : panels.get(panelId);
  if (panel) return new ConstructSearch(search, panel, goals, panelId).best();

  // A setting, or a panel that only the compiler made, may come from any construct.
  const ids = new Map<Node, string>([...panels].map(([id, node]) => [node, id]));
  const nodes = constructsOf(search.dashboard);
  const searchIn = (node: Node) => new ConstructSearch(search, node, goals, ids.get(node));
  // Of a panel's props, only a search that it shares can show outside the panel.
  return (
    firstOf(nodes, (node) => searchIn(node).bestReplacement()) ??
    firstOf(nodes, (node) => (ids.has(node) ? undefined : searchIn(node).best()))
  );
}

/** The panels with edits for which no prop was found, or with lists of which only some can be written. */
export function halfKnownPanels(search: Search): string[] {
  const isOfList = (edit: Edit, { origin }: Node) =>
    'path' in edit && edit.node.origin === origin && isArray(valueAt(edit.node, edit.path));
  const isSplit = (panel: Node) => {
    const lists = search.solutions.filter(({ edits }) => edits.some((one) => isOfList(one, panel)));
    return lists.some(({ obstacle }) => obstacle) && lists.some(({ obstacle }) => !obstacle);
  };
  const split = [...search.panels()].flatMap(([id, panel]) => (isSplit(panel) ? id : []));
  return [...split, ...contentGoals(search).flatMap((goal) => panelIdOf(goal) ?? [])];
}

function contentGoals({ openGoals, code, wanted }: Search): FieldChange[] {
  return openGoals.filter((goal) => {
    const id = panelIdOf(goal);
    return id === undefined || (panelIn(code, id) && panelIn(wanted, id) && !isPlacement(goal));
  });
}
