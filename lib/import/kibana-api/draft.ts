import { DURATION_INPUTS } from '../../kibana/api/durations';
import { normalRoot } from '../../kibana/api/normal';
import { GRID } from '../../kibana/api/outline';
import { asArray, asObject, asString, isArray, isObject } from '../../model/json';
import type { Json, JsonObject } from '../../model/json';
import { kibanaDashboardSchema } from '../../model/kibana';
import { secondsOf } from '../../model/duration';
import type { Draft, Original } from '../converter';
import { slugOf, uniqueNames } from '../names';
import { remark, type Note } from '../note';
import { unlessEmpty, type Element, type Props } from '../tree';
import { pinnedControlsOf } from './controls';
import { panelElement, titleOf } from './panel';
import { accepted, filtersOf, portableRange, searchOf } from './values';

/** A body of the Dashboards API as code. Every item keeps its id on the server. */
export function draftOfBody(source: JsonObject): Draft {
  const { body, notes } = withUniqueIds(source);
  const { children, sections } = layoutOf(asArray(body.panels).map(asObject));
  const root = normalRoot(body);
  const timeRange = portableRange(root.time_range);
  const refresh = refreshOf(asObject(root.refresh_interval));
  const { tags, options, refresh_interval, time_range } = root;
  const kibana = {
    ...accepted(kibanaDashboardSchema, {
      tags,
      options,
      timeRange: timeRange ? undefined : (time_range ?? false),
      refresh: refresh ? undefined : refresh_interval,
    }),
    query: searchOf(root.query),
    filters: filtersOf(root.filters),
    controls: pinnedControlsOf(asArray(body.pinned_panels)),
    sections: unlessEmpty(sections),
    strict: false,
  };
  return {
    props: {
      title: root.title || 'Untitled',
      description: root.description,
      timeRange,
      refresh,
      kibana,
    },
    children,
    target: { platform: 'kibana', version: hasLongUnits(body) ? '9.4' : undefined },
    notes,
    original: originalOf(body),
  };
}

/** Kibana would give an item without an id a random one at every write. */
function withUniqueIds(body: JsonObject): { body: JsonObject; notes: Note[] } {
  const items = [...itemsOf(body), ...asArray(body.pinned_panels).map(asObject)];
  const claim = uniqueNames(
    '-',
    items.map(({ id }) => asString(id)),
  );
  const seen = new Set<string>();
  const notes: Note[] = [];
  const identified = (value: Json): JsonObject => {
    const item = asObject(value);
    const given = asString(item.id);
    const id = given && !seen.has(given) ? given : claim(given || nameOf(item));
    if (given && id !== given)
      notes.push(remark(`Two items had the id "${given}"; one is now "${id}".`));
    seen.add(id);
    return { ...item, id, panels: isArray(item.panels) ? item.panels.map(identified) : undefined };
  };
  const panels = asArray(body.panels).map(identified);
  const pinned_panels = asArray(body.pinned_panels).map(identified);
  return { body: { ...body, panels, pinned_panels }, notes };
}

/** Every section and panel. */
function itemsOf({ panels }: JsonObject): JsonObject[] {
  return asArray(panels)
    .map(asObject)
    .flatMap((item) => [item, ...itemsOf(item)]);
}

function nameOf(item: JsonObject): string {
  const kind = asString(asObject(item.config).type ?? item.type);
  return slugOf(asString(item.title) || titleOf(item)) || slugOf(kind) || 'section';
}

/** An id that a person chose, rather than Kibana. */
function isReadable(id: string): boolean {
  return /^[a-z][\w-]*$/i.test(id) && !/[\da-f]{8}(-|$)|\d{6}/i.test(id);
}

function layoutOf(items: readonly JsonObject[]): { children: Element[]; sections: Props } {
  const all = itemsOf({ panels: items }).map(({ id }) => asString(id));
  const claim = uniqueNames('-', all);
  const idOf = (item: JsonObject) =>
    isReadable(asString(item.id)) ? asString(item.id) : claim(nameOf(item));

  const sections = new Map<string, Props>();
  let bottom = 0;
  const children = inReadingOrder(items).map((item): Element => {
    const { y, h } = gridOf(item);
    const id = idOf(item);
    if (item.type) {
      bottom = Math.max(bottom, y + h);
      return panelElement(id, item);
    }
    const exact = { id: id === item.id ? undefined : item.id, y: y === bottom ? undefined : y };
    if (unlessEmpty(exact)) sections.set(id, exact);
    bottom = Math.max(bottom, y + 1);
    const members = inReadingOrder(asArray(item.panels).map(asObject));
    return {
      construct: 'ShadowCard',
      id,
      props: { title: asString(item.title), collapsed: item.collapsed || undefined },
      children: members.map((member) => panelElement(idOf(member), member)),
    };
  });
  return { children, sections: Object.fromEntries(sections) };
}

function gridOf({ grid }: JsonObject) {
  const { x = 0, y = 0, h = GRID.h } = asObject(grid);
  return { x: Number(x), y: Number(y), h: Number(h) };
}

function inReadingOrder(items: readonly JsonObject[]): JsonObject[] {
  return items.toSorted((a, b) => gridOf(a).y - gridOf(b).y || gridOf(a).x - gridOf(b).x);
}

function refreshOf({ pause, value }: JsonObject): string | undefined {
  if (pause !== false || typeof value !== 'number' || value <= 0) return undefined;
  const counts = ['d', 'h', 'm', 's'].map((unit) => ({
    unit,
    count: value / 1000 / secondsOf(`1${unit}`),
  }));
  const whole = counts.find(({ count }) => Number.isInteger(count));
  return whole && `${whole.count}${whole.unit}`;
}

/** Only 9.4 writes the units of a duration in full. */
function hasLongUnits(value: Json | undefined): boolean {
  if (isArray(value)) return value.some(hasLongUnits);
  if (!isObject(value)) return false;
  if (value.type !== 'duration') return Object.values(value).some(hasLongUnits);
  return !DURATION_INPUTS.has(asString(value.from));
}

function originalOf(content: JsonObject): Original {
  return {
    content,
    overrideProp: 'override',
    partOf(body, { construct, id, props }) {
      if (construct !== 'Panel') return construct === 'Dashboard' ? body : undefined;
      const liveId = asObject(props.kibana).id ?? id;
      return itemsOf(body).find((item) => item.id === liveId);
    },
    contentWith: (part, { construct }) => (construct === 'Dashboard' ? part : { panels: [part] }),
  };
}
