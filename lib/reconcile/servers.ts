import { addressOf, connectionOf } from '../http/connection';
import { limitsOf } from '../http/limits';
import { canonicalJson } from '../model/json';
import type { TargetModel } from '../model/target';
import { connect } from '../platforms';
import type { App } from './app';
import { Server } from './server';

/** What a run knows beyond the dashboard at hand. */
export interface Context {
  readonly app: App;
  readonly servers: Servers;
}

/** The servers of one run. Each is opened when it is first needed. */
export class Servers {
  readonly #opened = new Map<string, Promise<Server>>();

  constructor(private readonly env: NodeJS.ProcessEnv) {}

  /** Undefined if neither the code nor the environment gives a valid one. */
  addressOf(target: TargetModel): string | undefined {
    try {
      return addressOf(target, this.env);
    } catch {
      return undefined;
    }
  }

  hasCredentials(target: TargetModel): boolean {
    if (!this.addressOf(target)) return false;
    return connectionOf(target, this.env).credentials.header !== undefined;
  }

  /** Throws unless the server is there and fits the target. */
  open(target: TargetModel): Promise<Server> {
    const key = canonicalJson(target);
    if (!this.#opened.has(key)) this.#opened.set(key, this.#connect(target));
    return this.#opened.get(key)!;
  }

  async close(): Promise<void> {
    const opened = await Promise.allSettled(this.#opened.values());
    await Promise.all(opened.map((one) => one.status === 'fulfilled' && one.value.client.close()));
  }

  async #connect(target: TargetModel): Promise<Server> {
    const remote = await connect(target, this.env);
    try {
      await remote.client.check();
    } catch (error) {
      await remote.client.close();
      throw error;
    }
    return new Server(target, addressOf(target, this.env), limitsOf(this.env), remote);
  }
}
