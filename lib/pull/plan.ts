import type { PublicApi } from '../import/evaluate';
import { printPanel } from '../import/one-panel';
import { groupBy } from '../model/group-by';
import { canonicalJson } from '../model/json';
import type { WriteStep } from '../reconcile/step';
import type { DocumentCompiler } from './compiler';
import type { DeployedOutlines } from './deployed-outlines';
import { constructsOf, sourceKeyOf, withEdits, type Edit } from './edits';
import { changedFields, firstNotIn } from './fields';
import { startsWith } from './paths';
import { searchLayout } from './search/layout';
import { searchNewPanels } from './search/new-panels';
import { halfKnownPanels, searchPanelProps, searchSettings } from './search/props';
import { Search, type Obstacle } from './search/search';
import { serverEditsOf } from './server-edits';
import type { Sources } from './source/sources';

const CHANGED_IN_BOTH =
  "The code has changed since the last deploy too, and this difference may be the code's.";

/** Everything about the project that a search needs. */
export interface Project {
  /** One for each document of every stack. */
  readonly compilers: readonly DocumentCompiler[];
  readonly sources: Sources;
  readonly deployed: DeployedOutlines;
  readonly api: PublicApi;
}

/** A dashboard that was edited on one server, and the edits to the code that were found for it. */
export interface Pulled {
  readonly step: WriteStep;
  readonly search: Search;
  /** Why no difference can be taken for an edit on the server. */
  readonly doubt?: string;
}

/** Finds the edits to the code for each step. Those on which the servers disagree are not writable. */
export function planPull(steps: readonly WriteStep[], project: Project): Pulled[] {
  const disputed: Edit[] = [];
  for (;;) {
    const pulled = steps.map((step) => searchFor(step, project, disputed));
    const all = pulled.map(({ search }) => search.solutions.flatMap(({ edits }) => edits));
    const fresh = pulled.flatMap(({ search }, i) => {
      const others = all.toSpliced(i, 1).flat();
      return search.writableEdits.filter((edit) =>
        others.some((other) => contradicts(edit, other)),
      );
    });
    const found = fresh.length > 0 ? fresh : interferingEdits(pulled.map(({ search }) => search));
    if (found.length === 0) return pulled;
    disputed.push(...found);
  }
}

/** Different props of one construct may not go together, as a default and the removal of its choice. */
function interferingEdits(searches: readonly Search[]): Edit[] {
  const all = searches.flatMap((search) => search.writableEdits);
  return searches.flatMap(({ compiler, code, metGoals, writableEdits: own }) => {
    const ownIds = new Set(own.map(identityOf));
    const rivals = all.filter((edit) => !ownIds.has(identityOf(edit)));
    return groupBy(own, ({ node }) => sourceKeyOf(node)).flatMap((edits) => {
      const others = rivals.filter(({ node }) => sourceKeyOf(node) === sourceKeyOf(edits[0].node));
      if (others.length === 0) return [];
      const compiled = compiler.compile(withEdits(compiler.dashboard, [...own, ...others]));
      const isUndone = firstNotIn(metGoals, changedFields(code, compiled.outline));
      return isUndone || compiler.newErrorIn(compiled) ? [...edits, ...others] : [];
    });
  });
}

/** The same for an edit that was made on several servers. */
export function identityOf(edit: Edit): string {
  const change =
    'path' in edit
      ? canonicalJson([edit.path, edit.value ?? []])
      : printPanel(edit.panel.element, '').statement;
  return `${sourceKeyOf(edit.node)} ${change}`;
}

function searchFor(step: WriteStep, project: Project, disputed: readonly Edit[]): Pulled {
  const { desired, live } = step;
  const { compilers, sources, api } = project;
  const { stack, id, target } = desired.document;
  const compiler = compilers.find(
    ({ document }) =>
      document.stack === stack && document.id === id && document.target.name === target.name,
  )!;
  const { wanted, isCertain } = serverEditsOf(step, live!, project.deployed.read(step));
  const doubt = isCertain ? undefined : CHANGED_IN_BOTH;

  const obstacleTo = (edits: readonly Edit[], earlier: readonly Edit[]): Obstacle | undefined => {
    const inspected = edits.map((edit) => sources.inspect(edit));
    const { location, reason: inSource } = inspected.find(({ reason }) => reason) ?? inspected[0]!;
    const isDisputed = edits.some((edit) => disputed.some((other) => overlaps(edit, other)));
    const reason =
      doubt ??
      inSource ??
      (isDisputed ? 'The servers were edited differently here.' : undefined) ??
      errorFrom([...earlier, ...edits], compilers);
    return reason === undefined ? undefined : { reason, location };
  };

  const isOnBothPlatforms = compilers.some(
    ({ dashboard, document }) =>
      sourceKeyOf(dashboard) === sourceKeyOf(compiler.dashboard) &&
      document.target.platform !== target.platform,
  );
  const searchWith = (halfKnown: readonly string[]) => {
    const search = new Search(compiler, desired.outline, wanted, obstacleTo, halfKnown);
    const hasNewPanels = searchNewPanels(search, {
      api,
      content: live!.content,
      isOnBothPlatforms,
    });
    // A text decides about its panel's height, and the layout about the size of the canvas.
    searchPanelProps(search);
    searchLayout(search, hasNewPanels);
    searchSettings(search);
    return search;
  };
  const first = searchWith([]);
  // Beside an edit that is not understood, a prop that was not there may only happen to fit.
  const halfKnown = halfKnownPanels(first);
  return { step, search: halfKnown.length > 0 ? searchWith(halfKnown) : first, doubt };
}

/** The compilers of the documents that these edits change. */
function affectedBy(edits: readonly Edit[], compilers: readonly DocumentCompiler[]) {
  const keys = new Set(edits.map(({ node }) => sourceKeyOf(node)));
  return compilers.filter(({ dashboard }) =>
    constructsOf(dashboard).some((node) => keys.has(sourceKeyOf(node))),
  );
}

/** The code goes to other targets too, which may not be able to show what one server was given. */
function errorFrom(edits: readonly Edit[], compilers: readonly DocumentCompiler[]) {
  for (const compiler of affectedBy(edits, compilers)) {
    const error = compiler.newErrorIn(compiler.compile(withEdits(compiler.dashboard, edits)));
    const { stack, target } = compiler.document;
    if (error) return `It would not synthesize for ${stack} on ${target.name}: ${error}`;
  }
  return undefined;
}

function overlaps(one: Edit, other: Edit): boolean {
  if ('panel' in one || 'panel' in other) {
    const idOf = (edit: Edit) => ('panel' in edit ? edit.panel.element.id : undefined);
    return idOf(one) === idOf(other) && sourceKeyOf(one.node) === sourceKeyOf(other.node);
  }
  const isNested = startsWith(one.path, other.path) || startsWith(other.path, one.path);
  return isNested && sourceKeyOf(one.node) === sourceKeyOf(other.node);
}

function contradicts(one: Edit, other: Edit): boolean {
  return overlaps(one, other) && identityOf(one) !== identityOf(other);
}
