import type { DashboardModel } from '../model/dashboard';
import type { Origin } from '../model/diagnostic';
import { ProblemError } from '../model/errors';
import { canonicalJson, sameJson, type JsonObject } from '../model/json';
import { applyOverride } from '../model/override';
import { sourceFor, type EsqlSource, type QueryModel, type Source } from '../model/query';
import type { SplSource } from '../model/spl-query';
import type { SplunkTarget } from '../model/target';
import { panelsOf } from '../model/tree';
import {
  handWrittenField,
  handWrittenShape,
  holdsTimes,
  wholeText,
} from '../query/spl/hand-written';
import { translateToSpl, type SplContext, type SplTranslation } from '../query/spl/translate';
import { withEarlierPeriod } from './earlier-period';
import { idMaker } from './ids';
import { panelSearch } from './panel-search';
import { pivotedCommands } from './pivoted';
import { checkNames, reshapeCommands, TIME, type Reshape } from './reshape';
import { joinCommands, shareSearches, type Shareable } from './shared-searches';
import { staticData } from './static-data';
import { unlessEmpty, type Part } from './parts';
import { modifiersOf } from './time-range';
import { unsupported } from './unsupported';

/** The panel or input that needs a data source. */
export interface Consumer {
  readonly id: string;
  readonly origin: Origin;
  readonly timeRange?: string;
  readonly compareWith?: string;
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

/** The data sources of one definition. Panels over the same rows share one search. */
export class DataSources {
  readonly #parts = new Map<string, Part>();
  readonly #idsByContent = new Map<string, string>();
  readonly #translations = new Map<EsqlSource, SplTranslation>();
  readonly #shareable = new Map<string, Shareable>();
  readonly #timeRange: string;
  readonly #newId: (wish: string) => string;
  readonly #context: SplContext;

  constructor(dashboard: DashboardModel, target: SplunkTarget) {
    this.#newId = idMaker(givenIds(dashboard));
    this.#timeRange = dashboard.timeRange;
    this.#context = { ...target, inputs: dashboard.inputs };
  }

  get parts(): Part[] {
    return shareSearches([...this.#parts.values()], this.#shareable);
  }

  /** The field in which Splunk's results hold one of the query's columns. */
  fieldOf(query: QueryModel, column: string): string {
    const source = splunkSource(query);
    return source.language === 'esql'
      ? this.#translate(source).fieldOf(column)
      : handWrittenField(query, column);
  }

  isTime(query: QueryModel, column: string): boolean {
    return this.fieldOf(query, column) === TIME || holdsTimes(query, column);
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
    const own =
      source.language === 'esql'
        ? searchOf(this.#translate(source).commands, given)
        : { ...source, id: given ?? source.id };
    const data = { columns, nameOf, search: wholeSearch(own) };
    // Others may read a search that has an id, so it must be whole.
    if (source.language === 'esql' && given === undefined) {
      const timeRange = consumer.timeRange ?? this.#timeRange;
      const forms = panelSearch(source, this.#translate(source), shape, timeRange);
      if (consumer.compareWith) {
        const widened = (commands: readonly string[]) =>
          searchOf(withEarlierPeriod(commands, source, consumer));
        const search = wholeSearch(widened(this.#translate(source).commands));
        return { ...data, search, id: this.#addSpl(widened(forms.own.commands), consumer) };
      }
      return { ...data, id: this.#addShareable(searchOf(forms.own.commands), consumer, forms) };
    }
    if (!shape) return { ...data, id: this.#addSpl(own, consumer) };
    return { ...data, id: this.#addHandWritten(query, own, consumer, shape) };
  }

  /** Adds one data source with the rows of several queries, each in its shape. */
  addTogether(all: readonly { query: QueryModel; shape: Reshape }[], consumer: Consumer): string {
    const [only] = all;
    if (only && all.length === 1) return this.add(only.query, consumer, only.shape).id;
    const [first, ...others] = all.map(({ query, shape }) => {
      const source = splunkSource(query);
      if (source.language !== 'esql' && source.language !== 'spl') {
        throw unsupported(
          'fixed rows, a saved search or a chain beside other annotations',
          'Give one query.',
        );
      }
      const own =
        source.language === 'esql' ? this.#translate(source).commands : [source.text.trim()];
      return joinCommands([
        ...own,
        ...reshapeCommands(shape, (column) => this.fieldOf(query, column)),
      ]);
    });
    const appended = others.map(
      (text) => `append [${/^(\||search )/.test(text) ? '' : 'search '}${text}]`,
    );
    return this.#addSpl(searchOf([first!, ...appended]), consumer);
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

  #addHandWritten(
    query: QueryModel,
    source: SplSource,
    consumer: Consumer,
    shape: Reshape,
  ): string {
    const result = handWrittenShape(query);
    const commands =
      result?.spread !== undefined && shape.series !== undefined
        ? pivotedCommands(shape, result)
        : reshapeCommands(shape, (column) => this.fieldOf(query, column));
    const shaped = extend(source, commands);
    // A search with a name or with settings of its own stays a data source of its own.
    if (
      source.language !== 'spl' ||
      (source.id ?? source.name ?? source.override ?? source.enableSmartSources)
    ) {
      return this.#addSpl(shaped, consumer);
    }
    const aggregatedAt = result?.columns.some(({ role }) => role) ? 1 : 0;
    const pipeline = { commands: [source.text.trimEnd(), ...commands], aggregatedAt };
    return this.#addShareable(shaped, consumer, { own: pipeline, general: pipeline });
  }

  #addShareable(source: SplSource, consumer: Consumer, forms: Shareable): string {
    const id = this.#addSpl(source, consumer);
    if (forms.general.aggregatedAt > 0) this.#shareable.set(id, forms);
    return id;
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

function searchOf(commands: readonly string[], id?: string): SplSource {
  return { language: 'spl', text: joinCommands(commands), id };
}

/** A search that has a name of its own stays as it is, and a chain does the rest. */
function extend(source: SplSource, commands: readonly string[]): SplSource {
  if (commands.length === 0) return source;
  const text = commands.map((command) => `| ${command}`).join('\n');
  if (source.language === 'spl-saved' || source.id !== undefined || source.name !== undefined) {
    return { language: 'spl-chain', text, parent: source };
  }
  return { ...source, text: `${source.text.trimEnd()}\n${text}` };
}

function wholeSearch(source: SplSource): NonNullable<PanelData['search']> {
  let root = source;
  while (root.language === 'spl-chain') root = root.parent;
  const { earliest, latest } = root.language === 'spl' ? root : {};
  return { query: wholeText(source), earliest, latest };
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
