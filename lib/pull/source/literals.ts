import type TS from 'typescript';
import { propertyKey, stringLiteral } from '../../import/literals';
import { isArray, isObject, type Json } from '../../model/json';
import { withoutTokens } from '../../query/spl/quote';
import { findAll, type SourceFile, type TypeScript } from './file';

/** An expression without the parentheses and type assertions around it. */
export function unwrapped(node: TS.Expression, ts: TypeScript): TS.Expression {
  const isWrapper =
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isSatisfiesExpression(node);
  return isWrapper ? unwrapped(node.expression, ts) : node;
}

/** The value of an expression that holds nothing but literals. */
export function literalValueOf(expression: TS.Expression, ts: TypeScript): Json | undefined {
  const node = unwrapped(expression, ts);
  if (ts.isStringLiteralLike(node)) return node.text;
  if (ts.isNumericLiteral(node)) return Number(node.text);
  if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.MinusToken) {
    return ts.isNumericLiteral(node.operand) ? -Number(node.operand.text) : undefined;
  }
  if (ts.isTaggedTemplateExpression(node) && ts.isNoSubstitutionTemplateLiteral(node.template)) {
    const raw = node.template.getText().slice(1, -1).replaceAll('\r\n', '\n');
    const byTag = new Map([
      ['String.raw', raw],
      ['esql', node.template.text],
      ['spl', withoutTokens(raw)],
    ]);
    return byTag.get(node.tag.getText());
  }
  if (ts.isArrayLiteralExpression(node)) {
    const items = node.elements.map((item) => literalValueOf(item, ts));
    return items.includes(undefined) ? undefined : (items as Json[]);
  }
  if (ts.isObjectLiteralExpression(node)) {
    const members = node.properties.map((property) => [
      nameOf(property, ts),
      ts.isPropertyAssignment(property) ? literalValueOf(property.initializer, ts) : undefined,
    ]);
    return members.flat().includes(undefined) ? undefined : (Object.fromEntries(members) as Json);
  }
  const { TrueKeyword, FalseKeyword, NullKeyword } = ts.SyntaxKind;
  const isKeyword = [TrueKeyword, FalseKeyword, NullKeyword].includes(node.kind);
  return isKeyword ? (JSON.parse(node.getText()) as Json) : undefined;
}

/** Undefined for a spread or a computed key, either of which may set any member. */
export function nameOf({ name }: TS.ObjectLiteralElementLike, ts: TypeScript): string | undefined {
  return name && !ts.isComputedPropertyName(name) ? name.text : undefined;
}

/** The quote that most strings of a file have. */
export function usualQuoteOf({ original, ts }: SourceFile): string {
  const quotes = findAll(original, ts.isStringLiteral).map((node) => node.getText()[0]);
  return 2 * quotes.filter((quote) => quote === '"').length > quotes.length ? '"' : "'";
}

/**
 * Code for a value. Text is in `quote`, or in the other quote if that saves escapes. If `mayBreak`,
 * text of several lines becomes a template literal.
 */
export function printValue(value: Json, quote: string, mayBreak = true): string {
  const inner = (member: Json) => printValue(member, quote, false);
  if (typeof value === 'string') return printText(value, quote, mayBreak);
  if (isArray(value)) return `[${value.map(inner).join(', ')}]`;
  if (!isObject(value)) return String(value);
  const members = Object.entries(value).flatMap(([key, member]) =>
    member === undefined ? [] : `${printKey(key, quote)}: ${inner(member)}`,
  );
  return members.length > 0 ? `{ ${members.join(', ')} }` : '{}';
}

/** Code for a value in the style of the literal `old`, as far as that can hold it. */
export function printLike(old: string, value: Json, usualQuote: string): string {
  const opening = /^[\w.]*`/.exec(old)?.[0];
  // Every kind of template reads such text in the same way.
  const isPlain = typeof value === 'string' && !/[`$\\]|(?![\n\t])[\p{C}\p{Zl}\p{Zp}]/u.test(value);
  if (opening && isPlain) return `${opening}${value}\``;
  // Text that was kept on one line with \n stays so.
  const mayBreak = !/^['"].*\\n/.test(old);
  return printValue(value, /^['"]/.exec(old)?.[0] ?? usualQuote, mayBreak);
}

export function printKey(key: string, quote: string): string {
  return propertyKey(key).startsWith('"') ? printText(key, quote, false) : propertyKey(key);
}

function printText(text: string, quote: string, mayBreak: boolean): string {
  if (mayBreak && text.trim().includes('\n')) return stringLiteral(text);
  const count = (char: string) => text.split(char).length;
  const other = quote === '"' ? "'" : '"';
  const chosen = count(quote) > count(other) ? other : quote;
  const lines = text.split('\n').map((line) => stringLiteral(line).slice(1, -1));
  const body = lines.join('\\n');
  if (chosen === '"') return `"${body}"`;
  const requoted = body.replace(/\\./g, (escape) => (escape === '\\"' ? '"' : escape));
  return `'${requoted.replaceAll("'", "\\'")}'`;
}
