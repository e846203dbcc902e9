import type { Rect } from '../../model/values';
import type { PageView, PanelView } from '../../model/view';

/** Kibana's grid stretches with the window. This is a laptop's. */
const WIDTH = 1440;
const COLUMNS = 48;
const ROW = 20;
const GUTTER = 8;
const HEADING = 40;

/** A panel that has its grid cells, and no pixels yet. */
export type GridPanel = Omit<PanelView, 'rect'> & { readonly position: Rect };

export interface GridSection {
  readonly id: string;
  readonly title: string;
  readonly collapsed?: boolean;
  readonly y?: number;
}

/** Turns cells into pixels. A section takes one row of the grid, and pushes down what follows. */
export function layOut(all: readonly GridPanel[], sections: readonly GridSection[]): PageView {
  const panels: PanelView[] = [];
  let bottom = GUTTER;
  const place = (section: string | undefined, from = -Infinity, to = Infinity) => {
    const top = bottom;
    const own = all.filter(
      (panel) => panel.section === section && panel.position.y >= from && panel.position.y < to,
    );
    for (const { panel, cells } of floated(own)) {
      const rect = inPixels(cells, top);
      panels.push({ ...panel, rect });
      bottom = Math.max(bottom, rect.y + rect.h + GUTTER);
    }
  };
  let from = -Infinity;
  const inOrder = sections.toSorted((a, b) => (a.y ?? 0) - (b.y ?? 0));
  for (const { id, title, collapsed = false, y = 0 } of inOrder) {
    place(undefined, from, y);
    const rect = { x: GUTTER, y: bottom, w: WIDTH - 2 * GUTTER, h: HEADING - GUTTER };
    const figure = { is: 'section', collapsed } as const;
    panels.push({ id, type: 'section', title, rect, searches: [], figure });
    bottom += HEADING;
    // Even a collapsed section is laid out open, since its panels are reviewed and checked too.
    place(id);
    from = y;
  }
  place(undefined, from);
  return { label: '', width: WIDTH, height: bottom, panels };
}

/** Kibana moves each panel up until it meets another. */
function floated(panels: readonly GridPanel[]) {
  const settled: { panel: GridPanel; cells: Rect }[] = [];
  const inOrder = panels.toSorted(({ position: a }, { position: b }) => a.y - b.y || a.x - b.x);
  for (const panel of inOrder) {
    const { x, w } = panel.position;
    const above = settled.filter(({ cells }) => cells.x < x + w && x < cells.x + cells.w);
    const y = Math.max(0, ...above.map(({ cells }) => cells.y + cells.h));
    settled.push({ panel, cells: { ...panel.position, y } });
  }
  return settled;
}

function inPixels({ x, y, w, h }: Rect, top: number): Rect {
  const pitch = (WIDTH - GUTTER) / COLUMNS;
  return {
    x: GUTTER + x * pitch,
    y: top + y * (ROW + GUTTER),
    w: w * pitch - GUTTER,
    h: h * (ROW + GUTTER) - GUTTER,
  };
}
