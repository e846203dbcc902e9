import type { Expression, Node } from '../esql/ast';
import { filterOf } from '../esql/kql-calls';
import { isCall, isOperation } from '../esql/walk';
import type { KqlNode } from '../kql/ast';
import type { Scope } from './scope';

const SEARCHING = ['KQL', 'MATCH', 'MATCH_PHRASE'];

/** Whether a condition searches the index: `KQL()`, `MATCH()`, `MATCH_PHRASE()` or `:`. */
export function isFullText(node: Expression): boolean {
  return isOperation(node, ':') || SEARCHING.some((name) => isCall(node, name));
}

/** The KQL filter that finds what such a condition finds; undefined for any other condition. */
export function fullTextFilter(scope: Scope, node: Expression): KqlNode | undefined {
  if (isCall(node, 'KQL')) return filterOf(scope.text, node);
  if (!isFullText(node) || !('args' in node)) return undefined;
  const [column, sought, options] = node.args;
  if (column?.kind !== 'column' || !sought || !('value' in sought)) {
    return scope.refuse(node, 'SPL can match only a field with a literal value.');
  }
  const field = { kind: 'phrase', text: column.name } as const;
  const kind = isCall(node, 'MATCH_PHRASE') ? 'phrase' : 'word';
  const match = (text: string): KqlNode => ({ kind: 'is', field, value: { kind, text } });
  const text = String(sought.value);
  if (!options || !needsEveryWord(scope, options) || !scope.lookUp(column).isText)
    return match(text);
  return {
    kind: 'and',
    operands: text
      .trim()
      .split(/[^\p{L}\p{N}_]+/u)
      .filter(Boolean)
      .map(match),
  };
}

function needsEveryWord(scope: Scope, options: Expression): boolean {
  const entries = options.kind === 'map' ? options.args : [];
  const [name, value, ...others] = entries.map((entry) => (entry as Node<'string'>).value);
  if (name !== 'operator' || others.length > 0 || !/^(?:and|or)$/i.test(String(value))) {
    scope.refuse(options, 'Of the options of a match, SPL has only "operator".');
  }
  return value!.toUpperCase() === 'AND';
}
