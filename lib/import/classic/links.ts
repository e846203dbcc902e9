import type { JsonObject } from '../../model/json';
import { childrenOf, textOf, type XmlNode } from '../read/xml';
import type { Conversion } from './conversion';
import { classicToken, tokensOf, TRUE, isSame, Unconvertible } from './eval/expression';
import { TOKEN } from './eval/parse';
import type { TokenGraph } from './tokens/graph';
import { branchesOf, type Scope } from './tokens/handlers';
import { isTemplate } from './tokens/plan';
import type { StudioTokens } from './tokens/studio-tokens';

/** A `<link>` that Studio can follow. */
export interface Link {
  readonly node: XmlNode;
  readonly scope: Scope;
  readonly newTab: boolean;
  /** The column that it is limited to. */
  readonly column?: string;
}

/** The links of a `<drilldown>`. Studio can limit one to a column, but knows no other condition. */
export function linksOf(drilldown: XmlNode, scope: Scope, conversion: Conversion): Link[] {
  const { notes } = conversion;
  const conditions = branchesOf(drilldown, scope, conversion);
  const links = [{ node: drilldown, test: TRUE, appliesTo: true }, ...conditions].flatMap(
    ({ node: parent, test, appliesTo }) =>
      childrenOf(parent, 'link').flatMap((node): Link[] => {
        if (!appliesTo && !isSame(test, TRUE)) {
          notes.add(node, 'A link under a condition was left out.');
          return [];
        }
        if (!appliesTo)
          notes.add(node, 'The link for all other clicks is followed on every click.');
        const { field, series, target = drilldown.attributes.target } = node.attributes;
        const only = field ?? series ?? appliesTo;
        const column = typeof only === 'string' && only !== '*' ? only : undefined;
        return [{ node, scope, column, newTab: target !== undefined && target !== '_self' }];
      }),
  );
  if (links.every(({ column }) => column)) return links;
  for (const { node, column } of links.filter((link) => link.column)) {
    notes.add(node, "A column's own link was left out, as Studio would follow both", `"${column}"`);
  }
  return links.filter(({ column }) => !column);
}

/** Nothing, with a note, if the link reads what Studio does not have at the time of the click. */
export function linkHandlersOf(
  { node, scope, newTab, column }: Link,
  { notes, names, tokens, graph }: Conversion & { tokens: StudioTokens; graph: TokenGraph },
): JsonObject[] {
  const isLate = (token: string) =>
    tokensOf(tokens.values.of(token)).some(({ name }) => tokens.values.computed.has(name)) &&
    [...graph.reachOf([token])]
      .flatMap((vertex) => (typeof vertex === 'string' ? graph.assignmentsOf(vertex) : []))
      .some(({ trigger }) => trigger.id === scope.trigger.id);
  const expand = (text: string, filtersFor: (given: string) => string) =>
    text.replace(TOKEN, (found, name: string | undefined, filters: string) => {
      if (name === undefined) return found;
      const value = scope.tokenOf(name) ?? classicToken(names.of(name));
      const isNamed = value.kind !== 'studio' || /^[\w .-]*$/.test(value.clickKey ?? '');
      if (!isNamed || !isTemplate(value) || (value.kind === 'classic' && isLate(value.name))) {
        throw new Unconvertible(`$${name}$`);
      }
      return tokens.textOf(value, filtersFor(filters));
    });

  const address = textOf(node)
    .trim()
    .replace(/\s*\n\s*/g, ' ');
  const [, parameters] = /^(?:[\w/-]*\/)?search\?(.*)$/.exec(address) ?? [];
  const search = new URLSearchParams(parameters);
  try {
    // A token with `|n` holds text that is encoded already, so it must stay in an address.
    if (search.get('q') && !column && !address.includes('|n$')) {
      const [query, earliest, latest] = ['q', 'earliest', 'latest'].map((name) => {
        const text = search.get(name);
        return text === null ? undefined : expand(text, (given) => given.replace('|u', ''));
      });
      const options = { type: 'custom', query, earliest, latest, newTab };
      return [{ type: 'drilldown.linkToSearch', options }];
    }
    const url = expand(usableAddress(address), (given) =>
      /[nu]/.test(given) ? given : `${given}|u`,
    );
    return [{ type: 'drilldown.customUrl', options: { url, newTab, fields: column && [column] } }];
  } catch (error) {
    if (!(error instanceof Unconvertible)) throw error;
    notes.add(node, 'A link was left out, as Studio lacks a token at the click', error.message);
    return [];
  }
}

/** Studio follows no address that has a blank in it, or that is relative to the page. */
function usableAddress(address: string): string {
  const unspaced = address.replace(new RegExp(`${TOKEN.source}|\\s`, 'g'), (found) =>
    found.trim() ? found : '%20',
  );
  if (/^(\/|\$|[a-z][\w+.-]*:)/i.test(unspaced)) return unspaced;
  if (unspaced.startsWith('../')) return `/app/${unspaced.slice('../'.length)}`;
  return `/app/$env:app$/${/^([?#]|$)/.test(unspaced) ? '$env:page$' : ''}${unspaced}`;
}
