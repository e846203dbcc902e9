import { isAtLeast } from '../../model/version';
import { optionsOf } from '../../model/splunk-options';
import type { DataSource, Definition, Item } from '../read/parse';
import type { Member, CheckedDefinition } from './members';

interface Feature<Part> {
  readonly name: string;
  /** The first release of Splunk Enterprise that has it. */
  readonly since: string;
  readonly isIn: (part: Part) => boolean;
}

/** Splunk's packages of July 2023 refuse or ignore these. Some came even later than 9.4. */
const ITEM_FEATURES: readonly Feature<Item>[] = [
  { name: 'a button', since: '9.4', isIn: ({ type }) => type === 'input.button' },
  ...['containerOptions', 'cornerRadius'].map((name) => ({
    name,
    since: '9.4',
    isIn: ({ json }: Item) => json[name] !== undefined,
  })),
  {
    name: 'a click that clears tokens or sets the time range',
    since: '9.4',
    isIn: ({ eventHandlers }) =>
      eventHandlers.some(({ type }) => /\.(unsetTokens|resetTokens|setTimeRange)$/.test(type)),
  },
];

const PANEL_FEATURES: readonly Feature<Item>[] = [
  {
    name: 'a trellis of charts',
    since: '10.0',
    isIn: ({ type, options }) => options.splitByLayout === 'trellis' && !/singlevalue/.test(type),
  },
  { name: 'a timeline', since: '10.2', isIn: ({ type }) => type === 'splunk.timeline' },
  {
    name: 'a custom visualization',
    since: '10.2',
    isIn: ({ type }) => !optionsOf(type) && !/^(splunk|viz)\./.test(type),
  },
  { name: 'a network graph', since: '10.4', isIn: ({ type }) => type === 'splunk.networkGraph' },
];

const SOURCE_FEATURES: readonly Feature<DataSource>[] = [
  { name: 'SPL2', since: '10.2', isIn: ({ type }) => type.startsWith('ds.spl2') },
];

const DASHBOARD_FEATURES: readonly Feature<Definition>[] = [
  { name: "dashform's charts and inputs", since: '9.2', isIn: () => true },
  {
    name: 'eval expressions',
    since: '10.2',
    isIn: ({ expressions }) => expressions.eval.size > 0,
  },
];

/** Reports features that are newer than the target's Splunk. */
export function checkVersion(checked: CheckedDefinition, version: string): void {
  const check = <Part extends Member>(
    members: readonly Part[],
    features: readonly Feature<Part>[],
  ) => {
    for (const { name, since, isIn } of features.filter((f) => !isAtLeast(version, f.since))) {
      for (const member of members.filter(isIn)) {
        checked.flag(member, {
          code: 'too-new',
          message: `${member.name} uses ${name}, which needs Splunk ${since}, but the target's version is ${version}.`,
          fix: `Raise the target's version if the server runs ${since} or later, or do without it.`,
        });
      }
    }
  };
  check([...checked.visualizations, ...checked.inputs], ITEM_FEATURES);
  check(checked.visualizations, PANEL_FEATURES);
  check(checked.dataSources, SOURCE_FEATURES);
  check([checked.root], DASHBOARD_FEATURES);
}
