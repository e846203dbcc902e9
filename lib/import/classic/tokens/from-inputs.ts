import { splReference } from '../../../query/spl/quote';
import { childOf, childrenOf, childText, textOf, type XmlNode } from '../../read/xml';
import type { Conversion } from '../conversion';
import { apply, classicToken, isSame, isSet, joined, literal } from '../eval/expression';
import { studioToken, TRUE, Unconvertible, type Expression } from '../eval/expression';
import type { Assignment, Trigger } from './assignments';
import { assignmentsOf } from './handlers';
import { takesSeveral, tokenOf } from './names';

/** Stands for the value of a choice that has none, which Studio would leave out. */
export const BLANK = '(blank)';

/** What an input's tokens depend on, beside its XML. */
export interface InputFacts {
  readonly id: string;
  readonly choices: readonly { readonly label: string; readonly value: string }[];
  /** Whether Studio gives it a value when the page opens. */
  readonly hasDefault: boolean;
  /** What its token starts with in place of a default. It may hold other tokens. */
  readonly startValue?: string;
  /** The fields of the search that gives its other choices, if there is one. */
  readonly search?: {
    readonly labelField: string | undefined;
    readonly valueField: string | undefined;
    /** A field of the one row that `commands` leave. */
    fieldOf(commands: string, field: string): Expression;
  };
}

/** How an input sets its own token, and those of its `<change>`. */
export function addInputTokens(node: XmlNode, facts: InputFacts, conversion: Conversion): void {
  const { names, assignments } = conversion;
  const trigger: Trigger = { kind: 'input', id: facts.id, node };
  const token = tokenOf(node);
  const isTime = node.attributes.type === 'time';
  const entered = classicToken(isTime ? `${token}.earliest` : names.of(`form.${token}`));
  assignments.push(...(isTime ? edgesOf(trigger) : ownValuesOf(trigger, facts, conversion)));

  const scopeToken = (name: string): Expression | undefined => {
    const edge = (end: string) => classicToken(`${token}.${end}`);
    if (isTime && /^(earliest|latest)$/.test(name)) return edge(name);
    if (isTime && name === 'label') {
      conversion.notes.add(node, "A time picker's label is its two time modifiers.");
      return joined(edge('earliest'), literal(' to '), edge('latest'));
    }
    if (name === 'value') return entered;
    if (name === 'label') return labelOf(node, entered, facts);
    return name.startsWith('row.') ? rowField(node, name.slice('row.'.length), facts) : undefined;
  };
  const choices = new Map(
    facts.choices.filter(({ value }) => value !== BLANK).map(({ label, value }) => [label, value]),
  );
  for (const change of childrenOf(node, 'change')) {
    // A condition can say what happens while nothing is chosen. Without one, nothing does.
    const isConditional = childOf(change, 'condition') !== undefined;
    const hasRun = isConditional ? TRUE : isSet(entered);
    const scope = { trigger, hasRun, tokenOf: scopeToken, choices };
    // A multi-select changes its own value to take "All" out of it, which Studio does by itself.
    const changes = assignmentsOf(change, scope, conversion).filter(
      ({ token }) => !takesSeveral(node) || token !== entered.name,
    );
    const isApproximate = (one: Assignment) =>
      isConditional && !facts.hasDefault && !isChoice(one.when, entered);
    assignments.push(...changes.map((one) => ({ ...one, isApproximate: isApproximate(one) })));
  }
}

/** Whether a test holds only once a certain value has been chosen. */
function isChoice(test: Expression, entered: Expression): boolean {
  if (test.kind !== 'apply' || test.name !== '=') return false;
  return isSame(test.args[0], entered) && !isSame(test.args[1], literal(''));
}

function edgesOf(trigger: Trigger): Assignment[] {
  return ['earliest', 'latest'].map((edge) => {
    const token = `${tokenOf(trigger.node)}.${edge}`;
    const value = { ...studioToken(token, 'time'), isAlwaysSet: true };
    return { token, node: trigger.node, trigger, value, when: TRUE, isInputValue: true };
  });
}

