import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { findProgram, NULL_PROVIDER_MIRROR, PYTHON_HOME, type Program } from './tools';

export const ROOT = join(__dirname, '../..');

/** The vendors' schemas, real dashboards and query corpora, which keep their own licences. */
export const SHARED = join(ROOT, '../shared');

const requirementsIn = (folder) => {
  const file = join(folder, 'requirements.txt');
  return existsSync(file) && readFileSync(file, 'utf8');
};

const CHECKS = {
  shared: () => existsSync(SHARED),
  python: () => requirementsIn(PYTHON_HOME) === requirementsIn(join(ROOT, 'test')),
  'null provider': () => existsSync(NULL_PROVIDER_MIRROR),
};

export type Need = keyof typeof CHECKS | Program;

const isAtHand = (need: Need) => (need in CHECKS ? CHECKS[need]() : findProgram(need as Program));

/**
 * `describe` where these are at hand. Elsewhere it skips visibly, and `.ci/run` lists what it
 * skipped, or fails if it runs beside the reference data.
 */
export function describeWith(...needs: Need[]) {
  const missing = needs.filter((need) => !isAtHand(need)).join(' and ');
  return (name: string, body: () => void) => {
    if (!missing) return describe(name, body);
    const { DASHFORM_REQUIRE_ALL, DASHFORM_SKIP_LOG } = process.env;
    if (DASHFORM_REQUIRE_ALL) {
      return test(name, () => {
        throw new Error(`This needs ${missing}.`);
      });
    }
    if (DASHFORM_SKIP_LOG) appendFileSync(DASHFORM_SKIP_LOG, `needs ${missing}: ${name}\n`);
    test.skip(`${name} (needs ${missing})`, () => {});
  };
}
