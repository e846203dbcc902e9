import { asObject, isObject, omit } from '../../model/json';
import { fitsOption, optionsOf } from '../../model/splunk-options';
import type { EventHandler, Item } from '../../splunk/read/parse';
import { call, unlessEmpty, type Element, type Props, type Value } from '../tree';
import type { Queries } from './searches';

/** A visualization as a panel. Whatever its props cannot say is left for an override. */
export function panelOf(id: string, item: Item, placement: Props, queries: Queries): Element {
  const { type } = item;
  const isCustom = !optionsOf(type) || type.startsWith('input.');
  const { position, ...rest } = placement;
  const native = nativeProps(item, position, queries);
  const props = {
    type: isCustom ? 'splunk.custom' : type,
    visualization: isCustom ? type : undefined,
    title: item.title || undefined,
    description: item.description || undefined,
    ...rest,
    ...(isCustom ? withSettings(native, `${type}.`) : native),
  };
  // What is neither built in nor an app's, such as the retired `viz.*`, is only carried through.
  return {
    construct: 'Panel',
    id,
    props,
    raw: isCustom && /^(splunk|viz|input)\.|^[^.]*$/.test(type),
  };
}

export function inputOf(
  id: string,
  item: Item,
  position: Props[string],
  queries: Queries,
): Element {
  const props = {
    type: item.type,
    title: item.title || undefined,
    ...nativeProps(item, position, queries),
  };
  return { construct: 'Input', id, props };
}

function nativeProps(item: Item, position: Props[string], queries: Queries): Props {
  const { primary, ...others } = Object.fromEntries(item.dataSources);
  const query = queries.use(primary);
  const byRole = Object.entries(query ? others : { primary, ...others })
    .filter(([, id]) => typeof id === 'string')
    .map(([role, id]) => [role, queries.use(id) ?? id]);
  const kinds = optionsOf(item.type);
  const options = Object.entries(item.options.json).filter(([name, value]) => {
    const kind = kinds?.get(name);
    return value !== undefined && (!kinds || (kind && fitsOption(kind, value)));
  });
  const handlers = item.eventHandlers.filter(({ type }) => type);
  return {
    query,
    dataSources: unlessEmpty(Object.fromEntries(byRole)),
    options: unlessEmpty(Object.fromEntries(options)),
    context: unlessEmpty(item.context),
    drilldowns: handlers.length > 0 ? handlers.map(drilldownOf) : undefined,
    splunk: unlessEmpty({
      position,
      containerOptions: unlessEmpty(item.containerOptions.json),
      showProgressBar: item.showProgressBar,
      showLastUpdated: item.showLastUpdated,
    }),
  };
}

/** An app's options start with its visualization's name, which `settings` saves repeating. */
function withSettings({ query, options, ...rest }: Props, prefix: string): Props {
  const all = asObject(options);
  const own = Object.keys(all).filter((name) => name.startsWith(prefix));
  const settings = Object.fromEntries(own.map((name) => [name.slice(prefix.length), all[name]]));
  return {
    query,
    settings: unlessEmpty(settings),
    options: unlessEmpty(omit(all, ...own)),
    ...rest,
  };
}

function drilldownOf({ type, name, options, json }: EventHandler): Value {
  const [first, ...others] = options.tokens;
  const { token = '', key = '', json: given = {} } = first ?? {};
  const [isPlain, column] = /^(?:value|row\.(.+)\.value)$/.exec(key) ?? [];
  const rest = { name: json.name, ...omit(options.json, 'tokens'), ...omit(given, 'token', 'key') };
  const isAlone = others.length === 0 && !unlessEmpty(rest);
  if (type === 'drilldown.setToken' && isPlain && isAlone && /^\w+$/.test(token)) {
    return call('Drilldown', 'setToken', token, column && { column });
  }
  const { type: kind, newTab, ...more } = options.json;
  const isAutomatic =
    type === 'drilldown.linkToSearch' && kind === 'auto' && typeof newTab === 'boolean';
  if (isAutomatic && !unlessEmpty({ name: json.name, ...more })) {
    const link = { narrowToClick: true, newTab: newTab ? undefined : false };
    return call('Drilldown', 'toSearch', link).named('open in search');
  }
  const settings = isObject(json.options) ? json.options : undefined;
  return call('Drilldown', 'splunk', type, settings, name || undefined);
}
