import { asArray, asObject, asString, mapValues, type JsonObject } from '../../model/json';
import { markdownOptions, plainMarkdown } from '../charts/text';
import { ARCHETYPES, headingHeight } from '../ruler';
import type { Studio } from '../studio';
import type { Warn } from './items';

/** What Studio assumes of a canvas that names no width. */
const STUDIO_WIDTH = 1200;

/** The heading of a tab is one level above that of a card. */
const LARGER_HEADING = 12;

/** Puts all tabs on the first one's canvas, each below the last and under its label. */
export function stackTabs(definition: JsonObject, studio: Studio, warn: Warn): JsonObject {
  const layout = asObject(definition.layout);
  const tabs = asArray(asObject(layout.tabs).items)
    .map(asObject)
    .map(({ layoutId, label, visibility }) => {
      const id = asString(layoutId);
      const page = asObject(asObject(layout.layoutDefinitions)[id]);
      return { id, label: asString(label), visibility, page };
    });
  for (const { id } of tabs.filter(({ visibility }) => visibility)) {
    warn(
      'layoutDefinitions',
      id,
      'has no conditions, so this is always shown.',
      'Remove "visibleWhen"',
    );
  }
  const [first] = tabs;
  if (!first) return definition;
  const withPage = (page: JsonObject) => ({
    ...layout,
    tabs: { items: [{ layoutId: first.id, label: first.label }] },
    layoutDefinitions: { [first.id]: page },
  });
  if (tabs.length === 1) return { ...definition, layout: withPage(first.page) };
  warn(
    '',
    '',
    'has no tabs, so they follow each other on one page, under headings.',
    'Make each tab a dashboard',
  );

  // A grid's panels have pixel positions too, so an absolute canvas can hold both kinds.
  const isGrid = tabs.every(({ page }) => page.type === 'grid');
  const measures = ARCHETYPES[studio.dashboard.archetype];
  const margin = isGrid ? 0 : measures.margin;
  const width = Math.max(...tabs.map(({ page }) => widthOf(page)));
  const visualizations = { ...asObject(definition.visualizations) };
  const structure: JsonObject[] = [];
  let bottom = 0;
  for (const { id, label, page } of tabs) {
    const heading = studio.newId(`heading_${id}`);
    const options = markdownOptions(`## ${plainMarkdown(label, studio)}`, studio);
    visualizations[heading] = { type: 'splunk.markdown', options };
    const h = headingHeight(measures) + LARGER_HEADING;
    const position = { x: margin, y: bottom + margin, w: width - 2 * margin, h };
    const top = position.y + h;
    const entries = asArray(page.structure).map((entry) => movedDown(asObject(entry), top));
    structure.push({ item: heading, type: 'block', position }, ...entries);
    bottom = Math.max(top, ...entries.map(bottomOf));
  }
  const { page } = tabs.find((tab) => isGrid || tab.page.type !== 'grid')!;
  const options = {
    ...asObject(page.options),
    width,
    height: isGrid ? undefined : bottom + margin,
  };
  return { ...definition, visualizations, layout: withPage({ ...page, options, structure }) };
}

function widthOf({ options }: JsonObject): number {
  return Number(asObject(options).width) || STUDIO_WIDTH;
}

/** The end of a line is a point, which moves, or a panel's port, which moves with the panel. */
function movedDown(entry: JsonObject, by: number): JsonObject {
  const moved = (point: JsonObject) =>
    typeof point.y === 'number' ? { ...point, y: point.y + by } : point;
  const position = asObject(entry.position);
  return {
    ...entry,
    position:
      entry.type === 'line' ? mapValues(position, (end) => moved(asObject(end))) : moved(position),
  };
}

function bottomOf({ type, position }: JsonObject): number {
  const places = type === 'line' ? Object.values(asObject(position)) : [position];
  return Math.max(...places.map(asObject).map(({ y = 0, h = 0 }) => Number(y) + Number(h)));
}
