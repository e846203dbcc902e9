import type { DashboardModel } from '../model/dashboard';
import type { Origin } from '../model/diagnostic';
import { ProblemError } from '../model/errors';
import { canonicalJson, sameJson, type JsonObject } from '../model/json';
import { applyOverride } from '../model/override';
import { sourceFor, type EsqlSource, type QueryModel, type Source } from '../model/query';
import type { SplSource } from '../model/spl-query';
import type { SplunkTarget } from '../model/target';
import { panelsOf } from '../model/tree';
import { columnType } from '../query/columns';
import { splString } from '../query/spl/quote';
import { translateToSpl, type SplContext, type SplTranslation } from '../query/spl/translate';
import { idMaker } from './ids';
import { checkNames, reshapeCommands, staticData, TIME, type Reshape } from './reshape';
import { unlessEmpty, type Part } from './parts';
import { modifiersOf } from './time-range';
import { unsupported } from './unsupported';

/** The panel or input that needs a data source. */
export interface Consumer {
  readonly id: string;
  readonly origin: Origin;
  readonly timeRange?: string;
}

/** The data source that a panel or input reads. */
export interface PanelData {
  readonly id: string;
  /** The columns that arrive, if that is known. */
  readonly columns?: readonly string[];
  /** The name under which one of the query's columns arrives. */
  readonly nameOf: (column: string) => string;
  /** The search as the user wrote it, before any reshaping. */
  readonly search?: {
    readonly query: string;
    readonly earliest?: string;
    readonly latest?: string;
  };
}

/** The data sources of one definition. Panels that ask for the same rows share one search. */
export class DataSources {
  readonly #parts = new Map<string, Part>();
  readonly #idsByContent = new Map<string, string>();
  readonly #translations = new Map<EsqlSource, SplTranslation>();
  readonly #newId: (wish: string) => string;
  readonly #context: SplContext;

  constructor(dashboard: DashboardModel, target: SplunkTarget) {
    this.#newId = idMaker(givenIds(dashboard));
    this.#context = { ...target, inputs: dashboard.inputs };
  }

