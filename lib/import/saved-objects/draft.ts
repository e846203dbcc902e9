import { readDashboard } from '../../kibana/saved-objects/convert/dashboard';
import { readPanel } from '../../kibana/saved-objects/convert/panels';
import { sourceInfoOf } from '../../kibana/saved-objects/source-info';
import { objectsIn, valueAt, withDefaults } from '../../kibana/saved-objects/objects';
import {
  parseSavedObject,
  withPanels,
  type SavedObject,
  type StoredPanel,
} from '../../kibana/saved-objects/parse';
import { expandDashboard, shortenDashboard } from '../../kibana/saved-objects/stored/dashboard';
import { API_VERSION, NEWEST_VERSION } from '../../kibana/saved-objects/versions';
import type { Content } from '../../model/document';
import { attempt } from '../../model/errors';
import { asObject, asString, type JsonObject } from '../../model/json';
import { isAtLeast } from '../../model/version';
import type { Draft, Original } from '../converter';
import { draftOfBody } from '../kibana-api/draft';
import { mapElements, withOption, type Element } from '../tree';
import { definedDataViewsIn, withDataViewsDefined } from './data-views';
import { withLibraryInlined } from '../../kibana/saved-objects/inline';
import { assertReadable, notesOn, oldestVersionFor } from './requirements';

/** A dashboard's saved object as code. `objects` is all that came with it, which `inline` takes in. */
export function draftOfSavedObject(
  given: JsonObject,
  objects: readonly JsonObject[],
  inline = false,
): Draft {
  assertReadable(given);
  const stored = inline ? withLibraryInlined(given, objects) : given;
  const codeFor = (release: string): Draft => {
    const plain = draftFor(release, stored, objects);
    if (!inline) return plain;
    const { props, children = [] } = withDataViewsDefined(
      { construct: 'Dashboard', id: '', ...plain },
      objects,
    );
    return { ...plain, props, children };
  };
  const version = oldestVersionFor(stored);
  const draft = codeFor(version);
  return {
    ...draft,
    liveId: asString(stored.id) || undefined,
    target: { platform: 'kibana', version, managed: stored.managed || undefined },
    codeFor,
    notes: [
      ...draft.notes,
      ...notesOn(stored, objects, inline ? definedDataViewsIn(draft) : undefined),
    ],
    original: { content: stored, ...OVERRIDE_PARTS },
  };
}

function draftFor(version: string, stored: JsonObject, objects: readonly JsonObject[]): Draft {
  const draft = draftOfBody(
    readDashboard(withLibraryTitles(shortenDashboard(stored, version), objects)),
  );
  const complete = (element: Element) => {
    const panel = panelOf(stored, element);
    return panel ? withStoredForm(element, panel) : element;
  };
  const kibana = {
    format: isAtLeast(version, API_VERSION) ? 'saved-objects' : undefined,
    ...asObject(draft.props.kibana),
    untypedGroups: hasUntypedGroups(stored) || undefined,
  };
  return {
    ...draft,
    props: { ...draft.props, kibana },
    children: draft.children.map((child) => mapElements(child, complete)),
  };
}

/** Whether most of the ES|QL columns that are no numbers or dates have no type. */
function hasUntypedGroups(stored: JsonObject): boolean {
  const types = shortFormOf(stored)
    .panels.flatMap(({ embeddableConfig: { attributes } }) => [
      ...(attributes?.state.datasourceStates.textBased.layers.values() ?? []),
    ])
    .flatMap(({ json }) => objectsIn(json.columns))
    .map((column) => asString(valueAt(column, 'meta.type')))
    .filter((type) => type !== 'number' && type !== 'date');
  return types.filter((type) => !type).length > types.length / 2;
}

/** A panel from the library is named after what it shows. The title is taken off again below. */
function withLibraryTitles(short: JsonObject, objects: readonly JsonObject[]): JsonObject {
  const panels = parseSavedObject(short).panels.map(({ type, embeddableConfig, json }) => {
    const id = embeddableConfig.savedObjectId;
    const shown = id && objects.find((object) => object.type === type && object.id === id);
    return withDefaults(json, { embeddableConfig: { title: valueAt(shown, 'attributes.title') } });
  });
  return withPanels(short, panels);
}

/** What the API cannot say of a panel is carried as it is stored. */
function withStoredForm(element: Element, panel: StoredPanel): Element {
  const { title, ...config } = panel.embeddableConfig.json;
  const { id, position } = asObject(element.props.kibana);
  const raw: Element = {
    construct: 'Panel',
    id: element.id,
    props: {
      type: 'kibana',
      title,
      format: 'savedObject',
      panelType: panel.type,
      config,
      references: panel.references,
      kibana: { id, position },
    },
    raw: true,
  };
  if (!readPanel(panel.json)) return raw;
  const props = panel.embeddableConfig.savedObjectId ? { ...element.props, title } : element.props;
  const typed = withTimeField({ ...element, props }, panel);
  const fontSize =
    props.type === 'markdown' ? valueAt(config, 'savedVis.params.fontSize') : undefined;
  return { ...withOption(typed, 'kibana', 'fontSize', fontSize), fallback: raw };
}

/** The API finds the time field of an ES|QL query by itself, and a saved object names it. */
function withTimeField(element: Element, { embeddableConfig }: StoredPanel): Element {
  const [layer] =
    embeddableConfig.attributes?.state.datasourceStates.textBased.layers.values() ?? [];
  const field = layer?.timeField;
  const source = { type: 'esql', query: layer?.query.esql };
  const evident = sourceInfoOf([], undefined, () => {}).timeField(source);
  return field && field !== evident ? withOption(element, 'kibana', 'timeField', field) : element;
}

const shortForms = new WeakMap<Content, SavedObject>();

/** For the newest version, which tells most apart: the stack's may be newer than this draft's. */
function shortFormOf(content: Content): SavedObject {
  if (!shortForms.has(content))
    shortForms.set(content, parseSavedObject(shortenDashboard(content, NEWEST_VERSION)));
  return shortForms.get(content)!;
}

function panelOf(content: Content, { construct, id, props }: Element): StoredPanel | undefined {
  if (construct !== 'Panel') return undefined;
  const liveId = asObject(props.kibana).id ?? id;
  return shortFormOf(content).panels.find(({ panelIndex }) => panelIndex === liveId);
}

const OVERRIDE_PARTS: Omit<Original, 'content'> = {
  overrideProp: 'savedObjectOverride',
  partOf: (content, element) =>
    element.construct === 'Dashboard' ? shortFormOf(content).json : panelOf(content, element)?.json,
  contentWith: (part, { construct }) =>
    expandDashboard(
      construct === 'Dashboard' ? part : withPanels({}, [part]),
      NEWEST_VERSION,
      // An override that is being tried may leave a formula incomplete.
      (_, expand) => attempt(expand, () => {}),
    ),
};
