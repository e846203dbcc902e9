import { isWhole } from '../esql/types';
import type { Comparison } from '../esql/ast';
import { fieldsOf, JSON_NULL } from './json-fields';
import type { Glob } from './patterns';
import { splField, splString } from './quote';
import type { Binding } from './scope';
import { atom, junction, not, type Term } from './term';

/** Terms for the base search that find every event that a condition keeps. */
export interface SearchFilter {
  /** All of them must hold. */
  readonly terms: readonly Term[];
  /** Whether they find no others, so that no `where` has to follow. */
  readonly exact: boolean;
}

/** What `CASE()` is documented to take: one term, without quotes. */
const TERM = /^(?!(?:AND|OR|NOT)$)[\w.@/:%*-]+$/;

/** Shorter words are in too many values to be worth a term. */
const WORD = /[a-z\d]{3,}/gi;

/** A field has a value that passes each test, such as `>=5`. */
export function fieldFilter(binding: Binding, exact: boolean, ...tests: string[]): SearchFilter {
  const anyField = (test: string) =>
    junction(
      'OR',
      fieldsOf(binding).map((field) => atom(splField(field) + test)),
    );
  // In a list, each test might be passed by another value.
  return { terms: tests.map(anyField), exact: exact && (tests.length === 1 || !binding.isList) };
}

export function existsFilter(binding: Binding): SearchFilter {
  const any = fieldFilter(binding, false, '=*');
  if (binding.isDimension) return { ...any, exact: true };
  if (binding.isList) return any;
  const isNull = atom(`${splField(binding.field)}=CASE(${JSON_NULL})`);
  return { terms: [...any.terms, not(isNull)], exact: true };
}

/**
 * To `search`, `=` and `!=` compare text, so that 1.0 is not 1, while `<` and `>` compare numbers.
 * Text passes `>`, which a JSON null must not.
 */
export function numberFilter(binding: Binding, operator: Comparison, value: string): SearchFilter {
  const hasOneSpelling =
    binding.type === 'string' || (isWhole(binding.type) && !value.includes('.'));
  const filter = (...tests: string[]) => fieldFilter(binding, true, ...tests);
  const notNull = filter(`!=${JSON_NULL}`);
  if (operator === '==')
    return hasOneSpelling ? filter(`=${value}`) : filter(`>=${value}`, `<=${value}`);
  if (operator.startsWith('<')) return filter(operator + value);
  const passing =
    operator === '!=' && !hasOneSpelling
      ? combine('OR', [filter(`<${value}`), filter(`>${value}`)])
      : filter(operator + value);
  const { terms } = combine('AND', [passing, notNull])!;
  return { terms, exact: !binding.isList };
}

/** `search` ignores case, and takes `*` for a wildcard even in quotes. */
export function patternFilter(binding: Binding, glob: Glob): SearchFilter | undefined {
  const wildcard = glob.findIndex((part) => typeof part === 'string');
  const [start, rest] = wildcard < 0 ? [glob, []] : [glob.slice(0, wildcard), glob.slice(wildcard)];
  const prefix = literalsOf(start).join('');
  if (prefix === '' || prefix !== prefix.trim() || /[*\\\p{Cc}]/u.test(prefix)) {
    return wordsFilter(binding, literalsOf(glob).join(' '));
  }
  // Splunk's manual warns that a wildcard within a value finds different events than it should.
  const exact = rest.every((part) => part === '*' || (part !== '?' && part.literal === ''));
  const pattern = rest.length > 0 ? `${prefix}*` : prefix;
  if (binding.isDimension) return fieldFilter(binding, exact, `=${splString(pattern)}`);
  const caseless = pattern.toLowerCase() === pattern.toUpperCase();
  const mayFindNull = rest.length > 0 && JSON_NULL.startsWith(prefix);
  if (caseless || !TERM.test(pattern)) {
    return fieldFilter(binding, exact && caseless, `=${splString(pattern)}`);
  }
  return fieldFilter(binding, exact && !mayFindNull, `=CASE(${pattern})`);
}

/** A field holds each word of a text. Stars keep it true however Splunk splits the event. */
export function wordsFilter(binding: Binding, text: string): SearchFilter | undefined {
  const words = [...new Set(text.match(WORD))];
  return words.length > 0
    ? fieldFilter(binding, false, ...words.map((word) => `="*${word}*"`))
    : undefined;
}

export function combine(
  operator: 'AND' | 'OR',
  parts: readonly (SearchFilter | undefined)[],
): SearchFilter | undefined {
  const found = parts.filter((part) => part !== undefined);
  if (found.length < (operator === 'OR' ? Math.max(parts.length, 1) : 1)) return undefined;
  const exact = parts.every((part) => part?.exact);
  if (operator === 'AND' || found.length === 1)
    return { terms: found.flatMap(({ terms }) => terms), exact };
  return {
    terms: [
      junction(
        'OR',
        found.map(({ terms }) => junction('AND', terms)),
      ),
    ],
    exact,
  };
}

function literalsOf(glob: Glob): string[] {
  return glob.flatMap((part) => (typeof part === 'string' ? [] : part.literal));
}
