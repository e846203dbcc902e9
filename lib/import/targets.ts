import { ProblemError } from '../model/errors';
import { check } from '../model/check';
import {
  asString,
  canonicalJson,
  omit,
  sameJson,
  withoutDefaults,
  type JsonObject,
} from '../model/json';
import { targetSchema, type TargetModel } from '../model/target';
import type { Platform } from '../model/values';
import { isAtLeast } from '../model/version';
import { commonest } from './commonest';
import type { TargetDraft } from './converter';
import { slugOf, uniqueNames } from './names';
import { remark, type Note } from './note';
import type { FoundDashboard } from './source';

/** One `DashboardStack` of the generated app. */
export interface StackDraft {
  readonly id: string;
  /** One for each platform, without the props at their default. */
  readonly targets: readonly TargetDraft[];
  readonly dashboards: readonly FoundDashboard[];
}

/**
 * The stack `imported`, and another for each further Splunk app or set of permissions. These belong
 * to a target, and sharing one would open a view to readers whom its source shuts out.
 */
export function stacksFor(found: readonly FoundDashboard[]): StackDraft[] {
  const accessOf = ({ draft: { target, isPortable } }: FoundDashboard) =>
    target.platform === 'splunk' && !isPortable
      ? canonicalJson(omit({ ...modelOf(target) }, 'version'))
      : '';
  const usual = commonest(found.map(accessOf).filter(Boolean));
  const groups = new Map<string | undefined, FoundDashboard[]>([[usual, []]]);
  for (const entry of found) {
    const key = accessOf(entry) || usual;
    groups.set(key, [...(groups.get(key) ?? []), entry]);
  }
  const claim = uniqueNames('-');
  const stacks = [...groups.values()].map((dashboards) => ({
    dashboards,
    targets: targetsFor(dashboards),
  }));
  const usualTarget = stacks[0]?.targets.at(-1);
  return stacks.map((stack, i) => {
    const words = i === 0 ? [] : Object.values(differencesOf(stack.targets[0]!, usualTarget!));
    return { id: claim(slugOf(`imported ${words.flat().join(' ')}`, '-', 4)), ...stack };
  });
}

function targetsFor(found: readonly FoundDashboard[]): TargetDraft[] {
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

/** Says why a dashboard has a stack of its own, or else how its target differs from its source. */
export function targetNotes(own: TargetDraft, stack: StackDraft, first: StackDraft): Note[] {
  const usual = first.targets.find(({ platform }) => platform === own.platform)!;
  const subject = Object.entries(differencesOf(stack === first ? own : stack.targets[0]!, usual))
    .map(([prop, value]) => `${prop}: ${JSON.stringify(value)}`)
    .join(', ');
  const text =
    'Its app or its permissions differ from those of the others, so it is in another stack';
  if (stack !== first) return [remark(text, subject ? `${stack.id}, with ${subject}` : stack.id)];
  const mismatch =
    `Its source has ${subject}, and the target in main.ts does not. ` +
    'To keep that, give this dashboard a stack of its own before you deploy it.';
  return subject ? [{ effect: 'changed', text: mismatch }] : [];
}

function differencesOf(own: TargetDraft, other: TargetDraft): JsonObject {
  const actual = new Map(Object.entries(modelOf(other)));
  return Object.fromEntries(
    Object.entries(omit(own, 'version')).filter(
      ([prop, value]) => value !== undefined && !sameJson(value, actual.get(prop)),
    ),
  );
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
