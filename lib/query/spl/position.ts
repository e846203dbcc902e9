import { scanSpl } from './scan';

/** Where the end of an unfinished search stands. */
export interface Position {
  /** The command that it is in. */
  readonly command: string;
  /** Whether it is in an expression of `eval`, where a dot joins text and single quotes name a field. */
  readonly isExpression: boolean;
  /** Whether it is in the list of an `IN`. */
  readonly isListed: boolean;
  /** The offset of the double quote that is still open. */
  readonly quoteAt?: number;
}

const QUOTING = /```[^]*?```|"(?:[^"\\]|\\[^])*(")?|\\[^]/g;
const EXPRESSION_COMMANDS = ['eval', 'where', 'fieldformat', 'head'];

export function positionAfter(text: string): Position {
  const last = [...text.matchAll(QUOTING)].at(-1);
  const quoteAt = last?.[0].startsWith('"') && !last[1] ? last.index : undefined;
  let code = text.slice(0, quoteAt).replace(QUOTING, '""');
  // What is left after this are the brackets that are still open.
  for (let before; before !== code;) {
    before = code;
    code = code.replace(/\([^()[\]]*\)|\[[^[\]]*\]/g, ' ');
  }
  const { name = 'search', args = '' } = scanSpl(code).commands.at(-1) ?? {};
  const isExpression = EXPRESSION_COMMANDS.includes(name) || /\beval\s*\(/i.test(args);
  return { command: name, isExpression, isListed: /\bIN\s*\([^(]*$/i.test(args), quoteAt };
}
