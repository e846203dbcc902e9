import { setTimeout as sleep } from 'node:timers/promises';
import type { Document } from '../../model/document';
import { isSamePlace, type Place } from '../../reconcile/app';

/**
 * The dashboards that one Terraform run creates. Terraform starts unrelated creations and
 * deletions side by side, so a deletion waits here to learn whether its successor exists.
 */
export class Creations {
  #running = 0;
  #lastActive = Date.now();
  readonly #failed: Document[] = [];
  readonly #written: (Place & { readonly address: string })[] = [];

  /** `quietMs` is how long Terraform may take between two calls for one resource. */
  constructor(private readonly quietMs = 1000) {}

  async track<T>(document: Document, work: () => Promise<T>): Promise<T> {
    this.#running++;
    try {
      return await work();
    } catch (error) {
      this.#failed.push(document);
      throw error;
    } finally {
      this.#running--;
      this.#lastActive = Date.now();
    }
  }

  /** Waits for those under way, and tells whether one has failed on this dashboard's platform. */
  async haveFailedBeside({ target }: Place): Promise<boolean> {
    while (this.#running > 0 || Date.now() < this.#lastActive + this.quietMs) await sleep(20);
    return this.#failed.some((failed) => failed.target.platform === target.platform);
  }

  noteWritten({ target, liveId }: Place, address: string): void {
    this.#written.push({ target, liveId, address });
  }

  hasWritten(place: Place, address: string): boolean {
    return this.#written.some((one) => one.address === address && isSamePlace(one, place));
  }
}
