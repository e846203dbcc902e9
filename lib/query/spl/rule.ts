import type { Expression, Node } from '../esql/ast';
import type { Scope } from './scope';
import type { Term } from './term';

/** How the translation of a function gets at its arguments. */
export interface Operands {
  readonly scope: Scope;
  /** An expression as a value that can be stored. */
  value(node: Expression): Term;
  /** The same as a number. */
  number(node: Expression): Term;
  /** The same inside further arithmetic, whose `exact()` covers it. */
  operand(node: Expression): Term;
  /** The same as seconds since 1970. */
  time(node: Expression): Term;
  /** A condition that holds exactly where the expression is true, or where it is false. */
  is(truth: boolean, node: Expression): Term;
}

/** The translation of a function, which takes from `least` to `most` arguments. */
export interface Rule {
  readonly least: number;
  readonly most: number;
  readonly translate: (terms: Operands, node: Node<'call'>) => Term;
}

type Arguments = readonly [Expression, Expression, Expression, ...Expression[]];

/** Makes a rule. Its body may rely on the first `least` arguments being there. */
export function rule(
  least: number,
  most: number,
  translate: (terms: Operands, args: Arguments, node: Node<'call'>) => Term,
): Rule {
  return {
    least,
    most,
    translate: (terms, node) => translate(terms, node.args as Arguments, node),
  };
}

/** An argument that the translation has to rewrite, and so must know. */
export function literalText({ scope }: Pick<Operands, 'scope'>, node: Expression): string {
  return node.kind === 'string' ? node.value : scope.refuse(node, 'SPL needs literal text here.');
}

export function literalNumber({ scope }: Pick<Operands, 'scope'>, node: Expression): number {
  return node.kind === 'number'
    ? node.value
    : scope.refuse(node, 'SPL needs a literal number here.');
}
