import { arrange, type Placed } from '../layout/arrange';
import type { ConditionModel } from '../model/condition';
import type { Origin } from '../model/diagnostic';
import { attempt } from '../model/errors';
import type { GroupModel, LayoutNode } from '../model/group';
import type { JsonObject } from '../model/json';
import { applyOverride } from '../model/override';
import type { PanelModel } from '../model/panel';
import { panelsOf } from '../model/tree';
import type { Rect } from '../model/values';
import { canvasOf } from './canvas';
import { withContainerOptions } from './container';
import { cardOf, gradientOf, headingOf, type Decoration } from './decorations';
import type { InputPart } from './inputs';
import { ARCHETYPES, hasCard, rulerFor } from './ruler';
import type { Part } from './parts';
import type { Studio } from './studio';
import { visualizationOf } from './visualization';

/** One tab of a definition. `json` is its layout definition. */
export interface Page extends Part {
  readonly tab: JsonObject;
  readonly visualizations: readonly Part[];
}

/** A page for each tab. A dashboard without tabs gets the one that Studio itself would give it. */
export function pagesOf(inputs: readonly InputPart[], studio: Studio): Page[] {
  const { children, origin } = studio.dashboard;
  const tabs = children.filter((node) => node.type === 'tab');
  if (tabs.length === 0) {
    tabs.push({ node: 'group', type: 'tab', id: 'layout_1', title: 'New tab', origin, children });
  }
  return tabs.map((tab) => {
    const onCanvas = inputs.filter(
      (input) => input.position && (input.tab ?? tabs[0]!.id) === tab.id,
    );
    const conditions = tab.visibleWhen ? [tab.visibleWhen] : [];
    const visibility = tab.visibleWhen && studio.conditions.visibility(conditions, tab.origin);
    const entry = { layoutId: tab.id, label: tab.title, visibility };
    return {
      id: tab.id,
      origin: tab.origin,
      tab: applyOverride(entry, tab.splunk?.override),
      ...layOut(tab, onCanvas, studio),
    };
  });
}

/** A visualization, and its entry in the layout's structure. */
interface Item extends Part {
  readonly type: 'block' | 'line';
  readonly position: JsonObject;
}

/** What a node takes from the groups around it. */
interface Inherited {
  readonly conditions: readonly ConditionModel[];
  readonly onCard: boolean;
}

const NOTHING_INHERITED: Inherited = { conditions: [], onCard: false };

function layOut(tab: GroupModel<'tab'>, inputs: readonly InputPart[], studio: Studio) {
  const { archetype, splunk } = studio.dashboard;
  const top = Math.max(0, ...inputs.map(({ position }) => position!.y + position!.h));
  const canvas = canvasOf(tab, top, studio);
  const isGrid = canvas.type === 'grid';
  const ruler = rulerFor(ARCHETYPES[archetype], isGrid);
  const { placed, bottom } = arrange(withoutLines(tab.children), canvas.area, ruler);
  const inheritedBy = inheritedByNode(tab.children, NOTHING_INHERITED, isGrid);

  const itemsOf = ({ node, rect }: Placed): Item[] => {
    const inherited = inheritedBy.get(node.origin)!;
    if (node.node === 'panel') return panelItem(node, rect, inherited, studio);
    const card = hasCard(node) && !isGrid ? cardOf(node, rect, studio) : [];
    const layers = [...card, ...headingOf(node, rect, isGrid, studio)];
    return layers.map((layer) => layerItem(layer, node.origin, inherited, studio));
  };
  const gradient = splunk?.gradient && !isGrid ? gradientOf(canvas.width, studio) : [];
  const lines = panelsOf(tab).filter(isLine);
  // What comes later is drawn on top.
  const items = [
    ...gradient.map((layer) => layerItem(layer, tab.origin, NOTHING_INHERITED, studio)),
    ...placed.flatMap(itemsOf),
    ...lines.flatMap((node) => itemsOf({ node, rect: canvas.area })),
  ];
  const structure = [
    ...items.map(({ id, type, position }) => ({ item: id, type, position })),
    ...inputs.map(({ id, position }) => ({ item: id, type: 'input', position })),
  ];
  const json = { type: canvas.type, options: canvas.optionsFor(bottom), structure };
  return { visualizations: items, json };
}

/** Nothing, for a panel that cannot be drawn and has been reported. */
function panelItem(panel: PanelModel, rect: Rect, inherited: Inherited, studio: Studio): Item[] {
  const { id, origin } = panel;
  const body = attempt(
    () => visualizationOf(panel, { rect, onCard: inherited.onCard }, studio),
    (problem) => studio.report(origin, problem),
  );
  if (!body) return [];
  const json = withContainerOptions(body, panel, inherited.conditions, studio);
  if (!isLine(panel)) return [{ id, origin, json, type: 'block', position: rect }];
  const position = { from: endOf(panel.from), to: endOf(panel.to) };
  return [{ id, origin, json, type: 'line', position }];
}

function layerItem(layer: Decoration, origin: Origin, inherited: Inherited, studio: Studio): Item {
  const json = withContainerOptions(layer.json, { origin }, inherited.conditions, studio);
  return { id: studio.newId(layer.name), origin, json, type: 'block', position: layer.rect };
}

function inheritedByNode(
  nodes: readonly LayoutNode[],
  outer: Inherited,
  isGrid: boolean,
): Map<Origin, Inherited> {
  const entries = nodes.flatMap((node): [Origin, Inherited][] => {
    const conditions = [...outer.conditions, ...(node.visibleWhen ? [node.visibleWhen] : [])];
    const own: [Origin, Inherited] = [node.origin, { ...outer, conditions }];
    if (node.node === 'panel') return [own];
    const onCard = outer.onCard || (hasCard(node) && !isGrid);
    return [own, ...inheritedByNode(node.children, { conditions, onCard }, isGrid)];
  });
  return new Map(entries);
}

function isLine(node: LayoutNode): node is PanelModel<'abslayout.line'> {
  return node.type === 'abslayout.line';
}

/** A connector line takes no room: its ends say where it goes. */
function withoutLines(nodes: readonly LayoutNode[]): LayoutNode[] {
  return nodes.flatMap((node): LayoutNode[] => {
    if (node.node === 'group') return [{ ...node, children: withoutLines(node.children) }];
    return isLine(node) ? [] : [node];
  });
}

function endOf(end: PanelModel<'abslayout.line'>['from']): JsonObject {
  return 'panel' in end ? { item: end.panel, port: end.port } : end;
}
