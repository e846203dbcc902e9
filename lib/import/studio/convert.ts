import {
  asArray,
  asObject,
  asString,
  isObject,
  type Json,
  type JsonObject,
} from '../../model/json';
import { removeStamp } from '../../reconcile/stamp';
import { studioFormat } from '../../splunk/format';
import { withTabs } from '../../splunk/outline-layout';
import { parseDefinition, type Definition } from '../../splunk/read/parse';
import type { Converter, Draft, Original } from '../converter';
import { remark } from '../note';
import { parseJson } from '../read/json';
import { SourceError } from '../read/limits';
import { childOf, childrenOf, textOf, type XmlNode } from '../read/xml';
import { unlessEmpty, type Props } from '../tree';
import { layoutOf } from './layout';
import { Queries } from './searches';

const SECTIONS = ['visualizations', 'dataSources', 'inputs', 'layout'];

/** A Studio definition without its envelope, as the editor's source view shows it. */
export const studioConverter: Converter = {
  recognises(data) {
    const { visualizations, dataSources, layout } = asObject(data);
    return (
      isObject(visualizations) ||
      (layout !== undefined && (visualizations ?? dataSources) !== undefined)
    );
  },
  convert(data, name) {
    const json = asObject(data);
    const definition = parseDefinition(withTabs(json));
    const { title, description } = definition;
    const theme = looksDark(definition) ? 'dark' : 'light';
    return [draftOfView({ label: title || name, description, theme, definition: json })];
  },
};

/** A Studio view in its XML envelope. */
export function draftOfEnvelope(root: XmlNode, holder: XmlNode, name: string): Draft {
  const definition = parseJson(textOf(holder), holder.line);
  if (!isObject(definition))
    throw new SourceError('<definition> must hold one JSON object.', holder.line);
  const text = (child: string) => textOf(childOf(root, child) ?? { ...root, content: [] });
  const { version, theme, ...attributes } = root.attributes;
  const elements = childrenOf(root)
    .filter((child) => !/^(label|description|definition)$/.test(child.name))
    .map((child) => ({
      name: child.name,
      attributes: { ...child.attributes },
      text: textOf(child),
    }));
  const view = {
    label: text('label'),
    description: text('description'),
    theme,
    definition,
    attributes: unlessEmpty(attributes),
    elements: elements.length > 0 ? elements : undefined,
  };
  return draftOfView(view, name);
}

/** Gives a draft's target the app and the permissions that its view has on a server. */
export function withAccess(draft: Draft, { app, sharing, owner, read, write }: JsonObject): Draft {
  const roles = (list: Json | undefined) =>
    sharing === 'user' || list === undefined
      ? undefined
      : asArray(list).map(asString).filter(Boolean).sort();
  const access = { app, sharing, owner, readRoles: roles(read), writeRoles: roles(write) };
  const known = Object.entries(access).filter(([, value]) => value !== undefined);
  return { ...draft, target: { ...draft.target, ...Object.fromEntries(known) } };
}

/** The members of the dashboard's `splunk` prop that are sections of the definition. */
export function sectionsOf(definition: Definition, queries: Queries): Props {
  const { options } = definition.layout;
  const flags = ['submitButton', 'submitOnDashboardLoad', 'showTitleAndDescription'];
  const filled = (section: JsonObject) =>
    unlessEmpty(
      Object.fromEntries(Object.entries(section).filter(([, value]) => !isDeeplyEmpty(value))),
    );
  return {
    ...Object.fromEntries(
      flags.map((flag) => [flag, typeof options[flag] === 'boolean' ? options[flag] : undefined]),
    ),
    defaults: filled(definition.defaults.json),
    expressions: filled(definition.expressions.json),
    applicationProperties: filled(definition.applicationProperties),
    dataSources: queries.rest(),
  };
}

function draftOfView(stamped: JsonObject, name = ''): Draft {
  const view = studioFormat.mapDescriptions(stamped, removeStamp);
  const given = asObject(view.definition);
  const broken = SECTIONS.find((section) => !isObject(given[section] ?? {}));
  if (broken) throw new SourceError(`"${broken}" must be an object, in a Studio definition.`);
  const definition = parseDefinition(withTabs(given));

  const queries = new Queries(definition, true);
  const { children, settings, unplaced } = layoutOf(definition, queries);
  const title = definition.title || asString(view.label) || name;
  const { description } = definition;
  const splunk = {
    ...settings,
    label: view.label === title ? undefined : view.label,
    timePicker: false,
    themed: false,
    strict: false,
    ...sectionsOf(definition, queries),
    envelope: unlessEmpty({
      description: view.description === description ? undefined : view.description,
      attributes: view.attributes,
      elements: view.elements,
    }),
  };
  return {
    props: { title, description, theme: view.theme === 'dark' ? undefined : 'light', splunk },
    children,
    rawPanels: unplaced,
    target: { platform: 'splunk' },
    notes: unplaced.map((id) =>
      remark(`"${id}" has no place in the layout, so it is only in the dashboard's override.`),
    ),
    original: originalOf({ ...view, definition: definition.json }),
  };
}

const definitions = new WeakMap<JsonObject, Definition>();

/** Parsed once for each view, whose parts are asked for one by one. */
function definitionOf(view: JsonObject): Definition {
  if (!definitions.has(view)) definitions.set(view, parseDefinition(view.definition));
  return definitions.get(view)!;
}

function originalOf(content: JsonObject): Original {
  const sectionOf = (construct: string) => (construct === 'Panel' ? 'visualizations' : 'inputs');
  return {
    content,
    overrideProp: 'override',
    partOf(view, { construct, id }) {
      if (construct === 'Dashboard') return asObject(view.definition);
      const definition = definitionOf(view);
      if (construct !== 'Tab') return definition[sectionOf(construct)].get(id)?.json;
      return definition.layout.tabs.items.find(({ layoutId }) => layoutId === id)?.json;
    },
    contentWith(part, { construct, id }) {
      if (construct === 'Dashboard') return { definition: part };
      if (construct !== 'Tab') return { definition: { [sectionOf(construct)]: { [id]: part } } };
      return { definition: { layout: { tabs: { items: [part] }, layoutDefinitions: {} } } };
    },
  };
}

/** The theme is in the envelope, but a definition may name it too, or show it by its canvas. */
function looksDark({ theme, layout }: Definition): boolean {
  const [first] = layout.layoutDefinitions.values();
  const canvas = first?.options.backgroundColor ?? '';
  return theme ? theme === 'dark' : /^#([0-5][\da-f]){3}/i.test(canvas);
}

function isDeeplyEmpty(value: Json | undefined): boolean {
  return value === undefined || (isObject(value) && Object.values(value).every(isDeeplyEmpty));
}
