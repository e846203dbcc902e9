import { isSame, NULL, operandsOf, type Expression } from '../eval/expression';
import type { Notes } from '../notes';
import type { Assignment } from './assignments';

/** How Studio gives one classic token its value. */
export interface TokenPlan {
  /** True if inputs, defaults and event handlers can set it. Otherwise it is an expression. */
  readonly isPlain: boolean;
  readonly assignments: readonly Assignment[];
}

/** Chooses how to convert a token's assignments, and notes those that neither way can keep. */
export function planOf(all: readonly Assignment[], notes: Notes): TokenPlan {
  const converted = all.filter(({ value }) => value);
  const isClicked = converted.some((one) => one.trigger.kind === 'click' && !isUnset(one));
  const input = converted.find(isOfInput)?.trigger;
  const isSetByReader = isClicked || input !== undefined;
  const isOtherInput = ({ trigger }: Assignment) =>
    trigger.kind === 'input' && trigger.id !== input?.id;
  const isPlain = (one: Assignment) => {
    const { trigger, value = NULL, appliesTo } = one;
    if (trigger.kind === 'init') return value.kind === 'literal' && appliesTo === true;
    if (trigger.kind === 'click') return appliesTo !== undefined && isTemplate(value);
    if (one.isInputValue) return value.kind === 'studio';
    return isSetByReader && isOtherInput(one) && isUnset(one) && appliesTo === true;
  };

  // As part of an expression, these would keep the token unset whatever the reader does.
  const clears = (one: Assignment) =>
    isUnset(one) &&
    ((isSetByReader && one.trigger.kind === 'search') ||
      (input !== undefined && isOtherInput(one)));
  const isAllPlain = converted.every((one) => isPlain(one) || clears(one));
  const dropped = converted.filter((one) => clears(one) && !(isAllPlain && isPlain(one)));
  for (const { node, token } of dropped) {
    notes.add(node, 'A token that the reader sets is no longer cleared', `$${token}$`);
  }
  return { isPlain: isAllPlain, assignments: converted.filter((one) => !dropped.includes(one)) };
}

export function isUnset({ value }: Assignment): boolean {
  return isSame(value, NULL);
}

/** Whether it is an input giving its own token a value, with or without a prefix. */
export function isOfInput({ node, trigger }: Assignment): boolean {
  return trigger.kind === 'input' && node === trigger.node;
}

/** Whether Studio's plain token syntax can say it: text and tokens, with or without filters. */
export function isTemplate(expression: Expression): boolean {
  const parts = operandsOf('.', expression);
  return parts.every((part) => {
    if (part.kind === 'apply') return part.name.startsWith('|') && part.args.every(isTemplate);
    // A click can give any key as a whole value, but only one that is a name within a text.
    return parts.length === 1 || part.kind !== 'studio' || /^[\w .-]*$/.test(part.clickKey ?? '');
  });
}
