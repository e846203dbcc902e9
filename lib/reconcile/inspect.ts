import { changesBetween, EMPTY_OUTLINE, type Change } from './changes';
import type { DependencyStep } from './dependencies';
import { outlineOf, type Desired } from './desired';
import { sinceLastWrite, type SinceLastWrite } from './last-write';
import { stackOf } from './ownership';
import type { Live } from './platform';
import { withoutRewrites } from './rewrites';
import { linkTo, type Stamp } from './stamp';

export type State =
  'in sync' | 'absent' | 'changed in code' | 'edited on the server' | 'changed in both' | 'foreign';

export interface Inspection {
  readonly state: State;
  /** What a write would change on the server. */
  readonly changes: readonly Change[];
  /** What a write would destroy unseen. */
  readonly hidden: readonly string[];
  /** Absent unless the dashboard is there and ours. */
  readonly since?: SinceLastWrite;
}

/** What a server has under a dashboard's id. */
export interface Found {
  readonly live: Live | undefined;
  /** The same dashboard in another format, in which it may have been written. */
  readonly formerly?: Live;
  readonly stamp: Stamp | undefined;
  readonly isOurs: boolean;
  /** The dependencies that it does not have as the code defines them. */
  readonly provides: readonly DependencyStep[];
}

/** How the code, the stamp and the live dashboard stand to each other. */
export function inspect(desired: Desired, found: Found): Inspection {
  const { live, formerly, stamp, isOurs, provides } = found;
  if (!live) return { state: 'absent', changes: panelsToAdd(desired), hidden: [] };
  const { hidden } = live;
  if (!isOurs) {
    const changes = [...(stamp ? stampChanges(stamp, desired) : []), ...changesOf(desired, live)];
    return { state: 'foreign', changes, hidden };
  }

  const { changes, ...compared } = compareContent(desired, live, stamp);
  const isReformatted = formerly && !compareContent(desired, formerly, stamp).since.onServer;
  const since = isReformatted ? { inCode: true, onServer: false, isReformatted } : compared.since;
  const restamp = stampChanges(stamp, desired);
  const isRestamped = stamp !== undefined && restamp.length > 0;
  const inCode = since.inCode || isRestamped || provides.some((step) => step.inCode);
  const onServer = since.onServer || provides.some((step) => step.onServer);
  return {
    state: stateOf(inCode, onServer),
    changes: [...restamp, ...(isReformatted ? [formatChange(formerly, desired)] : []), ...changes],
    hidden: since.onServer ? hidden : [],
    since,
  };
}

function stateOf(inCode: boolean, onServer: boolean): State {
  if (inCode && onServer) return 'changed in both';
  if (inCode) return 'changed in code';
  if (onServer) return 'edited on the server';
  return 'in sync';
}

/** Whether the server holds work that the code does not. */
export function isEdited({ state }: Inspection): boolean {
  return state === 'edited on the server' || state === 'changed in both' || state === 'foreign';
}

function compareContent(desired: Desired, live: Live, stamp: Stamp | undefined) {
  const unchanged = { since: { inCode: false, onServer: false }, changes: [] };
  const edited = { inCode: false, onServer: true };
  // Whoever took the stamp away has edited the dashboard, whatever else they did.
  if (!stamp || live.unreadable) return { since: edited, changes: changesOf(desired, live) };
  if (live.hidden.length === 0 && desired.isHeldVerbatim(live)) return unchanged;

  const found = outlineOf(live.content, desired.format);
  const all = desired.changesFrom(found);
  if (live.hidden.length === 0 && all.length === 0) return unchanged;
  const since = sinceLastWrite(stamp, desired, found, live);
  if (!since.inCode && !since.onServer) return { since, changes: [] };
  const real = withoutRewrites(all, stamp.rewrites);
  // If nothing is left, a real change looked like one of the server's own rewrites.
  return { since, changes: real.length > 0 ? real : all };
}

function changesOf(desired: Desired, live: Live): Change[] {
  return live.unreadable ? [] : desired.changesFrom(desired.outlineOfLive(live));
}

function formatChange({ content }: Live, { document, format }: Desired): Change {
  const [before, after] = [content, document.content].map((one) => format.nameOf?.(one));
  return { kind: 'changed', field: 'format', path: ['format'], before, after };
}

function panelsToAdd({ outline: { panels }, format }: Desired): Change[] {
  return changesBetween(EMPTY_OUTLINE, { settings: {}, panels }, format);
}

/** The stamp's other fields are brought up to date by the next write, and never cause one. */
function stampChanges(stamp: Stamp | undefined, { document }: Desired): Change[] {
  const { owner, stack, sourceUrl } = document;
  const fields = {
    owner: [stamp?.owner, owner],
    stack: stamp?.owner === owner ? [stackOf(stamp), stack] : [],
    sourceUrl: [stamp?.link, linkTo(sourceUrl)],
  };
  return Object.entries(fields)
    .filter(([, [before, after]]) => before !== after)
    .map(([field, [before, after]]) => ({ kind: 'changed', field, path: [field], before, after }));
}
