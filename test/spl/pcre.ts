import { reject, unknown } from './table';

export interface Pattern {
  readonly regex: RegExp;
  /** JavaScript's name for each of PCRE's groups, in order. */
  readonly groups: readonly string[];
  /** The names that the pattern itself gives. */
  readonly names: readonly string[];
}

const TOKEN =
  /\\(?:[pPx]\{[^}]*\}|.)|\[\^?\]?(?:\\.|[^\]\\])*\]|\(\?(?:P?<\w+>|<?[=!]|[:>])|\(\??|\{\d+(?:,\d*)?\}\+?|[*+?]\+|./gsu;
const END = '(?![^])';
const ANCHORS = { '\\A': '(?<![^])', '\\z': END, '\\Z': `(?=\\n?${END})` };

const codeOf = (character: string) => `\\u{${character.codePointAt(0).toString(16)}}`;

function escapeOf(token: string): string {
  if (token.startsWith('\\x{')) return token.replace('x', 'u');
  if (/^\\[bBdDsSwWnrtfxpP]/.test(token)) return token;
  return /^\\[a-z\d]/i.test(token) ? unknown(`${token} in a pattern`) : codeOf(token.slice(1));
}

function convert(source: string): Pattern {
  const [prefix = '', flags = ''] = /^\(\?([ims]+)\)/.exec(source) ?? [];
  const groups: string[] = [];
  const names: string[] = [];
  const closers: string[] = [];
  const open = (opener: string, closer = ')') => (closers.push(closer), opener);
  let atomics = 0;
  const body = source.slice(prefix.length).replace(TOKEN, (token) => {
    const name = /^\(\?P?<(\w+)>$/.exec(token)?.[1];
    if (name && (names.includes(name) || !/^\D\w{0,31}$/.test(name))) reject(`the group ${name}`);
    if (name) names.push(name);
    if (name || token === '(') {
      groups.push(name ?? `$${groups.length}`);
      return open(`(?<${groups.at(-1)}>`);
    }
    // A lookahead never gives back what it has matched, and neither does an atomic group.
    if (token === '(?>') return open(`(?:(?=(?<$a${++atomics}>`, `))\\k<$a${atomics}>)`);
    if (token === '(?' || /^[*+?{].*\+$/.test(token)) unknown(`${token} in the pattern ${source}`);
    if (token.startsWith('(')) return open(token);
    if (token === ')') return closers.pop() ?? reject(`the pattern ${source}`);
    if (token.startsWith('\\')) return ANCHORS[token] ?? escapeOf(token);
    if (token.startsWith('[')) {
      if (token.includes('[:')) unknown('POSIX classes');
      return token.replace(/\\(?:[pPx]\{[^}]*\}|.)/gsu, escapeOf).replace(/^(\[\^?)\]/, '$1\\]');
    }
    if (token === '.') return flags.includes('s') ? '[^]' : '[^\\n]';
    if (token === '^') return flags.includes('m') ? '(?<![^\\n])' : '^';
    // Without the flag, `$` still matches before a last line break.
    if (token === '$') return flags.includes('m') ? '(?![^\\n])' : ANCHORS['\\Z'];
    return /^[{}\]]$/.test(token) ? codeOf(token) : token;
  });
  try {
    return { regex: new RegExp(body, flags.includes('i') ? 'giu' : 'gu'), groups, names };
  } catch {
    return reject(`the pattern ${source}`);
  }
}

const converted = new Map<string, Pattern>();

/** A PCRE pattern for JavaScript. It is global, so use it with `matchAll`, `search` or `replace`. */
export function pcre(source: string): Pattern {
  if (!converted.has(source)) converted.set(source, convert(source));
  return converted.get(source);
}
