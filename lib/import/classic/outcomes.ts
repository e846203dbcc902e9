import type { Note } from '../note';
import { childrenOf, type XmlNode } from '../read/xml';
import { HOLD_TOKEN } from './gates';
import type { Notes } from './notes';
import { SEARCH_HANDLERS } from './tokens/from-searches';
import { isBuiltIn, type SearchNode, type TokenGraph, type Vertex } from './tokens/graph';
import { isUnset } from './tokens/plan';

/** A converted panel, with all that decides what it shows. */
export interface Dependent {
  readonly id: string;
  readonly node: XmlNode;
  readonly search?: SearchNode;
  /** The tokens without which it is hidden. */
  readonly depends: readonly string[];
  /** Its other searches and tokens. */
  readonly others: readonly Vertex[];
}

interface Facts {
  readonly graph: TokenGraph;
  readonly held: ReadonlySet<SearchNode>;
  /** The search without which a panel cannot be clicked, or an input has no choices. */
  readonly searchOf: (id: string) => Vertex[];
}

/** Adds a note for each reason why a panel can never run or show. */
export function noteBrokenPanels(panels: readonly Dependent[], facts: Facts, notes: Notes): void {
  const { graph, held, searchOf } = facts;
  const possible = graph.possible(held, searchOf);
  const isMissing = (vertex: Vertex) => !possible.has(vertex) && !isBuiltIn(vertex);
  const missingOf = (vertex: Vertex): Vertex[] =>
    (typeof vertex === 'string'
      ? graph
          .assignmentsOf(vertex)
          .filter((one) => one.value && !isUnset(one))
          .flatMap((one) => graph.prerequisitesOf(one, searchOf))
      : [...vertex.waitsFor, ...(vertex.base ? [vertex.base] : [])]
    ).filter((next) => next !== vertex && isMissing(next));

  for (const { node, search, depends } of panels) {
    const missing = new Set([...(search ? [search] : []), ...depends].filter(isMissing));
    for (const vertex of missing) for (const next of missingOf(vertex)) missing.add(next);
    const causes = [...missing].filter(
      (vertex) =>
        missingOf(vertex).length === 0 || (typeof vertex !== 'string' && held.has(vertex)),
    );
    // Panels that wait for a click on each other have no first cause.
    const first = [...missing].filter((vertex) => typeof vertex === 'string').slice(0, 1);
    for (const cause of causes.length > 0 ? causes : first) {
      notes.addWithEffect('broken', node, ...reasonOf(cause, graph));
    }
  }
}

/** Adds a note for each search that is held, and that no panel shows. */
export function noteHeldSearches(held: readonly SearchNode[], notes: Notes): void {
  for (const search of held) notes.addWithEffect('broken', search.node, ...heldReasonOf(search));
}

function heldReasonOf({ node }: SearchNode): [text: string, subject: string] {
  return [
    'A search that writes or sends is held back, as it might start at other times than before. ' +
      `Check its tokens, and then remove $${HOLD_TOKEN}|u$ from it`,
    `the search in line ${node.line}`,
  ];
}

function reasonOf(cause: Vertex, graph: TokenGraph): [text: string, subject: string] {
  if (typeof cause !== 'string') return heldReasonOf(cause);
  return graph.assignmentsOf(cause).every(isUnset)
    ? ['A panel waits for a token that only a script or a link can have set', `$${cause}$`]
    : ['A panel waits for a token whose value could not be converted', `$${cause}$`];
}

/** The notes, each with the panels that depend on the element that it is about. */
export function notesWithPanels(
  panels: readonly Dependent[],
  omitted: ReadonlyMap<XmlNode, string>,
  graph: TokenGraph,
  notes: Notes,
): Note[] {
  const readers = new Map([...omitted].map(([node, id]) => [node, new Set([id])]));
  for (const { id, node, search, depends, others } of panels) {
    const reached = [...graph.reachOf([...(search ? [search] : []), ...depends, ...others])];
    const sources = reached.flatMap((vertex) =>
      typeof vertex === 'string' ? graph.assignmentsOf(vertex).map((one) => one.node) : vertex.node,
    );
    // A search from before Splunk 6.2 has no element of its own, and may stand for the whole view.
    const parts = [node, ...sources.filter(({ name }) => !/^(form|dashboard)$/.test(name))];
    for (const part of parts.flatMap(withoutHandlers)) {
      readers.set(part, (readers.get(part) ?? new Set<string>()).add(id));
    }
  }
  return notes.list(({ node, effect }) =>
    effect === 'none' ? [] : [...(readers.get(node) ?? [])],
  );
}

/** An element and those within it. A handler affects only what reads its tokens. */
function withoutHandlers(node: XmlNode): XmlNode[] {
  const inner = childrenOf(node).filter(
    ({ name }) => ![...SEARCH_HANDLERS, 'change'].includes(name),
  );
  return [node, ...inner.flatMap(withoutHandlers)];
}
