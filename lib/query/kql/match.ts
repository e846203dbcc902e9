import { addressDigits, blockTest } from '../addresses';
import { instantOf } from '../instants';
import {
  entriesOf,
  fieldReader,
  holdsScalar,
  isScalar,
  withoutSubfield,
  type Scalar,
} from '../records';
import { matchesPieces } from '../wildcard';
import {
  ANYTHING,
  isAnything,
  matchesEveryRecord,
  textOf,
  type KqlNode,
  type KqlRange,
  type KqlTerm,
} from './ast';
import { periodIn } from './date-math';
import { isTextField } from './values';

/** Like Elasticsearch's standard analyser, this keeps `example.com` and `1.5` in one piece. */
const TOKEN =
  /[\p{Ideographic}\p{sc=Hiragana}]|(?:(?![\p{Ideographic}\p{sc=Hiragana}])[\p{L}\p{M}\p{N}_]|(?<=\p{L})[.:'’](?=\p{L})|(?<=\p{N})[.,;'’](?=\p{N}))+/gu;

/** What the index knows, and the records do not tell. */
export interface Mapping {
  /** Whether the field is analysed into words. */
  readonly isText?: (field: string) => boolean;
  /** Whether the field is a number, even where a record spells it as text. */
  readonly isNumber?: (field: string) => boolean;
}

type RecordTest = (record: object) => boolean;
type ValueTest = (value: Scalar | object, field: string) => boolean;

/** Tests whether Elasticsearch would find a record. */
export function kqlMatcher(
  filter: KqlNode,
  { isText = isTextField, isNumber }: Mapping = {},
  now = Date.now(),
): RecordTest {
  const compile = (node: KqlNode, prefix: string): RecordTest => {
    const scalars =
      (test: (value: Scalar, field: string) => boolean): ValueTest =>
      (value, field) =>
        isScalar(value) && test(isNumber?.(prefix + field) ? Number(value) : value, prefix + field);
    switch (node.kind) {
      case 'and':
      case 'or': {
        const tests = node.operands.map((operand) => compile(operand, prefix));
        if (node.kind === 'and') return (record) => tests.every((test) => test(record));
        return (record) => tests.some((test) => test(record));
      }
      case 'not': {
        const test = compile(node.operand, prefix);
        return (record) => !test(record);
      }
      case 'nested': {
        const test = compile(node.operand, `${prefix}${textOf(node.path)}.`);
        return anyValue(node.path, (value) => !isScalar(value) && test(value));
      }
      case 'range':
        return anyValue(node.field, scalars(rangeTest(node, now)));
      case 'is': {
        if (matchesEveryRecord(node)) return () => true;
        const { field = ANYTHING, value: term } = node;
        if (isAnything(term)) return anyValue(field, (value) => holdsScalar(value, () => true));
        const [hasWords, isExactly] = [wordsTest(term), exactTest(term, now)];
        const matches = anyValue(
          field,
          scalars((value, name) => (isText(name) ? hasWords(String(value)) : isExactly(value))),
        );
        if (field.kind !== 'wildcard') return matches;
        // Naming every field of a record is slow, and most records have no such value at all.
        const mayMatch = (value: Scalar) => isExactly(value) || hasWords(String(value));
        return (record) => holdsScalar(record, mayMatch) && matches(record);
      }
    }
  };
  return compile(filter, '');
}

/** The words that Elasticsearch makes of a text. */
export function tokensIn(text: string): string[] {
  return text.toLowerCase().match(TOKEN) ?? [];
}

/** Unquoted words are alternatives, and a phrase is its words in order. */
export function wordsTest(term: KqlTerm): (text: string) => boolean {
  if (term.kind === 'wildcard') {
    const words = textOf(term).toLowerCase().split(/\s+/);
    const patterns = words.map((word) => word.split('*'));
    return (text) =>
      tokensIn(text).some((token) => patterns.some((pieces) => matchesPieces(pieces, token)));
  }
  const words = tokensIn(term.text);
  const phrase = ` ${words.join(' ')} `;
  return (text) => {
    // Most texts lack the letters altogether, which is far quicker to see.
    const letters = text.toLowerCase();
    if (!words.some((word) => letters.includes(word))) return false;
    const tokens = tokensIn(text);
    if (term.kind === 'word') return words.some((word) => tokens.includes(word));
    return ` ${tokens.join(' ')} `.includes(phrase);
  };
}

function anyValue(field: KqlTerm, test: ValueTest): RecordTest {
  if (field.kind === 'wildcard') {
    const { pieces } = field;
    const patterns = [pieces, pieces.with(-1, withoutSubfield(pieces.at(-1)!))];
    const isWanted = (name: string) => patterns.some((wanted) => matchesPieces(wanted, name));
    return (record) =>
      entriesOf(record).some(([name, value]) => isWanted(name) && test(value, name));
  }
  const name = field.text;
  const readers = [...new Set([name, withoutSubfield(name)])].map(fieldReader);
  return (record) => readers.some((read) => read(record).some((value) => test(value, name)));
}

function exactTest(term: KqlTerm, now: number): (value: Scalar) => boolean {
  if (term.kind === 'wildcard') return (value) => matchesPieces(term.pieces, String(value));
  const { text } = term;
  const inBlock = text.includes('/') ? blockTest(text) : undefined;
  const period = periodIn(text, now);
  return (value) => {
    if (String(value) === text) return true;
    if (inBlock) return inBlock(String(value));
    if (!period) return typeof value === 'number' && text !== '' && Number(text) === value;
    const instant = instantOf(value);
    return instant !== undefined && period.first <= instant && instant <= period.last;
  };
}

function rangeTest({ operator, value: term }: KqlRange, now: number): (value: Scalar) => boolean {
  const compare = <T>(left: T, right: T) => {
    if (operator === '<') return left < right;
    if (operator === '>') return left > right;
    return operator === '<=' ? left <= right : left >= right;
  };
  const limit = textOf(term);
  const period = periodIn(limit, now);
  const moment = operator === '>' || operator === '<=' ? period?.last : period?.first;
  const lastAddress = addressDigits(limit);
  return (value) => {
    const instant = period && instantOf(value);
    if (instant !== undefined) return compare(instant, moment);
    if (typeof value === 'number') return compare(value, Number(limit));
    const address = lastAddress && addressDigits(String(value));
    return address ? compare(address, lastAddress) : compare(String(value), limit);
  };
}
