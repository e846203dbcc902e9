import pLimit from 'p-limit';
import { outageOf, RefusalError } from '../http/failures';
import { bindingsOf } from '../model/bindings';
import { asObject } from '../model/json';
import type { TargetModel } from '../model/target';
import { SearchError, type Search } from '../model/view';
import type { PanelOnTarget } from '../platform';
import { panelViewOf, platformOf } from '../platforms';
import type { Bounds, Engine, Result } from '../query/engine';

export type Window = Pick<Search, 'from' | 'to'>;

export interface LiveOptions extends Partial<Bounds> {
  readonly concurrency?: number;
}

/** Runs panels' queries on the real servers, read-only, each distinct query once. */
export class LiveData {
  /** Where relative time ranges end, for every query alike. */
  readonly now = Math.floor(Date.now() / 1000) * 1000;
  readonly #bounds: Bounds;
  readonly #limit;
  readonly #engines = new Map<string, Engine>();
  readonly #results = new Map<string, Promise<Result>>();

  constructor(
    private readonly env: NodeJS.ProcessEnv,
    { rows = 10_000, seconds = 30, concurrency = 3 }: LiveOptions = {},
  ) {
    this.#bounds = { rows, seconds };
    this.#limit = pLimit(concurrency);
  }

  /** The searches in the compiled document, exactly as deployed. */
  searchesOf(subject: PanelOnTarget): Search[] {
    return panelViewOf(subject)?.searches.flatMap(({ resolve }) => resolve?.(this.now) ?? []) ?? [];
  }

  /**
   * A result for each query of a panel, under the column names of the code. A deployed search that
   * ends by renaming and pivoting for the chart runs without that ending.
   */
  async panelRows(subject: PanelOnTarget, window?: Window): Promise<Result[]> {
    const { target } = subject.document;
    const deployed = this.searchesOf(subject).map((search) => ({ ...search, ...window }));
    const reads = bindingsOf(subject.panel).flatMap(({ reads }) =>
      reads.map(({ column }) => column),
    );
    const [primary] = deployed;
    const { unshaped } = await platformOf(target).queries();
    if (!unshaped || !primary || reads.length === 0) {
      return Promise.all(deployed.map((search) => this.run(target, search)));
    }
    const results = unshaped(subject).map(async ({ text, nameOf }) => {
      const names = new Map(reads.map((column) => [nameOf(column), column]));
      const result = await this.run(target, { ...primary, text });
      const columns = result.columns.map(({ name, type }) => ({
        name: names.get(name) ?? name,
        type,
      }));
      return { ...result, columns };
    });
    return Promise.all(results);
  }

  /** Throws a `SearchError` if the fault is this query's, and not the connection's. */
  run(target: TargetModel, search: Search): Promise<Result> {
    const key = JSON.stringify([target, search]);
    const result = this.#results.get(key) ?? this.#limit(() => this.#ask(target, search));
    this.#results.set(key, result);
    return result;
  }

  async close(): Promise<void> {
    this.#limit.clearQueue();
    await Promise.all([...this.#engines.values()].map((engine) => engine.close()));
  }

  async #ask(target: TargetModel, search: Search): Promise<Result> {
    try {
      return await (await this.#engineFor(target)).run(search, this.#bounds);
    } catch (error) {
      if (error instanceof RefusalError && ![401, 404].includes(error.status)) {
        throw new SearchError(error.message);
      }
      if (outageOf(asObject(error).cause) !== 'unanswered') throw error;
      throw new SearchError(`No answer within ${this.#bounds.seconds} s. Raise --timeout.`);
    }
  }

  async #engineFor(target: TargetModel): Promise<Engine> {
    const { open } = await platformOf(target).queries();
    const key = JSON.stringify(target);
    const engine = this.#engines.get(key) ?? open(this.env);
    this.#engines.set(key, engine);
    return engine;
  }
}
