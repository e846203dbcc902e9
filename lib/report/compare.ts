import { maskCredentials } from '../model/credentials-in-urls';
import type { Document } from '../model/document';
import { asString, type JsonObject } from '../model/json';
import { formatFor } from '../platforms';
import type { Stack } from '../reconcile/app';
import { changesBetween, EMPTY_OUTLINE, type Change } from '../reconcile/changes';
import { outlineOf } from '../reconcile/desired';
import type { Outline } from '../reconcile/platform';
import { explain, versionOf } from './explain';
import type { Entry } from './report';
import { successorsOf } from './successors';

/** Code against older code: an entry for each dashboard and target that either has. */
export function compareStacks(before: readonly Stack[], after: readonly Stack[]): Entry[] {
  const [old, current] = [stacksByDocument(before), stacksByDocument(after)];
  const successors = successorsOf([...old.keys()], [...current.keys()]);
  const predecessors = new Map(Array.from(successors, ([from, to]) => [to, from]));
  const deleted = [...old].filter(([document]) => !successors.has(document));
  return [...current, ...deleted].map(([document, stack]) => {
    const to = current.has(document) ? document : undefined;
    const from = to ? predecessors.get(to) : document;
    const { id, liveId, target, origin } = document;
    const outline = outlineFor(document);
    const changes = to ? changesIn(from && outlineFor(from), outline, to) : [];
    const verdict = !to
      ? ({ state: 'orphaned', action: 'delete' } as const)
      : !from
        ? ({ state: 'new', action: 'create' } as const)
        : changes.length > 0
          ? ({ state: 'changed in code', action: 'update' } as const)
          : ({ state: 'in sync', action: 'none' } as const);
    return {
      stack: stack.name,
      target: target.name,
      platform: target.platform,
      id,
      liveId,
      path: origin.path,
      title: asString(outline.settings.title) || undefined,
      ...verdict,
      changes,
      hidden: [],
      warnings: [],
      explain: () => {
        const earlier = from && versionOf(from, old.get(from)!);
        return explain(changes, earlier, versionOf(document, stack), target);
      },
    };
  });
}

/** What became of each panel that differs, by its id on the platform. A change outranks a move. */
export function changedPanels(
  before: Document | undefined,
  after: Document | undefined,
): Map<string, Change['kind']> {
  const document = after ?? before;
  if (!document) return new Map();
  const [from, to] = [before, after].map((side) => (side ? outlineFor(side) : EMPTY_OUTLINE));
  const kinds = new Map<string, Change['kind']>();
  for (const { panel, kind } of changesBetween(from!, to!, formatFor(document.target))) {
    if (panel && !kinds.has(panel.id)) kinds.set(panel.id, kind);
  }
  return kinds;
}

function stacksByDocument(stacks: readonly Stack[]): Map<Document, Stack> {
  return new Map(stacks.flatMap((stack) => stack.documents.map((one) => [one, stack] as const)));
}

function changesIn(from: Outline | undefined, to: Outline, { target }: Document): Change[] {
  const start = from ?? { ...to, panels: {} };
  return changesBetween(start, to, formatFor(target));
}

/** How a dashboard is deployed deserves a review as much as what it shows. */
function outlineFor(document: Document): Outline {
  const { content, target, stack, owner, sourceUrl, adopt, force, ignoreChanges } = document;
  const { settings, panels } = outlineOf(content, formatFor(target));
  const declared = (document.dependencies ?? []).flatMap(({ id, body }) =>
    body ? [[id, body]] : [],
  );
  const deployment = {
    stack,
    owner,
    // The other side may be the output of release 0.1.0, which kept credentials.
    sourceUrl: sourceUrl && maskCredentials(sourceUrl),
    adopt,
    force,
    ignoreChanges,
    target: { url: target.url, envPrefix: target.envPrefix, version: target.version },
    dependencies: declared.length > 0 ? (Object.fromEntries(declared) as JsonObject) : undefined,
  };
  return { settings: { ...settings, ...deployment }, panels };
}