  get parts(): Part[] {
    return [...this.#parts.values()];
  }

  /** The field in which Splunk's results hold one of the query's columns. */
  fieldOf(query: QueryModel, column: string): string {
    const source = splunkSource(query);
    return source.language === 'esql' ? this.#translate(source).fieldOf(column) : column;
  }

  /** Hand-written SPL has no types, but the query for Kibana beside it may tell. */
  isTime(query: QueryModel, column: string): boolean {
    const isDate = (source?: Source) =>
      source !== undefined && columnType(source, column) === 'date';
    return (
      this.fieldOf(query, column) === TIME ||
      [query.splunk, query.shared, query.kibana].some(isDate)
    );
  }

  /** Adds what `query` needs, under the id `given` or else one that follows the consumer's. */
  add(query: QueryModel, consumer: Consumer, shape?: Reshape, given?: string): PanelData {
    const source = splunkSource(query);
    const fieldOf = (column: string) => this.fieldOf(query, column);
    const nameOf = (column: string) =>
      shape?.fields.find((field) => field.column === column)?.name ?? fieldOf(column);
    const columns = shape?.fields.map(({ column }) => column);
    if (shape) checkNames(shape, fieldOf);
    if (source.language === 'static') {
      const json = { type: 'ds.test', options: { data: staticData(source, shape) } };
      return { id: this.put(json, consumer, given), columns, nameOf };
    }
    const searchOf = (commands: readonly string[]): SplSource => ({
      language: 'spl',
      text: commands.join('\n| '),
      id: given,
    });
    const own =
      source.language === 'esql'
        ? searchOf(this.#translate(source).commands)
        : { ...source, id: given ?? source.id };
    // Others may read a search that has an id, so it must be whole.
    const base =
      shape && source.language === 'esql' && given === undefined
        ? searchOf(this.#translate(source).commandsFor({ sorts: shape.byTime ?? false }))
        : own;
    const shaped = shape ? extend(base, reshapeCommands(shape, fieldOf)) : own;
    return { id: this.#addSpl(shaped, consumer), columns, nameOf, search: wholeSearch(own) };
  }

  /** Adds a data source in Studio's own terms. */
  put(json: JsonObject, { id: consumerId, origin }: Consumer, given?: string): string {
    const content = canonicalJson(json);
    const id = given ?? this.#idsByContent.get(content) ?? this.#newId(`ds_${consumerId}`);
    if (given === undefined) this.#idsByContent.set(content, id);
    const holder = this.#parts.get(id);
    if (!holder) this.#parts.set(id, { id, origin, json });
    else if (!sameJson(holder.json, json)) {
      throw new ProblemError({
        code: 'duplicate-id',
        message: `The data source "${id}" is a different search or time range at ${holder.origin.path}.`,
        fix: 'Give one of the queries another id, or none.',
      });
    }
    return id;
  }

  #translate(source: EsqlSource): SplTranslation {
    const translation = this.#translations.get(source) ?? translateToSpl(source, this.#context);
    this.#translations.set(source, translation);
    return translation;
  }

  #addSpl(source: SplSource, consumer: Consumer): string {
    const { id, name, refresh, refreshType, enableSmartSources, override } = source;
    const isChain = source.language === 'spl-chain';
    // A chain has no time range of its own: a panel's goes to the search at its root.
    const fixed = isChain ? undefined : consumer.timeRange;
    const { earliest, latest } = fixed ? modifiersOf(fixed) : source;
    const queryParameters = unlessEmpty({ earliest, latest, sampleRatio: source.sampleRatio });
    const body =
      source.language === 'spl-saved'
        ? { ref: source.ref, app: source.app, useSavedTimeRange: fixed ? false : undefined }
        : { query: source.text };
    const parent = isChain
      ? this.#addSpl(source.parent, { ...consumer, id: `${consumer.id}_base` })
      : undefined;
    const options = {
      extend: parent,
      ...body,
      queryParameters,
      refresh,
      refreshType,
      enableSmartSources,
    };
    const json = { type: TYPES[source.language], name, options };
    return this.put(applyOverride(json, override), consumer, id);
  }
}

const TYPES = { spl: 'ds.search', 'spl-chain': 'ds.chain', 'spl-saved': 'ds.savedSearch' };

export function splunkSource(query: QueryModel): Exclude<Source, { language: 'lens' }> {
  const source = sourceFor(query, 'splunk');
  if (source && source.language !== 'lens') return source;
  throw unsupported(
    source ? 'a LensQuery' : 'a query that is for Kibana alone',
    "Set only: 'kibana', or give one for each: query: { kibana: query, splunk: SplQuery.parse('…') }.",
  );
}

/** A search that has a name of its own stays as it is, and a chain does the rest. */
function extend(source: SplSource, commands: readonly string[]): SplSource {
  const text = commands.map((command) => `| ${command}`).join('\n');
  if (source.language === 'spl-saved' || source.id !== undefined || source.name !== undefined) {
    return { language: 'spl-chain', text, parent: source };
  }
  return { ...source, text: `${source.text.trimEnd()}\n${text}` };
}

function wholeSearch(source: SplSource): NonNullable<PanelData['search']> {
  const { earliest, latest } = source;
  if (source.language === 'spl') return { query: source.text, earliest, latest };
  if (source.language === 'spl-saved') return { query: `| savedsearch ${splString(source.ref)}` };
  const base = wholeSearch(source.parent);
  return { ...base, query: `${base.query}\n| ${source.text.replace(/^\s*\|\s*/, '')}` };
}

/** The ids that the user chose, which ours must keep clear of. */
function givenIds(dashboard: DashboardModel): string[] {
  const idsOf = (source?: Source): string[] => [
    ...(source && 'id' in source && source.id ? [source.id] : []),
    ...(source?.language === 'spl-chain' ? idsOf(source.parent) : []),
  ];
  const panels = panelsOf(dashboard);
  const consumers = [...panels, ...dashboard.inputs, ...(dashboard.nativeInputs ?? [])];
  const listed = dashboard.splunk?.dataSources ?? {};
  const queries = [
    ...consumers.flatMap((consumer) => ('query' in consumer && consumer.query) || []),
    ...consumers.flatMap((consumer) =>
      Object.values(('dataSources' in consumer && consumer.dataSources) || {}),
    ),
    ...Object.values(listed).flatMap((entry) => ('type' in entry ? [] : entry)),
  ];
  const own = queries.flatMap((q) => (typeof q === 'string' ? [] : idsOf(sourceFor(q, 'splunk'))));
  return [...Object.keys(listed), ...own];
}
