import { asArray, asObject, asString, omit, type Json, type JsonObject } from '../../model/json';

// A dashboard is one thing to Kibana, whichever API reads it. The sandbox has no Lens, so it moves
// a panel's settings between the two forms without converting them.

/** The `attributes` and `references` of the saved object for a body of the Dashboards API. */
export function storedFormOf(body: JsonObject): JsonObject {
  const { panels, tags, options, time_range, refresh_interval, query, filters, ...rest } = body;
  const items = asArray(panels).map(asObject);
  const sections = items.filter(({ type }) => !type);
  const stored = ({ id, type, grid, config }: JsonObject, sectionId?: Json) => ({
    type,
    panelIndex: id,
    gridData: { w: 24, h: 15, ...asObject(grid), i: id, sectionId },
    embeddableConfig: config,
  });
  const all = items.flatMap((item) =>
    item.type ? stored(item) : asArray(item.panels).map((one) => stored(asObject(one), item.id)),
  );
  const { from: timeFrom, to: timeTo } = asObject(time_range);
  const attributes = {
    ...rest,
    pinned_panels: asArray(rest.pinned_panels).length > 0 ? rest.pinned_panels : undefined,
    timeRestore: time_range !== undefined,
    timeFrom,
    timeTo,
    refreshInterval: refresh_interval,
    optionsJSON: JSON.stringify(options ?? {}),
    kibanaSavedObjectMeta: { searchSourceJSON: JSON.stringify({ query, filter: filters }) },
    panelsJSON: JSON.stringify(all),
    sections: sections.map(({ id, grid, panels, ...section }) => ({
      ...section,
      gridData: { ...asObject(grid), i: id },
    })),
  };
  const references = asArray(tags).map((id) => ({ type: 'tag', id, name: `tag-ref-${id}` }));
  return { attributes, references };
}

/** The inverse. A panel that is stored as before 9.4 gets a type that the API then leaves out. */
export function bodyOf({ attributes, references }: JsonObject): JsonObject {
  const { panelsJSON, sections, optionsJSON, kibanaSavedObjectMeta, ...others } =
    asObject(attributes);
  const { timeRestore, timeFrom: from, timeTo: to, refreshInterval, sandboxJSON, ...rest } = others;
  // The sandbox of release 0.1.0 exported the whole body in this attribute.
  if (sandboxJSON) return asObject(parsed(sandboxJSON));
  const panelsIn = (section: Json | undefined) =>
    asArray(parsed(panelsJSON))
      .map(asObject)
      .filter(({ gridData }) => asObject(gridData).sectionId === section)
      .map(({ panelIndex: id, type, gridData, embeddableConfig: config }) => ({
        id,
        type: asObject(config).enhancements ? legacyTypeOf(asString(type)) : type,
        grid: omit(asObject(gridData), 'i', 'sectionId'),
        config,
      }));
  const { query, filter } = asObject(parsed(asObject(kibanaSavedObjectMeta).searchSourceJSON));
  const tags = asArray(references)
    .map(asObject)
    .filter(({ type }) => type === 'tag');
  return {
    ...omit(rest, 'controlGroupInput', 'version', 'hits'),
    time_range: timeRestore ? { from, to } : undefined,
    refresh_interval: refreshInterval,
    options: parsed(optionsJSON),
    query,
    filters: filter,
    tags: tags.map(({ id }) => asString(id)),
    panels: [
      ...panelsIn(undefined),
      ...asArray(sections)
        .map(asObject)
        .map(({ gridData, ...section }) => {
          const { i: id, ...grid } = asObject(gridData);
          return { ...section, id, grid, panels: panelsIn(id) };
        }),
    ],
  };
}

function legacyTypeOf(type: string): string {
  if (type === 'visualization') return 'legacy_vis';
  return /^(image|links)$/.test(type) ? `legacy_${type}` : type;
}

function parsed(text: Json | undefined): Json | undefined {
  try {
    return JSON.parse(asString(text)) as Json;
  } catch {
    return undefined;
  }
}
