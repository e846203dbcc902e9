import { reject, unknown } from './table';

const QUOTED = /"((?:[^"\\]|\\.)*)"/sy;

/** Search Reference, search, "Quotes and escaping characters": other sequences stay as they are. */
export const unescape = (text: string) => text.replace(/\\(["\\|])/g, '$1');

export const quote = (text: string) => `"${text.replace(/["\\]/g, '\\$&')}"`;

/** Splits at the pipes, or around the subsearches, that are outside quotes and brackets. */
function split(search: string, at: 'pipes' | 'brackets'): string[] {
  const parts = [''];
  let depth = 0;
  for (const [piece] of search.matchAll(/"(?:[^"\\]|\\.)*"|\\.|[^"\\|[\]`]+|./gs)) {
    if (piece === '"') reject('unbalanced quotes');
    if (piece === '`') unknown('macros');
    if (piece === ']' && --depth < 0) reject('a ] without its [');
    if (depth === 0 && (at === 'pipes' ? piece === '|' : piece === '[' || piece === ']')) {
      parts.push('');
    } else parts[parts.length - 1] += piece;
    if (piece === '[') depth++;
  }
  return depth === 0 ? parts : reject('a [ without its ]');
}

export const splitCommands = (search: string) => split(search, 'pipes').map((part) => part.trim());

/** Every second part is a subsearch. */
export const splitSubsearches = (text: string) => split(text, 'brackets');

/** The arguments of one command, read from left to right. */
export class Reader {
  #at = 0;

  constructor(readonly text: string) {}

  get rest(): string {
    return this.text.slice(this.#at).trim();
  }

  /** What a sticky pattern matches after any white space. */
  peek(pattern: RegExp): RegExpExecArray | null {
    while (/\s/.test(this.text[this.#at] ?? '')) this.#at++;
    pattern.lastIndex = this.#at;
    return pattern.exec(this.text);
  }

  take(pattern: RegExp): RegExpExecArray | null {
    const match = this.peek(pattern);
    if (match) this.#at += match[0].length;
    return match;
  }

  expect(pattern: RegExp, what: string): RegExpExecArray {
    return this.take(pattern) ?? reject(`expected ${what} at "${this.rest}"`);
  }

  quoted(): string | undefined {
    const match = this.take(QUOTED);
    return match ? unescape(match[1]) : undefined;
  }

  /** A field or a value. Outside `eval`, single quotes are part of it. */
  word(): string {
    return this.quoted() ?? this.expect(/[^\s,()="]+/y, 'a name')[0];
  }

  /** Words apart by commas or spaces, up to an option or the end. */
  words(): string[] {
    const words = [];
    while (this.rest && !this.peek(/[\w.]+=/y)) {
      words.push(this.word());
      this.take(/,/y);
    }
    return words;
  }

  /** The `name=value` options that come next. */
  options(...known: string[]): Record<string, string> {
    const options = {};
    for (let match; (match = this.take(/([\w.]+)\s*=/y));) {
      if (!known.includes(match[1])) unknown(`the option ${match[1]} here`);
      options[match[1]] = this.word();
    }
    return options;
  }

  end(): void {
    if (this.rest) unknown(`what "${this.rest}" means here`);
  }
}

export function flag(text: string | undefined, otherwise: boolean): boolean {
  if (text === undefined) return otherwise;
  if (!/^(t|true|1|f|false|0)$/i.test(text)) reject(`"${text}" is not a Boolean`);
  return /^[t1]/i.test(text);
}

/** Assumed: an option's number may be in quotes. */
export function integer(text: string | undefined, otherwise: number): number {
  if (text === undefined) return otherwise;
  return /^\d+$/.test(text) ? Number(text) : reject(`"${text}" is not a whole number`);
}
