import type { Content, Dependency } from '../../model/document';
import { asObject, type JsonObject } from '../../model/json';
import { readLens } from '../saved-objects/convert/lens';
import { isSavedObject } from '../saved-objects/format';
import { objectsIn } from '../saved-objects/objects';
import { parseSavedObject, withPanels } from '../saved-objects/parse';
import { expandLens } from '../saved-objects/stored/expand-lens';
import { NEWEST_VERSION } from '../saved-objects/versions';

/** A dashboard with the library visualizations that the code defines in their panels. */
export function withLibraryInlined(content: Content, dependencies: readonly Dependency[]): Content {
  const charts = new Map<unknown, JsonObject>(
    dependencies.flatMap(({ type, id, body }) => (type === 'lens' && body ? [[id, body]] : [])),
  );
  if (charts.size === 0) return content;
  return isSavedObject(content) ? inSavedObject(content, charts) : inBody(content, charts);
}

/** A body, a section or a panel. */
function inBody(item: JsonObject, charts: ReadonlyMap<unknown, JsonObject>): JsonObject {
  if (item.panels)
    return { ...item, panels: objectsIn(item.panels).map((one) => inBody(one, charts)) };
  const config = asObject(item.config);
  const chart = charts.get(config.ref_id);
  return chart ? { ...item, config: { ...readLens(chart), ...config } } : item;
}

function inSavedObject(object: Content, charts: ReadonlyMap<unknown, JsonObject>): Content {
  const references = objectsIn(object.references);
  const panels = parseSavedObject(object).panels.map(({ json }) => {
    const name = `${json.panelIndex}:${json.panelRefName}`;
    const chart = charts.get(references.find((reference) => reference.name === name)?.id);
    const attributes = chart && expandLens(chart, NEWEST_VERSION);
    return chart
      ? { ...json, embeddableConfig: { ...asObject(json.embeddableConfig), attributes } }
      : json;
  });
  return withPanels(object, panels);
}
