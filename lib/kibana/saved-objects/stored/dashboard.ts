import { asArray, asObject, asString, omit, withoutDefaults } from '../../../model/json';
import type { JsonObject } from '../../../model/json';
import { compact, decoded, objectAt, objectsIn, valueAt } from '../objects';
import { expandControls, shortenControls } from './controls';
import { expandPanel, shortenPanel } from './panel';
import { byName, References, type Reference } from './references';
import { expandSearchSource, shortenSearchSource } from './search-source';

/*
 * The short form of a saved object has its shape, less all that Kibana derives or assumes: JSON
 * within strings is parsed, ids stand where the names of references did, layers and columns are
 * named after their roles, and defaults are left out. Two saved objects mean the same if their short
 * forms are equal. Charts are converted to it, overrides are merged into it, and plans compare it.
 */

/** Kibana refuses an object that is newer than itself, so the oldest version that fits is sent. */
export const MIGRATION_VERSIONS = {
  core: '8.8.0',
  dataView: '8.0.0',
  tag: '8.0.0',
  lens: '8.9.0',
  plain: '10.2.0',
  withSections: '10.3.0',
};

const OPTIONS = {
  useMargins: true,
  hidePanelTitles: false,
  syncColors: false,
  syncCursor: true,
  syncTooltips: false,
};

const BOOKKEEPING = ['hits', 'version'];

export function migrationVersionOf(stored: JsonObject): string {
  const version = stored.typeMigrationVersion ?? valueAt(stored, 'migrationVersion.dashboard');
  return asString(version) || MIGRATION_VERSIONS.plain;
}

export function tagReference(id: string): Reference {
  return { type: 'tag', id, name: `tag-ref-${id}` };
}

/** `version` is the release of Kibana that it is read for. */
export function shortenDashboard(stored: JsonObject, version: string): JsonObject {
  const attributes = objectAt(stored, 'attributes');
  const references = new References(stored.references);
  const releases = { version, savedIn: migrationVersionOf(stored) };
  const panels = withOwnIds(objectsIn(decoded(attributes.panelsJSON)));
  const source = valueAt(attributes, 'kibanaSavedObjectMeta.searchSourceJSON');
  const unused = attributes.timeRestore ? [] : ['timeRestore', 'timeFrom', 'timeTo'];
  const short = compact({
    ...withoutDefaults(omit(attributes, ...BOOKKEEPING, ...unused), { description: '' }),
    panelsJSON: panels.map((panel) => shortenPanel(panel, references, releases)),
    optionsJSON: withoutDefaults(asObject(decoded(attributes.optionsJSON)), OPTIONS),
    controlGroupInput: shortenControls(attributes.controlGroupInput, references),
    kibanaSavedObjectMeta: compact({ searchSourceJSON: shortenSearchSource(source, references) }),
    sections: objectsIn(attributes.sections).map((one) =>
      withoutDefaults(one, { collapsed: false }),
    ),
  });
  // Kibana leaves the references of a control or a filter behind when that is removed.
  const rest = references.rest
    .filter(({ name }) => !/^(controlGroup_|kibanaSavedObjectMeta\.)/.test(name))
    .map((one) => (one.type === 'tag' ? tagReference(one.id) : one));
  return compact({
    managed: stored.managed || undefined,
    attributes: short,
    references: new References(rest).rest.sort(byName),
  });
}

/** A file that was written by hand may lack or repeat a panel's id. */
function withOwnIds(panels: readonly JsonObject[]): JsonObject[] {
  const taken = new Set<string>();
  return panels.map((panel, i) => {
    let panelIndex = String(panel.panelIndex ?? valueAt(panel, 'gridData.i') ?? i + 1);
    while (taken.has(panelIndex)) panelIndex += `-${i + 1}`;
    taken.add(panelIndex);
    return { ...panel, panelIndex };
  });
}

/** The saved object, but for its id. `expand` may wrap the expansion of each panel. */
export function expandDashboard(
  short: JsonObject,
  version: string,
  guard = (_panel: JsonObject, expand: () => JsonObject): JsonObject | undefined => expand(),
): JsonObject {
  const attributes = objectAt(short, 'attributes');
  const references = new References(short.references);
  const panels = objectsIn(decoded(attributes.panelsJSON)).flatMap(
    (panel) => guard(panel, () => expandPanel(panel, references, version)) ?? [],
  );
  const source = valueAt(attributes, 'kibanaSavedObjectMeta.searchSourceJSON');
  const hasSections = asArray(attributes.sections).length > 0;
  const stored = {
    title: '',
    description: '',
    version: 3,
    timeRestore: false,
    ...attributes,
    optionsJSON: JSON.stringify({ ...OPTIONS, ...asObject(decoded(attributes.optionsJSON)) }),
    kibanaSavedObjectMeta: { searchSourceJSON: expandSearchSource(source, references) },
    controlGroupInput: expandControls(attributes.controlGroupInput, references),
    panelsJSON: JSON.stringify(panels),
  };
  return {
    type: 'dashboard',
    managed: false,
    coreMigrationVersion: MIGRATION_VERSIONS.core,
    typeMigrationVersion: MIGRATION_VERSIONS[hasSections ? 'withSections' : 'plain'],
    ...short,
    attributes: stored,
    references: references.rest,
  };
}
