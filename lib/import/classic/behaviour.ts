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

/** Connects the parts by their tokens, and finds out which panels work as they did. */
export function connect(view: XmlNode, parts: Parts, conversion: Conversion): Connected {
  const { notes, names, assignments } = conversion;
  const { inputs, searches, omitted } = parts;
  const cells = parts.rows.flat(2);
  for (const node of childrenOf(view, 'init')) {
    const trigger = { kind: 'init' as const, id: '', node };
    assignments.push(
      ...assignmentsOf(node, { trigger, hasRun: TRUE, tokenOf: () => undefined }, conversion),
    );
  }
  const graph = new TokenGraph(assignments, searches.all, notes);
  const values = new TokenValues(graph, notes);
  const tokens = new StudioTokens(values, names);

  const hasScript = view.attributes.script !== undefined;
  const writing = searches.all.filter((search) => writes(search, graph));
  const held = new Set(
    writing.filter((s) => !startsAsBefore(s, { graph, values, notes }, hasScript)),
  );
  // To hide something for good, a view lets it depend on a token that it never sets.
  const canBeSet = (token: string) => hasScript || graph.assignmentsOf(token).length > 0;
  const visibilityOf = (path: readonly XmlNode[]) => {
    const [depends, rejects] = [names.listedIn('depends', path), names.listedIn('rejects', path)];
    if (depends.length + rejects.length === 0) return undefined;
    const words = [...depends.map((name) => `has_${name}`), ...rejects.map((name) => `no_${name}`)];
    const test = depends.every(canBeSet)
      ? tokens.testOf(depends, rejects.filter(canBeSet))
      : literal(false);
    return { visibility: { showConditions: [tokens.addCondition(words.join('_'), test)] } };
  };

  const withTokens = ({
    id,
    json,
    path,
    links = [],
  }: Pick<Cell, 'id' | 'json' | 'path' | 'links'>) => {
    const eventHandlers = [
      ...plainHandlersOf(id, tokens),
      ...links.flatMap((link) => linkHandlersOf(link, { tokens, graph }, conversion)),
      ...asArray(json.eventHandlers),
    ];
    const containerOptions = visibilityOf(path);
    return { id, json: { ...asObject(tokens.rewrite(json)), containerOptions, eventHandlers } };
  };
  const [inputItems, cellItems] = [inputs.map(withTokens), cells.map(withTokens)];
  const shown = new Set([...cells, ...inputs].flatMap(({ search }) => searches.chainOf(search)));
  const sources = searches.all.map((search) => ({
    search,
    json: gated(search, { isWriting: writing.includes(search), isHeld: held.has(search) }, tokens),
  }));
  const section = (items: typeof cellItems) =>
    Object.fromEntries(
      items.map(({ id, json }) => [
        id,
        { ...json, eventHandlers: [...recordingHandlersOf(id, tokens), ...json.eventHandlers] },
      ]),
    );
  const expressions = tokens.expressions();
  if (Object.keys(expressions.eval).length > 0) {
    notes.addWithEffect(
      'none',
      view,
      'Its tokens are computed by expressions, which need Splunk 10.2.',
    );
  }

  const panels = cells.map((cell): Dependent => {
    const { id, path, json, links = [] } = cell;
    const depends = names.listedIn('depends', path);
    const texts = [JSON.stringify(json), ...links.map(({ node }) => textOf(node))];
    const isHidden = !depends.every(canBeSet);
    return {
      id,
      node: path[0],
      search: isHidden ? undefined : searches.get(cell.search),
      depends: isHidden ? [] : depends,
      others: [...names.listedIn('rejects', path), ...texts.flatMap((text) => names.in(text))],
    };
  });
  const needed = new Map([
    ...cells.map(({ id, search }) => [id, searches.get(search)] as const),
    ...inputs
      .filter(({ path }) => needsSearch(path[0]))
      .map(({ id, search }) => [id, searches.get(search)] as const),
  ]);
  const searchOf = (id: string) => [needed.get(id) ?? []].flat();
  noteBrokenPanels(panels, { graph, held, searchOf }, notes);
  noteHeldSearches(
    [...held].filter((search) => !shown.has(search)),
    notes,
  );

  const isRead = ({ id }: { id: string }) => tokens.readsResultsOf(id);
  return {
    inputs: section(inputItems),
    visualizations: section(cellItems),
    dataSources: Object.fromEntries(
      sources.map(({ search, json }) => {
        // Studio runs a search that no panel shows only if its results are tokens.
        const mustRun = isRead(search) || (writing.includes(search) && !shown.has(search));
        return [search.id, mustRun ? withResultTokens(search.id, json) : json];
      }),
    ),
    expressions,
    startValues: startValuesOf(tokens),
    notes: notesWithPanels(panels, omitted, graph, notes),
  };
}

function needsSearch(input: XmlNode): boolean {
  return !['choice', 'default', 'initialValue'].some((name) => childOf(input, name));
}
