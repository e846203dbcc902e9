import type { Dependency } from '../../model/document';
import { asObject, asString, omit, type JsonObject } from '../../model/json';
import { MIGRATION_VERSIONS } from './stored/dashboard';
import { expandLens } from './stored/expand-lens';
import { DATA_VIEW, References } from './stored/references';
import { shortenLens } from './stored/shorten-lens';

// What the code defines beside its dashboards, to and from the saved objects that hold it.

/** The `body` of a dependency for a tag or a library visualization. A chart is in short form. */
export function definitionOf(object: JsonObject, version: string): JsonObject {
  const attributes = asObject(object.attributes);
  const { name, color, title, description = '' } = attributes;
  if (object.type === 'tag') return { name, description, color };
  const references = new References(object.references, attributes.references);
  const savedIn = asString(object.typeMigrationVersion) || MIGRATION_VERSIONS.lens;
  // A chart that has no short form stays whole, so that a backup of it loses nothing.
  const chart = shortenLens(attributes, references, { version, savedIn }) ?? {
    ...attributes,
    references: object.references,
  };
  return { ...chart, title, description };
}

/** The saved object for a dependency that the code defines. */
export function objectOf({ type, id, body = {} }: Dependency, version: string): JsonObject {
  const object = (type: string, attributes: JsonObject, typeMigrationVersion: string) => ({
    id,
    type,
    attributes: omit(attributes, 'references'),
    references: attributes.references ?? [],
    coreMigrationVersion: MIGRATION_VERSIONS.core,
    typeMigrationVersion,
  });
  if (type === 'data-view') return object(DATA_VIEW, body, MIGRATION_VERSIONS.dataView);
  if (type === 'tag') return object(type, body, MIGRATION_VERSIONS.tag);
  // Only a chart within a panel has a `type` among its attributes.
  const lens = body.references ? body : omit(expandLens(body, version), 'type');
  return object(type, lens, MIGRATION_VERSIONS.lens);
}
