import type { JsonObject } from '../../model/json';
import { withoutTokens } from '../../query/spl/quote';
import { slugOf } from '../names';
import { childOf, childrenOf, childText, textOf, type XmlNode } from '../read/xml';
import type { Conversion } from './conversion';
import { SEARCH_ELEMENTS, type Searches } from './searches';
import { addInputTokens, BLANK, type InputFacts } from './tokens/from-inputs';
import { resultField } from './tokens/from-searches';
import { takesSeveral, tokenOf } from './tokens/names';
import { booleanOf, dynamicString, listOf } from './values';

/** A Studio input. Its tokens are still the classic ones. */
export interface ConvertedInput {
  readonly id: string;
  readonly json: JsonObject;
  /** Its element, and the panel and the row around it. */
  readonly path: readonly [XmlNode, ...XmlNode[]];
  /** The data source of its choices. */
  readonly search?: string;
}

type Choices = InputFacts['choices'];

const TYPES = new Map([
  ['text', 'input.text'],
  ['time', 'input.timerange'],
  ['dropdown', 'input.dropdown'],
  ['radio', 'input.dropdown'],
  ['link', 'input.dropdown'],
  ['multiselect', 'input.multiselect'],
  ['checkbox', 'input.multiselect'],
]);

const CHILDREN =
  `label default initialValue seed choice prefix suffix valuePrefix valueSuffix delimiter
  fieldForLabel fieldForValue selectFirstChoice showClearButton change`.split(/\s+/);

const PRESETS = new Map([
  ['All time', '0,'],
  ['Today', '@d,now'],
  ['Yesterday', '-1d@d,@d'],
]);

const ATTRIBUTES = ['type', 'token', 'id', 'searchWhenChanged', 'depends', 'rejects'];

/** The inputs of the fieldset and of every panel, which Studio keeps in one bar. */
export function inputsOf(
  view: XmlNode,
  searches: Searches,
  conversion: Conversion,
  claim: (id: string) => string,
): ConvertedInput[] {
  const { notes } = conversion;
  const fieldsets = childrenOf(view, 'fieldset');
  for (const fieldset of fieldsets)
    notes.addOthers(fieldset, ['input'], ['submitButton', 'autoRun']);
  const holders = [
    ...fieldsets.map((fieldset) => [fieldset]),
    ...childrenOf(view, 'row').flatMap((row) =>
      childrenOf(row, 'panel').map((panel) => [panel, row]),
    ),
  ];
  const firsts = new Map<string, XmlNode>();
  return holders.flatMap((around) =>
    childrenOf(around[0], 'input').flatMap((node): ConvertedInput[] => {
      const { type: kind = 'text' } = node.attributes;
      const token = tokenOf(node);
      if (!TYPES.has(kind) || (kind !== 'time' && !node.attributes.token)) {
        notes.add(node, 'An input with no token, or of an unknown type, was left out', `"${kind}"`);
        return [];
      }
      const first = firsts.get(token);
      if (first) {
        notes.add(
          first,
          'A second input for a token was left out, as Studio allows one',
          `$${token}$`,
        );
        return [];
      }
      firsts.set(token, node);
      notes.addOthers(node, [...CHILDREN, ...SEARCH_ELEMENTS], ATTRIBUTES);
      if (around.length > 1) {
        notes.addWithEffect(
          'none',
          node,
          'An input moved from its panel to the top of the dashboard.',
        );
      }
      const id = claim(`input-${slugOf(token)}`);
      return [{ id, path: [node, ...around], ...inputOf(node, id, searches, conversion) }];
    }),
  );
}

