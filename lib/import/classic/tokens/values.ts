import { uniqueNames } from '../../names';
import { allOf, apply, hasRequiredTokens, isSame, isSet, literal } from '../eval/expression';
import {
  mapTokens,
  NULL,
  operandsOf,
  requiredTokensOf,
  studioToken,
  tokensOf,
  TRUE,
} from '../eval/expression';
import type { Expression, StudioToken } from '../eval/expression';
import { typeOf } from '../eval/types';
import type { Notes } from '../notes';
import type { Assignment } from './assignments';
import type { TokenGraph } from './graph';
import { isOfInput, isTemplate, planOf, type TokenPlan } from './plan';

/** A classic view that has no time picker starts with these. */
const ALL_TIME = new Map([
  ['earliest', '0'],
  ['latest', ''],
]);

/** In characters of an expression's JSON. Texts that repeat each other would double at each step. */
const MOST_INLINED = 4000;

interface Case {
  readonly when: Expression;
  readonly value: Expression;
}

/**
 * The value of each classic token in terms of Studio's tokens. A classic token holds what was
 * assigned last, and an expression has no memory. So where several inputs or panels assign to one,
 * each writes its own id into a second token, and the expression chooses by that.
 */
export class TokenValues {
  /** The expression of each computed token, by its name in Studio. */
  readonly computed = new Map<string, Expression>();
  /** The ids of the inputs and panels that write each of those second tokens. */
  readonly lastSetters = new Map<string, readonly string[]>();
  readonly #plans: ReadonlyMap<string, TokenPlan>;
  readonly #values = new Map<string, Expression>();
  readonly #measures = new Map<string, { canBeEmpty: boolean; size: number }>();
  readonly #claim = uniqueNames('_');

  constructor(graph: TokenGraph, notes: Notes) {
    this.#plans = new Map(
      graph.tokens.map((token) => [token, planOf(graph.assignmentsOf(token), notes)]),
    );
  }

  planOf(token: string): TokenPlan {
    return this.#plans.get(token) ?? { isPlain: true, assignments: [] };
  }

  /** The assignments that become defaults and event handlers. */
  get plainAssignments(): Assignment[] {
    return [...this.#plans.values()].flatMap((plan) => (plan.isPlain ? plan.assignments : []));
  }

  /** A token of Studio's, or text with such tokens in it. */
  of(token: string): Expression {
    if (!this.#values.has(token)) {
      const { isPlain, assignments } = this.planOf(token);
      const value = isPlain ? plainValue(token, assignments) : this.#compute(token, assignments);
      this.#values.set(token, value);
    }
    return this.#values.get(token)!;
  }

  /** The tokens of Studio's that are all set just when this one is. */
  requiredFor(token: string): Expression[] {
    const [only, ...others] = this.planOf(token).assignments;
    // A prefix or a delimiter takes an expression, but asking whether there is a value does not.
    const isFormatted = only && others.length === 0 && isOfInput(only) && !only.isInputValue;
    const required = isFormatted ? requiredTokensOf(only.value ?? NULL) : [];
    if (required.length > 0) return required.flatMap(({ name }) => this.requiredFor(name));
    return tokensOf(this.of(token));
  }

  /** `expression` with Studio's tokens in place of the classic ones. */
  resolve(expression: Expression): Expression {
    return mapTokens(expression, (read) => (read.kind === 'classic' ? this.of(read.name) : read));
  }

  /** A value that reads no computed token, as it has their expressions in it. */
  inlined(value: Expression): Expression {
    return mapTokens(value, (token) => {
      const expression = this.computed.get(token.name);
      return expression ? this.inlined(expression) : token;
    });
  }

  /** How many tokens `inlined` would give. */
  inlinedSize(value: Expression): number {
    return tokensOf(value).reduce(
      (sum, { name }) => sum + (this.#measures.get(name)?.size ?? 1),
      0,
    );
  }

  /** Whether a value is computed to be empty text in some case. */
  canBeEmpty(value: Expression): boolean {
    if (value.kind === 'literal') return value.value === '';
    if (value.kind !== 'apply') return this.#measures.get(value.name)?.canBeEmpty ?? false;
    if (value.name === '.') return value.args.every((part) => this.canBeEmpty(part));
    const chooses = /^(if|case|coalesce|tostring)$/.test(value.name);
    return chooses && value.args.some((part) => this.canBeEmpty(part));
  }

  /** A computed token for an expression. The same expression under the same name is kept once. */
  define(name: string, expression: Expression): StudioToken {
    const wanted = name.replace(/[^\w.-]/g, '_');
    const isKnown = isSame(this.computed.get(`eval:${wanted}`), expression);
    const key = `eval:${isKnown ? wanted : this.#claim(wanted)}`;
    this.computed.set(key, expression);
    this.#measures.set(key, {
      canBeEmpty: this.canBeEmpty(expression),
      size: this.inlinedSize(expression),
    });
    const type = typeOf(expression);
    return studioToken(key, type === 'list' || type === 'time' ? type : 'any');
  }

  #compute(token: string, assignments: readonly Assignment[]): Expression {
    // From the case that yields to all others to the one that wins.
    const cases: Case[] = [];
    const add = (assignment: Assignment, ...tests: Expression[]) => {
      const resolved = (expression: Expression) =>
        mapTokens(expression, (read) =>
          read.kind === 'classic' && read.name === token
            ? this.#shortened(`${token}_before`, choiceOf(cases))
            : this.resolve(read),
        );
      const value = resolved(assignment.value ?? NULL);
      const when = allOf(...tests, simplified(resolved(assignment.when)), hasRequiredTokens(value));
      cases.push({ when, value });
    };
    const of = (...kinds: string[]) =>
      assignments.filter(({ trigger }) => kinds.includes(trigger.kind));
    const [inputs, searches, clicks] = [of('input'), of('selection', 'search'), of('click')];
    const changes = inputs.filter((one) => !isOfInput(one));
    const isAlike = changes.every(({ value }) => isSame(value, changes[0]?.value));
    const areRivals = (changes.length > 0 && !isAlike) || changes.length < inputs.length;
    const lastInput = inputs.at(-1)?.trigger.id;
    const overruled = inputs.filter(({ trigger }) => areRivals && trigger.id !== lastInput);
    // What the reader has entered beats a search, which in turn runs after any other input changed.
    const entered = searches.length > 0 ? inputs.filter(isOfInput) : [];

    const hasRivals = overruled.length + entered.length + clicks.length > 0;
    const setters = [...new Set([...inputs, ...clicks].map(({ trigger }) => trigger.id))];
    const lastSetter = hasRivals ? this.#lastSetterOf(token, setters) : NULL;
    const addIfLast = (one: Assignment) =>
      add(one, apply('=', lastSetter, literal(one.trigger.id)));
    for (const one of [...of('init'), ...inputs]) add(one);
    overruled.filter((one) => !entered.includes(one)).forEach(addIfLast);
    for (const one of searches) add(one);
    [...entered, ...clicks].forEach(addIfLast);

    const choice = choiceOf(cases);
    return isSame(choice, NULL) ? this.define(token, choice) : this.#shortened(token, choice);
  }

  /** Short text can stand wherever its token did. Anything else is computed once. */
  #shortened(name: string, value: Expression): Expression {
    const isShort = isTemplate(value) && JSON.stringify(value).length <= MOST_INLINED;
    return isShort ? value : this.define(name, value);
  }

  #lastSetterOf(token: string, setters: readonly string[]): Expression {
    const shared = [...this.lastSetters].find(([, ids]) => ids.join() === setters.join());
    const name = shared?.[0] ?? `${token.replace(/[^\w.-]/g, '_')}_set_by`;
    this.lastSetters.set(name, setters);
    return studioToken(name);
  }
}

