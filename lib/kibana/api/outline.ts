import type { Content } from '../../model/document';
import { asArray, asObject, asString, omit, withoutDefaults } from '../../model/json';
import type { Json, JsonObject } from '../../model/json';
import type { Outline } from '../../reconcile/platform';
import { normalConfig, normalRoot } from './normal';

export const GRID = { w: 24, h: 15 };

/** A body by its panels. Kibana reorders them, so their place is in `position` and `section`. */
export function outlineBody({ panels: items, pinned_panels: pinned, ...root }: Content): Outline {
  const panels = new Map<string, JsonObject>();
  const sections = new Map<string, JsonObject>();
  const controls = new Map<string, JsonObject>();

  const addPanel = ({ id, grid, type, config, ...rest }: JsonObject, section?: string) => {
    const { title, ...own } = normalConfig(type, asObject(config));
    const position = { ...GRID, ...asObject(grid) };
    add(panels, id, { title, type, position, section, config: own, ...rest });
  };
  for (const item of asArray(items).map(asObject)) {
    if (item.type) {
      addPanel(item);
      continue;
    }
    const own = withoutDefaults(omit(item, 'id', 'panels'), { collapsed: false });
    const section = add(sections, item.id, own);
    for (const member of asArray(item.panels)) addPanel(asObject(member), section);
  }
  for (const { id, config, ...rest } of asArray(pinned).map(asObject)) {
    const frame = withoutDefaults(rest, { width: 'medium', grow: false });
    add(controls, id, { ...frame, config: normalConfig(rest.type, asObject(config)) });
  }

  const settings = {
    ...normalRoot(root),
    sections: Object.fromEntries(sections),
    controls: Object.fromEntries(controls),
    control_order: controls.size > 1 ? [...controls.keys()] : undefined,
  };
  return { settings, panels: Object.fromEntries(panels) };
}

/** Returns the key. An item whose id is missing or taken still counts. */
function add(items: Map<string, JsonObject>, id: Json | undefined, item: JsonObject): string {
  const base = asString(id) || 'unnamed';
  let key = base;
  for (let n = 2; items.has(key); n++) key = `${base} (${n})`;
  items.set(key, item);
  return key;
}

const FIELD_NAMES: readonly (readonly [path: RegExp, name: string])[] = [
  [/\.color\.steps\.\d+\.(gte|lte?)$/, 'threshold'],
  [/(^|\.)(data_source\.query|esql_query|query\.expression)$/, 'query'],
  [/^config\.content$/, 'text'],
  [/^config\.description$/, 'description'],
  [/\.format\.suffix$/, 'unit'],
  [/(^|\.)time_range\.from$/, 'time range'],
  [/^refresh_interval\.value$/, 'refresh'],
];

/** What people call the field at a path of an outline. */
export function fieldName(path: string): string | undefined {
  return FIELD_NAMES.find(([pattern]) => pattern.test(path))?.[1];
}

/** A section lies below whatever comes before it, in either format. */
export function roleOf(path: string): 'layout' | undefined {
  return /^sections\..+\.y$/.test(path) ? 'layout' : undefined;
}
