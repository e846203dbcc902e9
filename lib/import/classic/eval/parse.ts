import { apply, classicToken, joined, literal, NULL, Unconvertible } from './expression';
import type { Expression } from './expression';

/** A field of a row can have any name. Other names are as Studio reads them. */
const NAME = String.raw`(?:row|result|start|end)\.[^$|\n]+|(?:[\w. -]+:)?[\w.-](?:[\w. -]*[\w.-])?`;

/** A doubled dollar sign, or a token with its name and its filters. */
export const TOKEN = new RegExp(String.raw`\$\$|\$(${NAME})((?:\|[a-z])*)\$`, 'g');

const WORD =
  /\s*(\$[^$]+\$|'[^']*'|"(?:[^"\\]|\\.)*"|\d+(?:\.\d+)?|[a-z_]\w*(?:\.[a-z_]\w*)*|[<>!=]=|\S)/gis;

/** From the loosest to the tightest. */
const LEVELS = [/^or$/i, /^and$/i, /^([<>=!]=|[<>=]|like)$/i, /^[.+-]$/, /^[*/%]$/];
const COMPARISON = 2;

/** Far more than a handler has, and few enough for every walk of the tree. */
const MOST_WORDS = 1000;

/** Text with tokens in it, as in a `<set>`. */
export function parseTemplate(text: string): Expression {
  const parts: Expression[] = [];
  let plain = '';
  let from = 0;
  for (const { 0: found, 1: name, 2: filters = '', index } of text.matchAll(TOKEN)) {
    plain += text.slice(from, index) + (name === undefined ? '$' : '');
    from = index + found.length;
    if (name === undefined) continue;
    const filtered = (filters.match(/\|[su]/g) ?? []).reduce<Expression>(
      (value, filter) => apply(filter, value),
      classicToken(name),
    );
    parts.push(literal(plain), filtered);
    plain = '';
  }
  return joined(...parts, literal(plain + text.slice(from)));
}

/** The expression of an `<eval>` or a `match`. A bare or single-quoted word is a token. */
export function parseEval(text: string): Expression {
  const words = [...text.trim().matchAll(WORD)].map(([, word]) => word!);
  if (words.length > MOST_WORDS) throw new Unconvertible('an expression of this length');
  const take = (pattern: RegExp) => (pattern.test(words[0] ?? '') ? words.shift() : undefined);
  const unexpected = () => new Unconvertible(`the syntax at ${words[0] ?? 'the end'}`);

  const binary = (level: number): Expression => {
    if (level === COMPARISON && take(/^not$/i)) return apply('not', binary(level));
    const pattern = LEVELS[level];
    if (!pattern) return operand();
    let left = binary(level + 1);
    for (let operator; (operator = take(pattern));) {
      left = apply(operator.toLowerCase().replace('==', '='), left, binary(level + 1));
    }
    return left;
  };
  const close = () => {
    // Published views leave out a last parenthesis, so the end of the text closes too.
    if (!take(/^\)$/) && words.length > 0) throw unexpected();
  };
  const operand = (): Expression => {
    if (take(/^-$/)) return apply('negative', operand());
    if (take(/^!$/)) return apply('not', operand());
    if (take(/^\($/)) {
      const inner = binary(0);
      close();
      return inner;
    }
    const word = take(/^(\w|["'$].)/s);
    if (word === undefined) throw unexpected();
    if (!/^[a-z]/i.test(word) || !take(/^\($/)) return valueOf(word);
    const args = words[0] === ')' ? [] : [binary(0)];
    while (take(/^,$/)) args.push(binary(0));
    close();
    return /^(null|true|false)$/i.test(word) ? valueOf(word) : apply(word.toLowerCase(), ...args);
  };

  const expression = binary(0);
  if (words.length > 0) throw unexpected();
  return expression;
}

function valueOf(word: string): Expression {
  if (/^\d/.test(word)) return literal(Number(word));
  if (word.startsWith('"')) return parseTemplate(word.slice(1, -1).replace(/\\(["\\])/g, '$1'));
  if (/^[$']/.test(word)) return classicToken(word.slice(1, -1).replace(/(\|[a-z])+$/, ''));
  if (/^(true|false)$/i.test(word)) return literal(word.toLowerCase() === 'true');
  return /^null$/i.test(word) ? NULL : classicToken(word);
}
