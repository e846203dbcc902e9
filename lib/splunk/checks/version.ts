import { asArray, asObject, asString, type JsonObject } from '../../model/json';
import { isAtLeast } from '../../model/version';
import { optionsOf } from '../../model/splunk-options';
import type { Member, CheckedDefinition } from './members';

interface Feature {
  readonly name: string;
  /** The first release of Splunk Enterprise that has it. */
  readonly since: string;
  readonly isIn: (json: JsonObject) => boolean;
}

const ofType = (pattern: RegExp) => (json: JsonObject) => pattern.test(asString(json.type));

const PANEL_FEATURES: readonly Feature[] = [
  {
    name: 'a trellis of charts',
    since: '10.0',
    isIn: (json) =>
      asObject(json.options).splitByLayout === 'trellis' && !ofType(/singlevalue/)(json),
  },
  { name: 'a timeline', since: '10.2', isIn: ofType(/^splunk\.timeline$/) },
  {
    name: 'a custom visualization',
    since: '10.2',
    isIn: (json) => !optionsOf(asString(json.type)) && !ofType(/^(splunk|viz)\./)(json),
  },
  { name: 'a network graph', since: '10.4', isIn: ofType(/^splunk\.networkGraph$/) },
];

const SOURCE_FEATURES: readonly Feature[] = [
  { name: 'SPL2', since: '10.2', isIn: ofType(/^ds\.spl2/) },
];

const DASHBOARD_FEATURES: readonly Feature[] = [
  {
    name: 'the tabbed layout',
    since: '9.4',
    isIn: ({ layout }) => asArray(asObject(asObject(layout).tabs).items).length > 0,
  },
  {
    name: 'eval expressions',
    since: '10.2',
    isIn: ({ expressions }) => Object.keys(asObject(asObject(expressions).eval)).length > 0,
  },
];

/** Reports features that are newer than the target's Splunk. */
export function checkVersion(checked: CheckedDefinition, version: string): void {
  const check = (members: readonly Member[], features: readonly Feature[]) => {
    for (const { name, since, isIn } of features.filter((f) => !isAtLeast(version, f.since))) {
      for (const member of members.filter(({ json }) => isIn(json))) {
        checked.flag(member, {
          code: 'too-new',
          message: `${member.name} uses ${name}, which needs Splunk ${since}, but the target's version is ${version}.`,
          fix: `Raise the target's version if the server runs ${since} or later, or do without it.`,
        });
      }
    }
  };
  check(checked.visualizations, PANEL_FEATURES);
  check(checked.dataSources, SOURCE_FEATURES);
  check([checked.root], DASHBOARD_FEATURES);
}
