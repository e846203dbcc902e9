import { asObject, asString } from '../model/json';
import { rectSchema, type Platform, type Rect } from '../model/values';
import { platformOf } from '../platforms';
import { modelOf } from './targets';
import { slugOf, uniqueNames } from './names';
import { elementsOf, mapElements, withOption, type Element } from './tree';

/** How many pixels of a `height` prop make one unit of a position. */
const PIXELS: Readonly<Record<Platform, number>> = { splunk: 1, kibana: 28 };

/** Each trial compiles the whole dashboard. What is left untried keeps its positions. */
const MOST_TRIALS = 32;

/** The elements compiled over all trials, so that a huge dashboard gets fewer trials. */
const MOST_ELEMENTS = 4000;

interface Box {
  readonly element: Element;
  readonly rect: Rect;
}

/** Panels that share a stretch of the page from side to side, and the row that they may be. */
interface Band {
  readonly elements: readonly Element[];
  readonly row?: Element;
}

interface Context {
  readonly platform: Platform;
  readonly claim: (id: string) => string;
}

/**
 * Replaces positions by rows and columns wherever `isExact` finds that nothing moved. Nothing here
 * knows a platform's margins: each guess is tried on the compiler.
 */
export function withRows(
  dashboard: Element,
  platform: Platform,
  isExact: (candidate: Element) => boolean,
): Element {
  const elements = elementsOf(dashboard);
  const context = {
    platform,
    claim: uniqueNames(
      '-',
      elements.map(({ id }) => id),
    ),
  };
  const runs = elements.flatMap(({ construct, children = [] }) =>
    runsOf(children, platform).map((run) =>
      cut(run, 'y', 'h').map((boxes): Band => ({
        // Overlapping panels keep their order, which says what is drawn on top.
        elements: run.filter((box) => boxes.includes(box)).map(({ element }) => element),
        // A card lays its children side by side unless they are rows.
        row: lineOf(boxes, context, construct === 'ShadowCard' && run.length > 1),
      })),
    ),
  );
  const runOf = new Map(
    runs.flatMap((run) =>
      run.flatMap((band) => band.elements.map((element) => [element, run] as const)),
    ),
  );

  const using = (chosen: readonly Band[]) =>
    mapElements(dashboard, (element, before) => ({
      ...element,
      children: element.children?.flatMap((child, i) => {
        const old = before.children![i]!;
        const run = runOf.get(old);
        if (!run) return child;
        if (run[0]?.elements[0] !== old) return [];
        return run.flatMap((band) => (chosen.includes(band) ? band.row! : band.elements));
      }),
    }));

  const kept: Band[] = [];
  let trialsLeft = Math.min(MOST_TRIALS, Math.ceil(MOST_ELEMENTS / elements.length));
  const keepExact = (guesses: readonly Band[]): void => {
    if (guesses.length === 0 || trialsLeft-- <= 0) return;
    if (isExact(using([...kept, ...guesses]))) return void kept.push(...guesses);
    const half = Math.floor(guesses.length / 2);
    if (half > 0) [guesses.slice(0, half), guesses.slice(half)].forEach(keepExact);
  };
  keepExact(runs.flat().filter(({ row }) => row));
  return kept.length > 0 || isExact(using([])) ? using(kept) : dashboard;
}

/** The stretches of sibling panels that all have a position. */
function runsOf(elements: readonly Element[], platform: Platform): Box[][] {
  const runs: Box[][] = [[]];
  for (const element of elements) {
    const rect = rectSchema.safeParse(asObject(element.props[platform]).position).data;
    if (rect && element.construct === 'Panel') runs.at(-1)?.push({ element, rect });
    else runs.push([]);
  }
  return runs.filter((run) => run.length > 0);
}

/** A band as one element of its height; undefined if no straight cuts separate its panels. */
function lineOf(band: readonly Box[], context: Context, needsRow = false): Element | undefined {
  const height = extentOf(band, 'y', 'h') * PIXELS[context.platform];
  if (band.length === 1 && !needsRow) return placed(band[0]!.element, { height }, context);
  const strips = cut(band, 'x', 'w');
  if (strips.length === 1 && band.length > 1) return undefined;

  const spans = spansOf(
    strips.map((strip) => extentOf(strip, 'x', 'w')),
    context.platform,
  );
  const children = strips.map((strip, i) => {
    const element =
      strip.length === 1
        ? strip[0]!.element
        : group(
            'Column',
            cut(strip, 'y', 'h').map((line) => lineOf(line, context)),
            context,
          );
    return element && placed(element, { span: spans[i] === 1 ? undefined : spans[i] }, context);
  });
  const row = group('Row', children, context);
  return row && placed(row, { height }, context);
}

/** The smallest whole numbers in the ratio of the widths. Pixels may be off by one from rounding. */
function spansOf(widths: readonly number[], platform: Platform): number[] {
  const slack = platformOf(modelOf({ platform })).appearance.pixelsPerUnit === 1 ? 1 : 0;
  const narrowest = Math.min(...widths);
  for (let parts = 1; parts <= 48; parts++) {
    const spans = widths.map((width) => Math.round((width * parts) / narrowest));
    if (spans.every((span, i) => Math.abs((span * narrowest) / parts - widths[i]!) <= slack))
      return spans;
  }
  return [...widths];
}

/** A group is named after the first title in it. */
function group(
  construct: string,
  members: readonly (Element | undefined)[],
  { claim }: Context,
): Element | undefined {
  const children = members.filter((member) => member !== undefined);
  if (children.length < members.length) return undefined;
  const titles = children
    .flatMap(elementsOf)
    .map(({ props }) => slugOf(asString(props.title), '-', 3));
  return {
    construct,
    id: claim(slugOf(`${titles.find(Boolean) ?? ''} ${construct}`)),
    props: {},
    children,
  };
}

/** Swaps a position for a placement, which goes after the type and the title. */
function placed(
  element: Element,
  placement: { span?: number; height?: number },
  { platform }: Context,
): Element {
  const { props } = withOption(element, platform, 'position', undefined);
  return { ...element, props: { type: props.type, title: props.title, ...placement, ...props } };
}

/** Splits the boxes wherever a straight line across the axis crosses none of them. */
function cut(boxes: readonly Box[], start: 'x' | 'y', size: 'w' | 'h'): Box[][] {
  const parts: Box[][] = [];
  let end = -Infinity;
  for (const box of boxes.toSorted((a, b) => a.rect[start] - b.rect[start])) {
    if (box.rect[start] >= end) parts.push([]);
    parts.at(-1)?.push(box);
    end = Math.max(end, box.rect[start] + box.rect[size]);
  }
  return parts;
}

function extentOf(boxes: readonly Box[], start: 'x' | 'y', size: 'w' | 'h'): number {
  const ends = boxes.map(({ rect }) => rect[start] + rect[size]);
  return Math.max(...ends) - Math.min(...boxes.map(({ rect }) => rect[start]));
}
