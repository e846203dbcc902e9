import type { Content } from '../../model/document';
import { asObject, asString, type Json } from '../../model/json';
import { CALENDAR_RANGES, labelOfRange } from '../../model/time-range';
import type { Rect } from '../../model/values';
import type { DashboardView, InputView, PageView, PanelView } from '../../model/view';
import { isDecoration } from '../ids';
import { withTabs } from '../outline-layout';
import { pickerValueOf } from '../time-range';
import { readFigure } from './figures';
import { parseDefinition, parseItem, parseOptions } from './parse';
import type { Canvas, Definition, Position } from './parse';
import { readSearch } from './searches';
import { fillText, tokenDefaults, type TokenValues } from './tokens';

/** A grid layout stretches with the window. This is a desktop's. */
const GRID_WINDOW = 1920;

/** Where a port is, as shares of its panel's width and height. */
const PORTS = new Map(Object.entries({ n: [0.5, 0], e: [1, 0.5], s: [0.5, 1], w: [0, 0.5] }));

const MISSING = parseItem({});

interface Context {
  readonly definition: Definition;
  readonly tokens: TokenValues;
  readonly fill: (text: string) => string;
}

export function readStudio(content: Content): DashboardView {
  const definition = parseDefinition(withTabs(asObject(content.definition)));
  const tokens = tokenDefaults(definition);
  const context = { definition, tokens, fill: (text: string) => fillText(text, tokens) };
  const { globalInputs, tabs, layoutDefinitions } = definition.layout;
  return {
    title: asString(content.label),
    inputs: globalInputs.map((id) => readInput(id, context)),
    pages: tabs.items.flatMap(({ label, layoutId }) => {
      const canvas = layoutDefinitions.get(layoutId);
      return canvas ? { label: context.fill(label), ...readCanvas(canvas, context) } : [];
    }),
  };
}

function readInput(id: string, { definition, fill }: Context): InputView {
  const { type, title, options } = definition.inputs.get(id) ?? MISSING;
  const { defaultValue = '', items, label } = options;
  if (type === 'input.timerange') {
    const named = CALENDAR_RANGES.find((range) => pickerValueOf(range) === defaultValue);
    const value = named
      ? labelOfRange(named)
      : asString(defaultValue).replace(/^-(\w+)(@\w)?,now$/, 'Last $1');
    return { label: fill(title), value };
  }
  const labelOf = (value: Json) =>
    items.find((item) => item.value === value)?.label ?? (value === '*' ? 'All' : value);
  return { label: fill(title), value: [defaultValue].flat().map(labelOf).join(', ') || label };
}

function readCanvas(canvas: Canvas, context: Context): Omit<PageView, 'label'> {
  const { width, height = 960, gutterSize: gutter = 8, ...options } = canvas.options;
  const isGrid = canvas.type === 'grid';
  // A grid stretches across the window but not down. Its items touch, and give up the gutter.
  const stretch = (GRID_WINDOW - gutter) / (width ?? 1200);
  const inGrid = ({ x, y, w, h }: Rect): Rect => {
    return { x: x * stretch + gutter, y: y + gutter, w: w * stretch - gutter, h: h - gutter };
  };
  const panels = canvas.structure.map(({ item: id, type, position: given }): PanelView => {
    if (type === 'line') return readLine(id, given, canvas, context);
    const position = rectOf(given);
    const placed = { id, position, rect: isGrid ? inGrid(position) : position };
    if (type !== 'input') return { ...placed, ...readVisualization(id, context) };
    return {
      ...placed,
      type,
      searches: [],
      figure: { is: 'control', input: readInput(id, context) },
    };
  });
  return {
    width: isGrid ? GRID_WINDOW : (width ?? 1440),
    height: isGrid ? Math.max(0, ...panels.map(({ rect }) => rect.y + rect.h)) + gutter : height,
    background: options.backgroundColor,
    backgroundImage: options.backgroundImage.src,
    panels,
  };
}

function readVisualization(id: string, { definition, tokens, fill }: Context) {
  const { type, title, description, ...item } = definition.visualizations.get(id) ?? MISSING;
  const defaults = definition.defaults.visualizations.get(type);
  const options = parseOptions({ ...defaults?.options.json, ...item.options.json });
  const { primary, ...others } = Object.fromEntries(item.dataSources);
  const searches = [primary, ...Object.values(others)].flatMap(
    (source) => readSearch(asString(source), definition, tokens) ?? [],
  );
  const { showConditions, hideConditions } = item.containerOptions.visibility;
  return {
    type,
    ...(type !== 'splunk.markdown' && { title: fill(title), description: fill(description) }),
    background: options.backgroundColor,
    isDecoration: isDecoration(id, type, options.json),
    conditional: showConditions.length + hideConditions.length > 0,
    hasDrilldown: type === 'splunk.events' ? undefined : item.eventHandlers.length > 0,
    seconds: searches[0]?.seconds,
    searches,
    figure: readFigure(type, options, definition.dataSources.get(asString(primary)), fill),
  };
}

/** Each end of a line is a point, or a port of another panel. */
function readLine(id: string, ends: Position, canvas: Canvas, { definition }: Context): PanelView {
  const pointAt = (end: Position['from']) => {
    const anchor = canvas.structure.find(({ item }) => item === end.item)?.position;
    const { x, y, w, h } = rectOf(end.item ? (anchor ?? {}) : end);
    const [across = 0, down = 0] = PORTS.get(end.port) ?? [];
    return { x: x + w * across, y: y + h * down };
  };
  const [from, to] = [pointAt(ends.from), pointAt(ends.to)];
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const { strokeWidth = 1, strokeColor } = (definition.visualizations.get(id) ?? MISSING).options;
  return {
    id,
    type: 'abslayout.line',
    rect: { x: from.x, y: from.y - strokeWidth / 2, w: Math.hypot(dx, dy), h: strokeWidth },
    searches: [],
    figure: { is: 'shape', fill: { color: strokeColor }, radius: 0, angle: Math.atan2(dy, dx) },
  };
}

function rectOf({ x = 0, y = 0, w = 0, h = 0 }: Partial<Rect>): Rect {
  return { x, y, w, h };
}
