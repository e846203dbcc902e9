/** Where a node stands in the text, so that a later problem can point at the spot. */
export interface Span {
  readonly offset: number;
  readonly end: number;
}

export type Unit =
  'millisecond' | 'second' | 'minute' | 'hour' | 'day' | 'week' | 'month' | 'quarter' | 'year';

export interface Duration {
  readonly count: number;
  readonly unit: Unit;
}

export type Comparison = '==' | '!=' | '<' | '<=' | '>' | '>=';

/**
 * `AND` and `OR` take any number of arguments. `IN`, `LIKE` and `RLIKE` take the tested value and
 * then each alternative. `a NOT IN (…)` and `a IS NOT NULL` are a `NOT` around the plain form.
 */
export type Operator =
  | Comparison
  | ('+' | '-' | '*' | '/' | '%' | 'NEGATE')
  | ('AND' | 'OR' | 'NOT' | 'IN' | 'LIKE' | 'RLIKE' | 'IS NULL' | ':' | '->');

interface Compound {
  readonly args: readonly Expression[];
  /** The number of levels below this node. */
  readonly height: number;
}

export type Expression = Span &
  (
    | { readonly kind: 'column'; readonly name: string }
    | { readonly kind: 'string'; readonly value: string }
    | { readonly kind: 'number'; readonly value: number; readonly whole: boolean }
    | { readonly kind: 'boolean'; readonly value: boolean }
    | { readonly kind: 'null' }
    | (Duration & { readonly kind: 'duration' })
    /** `?name` stands for a value, and `??name` or `a.?name` for an identifier. */
    | { readonly kind: 'parameter'; readonly name: string; readonly identifier: boolean }
    | { readonly kind: 'star' }
    | { readonly kind: 'subquery'; readonly commands: readonly Command[] }
    /** The name is in capitals. The cast `x::long` is the call `TO_LONG(x)`. */
    | (Compound & { readonly kind: 'call'; readonly name: string })
    | (Compound & { readonly kind: 'operation'; readonly operator: Operator })
    | (Compound & { readonly kind: 'list' | 'map' })
  );

export type Node<Kind extends Expression['kind']> = Expression & { readonly kind: Kind };

/** An expression and the column it yields: the name it was given, or else its own source text. */
export interface Field {
  /** Undefined where a parameter supplies it. */
  readonly name: string | undefined;
  readonly expression: Expression;
  /** An aggregate's own `WHERE`. */
  readonly filter?: Expression;
}

export interface SortKey {
  readonly expression: Expression;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

/** A name with stars in it, as the pieces between them. */
export type Wildcard = Span & { readonly kind: 'wildcard'; readonly pieces: readonly string[] };

export type Name = Node<'column' | 'parameter'>;

export type CommandBody =
  /** `FROM` and `TS`. */
  | {
      readonly kind: 'from';
      readonly indices: readonly (Span & { readonly pattern: string })[];
      readonly subqueries: readonly Node<'subquery'>[];
      readonly metadata: readonly string[];
    }
  | { readonly kind: 'row' | 'eval'; readonly fields: readonly Field[] }
  | { readonly kind: 'where'; readonly condition: Expression }
  | {
      readonly kind: 'stats' | 'inline-stats';
      readonly aggregates: readonly Field[];
      readonly by: readonly Field[];
    }
  | { readonly kind: 'sort'; readonly keys: readonly SortKey[] }
  | { readonly kind: 'limit'; readonly count: Expression; readonly by: readonly Expression[] }
  | { readonly kind: 'keep' | 'drop'; readonly columns: readonly (Name | Wildcard)[] }
  | { readonly kind: 'rename'; readonly pairs: readonly { from: Name; to: Name }[] }
  | { readonly kind: 'fork'; readonly branches: readonly (readonly Command[])[] }
  /** Any other command that we can parse. `adds` is undefined where only the server could tell. */
  | {
      readonly kind: 'other';
      readonly args: readonly Expression[];
      readonly adds: readonly AddedColumn[] | undefined;
    }
  /** A command that we do not know, and whose arguments were skipped. */
  | { readonly kind: 'unknown' };

export interface AddedColumn {
  readonly name: string;
  readonly type?: 'string' | 'integer' | 'double' | 'boolean';
}

/** The name is in capitals, such as `INLINE STATS`. */
export type Command = Span & { readonly name: string } & CommandBody;

export type CommandOf<Kind extends Command['kind']> = Command & { readonly kind: Kind };
