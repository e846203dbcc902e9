import type { DashboardModel } from '../model/dashboard';
import type { Content, Document } from '../model/document';
import type { TargetModel } from '../model/target';
import type { PanelView } from '../model/view';
import { formatFor } from '../platforms';
import type { Stack } from '../reconcile/app';
import type { Change } from '../reconcile/changes';
import type { Format } from '../reconcile/platform';
import { authoredQueries } from './authored';
import type { Explanation } from './report';

/** One side of a change. A server's side has no model, and neither has a saved plan's. */
export interface Version {
  readonly content: Content;
  readonly model?: DashboardModel;
}

export function versionOf({ id, content }: Document, stack: Stack): Version {
  return { content, model: stack.readModels?.().find((dashboard) => dashboard.id === id) };
}

/**
 * Turns changes to a payload into what a person did: the query that they wrote in place of the
 * searches that were made of it, and nothing of what only follows from another change.
 */
export function explain(
  changes: readonly Change[],
  before: Version | undefined,
  after: Version,
  target: TargetModel,
): Explanation {
  const format = formatFor(target);
  const [from, to] = [panelsIn(before, format), panelsIn(after, format)];
  const isDecoration = ({ kind, panel }: Change) =>
    kind !== 'changed' && !!panel && !!(to.get(panel.id) ?? from.get(panel.id))?.isDecoration;
  const isLaidOutAnew = changes.some(({ kind }) => kind !== 'changed');
  const isKnockOn = (change: Change) =>
    isDecoration(change) || (isLaidOutAnew && roleOf(change, format) === 'layout');
  const kept = changes.filter((change) => !isKnockOn(change));

  const queries = after.model ? authoredQueries(after.model, target) : undefined;
  const oldQueries = before?.model ? authoredQueries(before.model, target) : undefined;
  const authored = [...(queries ?? [])].flatMap(([id, now]) =>
    [...now].flatMap(([path, { text }]) => {
      const old = oldQueries?.get(id)?.get(path)?.text;
      const panel = to.get(id);
      return panel && old !== undefined && old !== text ? queryChange(panel, old, text) : [];
    }),
  );
  const isSearchText = ({ panel, after }: Change) =>
    !!panel && !!to.get(panel.id)?.searches.some(({ text }) => text === after);
  const isRewritten = (change: Change) =>
    authored.some(({ panel }) => panel?.id === change.panel?.id) && isSearchText(change);
  const searches = after.model ? bySearchText(kept, from, to, format) : kept;
  const explained = [...authored, ...searches.filter((change) => !isRewritten(change))];

  const isTranslated = ({ id, searches }: PanelView) =>
    searches.some(({ language }) => language === 'SPL') &&
    [...(queries?.get(id)?.values() ?? [])].some(({ isEsql }) => isEsql);
  return {
    changes: explained.length > 0 ? explained : changes,
    translated: new Set(
      oldQueries ? [] : [...to.values()].filter(isTranslated).map(({ id }) => id),
    ),
  };
}

/** Panels may share a base search, so each one's search is compared with its chain written out. */
function bySearchText(
  changes: readonly Change[],
  from: ReadonlyMap<string, PanelView>,
  to: ReadonlyMap<string, PanelView>,
  format: Format,
): Change[] {
  const wiring = changes.filter((change) => roleOf(change, format) === 'search');
  const texts = [...to.values()].flatMap((panel) => {
    const old = from.get(panel.id);
    if (!old || !wiring.some((change) => (change.panel?.id ?? panel.id) === panel.id)) return [];
    const count = Math.max(old.searches.length, panel.searches.length);
    return Array.from({ length: count }, (_, i) => [old.searches[i]?.text, panel.searches[i]?.text])
      .filter(([before = '', after = '']) => words(before) !== words(after))
      .map(([before, after]) => queryChange(panel, before, after));
  });
  return [...changes.filter((change) => !wiring.includes(change)), ...texts];
}

function queryChange({ id, title }: PanelView, before?: string, after?: string): Change {
  const panel = { id, title: title || id };
  return { kind: 'changed', panel, field: 'query', path: ['query'], before, after };
}

function roleOf({ path }: Change, format: Format) {
  return format.roleOf?.(path.join('.'));
}

function panelsIn(version: Version | undefined, format: Format): Map<string, PanelView> {
  const pages = version ? format.read(version.content).pages : [];
  return new Map(pages.flatMap(({ panels }) => panels).map((panel) => [panel.id, panel]));
}

function words(text: string): string {
  return text.trim().split(/\s+/).join(' ');
}
