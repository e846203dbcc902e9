import { splString, withoutTokens } from '../../lib/query/spl/quote';
import { expectArgument } from '../arguments';
import type { Token } from '../token';

/**
 * SPL text for `SplQuery`, in which values stay values: a token gets the `|s` filter, text is
 * quoted, a list is joined for `IN (...)`, and every other `$` is doubled. Backslashes are kept.
 */
export function spl(
  text: TemplateStringsArray,
  ...values: readonly (Token | string | number | readonly (string | number)[])[]
): string {
  const print = (value: (typeof values)[number]): string => {
    if (typeof value === 'number') return String(value);
    if (typeof value === 'string') return splString(value);
    expectArgument(value, 'text, a number, a list of them or a Token', isListOrToken);
    return 'name' in value ? `$${value.name}|s$` : value.map(print).join(', ');
  };
  return text.raw
    .map((part) => withoutTokens(part.replace(/\\(`|\$(?=\{))/g, '$1')))
    .reduce((search, part, i) => search + print(values[i - 1]!) + part);
}

function isListOrToken(value: Token | readonly unknown[]): boolean {
  if (typeof value !== 'object') return false;
  if ('name' in value) return typeof value.name === 'string';
  return value.flat().every((item) => !Array.isArray(item));
}
