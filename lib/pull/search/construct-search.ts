import type { DashboardModel } from '../../model/dashboard';
import type { LayoutNode } from '../../model/group';
import { sameJson } from '../../model/json';
import { nodesOf } from '../../model/tree';
import type { Outline } from '../../reconcile/platform';
import {
  withEdit,
  withEdits,
  writtenPath,
  type Candidate,
  type Node,
  type PropEdit,
} from '../edits';
import {
  changedFields,
  innerPathOf,
  isPlacement,
  keyOf,
  panelIdOf,
  type FieldChange,
} from '../fields';
import { isOfItem, startsWith, valueAt } from '../paths';
import { isNative, nativeCandidates, portableCandidates } from './candidates';
import { listCandidates, rearrangedListAround } from './lists';
import { replacements } from './replacements';
import type { Search, Trial } from './search';
import { hasValidProps } from './slots';

/** The most props that are tried together, such as the labels of a table's columns. */
const MAX_COMBINED = 8;

/** Looks for edits of one construct that meet some of these goals. */
export class ConstructSearch {
  /** Most candidates are wrong, which shows just as well in a dashboard of one panel. */
  #small?: { readonly dashboard: DashboardModel; readonly outline: Outline };

  /** `panelId` is the construct's id on the server, if it is a panel. */
  constructor(
    private readonly search: Search,
    private readonly node: Node,
    private readonly goals: readonly FieldChange[],
    private readonly panelId?: string,
  ) {}

  /** The edits that meet most goals. The platform's own options are the last resort. */
  best(): Trial | undefined {
    const { search, node, goals } = this;
    const replacement = this.bestReplacement();
    const met = search.countMet(replacement?.effect ?? []);
    if (met >= goals.length) return replacement;
    const portable = portableCandidates(node, goals);
    return (
      this.#bestOf(portable, met) ??
      replacement ??
      this.#bestOf(this.#combinations([...replacements(node, goals), ...portable])) ??
      this.#bestOf(nativeCandidates(node, goals, search))
    );
  }

  /** The same among new values for the props that the construct already has. */
  bestReplacement(): Trial | undefined {
    const { search, node, goals } = this;
    const list = this.#bestOf(listCandidates(node, goals, search));
    if (list) return list;
    const trials = replacements(node, goals).flatMap((edits) => this.#confirm(edits) ?? []);
    const metBy = ({ effect }: Trial) => search.countMet(effect);
    return trials.sort((a, b) => metBy(b) - metBy(a))[0];
  }

  #bestOf(candidates: readonly Candidate[], toBeat = 0): Trial | undefined {
    const ranked = candidates
      .flatMap((edits) => {
        const effect = this.#effectOf(edits);
        const met = this.search.countMet(effect);
        return met > toBeat && this.#isRight(edits, effect) ? { edits, met } : [];
      })
      .sort((a, b) => b.met - a.met);
    return firstOf(ranked, ({ edits }) => this.#confirm(edits));
  }

  /** Tries edits on the whole dashboard. */
  #confirm(edits: Candidate): Trial | undefined {
    const trial = this.#isAllowed(edits) ? this.search.try(edits) : undefined;
    return trial?.isValid && this.#isRight(edits, trial.effect) ? trial : undefined;
  }

  #effectOf(edits: Candidate): FieldChange[] {
    if (!this.#isAllowed(edits)) return [];
    const { compiler } = this.search;
    if (!this.#small) {
      const dashboard = withOnePanel(this.search.dashboard, this.node);
      this.#small = { dashboard, outline: compiler.compile(dashboard).outline };
    }
    const { dashboard, outline } = this.#small;
    return changedFields(outline, compiler.compile(withEdits(dashboard, edits)).outline);
  }

