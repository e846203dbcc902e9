import { formatDiagnostic, type Diagnostic } from '../model/diagnostic';
import { asObject, asString } from '../model/json';
import type { Draft, TargetDraft } from './converter';
import { compileFunctionFor, type PublicApi } from './evaluate';
import { refine, type Refined, type PanelsByTyping } from './refine';
import { identities } from './identity';
import { remark, sentenceOf, worstFirst, type Note } from './note';
import { outcomesOf, type Outcomes } from './outcomes';
import { printDashboard, printMain } from './print';
import type { FoundDashboard } from './source';
import { modelOf, stacksFor, targetNotes } from './targets';
import { elementsOf, type Element } from './tree';

/** One imported dashboard, as the report describes it. */
export interface Imported {
  readonly source: string;
  readonly id: string;
  readonly file: string;
  readonly stack: string;
  /** Whether synthesis reproduces the source. */
  readonly isLossless: boolean;
  readonly outcomes: Outcomes;
  readonly panels: PanelsByTyping;
  readonly notes: readonly Note[];
  /** What synthesis will warn of. */
  readonly warnings: readonly Diagnostic[];
}

export interface Program {
  /** The code, by file name. */
  readonly files: ReadonlyMap<string, string>;
  readonly dashboards: readonly Imported[];
  /** The dashboards that would not synthesize, which have no file. */
  readonly failures: readonly string[];
  /** How many panels these have. */
  readonly failedPanels: number;
}

/** A module for each dashboard, and an app that uses them all. */
export async function programOf(
  found: readonly FoundDashboard[],
  api: PublicApi,
): Promise<Program> {
  const stacks = stacksFor(found);
  const identify = identities();
  const files = new Map<string, string>();
  const dashboards: Imported[] = [];
  const failures: string[] = [];
  let failedPanels = 0;

  for (const entry of found) {
    const { source, name, draft } = entry;
    const stack = stacks.find((candidate) => candidate.dashboards.includes(entry))!;
    const { targets } = stack;
    const target = targets.find(({ platform }) => platform === draft.target.platform)!;
    const { id, liveId, notes: idNotes } = identify(entry, target);
    const only = targets.length > 1 && !draft.isPortable ? target.platform : undefined;
    const code = draft.codeFor?.(modelOf(target).version) ?? draft;
    const { title, description, ...rest } = code.props;
    const props = { title: title || name, description, liveId, only, ...rest };
    const refined = refineForAllTargets(
      id,
      { ...draft, props, children: code.children, target },
      targets,
      api,
    );
    const { panels, differences, diagnostics } = refined;
    const panelIds = Object.values(panels).flat();

    const errors = diagnostics.filter(({ severity }) => severity === 'error');
    if (errors.length > 0) {
      const reasons = errors.map((error) => formatDiagnostic({ ...error, location: undefined }));
      failures.push(`${source}: It would not synthesize.\n${reasons.join('\n')}`);
      failedPanels += panelIds.length;
      continue;
    }
    const notes = worstFirst([
      ...idNotes,
      ...targetNotes(draft.target, stack, stacks[0]!),
      ...differences.map((path) => differenceNote(path, refined.dashboard)),
      ...draft.notes,
      ...Object.entries(asObject(refined.dashboard.props.suppress)).map(([code, reason]) =>
        remark(`${reason} The code suppresses the warning ${code}.`),
      ),
    ]);
    const file = `${id}.ts`;
    files.set(file, await printDashboard(refined.dashboard, notes.map(sentenceOf)));
    const isLossless = draft.original !== undefined && differences.length === 0;
    const outcomes = outcomesOf(panelIds, notes);
    dashboards.push({
      source,
      id,
      file,
      stack: stack.id,
      isLossless,
      outcomes,
      panels,
      notes,
      warnings: diagnostics,
    });
  }
  const filled = stacks
    .map(({ id, targets }) => ({
      id,
      targets,
      ids: dashboards.filter(({ stack }) => stack === id).map((one) => one.id),
    }))
    .filter(({ ids }) => ids.length > 0);
  files.set('main.ts', await printMain(filled));
  return { files, dashboards, failures, failedPanels };
}

/** `path` is in the outline, which has each panel under its id on the server. */
function differenceNote(path: string, dashboard: Element): Note {
  const panels = elementsOf(dashboard)
    .filter(
      ({ construct, id, props }) =>
        construct === 'Panel' &&
        `${path}.`.includes(`.${asString(asObject(props.kibana).id) || id}.`),
    )
    .map(({ id }) => id);
  return {
    effect: 'changed',
    text: 'The code does not give this as the source has it',
    subject: path,
    panels,
  };
}

/** A portable dashboard must also compile for the targets that it was not drafted for. */
function refineForAllTargets(
  id: string,
  draft: Draft,
  targets: readonly TargetDraft[],
  api: PublicApi,
): Refined {
  const refined = refine(id, draft, api);
  const others = draft.isPortable ? targets.filter((target) => target !== draft.target) : [];
  const problems = others.flatMap(
    (target) => compileFunctionFor(api, target)(refined.dashboard).problems,
  );
  return {
    ...refined,
    diagnostics: [...refined.diagnostics, ...problems.map(({ diagnostic }) => diagnostic)],
  };
}
