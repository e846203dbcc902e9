import { z } from 'zod';
import { omit } from '../../model/json';
import { NATIVE_INPUT_TYPES } from '../../model/splunk-options';
import { rectSchema } from '../../model/values';
import type { Definition } from '../../splunk/read/parse';
import { Reference, unlessEmpty, type Element, type Props } from '../tree';
import { inputOf, panelOf } from './elements';
import type { Queries } from './searches';

const optional = <Schema extends z.ZodType>(schema: Schema) => schema.optional().catch(undefined);

/** Keeps what `SplunkCanvas` has a type for. */
const canvasSchema = z.object({
  width: optional(z.number()),
  height: optional(z.number()),
  display: optional(z.enum(['auto', 'auto-scale', 'actual-size', 'fit-to-width'])),
  gutterSize: optional(z.number()),
  backgroundColor: optional(z.string()),
  backgroundImage: optional(
    z.object({
      src: optional(z.string()),
      sizeType: optional(z.enum(['auto', 'contain', 'cover'])),
      ...Object.fromEntries(
        ['x', 'y', 'w', 'h', 'opacity'].map((key) => [key, optional(z.number())]),
      ),
    }),
  ),
});

const positionSchema = z.object(rectSchema.shape);

const endSchema = z.union([
  z
    .object({ item: z.string().min(1), port: z.enum(['n', 'e', 's', 'w']) })
    .transform(({ item, port }) => ({ panel: new Reference('Panel', item), port })),
  z.object({ x: z.number(), y: z.number() }),
]);

const lineSchema = z.object({ from: endSchema, to: endSchema });

export interface Layout {
  readonly children: readonly Element[];
  /** The dashboard's `layout` and `canvas`, unless its tabs have their own. */
  readonly settings: Props;
  /** Visualizations that no panel stands for, as they have no usable place. */
  readonly unplaced: readonly string[];
}

/** The inputs, tabs and panels of a tabbed definition, each at its exact position. */
export function layoutOf(definition: Definition, queries: Queries): Layout {
  const { layout } = definition;
  const pages = new Map(layout.layoutDefinitions);
  const visualizations = new Map(definition.visualizations);
  const inputs = new Map(definition.inputs);
  const isId = (id: string) => id !== '' && id !== '__proto__';

  // Each is taken out of its map once placed; a second place is left to the override.
  const takeInput = (id: string, position?: Props): Element[] => {
    const item = inputs.get(id);
    if (!item || !isId(id) || !NATIVE_INPUT_TYPES.some((type) => type === item.type)) return [];
    inputs.delete(id);
    return [inputOf(id, item, position, queries)];
  };
  const takePanel = (id: string, position: unknown): Element[] => {
    const item = visualizations.get(id);
    const rect = positionSchema.safeParse(position).data;
    const placement =
      item?.type === 'abslayout.line'
        ? lineSchema.safeParse(position).data
        : rect && { position: rect };
    if (!item || !isId(id) || !item.type || !placement) return [];
    visualizations.delete(id);
    return [panelOf(id, item, placement, queries)];
  };
  const pageOf = (id: string) => {
    const { type, options, structure: entries = [] } = pages.get(id) ?? {};
    pages.delete(id);
    const onCanvas = entries.flatMap(({ item, position }) => {
      const rect = positionSchema.safeParse(position.json).data;
      return rect ? takeInput(item, rect) : [];
    });
    const panels = entries.flatMap(({ item, position }) => takePanel(item, position.json));
    const canvas = unlessEmpty(canvasSchema.parse(options?.json ?? {}));
    return {
      settings: { layout: type === 'grid' ? type : undefined, canvas },
      children: [...onCanvas, ...panels],
    };
  };

  const bar = layout.globalInputs.flatMap((id) => takeInput(id));
  const tabs = layout.tabs.items;
  const { layoutId, label, json = {} } = tabs[0] ?? {};
  const more = omit(json, 'layoutId', 'label');
  if (tabs.length === 1 && layoutId === 'layout_1' && label === 'New tab' && !unlessEmpty(more)) {
    const { settings, children } = pageOf(layoutId);
    return { settings, children: [...bar, ...children], unplaced: [...visualizations.keys()] };
  }
  const children = tabs.flatMap((tab): Element[] => {
    const id = tab.layoutId;
    if (!pages.has(id) || !isId(id)) return [];
    const page = pageOf(id);
    const props = { title: tab.label, splunk: unlessEmpty(page.settings) };
    return [{ construct: 'Tab', id, props, children: page.children }];
  });
  return { settings: {}, children: [...bar, ...children], unplaced: [...visualizations.keys()] };
}