/** Studio has one token for a classic input's `x` and `form.x`. */
export function studioNameOf(token: string): string {
  return token.replace(/^form\./, '');
}

function plainValue(token: string, assignments: readonly Assignment[]): Expression {
  const entered = assignments.find(({ isInputValue }) => isInputValue)?.value;
  if (entered) return entered;
  if (assignments.length === 0 && ALL_TIME.has(token)) return literal(ALL_TIME.get(token)!);
  const values = assignments.map(({ value = NULL }) => value);
  const isField = values.some((value) => value.kind === 'studio' && value.type === 'field');
  const isAlwaysSet =
    assignments.some(({ trigger }) => trigger.kind === 'init') &&
    !values.some((value) => isSame(value, NULL));
  return { ...studioToken(studioNameOf(token), isField ? 'field' : 'any'), isAlwaysSet };
}

/** Without the tests of tokens that are always set. */
function simplified(test: Expression): Expression {
  return allOf(
    ...operandsOf('and', test).map((part) =>
      part.kind === 'apply' && part.name === 'isnotnull' ? isSet(part.args[0] ?? NULL) : part,
    ),
  );
}

/** The value of the last case that holds. */
function choiceOf(cases: readonly Case[]): Expression {
  return cases.reduce<Expression>((otherwise, { when, value }, i) => {
    const isOverruled = cases.slice(i + 1).some((later) => isSame(later.when, when));
    if (isOverruled || isSame(value, otherwise)) return otherwise;
    // Studio's own token syntax waits for the tokens in a text.
    const isImplied = isSame(otherwise, NULL) && isSame(when, hasRequiredTokens(value));
    const isUnconditional = isSame(when, TRUE) || (isImplied && isTemplate(value));
    return isUnconditional && tokensOf(value).every((read) => !('clickKey' in read))
      ? value
      : apply('if', when, value, otherwise);
  }, NULL);
}
