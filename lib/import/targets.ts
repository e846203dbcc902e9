import { ProblemError } from '../model/errors';
import { check } from '../model/check';
import { asString, omit, sameJson, withoutDefaults } from '../model/json';
import { targetSchema, type TargetModel } from '../model/target';
import type { Platform } from '../model/values';
import { isAtLeast } from '../model/version';
import { commonest } from './commonest';
import type { TargetDraft } from './converter';
import type { FoundDashboard } from './source';

/** One target for each platform that the dashboards are for, without the props at their default. */
export function targetsFor(found: readonly FoundDashboard[]): TargetDraft[] {
  const hasPortable = found.some(({ draft }) => draft.isPortable);
  return (['kibana', 'splunk'] as const).flatMap((platform) => {
    const own = found.filter(
      ({ draft }) => !draft.isPortable && draft.target.platform === platform,
    );
    if (own.length === 0) return hasPortable ? { platform } : [];
    const targets = own.map(({ draft }) => draft.target);
    const version = targets
      .map((target) => asString(target.version) || defaultsOf(platform).version)
      .reduce((newest, next) => (isAtLeast(newest, next) ? newest : next));
    return {
      ...withoutDefaults(
        { ...commonest(targets.map((target) => omit(target, 'version'))), version },
        defaultsOf(platform),
      ),
      platform,
    };
  });
}

/** A warning if the stack's target is not where the dashboard came from, or gives other access. */
export function targetMismatchNotes(own: TargetDraft, shared: TargetDraft): string[] {
  const actual = new Map(Object.entries(modelOf(shared)));
  const differing = Object.entries(omit(own, 'version'))
    .filter(([prop, value]) => value !== undefined && !sameJson(value, actual.get(prop)))
    .map(([prop, value]) => `${prop}: ${JSON.stringify(value)}`);
  if (differing.length === 0) return [];
  return [
    `Its source has ${differing.join(', ')}, and the target in main.ts does not. ` +
      'To keep that, give this dashboard a stack of its own before you deploy it.',
  ];
}

/** A target as synthesis will see it. Throws if a prop is not valid. */
export function modelOf(target: TargetDraft): TargetModel {
  return check(targetSchema, target, (problem) => {
    throw new ProblemError(problem);
  })!;
}

function defaultsOf(platform: Platform) {
  return modelOf({ platform });
}
