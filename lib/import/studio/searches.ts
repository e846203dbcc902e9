import { asString, canonicalJson, omit, type Json, type JsonObject } from '../../model/json';
import { splSourceSchemas } from '../../model/spl-query';
import { chainOf, type DataSource, type Definition } from '../../splunk/read/parse';
import { call, unlessEmpty, type Call, type Props } from '../tree';

const SETTINGS = splSourceSchemas[0].shape;

/** A definition's data sources as queries. */
export class Queries {
  readonly #calls = new Map<string, Call | undefined>();
  readonly #reached = new Set<string>();
  readonly #keptIds: ReadonlySet<string>;

  /** Without `keepsIds`, a query gets whatever id synthesis gives it. */
  constructor(
    private readonly definition: Definition,
    keepsIds: boolean,
  ) {
    this.#keptIds = new Set(keepsIds ? this.#idsToState(definition) : []);
  }

  /** The query that stands for a data source, if it is a search. */
  use(id: Json | undefined): Call | undefined {
    if (typeof id !== 'string') return undefined;
    const query = this.#queryOf(id);
    if (query) for (const step of chainOf(this.definition, id)) this.#reached.add(step);
    return query;
  }

  /** What no panel or input took as a query, for the dashboard's own `dataSources`. */
  rest(): Props | undefined {
    const left = [...this.definition.dataSources].filter(
      ([id, { type }]) => !this.#reached.has(id) && type,
    );
    return unlessEmpty(
      Object.fromEntries(left.map(([id, { json }]) => [id, this.#queryOf(id) ?? json])),
    );
  }

  #queryOf(id: string): Call | undefined {
    if (!this.#calls.has(id)) {
      // Marked first, so that a chain that extends itself ends.
      this.#calls.set(id, undefined);
      const source = this.definition.dataSources.get(id);
      this.#calls.set(id, source && id ? this.#convert(id, source) : undefined);
    }
    return this.#calls.get(id);
  }

  #convert(id: string, source: DataSource): Call | undefined {
    const { query, ref, app } = source.options;
    const settings = (own: JsonObject, ...taken: string[]) =>
      unlessEmpty({
        id: this.#keptIds.has(id) ? id : undefined,
        ...own,
        ...settingsOf(source, taken),
      });
    const words =
      source.name || (/^ds_(?=.*\d)(?=.*[A-Z])\w{8}$/.test(id) ? '' : id.replace(/^ds[_-]/, ''));

    if (source.type === 'ds.savedSearch' && ref) {
      const own = app ? { app } : {};
      return call('SplQuery', 'saved', ref, settings(own, 'ref', ...Object.keys(own))).named(words);
    }
    if (query === undefined) return undefined;
    if (source.type === 'ds.search')
      return call('SplQuery', 'of', query, settings({}, 'query')).named(words);
    if (source.type !== 'ds.chain') return undefined;
    return this.#queryOf(source.options.extend)
      ?.call('chain', query, settings({}, 'query', 'extend'))
      .named(words);
  }

  /**
   * The ids that synthesis would not give by itself. It calls a panel's own search `ds_<panel>`,
   * unless that is extended or another is just like it, and an unused one has its id as its key.
   */
  #idsToState({ visualizations, inputs, dataSources: sources }: Definition): string[] {
    const readers = [...visualizations, ...inputs];
    const misnamed = readers.flatMap(([reader, { dataSources }]) =>
      [...dataSources]
        .filter(
          ([role, id]) => role !== 'primary' || id !== `ds_${reader}` || /[^\w-]/.test(reader),
        )
        .map(([, id]) => asString(id)),
    );
    const firsts = new Map<string, string>();
    const alike = [...sources].flatMap(([id, { json }]) => {
      const content = canonicalJson(json);
      const first = firsts.get(content);
      if (first === undefined) firsts.set(content, id);
      return first === undefined ? [] : [first, id];
    });
    const extended = [...sources.values()].map(({ parent }) => parent);
    return [...misnamed, ...alike, ...extended];
  }
}

/** The options of a `SplQuery`, with an override for whatever they cannot say. */
function settingsOf(source: DataSource, taken: readonly string[]): Props {
  const options = omit(source.options.json, ...taken);
  const given = source.options.queryParameters.json;
  const name = pickValid(source.json, 'name');
  // A report that is given a range would also be told to drop its own.
  const range =
    source.type === 'ds.savedSearch' ? {} : pickValid(given, 'earliest', 'latest', 'sampleRatio');
  const typed = pickValid(options, 'refresh', 'refreshType', 'enableSmartSources');

  const queryParameters = unlessEmpty(omit(given, ...Object.keys(range)));
  const others = unlessEmpty({ ...omit(options, ...Object.keys(typed)), queryParameters });
  const rest = { ...omit(source.json, 'type', ...Object.keys(name)), options: others };
  return { ...name, ...range, ...typed, override: unlessEmpty(rest) };
}

function pickValid(json: JsonObject, ...keys: readonly (keyof typeof SETTINGS)[]): JsonObject {
  const valid = keys.filter(
    (key) => json[key] !== undefined && SETTINGS[key].safeParse(json[key]).success,
  );
  return Object.fromEntries(valid.map((key) => [key, json[key]]));
}