function ownValuesOf(trigger: Trigger, facts: InputFacts, conversion: Conversion): Assignment[] {
  const { node } = trigger;
  const { names, hasWritingSearch } = conversion;
  const token = tokenOf(node);
  const entered = names.of(`form.${token}`);
  const held = {
    ...studioToken(token, takesSeveral(node) ? 'list' : 'any'),
    isAlwaysSet: facts.hasDefault,
  };
  const hasBlank = !takesSeveral(node) && facts.choices.some(({ value }) => value === BLANK);
  const isBlank = apply('=', held, literal(BLANK));
  const own = { node, trigger, when: TRUE };

  // An empty default sets the token to empty text, where Studio would leave it unset.
  const startsEmpty = !facts.hasDefault && !hasWritingSearch && childText(node, 'default') === '';
  const isEmptyText = startsEmpty && (node.attributes.type ?? 'text') === 'text';
  const chosen = hasBlank ? apply('if', isBlank, literal(''), held) : held;
  const value = isEmptyText ? apply('coalesce', held, literal('')) : chosen;
  const init = {
    ...own,
    trigger: { ...trigger, kind: 'init' as const },
    token: entered,
    appliesTo: true as const,
  };
  const assignments: Assignment[] = [
    ...(facts.startValue ? [{ ...init, value: names.template(facts.startValue) }] : []),
    { ...own, token: entered, value, isInputValue: true },
  ];
  if (entered === token) return assignments;

  const [prefix, suffix, before, after] = ['prefix', 'suffix', 'valuePrefix', 'valueSuffix'].map(
    (name) => names.template(exactText(node, name) ?? ''),
  ) as [Expression, Expression, Expression, Expression];
  const delimiter = literal(exactText(node, 'delimiter') ?? ' ');
  const raw = classicToken(entered);
  const values = takesSeveral(node)
    ? joined(before, apply('mvjoin', raw, joined(after, delimiter, before)), after)
    : raw;
  const whole = joined(prefix, values, suffix);
  const canBeEmpty = hasBlank || isEmptyText;
  const formatted = canBeEmpty ? apply('if', apply('=', raw, literal('')), raw, whole) : whole;
  const spelling = takesSeveral(node) ? spellingOf(node, facts) : undefined;
  return [...assignments, { ...own, token, value: formatted, spelling }];
}

/** Studio joins a multi-select's values with commas and no more. That suits one value, and `IN`. */
function spellingOf(node: XmlNode, { choices, search }: InputFacts): string | undefined {
  const token = `form.${tokenOf(node)}`;
  const [prefix = '', suffix = '', before = '', after = '', delimiter = ' '] = [
    'prefix',
    'suffix',
    'valuePrefix',
    'valueSuffix',
    'delimiter',
  ].map((name) => exactText(node, name));
  if (choices.length === 1 && !search) return `${prefix}${before}$${token}$${after}${suffix}`;
  const [, field, quote] = /^\s*(?:([\w.:{}-]+)\s*=\s*)?("?)$/.exec(before) ?? [];
  if (quote !== after.trim() || delimiter.trim() !== (field ? 'OR' : ',')) return undefined;
  // `|s` would escape a quote or a backslash that a choice means as syntax.
  if (quote && choices.some(({ value }) => /["\\]/.test(value))) return undefined;
  const values = quote ? `$${token}|s$` : `$${token}$`;
  return prefix + (field ? `${field} IN (${values})` : values) + suffix;
}

function labelOf(node: XmlNode, entered: Expression, facts: InputFacts): Expression {
  const { labelField, valueField } = facts.search ?? {};
  const isOwnLabel = !labelField || !valueField || labelField === valueField;
  const others = isOwnLabel ? entered : rowField(node, labelField, facts);
  const cases = facts.choices
    .filter(({ label, value }) => label !== value)
    .flatMap(({ label, value }) => [
      apply('=', entered, literal(value === BLANK ? '' : value)),
      literal(label),
    ]);
  return cases.length > 0 ? apply('case', ...cases, TRUE, others) : others;
}

/** A field of the chosen row. Studio keeps only its value, so a chain looks the row up again. */
function rowField(node: XmlNode, field: string, { search }: InputFacts): Expression {
  if (!search?.valueField || takesSeveral(node)) throw new Unconvertible(`$row.${field}$ here`);
  const name = splReference(search.valueField);
  return search.fieldOf(`| where tostring(${name}) == $form.${tokenOf(node)}|s$`, field);
}

/** Blanks count in a prefix or a delimiter. */
function exactText(node: XmlNode, name: string): string | undefined {
  const child = childOf(node, name);
  return child && textOf(child);
}
