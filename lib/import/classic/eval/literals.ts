import { Unconvertible, type Expression } from './expression';

/** Studio expands tokens before it parses, so no dollar sign may stand in a string. */
export function stringCode(text: string): string {
  return JSON.stringify(text).replaceAll('$', '\\u0024');
}

/** The text of an argument that JSONata takes only as it is written, such as a pattern. */
export function fixedText(argument: Expression | undefined, what: string): string {
  if (argument?.kind === 'literal') return String(argument.value);
  throw new Unconvertible(`${what} that is not fixed text`);
}

export function escapedForPattern(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|-]/g, '\\$&');
}

/** A regular expression in JSONata. One that replaces must not match where there is no text. */
export function patternCode(pattern: string, isReplacing = false): string {
  const source = pattern.replace(/^\(\?i\)/, '');
  let matchesNothing: boolean;
  try {
    matchesNothing = new RegExp(source).test('');
  } catch {
    throw new Unconvertible(`the pattern ${pattern}`);
  }
  if (!source || (isReplacing && matchesNothing)) throw new Unconvertible(`the pattern ${pattern}`);

  // JSONata finds a pattern's end by counting brackets, so those that are only text are spelt out.
  const spelt = (char: string) => `\\x${char.charCodeAt(0).toString(16).padStart(2, '0')}`;
  const plain = (text: string, special: RegExp) =>
    text.replace(/\\?[^]/g, (piece) => (special.test(piece) ? spelt(piece.at(-1)!) : piece));
  const body = source.replace(/\[((?:\\[^]|[^\]])*)\]|\\?[^]/g, (piece, members?: string) => {
    if (members !== undefined) return `[${plain(members, /[()[\]{}\\/$\n]$/)}]`;
    return piece === '$' ? '$$' : plain(piece, /\\[()[\]{}\\$]|[/\n]/);
  });
  return `/${body}/${source === pattern ? '' : 'i'}`;
}
