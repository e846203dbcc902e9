import type { Content } from '../model/document';
import type { KibanaTarget } from '../model/target';
import { isAtLeast } from '../model/version';
import type { Format } from '../reconcile/platform';
import { apiFormat } from './api/format';
import { withLibraryInlined } from './read/library';
import { isSavedObject, savedObjectFormat } from './saved-objects/format';
import { API_VERSION, storedVersionOf } from './saved-objects/versions';

/** From 9.4, each dashboard of a target may be in either format, and its content tells which. */
export function kibanaFormat(target: KibanaTarget): Format {
  const stored = savedObjectFormat(storedVersionOf(target));
  const hasApi = isAtLeast(target.version, API_VERSION);
  const formatOf = (content: Content) => (hasApi && !isSavedObject(content) ? apiFormat : stored);
  const read: Format['read'] = (content, dependencies = []) =>
    formatOf(content).read(withLibraryInlined(content, dependencies));
  if (!hasApi) return { ...stored, read };
  return {
    ...apiFormat,
    nameOf: (content) => (isSavedObject(content) ? 'saved object' : 'Dashboards API'),
    title: (content) => formatOf(content).title(content),
    descriptions: (content) => formatOf(content).descriptions(content),
    mapDescriptions: (content, change) => formatOf(content).mapDescriptions(content, change),
    outline: (content) => formatOf(content).outline(content),
    read,
    fieldName: (path) => apiFormat.fieldName?.(path) ?? stored.fieldName?.(path),
  };
}
