import type { JsonObject } from '../../../model/json';
import type { Assignment } from './assignments';
import { clickTokenPrefixOf, selectionTokenOf } from './from-clicks';
import { isUnset } from './plan';
import type { StudioTokens } from './studio-tokens';
import { studioNameOf } from './values';

/** The handlers by which a click on a panel, or a change of an input, sets and clears tokens. */
export function plainHandlersOf(id: string, tokens: StudioTokens): JsonObject[] {
  const own = tokens.values.plainAssignments
    .filter(
      ({ trigger, isInputValue }) => trigger.id === id && trigger.kind !== 'init' && !isInputValue,
    )
    .toSorted((a, b) => a.node.line - b.node.line);
  return [...new Set(own.map(({ appliesTo }) => appliesTo))].flatMap((column) => {
    const together = own.filter(({ appliesTo }) => appliesTo === column);
    const last = [...new Map(together.map((one) => [one.token, one])).values()];
    const fields = typeof column === 'string' ? [column] : undefined;
    const clearing = (type: string, cleared: readonly Assignment[]) =>
      handler(
        type,
        'tokenNames',
        cleared.map(({ token }) => studioNameOf(token)),
        fields,
      );
    // An input that is cleared goes back to its default.
    const hasDefault = ({ token }: Assignment) =>
      tokens.values.planOf(token).assignments.some(({ isInputValue }) => isInputValue);
    const [unset, set] = [last.filter(isUnset), last.filter((one) => !isUnset(one))];
    return [
      ...handler(
        'setToken',
        'tokens',
        set.map((one) => settingOf(one, tokens)),
        fields,
      ),
      ...clearing(
        'unsetTokens',
        unset.filter((one) => !hasDefault(one)),
      ),
      ...clearing('resetTokens', unset.filter(hasDefault)),
    ];
  });
}

/** The handlers that keep what expressions need to know of an event. They are known only last. */
export function recordingHandlersOf(id: string, tokens: StudioTokens): JsonObject[] {
  const read = [...tokens.read.values()];
  const clicked = read
    .filter(({ name, clickKey }) => clickKey && name.startsWith(clickTokenPrefixOf(id)))
    .map(({ name, clickKey }) => ({ token: name, key: clickKey }));
  const setters = [...tokens.values.lastSetters]
    .filter(([name, ids]) => tokens.read.has(name) && ids.includes(id))
    .map(([token]) => ({ token, value: id }));
  const token = selectionTokenOf(id);
  const isSelected = read.some(({ name }) => name.replace(/\.\w+$/, '') === token);
  return [
    ...handler('setToken', 'tokens', [...clicked, ...setters]),
    ...(isSelected
      ? [{ type: 'drilldown.setTimeRange', options: { token, events: ['range.select'] } }]
      : []),
  ];
}

/** The start values of the tokens that are no expressions. */
export function startValuesOf(tokens: StudioTokens): Record<string, string> {
  const starts = tokens.values.plainAssignments.filter(({ trigger }) => trigger.kind === 'init');
  return Object.fromEntries(
    [...new Map(starts.map(({ token, value }) => [studioNameOf(token), value]))].flatMap(
      ([name, value]) =>
        value?.kind === 'literal' && value.value !== null ? [[name, String(value.value)]] : [],
    ),
  );
}

function settingOf({ token: name, value }: Assignment, tokens: StudioTokens): JsonObject {
  const token = studioNameOf(name);
  const key = value?.kind === 'studio' ? value.clickKey : undefined;
  return key ? { token, key } : { token, value: tokens.textOf(value!) };
}

function handler(
  type: string,
  option: string,
  items: readonly (string | JsonObject)[],
  fields?: readonly string[],
): JsonObject[] {
  return items.length > 0
    ? [{ type: `drilldown.${type}`, options: { [option]: items, fields } }]
    : [];
}
