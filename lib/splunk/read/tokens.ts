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

/** A search with its tokens filled in. Studio does not run one while a token has no value. */
export function fillSearch(text: string, values: TokenValues): string {
  let [filled, position] = ['', 0];
  const literal = (end?: number) => text.slice(position, end).replaceAll('$$', '$');
  for (const { name, filter, offset } of scanTokens(text)) {
    const value = values.get(name.replace(/^default:/, ''));
    if (value === undefined)
      throw new SearchError(`The token "${name}" has no default.`, 'skipped');
    filled += literal(offset) + filtered(value, filter);
    position = text.indexOf('$', offset + 1) + 1;
  }
  return filled + literal();
}

function filtered(value: Json, filter: string | undefined): string {
  const items = (isArray(value) ? value : [value]).map((item) => {
    if (filter === 's') return JSON.stringify(String(item));
    if (filter === 'v') return JSON.stringify(item);
    return filter === 'u' ? encodeURIComponent(String(item)) : String(item);
  });
  return items.join(',');
}

/** Returns a function that gives a title or other text as a reader first sees it. */
export function textFiller({ inputs }: Definition): (text: string) => string {
  const defaults = new Map(
    [...inputs.values()].map(({ options }) => [options.token, options.defaultValue]),
  );
  return (text) =>
    text.replace(/\$\$|\$([\w. -]+)(?:\|\w)?\$/g, (whole, name?: string) =>
      name === undefined ? '$' : String(defaults.get(name) ?? whole),
    );
}
