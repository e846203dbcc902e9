import { DashformError } from '../../model/errors';
import { positionAfter } from './position';
import { splString, splTarget, withoutTokens } from './quote';

/** A value to put into hand-written SPL. */
export type SplValue = { readonly token: string } | string | number | readonly SplValue[];

/** These take search terms, and so a subsearch that yields some. */
const SEARCHING = ['search', 'tstats', 'mstats'];

const STRING_END = /^((?:[^"\\]|\\[^])*)"/;
const COMPARED_FIELD = /(?:"((?:[^"\\]|\\[^])*)"|([^\s"()=!<>,[|]+))\s*(!?=|[<>]=?)\s*$/;

/** Joins the parts of a search with a value between each two, so that every value stays one value. */
export function fillTemplate(parts: readonly string[], values: readonly SplValue[]): string {
  const texts = parts.map(withoutTokens);
  let search = texts[0]!;
  for (let i = 0; i < values.length;) {
    const { quoteAt } = positionAfter(search);
    if (quoteAt === undefined) {
      search += print(values[i]!) + texts[++i];
      continue;
    }
    // A string is text, then a value and text by turns, up to its closing quote.
    const pieces: Piece[] = [{ written: search.slice(quoteAt + 1) }];
    let end: RegExpExecArray | null;
    do {
      pieces.push({ value: values[i]! });
      end = STRING_END.exec(texts[++i]!);
      pieces.push({ written: end?.[1] ?? texts[i]! });
    } while (!end && i < values.length);
    if (!end) throw refusal(search, 'stands after a quote that is never closed', 'Close it.');
    search = withString(search.slice(0, quoteAt), pieces) + texts[i]!.slice(end[0].length);
  }
  return search;
}

/** A part of a string: as the search spells it, or a value. */
type Piece = { readonly written: string } | { readonly value: SplValue };

function print(value: SplValue): string {
  if (typeof value === 'number') return String(value);
  if (typeof value === 'string') return splString(value);
  return 'token' in value ? `$${value.token}|s$` : value.map(print).join(', ');
}

/** The search so far and a string. A token brings its own quotes, so it cannot stand inside others. */
function withString(before: string, pieces: readonly Piece[]): string {
  const operands = operandsOf(pieces);
  if (operands.length === 1) return before + operands[0];
  if (pieces.some((piece) => 'value' in piece && Array.isArray(piece.value))) {
    throw refusal(before, 'is a list inside a string', 'Write IN (${list}), without quotes.');
  }
  const joined = operands.join(' . ');
  const { command, isExpression, isListed } = positionAfter(before);
  if (isExpression) return `${before}(${joined})`;

  const [comparison = '', quoted, bare, operator] = COMPARED_FIELD.exec(before) ?? [];
  if (!SEARCHING.includes(command) || isListed || /[<>]/.test(operator ?? '')) {
    const fix = 'Let the token be the whole value, or test it in a where, which can join text.';
    throw refusal(
      before,
      `is part of a string in ${isListed ? 'IN' : command}, where Splunk cannot join text`,
      fix,
    );
  }
  // `search` cannot join text, but it takes its terms from a subsearch that can.
  const field = quoted === undefined ? splTarget(bare ?? 'query') : `"${quoted}"`;
  const term = `[| makeresults | eval ${field}=${joined} | table ${field}]`;
  const start = before.slice(0, before.length - comparison.length);
  return start + (operator === '!=' ? `(${field}=* NOT ${term})` : term);
}

/** The tokens of a string, and the quoted text between them. */
function operandsOf(pieces: readonly Piece[]): string[] {
  const operands: string[] = [];
  let text = '';
  for (const piece of pieces) {
    if ('written' in piece) text += piece.written;
    else if (typeof piece.value !== 'object') text += splString(String(piece.value)).slice(1, -1);
    else {
      operands.push(...(text ? [`"${text}"`] : []), print(piece.value));
      text = '';
    }
  }
  return text || operands.length === 0 ? [...operands, `"${text}"`] : operands;
}

function refusal(before: string, cause: string, fix: string): DashformError {
  return new DashformError(
    `The value after ${JSON.stringify(before.slice(-30))} ${cause}.\nFix: ${fix}`,
  );
}
