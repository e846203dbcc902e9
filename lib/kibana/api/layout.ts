import { arrange, type Placed, type Ruler } from '../../layout/arrange';
import { markdownHeight } from '../../layout/markdown';
import { overlap } from '../../layout/rect';
import type { GroupModel, LayoutNode } from '../../model/group';
import type { PanelModel } from '../../model/panel';
import { suggest } from '../../model/suggest';
import { nodesOf } from '../../model/tree';
import type { Rect } from '../../model/values';
import type { Scope } from './scope';

/** A card or tab that has a title. */
export type Titled = GroupModel<'card' | 'tab'> & { readonly title: string };

/** A panel, or the heading of a card that cannot be a section. */
export interface Cell {
  readonly node: PanelModel | Titled;
  readonly rect: Rect;
}

export interface Section {
  readonly group: Titled;
  readonly y: number;
  readonly cells: readonly Cell[];
}

const COLUMNS = 48;
const ROW_PIXELS = 28;
/** On a laptop's screen. */
const COLUMN_PIXELS = 30;
const HEADING_ROWS = 2;

const HEIGHTS: Readonly<Partial<Record<PanelModel['type'], number>>> = {
  metric: 5,
  gauge: 8,
  image: 8,
  links: 2,
  control: 2,
  table: 12,
  discover: 12,
  regionMap: 12,
  sloOverview: 8,
  syntheticsStats: 8,
};

const RULER: Ruler = {
  gap: 0,
  minWidth: 4,
  fromPixels: (pixels) => Math.max(1, Math.round(pixels / ROW_PIXELS)),
  heightOf(panel, width) {
    const header = panel.title ? 1 : 0;
    if (panel.type === 'markdown') {
      return Math.ceil(markdownHeight(panel.text, width * COLUMN_PIXELS) / ROW_PIXELS) + header;
    }
    if (panel.type === 'metric' && panel.breakdown) return 10;
    return (HEIGHTS[panel.type] ?? 11) + (panel.type === 'links' ? header : 0);
  },
  insetOf: (group) => ({ top: isTitled(group) ? HEADING_ROWS : 0, side: 0 }),
  positionOf: (panel) => panel.kibana?.position,
};

/** The dashboard in reading order. A titled card or a tab at its top level is a section. */
export function layOut(scope: Scope): (Cell | Section)[] {
  const { children, kibana } = scope.dashboard;
  const exact = new Map(Object.entries(kibana?.sections ?? {}));
  const items: (Cell | Section)[] = [];
  let y = 0;
  let loose: LayoutNode[] = [];
  const flush = () => {
    const { placed, bottom } = arrange(loose, { x: 0, y, w: COLUMNS }, RULER);
    items.push(...cellsOf(placed, scope));
    [y, loose] = [bottom, []];
  };

  for (const node of children) {
    if (!isTitled(node)) {
      loose.push(node);
      continue;
    }
    flush();
    // The section draws the heading, so the card is laid out without its title.
    const body = node.type === 'card' ? [{ ...node, title: undefined }] : node.children;
    const { placed } = arrange(body, { x: 0, y: 0, w: COLUMNS }, RULER);
    const row = exact.get(node.id)?.y ?? y;
    items.push({ group: node, y: row, cells: cellsOf(placed, scope) });
    y = Math.max(y, row + 1);
  }
  flush();

  checkGroups(exact, scope);
  checkCells(
    items.filter((item) => 'rect' in item),
    scope,
  );
  for (const item of items) if ('cells' in item) checkCells(item.cells, scope);
  return items;
}

function isTitled(node: LayoutNode): node is Titled {
  return node.type === 'tab' || (node.type === 'card' && node.title !== undefined);
}

function cellsOf(placed: readonly Placed[], scope: Scope): Cell[] {
  return placed.flatMap(({ node, rect }): Cell[] => {
    if (node.node === 'panel') return [{ node, rect }];
    if (!isTitled(node)) return [];
    if (rect.y >= 0) return [{ node, rect: { ...rect, h: HEADING_ROWS } }];
    scope
      .at(node)
      .degrade(
        'There is no room for this heading above the exactly placed panels.',
        `Move them down by ${HEADING_ROWS} rows.`,
      );
    return [];
  });
}

function checkGroups(exact: ReadonlyMap<string, unknown>, scope: Scope): void {
  const { dashboard } = scope;
  const sections = dashboard.children.filter(isTitled);
  const ids = sections.map(({ id }) => id);
  for (const id of [...exact.keys()].filter((key) => !ids.includes(key))) {
    const message = `"kibana.sections" names "${id}", which is not a section.`;
    const fix = ids.length > 0 ? suggest(id, ids) : 'Remove it.';
    scope.report({ code: 'invalid-prop', message, fix });
  }
  for (const node of [...nodesOf(dashboard), ...dashboard.inputs]) {
    if (node.visibleWhen) {
      scope
        .at(node)
        .degrade(
          'Kibana has no "visibleWhen", and always shows this.',
          "Set only: 'splunk' to hide it.",
        );
    }
    if (node.type === 'card' && node.collapsed && !sections.some((section) => section === node)) {
      scope
        .at(node)
        .degrade(
          'Only a section collapses, and Kibana has none inside a row, card or tab.',
          'Give the card a title and create it directly in the dashboard.',
        );
    }
  }
}

function checkCells(cells: readonly Cell[], scope: Scope): void {
  if (!cells.some(({ node }) => node.node === 'panel' && node.kibana?.position)) return;
  cells.forEach(({ node, rect }, i) => {
    const { x, y, w, h } = rect;
    if (![x, y, w, h].every(Number.isInteger) || x < 0 || y < 0 || x + w > COLUMNS) {
      scope.at(node).report({
        code: 'invalid-position',
        message: `The panel is at x ${x}, y ${y} and ${w} by ${h}, which is off Kibana's grid.`,
        fix: `Give whole numbers from 0, with x + w at most ${COLUMNS}.`,
      });
    }
    const other = cells.slice(0, i).find((earlier) => overlap(earlier.rect, rect));
    if (!other) return;
    scope.at(node).report({
      code: 'overlap',
      message: `The panel overlaps "${other.node.id}", and Kibana would move one of them.`,
      fix: 'Change "kibana.position", or leave it out.',
    });
  });
}
