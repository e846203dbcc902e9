import { childText, descendantsOf, type XmlNode } from '../../read/xml';
import { classicToken, mapTokens, type Expression } from '../eval/expression';
import { parseTemplate, TOKEN } from '../eval/parse';

/** The token of a time picker that has none in the source. */
export const GLOBAL_TIME = 'global_time';

export function tokenOf({ attributes }: XmlNode): string {
  return attributes.token || GLOBAL_TIME;
}

export function takesSeveral({ attributes }: XmlNode): boolean {
  return attributes.type === 'multiselect' || attributes.type === 'checkbox';
}

/**
 * One name for each token of a classic view, which has several spellings for most. An input's
 * `form.x` is what was entered, and `x` is that with its prefix, suffix and delimiter. They are two
 * tokens only where the input has any of these, or where its own `<change>` sets `x`.
 */
export class TokenNames {
  /** The tokens of the time pickers. */
  readonly pickers: readonly string[];
  readonly hasGlobalTime: boolean;
  readonly #formatted: ReadonlySet<string>;

  constructor(view: XmlNode) {
    const inputs = descendantsOf(view).filter(({ name }) => name === 'input');
    const isFormatted = (input: XmlNode) =>
      takesSeveral(input) ||
      childText(input, 'prefix') ||
      childText(input, 'suffix') ||
      descendantsOf(input).some(({ attributes }) => attributes.token === tokenOf(input));
    this.#formatted = new Set(inputs.filter(isFormatted).map(tokenOf));
    const pickers = inputs.filter(({ attributes }) => attributes.type === 'time');
    this.pickers = pickers.map(tokenOf);
    this.hasGlobalTime = pickers.some(({ attributes }) => !attributes.token);
  }

  of(spelling: string): string {
    const name = spelling.trim().replace(/^(default|submitted|url):/, '');
    if (this.hasGlobalTime && /^(earliest|latest)$/.test(name)) return `${GLOBAL_TIME}.${name}`;
    const bare = name.replace(/^form\./, '');
    return this.#formatted.has(bare) ? name : bare;
  }

  /** Text with tokens in it. */
  template(text: string): Expression {
    return mapTokens(parseTemplate(text), ({ name }) => classicToken(this.of(name)));
  }

  /** The tokens that a search, a title or an option reads. */
  in(text: string): string[] {
    return [...text.matchAll(TOKEN)].flatMap(([, name]) => (name ? this.of(name) : []));
  }

  /** The tokens of a `depends` or a `rejects`, on an element and on those around it. */
  listedIn(attribute: 'depends' | 'rejects', nodes: readonly XmlNode[]): string[] {
    const words = nodes.flatMap(({ attributes }) => attributes[attribute]?.split(/[$,]/) ?? []);
    return [...new Set(words.filter((word) => word.trim()).map((word) => this.of(word)))];
  }
}
