import type { XmlNode } from '../../read/xml';
import { isSame, NULL, requiredTokensOf, tokensOf, type Expression } from '../eval/expression';
import type { Notes } from '../notes';
import type { Assignment } from './assignments';

/** A data source, with the tokens and the base search that it waits for. */
export interface SearchNode {
  readonly id: string;
  readonly node: XmlNode;
  readonly waitsFor: readonly string[];
  /** The tokens of its `rejects`. */
  readonly rejects: readonly string[];
  readonly base?: SearchNode;
}

/** A token by its name, or a search. */
export type Vertex = string | SearchNode;

const ORDER = ['init', 'input', 'selection', 'search', 'click'];

/** Which tokens and searches each token and search depends on. */
export class TokenGraph {
  readonly #byToken = new Map<string, Assignment[]>();
  readonly #searches: ReadonlyMap<string, SearchNode>;

  /** An assignment that would close a circle is left out, with a note. */
  constructor(assignments: readonly Assignment[], searches: readonly SearchNode[], notes: Notes) {
    this.#searches = new Map(searches.map((search) => [search.id, search]));
    const rank = ({ trigger, isInputValue }: Assignment) =>
      ORDER.indexOf(trigger.kind) - (isInputValue ? 0.5 : 0);
    for (const assignment of assignments.toSorted((a, b) => rank(a) - rank(b))) {
      const { token, node, value } = assignment;
      const circle = value && this.#pathTo(token, this.#sourcesOf(assignment));
      if (circle) {
        const steps = [token, ...circle].map((step) =>
          typeof step === 'string' ? `$${step}$` : `the search in line ${step.node.line}`,
        );
        notes.add(
          node,
          'Tokens and searches depend on each other in a circle, so this step of it was left out',
          steps.join(' needs '),
        );
      }
      const kept = circle ? { ...assignment, value: undefined } : assignment;
      this.#byToken.set(token, [...this.assignmentsOf(token), kept]);
    }
  }

  get tokens(): string[] {
    return [...this.#byToken.keys()];
  }

  /** In the order in which a classic view makes them, as far as that is fixed. */
  assignmentsOf(token: string): readonly Assignment[] {
    return this.#byToken.get(token) ?? [];
  }

  /** `starts`, and all that they depend on. */
  reachOf(starts: readonly Vertex[]): Set<Vertex> {
    const reached = new Set(starts);
    for (const vertex of reached) for (const next of this.#next(vertex)) reached.add(next);
    return reached;
  }

  /** The tokens that can get a value and the searches that can start, given those that are held. */
  possible(held: ReadonlySet<SearchNode>, searchOf: (panel: string) => Vertex[]): Set<Vertex> {
    const possible = new Set<Vertex>();
    const has = (vertex: Vertex) => possible.has(vertex) || isBuiltIn(vertex);
    const canApply = (assignment: Assignment) =>
      !isSame(assignment.value ?? NULL, NULL) &&
      this.prerequisitesOf(assignment, searchOf).every(has);
    for (let size = -1; size < possible.size;) {
      size = possible.size;
      for (const token of this.tokens) {
        if (!has(token) && this.assignmentsOf(token).some(canApply)) possible.add(token);
      }
      for (const search of this.#searches.values()) {
        const isReady = search.waitsFor.every(has) && (!search.base || has(search.base));
        if (isReady && !held.has(search)) possible.add(search);
      }
    }
    return possible;
  }

  /** What must have a value, or have run, for an assignment to give one. */
  prerequisitesOf(assignment: Assignment, searchOf: (panel: string) => Vertex[]): Vertex[] {
    const { trigger, value = NULL } = assignment;
    const tokens = requiredTokensOf(value).filter(({ kind }) => kind === 'classic');
    const search = trigger.kind === 'search' ? [this.#searches.get(trigger.id)!] : [];
    const shown = trigger.kind === 'click' || assignment.isInputValue ? searchOf(trigger.id) : [];
    return [...tokens.map(({ name }) => name), ...search, ...shown];
  }

  #next(vertex: Vertex): Vertex[] {
    if (typeof vertex !== 'string') {
      return [...vertex.waitsFor, ...vertex.rejects, ...(vertex.base ? [vertex.base] : [])];
    }
    return this.assignmentsOf(vertex).flatMap((one) => (one.value ? this.#sourcesOf(one) : []));
  }

  /** A token that reads itself reads the value that it had before, which is no circle. */
  #sourcesOf({ token, value = NULL, when }: Assignment): Vertex[] {
    return [value, when].flatMap((expression: Expression) =>
      tokensOf(expression).flatMap(({ kind, name }): Vertex | [] => {
        if (kind === 'classic') return name === token ? [] : name;
        return this.#searches.get(`ds_${/^(.*?):/.exec(name)?.[1]}`) ?? [];
      }),
    );
  }

  #pathTo(goal: string, starts: readonly Vertex[]): Vertex[] | undefined {
    const paths = new Map(starts.map((start) => [start, [start]]));
    for (const [vertex, path] of paths) {
      if (vertex === goal) return path;
      for (const next of this.#next(vertex)) if (!paths.has(next)) paths.set(next, [...path, next]);
    }
    return undefined;
  }
}

/** A token that Splunk sets, such as `env:user`. */
export function isBuiltIn(vertex: Vertex): boolean {
  return typeof vertex === 'string' && /^(env:|earliest$|latest$)/.test(vertex);
}
