import type { Span } from '../esql/ast';
import {
  isAnything,
  matchesEveryRecord,
  piecesOf,
  textOf,
  type KqlMatch,
  type KqlNode,
  type KqlRange,
  type KqlTerm,
} from '../kql/ast';
import { dateMathIn, periodIn } from '../kql/date-math';
import { blockIn, isNumeral, wordsIn } from '../kql/values';
import { escapeRegex, matchesGlob, piecesGlob } from './patterns';
import type { Operands } from './rule';
import type { Named, Scope } from './scope';
import { atom, call, FALSE, infix, junction, not, number, string, TRUE, type Term } from './term';

/**
 * A KQL filter as a `where` condition. A filter is never null: without the field, a clause is
 * false.
 */
export function kqlCondition(terms: Operands, truth: boolean, spot: Span, node: KqlNode): Term {
  const { scope } = terms;
  if ('operands' in node) {
    const operands = node.operands.map((operand) => kqlCondition(terms, truth, spot, operand));
    return junction((node.kind === 'and') === truth ? 'AND' : 'OR', operands);
  }
  if (node.kind === 'not') return kqlCondition(terms, !truth, spot, node.operand);
  if (node.kind === 'nested')
    return scope.refuse(spot, 'Splunk does not keep nested objects apart.');
  if (node.kind === 'is' && matchesEveryRecord(node)) return truth ? TRUE : FALSE;
  if (!node.field) {
    if (!scope.hasIndexFields)
      scope.refuse(spot, 'Free text can be searched only while the rows are events.');
    const { text } = freeText(scope, spot, node.value);
    const found = call('searchmatch', atom(`"${text.replace(/["\\]/g, '\\$&')}"`));
    return truth ? found : not(found);
  }
  const column = columnOf(scope, spot, node.field);
  const value = scope.read(column);
  if (node.kind === 'is' && isAnything(node.value))
    return call(truth ? 'isnotnull' : 'isnull', value);
  const test = node.kind === 'is' ? match(scope, column, node) : range(scope, column, node);
  return truth ? test : junction('OR', [call('isnull', value), not(test)]);
}

export function columnOf(scope: Scope, spot: Span, field: KqlTerm): Named {
  if (field.kind !== 'wildcard') return { name: field.text, offset: spot.offset, end: spot.end };
  return scope.refuse(spot, `SPL cannot search several fields by the pattern ${textOf(field)}.`);
}

/**
 * Terms that search the raw event. Unquoted words are alternatives in KQL, and all required in SPL.
 */
export function freeText(scope: Scope, spot: Span, term: KqlTerm): Term {
  if (piecesOf(term).some((piece) => piece.includes('*'))) {
    scope.refuse(spot, 'SPL cannot search free text for a real star.');
  }
  return junction(
    'OR',
    (term.kind === 'phrase' ? [term.text] : textOf(term).split(/\s+/)).map(string),
  );
}

function match(scope: Scope, column: Named, { value: term }: KqlMatch): Term {
  const value = scope.read(column);
  const { type, isText } = scope.lookUp(column);
  if (isText) return matchesWords(value, term);
  if (term.kind === 'wildcard') return matchesGlob(value, piecesGlob(term.pieces));
  if (type === 'date') {
    return junction('AND', [
      timeRange(scope, column, '>=', term.text),
      timeRange(scope, column, '<=', term.text),
    ]);
  }
  if (blockIn(term.text)) return call('cidrmatch', string(term.text), value);
  return infix(
    value,
    '==',
    isNumeral(term.text) && type !== 'string' ? number(term.text) : string(term.text),
  );
}

function matchesWords(value: Term, term: KqlTerm): Term {
  const alternatives =
    term.kind === 'wildcard'
      ? textOf(term)
          .split(/\s+/)
          .map((word) => word.split('*').map(escapeRegex).join('\\w*'))
      : wordsIn(term.text);
  if (alternatives.length === 0) return FALSE;
  const words = alternatives.join(term.kind === 'phrase' ? '\\W+' : '|');
  return call('match', value, string(`(?i)\\b(?:${words})\\b`));
}

function range(scope: Scope, column: Named, { operator, value }: KqlRange): Term {
  const limit = textOf(value);
  if (scope.bindingOf(column).type === 'date') return timeRange(scope, column, operator, limit);
  if (isNumeral(limit)) return infix(scope.read(column), operator, number(limit));
  const cause = `SPL would compare ${column.name} with "${limit}" as text, whatever its type is in the index.`;
  return scope.refuse(column, cause);
}

function timeRange(
  scope: Scope,
  column: Named,
  operator: KqlRange['operator'],
  limit: string,
): Term {
  const time = scope.read(column);
  // A date without a time, or one that is rounded, stands for a period: these two use its end.
  const toEnd = operator === '>' || operator === '<=';
  const math = dateMathIn(limit);
  if (!math || math.anchor !== undefined) {
    const period = periodIn(limit) ?? scope.refuse(column, `"${limit}" is no ISO 8601 date.`);
    return infix(time, operator, number((toEnd ? period.last : period.first) / 1000));
  }
  const { steps } = math;
  const roundings = steps.filter(({ count }) => count === undefined);
  const isEnd = toEnd && roundings.length > 0;
  // The end is written as the start of the next period, which months would then move otherwise.
  const later = steps.slice(steps.indexOf(roundings[0]!) + 1);
  if (roundings.length > 1 || (isEnd && later.some(({ unit }) => unit === 'M' || unit === 'y'))) {
    scope.refuse(column, `SPL cannot round "${limit}" as Elasticsearch does.`);
  }
  const offsets = steps.map(({ count, unit }) => {
    const name = unit === 'M' ? 'mon' : unit.toLowerCase();
    if (count !== undefined) return `${count < 0 ? '' : '+'}${count}${name}`;
    return `@${unit === 'w' ? 'w1' : name}${toEnd ? `+1${name}` : ''}`;
  });
  const bound =
    offsets.length > 0 ? call('relative_time', call('now'), string(offsets.join(''))) : call('now');
  return infix(time, isEnd ? (operator === '>' ? '>=' : '<') : operator, bound);
}
