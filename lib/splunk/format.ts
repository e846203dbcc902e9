import type { Content } from '../model/document';
import { DashformError } from '../model/errors';
import { asObject, asString, type JsonObject } from '../model/json';
import type { SplunkTarget } from '../model/target';
import type { Format } from '../reconcile/platform';
import { parseEnvelope, printEnvelope, type Envelope } from './envelope';
import { outlineView } from './outline';
import { readStudio } from './read/view';

/** What people call the fields of an outline, by their paths. */
const FIELD_NAMES: readonly (readonly [RegExp, string])[] = [
  [/^label$/, 'title'],
  [/^definition\.description$/, 'description'],
  [/^search\.options\.query$/, 'query'],
  [/^context\.[^.]+\.\d+\.(from|to)$/, 'threshold'],
  [/^options\.markdown$/, 'text'],
  [/^options\.unit$|^context\.\w+\.number\.postfix$/, 'unit'],
  [/^inputs\.input_global_time\.options\.defaultValue$/, 'time range'],
  [/^defaults\.dataSources\..+\.options\.refresh$/, 'refresh'],
];

/** A view's content is its envelope and its `permissions`. */
export const studioFormat: Format = {
  // A view that is not Studio's has only a label.
  title: ({ definition, label }) => asString(definition ? asObject(definition).title : label),

  descriptions: ({ description, definition }) => [
    asString(description),
    asString(asObject(definition).description),
  ],

  mapDescriptions(content, change) {
    const definition = asObject(content.definition);
    return {
      ...content,
      description: change(asString(content.description)),
      definition: { ...definition, description: change(asString(definition.description)) },
    };
  },

  outline: outlineView,

  read: readStudio,

  fieldName: (path) => FIELD_NAMES.find(([pattern]) => pattern.test(path))?.[1],

  roleOf(path) {
    if (/^(search|searches\.[^.]+)\.(options\.(query|extend)|type|id|name)$/.test(path))
      return 'search';
    return /^tabs\.[^.]+\.options\.height$/.test(path) ? 'layout' : undefined;
  },

  files(content) {
    const json = JSON.stringify(content.definition, null, 2);
    return { json: `${json}\n`, xml: printEnvelope(content as Envelope, json) };
  },

  load(read, target): Content {
    const envelope = parseEnvelope(read('xml'));
    if (!envelope || target.platform !== 'splunk') throw new DashformError('not a Studio view');
    return { ...envelope, permissions: permissionsOf(target) };
  },
};

export function permissionsOf({ sharing, owner, readRoles, writeRoles }: SplunkTarget): JsonObject {
  // A private view has no roles.
  if (sharing === 'user') return { sharing, owner };
  const tidy = (roles: readonly string[]) => [...new Set(roles)].sort();
  return { sharing, owner, read: tidy(readRoles), write: tidy(writeRoles) };
}
