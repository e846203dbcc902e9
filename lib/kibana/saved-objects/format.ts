import type { Content } from '../../model/document';
import { asObject, asString } from '../../model/json';
import type { Format } from '../../reconcile/platform';
import { roleOf } from '../api/outline';
import { readSavedObject } from '../read/saved-object';
import { fieldName, outlineSavedObject } from './outline';

/** A dashboard's content is its saved object, as it is imported and exported. */
export function savedObjectFormat(version: string): Format {
  return {
    title: ({ attributes }) => asString(asObject(attributes).title),
    descriptions: (object) => [descriptionOf(object)],
    mapDescriptions: (object, change) => ({
      ...object,
      attributes: { ...asObject(object.attributes), description: change(descriptionOf(object)) },
    }),
    outline: (object) => outlineSavedObject(object, version),
    read: readSavedObject,
    fieldName,
    roleOf,
    files: (object) => ({ json: `${JSON.stringify(object, null, 2)}\n` }),
    load: (read) => JSON.parse(read('json')) as Content,
  };
}

/** As opposed to a body of the Dashboards API. */
export function isSavedObject(content: Content): boolean {
  return content.attributes !== undefined;
}

export function descriptionOf({ attributes }: Content): string {
  return asString(asObject(attributes).description);
}
