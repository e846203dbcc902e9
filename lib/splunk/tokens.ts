import { scanTokens } from '../query/spl/scan';
import type { Definition } from './read/parse';

const NAME = String.raw`(?:[ \w.-]+:)?[\w.-](?:[\w .-]*[\w.-])?`;
const TOKEN = String.raw`\$(${NAME})((?:\|[a-zA-Z]+)*)\$`;

/** The tokens that Studio sets itself. */
const BUILT_IN = /^env:/;

/** What a click offers to a drilldown. */
export const CLICK_TOKEN = /^(name|value|row\..+|trellis\.\w+|click\.\w+)$/;

/** The tokens that Studio would expand in `text`, by name. */
export function tokensIn(text: string): string[] {
  return text.includes('$') ? scanTokens(text).map(({ name }) => name) : [];
}

/**
 * Portable text as Studio reads it: `$name$` stays where it is a token, with `filter` unless it
 * has its own, and every other `$` is doubled.
 */
export function studioText(text: string, isToken: (name: string) => boolean, filter = ''): string {
  if (!text.includes('$')) return text;
  const token = new RegExp(TOKEN, 'y');
  let result = '';
  let from = 0;
  for (let at = text.indexOf('$'); at >= 0; at = text.indexOf('$', from)) {
    token.lastIndex = at;
    const [whole = '', name = '', own] = token.exec(text) ?? [];
    const keeps = name !== '' && isToken(name);
    result += text.slice(from, at) + (keeps ? `$${name}${own || filter}$` : '$$');
    from = at + (keeps ? whole.length : 1);
  }
  return result + text.slice(from);
}

export interface DefinedTokens {
  readonly names: readonly string[];
  has(name: string): boolean;
}

/** The tokens that a definition's inputs, drilldowns, defaults, expressions and searches set. */
export function definedTokens(definition: Definition): DefinedTokens {
  const { inputs, visualizations, dataSources, defaults, expressions } = definition;
  const names = new Set<string>();
  const add = (name = '', namespace = '', suffixes = ['']) => {
    const prefix = namespace && namespace !== 'default' ? `${namespace}:` : '';
    if (name) for (const suffix of suffixes) names.add(prefix + name + suffix);
  };
  const parts = [...inputs.values(), ...visualizations.values(), ...dataSources.values()];
  for (const { type, options } of [
    ...inputs.values(),
    ...parts.flatMap((part) => part.eventHandlers),
  ]) {
    const { token, tokens, tokenNamespace } = options;
    add(token, tokenNamespace, /timerange$/i.test(type) ? ['', '.earliest', '.latest'] : ['']);
    if (type === 'drilldown.setToken') for (const set of tokens) add(set.token, tokenNamespace);
  }
  for (const [namespace, tokens] of defaults.tokens) {
    for (const name of tokens.keys()) add(name, namespace);
  }
  for (const { name } of expressions.conditions.values()) add(name, 'condition');
  for (const { name } of expressions.eval.values()) add(name, 'eval');
  const searches = [...dataSources.values()].filter(({ options }) => options.enableSmartSources);
  return {
    names: [...names],
    has: (name) =>
      names.has(name.replace(/^default:/, '')) ||
      BUILT_IN.test(name) ||
      searches.some((search) => name.startsWith(`${search.name}:`)),
  };
}
