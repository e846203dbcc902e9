import type { LayoutNode } from '../../model/group';
import { sameJson } from '../../model/json';
import type { PanelModel } from '../../model/panel';
import { nodesOf } from '../../model/tree';
import { rectSchema, type Rect } from '../../model/values';
import { platformOf } from '../../platforms';
import { panelIn } from '../../reconcile/changes';
import type { Outline } from '../../reconcile/platform';
import { smallestEdits, type PropEdit } from '../edits';
import { innerPathOf, panelIdOf, type FieldChange } from '../fields';
import type { Search, Trial } from './search';

const USUAL_SPANS = [1, 2, 3, 4, 5, 1.5, 0.5];
/** Each trial compiles the whole dashboard. */
const MAX_TRIALS_TO_UNPIN = 40;

/** Finds `height` and `span` for panels that were moved or resized, or else exact positions. */
export function searchLayout(search: Search, hasNewPanels: boolean): void {
  if (!hasSamePanels(search)) return;
  for (const id of search.panels().keys()) {
    const trial = isMoved(id, search) ? resize(id, search) : undefined;
    if (trial && !search.accept(trial)) return;
  }
  const isAnyMoved = [...search.panels().keys()].some((id) => isMoved(id, search));
  const trial = isAnyMoved || hasNewPanels ? pinMisplaced(search) : undefined;
  if (trial && (isAnyMoved || search.canWrite(trial))) search.accept(trial);
}

/** Positions are worth keeping only once every panel is in its section or tab, and no other is. */
function hasSamePanels({ outline, wanted }: Search): boolean {
  const homesIn = ({ panels }: Outline) =>
    Object.fromEntries(
      Object.entries(panels).map(([id, { section, tab }]) => [id, { section, tab }]),
    );
  return sameJson(homesIn(outline), homesIn(wanted));
}

function isMoved(id: string, search: Search): boolean {
  return search.openGoals.some((goal) => panelIdOf(goal) === id && isPosition(goal));
}

function isPosition(change: FieldChange): boolean {
  return panelIdOf(change) !== undefined && innerPathOf(change)[0] === 'position';
}

/** A connector line has no rectangle. */
export function rectIn(outline: Outline, id: string): Rect | undefined {
  return rectSchema.safeParse(panelIn(outline, id)?.position).data;
}

function resize(id: string, search: Search): Trial | undefined {
  const panels = search.panels();
  const panel = panels.get(id)!;
  const [from, to] = [rectIn(search.outline, id), rectIn(search.wanted, id)];
  if (!from || !to || panel[search.target.platform]?.position) return undefined;

  for (const edit of sizeCandidates(panel, from, to, search)) {
    const trial = search.try([edit]);
    const moves = trial.effect.filter((one) => isPosition(one) && panels.has(panelIdOf(one)!));
    // A height that the code already states decides about its neighbours too.
    const isStated = edit.path[0] === 'height' && 'height' in edit.node;
    const follows = (move: FieldChange) =>
      panelIdOf(move) !== id && !search.undoesGoal(move) && (isStated || move.path.at(-1) === 'y');
    const isResized = moves.some((move) => panelIdOf(move) === id);
    if (
      trial.isValid &&
      isResized &&
      moves.every((move) => search.meetsGoal(move) || follows(move))
    ) {
      return trial;
    }
  }
  return undefined;
}

function sizeCandidates(panel: PanelModel, from: Rect, to: Rect, search: Search): PropEdit[] {
  const { pixelsPerUnit } = platformOf(search.target).appearance;
  const holds = (node: LayoutNode) =>
    'children' in node && nodesOf(node).some(({ origin }) => origin === panel.origin);
  const stated = [panel, ...nodesOf(search.dashboard).filter(holds).toReversed()].flatMap((node) =>
    'height' in node && node.height ? [{ node, height: node.height }] : [],
  );
  const exact = { node: panel, height: to.h * pixelsPerUnit };
  const grown = stated.map(({ node, height }) => ({
    node,
    height: height + (to.h - from.h) * pixelsPerUnit,
  }));
  const heights = (panel.height ? [exact, ...grown] : [...grown, exact]).filter(
    ({ height }) => height > 0,
  );
  return [
    ...(to.h === from.h ? [] : heights).map(({ node, height }) => ({
      node,
      path: ['height'],
      value: height,
    })),
    ...(to.w === from.w ? [] : USUAL_SPANS).map((value) => ({
      node: panel,
      path: ['span'],
      value,
    })),
  ];
}

/** A panel with a position leaves its row, whose other panels may then need positions too. */
function pinMisplaced(search: Search): Trial | undefined {
  const panels = search.panels();
  const misplacedIn = (outline: Outline) =>
    [...panels.keys()].filter((id) => !sameJson(rectIn(outline, id), rectIn(search.wanted, id)));
  const tryPinning = (ids: readonly string[]) =>
    search.try(
      ids.flatMap((id) => {
        const path = [search.target.platform, 'position'];
        return smallestEdits({ node: panels.get(id)!, path, value: rectIn(search.wanted, id) });
      }),
    );

  let pinned: string[] = [];
  for (let more = misplacedIn(search.outline); more.length > 0;) {
    if (more.some((id) => pinned.includes(id))) return undefined;
    pinned = [...pinned, ...more];
    more = misplacedIn(tryPinning(pinned).outline);
  }
  for (const id of pinned.toReversed().slice(0, MAX_TRIALS_TO_UNPIN)) {
    const others = pinned.filter((other) => other !== id);
    if (misplacedIn(tryPinning(others).outline).length === 0) pinned = others;
  }
  const trial = pinned.length > 0 ? tryPinning(pinned) : undefined;
  return trial?.isValid ? trial : undefined;
}
