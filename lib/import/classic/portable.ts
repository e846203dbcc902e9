import { asArray, asObject, asString, omit } from '../../model/json';
import type { Item } from '../../splunk/read/parse';
import { unlessEmpty, type Element } from '../tree';
import { timeRangeOf } from './time-range';

/** What can be the id of a portable input, which is also its token. */
export const INPUT_ID = /^[a-z]\w*$/i;

/** Markdown or a plain table as a portable panel. Any other has options that those lack. */
export function asPortablePanel(panel: Element, { json, eventHandlers }: Item): Element {
  const { type, options, ...rest } = panel.props;
  const { markdown: text, count: pageSize, ...others } = asObject(options);
  if (hasDollar([json.title, json.description, text]) || unlessEmpty(others)) return panel;
  if (type === 'splunk.markdown') return { ...panel, props: { type: 'markdown', text, ...rest } };
  // A portable table formats its cells, and a click would hand on the formatted text.
  const readsCells = eventHandlers.some(({ options }) => options.json.type !== 'auto');
  const isPlain = type === 'splunk.table' && rest.query && !rest.dataSources && !readsCells;
  return isPlain ? { ...panel, props: { type: 'table', ...rest, pageSize } } : panel;
}

/** The portable time picker, which every search follows unless it has a range of its own. */
export function pickerOf({ title, options, containerOptions }: Item): Element {
  const { token, defaultValue } = options.json;
  const timeRange = timeRangeOf(asString(defaultValue));
  const splunk = unlessEmpty({
    options: timeRange ? undefined : { defaultValue },
    containerOptions: unlessEmpty(containerOptions.json),
  });
  const props = { type: 'timeRange', title, default: timeRange, splunk };
  return { construct: 'Input', id: asString(token), props };
}

/** An input with a default and fixed choices as a portable one, if `isFree` leaves it its id. */
export function asPortableInput(input: Element, isFree: (id: string) => boolean): Element {
  const { type, title, options, splunk } = input.props;
  const { token, defaultValue, items } = asObject(options);
  const kind = /^input\.(text|dropdown|multiselect)$/.exec(asString(type))?.[1];
  const hasMore = unlessEmpty(omit(asObject(input.props), 'type', 'title', 'options', 'splunk'));
  const id = asString(token);
  const isPlain = kind && defaultValue && !hasMore && !hasDollar([title, options]);
  if (!isPlain || !INPUT_ID.test(id) || !isFree(id)) return input;
  const choices = asArray(items)
    .map(asObject)
    .map(({ label, value }) => (label === value ? value! : { label, value }));
  const choosing = kind === 'text' ? {} : { choices, all: false };
  return { ...input, id, props: { type: kind, title, ...choosing, default: defaultValue, splunk } };
}

/** Portable text escapes its dollar signs by other rules. */
function hasDollar(values: readonly unknown[]): boolean {
  return JSON.stringify(values).includes('$');
}
