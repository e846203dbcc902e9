import { asObject, asString, type JsonObject } from '../../model/json';
import { splField } from '../../query/spl/quote';
import { slugOf, uniqueNames } from '../names';
import { childOf, childrenOf, childText, descendantsOf, type XmlNode } from '../read/xml';
import type { Conversion } from './conversion';
import { literal, type Expression } from './eval/expression';
import { namespaceOf, SEARCH_HANDLERS, searchAssignmentsOf } from './tokens/from-searches';
import type { SearchNode } from './tokens/graph';
import { numberOf } from './values';

/** How a visualization, input or form held its search before Splunk 6.2. */
export const SEARCH_ELEMENTS =
  'search searchString searchTemplate searchName searchPostProcess populatingSearch populatingSavedSearch earliestTime latestTime'.split(
    ' ',
  );

const SETTINGS = ['query', 'earliest', 'latest', 'refresh', 'refreshType', 'sampleRatio'];

const ATTRIBUTES = ['id', 'base', 'ref', 'app', 'type', 'depends', 'rejects'];

/** A data source. Its tokens are still the classic ones. */
export interface Search extends SearchNode {
  readonly json: JsonObject;
  readonly depends: readonly string[];
  readonly base?: Search;
}

/** The data sources of a classic view. */
export class Searches {
  readonly #searches = new Map<string | undefined, Search>();
  // Studio keeps tokens of its own under these names.
  readonly #claim = uniqueNames('_', ['ds_default', 'ds_eval', 'ds_condition', 'ds_env']);
  readonly #ids = new Map<XmlNode, string | undefined>();
  readonly #named: ReadonlyMap<string | undefined, XmlNode>;

  constructor(
    private readonly view: XmlNode,
    private readonly conversion: Conversion,
  ) {
    const named = descendantsOf(view).filter(
      ({ name, attributes }) => name === 'search' && attributes.id,
    );
    this.#named = new Map(named.map((search) => [search.attributes.id, search]));
  }