  #isAllowed(edits: Candidate): boolean {
    const { search, panelId } = this;
    if (search.isHalfKnown(panelId) && !edits.every(standsAlone)) return false;
    if (edits.some((edit) => search.hasReplacedListAround(edit))) return false;
    return edits.length > 0 && hasValidProps(edits.reduce(withEdit, this.node));
  }

  /**
   * Edits are right if they meet a goal and change nothing beside it. They may move panels, change
   * other copies of the same value, and, from within a panel, change what lies outside it.
   */
  #isRight(edits: Candidate, effect: readonly FieldChange[]): boolean {
    const { search, panelId } = this;
    const content = effect.filter((change) => !isPlacement(change));
    const met = content.filter((change) => search.meetsGoal(change));
    if (met.length === 0 || content.some((change) => search.undoesGoal(change))) return false;
    if (!this.#keepsListsWhole(edits, content)) return false;
    if (panelId !== undefined && isUnmistakable(edits, met)) return true;
    const isCopy = ({ before, after }: FieldChange) =>
      met.some((goal) => sameJson(goal.before, before) && sameJson(goal.after, after));
    const isOutside = (change: FieldChange) =>
      panelId !== undefined && ![panelId, ...met.map(panelIdOf)].includes(panelIdOf(change));
    return content.every((change) => isCopy(change) || isOutside(change));
  }

  /** A list whose items have changed places is pulled whole or not at all, into the prop that made it. */
  #keepsListsWhole(edits: Candidate, effect: readonly FieldChange[]): boolean {
    const { search } = this;
    const lists = effect.flatMap((change) => {
      const list = rearrangedListAround(change, search.code, search.wanted);
      return list ? [list] : [];
    });
    if (lists.length === 0) return true;
    const hidesProp = ({ node, path }: PropEdit) =>
      isNative(path) && valueAt(node, path) === undefined;
    if (edits.some((edit) => isOfItem(edit.path) || hidesProp(edit))) return false;
    const met = new Set(effect.filter((change) => search.meetsGoal(change)).map(keyOf));
    return search.openGoals.every(
      (goal) => met.has(keyOf(goal)) || !lists.some((list) => startsWith(goal.path, list)),
    );
  }

  /** Ever longer combinations, each the last one with the candidate that helps most. */
  #combinations(parts: readonly Candidate[]): Candidate[] {
    const found: Candidate[] = [];
    let best = { edits: [] as Candidate, gain: 0 };
    for (let size = 1; size <= MAX_COMBINED; size++) {
      const start = best;
      for (const part of parts) {
        const edits = [...start.edits, ...part];
        const gain = this.#gainOf(this.#effectOf(edits));
        if (gain > best.gain) best = { edits, gain };
      }
      if (best === start) break;
      found.push(best.edits);
    }
    return found;
  }

  /** How many more fields are right than before. */
  #gainOf(effect: readonly FieldChange[]): number {
    const { search } = this;
    const spoilt = effect.filter(
      (change) =>
        !isPlacement(change) && (search.undoesGoal(change) || !search.goals.has(keyOf(change))),
    );
    return search.countMet(effect) - spoilt.length;
  }
}

/** The first result that is defined. */
export function firstOf<Item, Result>(
  items: readonly Item[],
  resultOf: (item: Item) => Result | undefined,
): Result | undefined {
  for (const item of items) {
    const result = resultOf(item);
    if (result !== undefined) return result;
  }
  return undefined;
}

/** Whether an edit is right whatever else was edited: of a text, or of a plain value that is there. */
function standsAlone({ node, path, value }: PropEdit): boolean {
  if (/^(title|description)$/.test(path.join())) return true;
  const given = valueAt(node, path);
  const isReplaced = value !== undefined && given !== undefined && typeof given !== 'object';
  return isReplaced && !isOfItem(path);
}

/** A panel's title or query can come from no other prop, whatever else follows from it. */
function isUnmistakable([edit, other]: Candidate, met: readonly FieldChange[]): boolean {
  const prop = other ? undefined : writtenPath(edit!.path).join('.');
  if (prop === 'title') return met.some((goal) => innerPathOf(goal).join('.') === 'title');
  const isQuery = ({ path }: FieldChange) => path.includes('query');
  return /^query\.(.*\.)?text$/.test(prop ?? '') && met.some(isQuery);
}

/** The dashboard with one panel: `subject`, the first panel in it, or else the first of all. */
function withOnePanel(dashboard: DashboardModel, subject: Node): DashboardModel {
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
