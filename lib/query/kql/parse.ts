import { Cursor } from '../cursor';
import { memoize } from '../memoize';
import { EVERY_RECORD, type KqlNode, type KqlTerm, type RangeOperator } from './ast';

const SPACE = '[ \\t\\r\\n\\u00a0]';
const SPACES = new RegExp(`${SPACE}*`, 'y');
const NOT = new RegExp(`not${SPACE}+`, 'iy');
const JUNCTIONS = {
  and: new RegExp(`${SPACE}+and${SPACE}+`, 'iy'),
  or: new RegExp(`${SPACE}+or${SPACE}+`, 'iy'),
};
const SEPARATOR = new RegExp(`${SPACE}*(?::|[<>]=?)`, 'y');
const UNQUOTED = new RegExp(`(?:(?!${SPACE}(?:or|and)${SPACE})[^\\\\():<>"*{}])+`, 'iy');
const UNQUOTED_ESCAPE = /\\(?:[trn\\():<>"*{}]|u[\da-fA-F]{4}|[oO][rR]|[aA][nN][dD]|N[oO][tT])/y;
const QUOTED = /"(?:[^"\\]|\\[^])*"/y;
const QUOTED_ESCAPE = /\\(?:[trn\\"]|u[\da-fA-F]{4})/g;
const BLANK_ESCAPES: Readonly<Record<string, string>> = { '\\t': '\t', '\\r': '\r', '\\n': '\n' };

type ClauseParser = (cursor: Cursor) => KqlNode;

/** Throws a `QueryError` at the first syntax error. */
export const parseKql = memoize((text): KqlNode => {
  const cursor = new Cursor(text, 'kql');
  take(cursor, SPACES);
  if (cursor.offset === text.length) return EVERY_RECORD;
  const node = parseJunction(cursor, 'or', parseClause);
  take(cursor, SPACES);
  if (cursor.offset < text.length) unexpected(cursor, '"and", "or" or the end of the filter');
  return node;
});

/**
 * Filters and lists of values share `or`, `and`, `not` and parentheses; only their clauses differ.
 */
function parseJunction(cursor: Cursor, kind: 'and' | 'or', clause: ClauseParser): KqlNode {
  const operands: KqlNode[] = [];
  do {
    operands.push(kind === 'or' ? parseJunction(cursor, 'and', clause) : parseNot(cursor, clause));
  } while (take(cursor, JUNCTIONS[kind]));
  return operands.length > 1 ? { kind, operands } : operands[0]!;
}

function parseNot(cursor: Cursor, clause: ClauseParser): KqlNode {
  const negated = take(cursor, NOT);
  const operand = cursor.look(/\(/y) ? parseEnclosed(cursor, ')', clause) : clause(cursor);
  return negated ? { kind: 'not', operand } : operand;
}

function parseEnclosed(cursor: Cursor, closer: ')' | '}', clause: ClauseParser): KqlNode {
  cursor.offset++;
  take(cursor, SPACES);
  const node = cursor.nested(() => parseJunction(cursor, 'or', clause));
  take(cursor, SPACES);
  if (cursor.text[cursor.offset] !== closer) unexpected(cursor, `"${closer}"`);
  cursor.offset++;
  return node;
}

function parseClause(cursor: Cursor): KqlNode {
  const field = parseTerm(cursor);
  const separator = take(cursor, SEPARATOR)?.trim();
  if (!separator) return { kind: 'is', field: undefined, value: field };
  take(cursor, SPACES);
  if (separator !== ':') {
    return { kind: 'range', field, operator: separator as RangeOperator, value: parseTerm(cursor) };
  }
  if (cursor.look(/\{/y)) {
    return { kind: 'nested', path: field, operand: parseEnclosed(cursor, '}', parseClause) };
  }
  return parseNot(cursor, () => ({ kind: 'is', field, value: parseTerm(cursor) }));
}

function parseTerm(cursor: Cursor): KqlTerm {
  if (cursor.look(/"/y)) {
    const quoted = take(cursor, QUOTED) ?? cursor.fail('This quote is never closed.', 'Close it.');
    return { kind: 'phrase', text: quoted.slice(1, -1).replace(QUOTED_ESCAPE, unescape) };
  }
  if (cursor.look(NOT)) {
    cursor.fail('"not" cannot stand here.', 'Use parentheses, or put the text in double quotes.');
  }
  const start = cursor.offset;
  const pieces: string[] = [];
  let piece = '';
  for (;;) {
    piece += take(cursor, UNQUOTED) ?? '';
    if (take(cursor, /\*/y)) {
      pieces.push(piece);
      piece = '';
    } else {
      const escape = take(cursor, UNQUOTED_ESCAPE);
      if (!escape) break;
      piece += unescape(escape);
    }
  }
  if (cursor.offset === start) unexpected(cursor, 'a field or a value');
  const [first, ...middle] = pieces;
  if (first === undefined) return { kind: 'word', text: piece.trim() };
  return { kind: 'wildcard', pieces: [first.trimStart(), ...middle, piece.trimEnd()] };
}

function unescape(escape: string): string {
  if (escape[1] === 'u') return String.fromCharCode(parseInt(escape.slice(2), 16));
  return BLANK_ESCAPES[escape] ?? escape.slice(1);
}

function take(cursor: Cursor, pattern: RegExp): string | undefined {
  const match = cursor.look(pattern);
  cursor.offset += match?.length ?? 0;
  return match;
}

const FIXES: readonly (readonly [RegExp, string])[] = [
  [/(?<=:\s?)[<>]/y, 'Write a range without the colon, as in bytes > 100.'],
  [/:/y, 'Join clauses with "and" or "or", and put a value that holds a colon in double quotes.'],
  [/(?<=\bnot)\(/iy, 'Put a space after "not".'],
  [/\\/y, 'Double the backslash.'],
  [/[("]/y, 'Join clauses with "and" or "or", or put the whole value in double quotes.'],
];

function unexpected(cursor: Cursor, wanted: string): never {
  const found = cursor.look(/[^]/uy);
  const instead = found === undefined ? 'the filter ends' : `found ${JSON.stringify(found)}`;
  const fix = FIXES.find(([pattern]) => cursor.look(pattern))?.[1] ?? `Write ${wanted} here.`;
  return cursor.fail(`Expected ${wanted}, but ${instead}.`, fix);
}
