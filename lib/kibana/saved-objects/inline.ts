import { decoded, objectAt, objectsIn, valueAt } from './objects';
import { References } from './stored/references';
import { asObject, asString, omit, type JsonObject } from '../../model/json';

/** The kinds of library item that a dashboard can also hold itself. */
export const INLINED_TYPES = ['lens', 'visualization', 'search', 'map', 'links'];

/** The dashboard with a copy of each library item in `objects`, as "Unlink from library" makes. */
export function withLibraryInlined(stored: JsonObject, objects: readonly JsonObject[]): JsonObject {
  const all = new References(stored.references);
  const added: JsonObject[] = [];
  const panels = objectsIn(decoded(valueAt(stored, 'attributes.panelsJSON'))).map((panel) => {
    const { panelRefName, id, embeddableConfig, ...rest } = panel;
    const { savedObjectId = id, ...config } = asObject(embeddableConfig);
    const prefix = `${asString(panel.panelIndex)}:`;
    const names = [`${prefix}${panelRefName}`, panelRefName, `${prefix}savedObjectRef`];
    const link = objectsIn(stored.references).find(({ name }) => name && names.includes(name));
    const type = asString(panel.type ?? link?.type);
    const item = objects.find((one) => one.type === type && one.id === (link?.id ?? savedObjectId));
    if (!item?.id || !INLINED_TYPES.includes(type)) return panel;

    all.take(link?.name);
    const references = objectsIn(item.references).filter((one) => one.type !== 'tag');
    added.push(...references.map((one) => ({ ...one, name: prefix + asString(one.name) })));
    const { title, description } = objectAt(item, 'attributes');
    const shown = { title, description: description || undefined, ...config };
    return { ...rest, type, embeddableConfig: { ...shown, ...contentOf(item, references) } };
  });
  const attributes = { ...objectAt(stored, 'attributes'), panelsJSON: JSON.stringify(panels) };
  return { ...stored, attributes, references: new References(added, all.rest).rest };
}

function contentOf(item: JsonObject, references: readonly JsonObject[]): JsonObject {
  const attributes = omit(objectAt(item, 'attributes'), 'version', 'hits');
  if (item.type === 'map' || item.type === 'links') return { attributes };
  if (item.type !== 'visualization') return { attributes: { ...attributes, references } };

  const { title, description, visState, uiStateJSON, savedSearchRefName } = attributes;
  const { type, params, aggs = [] } = asObject(decoded(visState));
  const data = {
    aggs,
    searchSource: decoded(valueAt(attributes, 'kibanaSavedObjectMeta.searchSourceJSON')),
    savedSearchId: references.find(({ name }) => name === savedSearchRefName)?.id,
  };
  const uiState = decoded(uiStateJSON) ?? {};
  return { savedVis: { title, description, type, params, uiState, data } };
}
