import type { Construct } from 'constructs';
import { withoutCredentials } from '../lib/model/credentials-in-urls';
import type { Origin, Report } from '../lib/model/diagnostic';
import { asObject, isArray, isObject } from '../lib/model/json';
import { stackSchema, type StackModel } from '../lib/model/stack';
import { targetSchema, type TargetModel } from '../lib/model/target';
import { projectAt } from '../lib/synth/project';
import { copyOf, tryRead } from './any-value';
import { checkProps, collectDashboards } from './collect';
import type { Declaration } from './declaration';
import type { Target } from './target';

/** The checked model of a stack. Invalid parts are reported and left out. */
export function collectStack(stack: Construct, declared: Declaration, report: Report): StackModel {
  const { id: name, origin } = declared;
  const { targets, ...props } = asObject(copyOf(declared.props));
  const settings = checkProps({ props, origin }, stackSchema, report) ?? stackSchema.parse({});
  const project = projectAt();
  return {
    ...settings,
    name,
    owner: settings.owner ?? `${project.name}/${name}`,
    project: project.id,
    targets: collectTargets(targets, origin, report),
    dashboards: collectDashboards(stack, report),
  };
}

function collectTargets(targets: unknown, stack: Origin, report: Report): TargetModel[] {
  if (!isTargetList(targets)) {
    const message = '"targets" must be a list of at least one Target.';
    report(stack, { code: 'invalid-prop', message, fix: 'Give targets: [Target.kibana()].' });
    return [];
  }
  const names = new Set<string>();
  return targets.flatMap((target) => {
    const origin = { path: stack.path, location: target._location };
    // The url alone may be a Terraform token, so it skips the prop check, which refuses tokens.
    const { url, ...props } = target._toModel();
    const model = checkProps({ props, origin }, targetSchema, report);
    if (!model) return [];
    if (url !== undefined && (typeof url !== 'string' || withoutCredentials(url) !== url)) {
      report(origin, {
        code: 'invalid-prop',
        message: '"url" must be an address without credentials, as it is written to files.',
        fix: 'Give only the address, and put credentials in the environment.',
      });
      return [];
    }
    if (names.has(model.name)) {
      const message = `Two targets are named "${model.name}".`;
      report(origin, { code: 'duplicate-id', message, fix: 'Give one of them a "name".' });
      return [];
    }
    names.add(model.name);
    return { ...model, url };
  });
}

function isTargetList(value: unknown): value is readonly Target[] {
  const isTarget = (item: unknown) => isObject(item) && '_location' in item;
  return tryRead(() => isArray(value) && value.length > 0 && value.every(isTarget)) === true;
}
