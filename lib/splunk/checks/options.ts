import { asString, type JsonObject } from '../../model/json';
import { fitsOption, NATIVE_INPUT_TYPES, optionsOf } from '../../model/splunk-options';
import { VISUALIZATION_TYPES, type OptionKind } from '../../model/splunk-options';
import { closest, suggest } from '../../model/suggest';
import type { Item } from '../read/parse';
import type { Member, CheckedDefinition } from './members';

const words = (text: string) => text.split(' ');

const CONTAINER = words(
  'type title options context encoding dataSources eventHandlers containerOptions cornerRadius hideWhenNoData showProgressBar showLastUpdated',
);
const SEARCH = words('queryParameters refresh refreshType enableSmartSources');
const SOURCE_OPTIONS = new Map([
  ['ds.search', [...SEARCH, 'query']],
  ['ds.chain', [...SEARCH, 'query', 'extend']],
  ['ds.savedSearch', [...SEARCH, 'ref', 'app', 'useSavedTimeRange']],
]);
const SOURCE_TYPES = [...SOURCE_OPTIONS.keys(), ...words('ds.test ds.spl2 ds.spl2.view ds.o11y')];
const LAYOUT_OPTIONS = words('width height display backgroundColor backgroundImage gutterSize');
const HANDLERS = words(
  'setToken unsetTokens resetTokens setTimeRange switchToTab customUrl linkToSearch linkToDashboard linkToReport',
).map((name) => `drilldown.${name}`);

/** Reports unknown types, keys and options, and values that an option does not take. */
export function checkOptions(checked: CheckedDefinition): void {
  const known = (member: Member, noun: string, found: string[], names: readonly string[]) => {
    for (const name of found.filter((candidate) => !names.includes(candidate))) {
      const hasNoNearMatch = names.length > 20 && !closest(name, names);
      checked.flag(member, {
        code: 'unknown-option',
        message: `${member.name} has the ${noun} "${name}", which Studio does not know here.`,
        fix: hasNoNearMatch
          ? 'Remove it. If your Splunk is newer and has it, set splunk: { strict: false } on the dashboard.'
          : suggest(name, names),
      });
    }
  };
  const checkContainer = (member: Member<Item>, types: readonly string[], extraKey: string) => {
    const { type } = member;
    const handlers = member.eventHandlers.map((handler) => handler.type);
    known(member, 'key', keysOf(member.json), [...CONTAINER, extraKey]);
    known(member, 'event handler', handlers, HANDLERS);
    const kinds = optionsOf(type);
    // Any other prefix is that of an app with its own visualizations.
    if (!kinds)
      return known(member, 'type', /^(splunk\.|input\.|[^.]*$)/.test(type) ? [type] : [], types);
    for (const [name, value] of Object.entries(member.options.json)) {
      if (value === undefined) continue;
      const kind = kinds.get(name);
      if (!kind) known(member, 'option', [name], [...kinds.keys()]);
      else if (!fitsOption(kind, value)) {
        checked.flag(member, {
          code: 'invalid-option',
          message: `${member.name} cannot have ${JSON.stringify(value).slice(0, 60)} as its option "${name}".`,
          fix: adviceFor(kind, asString(value)),
        });
      }
    }
  };

  for (const panel of checked.visualizations)
    checkContainer(panel, VISUALIZATION_TYPES, 'description');
  for (const input of checked.inputs) checkContainer(input, NATIVE_INPUT_TYPES, 'canvasAlignment');
  for (const source of checked.dataSources) {
    const { type } = source;
    const names = SOURCE_OPTIONS.get(type);
    known(source, 'type', [type], SOURCE_TYPES);
    if (names) known(source, 'option', keysOf(source.options.json), names);
  }
  for (const layout of checked.layouts) {
    known(layout, 'option', keysOf(layout.options.json), LAYOUT_OPTIONS);
  }
}

function keysOf(object: JsonObject): string[] {
  return Object.keys(object).filter((key) => object[key] !== undefined);
}

function adviceFor(kind: OptionKind, found: string): string {
  if (typeof kind !== 'string') return suggest(found, kind.map(String));
  const kinds = kind.split('|').map((name) => `${/^[ao]/.test(name) ? 'an' : 'a'} ${name}`);
  return `Give ${kinds.join(' or ')}, a token, or a dynamic expression that starts with ">".`;
}
