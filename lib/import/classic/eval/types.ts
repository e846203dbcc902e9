import { apply, isSame, isSet, NULL, TRUE } from './expression';
import type { Application, Expression, ValueType } from './expression';
import { FUNCTIONS } from './functions';

/** `case`, `coalesce` and their kin in terms of `if`, `or` and `not`. */
export function inBasicTerms(expression: Application): Expression {
  const [first = NULL, second = NULL, ...rest] = expression.args;
  switch (expression.name) {
    case 'case':
      if (isSame(first, TRUE)) return second;
      return apply('if', first, second, rest.length > 1 ? apply('case', ...rest) : NULL);
    case 'coalesce':
      if (expression.args.length < 2) return first;
      return apply('if', isSet(first), first, apply('coalesce', second, ...rest));
    case 'nullif':
      return apply('if', apply('!=', first, second), first);
    case 'in':
      return apply('or', ...[second, ...rest].map((member) => apply('=', first, member)));
    case 'isnull':
      return apply('not', isSet(first));
    case '!=':
      return apply('not', apply('=', first, second));
    case '+':
      return [first, second].map(typeOf).includes('text') ? apply('.', first, second) : expression;
    default:
      return expression;
  }
}

export function typeOf(given: Expression): ValueType {
  if (given.kind === 'classic') return 'any';
  if (given.kind === 'studio') return given.type === 'field' ? 'any' : given.type;
  if (given.kind === 'literal') {
    const type = typeof given.value;
    return type === 'string' ? 'text' : type === 'number' || type === 'boolean' ? type : 'any';
  }
  const expression = inBasicTerms(given);
  if (expression !== given) return typeOf(expression);
  const { name, args } = given;
  if (name === 'if') {
    const types = new Set(
      args
        .slice(1)
        .filter((branch) => !isSame(branch, NULL))
        .map(typeOf),
    );
    if (types.size === 1) return [...types][0]!;
    return (['list', 'time'] as const).find((type) => types.has(type)) ?? 'any';
  }
  if (name === '.') return 'text';
  if (/^[-+*/%]$/.test(name)) return 'number';
  return FUNCTIONS.get(name)?.[0] ?? 'boolean';
}
