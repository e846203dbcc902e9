import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { digestOf } from '../reconcile/digest';
import type { Outline } from '../reconcile/platform';
import type { WriteStep } from '../reconcile/step';

/**
 * A stamp has only a digest of what was deployed. Before `pull` changes the code, it keeps that
 * outline here, so that a later run can still tell the server's edits. Losing it does no harm.
 */
export class DeployedOutlines {
  readonly #folder: string;

  constructor(project: string) {
    this.#folder = join(project, '.dashform', 'pull');
  }

  read({ stamp, desired }: WriteStep): Outline | undefined {
    if (!stamp || !/^\w+$/.test(stamp.applied)) return undefined;
    try {
      const text = readFileSync(join(this.#folder, `${stamp.applied}.json`), 'utf8');
      const outline = JSON.parse(text) as Outline;
      return digestOf(desired.ignored.mask(outline)) === stamp.applied ? outline : undefined;
    } catch {
      return undefined;
    }
  }

  /** Does nothing unless the code is what was deployed. */
  keep({ stamp, desired }: WriteStep): void {
    if (desired.digest !== stamp?.applied) return;
    mkdirSync(this.#folder, { recursive: true });
    writeFileSync(join(this.#folder, `${desired.digest}.json`), JSON.stringify(desired.outline));
  }
}
