import { maskCredentials } from '../model/credentials-in-urls';
import type { Document } from '../model/document';
import { asString, type JsonObject } from '../model/json';
import { formatFor } from '../platforms';
import type { Stack } from '../reconcile/app';
import { changesBetween, EMPTY_OUTLINE, type Change } from '../reconcile/changes';
import { outlineOf } from '../reconcile/desired';
import type { Outline } from '../reconcile/platform';
import { namespaceOf } from '../reconcile/server';
import { explain, versionOf } from './explain';
import type { Entry } from './report';

interface Declared {
  readonly stack: Stack;
  readonly document: Document;
}

/** Code against older code: an entry for each dashboard and target that either has. */
export function compareStacks(before: readonly Stack[], after: readonly Stack[]): Entry[] {
  const [old, current] = [versionsIn(before), versionsIn(after)];
  return [...new Set([...current.keys(), ...old.keys()])].map((key) => {
    const [from, to] = [old.get(key)?.document, current.get(key)?.document];
    const { stack, document } = (current.get(key) ?? old.get(key))!;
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
        const before = old.get(key);
        const earlier = before && versionOf(before.document, before.stack);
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

/** A dashboard that goes to another space, app or live id is deleted in one and created in one. */
function versionsIn(stacks: readonly Stack[]): Map<string, Declared> {
  return new Map(
    stacks.flatMap((stack) =>
      stack.documents.map((document) => {
        const { target, liveId } = document;
        const key = [stack.name, target.name, namespaceOf(target), liveId].join('\n');
        return [key, { stack, document }];
      }),
    ),
  );
}

function changesIn(from: Outline | undefined, to: Outline, { target }: Document): Change[] {
  const start = from ?? { ...to, panels: {} };
  return changesBetween(start, to, formatFor(target));
}

/** How a dashboard is deployed deserves a review as much as what it shows. */
function outlineFor(document: Document): Outline {
  const { content, target, owner, sourceUrl, adopt, force, ignoreChanges } = document;
  const { settings, panels } = outlineOf(content, formatFor(target));
  const declared = (document.dependencies ?? []).flatMap(({ id, body }) =>
    body ? [[id, body]] : [],
  );
  const deployment = {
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
