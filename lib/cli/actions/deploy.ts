import { relative, resolve } from 'node:path';
import { DashformError } from '../../model/errors';
import type { App } from '../../reconcile/app';
import { applyPlans, isDue } from '../../reconcile/apply';
import { noteApplied } from '../../reconcile/known-dashboards';
import type { PlanOptions, TargetPlan } from '../../reconcile/plan';
import { assertFresh, planFile, savePlan } from '../../reconcile/saved-plan';
import { obstacleTo } from '../../reconcile/step';
import { reportOn } from '../../report/entries';
import { hasChanges, summarize, type Report } from '../../report/report';
import { fingerprintOf } from '../../synth/fingerprint';
import type { Action } from '../define';
import { loadApp } from '../project';
import { withPlans } from '../reconcile/run';
import type { ScopeOptions } from '../reconcile/scope';
import { confirm, print, withProgress } from '../reconcile/terminal';
import { EXIT, type ExitStatus, type Shell } from '../shell';

interface Options extends ScopeOptions, Pick<PlanOptions, 'adopt' | 'prune' | 'force'> {
  readonly autoApprove?: boolean;
  readonly detailedExitcode?: boolean;
  readonly out?: string;
  readonly plan?: string;
  readonly fingerprint?: string;
}

export const plan: Action<Options> = async (names, options, shell) => {
  const wanted = planOptions('deploy', options);
  const code = await loadApp(names, options, shell);
  return withPlans(code, wanted, shell, async (plans) => {
    const report = reportOn('plan', plans, shell.cwd, wanted);
    await print({ ...report, verbose: options.verbose }, options.format, shell);
    const { failed, refused } = summarize(report);
    if (options.out !== undefined) {
      if (failed > 0) throw new DashformError('The plan is incomplete, and was not saved.');
      savePlan(resolve(shell.cwd, options.out), plans, wanted, code.app);
      shell.stderr.write(`To carry out this plan: dashform apply --plan ${options.out}\n`);
    }
    if (options.detailedExitcode) return statusOf(report, hasChanges(report));
    // A plan that apply would refuse must not pass a pipeline's check.
    return refused > 0 ? EXIT.error : statusOf(report, false);
  });
};

export const drift: Action<Options> = async (names, options, shell) => {
  const wanted = planOptions('watch', options);
  return withPlans(await loadApp(names, options, shell), wanted, shell, async (plans) => {
    const report = reportOn('drift', plans, shell.cwd, wanted);
    await print({ ...report, verbose: options.verbose }, options.format, shell);
    return statusOf(report, summarize(report).drifted > 0);
  });
};

export const apply: Action<Options> = async (names, options, shell) => {
  if (options.plan !== undefined) return applySaved(options.plan, names, options, shell);
  const code = await loadApp(names, options, shell);
  if (
    options.fingerprint &&
    code.stacks.some((one) => fingerprintOf(one) !== options.fingerprint)
  ) {
    throw new DashformError(
      'The code was synthesized again since Terraform planned, so nothing was written. Plan again.',
    );
  }
  const wanted = planOptions('deploy', options);
  return withPlans(code, wanted, shell, (plans) =>
    carryOut(plans, code.app, wanted, options, shell),
  );
};

export const destroy: Action<Options> = async (names, options, shell) => {
  const code = await loadApp(names, options, shell);
  const wanted = planOptions('destroy', options);
  return withPlans(code, wanted, shell, (plans) =>
    carryOut(plans, code.app, wanted, options, shell),
  );
};

/** A saved plan has been reviewed, so it needs neither the code nor another approval. */
function applySaved(file: string, names: readonly string[], options: Options, shell: Shell) {
  const saved = planFile.read(resolve(shell.cwd, file));
  const { adopt, prune, force, dashboard, target } = options;
  const planned = saved.stacks.map(({ name }) => name);
  const isOtherStack = names.length > 0 && String(names.toSorted()) !== String(planned.toSorted());
  const isWider = Object.entries({ adopt, prune, force }).some(
    ([flag, isSet]) => isSet && !Reflect.get(saved.options, flag),
  );
  if ((isOtherStack && !names.includes('*')) || isWider || dashboard || target) {
    throw new DashformError(
      `${file} is a plan for ${planned.join(', ')}, and is carried out exactly as it was saved. ` +
        'Give stacks, filters, --adopt, --prune and --force to `dashform plan` instead.',
    );
  }
  const { stacks, app = stacks } = saved;
  return withPlans({ stacks, app }, saved.options, shell, (plans) => {
    assertFresh(saved, plans);
    return carryOut(plans, app, saved.options, { ...options, autoApprove: true }, shell);
  });
}

async function carryOut(
  plans: readonly TargetPlan[],
  app: App,
  wanted: PlanOptions,
  { format, verbose, autoApprove }: Options,
  shell: Shell,
): Promise<ExitStatus> {
  const project = shell.cwd;
  const due = plans.flatMap(({ steps }) => steps.filter((step) => isDue(step, wanted)));
  const isAnyDue = due.length > 0;
  const planned = { ...reportOn('plan', plans, project, wanted), verbose };
  // A JSON or Markdown report must be all that is on stdout.
  if (format === 'text') await print(planned, 'text', shell);
  else if (isAnyDue) await print(planned, 'text', { ...shell, stdout: shell.stderr });
  if (due.some((step) => !obstacleTo(step)) && !autoApprove)
    await confirm('Make these changes?', shell);

  const outcomes = await withProgress('Finished', shell, (progress, say) => {
    const backedUp = (file: string) => say(`Saved a backup: ${relative(project, file)}`);
    return applyPlans(plans, wanted, { app, project, progress, backedUp });
  });
  const command = wanted.goal === 'destroy' ? 'destroy' : 'apply';
  const report = reportOn(command, plans, project, wanted, outcomes);
  for (const plan of plans) noteApplied(plan, wanted, outcomes, project);
  if (format === 'text' && isAnyDue) shell.stdout.write('\n');
  if (format !== 'text' || isAnyDue) await print(report, format, shell);
  return statusOf(report, false);
}

function planOptions(goal: PlanOptions['goal'], options: Options): PlanOptions {
  const { dashboard, target, adopt, prune, force } = options;
  return { goal, dashboards: dashboard, targets: target, adopt, prune, force };
}

/** A failure outranks a finding: a run that could not read everything has proved nothing. */
function statusOf(report: Report, hasFindings: boolean): ExitStatus {
  if (summarize(report).failed > 0) return EXIT.error;
  return hasFindings ? EXIT.findings : EXIT.fine;
}
