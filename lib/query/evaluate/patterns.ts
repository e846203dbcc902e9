import { messageOf } from '../../model/errors';
import { refuse, reject } from './errors';

/** What Java's dialect has and JavaScript's lacks, or reads otherwise. */
const JAVA_ONLY = /^(?:\\[^\WbBdDfknrsStuwWx\d]|\(\?[^:=!<]|[*+?}]\+|&&)$/;
const JAVA_TOKEN = /\\Q[^]*?(?:\\E|$)|\\[^]|\(\?[^]|[*+?}]\+|&&|[^]/g;
const LUCENE_TOKEN = /\\[^]|"[^"]*"|\[(?:\\[^]|[^\]])*\]|[^]/gu;

export function escapeRegex(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
}

/** The pattern of `LIKE`, with `*` for any text and `?` for any character. */
export function likePattern(pattern: string): RegExp {
  const source = pattern.replace(/\\?[^]/gu, (token) => {
    if (token === '*') return '.*';
    if (token === '?') return '.';
    if (!token.startsWith('\\')) return escapeRegex(token);
    if (/^\\[*?\\]$/.test(token)) return escapeRegex(token.slice(1));
    return reject('In LIKE, a backslash escapes only *, ? and itself.', 'Double the backslash.');
  });
  return compiled(`^${source}$`, 'su');
}

/** The pattern of `RLIKE`, in Lucene's dialect. It must match the whole value. */
export function lucenePattern(pattern: string): RegExp {
  const escaped = (token: string) =>
    /^\\[dDsSwW]$/.test(token) ? token : `\\u{${token.codePointAt(1)?.toString(16)}}`;
  const source = pattern.replace(LUCENE_TOKEN, (token) => {
    if (/^[~&<#]$/.test(token)) refuse(`Lucene's operator ${token} in a pattern`);
    if (token === '@') return '(?:.*)';
    if (token.startsWith('"')) return `(?:${escapeRegex(token.slice(1, -1))})`;
    return /^[$^\]]$/.test(token) ? `\\${token}` : token.replace(/\\[^]/gu, escaped);
  });
  return compiled(`^(?:${source})$`, 'su');
}

/** A pattern in Java's dialect, as far as JavaScript's agrees with it. */
export function javaPattern(pattern: string, flags: string): RegExp {
  const [, inlineFlags = '', body = ''] = /^(?:\(\?([ims]+)\))?([^]*)$/.exec(pattern)!;
  let inClass = false;
  const source = body.replace(JAVA_TOKEN, (token) => {
    if (token.startsWith('\\Q')) return escapeRegex(token.replace(/^\\Q|\\E$/g, ''));
    if (token === '\\A' || token === '\\z') return token === '\\A' ? '(?<![^])' : '(?![^])';
    const isPlain = token === '&&' ? !inClass : inClass && !token.startsWith('\\');
    const isForeign = (JAVA_ONLY.test(token) && !isPlain) || (inClass && token === '[');
    if (isForeign) refuse(`${token} in a regular expression`);
    if (token === '[' || token === ']') inClass = token === '[';
    return token;
  });
  try {
    // Java reads whole code points. So does this flag, but it forbids needless escapes.
    return new RegExp(source, `${flags}${inlineFlags}u`);
  } catch {
    return compiled(source, flags + inlineFlags);
  }
}

function compiled(source: string, flags: string): RegExp {
  try {
    return new RegExp(source, flags);
  } catch (error) {
    const cause = messageOf(error).split(': ').at(-1);
    return reject(`This is no regular expression: ${cause}.`, 'Correct the pattern.');
  }
}
