import type { Limits } from '../http/limits';
import type { TargetModel } from '../model/target';
import { platformOf } from '../platforms';
import type { Client, Format, Remote } from './platform';

/** One target's server for the length of a run. */
export class Server {
  readonly client: Client;
  readonly format: Format;
  readonly #results = new Map<string, Promise<unknown>>();

  constructor(
    readonly target: TargetModel,
    readonly address: string,
    readonly limits: Limits,
    { client, format }: Remote,
  ) {
    this.client = client;
    this.format = format;
  }

  /** Does what several dashboards share, such as reading a data view, once for all of them. */
  once<T>(key: string, work: () => Promise<T>): Promise<T> {
    if (!this.#results.has(key)) this.#results.set(key, work());
    return this.#results.get(key) as Promise<T>;
  }
}

/** The space or app in which a target keeps dashboards. */
export function namespaceOf(target: TargetModel): string {
  return `${target.platform}/${platformOf(target).container.name}`;
}
