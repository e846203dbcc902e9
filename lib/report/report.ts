import type { Change } from '../reconcile/changes';
import type { State } from '../reconcile/inspect';

/** Members may be added within a version; none is removed or changes its meaning. */
export const REPORT_VERSION = 1;

/** What `plan`, `apply`, `destroy`, `drift` and `diff` found. Every format is made from this. */
export interface Report {
  readonly command: 'plan' | 'apply' | 'destroy' | 'drift' | 'diff';
  /** What `diff` compared the code with. */
  readonly base?: string;
  /** Text and Markdown show every change to every payload, where it is. */
  readonly verbose?: boolean;
  readonly dashboards: readonly Entry[];
  /** Failures of a whole target. */
  readonly errors: readonly (Place & { readonly message: string })[];
}

export interface Place {
  readonly stack: string;
  readonly target: string;
}

/** One dashboard on one target. */
export interface Entry extends Place {
  readonly platform: string;
  readonly id: string;
  readonly liveId: string;
  readonly title?: string;
  /** The construct path. An orphan has none. */
  readonly path?: string;
  readonly state: EntryState;
  readonly action: 'create' | 'update' | 'delete' | 'none';
  readonly changes: readonly Change[];
  /** What the server has and does not show. */
  readonly hidden: readonly string[];
  readonly warnings: readonly string[];
  readonly editedBy?: string;
  readonly editedAt?: string;
  /** Why the action will not be carried out as things stand. */
  readonly refusal?: string;
  /** What came of the action. `kept` is an orphan without `--prune`, also in a plan. */
  readonly result?: 'done' | 'failed' | 'kept';
  readonly error?: string;
  readonly backup?: string;
  /** The changes as people are told them. JSON has `changes` alone. */
  readonly explain?: () => Explanation;
}

export interface Explanation {
  readonly changes: readonly Change[];
  /** The panels whose searches are translations, where the older code is not at hand. */
  readonly translated: ReadonlySet<string>;
}

/** `missing` is either `new` or `deleted on the server`, where this checkout cannot tell. */
export type EntryState =
  | Exclude<State, 'absent'>
  | 'new'
  | 'missing'
  | 'deleted on the server'
  | 'orphaned'
  | 'managed'
  | 'unreadable';

const DRIFTED: readonly EntryState[] = [
  'edited on the server',
  'changed in both',
  'deleted on the server',
  'missing',
  'foreign',
];

export function hasDrifted({ state }: Entry): boolean {
  return DRIFTED.includes(state);
}

/** Counts of dashboards on targets. The first three leave out what failed or is kept. */
export function summarize({ dashboards, errors }: Report) {
  const count = (test: (entry: Entry) => unknown) => dashboards.filter(test).length;
  const doing = (action: Entry['action']) =>
    count((entry) => entry.action === action && (entry.result ?? 'done') === 'done');
  return {
    create: doing('create'),
    update: doing('update'),
    delete: doing('delete'),
    unchanged: count(({ state }) => state === 'in sync'),
    drifted: count(hasDrifted),
    orphaned: count(({ state }) => state === 'orphaned'),
    refused: count(({ refusal }) => refusal),
    failed: count(({ error }) => error) + errors.length,
  };
}

export function hasChanges({ dashboards }: Report): boolean {
  return dashboards.some(({ action }) => action !== 'none');
}
