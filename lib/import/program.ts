import { formatDiagnostic, type Diagnostic } from '../model/diagnostic';
import type { Draft, TargetDraft } from './converter';
import { compileFunctionFor, type PublicApi } from './evaluate';
import { refine, type Refined, type PanelsByTyping } from './refine';
import { identities } from './identity';
import { printDashboard, printMain } from './print';
import type { FoundDashboard } from './source';
import { targetMismatchNotes, modelOf, targetsFor } from './targets';

/** One imported dashboard, as the report describes it. */
export interface Imported {
  readonly source: string;
  readonly id: string;
  readonly file: string;
  /** Whether synthesis reproduces the source. */
  readonly isLossless: boolean;
  readonly panels: PanelsByTyping;
  readonly notes: readonly string[];
  /** What synthesis will warn of. */
  readonly warnings: readonly Diagnostic[];
}

export interface Program {
  /** The code, by file name. */
  readonly files: ReadonlyMap<string, string>;
  readonly dashboards: readonly Imported[];
  /** The dashboards that would not synthesize, which have no file. */
  readonly failures: readonly string[];
}

/** A module for each dashboard, and an app that uses them all. */
export async function programOf(
  found: readonly FoundDashboard[],
  api: PublicApi,
): Promise<Program> {
  const targets = targetsFor(found);
  const identify = identities();
  const files = new Map<string, string>();
  const dashboards: Imported[] = [];
  const failures: string[] = [];

  for (const entry of found) {
    const { source, name, draft } = entry;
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

    const errors = refined.diagnostics.filter(({ severity }) => severity === 'error');
    if (errors.length > 0) {
      const reasons = errors.map((error) => formatDiagnostic({ ...error, location: undefined }));
      failures.push(`${source}: It would not synthesize.\n${reasons.join('\n')}`);
      continue;
    }
    const notes = [
      ...idNotes,
      ...targetMismatchNotes(draft.target, target),
      ...refined.differences.map((path) => `The code does not give ${path} as the source has it.`),
      ...draft.notes,
    ];
    const file = `${id}.ts`;
    files.set(file, await printDashboard(refined.dashboard, notes));
    const isLossless = draft.original !== undefined && refined.differences.length === 0;
    dashboards.push({
      source,
      id,
      file,
      isLossless,
      panels: refined.panels,
      notes,
      warnings: refined.diagnostics,
    });
  }
  files.set(
    'main.ts',
    await printMain(
      dashboards.map(({ id }) => id),
      targets,
    ),
  );
  return { files, dashboards, failures };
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
