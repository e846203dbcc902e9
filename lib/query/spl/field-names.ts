import type { Command } from '../esql/ast';
import { namesIn } from '../esql/walk';

export const TIME = '_time';

const KEYWORD_TWIN = '.keyword';

/**
 * Names that a computed field can have. Splunk hides one that starts with `_`, and expands `{x}`.
 */
const WRITABLE = /^[\p{L}\p{N}@](?:[\p{L}\p{N}_.@ %/()+:#-]*[\p{L}\p{N}_%)])?$/u;

/** Chooses Splunk's fields for a query's columns, so that none overwrites another. */
export class FieldNames {
  /** Every column that the query names. */
  readonly #named = new Set<string>();
  /** Fields that stand for a column of another name. */
  readonly #reserved: Set<string>;
  /** How many of the named columns read each field of the index. */
  readonly #readers = new Map<string, number>();
  #suffix = 1;

  constructor(
    commands: readonly Command[],
    private readonly timeField: string,
    private readonly mapped: Readonly<Record<string, string>>,
  ) {
    this.#reserved = new Set(Object.values(mapped));
    for (const command of commands) for (const name of namesIn(command)) this.#named.add(name);
    for (const name of this.#named) {
      const field = this.inIndex(name);
      if (field !== name) this.#reserved.add(field);
      this.#readers.set(field, (this.#readers.get(field) ?? 0) + 1);
    }
  }

  /** The field for a field of the index. Splunk has no `.keyword` twin of a text field. */
  inIndex(name: string): string {
    if (Object.hasOwn(this.mapped, name)) return this.mapped[name]!;
    if (name === this.timeField) return TIME;
    if (!name.endsWith(KEYWORD_TWIN)) return name;
    const parent = name.slice(0, -KEYWORD_TWIN.length);
    return Object.hasOwn(this.mapped, parent) ? this.mapped[parent]! : parent;
  }

  /**
   * The field for a computed column: its own name, unless SPL cannot write that or it is in use.
   */
  computed(column: string): string {
    return WRITABLE.test(column) && !this.#reserved.has(column) ? column : this.unused(column);
  }

  /** A field that no column uses, named after `hint`. */
  unused(hint: string): string {
    const words = hint.toLowerCase().match(/[a-z][a-z\d]*/g) ?? ['value'];
    const base = words.join('_');
    let field = base;
    while (this.#named.has(field) || this.#reserved.has(field)) field = `${base}_${++this.#suffix}`;
    this.#reserved.add(field);
    return field;
  }

  /** Whether another column of the query reads the same field as this one. */
  isShared(column: string, field: string): boolean {
    const own = this.#named.has(column) && this.inIndex(column) === field ? 1 : 0;
    return (this.#readers.get(field) ?? 0) > own;
  }
}
