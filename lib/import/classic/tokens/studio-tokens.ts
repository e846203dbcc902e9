import { isArray, isObject, type Json, type JsonObject } from '../../../model/json';
import { withoutTokens } from '../../../query/spl/quote';
import { scanTokens } from '../../../query/spl/scan';
import { uniqueNames } from '../../names';
import {
  allOf,
  apply,
  classicToken,
  isSame,
  isSet,
  operandsOf,
  tokensOf,
} from '../eval/expression';
import type { Expression, StudioToken, ValueType } from '../eval/expression';
import { toJsonata } from '../eval/jsonata';
import { TOKEN } from '../eval/parse';
import { NOW, relativeTimeCode } from '../eval/time';
import { namespaceOf } from './from-searches';
import type { TokenNames } from './names';
import type { TokenValues } from './values';

/** Writes classic tokens in Studio's terms, and gathers the expressions that this takes. */
export class StudioTokens {
  /** Every token that an expression reads, by its name. */
  readonly read = new Map<string, StudioToken>();
  readonly #written = new Map<string, StudioToken>();
  readonly #evals = new Map<string, string>();
  readonly #conditions = new Map<string, string>();
  readonly #claim = uniqueNames('_');

  constructor(
    readonly values: TokenValues,
    private readonly names: TokenNames,
  ) {}

  /** Any JSON, with each classic token in its texts as Studio has it. */
  rewrite(json: Json | undefined): Json | undefined {
    if (isArray(json)) return json.map((item) => this.rewrite(item) ?? null);
    if (typeof json === 'string') return this.#rewriteText(json);
    if (!isObject(json)) return json;
    return Object.fromEntries(Object.entries(json).map(([key, one]) => [key, this.rewrite(one)]));
  }

  /** Text and tokens in Studio's token syntax. `filters`, such as `|s|u`, apply to the whole. */
  textOf(expression: Expression, filters = ''): string {
    if (expression.kind === 'literal') {
      const text = String(expression.value ?? '');
      const quoted = filters.includes('|s') ? JSON.stringify(text) : text;
      return withoutTokens(filters.includes('|u') ? encodeURIComponent(quoted) : quoted);
    }
    if (expression.kind === 'studio') {
      this.#written.set(expression.name, expression);
      this.#use(expression);
      return `$${expression.clickKey ?? expression.name}${filters}$`;
    }
    if (expression.kind === 'classic') return this.#textOfToken(expression.name, filters);
    if (expression.name !== '.') return this.textOf(expression.args[0]!, expression.name + filters);
    if (!filters.includes('|s')) {
      return expression.args.map((part) => this.textOf(part, filters)).join('');
    }
    const [{ name = 'text' } = {}] = tokensOf(expression);
    return this.textOf(this.values.define(name, this.values.resolve(expression)), filters);
  }

  /**
   * A text that `textOf` wrote, with all its tokens changing at the same moment. Studio updates a
   * computed token a little after those that it reads, and a search may start in between.
   */
  inStep(text: string, prefix: string): string {
    const isComputed = ({ name }: { name: string }) => this.values.computed.has(name);
    if (!scanTokens(text).some(isComputed)) return text;
    return text.replace(TOKEN, (found, name: string | undefined, filters: string) => {
      const token = this.#written.get(name ?? '');
      if (!token) return found;
      const value = this.values.inlined(token);
      if (isSame(value, this.values.computed.get(token.name))) return found;
      return this.textOf(
        this.values.define(`${prefix}_${token.name.replace('eval:', '')}`, value),
        filters,
      );
    });
  }

  /** True while every token of `depends` is set, and none of `rejects`. */
  testOf(depends: readonly string[], rejects: readonly string[]): Expression {
    const has = (token: string) => allOf(...this.values.requiredFor(token).map(isSet));
    return allOf(...depends.map(has), ...rejects.map((token) => apply('not', has(token))));
  }

  /** Adds a visibility condition, and returns its name. */
  addCondition(words: string, test: Expression): string {
    const value = this.#print(test, 'boolean');
    const known = [...this.#conditions].find(([, other]) => other === value);
    const name = known?.[0] ?? this.#claim(words.replace(/\W/g, '_'));
    this.#conditions.set(name, value);
    return name;
  }

  /** Whether an expression reads the job or the results of a data source. */
  readsResultsOf(id: string): boolean {
    return [...this.read.keys()].some((name) => name.startsWith(`${namespaceOf(id)}:`));
  }

  /** The definition's `expressions`, once all else has been written. */
  expressions(): { eval: JsonObject; conditions: JsonObject } {
    // An id has no dots, and is unique in both sections. Panels name a condition by its id.
    const claim = uniqueNames('_', ['__proto__']);
    const section = (entries: ReadonlyMap<string, string>) =>
      Object.fromEntries(
        [...entries].map(([name, value]) => [claim(name.replace(/[^\w-]/g, '_')), { name, value }]),
      );
    return { conditions: section(this.#conditions), eval: section(this.#evals) };
  }

  #rewriteText(text: string): string {
    return text.replace(TOKEN, (found, name: string | undefined, filters: string) =>
      name === undefined ? found : this.textOf(classicToken(this.names.of(name)), filters),
    );
  }

  #textOfToken(token: string, filters: string): string {
    const [only, ...others] = this.values.planOf(token).assignments;
    const hasSpelling = only?.spelling !== undefined && others.length === 0;
    if (hasSpelling && !/[su]/.test(filters)) return this.#rewriteText(only.spelling);
    const value = this.values.of(token);
    // A filter applies to the whole of a classic token, and to each of Studio's several values.
    const isList = value.kind === 'studio' && value.type === 'list' && !token.startsWith('form.');
    const isWhole = filters.includes('|s') && (isList || operandsOf('.', value).length > 1);
    return this.textOf(
      isWhole ? this.values.define(token, apply('tostring', value)) : value,
      filters,
    );
  }

  #use(token: StudioToken): void {
    const expression = this.values.computed.get(token.name);
    const name = token.name.slice('eval:'.length);
    if (expression && !this.#evals.has(name)) this.#evals.set(name, this.#print(expression, 'any'));
  }

  #print(expression: Expression, type: ValueType): string {
    for (const token of tokensOf(expression)) {
      if (token.kind !== 'studio') continue;
      this.read.set(token.name, token);
      this.#use(token);
    }
    return toJsonata(expression, type, (token) => {
      const name = `${token.replace(/^eval:/, '').replace(':', '.')}.seconds`;
      this.#evals.set(name, relativeTimeCode(NOW, `$${token}|s$`));
      return `$eval:${name}$`;
    });
  }
}
