import { asArray, asObject, type JsonObject } from '../../model/json';
import type { Note } from '../note';
import { childOf, childrenOf, textOf, type XmlNode } from '../read/xml';
import type { Cell, Cells } from './cells';
import type { Conversion } from './conversion';
import { literal, TRUE } from './eval/expression';
import { gated, startsAsBefore, writes } from './gates';
import type { ConvertedInput } from './inputs';
import { linkHandlersOf } from './links';
import { noteBrokenPanels, noteHeldSearches, notesWithPanels, type Dependent } from './outcomes';
import { withResultTokens, type Searches } from './searches';
import { plainHandlersOf, recordingHandlersOf, startValuesOf } from './tokens/event-handlers';
import { TokenGraph } from './tokens/graph';
import { assignmentsOf } from './tokens/handlers';
import { StudioTokens } from './tokens/studio-tokens';
import { TokenValues } from './tokens/values';

const NEEDS_EXPRESSIONS = 'Its tokens are computed by expressions, which need Splunk 10.2.';

/** The parts of a view, each converted by itself. */
export interface Parts extends Cells {
  readonly inputs: readonly ConvertedInput[];
  readonly searches: Searches;
}

/** The sections of a Studio definition. */
export interface Connected {
  readonly inputs: JsonObject;
  readonly visualizations: JsonObject;
  readonly dataSources: JsonObject;
  readonly expressions: JsonObject;
  readonly startValues: Readonly<Record<string, string>>;
  readonly notes: readonly Note[];
}

/** What is known of a view's tokens once all of it has been read. */
interface Context extends Conversion {
  readonly graph: TokenGraph;
  readonly values: TokenValues;
  readonly tokens: StudioTokens;
  readonly hasScript: boolean;
}

type Item = Pick<Cell, 'id' | 'json' | 'path' | 'links'>;

/** Connects the parts by their tokens, and finds out which panels work as they did. */
export function connect(view: XmlNode, parts: Parts, conversion: Conversion): Connected {
  const { inputs, searches, omitted } = parts;
  const cells = parts.rows.flat(2);
  const context = contextOf(view, searches, conversion);
  const { notes, graph, tokens } = context;

  const writing = searches.all.filter((search) => writes(search, graph));
  const held = new Set(writing.filter((search) => !startsAsBefore(search, context)));
  const shown = new Set([...cells, ...inputs].flatMap(({ search }) => searches.chainOf(search)));
  const inputItems = inputs.map((input) => withTokens(input, context));
  const cellItems = cells.map((cell) => withTokens(cell, context));
  const sources = searches.all.map((search) => {
    const state = { isWriting: writing.includes(search), isHeld: held.has(search) };
    return { search, json: gated(search, state, tokens) };
  });

  // All else has been written, so it is known what the expressions read.
  const section = (items: readonly Item[]) =>
    Object.fromEntries(
      items.map(({ id, json }) => {
        const eventHandlers = [...recordingHandlersOf(id, tokens), ...asArray(json.eventHandlers)];
        return [id, { ...json, eventHandlers }];
      }),
    );
  const dataSources = sources.map(({ search, json }) => {
    // Studio runs a search that no panel shows only if its results are tokens.
    const isUnseenWrite = writing.includes(search) && !shown.has(search);
    const mustRun = isUnseenWrite || tokens.readsResultsOf(search.id);
    return [search.id, mustRun ? withResultTokens(search.id, json) : json] as const;
  });
  const expressions = tokens.expressions();
  if (Object.keys(expressions.eval).length > 0)
    notes.addWithEffect('none', view, NEEDS_EXPRESSIONS);

  const panels = cells.map((cell) => dependentOf(cell, searches, context));
  const needingSearch = [...cells, ...inputs.filter(hasOnlySearchedChoices)];
  const searchOf = (id: string) =>
    searches.chainOf(needingSearch.find((item) => item.id === id)?.search);
  noteBrokenPanels(panels, { graph, held, searchOf }, notes);
  const visible = new Set(panels.flatMap(({ search }) => searches.chainOf(search?.id)));
  noteHeldSearches(
    [...held].filter((search) => !visible.has(search)),
    notes,
  );
  return {
    inputs: section(inputItems),
    visualizations: section(cellItems),
    dataSources: Object.fromEntries(dataSources),
    expressions,
    startValues: startValuesOf(tokens),
    notes: notesWithPanels(panels, omitted, graph, notes),
  };
}

function contextOf(view: XmlNode, searches: Searches, conversion: Conversion): Context {
  const { notes, names, assignments } = conversion;
  const starts = childrenOf(view, 'init').flatMap((node) => {
    const trigger = { kind: 'init' as const, id: '', node };
    return assignmentsOf(node, { trigger, hasRun: TRUE, tokenOf: () => undefined }, conversion);
  });
  const graph = new TokenGraph([...assignments, ...starts], searches.all, notes);
  const values = new TokenValues(graph, notes);
  const hasScript = view.attributes.script !== undefined;
  return { ...conversion, graph, values, tokens: new StudioTokens(values, names), hasScript };
}

/** An input or a visualization with Studio's tokens, its handlers and its visibility. */
function withTokens(item: Item, context: Context): Item {
  const { id, json, path, links = [] } = item;
  const { tokens } = context;
  const eventHandlers = [
    ...plainHandlersOf(id, tokens),
    ...links.flatMap((link) => linkHandlersOf(link, context)),
    ...asArray(json.eventHandlers),
  ];
  const containerOptions = visibilityOf(path, context);
  return { ...item, json: { ...asObject(tokens.rewrite(json)), containerOptions, eventHandlers } };
}

function visibilityOf(path: readonly XmlNode[], context: Context): JsonObject | undefined {
  const { names, tokens } = context;
  const [depends, rejects] = [names.listedIn('depends', path), names.listedIn('rejects', path)];
  if (depends.length + rejects.length === 0) return undefined;
  const words = [...depends.map((name) => `has_${name}`), ...rejects.map((name) => `no_${name}`)];
  const hiders = rejects.filter((token) => canBeSet(token, context));
  const test = isHiddenForGood(path, context) ? literal(false) : tokens.testOf(depends, hiders);
  return { visibility: { showConditions: [tokens.addCondition(words.join('_'), test)] } };
}

/** To hide something for good, a view lets it depend on a token that it never sets. */
function isHiddenForGood(path: readonly XmlNode[], context: Context): boolean {
  return context.names.listedIn('depends', path).some((token) => !canBeSet(token, context));
}

function canBeSet(token: string, { graph, hasScript }: Context): boolean {
  return hasScript || graph.assignmentsOf(token).length > 0;
}

function dependentOf(cell: Cell, searches: Searches, context: Context): Dependent {
  const { id, path, json, links = [] } = cell;
  const { names } = context;
  if (isHiddenForGood(path, context)) return { id, node: path[0], depends: [], others: [] };
  const texts = [JSON.stringify(json), ...links.map(({ node }) => textOf(node))];
  return {
    id,
    node: path[0],
    search: searches.get(cell.search),
    depends: names.listedIn('depends', path),
    others: [...names.listedIn('rejects', path), ...texts.flatMap((text) => names.in(text))],
  };
}

function hasOnlySearchedChoices({ path: [input] }: ConvertedInput): boolean {
  return !['choice', 'default', 'initialValue'].some((name) => childOf(input, name));
}
