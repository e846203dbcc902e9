import { DashformError } from '../model/errors';
import type { App, Stack } from './app';
import { keysOf } from './changes';
import { digestOf, revisionOf } from './digest';
import type { PlanOptions, TargetPlan } from './plan';
import { StoredFile } from './stored-file';

/** All that a plan was made from. Planning again from it must find the same. */
export interface SavedPlan {
  readonly options: PlanOptions;
  readonly findings: Readonly<Record<string, string>>;
  readonly stacks: readonly Stack[];
  /** Absent from the plans of release 0.1.0. */
  readonly app?: App;
}

export const planFile = new StoredFile<SavedPlan>('plan', 1);

export function savePlan(
  file: string,
  plans: readonly TargetPlan[],
  options: PlanOptions,
  app: App,
): void {
  const stacks = [...new Set(plans.map(({ stack }) => stack))].map(
    ({ name, owner, project, targets, documents }) => ({
      name,
      owner,
      project,
      targets,
      documents,
    }),
  );
  planFile.write(file, { options, findings: findingsOf(plans), stacks, app });
}

/** Throws unless `plans`, made afresh from a saved plan, are that plan. */
export function assertFresh(saved: SavedPlan, plans: readonly TargetPlan[]): void {
  const failures = plans.flatMap(({ failures }) => failures.map(({ message }) => message));
  if (failures.length > 0) {
    const reasons = [...new Set(failures)].join('\n');
    throw new DashformError(`The plan cannot be checked, so nothing was written.\n${reasons}`);
  }
  const findings = findingsOf(plans);
  const stale = keysOf(saved.findings, findings).filter(
    (name) => saved.findings[name] !== findings[name],
  );
  if (stale.length === 0) return;
  throw new DashformError(
    'The plan is stale, so nothing was written. Plan again. These changed since it was saved:\n' +
      stale.map((name) => `  ${name}`).join('\n'),
  );
}

function findingsOf(plans: readonly TargetPlan[]): Record<string, string> {
  return Object.fromEntries(
    plans.flatMap(({ stack, target, server, steps }) => {
      if (!server) return [];
      const place = `${stack.name}/${target.name}`;
      const found = steps.map((step) => {
        const provides =
          step.action === 'delete' ? [] : step.provides.map(({ dependency }) => dependency.id);
        const finding = [step.action, revisionOf(step.live, server.format), ...provides];
        return [`${step.liveId} on ${place}`, finding.join(' ')];
      });
      return [[`the address of ${place}`, digestOf(server.address)], ...found];
    }),
  );
}
