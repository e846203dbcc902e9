import { createHash } from 'node:crypto';
import { memoize } from '../../memoize';
import { refuse, reject } from '../errors';
import { javaPattern } from '../patterns';
import { scalar, type Definitions } from '../signature';
import { valueOf } from '../values';

/** Elasticsearch gives null where a function would make a longer text. */
const LONGEST_TEXT = 2 ** 20;

const ALGORITHMS = /^(?:md5|sha-?(?:1|224|256|384|512))$/i;

const regexOf = memoize((pattern) => javaPattern(pattern, 'g'));

const unary = (compute: (text: string) => string | null) => scalar('string', 'keyword', compute);
const test = (holds: (text: string, part: string) => boolean) =>
  scalar('string string', 'boolean', holds);

/** Positions and lengths count code points. */
export const STRING_FUNCTIONS: Definitions = {
  CONCAT: scalar('string string string*', 'keyword', (...parts: string[]) => parts.join('')),
  LENGTH: scalar('string', 'integer', (text: string) => [...text].length),
  BYTE_LENGTH: scalar('string', 'integer', (text: string) => Buffer.byteLength(text)),
  BIT_LENGTH: scalar('string', 'integer', (text: string) => Buffer.byteLength(text) * 8),
  STARTS_WITH: test((text, part) => text.startsWith(part)),
  ENDS_WITH: test((text, part) => text.endsWith(part)),
  CONTAINS: test((text, part) => text.includes(part)),
  TRIM: unary((text) => trimEnd(trimStart(text))),
  LTRIM: unary(trimStart),
  RTRIM: unary(trimEnd),
  SUBSTRING: scalar('string whole whole?', 'keyword', substring),
  LEFT: scalar('string whole', 'keyword', (text: string, length: number) =>
    substring(text, 1, Math.max(length, 0)),
  ),
  RIGHT: scalar('string whole', 'keyword', (text: string, length: number) =>
    length > 0 ? substring(text, -length) : '',
  ),
  LOCATE: scalar('string string whole?', 'integer', locate),
  REPLACE: scalar('string string string', 'keyword', replace),
  SPLIT: scalar('string string', 'keyword', (text: string, delimiter: string) =>
    Buffer.byteLength(delimiter) === 1
      ? valueOf(text.split(delimiter))
      : reject('SPLIT takes a delimiter of one byte.', 'Shorten it with REPLACE first.'),
  ),
  REPEAT: scalar('string whole', 'keyword', repeat),
  SPACE: scalar('whole', 'keyword', (count: number) => repeat(' ', count)),
  REVERSE: unary((text) => {
    const letters = Array.from(new Intl.Segmenter().segment(text), ({ segment }) => segment);
    return letters.reverse().join('');
  }),
  HASH: scalar('string string', 'keyword', hash),
  MD5: unary((text) => hash('md5', text)),
  SHA1: unary((text) => hash('sha1', text)),
  SHA256: unary((text) => hash('sha256', text)),
  TO_BASE64: unary((text) => Buffer.from(text).toString('base64')),
  FROM_BASE64: unary((text) => Buffer.from(text, 'base64').toString()),
  URL_ENCODE: unary((text) => percentEncoded(text).replaceAll('%20', '+')),
  URL_ENCODE_COMPONENT: unary(percentEncoded),
  URL_DECODE: unary(percentDecoded),
};

/** Blanks are the space and the control characters below it. */
function trimStart(text: string): string {
  return text.replace(/^[^!-\uffff]+/, '');
}

function trimEnd(text: string): string {
  let end = text.length;
  while (text.charCodeAt(end - 1) <= 32) end--;
  return text.slice(0, end);
}

/** The first position is 1, and one below zero counts from the end. */
function substring(text: string, start: number, length = Infinity): string | null {
  if (length < 0) return null;
  const letters = [...text];
  const first = Math.max(start < 0 ? letters.length + start : start - 1, 0);
  return letters.slice(first, first + length).join('');
}

function locate(text: string, part: string, start = 1): number {
  const skipped = substring(text, 1, Math.max(start - 1, 0))!;
  const index = text.indexOf(part, skipped.length);
  return index < 0 ? 0 : [...text.slice(0, index)].length + 1;
}

/** Java spells the whole match `$0`, a named group `${name}`, and escapes with a backslash. */
function replace(text: string, pattern: string, replacement: string): string {
  const template = replacement.replace(/\\([^])|\$0|\$\{(\w+)\}/g, (_, escaped, group) => {
    if (escaped) return escaped === '$' ? '$$' : escaped;
    return group ? `$<${group}>` : '$&';
  });
  return text.replace(regexOf(pattern), template);
}

function repeat(text: string, count: number): string | null {
  return count < 0 || text.length * count > LONGEST_TEXT ? null : text.repeat(count);
}

function hash(algorithm: string, text: string): string {
  if (!ALGORITHMS.test(algorithm)) refuse(`The hash ${algorithm}`);
  return createHash(algorithm.replace('-', '')).update(text).digest('hex');
}

function percentEncoded(text: string): string {
  const encode = (byte: number) => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`;
  return text.replace(/[^\w.~-]+/g, (run) => Array.from(Buffer.from(run), encode).join(''));
}

function percentDecoded(text: string): string | null {
  if (/%(?![\da-f]{2})/i.test(text)) return null;
  const decode = (run: string) => Buffer.from(run.replaceAll('%', ''), 'hex').toString();
  return text.replaceAll('+', ' ').replace(/(?:%[\da-f]{2})+/gi, decode);
}
