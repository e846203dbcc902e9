import { ALL } from '../../model/interaction';
import type { Expression, Node, Span } from '../esql/ast';
import { isNumber, isPickerBound, isWhole } from '../esql/types';
import { isCall, isOperation } from '../esql/walk';
import { isAnything, matchesEveryRecord, piecesOf, textOf, type KqlNode } from '../kql/ast';
import { blockIn, isNumeral, wordsIn } from '../kql/values';
import { fullTextFilter } from './full-text';
import { inputOf, listToken, token } from './inputs';
import { columnOf, freeText } from './kql-condition';
import { likeGlob, piecesGlob } from './patterns';
import { guardedChoice, isComparison, unwrapped } from './predicates';
import { splString } from './quote';
import type { Binding, Named, Scope } from './scope';
import {
  combine,
  existsFilter,
  fieldFilter,
  numberFilter,
  patternFilter,
  wordsFilter,
  type SearchFilter,
} from './search-filter';
import { junction, not } from './term';

/** Names that `search` takes for settings, not fields. */
const MODIFIERS =
  /^(?:_|earliest$|latest$|(?:start|end)\w*(?:time|ago)\w*$|(?:minutes|hours|days|months)ago$|saved(?:search|splunk)$|timeformat$)/i;

const MIRRORED = { '==': '==', '!=': '!=', '<': '>', '<=': '>=', '>': '<', '>=': '<=' } as const;

/** The functions that test text, as the pieces between the stars of a pattern. */
const PATTERNS: Readonly<Record<string, (text: string) => string[]>> = {
  STARTS_WITH: (start) => [start, ''],
  ENDS_WITH: (end) => ['', end],
  CONTAINS: (part) => ['', part, ''],
};

/** Terms that let the indexers skip events which a condition would not keep, if there are any. */
export function conditionFilter(scope: Scope, node: Expression): SearchFilter | undefined {
  const fullText = fullTextFilter(scope, node);
  if (fullText) return kqlFilter(scope, node, fullText);
  if (node.kind === 'call') return callFilter(scope, node);
  if (node.kind !== 'operation') return undefined;
  const { operator } = node;
  const [left, ...others] = node.args as [Expression, ...Expression[]];
  if (operator === 'AND' || operator === 'OR') {
    const choice = guardedChoice(node);
    if (choice) return choiceFilter(scope, choice);
    return combine(
      operator,
      node.args.map((arg) => conditionFilter(scope, arg)),
    );
  }
  if (operator === 'IN' || operator === 'LIKE') {
    const filterFor = operator === 'IN' ? equalsFilter : likeFilter;
    return combine(
      'OR',
      others.map((other) => filterFor(scope, left, other)),
    );
  }
  if (operator === 'IS NULL' || operator === 'NOT') return presenceFilter(scope, node);
  if (!isComparison(operator)) return undefined;
  const right = others[0]!;
  if (operator === '==')
    return equalsFilter(scope, left, right) ?? equalsFilter(scope, right, left);
  const [column, limit] = left.kind === 'column' ? [left, right] : [right, left];
  const binding = column.kind === 'column' && searchable(scope, column);
  const digits = digitsOf(limit);
  if (!binding || !digits) return undefined;
  return numberFilter(binding, column === left ? operator : MIRRORED[operator], digits);
}

/** Whether a dimension is there. In events, Splunk may take an empty string for no value. */
function presenceFilter(scope: Scope, node: Node<'operation'>): SearchFilter | undefined {
  const test = node.operator === 'NOT' ? node.args[0]! : node;
  const [column] = isOperation(test, 'IS NULL') ? test.args : [];
  const binding = column?.kind === 'column' && searchable(scope, column);
  if (!binding || !binding.isDimension) return undefined;
  const exists = existsFilter(binding);
  return test === node ? { terms: exists.terms.map(not), exact: true } : exists;
}

function equalsFilter(
  scope: Scope,
  tested: Expression,
  value: Expression,
): SearchFilter | undefined {
  const input = unwrapped(value, 'TO_STRING');
  if (input.kind === 'parameter' && !isPickerBound(input)) {
    if (inputOf(scope, input).type === 'number') return undefined;
    return inputFilter(scope, tested, `=${token(scope, input).text}`);
  }
  const binding = tested.kind === 'column' && searchable(scope, tested);
  if (!binding) return undefined;
  if (value.kind === 'boolean') return fieldFilter(binding, true, `=${value.value}`);
  const digits = digitsOf(value);
  if (digits) return numberFilter(binding, '==', digits);
  const isText = value.kind === 'string' && !blockIn(value.value);
  return isText ? patternFilter(binding, [{ literal: value.value }]) : undefined;
}

