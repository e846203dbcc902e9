import type { Expression, Span } from '../esql/ast';
import { filterOf } from '../esql/kql-calls';
import { isCall } from '../esql/walk';
import { isAnything, matchesEveryRecord, piecesOf, type KqlNode } from '../kql/ast';
import { blockIn, isNumeral, isTextField } from '../kql/values';
import { columnOf, freeText } from './kql-condition';
import { isComparison } from './predicates';
import { splField, splString } from './quote';
import type { Named, Scope } from './scope';
import { atom, junction, not, type Term } from './term';

/** Terms for the base search that find every event that a condition keeps. */
export interface SearchFilter {
  readonly term: Term;
  /** Whether they find no others, so that no `where` has to follow. */
  readonly exact: boolean;
}

/** Names that `search` takes for settings, not fields. */
const MODIFIERS =
  /^(?:_|earliest$|latest$|(?:start|end)\w*(?:time|ago)\w*$|(?:minutes|hours|days|months)ago$|saved(?:search|splunk)$|timeformat$)/i;

/** What `CASE()` is documented to take: one term, without quotes. */
const TERM = /^(?!(?:AND|OR|NOT)$)[\w.@/:%*-]+$/;

export function conditionFilter(scope: Scope, node: Expression): SearchFilter | undefined {
  if (isCall(node, 'KQL')) return kqlFilter(scope, node, filterOf(scope.text, node));
  if (node.kind !== 'operation') return undefined;
  const { operator, args } = node;
  if (operator === 'AND' || operator === 'OR') {
    return combine(
      operator,
      args.map((arg) => conditionFilter(scope, arg)),
    );
  }
  const [column, ...values] = args;
  const field = column?.kind === 'column' && searchable(scope, column);
  if (!field) return undefined;
  const numbers = values.flatMap((value) =>
    value.kind === 'number' && Number.isSafeInteger(value.value) ? [value.value] : [],
  );
  if (numbers.length === values.length) {
    if (operator === 'IN') return exactly(`${field} IN (${numbers.join(', ')})`);
    // Like ES|QL's, the `!=` of `search` drops events without the field.
    if (isComparison(operator))
      return exactly(`${field}${operator === '==' ? '=' : operator}${numbers[0]}`);
  }
  if (operator !== '==' && operator !== 'IN') return undefined;
  const each = values.map((value) => {
    if (value.kind === 'boolean') return exactly(`${field}=${value.value}`);
    return value.kind === 'string' && !blockIn(value.value)
      ? equals(field, [value.value])
      : undefined;
  });
  return combine('OR', each);
}

export function kqlFilter(scope: Scope, spot: Span, node: KqlNode): SearchFilter | undefined {
  if ('operands' in node) {
    const operands = node.operands.map((operand) => kqlFilter(scope, spot, operand));
    return combine(node.kind === 'and' ? 'AND' : 'OR', operands);
  }
  if (node.kind === 'not') {
    // Like KQL's, the `NOT` of `search` keeps events without the field.
    const operand = kqlFilter(scope, spot, node.operand);
    return operand?.exact ? { term: not(operand.term), exact: true } : undefined;
  }
  if (node.kind === 'nested' || (node.kind === 'is' && matchesEveryRecord(node))) return undefined;
  if (!node.field) return { term: freeText(scope, spot, node.value), exact: true };
  const column = columnOf(scope, spot, node.field);
  const field = searchable(scope, column);
  if (!field) return undefined;
  const { value } = node;
  const text = value.kind === 'wildcard' ? '' : value.text;
  if (node.kind === 'range')
    return isNumeral(text) ? exactly(`${field}${node.operator}${text}`) : undefined;
  if (isAnything(value)) return exactly(`${field}=*`);
  if (isTextField(column.name)) return undefined;
  if (isNumeral(text) || (value.kind === 'word' && /^(?:true|false)$/.test(text)))
    return exactly(`${field}=${text}`);
  return blockIn(text) ? exactly(`${field}=${splString(text)}`) : equals(field, piecesOf(value));
}

function searchable(scope: Scope, column: Named): string | undefined {
  const { field } = scope.bindingOf(column);
  return MODIFIERS.test(field) ? undefined : splField(field);
}

/**
 * `search` ignores case, and takes `*` for a wildcard even in quotes. The pieces have stars between
 * them.
 */
function equals(field: string, pieces: readonly string[]): SearchFilter | undefined {
  const pattern = pieces.join('*');
  const plain = pieces.every((piece) => !/[*\\\p{Cc}]/u.test(piece));
  if (!plain || pattern === '' || pattern !== pattern.trim()) return undefined;
  // Splunk's manual warns that a wildcard within a value finds different events than it should.
  if (pieces.slice(1).some((piece) => piece !== '')) return undefined;
  const caseless = pattern.toLowerCase() === pattern.toUpperCase();
  if (!caseless && TERM.test(pattern)) return exactly(`${field}=CASE(${pattern})`);
  return { term: atom(`${field}=${splString(pattern)}`), exact: caseless };
}

function combine(
  operator: 'AND' | 'OR',
  parts: readonly (SearchFilter | undefined)[],
): SearchFilter | undefined {
  const terms = parts.flatMap((part) => part?.term ?? []);
  if (terms.length < (operator === 'OR' ? parts.length : 1)) return undefined;
  return { term: junction(operator, terms), exact: parts.every((part) => part?.exact) };
}

function exactly(term: string): SearchFilter {
  return { term: atom(term), exact: true };
}
