import { fillTemplate, type SplValue } from '../../lib/query/spl/template';
import { expectArgument } from '../arguments';
import type { Token } from '../token';

/**
 * SPL text for `SplQuery`, in which values stay values: a token gets the `|s` filter, text is
 * quoted, a list is joined for `IN (...)`, and every other `$` is doubled. Backslashes are kept.
 * A value may also stand inside double quotes, as the whole string or a part of it.
 */
export function spl(
  text: TemplateStringsArray,
  ...values: readonly (Token | string | number | readonly (string | number)[])[]
): string {
  const valueOf = (value: (typeof values)[number]): SplValue => {
    if (typeof value === 'number' || typeof value === 'string') return value;
    expectArgument(value, 'text, a number, a list of them or a Token', isListOrToken);
    return 'name' in value ? { token: value.name } : value.map(valueOf);
  };
  const parts = text.raw.map((part) => part.replace(/\\(`|\$(?=\{))/g, '$1'));
  return fillTemplate(parts, values.map(valueOf));
}

function isListOrToken(value: Token | readonly unknown[]): boolean {
  if (typeof value !== 'object') return false;
  if ('name' in value) return typeof value.name === 'string';
  return value.flat().every((item) => !Array.isArray(item));
}
