import { negate, type ConditionModel } from '../lib/model/condition';
import { expectArgument, textArgument } from './arguments';

/** A value that a reader chooses or clicks. In a template string it reads `$name$`. */
export class Token {
  /** The token that an input of this id, or a drilldown, sets. */
  static named(name: string): Token {
    return new Token(textArgument(name, "A token's name"));
  }

  /** In a drilldown: the value that was clicked, or a column of the clicked row. */
  static clicked(column?: string): Token {
    if (column === undefined) return new Token('value');
    return new Token(`row.${textArgument(column, 'A column')}.value`);
  }

  private constructor(
    /** Its name, without the dollar signs. */
    readonly name: string,
  ) {}

  /** Holds once the token has a value that is not empty. */
  isSet(): Condition {
    return this.equals('').not();
  }

  /** Holds while the token has this value, or one of these. */
  equals(value: string | number, ...others: readonly (string | number)[]): Condition {
    const test = (text: string | number) =>
      Condition._of({ token: this.name, is: '=', value: textArgument(text, "A token's value") });
    return test(value).or(...others.map(test));
  }

  /** `$name$`, as Studio reads it. */
  toString(): string {
    return `$${this.name}$`;
  }

  /** @internal */
  _toModel(): string {
    return this.toString();
  }
}

/** A test of tokens, for `visibleWhen`. Start from a token: `host.isSet()`. */
export class Condition {
  /** @internal */
  static _of(model: ConditionModel): Condition {
    return new Condition(model);
  }

  private constructor(private readonly model: ConditionModel) {}

  /** Holds while this and all the others do. */
  and(...others: readonly Condition[]): Condition {
    return this.join('and', others);
  }

  /** Holds while this or any of the others does. */
  or(...others: readonly Condition[]): Condition {
    return this.join('or', others);
  }

  /** Holds while this does not. */
  not(): Condition {
    return new Condition(negate(this.model));
  }

  /** @internal */
  _toModel(): ConditionModel {
    return this.model;
  }

  private join(join: 'and' | 'or', others: readonly Condition[]): Condition {
    if (others.length === 0) return this;
    const operands = [this, ...others].map(
      (operand) => expectArgument(operand, 'a Condition', ({ model }) => model).model,
    );
    return new Condition({ join, operands });
  }
}
