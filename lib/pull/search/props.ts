import type { DashboardModel } from '../../model/dashboard';
import type { LayoutNode } from '../../model/group';
import { sameJson } from '../../model/json';
import { nodesOf } from '../../model/tree';
import { panelIn } from '../../reconcile/changes';
import { constructsOf, withEdit, withEdits, type Node } from '../edits';
import { changedFields, isPlacement, keyOf, panelIdOf, type FieldChange } from '../fields';
import { nativeCandidates, portableCandidates, replacements, type Candidate } from './candidates';
import type { Search, Trial } from './search';
import { hasValidProps } from './slots';

/** The most props that are tried together, such as a query and the column that is read from it. */
const MAX_COMBINED = 3;

/** A construct, and the edited fields that its props may account for. */
interface Subject {
  readonly node: Node;
  readonly goals: readonly FieldChange[];
  /** Its id on the server, if it is a panel. */
  readonly panelId?: string;
}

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
  let hasSolved;
  do hasSolved = subjectsFor(panelId, search).some((subject) => solveOne(subject, search));
  while (hasSolved);
}

function contentGoals({ openGoals, code, wanted }: Search): FieldChange[] {
  return openGoals.filter((goal) => {
    const id = panelIdOf(goal);
    return id === undefined || (panelIn(code, id) && panelIn(wanted, id) && !isPlacement(goal));
  });
}

/** A setting, or a panel that only the compiler made, may come from any construct. */
function subjectsFor(panelId: string | undefined, search: Search): Subject[] {
  const goals = contentGoals(search).filter((goal) => panelIdOf(goal) === panelId);
  if (goals.length === 0) return [];
  const panels = search.panels();
  const panel = panelId === undefined ? undefined : panels.get(panelId);
  if (panel) return [{ node: panel, goals, panelId }];
  const ids = new Map<Node, string>([...panels].map(([id, node]) => [node, id]));
  return constructsOf(search.dashboard).map((node) => ({ node, goals, panelId: ids.get(node) }));
}

/** Accepts the candidate that meets most goals. A platform's own options come last. */
function solveOne(subject: Subject, search: Search): boolean {
  const { node, goals, panelId } = subject;
  const isAllowed = (edits: Candidate) => hasValidProps(edits.reduce(withEdit, node));
  const rightTrial = (edits: Candidate) => {
    const trial = isAllowed(edits) ? search.try(edits) : undefined;
    return trial?.isValid && isRight(trial.effect, subject, search) ? trial : undefined;
  };
  const accept = (trial: Trial | undefined) => {
    if (trial) search.accept(trial);
    return trial !== undefined;
  };
  const metBy = (trial: Trial | undefined) => search.countMet(trial?.effect ?? []);

  const replaced = replacements(node, goals);
  const [best] = replaced
    .flatMap((edits) => rightTrial(edits) ?? [])
    .sort((a, b) => metBy(b) - metBy(a));
  // Of a panel's props, only a search that it shares can show outside the panel.
  const isOutside = panelId !== undefined && panelIdOf(goals[0]!) !== panelId;
  if (isOutside || metBy(best) >= goals.length) return accept(best);

  // Most candidates are wrong, which shows as well in a dashboard of one panel.
  const small = withOnly(node, search.dashboard);
  const { outline } = search.compiler.compile(small);
  const effectOf = (edits: Candidate) =>
    isAllowed(edits)
      ? changedFields(outline, search.compiler.compile(withEdits(small, edits)).outline)
      : [];
  const bestOf = (candidates: readonly Candidate[], toBeat = 0) => {
    const ranked = candidates
      .map((edits) => ({ edits, effect: effectOf(edits) }))
      .filter(({ effect }) => isRight(effect, subject, search))
      .map(({ edits, effect }) => ({ edits, met: search.countMet(effect) }))
      .sort((a, b) => b.met - a.met);
    for (const { edits, met } of ranked) {
      const trial = met > toBeat ? rightTrial(edits) : undefined;
      if (trial) return trial;
    }
    return undefined;
  };
  const portable = portableCandidates(node, goals);
  return accept(
    bestOf(portable, metBy(best)) ??
      best ??
      bestOf(
        combinations([...replaced, ...portable], (edits) => gainOf(effectOf(edits), search)),
      ) ??
      bestOf(nativeCandidates(node, goals, search)),
  );
}

/**
 * An effect is right if it meets a goal and changes nothing beside it. It may move panels, and
 * change other copies of the same value. What a panel's props do elsewhere follows from them.
 */
function isRight(effect: readonly FieldChange[], { panelId }: Subject, search: Search): boolean {
  const content = effect.filter((change) => !isPlacement(change));
  const met = content.filter((change) => search.meetsGoal(change));
  const isCopy = ({ before, after }: FieldChange) =>
    met.some((goal) => sameJson(goal.before, before) && sameJson(goal.after, after));
  const isElsewhere = (change: FieldChange) =>
    panelId !== undefined && ![panelId, ...met.map(panelIdOf)].includes(panelIdOf(change));
  const isHarmless = (change: FieldChange) =>
    !search.undoesGoal(change) && (isCopy(change) || isElsewhere(change));
  return met.length > 0 && content.every(isHarmless);
}

/** How many more fields are right than before. */
function gainOf(effect: readonly FieldChange[], search: Search): number {
  const scoreOf = (change: FieldChange) => {
    if (isPlacement(change)) return 0;
    if (search.meetsGoal(change)) return 1;
    return search.undoesGoal(change) || !search.goals.has(keyOf(change)) ? -1 : 0;
  };
  return effect.reduce((sum, change) => sum + scoreOf(change), 0);
}

/** Ever longer combinations, each the last one with the candidate that helps most. */
function combinations(
  parts: readonly Candidate[],
  gain: (edits: Candidate) => number,
): Candidate[] {
  const found: Candidate[] = [];
  let best = { edits: [] as Candidate, gain: 0 };
  for (let size = 1; size <= MAX_COMBINED; size++) {
    const start = best;
    for (const part of parts) {
      const edits = [...start.edits, ...part];
      const next = { edits, gain: gain(edits) };
      if (next.gain > best.gain) best = next;
    }
    if (best === start) break;
    found.push(best.edits);
  }
  return found;
}

/** The dashboard with one panel: `subject`, or else the first panel in or after it. */
function withOnly(subject: Node, dashboard: DashboardModel): DashboardModel {
  const inside = nodesOf('children' in subject ? subject : dashboard);
  const kept = [subject, ...inside].find((node) => 'node' in node && node.node === 'panel');
  const prune = (nodes: readonly LayoutNode[]): LayoutNode[] =>
    nodes.flatMap((node): LayoutNode[] => {
      if (node.node === 'panel') return node.origin === kept?.origin ? [node] : [];
      const children = prune(node.children);
      return children.length > 0 ? [{ ...node, children }] : [];
    });
  return { ...dashboard, children: prune(dashboard.children) };
}