  get all(): Search[] {
    return [...this.#searches.values()];
  }

  get(id: string | undefined): Search | undefined {
    return this.#searches.get(id);
  }

  /** A data source and its base searches, the root first. */
  chainOf(id: string | undefined): Search[] {
    const search = this.get(id);
    return search ? [...this.chainOf(search.base?.id), search] : [];
  }

  /** The id of the data source that `owner` shows. `words` name it, unless it has an id. */
  primaryOf(owner: XmlNode, words: string): string | undefined {
    const search = childrenOf(owner, 'search').find(
      ({ attributes }) => attributes.type !== 'annotation',
    );
    return search ? this.add(search, words) : this.#addLegacy(owner, words);
  }

  add(search: XmlNode, words: string): string | undefined {
    if (this.#ids.has(search)) return this.#ids.get(search);
    // Marked first, so that a search that extends itself ends.
    this.#ids.set(search, undefined);
    const id = this.#convert(search, search.attributes.id ?? words);
    this.#ids.set(search, id);
    if (id) {
      const range = (edge: string) => this.rangeOf(id, edge);
      const text = this.conversion.names.template(
        this.textOf(id).replace(/^(?!\||search\s)/, 'search '),
      );
      const assignments = searchAssignmentsOf(search, id, { text, range }, this.conversion);
      this.conversion.assignments.push(...assignments);
    }
    return id;
  }

  /** A data source that runs `query` on the results of another. `owner` is the element that needs it. */
  extend(owner: XmlNode, extend: string, query: string, words: string): string {
    return this.#store(owner, words, 'ds.chain', { extend, query });
  }

  /** A data source with only these fields of another, in this order. */
  keeping(owner: XmlNode, base: string, fields: readonly string[], words: string): string {
    return this.extend(owner, base, `| table ${fields.map(splField).join(' ')}`, `${words} fields`);
  }

  /** The whole pipeline of a data source, its base searches included. */
  textOf(id: string | undefined): string {
    return this.chainOf(id)
      .map(({ json }) => asString(asObject(json.options).query))
      .join(' ');
  }

  /** The `earliest` or `latest` time of a data source. A report's own is not known. */
  rangeOf(id: string | undefined, edge: string): Expression {
    const given = asObject(asObject(this.chainOf(id)[0]?.json.options).queryParameters)[edge];
    const time = this.conversion.names.template(asString(given));
    return given ? time : literal(edge === 'earliest' ? '0' : 'now');
  }

  #convert(search: XmlNode, words: string): string | undefined {
    const { notes } = this.conversion;
    notes.addOthers(search, [...SETTINGS, ...SEARCH_HANDLERS], ATTRIBUTES);
    const { base, ref, app } = search.attributes;
    const query = queryIn(search, 'query');
    const refresh = childText(search, 'refresh');
    const timing = {
      refresh: (/^\d+$/.test(refresh ?? '') ? `${refresh}s` : refresh) || undefined,
      refreshType: refresh ? childText(search, 'refreshType') : undefined,
    };
    if (ref) return this.#store(search, words, 'ds.savedSearch', { ref, app, ...timing });
    if (!base) {
      const [earliest, latest] = [childText(search, 'earliest'), childText(search, 'latest')];
      const ratio = numberOf(childText(search, 'sampleRatio'));
      const queryParameters = {
        ...this.#range(earliest, latest),
        sampleRatio: ratio === 1 ? undefined : ratio,
      };
      return (
        query && this.#store(search, words, 'ds.search', { query, queryParameters, ...timing })
      );
    }
    const parent = this.#named.get(base);
    const extend = parent && this.add(parent, base);
    if (!extend) {
      const text = parent
        ? 'A search was left out, as its base searches extend each other in a circle or have no query'
        : 'A search was left out, as its base search does not exist';
      notes.add(search, text, `"${base}"`);
      return undefined;
    }
    const { depends, rejects } = search.attributes;
    if (!query && !depends && !rejects) return extend;
    return this.extend(search, extend, piped(query ?? 'noop'), words);
  }

  #addLegacy(owner: XmlNode, words: string): string | undefined {
    const ref = childText(owner, 'searchName') ?? childText(owner, 'populatingSavedSearch');
    if (ref) return this.#store(owner, words, 'ds.savedSearch', { ref });
    const query = ['searchString', 'searchTemplate', 'populatingSearch']
      .map((name) => queryIn(owner, name))
      .find(Boolean);
    if (query) {
      const { earliest, latest } = childOf(owner, 'populatingSearch')?.attributes ?? {};
      const timeOf = (name: string) => childText(owner, name) ?? childText(this.view, name);
      const queryParameters = this.#range(
        earliest ?? timeOf('earliestTime'),
        latest ?? timeOf('latestTime'),
      );
      return this.#store(owner, words, 'ds.search', { query, queryParameters });
    }
    if (owner === this.view || owner.name === 'input') return undefined;
    if (!this.#ids.has(this.view)) this.#ids.set(this.view, this.#addLegacy(this.view, 'base'));
    const [extend, rest] = [this.#ids.get(this.view), queryIn(owner, 'searchPostProcess')];
    return extend && rest
      ? this.#store(owner, words, 'ds.chain', { extend, query: piped(rest) })
      : extend;
  }

  /** Without a range of its own, a classic search follows the unnamed picker, or covers all time. */
  #range(earliest: string | undefined, latest: string | undefined): JsonObject {
    const follows = earliest === undefined && latest === undefined;
    if (follows && this.conversion.names.hasGlobalTime)
      return { earliest: '$earliest$', latest: '$latest$' };
    return { earliest: earliest || '0', latest: latest ?? '' };
  }

  #store(node: XmlNode, words: string, type: string, options: JsonObject): string {
    const { names } = this.conversion;
    const id = this.#claim(`ds_${slugOf(words, '_') || 'search'}`);
    // On any other element, these attributes only hide it.
    const gated = node.name === 'search' ? [node] : [];
    const [depends, rejects] = [names.listedIn('depends', gated), names.listedIn('rejects', gated)];
    const texts = [
      options.query,
      options.ref,
      options.refresh,
      ...Object.values(asObject(options.queryParameters)),
    ];
    const waitsFor = [...depends, ...texts.flatMap((text) => names.in(asString(text)))];
    const base = this.get(asString(options.extend));
    this.#searches.set(id, { id, node, json: { type, options }, depends, rejects, waitsFor, base });
    return id;
  }
}

/** A data source whose job and first row are tokens, for which it needs a name. */
export function withResultTokens(id: string, source: JsonObject): JsonObject {
  const options = { ...asObject(source.options), enableSmartSources: true };
  return { ...source, name: namespaceOf(id), options };
}

/** A query without the indentation that the XML around it brought, unless a string spans lines. */
function queryIn(owner: XmlNode, name: string): string | undefined {
  const text = childText(owner, name);
  return (
    text?.replace(/"(?:\\.|[^"\\])*"|[ \t]*\n\s*(?=\|)/gs, (found) =>
      found[0] === '"' ? found : '\n',
    ) || undefined
  );
}

function piped(commands: string): string {
  return commands.startsWith('|') ? commands : `| ${commands}`;
}
