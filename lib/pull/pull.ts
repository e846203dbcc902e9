import type { PublicApi } from '../import/evaluate';
import { messageOf } from '../model/errors';
import type { TargetPlan } from '../reconcile/plan';
import { notePulled } from '../reconcile/pulled';
import type { WriteStep } from '../reconcile/step';
import type { Report } from '../report/report';
import type { StackOutput } from '../synth/output';
import { DocumentCompiler } from './compiler';
import { DeployedOutlines } from './deployed-outlines';
import {
  driftBesideFields,
  findingOf,
  joined,
  leftOf,
  writableEdits,
  type Finding,
} from './findings';
import { planPull } from './plan';
import type { PullReport } from './report';
import { Sources } from './source/sources';
import { writeAndVerify } from './write';

export interface PullContext {
  /** The project's folder. */
  readonly folder: string;
  readonly write: boolean;
  /** Every stack of the app. */
  loadStacks(options: { readonly skipSynth?: boolean }): Promise<readonly StackOutput[]>;
  loadPublicApi(): Promise<PublicApi>;
}

/** Turns the edits that the plans found into changes to the code. `drift` is their report. */
export async function pullEdits(
  plans: readonly TargetPlan[],
  drift: Report,
  context: PullContext,
): Promise<PullReport> {
  const steps = plans.flatMap(writeStepsOf);
  const edited = steps.filter(({ since, live }) => since?.onServer && !live?.unreadable);
  const stacks = edited.length > 0 ? await context.loadStacks({ skipSynth: true }) : [];
  const compilers = stacks.flatMap(DocumentCompiler.allOf);
  const sources = new Sources(context.folder, compilers);
  const project = {
    compilers,
    sources,
    deployed: new DeployedOutlines(context.folder),
    api: edited.length > 0 ? await context.loadPublicApi() : {},
  };

  const pulled = planPull(edited, project);
  const writable = writableEdits(pulled);
  const planned = writable.map(({ edit, from }) => findingOf(edit, from, sources));
  const left = await Promise.all(pulled.map((one) => leftOf(one, sources)));
  const others = drift.dashboards.flatMap((entry) => {
    const step = steps.find(({ desired }) => desired.document.origin.path === entry.path);
    return driftBesideFields(entry, step?.desired.document.origin.location);
  });

  const edits: Finding[] = [];
  for (const [i, { edit }] of writable.entries()) {
    edits.push({ ...planned[i]!, code: await sources.apply(edit) });
  }
  const byHand = joined([...left.flat(), ...others]);
  const unread = drift.dashboards.flatMap(({ stack, target, id, error }) =>
    error ? { stack, target, message: `${id}: ${error}` } : [],
  );
  const errors = [...drift.errors, ...unread];
  if (!context.write) return { written: false, edits, byHand, errors, warnings: [] };

  for (const step of edited) project.deployed.keep(step);
  if (writable.length > 0) {
    const all = writable.map(({ edit }) => edit);
    await writeAndVerify(all, pulled, project, () => context.loadStacks({}));
  }
  const complete = pulled.filter((_, i) => left[i]!.length === 0).map(({ step }) => step);
  const warnings = await noteInStamps(
    plans,
    (step) => step.state === 'in sync' || complete.includes(step),
  );
  const moved = (finding: Finding) => ({
    ...finding,
    location: finding.location && sources.locationNow(finding.location),
  });
  return { written: true, edits: edits.map(moved), byHand: byHand.map(moved), errors, warnings };
}

function writeStepsOf({ steps }: TargetPlan): WriteStep[] {
  return steps.filter((step) => step.action !== 'delete');
}

/** The code is right whatever happens here, so a failure is only a warning. */
async function noteInStamps(plans: readonly TargetPlan[], isInCode: (step: WriteStep) => boolean) {
  const notes = plans.flatMap((plan) =>
    writeStepsOf(plan)
      .filter(isInCode)
      .map(async (step) => {
        try {
          await notePulled(step, plan.server!);
          return [];
        } catch (error) {
          const name = `${step.desired.document.id} (${plan.stack.name} on ${plan.target.name})`;
          return `The stamp of ${name} was not updated, so its next change in code will read as "changed in both". ${messageOf(error)}`;
        }
      }),
  );
  return (await Promise.all(notes)).flat();
}