function inputOf(
  node: XmlNode,
  id: string,
  searches: Searches,
  conversion: Conversion,
): Pick<ConvertedInput, 'json' | 'search'> {
  const { notes, names } = conversion;
  const { type: kind = 'text' } = node.attributes;
  const token = tokenOf(node);
  const title = childText(node, 'label') ?? (kind === 'time' ? 'Time range' : token);
  const base = { type: TYPES.get(kind), title };
  if (kind === 'time') {
    addInputTokens(node, { id, choices: [], hasDefault: true }, conversion);
    return { json: { ...base, options: { token, defaultValue: rangeOf(node, conversion) } } };
  }

  const choices = choicesOf(node, conversion);
  const given = ['default', 'initialValue', 'seed'].map((name) => childText(node, name));
  const start = given.find(Boolean) ?? given.find((text) => text !== undefined);
  const isComputed = start && names.in(start).length > 0;
  const fixed = isComputed ? undefined : defaultOf(node, start, choices);
  // Studio puts a default back into an emptied input, but not the start value of its token.
  const [ticked, ...moreTicked] = kind === 'checkbox' && fixed ? fixed : [];
  const canUntick = ticked !== undefined && moreTicked.length === 0 && !conversion.hasWritingSearch;
  if (ticked && !canUntick) {
    notes.add(
      node,
      'A checkbox with a default cannot be left empty, as Studio puts the default back.',
    );
  }
  const defaultValue = canUntick ? undefined : fixed;
  const startValue = isComputed ? start : canUntick ? withoutTokens(ticked) : undefined;
  const facts = { id, choices, hasDefault: defaultValue !== undefined, startValue };
  const primary = kind === 'text' ? undefined : searches.primaryOf(node, `${token} choices`);
  if (!primary) {
    addInputTokens(node, facts, conversion);
    const items = kind === 'text' ? undefined : choices;
    return { json: { ...base, options: { token, defaultValue, items } } };
  }

  const legacy = childOf(node, 'populatingSearch') ?? childOf(node, 'populatingSavedSearch');
  const fieldFor = (name: string) => childText(node, name) ?? legacy?.attributes[name];
  const [valueField, labelField] = [fieldFor('fieldForValue'), fieldFor('fieldForLabel')];
  let chosenRow: string | undefined;
  const fieldOf = (commands: string, field: string) =>
    resultField((chosenRow ??= searches.extend(node, primary, commands, `${token} chosen`)), field);
  addInputTokens(node, { ...facts, search: { valueField, labelField, fieldOf } }, conversion);

  const { items, context } = searchedItemsOf(choices, valueField, labelField);
  const isFirst = !defaultValue && !start && booleanOf(childText(node, 'selectFirstChoice'));
  const options = { token, defaultValue, selectFirstSearchResult: isFirst || undefined, items };
  return { json: { ...base, options, context, dataSources: { primary } }, search: primary };
}

function choicesOf(node: XmlNode, { notes }: Conversion): Choices {
  return childrenOf(node, 'choice').flatMap((choice) => {
    const text = textOf(choice).trim();
    const { value = text } = choice.attributes;
    if (value.trim()) return { label: text || value, value };
    if (!takesSeveral(node)) return { label: text || BLANK, value: BLANK };
    notes.add(choice, 'A choice with an empty value was left out of a multi-select.');
    return [];
  });
}

function defaultOf(
  node: XmlNode,
  start: string | undefined,
  choices: Choices,
): string | string[] | undefined {
  // A default may name a choice by its label.
  const valueOf = (text: string) =>
    (choices.find(({ value }) => value === text) ?? choices.find(({ label }) => label === text))
      ?.value ?? text;
  if (start) return takesSeveral(node) ? listOf(start).map(valueOf) : valueOf(start);
  const blank = start === '' ? choices.find(({ value }) => value === BLANK) : undefined;
  const first = booleanOf(childText(node, 'selectFirstChoice')) ? choices[0] : undefined;
  const { value } = blank ?? first ?? {};
  return value && takesSeveral(node) ? [value] : value;
}

function searchedItemsOf(fixed: Choices, value: string | undefined, label: string | undefined) {
  const series = (field: string | undefined, name: string) =>
    `> primary | ${field ? `seriesByName(${dynamicString(field)})` : 'seriesByIndex(0)'} | renameSeries("${name}") | formatByType(plain)`;
  const statics = [fixed.map((choice) => choice.label), fixed.map((choice) => choice.value)];
  return {
    items: `> frame(label, value) | ${fixed.length > 0 ? 'prepend(fixed) | ' : ''}objects()`,
    context: {
      plain: { number: { prefix: '' } },
      label: series(label ?? value, 'label'),
      value: series(value ?? label, 'value'),
      ...(fixed.length > 0 && { statics, fixed: '> statics | formatByType(plain)' }),
    },
  };
}

function rangeOf(node: XmlNode, { notes }: Conversion): string {
  const start = childOf(node, 'default') ?? childOf(node, 'initialValue');
  const edge = (name: string) => childText(start, name) ?? childText(start, `${name}Time`);
  if (edge('earliest') !== undefined)
    return `${edge('earliest') || '0'},${edge('latest') ?? 'now'}`;
  const preset = (start && textOf(start).trim()) || 'All time';
  const [, count, unit] = /^Last (\d+) ([mhd])(?:inute|our|ay)s?$/i.exec(preset) ?? [];
  const range = unit ? `-${count}${unit.toLowerCase()},now` : PRESETS.get(preset);
  if (!range) notes.add(node, 'A time preset became the last 24 hours', `"${preset}"`);
  return range ?? '-24h@h,now';
}
