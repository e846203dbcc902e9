import type { CompileContext } from '../model/compiler';
import type { DashboardModel } from '../model/dashboard';
import type { Problem } from '../model/diagnostic';
import type { Compiled } from '../model/document';
import type { KibanaTarget } from '../model/target';
import { isAtLeast } from '../model/version';
import { compileApi } from './api/compile';
import { checkKibanaQueries } from './check-queries';
import { compileSavedObject } from './saved-objects/compile';
import { OLDEST_VERSION, takesSavedObjects } from './saved-objects/versions';

/** A dashboard in the format that it or its target asks for, or else that the version takes. */
export function compileKibana(
  dashboard: DashboardModel,
  context: CompileContext<KibanaTarget>,
): Compiled {
  checkKibanaQueries(dashboard, context.target, context.report);
  const { name, version, managed } = context.target;
  // A target's problem is the stack's, and so is told once however many dashboards there are.
  const [path = ''] = dashboard.origin.path.split('/');
  const report = (problem: Problem) => context.report({ path }, problem);
  if (!isAtLeast(version, OLDEST_VERSION)) {
    report({
      code: 'unsupported-version',
      message:
        `The target "${name}" is Kibana ${version}, but dashform needs ${OLDEST_VERSION} or later, ` +
        'where ES|QL can follow the time picker.',
      fix: "Upgrade the server, and set its version on the target, such as version: '8.19'.",
    });
    return { content: {} };
  }
  const target = { ...context.target, format: dashboard.kibana?.format ?? context.target.format };
  if (takesSavedObjects(target)) return compileSavedObject(dashboard, { ...context, target });
  if (managed) {
    report({
      code: 'unsupported',
      message: `The target "${name}" is "managed", but the Dashboards API of Kibana ${version} cannot make a dashboard read-only.`,
      fix: `Set format: 'saved-objects' on the target, or remove "managed" and give readers the Read privilege for Dashboard.`,
      severity: 'warning',
    });
  }
  const { content, dependencies } = compileApi(dashboard, context);
  return { content, dependencies };
}
