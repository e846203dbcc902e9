import { objectsIn } from '../../kibana/saved-objects/objects';
import { isDashboard } from '../../kibana/saved-objects/parse';
import { asObject, isArray, type Json, type JsonObject } from '../../model/json';
import type { Converter } from '../converter';
import { readEach } from '../source';
import { draftOfSavedObject } from './draft';

/** Saved objects: one alone, the lines of an export, or a list within an answer of Kibana's API. */
export const savedObjectsConverter: Converter = {
  recognises: (data) => objectsOf(data).some(isDashboard),
  convert(data, _, options) {
    const objects = objectsOf(data);
    return readEach(
      objects.filter(isDashboard),
      (dashboard) => draftOfSavedObject(dashboard, objects, options?.inline),
      options,
    );
  },
};

function objectsOf(data: Json): JsonObject[] {
  const { objects, saved_objects: found = objects } = asObject(data);
  return objectsIn(isArray(data) ? data : (found ?? [data]));
}
