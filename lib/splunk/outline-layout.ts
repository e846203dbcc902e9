import { asArray, asObject, asString, omit, withoutDefaults } from '../model/json';
import type { Json, JsonObject } from '../model/json';

/** The options that stay with the whole dashboard when a flat layout becomes a tab. */
const DASHBOARD_OPTIONS = {
  submitButton: false,
  submitOnDashboardLoad: false,
  showTitleAndDescription: true,
};

interface Box {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

/** Where each of `items` is, and what is left of the layout without them. */
export function outlineLayout(given: JsonObject, items: ReadonlySet<string>) {
  const { layoutDefinitions, ...layout } = given.layoutDefinitions ? given : asTabs(given);
  const places = new Map<string, JsonObject>();
  const tabs = Object.entries(asObject(layoutDefinitions)).map(([tab, value]) => {
    const { structure, type = 'absolute', ...canvas } = asObject(value);
    const entries = asArray(structure).map(asObject);
    const beneath = stackingOf(entries);
    const strays = entries.flatMap((entry, index) => {
      const { item, position, ...rest } = entry;
      const [id, above] = [asString(item), beneath[index]];
      if (!items.has(id) || places.has(id)) return [{ ...entry, above }];
      const placement = withoutDefaults(rest, { type: 'block' });
      const isPlain = Object.keys(placement).length === 0;
      places.set(id, { position, tab, above, placement: isPlain ? undefined : placement });
      return [];
    });
    const rest = withoutDefaults({ type, ...canvas, strays }, { options: {}, strays: [] });
    return [tab, rest] as const;
  });
  const defaults = { globalInputs: [], options: DASHBOARD_OPTIONS, tabs: { options: {} } };
  return { places, layout: withoutDefaults(layout, defaults), tabs: Object.fromEntries(tabs) };
}

/** A definition with its layout in tabs, which is the only form that later releases store. */
export function withTabs(definition: JsonObject): JsonObject {
  const layout = asObject(definition.layout);
  return { ...definition, layout: layout.layoutDefinitions ? layout : asTabs(layout) };
}

/** What Studio makes of a flat layout when it opens one, and so stores on a save. */
export function asTabs({ globalInputs, options, ...canvas }: JsonObject): JsonObject {
  const own = omit(asObject(options), ...Object.keys(DASHBOARD_OPTIONS));
  return {
    globalInputs,
    options: omit(asObject(options), ...Object.keys(own)),
    tabs: { items: [{ layoutId: 'layout_1', label: 'New tab' }] },
    layoutDefinitions: { layout_1: { ...canvas, options: own } },
  };
}

/**
 * For each entry, the items that it is drawn over. Later entries are drawn later, but the order
 * shows only where two overlap, so an index would report changes that nobody can see.
 */
function stackingOf(entries: readonly JsonObject[]): (string[] | undefined)[] {
  const boxes = entries.map(({ position }) => boxOf(asObject(position), entries));
  return boxes.map((box, index) => {
    const under = entries.filter((_, other) => other < index && overlaps(box, boxes[other]!));
    return under.length > 0 ? under.map(({ item }) => asString(item)).sort() : undefined;
  });
}

/** A connector runs between two ends, each a point or another item. */
function boxOf(position: JsonObject, entries: readonly JsonObject[]): Box {
  if (!position.from && !position.to) return rectangleOf(position);
  const ends = [position.from, position.to].map(asObject).map((end) => {
    const anchor = entries.find(({ item }) => item === end.item);
    return rectangleOf(anchor ? asObject(anchor.position) : { w: 1, h: 1, ...end });
  });
  const sides = (side: keyof Box) => ends.map((end) => end[side]);
  return {
    left: Math.min(...sides('left')),
    top: Math.min(...sides('top')),
    right: Math.max(...sides('right')),
    bottom: Math.max(...sides('bottom')),
  };
}

function rectangleOf({ x, y, w, h }: JsonObject): Box {
  const size = (value: Json | undefined) => Number(value ?? 0);
  return { left: size(x), top: size(y), right: size(x) + size(w), bottom: size(y) + size(h) };
}

function overlaps(a: Box, b: Box): boolean {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}
