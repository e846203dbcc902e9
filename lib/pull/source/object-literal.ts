import type TS from 'typescript';
import type { Json } from '../../model/json';
import { endOfLine, indentOf, type Splice } from './file';
import { printKey, printValue } from './literals';

/** Adds a last property, on a line of its own if the others have one. */
export function withProperty(
  object: TS.ObjectLiteralExpression,
  key: string,
  value: Json,
  quote: string,
): Splice {
  const { text } = object.getSourceFile();
  const property = `${printKey(key, quote)}: ${printValue(value, quote)}`;
  const last = object.properties.at(-1);
  if (!last)
    return { start: object.getStart() + 1, end: object.getStart() + 1, text: ` ${property} ` };

  const { end, hasTrailingComma } = object.properties;
  const lineEnd = endOfLine(text, end);
  const restOfLine = text.slice(end, lineEnd);
  if (!/^\s*(\/\/.*)?$/.test(restOfLine))
    return { start: last.end, end: last.end, text: `, ${property}` };
  const line = `\n${indentOf(last)}${property}`;
  return hasTrailingComma
    ? { start: lineEnd, end: lineEnd, text: `${line},` }
    : { start: end, end: lineEnd, text: `,${restOfLine}${line}` };
}

/** Removes a property with its comma, and its line if nothing else is on it. */
export function withoutProperty(object: TS.ObjectLiteralExpression, property: TS.Node): Splice {
  const { text } = object.getSourceFile();
  const start = property.getStart();
  const comma = /^\s*,[ \t]*/.exec(text.slice(property.end))?.[0] ?? '';
  const end = property.end + comma.length;
  const lineStart = /\r?\n[ \t]*$/.exec(text.slice(property.pos, start))?.[0];
  if (lineStart && end === endOfLine(text, end))
    return { start: start - lineStart.length, end, text: '' };
  if (comma) return { start, end, text: '' };
  const previous = object.properties.findLast((other) => other.end <= property.pos);
  return { start: previous?.end ?? start, end, text: '' };
}
