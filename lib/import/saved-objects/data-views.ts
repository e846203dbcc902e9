import { decoded, objectAt } from '../../kibana/saved-objects/objects';
import { DATA_VIEW } from '../../kibana/saved-objects/stored/references';
import { asObject, asString, type JsonObject } from '../../model/json';
import { DEFAULT_TIME_FIELD } from '../../model/query';
import { call, Call, mapCalls, mapElements, valuesIn, type Element } from '../tree';

/** What a data view can hold beside its indices, and `DataView.define` cannot. */
const EXTRAS = ['runtimeFieldMap', 'fieldFormatMap', 'sourceFilters', 'typeMeta'];

/** Whether a saved object is a data view that `DataView.define` can give in full. */
export function isDefinable(object: JsonObject): boolean {
  const attributes = objectAt(object, 'attributes');
  const membersOf = (key: string) => Object.values(Object(decoded(attributes[key]) ?? {}));
  const hasExtras =
    EXTRAS.some((key) => membersOf(key).length > 0) ||
    membersOf('fields').some((field) => asObject(field).scripted) ||
    membersOf('fieldAttrs').some((field) => asObject(field).customLabel);
  return object.type === DATA_VIEW && asString(attributes.title) !== '' && !hasExtras;
}

/** `dashboard` with `DataView.define` for each data view that is among `objects`. */
export function withDataViewsDefined(dashboard: Element, objects: readonly JsonObject[]): Element {
  const define = (found: Call): Call => {
    const isExisting = found.receiver === 'DataView' && found.method === 'existing';
    const view = isExisting && objects.find((one) => one.id === found.args[0] && isDefinable(one));
    if (!view) return found;
    const { title, name, timeFieldName } = objectAt(view, 'attributes');
    const props = {
      indexPattern: title,
      timeField: timeFieldName === DEFAULT_TIME_FIELD ? undefined : timeFieldName || false,
      name: name === title ? undefined : name || undefined,
    };
    return call('DataView', 'define', view.id, props).named(`${asString(name || title)} view`);
  };
  return mapElements(dashboard, (element) => ({
    ...element,
    props: mapCalls(element.props, define),
  }));
}

/** The ids of the data views that these props define. */
export function definedDataViewsIn({
  props,
  children = [],
}: Pick<Element, 'props' | 'children'>): string[] {
  const own = valuesIn(props).flatMap((value) =>
    value instanceof Call && value.method === 'define' ? asString(value.args[0]) : [],
  );
  return [...own, ...children.flatMap(definedDataViewsIn)];
}
