import { asArray, isArray, type Json } from '../../model/json';
import { SearchError } from '../../model/view';
import { scanTokens } from '../../query/spl/scan';
import type { Definition } from './parse';

export type TokenValues = ReadonlyMap<string, Json>;

/** What each token holds when a dashboard opens. */
export function tokenDefaults({ defaults, inputs }: Definition): TokenValues {
  const values = new Map<string, Json>();
  const set = (name: string, value: Json | undefined) => {
    const isUnset = value === undefined || (isArray(value) && value.length === 0);
    if (!isUnset) values.set(name, value);
  };
  for (const [name, { value }] of defaults.tokens.get('default') ?? []) set(name, value);
  for (const { type, options } of inputs.values()) {
    const { token = '', defaultValue: value } = options;
    const parts = typeof value === 'string' ? value.split(',') : value;
    if (type === 'input.timerange') {
      set(`${token}.earliest`, asArray(parts)[0]);
      set(`${token}.latest`, asArray(parts)[1]);
    } else set(token, type === 'input.multiselect' ? parts : value);
  }
  return values;
}

/** Text as a reader first sees it. A token without a value stays as it is written. */
export function fillText(text: string, values: TokenValues): string {
  let [filled, position] = ['', 0];
  const literal = (end?: number) => text.slice(position, end).replaceAll('$$', '$');
  for (const { name, filter, offset } of scanTokens(text)) {
    const [value, end] = [valueOf(name, values), text.indexOf('$', offset + 1) + 1];
    filled +=
      literal(offset) + (value === undefined ? text.slice(offset, end) : filtered(value, filter));
    position = end;
  }
  return filled + literal();
}

/** Studio does not run a search while one of its tokens has no value. */
export function fillSearch(text: string, values: TokenValues): string {
  const [unset] = unsetTokens(text, values);
  if (unset) throw new SearchError(`The token "${unset}" has no default.`, 'skipped');
  return fillText(text, values);
}

export function unsetTokens(text: string, values: TokenValues): string[] {
  return scanTokens(text).flatMap(({ name }) => (valueOf(name, values) === undefined ? name : []));
}

function valueOf(name: string, values: TokenValues): Json | undefined {
  return values.get(name.replace(/^default:/, ''));
}

function filtered(value: Json, filter: string | undefined): string {
  const items = (isArray(value) ? value : [value]).map((item) => {
    if (filter === 's') return JSON.stringify(String(item));
    if (filter === 'v') return JSON.stringify(item);
    return filter === 'u' ? encodeURIComponent(String(item)) : String(item);
  });
  return items.join(',');
}
