import { PassThrough } from 'node:stream';
import { pullEdits } from '../../pull/pull';
import { PULL_FORMATS } from '../../pull/report';
import type { PlanOptions } from '../../reconcile/plan';
import { reportOn } from '../../report/entries';
import type { Action } from '../define';
import { loadApp, loadStacks } from '../project';
import { loadPublicApi } from '../public-api';
import { withPlans } from '../reconcile/run';
import type { ScopeOptions } from '../reconcile/scope';
import { EXIT } from '../shell';

interface Options extends ScopeOptions {
  readonly write?: boolean;
}

export const pull: Action<Options> = async (names, options, shell) => {
  const code = await loadApp(names, options, shell);
  const wanted: PlanOptions = {
    goal: 'watch',
    dashboards: options.dashboard,
    targets: options.target,
  };
  // The warnings of synthesis were shown once already.
  const quiet = { ...shell, stderr: new PassThrough().resume() };
  return withPlans(code, wanted, shell, async (plans) => {
    const report = await pullEdits(plans, reportOn('drift', plans, shell.cwd, wanted), {
      folder: shell.cwd,
      write: options.write ?? false,
      loadStacks: (synthOptions) => loadStacks(['*'], synthOptions, quiet),
      loadPublicApi,
    });
    shell.stdout.write(PULL_FORMATS[options.format](report));
    if (report.errors.length > 0) return EXIT.error;
    return report.byHand.length > 0 ? EXIT.findings : EXIT.fine;
  });
};
