type Scalar = string | number | boolean | null;

/** Pairs of types that are meant to differ: that of an interface, and that of its schema. */
type Pairs = readonly [props: unknown, schema: unknown];

/**
 * Each difference between a props interface and the input of its schema, as text such as
 * `.thresholds.warning: only the schema requires it`. It is `never` if they agree.
 */
export type Disagreements<Props, Schema, Exempt extends Pairs = never> =
  IsIdentical<Props, Schema> extends true
    ? never
    : true extends IsExempt<Props, Schema, Exempt>
      ? never
      : unknown extends Props | Schema
        ? ': one side takes any value'
        : | `: only the interface takes ${Describe<Exclude<Extract<Props, Scalar>, Schema>>}`
          | `: only the schema takes ${Describe<Exclude<Extract<Schema, Scalar>, Props>>}`
          | InVariants<
              Exclude<Props, Scalar | undefined>,
              Exclude<Schema, Scalar | undefined>,
              Exempt
            >;

/** Compiles only if there is no disagreement. Otherwise the compiler's error spells them out. */
export type Agree<Found extends never> = Found;

/** Stricter than being assignable both ways, which overlooks optional keys. */
type IsIdentical<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

type IsExempt<Props, Schema, Exempt extends Pairs> = Exempt extends unknown
  ? IsIdentical<[Props, Schema], [Exempt[0], Exempt[1]]>
  : never;

type Describe<Value> = Value extends string
  ? string extends Value
    ? 'any string'
    : `"${Value}"`
  : number extends Value
    ? 'any number'
    : `${Value & Scalar}`;

/** The keys whose value tells the members of a union apart, in order of precedence. */
type Discriminators = ['type', 'operator', 'operation', 'action', 'platform'];

/** What tells a list or object from the others in its union, such as `(type line)`. */
type VariantOf<Value, Keys = Discriminators> = Value extends readonly unknown[]
  ? '[]'
  : string extends keyof Value
    ? ''
    : Keys extends [infer Key extends string, ...infer Others]
      ? Value extends Readonly<Record<Key, infer Name extends string>>
        ? string extends Name
          ? ''
          : `(${Key} ${Name})`
        : VariantOf<Value, Others>
      : '';

type WithVariant<Union, Variant> = Union extends unknown
  ? Variant extends VariantOf<Union>
    ? Union
    : never
  : never;

/** Compares the lists and objects of two unions, one variant at a time. */
type InVariants<
  Props,
  Schema,
  Exempt extends Pairs,
  Variant extends string = VariantOf<Props | Schema>,
> = Variant extends unknown
  ? `${Variant}${InUnions<WithVariant<Props, Variant>, WithVariant<Schema, Variant>, Exempt, Variant>}`
  : never;

/** Each member of either union must agree with one member of the other. */
type InUnions<Props, Schema, Exempt extends Pairs, Variant> = [Props] extends [never]
  ? ': only the schema takes such a list or object'
  : [Schema] extends [never]
    ? ': only the interface takes such a list or object'
    : | (Props extends unknown ? UnlessOneAgrees<EachPair<Props, Schema, Exempt, Variant>> : never)
      | (Schema extends unknown
          ? UnlessOneAgrees<EachPair<Props, Schema, Exempt, Variant>>
          : never);

type UnlessOneAgrees<Results extends { found: string }> = [
  Extract<Results, { found: never }>,
] extends [never]
  ? Results['found']
  : never;

type EachPair<Props, Schema, Exempt extends Pairs, Variant> = Props extends unknown
  ? Schema extends unknown
    ? {
        found: [Props, Schema] extends [readonly unknown[], readonly unknown[]]
          ? InLists<Props & readonly unknown[], Schema & readonly unknown[], Exempt>
          : InMembers<Props, Schema, Exempt, Exclude<keyof Props | keyof Schema, KeyOf<Variant>>>;
      }
    : never
  : never;

type KeyOf<Variant> = Variant extends `(${infer Key} ${string}` ? Key : never;

type InLists<
  Props extends readonly unknown[],
  Schema extends readonly unknown[],
  Exempt extends Pairs,
> =
  IsIdentical<Props['length'], Schema['length']> extends false
    ? ': the lengths differ'
    : number extends Props['length']
      ? Disagreements<Props[number], Schema[number], Exempt>
      : InMembers<Props, Schema, Exempt, Extract<keyof Props, `${number}`>>;

type InMembers<Props, Schema, Exempt extends Pairs, Key> = Key extends string
  ? `.${string extends Key ? '*' : Key}${InMember<Props, Schema, Exempt, Key>}`
  : never;

type InMember<Props, Schema, Exempt extends Pairs, Key> = Key extends keyof Props
  ? Key extends keyof Schema
    ? | InOptionality<IsOptional<Props, Key>, IsOptional<Schema, Key>>
      | Disagreements<Defined<Props[Key]>, Defined<Schema[Key]>, Exempt>
    : ': only the interface has it'
  : ': only the schema has it';

type Defined<Value> = Exclude<Value, undefined>;

/** Every key of a record is optional. */
type IsOptional<Value, Key extends keyof Value> = string extends Key
  ? true
  : undefined extends Value[Key]
    ? true
    : false;

type InOptionality<InProps, InSchema> = InProps extends InSchema
  ? never
  : `: only the ${InProps extends true ? 'schema' : 'interface'} requires it`;
