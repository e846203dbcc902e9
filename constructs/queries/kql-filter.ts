import { isDate } from 'node:util/types';
import { ANYTHING, EVERY_RECORD, type KqlNode, type KqlTerm } from '../../lib/query/kql/ast';
import { kqlMatcher } from '../../lib/query/kql/match';
import { parseKql } from '../../lib/query/kql/parse';
import { printKql } from '../../lib/query/kql/print';
import { describe } from '../any-value';
import { argumentError, expectArgument, listArgument, objectArgument } from '../arguments';
import { parseNow } from './parse-now';

/** A value is always matched as it is: a star in it is no wildcard. */
export type KqlValue = string | number | boolean | Date;

/** The limits of a range. Text may also be date math, such as `'now-1h'`. */
export interface KqlBounds {
  /**
   * The value is greater than this.
   * @default - no lower limit but `gte`
   */
  readonly gt?: Exclude<KqlValue, boolean>;
  /**
   * The value is at least this.
   * @default - no lower limit but `gt`
   */
  readonly gte?: Exclude<KqlValue, boolean>;
  /**
   * The value is less than this.
   * @default - no upper limit but `lte`
   */
  readonly lt?: Exclude<KqlValue, boolean>;
  /**
   * The value is at most this.
   * @default - no upper limit but `lt`
   */
  readonly lte?: Exclude<KqlValue, boolean>;
}

export interface MatchOptions {
  /**
   * The fields that the index analyses into words. Any other is matched exactly.
   * @default - `message`, `error.message` and any that ends in `.text`
   */
  readonly textFields?: readonly string[];
}

const OPERATORS = { gt: '>', gte: '>=', lt: '<', lte: '<=' } as const;

/** An immutable filter in Kibana's query language. */
export class KqlFilter {
  /** Throws on a syntax error, with its line and column. */
  static parse(text: string): KqlFilter {
    // Text with a Terraform token is carried along as a value, for synthesis to refuse.
    const node = parseNow(text, parseKql) ?? {
      kind: 'is',
      field: undefined,
      value: valueTerm(text),
    };
    return new KqlFilter(node, text);
  }

  /** The field has this value. */
  static is(field: string, value: KqlValue): KqlFilter {
    return new KqlFilter({ kind: 'is', field: fieldTerm(field), value: valueTerm(value) });
  }

  /** With no values, nothing matches. */
  static anyOf(field: string, values: readonly KqlValue[]): KqlFilter {
    return KqlFilter.or(
      ...listArgument(values, 'The values').map((value) => KqlFilter.is(field, value)),
    );
  }

  /** As in `range('status', { gte: 500, lt: 600 })`. */
  static range(field: string, bounds: KqlBounds): KqlFilter {
    const limits = Object.entries(objectArgument(bounds, 'The bounds')).filter(
      ([, value]) => value !== undefined,
    );
    if (limits.length === 0 || limits.some(([name]) => !Object.hasOwn(OPERATORS, name))) {
      throw argumentError(
        `The range of ${describe(field)} takes one or more of gt, gte, lt and lte.`,
        'Give bounds such as { gte: 500 }.',
      );
    }
    const ranges = limits.map(([name, value]: [string, KqlValue]) => {
      const operator = OPERATORS[name as keyof KqlBounds];
      return new KqlFilter({
        kind: 'range',
        field: fieldTerm(field),
        operator,
        value: valueTerm(value),
      });
    });
    return KqlFilter.and(...ranges);
  }

  /** The field has any value. */
  static exists(field: string): KqlFilter {
    return new KqlFilter({ kind: 'is', field: fieldTerm(field), value: ANYTHING });
  }

  /** One and the same object of a `nested` field must match. Its fields are named from there. */
  static nested(path: string, filter: KqlFilter): KqlFilter {
    return new KqlFilter({
      kind: 'nested',
      path: fieldTerm(path),
      operand: KqlFilter.nodeOf(filter),
    });
  }

  /** With no filters, everything matches. */
  static and(...filters: readonly KqlFilter[]): KqlFilter {
    return KqlFilter.join('and', filters) ?? new KqlFilter(EVERY_RECORD);
  }

  /** With no filters, nothing matches. */
  static or(...filters: readonly KqlFilter[]): KqlFilter {
    return KqlFilter.join('or', filters) ?? KqlFilter.and().not();
  }

  /** A record that lacks the field matches too. */
  static not(filter: KqlFilter): KqlFilter {
    return new KqlFilter({ kind: 'not', operand: KqlFilter.nodeOf(filter) });
  }

  private static nodeOf(filter: KqlFilter): KqlNode {
    return expectArgument(filter, 'a KqlFilter', ({ node }) => node.kind).node;
  }

  private static join(kind: 'and' | 'or', filters: readonly KqlFilter[]): KqlFilter | undefined {
    const nodes = filters.map(KqlFilter.nodeOf);
    if (filters.length <= 1) return filters[0];
    const operands = nodes.flatMap((node) => (node.kind === kind ? node.operands : [node]));
    return new KqlFilter({ kind, operands });
  }

  private constructor(
    private readonly node: KqlNode,
    private readonly text?: string,
  ) {}

  /** This and all the others must match. */
  and(...others: readonly KqlFilter[]): KqlFilter {
    return KqlFilter.and(this, ...others);
  }

  /** This or any of the others must match. */
  or(...others: readonly KqlFilter[]): KqlFilter {
    return KqlFilter.or(this, ...others);
  }

  /** The opposite, which also matches a record that lacks the field. */
  not(): KqlFilter {
    return KqlFilter.not(this);
  }

  /** Whether the filter finds a log record, whose fields may be nested objects or dotted names. */
  matches(record: object, { textFields }: MatchOptions = {}): boolean {
    const isText = textFields && ((field: string) => textFields.includes(field));
    return kqlMatcher(this.node, { isText })(record);
  }

  /** The KQL text. */
  toString(): string {
    return this.text ?? printKql(this.node);
  }

  /** @internal */
  _toModel(): string {
    return this.toString();
  }
}

function fieldTerm(name: string): KqlTerm {
  if (typeof name !== 'string' || name === '') {
    throw argumentError(
      `A filter needs the name of a field, not ${describe(name)}.`,
      "Give a name such as 'host.name'.",
    );
  }
  const plain = /^[\w@][\w.@-]*$/.test(name) && !/^(?:and|or|not|true|false|null)$/i.test(name);
  return { kind: plain ? 'word' : 'phrase', text: name };
}

function valueTerm(value: KqlValue): KqlTerm {
  if (typeof value === 'string') return { kind: 'phrase', text: value };
  if (typeof value === 'boolean' || Number.isFinite(value))
    return { kind: 'word', text: String(value) };
  if (isDate(value) && value.toJSON()) return { kind: 'phrase', text: value.toJSON() };
  throw argumentError(
    `A filter cannot match ${describe(value)}.`,
    'Give text, a number, a Boolean or a date. For a missing field, use KqlFilter.exists(field).not().',
  );
}