function likeFilter(
  scope: Scope,
  tested: Expression,
  pattern: Expression,
): SearchFilter | undefined {
  const binding = tested.kind === 'column' && searchable(scope, tested);
  return binding && pattern.kind === 'string'
    ? patternFilter(binding, likeGlob(pattern.value))
    : undefined;
}

function callFilter(scope: Scope, node: Node<'call'>): SearchFilter | undefined {
  const [tested, part] = node.args;
  // MV_CONTAINS also keeps events without the field, unless it is asked about a literal.
  if (isCall(node, 'MV_CONTAINS'))
    return part?.kind === 'string' ? choiceFilter(scope, node) : undefined;
  const pieces = part?.kind === 'string' && PATTERNS[node.name]?.(part.value);
  const binding = pieces && tested?.kind === 'column' && searchable(scope, tested);
  return binding ? patternFilter(binding, piecesGlob(pieces)) : undefined;
}

function choiceFilter(
  scope: Scope,
  { args: [list, item] }: Node<'call'>,
): SearchFilter | undefined {
  const choices = listToken(scope, unwrapped(list!, 'TO_STRING'));
  return choices && inputFilter(scope, item!, ` IN (${choices.text})`);
}

/** Never exact, since `search` ignores case and takes the reader's stars for wildcards. */
function inputFilter(scope: Scope, tested: Expression, test: string): SearchFilter | undefined {
  const node = unwrapped(tested, 'TO_STRING');
  if (node.kind === 'string') {
    // "All" is a star. It finds every event by its source type, even one that lacks the field.
    const isAll = node.value === ALL && (scope.searchesIndex || scope.searchesMetrics);
    return isAll ? fieldFilter({ field: 'sourcetype' }, false, test) : undefined;
  }
  const binding = node.kind === 'column' && searchable(scope, node);
  if (!binding || (isNumber(binding.type) && !isWhole(binding.type))) return undefined;
  return fieldFilter(binding, false, test);
}

export function kqlFilter(scope: Scope, spot: Span, node: KqlNode): SearchFilter | undefined {
  if ('operands' in node) {
    const operands = node.operands.map((operand) => kqlFilter(scope, spot, operand));
    return combine(node.kind === 'and' ? 'AND' : 'OR', operands);
  }
  if (node.kind === 'not') {
    // Like KQL's, the `NOT` of `search` keeps events without the field.
    const operand = kqlFilter(scope, spot, node.operand);
    return operand?.exact
      ? { terms: [not(junction('AND', operand.terms))], exact: true }
      : undefined;
  }
  if (node.kind === 'nested' || (node.kind === 'is' && matchesEveryRecord(node))) return undefined;
  if (!node.field && scope.searchesMetrics) scope.refuse(spot, 'A metric has no text to search.');
  if (!node.field) return { terms: [freeText(scope, spot, node.value)], exact: true };
  const binding = searchable(scope, columnOf(scope, spot, node.field));
  if (!binding) return undefined;
  const { value } = node;
  const text = value.kind === 'wildcard' ? '' : value.text;
  if (node.kind === 'range') {
    return isNumeral(text) ? numberFilter(binding, node.operator, text) : undefined;
  }
  if (isAnything(value)) return existsFilter(binding);
  if (binding.isText) {
    const alternatives =
      value.kind === 'wildcard'
        ? textOf(value).split(/\s+/)
        : value.kind === 'word'
          ? wordsIn(text)
          : [text];
    return combine(
      'OR',
      alternatives.map((words) => wordsFilter(binding, words)),
    );
  }
  if (isNumeral(text)) return numberFilter(binding, '==', text);
  if (value.kind === 'word' && /^(?:true|false)$/.test(text))
    return fieldFilter(binding, true, `=${text}`);
  if (blockIn(text)) return fieldFilter(binding, true, `=${splString(text)}`);
  return patternFilter(binding, piecesGlob(piecesOf(value)));
}

function searchable(scope: Scope, column: Named): Binding | undefined {
  const binding = scope.lookUp(column);
  return binding.indexed && !MODIFIERS.test(binding.field) ? binding : undefined;
}

/** A number as `search` reads it, which is without an exponent. */
function digitsOf(node: Expression): string | undefined {
  const isExact = node.kind === 'number' && Math.abs(node.value) <= Number.MAX_SAFE_INTEGER;
  return isExact && isNumeral(String(node.value)) ? String(node.value) : undefined;
}
