/**
 * How a value is used. An `any` is taken as it is, a `comparable` as a number if it looks like one,
 * and a `time` is a time modifier or a date.
 */
export type ValueType = 'text' | 'number' | 'boolean' | 'list' | 'time' | 'comparable' | 'any';

/** A token of the classic view, before it is known what becomes of it. */
export interface ClassicToken {
  readonly kind: 'classic';
  readonly name: string;
}

/** A token that Studio holds. A `field` comes from results, and may have several values. */
export interface StudioToken {
  readonly kind: 'studio';
  readonly name: string;
  readonly type: 'any' | 'field' | 'list' | 'time';
  readonly isAlwaysSet?: boolean;
  /** The key of the click event whose value it keeps. */
  readonly clickKey?: string;
}

/** A function or an operator of `eval`. A token's filter is a function too, such as `|s`. */
export interface Application {
  readonly kind: 'apply';
  readonly name: string;
  readonly args: readonly Expression[];
}

export type TokenRead = ClassicToken | StudioToken;

export type Expression =
  | { readonly kind: 'literal'; readonly value: string | number | boolean | null }
  | TokenRead
  | Application;

/** Thrown for what Studio cannot compute. Its message names that part. */
export class Unconvertible extends Error {}

export const NULL = literal(null);
export const TRUE = literal(true);

export function literal(value: string | number | boolean | null): Expression {
  return { kind: 'literal', value };
}

export function classicToken(name: string): ClassicToken {
  return { kind: 'classic', name };
}

export function studioToken(name: string, type: StudioToken['type'] = 'any'): StudioToken {
  return { kind: 'studio', name, type };
}

export function apply(name: string, ...args: readonly Expression[]): Application {
  return { kind: 'apply', name, args };
}

export function isSame(left: Expression | undefined, right: Expression | undefined): boolean {
  return JSON.stringify(left) === JSON.stringify(right);
}

/** The arguments of an operator, however they are nested, or else the expression alone. */
export function operandsOf(operator: string, expression: Expression): Expression[] {
  return expression.kind === 'apply' && expression.name === operator
    ? expression.args.flatMap((operand) => operandsOf(operator, operand))
    : [expression];
}

/** True if every test is. None is repeated. */
export function allOf(...tests: readonly Expression[]): Expression {
  const distinct = tests
    .flatMap((test) => operandsOf('and', test))
    .filter((test, i, all) => !isSame(test, TRUE) && all.findIndex((t) => isSame(t, test)) === i);
  return distinct.length > 1 ? apply('and', ...distinct) : (distinct[0] ?? TRUE);
}

/** The parts as one text. */
export function joined(...parts: readonly Expression[]): Expression {
  const filled = parts
    .flatMap((part) => operandsOf('.', part))
    .filter((part) => !isSame(part, literal('')));
  return filled.length > 1 ? apply('.', ...filled) : (filled[0] ?? literal(''));
}

/** True once the token has a value. */
export function isSet(token: Expression): Expression {
  if (token.kind === 'literal') return literal(token.value !== null);
  return token.kind === 'studio' && token.isAlwaysSet ? TRUE : apply('isnotnull', token);
}

export function tokensOf(expression: Expression): TokenRead[] {
  if (expression.kind === 'literal') return [];
  return expression.kind === 'apply' ? expression.args.flatMap(tokensOf) : [expression];
}

export function mapTokens(
  expression: Expression,
  change: (token: TokenRead) => Expression,
): Expression {
  if (expression.kind === 'literal') return expression;
  if (expression.kind !== 'apply') return change(expression);
  return { ...expression, args: expression.args.map((arg) => mapTokens(arg, change)) };
}

/** These have a value even where an argument has none. */
const TOLERATES_NULL = /^(if|case|coalesce|is[a-z]+|and|or|not|!?=|in|mvappend|mvcount)$/;

/** The tokens without which the expression has no value. */
export function requiredTokensOf(expression: Expression): TokenRead[] {
  if (expression.kind !== 'apply') return tokensOf(expression);
  return TOLERATES_NULL.test(expression.name) ? [] : expression.args.flatMap(requiredTokensOf);
}

/** True once every token that the expression cannot do without has a value. */
export function hasRequiredTokens(expression: Expression): Expression {
  return allOf(...requiredTokensOf(expression).map(isSet));
}
