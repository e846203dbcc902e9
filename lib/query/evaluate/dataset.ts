import { isIP } from 'node:net';
import { DEFAULT_TIME_FIELD } from '../../model/query';
import type { ValueType } from '../esql/types';
import { declaredTypeOf, mappingOf, type FieldTypes } from '../field-types';
import { instantIn, instantOf } from '../instants';
import { kqlMatcher } from '../kql/match';
import { parseKql } from '../kql/parse';
import { memoize } from '../memoize';
import { entriesOf, fieldReader, isScalar, withoutSubfield, type Scalar } from '../records';
import { matchesPieces } from '../wildcard';
import { fail } from './errors';
import { columnOf, isList, isNumeric, listOf, orderOf, valueOf } from './values';
import type { Column, DataType, Value } from './values';

type TimeSpan = Readonly<Record<'oldest' | 'newest', number>>;

/** The types that the Elastic Common Schema gives its fields, by their names here. */
const WELL_KNOWN_TYPES: Partial<Record<ValueType, DataType>> = {
  ...{ natural: 'long', integer: 'long', double: 'double', string: 'keyword' },
};

const NUMERAL = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;

/** A data stream keeps its records in indices such as `.ds-logs-web-2024.03.10-000001`. */
const BACKING_INDEX = /^\.ds-(.+)-\d{4}\.\d\d\.\d\d-\d+$/;

/**
 * Records, as an index would hold them. A field is read when a query first names it, and is then
 * kept for all later queries.
 */
export class Dataset {
  readonly #columns = new Map<string, Column>();
  readonly #selections = new Map<string, Dataset>();
  readonly #searches = new Map<string, Column>();
  readonly #timeSpans = new Map<string, TimeSpan | undefined>();
  #names: readonly string[] | undefined;
  #series: readonly number[] | undefined;

  constructor(
    readonly records: readonly object[],
    readonly fieldTypes: FieldTypes = {},
  ) {}

  /** The fields that any record has, sorted by name. */
  get names(): readonly string[] {
    if (this.#names) return this.#names;
    const names = new Set<string>();
    for (const record of this.records) {
      for (const [name, value] of entriesOf(record)) if (isScalar(value)) names.add(name);
    }
    for (const name of ['_index', '_id']) names.delete(name);
    return (this.#names = [...names].sort(orderOf('keyword')));
  }

  /** The fields that queries have read, and that no record has. */
  get absentFields(): string[] {
    const read = [this, ...this.#selections.values()].flatMap((part) => [...part.#columns.keys()]);
    const isAbsent = (name: string) => !name.startsWith('_') && this.column(name).type === 'null';
    return [...new Set(read)].filter(isAbsent);
  }

  /** The time series of each record: a number for each combination of keywords and Booleans. */
  get series(): readonly number[] {
    if (this.#series) return this.#series;
    const dimensions = this.names
      .map((name) => this.column(name))
      .filter(({ type }) => type === 'keyword' || type === 'ip' || type === 'boolean');
    const numbers = new Map<string, number>();
    return (this.#series = this.records.map((_, row) => {
      const key = JSON.stringify(dimensions.map(({ at }) => at(row)));
      return cached(numbers, key, () => numbers.size);
    }));
  }

  /** The records of these indices. A record without `_index` is in every index. */
  from(patterns: readonly string[]): Dataset {
    return cached(this.#selections, patterns.join(), () => {
      const { at } = this.column('_index');
      const verdicts = new Map<string, boolean>();
      const isChosen = (index: string) => cached(verdicts, index, () => isIn(patterns, index));
      const records = this.records.filter((_, row) => at(row) === null || isChosen(`${at(row)}`));
      return records.length === this.records.length ? this : new Dataset(records, this.fieldTypes);
    });
  }

  /** A field that no record has is null. */
  column(name: string): Column {
    return cached(this.#columns, name, () => {
      let found = this.#read(name);
      if (found.every((value) => value === null)) found = this.#read(withoutSubfield(name));
      const declared = this.#declaredType(name);
      const type = declared ?? inferredType(name, found);
      const values = found.map((value) => {
        if (!isList(value)) return value === null ? null : indexed(value, type, name);
        const list = value.map((item) => indexed(item, type, name));
        // An index keeps several values sorted, and each keyword once.
        if (type === 'text') return list;
        return valueOf((type === 'keyword' ? [...new Set(list)] : list).sort(orderOf(type)));
      });
      return { ...columnOf(type, values), typeHint: declared ? undefined : hintOf(name, found) };
    });
  }

  /** The range of the records' times. A record's time is in the first of these fields that it has. */
  timeSpan(fields: readonly string[]): TimeSpan | undefined {
    return cached(this.#timeSpans, fields.join(), () => {
      const columns = fields.map((name) => this.column(name)).filter(({ type }) => type === 'date');
      const span = { oldest: Infinity, newest: -Infinity };
      for (let row = 0; row < this.records.length; row++) {
        for (const time of listOf(columns.find(({ at }) => at(row) !== null)?.at(row) ?? null)) {
          span.oldest = Math.min(span.oldest, time as number);
          span.newest = Math.max(span.newest, time as number);
        }
      }
      return span.oldest <= span.newest ? span : undefined;
    });
  }

  /** Whether a KQL filter finds each record. Panels often share one, so the answers are kept. */
  search(kql: string, now: number): Column {
    return cached(this.#searches, `${now} ${kql}`, () => {
      const isText = (name: string) => mappingOf(name, this.fieldTypes).isText === true;
      const isNumber = (name: string) => isNumeric(this.#declaredType(name) ?? 'null');
      const mapping = { isText: memoize(isText), isNumber: memoize(isNumber) };
      const matches = kqlMatcher(parseKql(kql), mapping, now);
      // 0 is not yet known, 1 a match and -1 none.
      const answers = new Int8Array(this.records.length);
      const at = (row: number) => (answers[row] ||= matches(this.records[row]!) ? 1 : -1) > 0;
      return { type: 'boolean', at };
    });
  }

  #read(name: string) {
    const read = fieldReader(name);
    return this.records.map((record) => valueOf(read(record).filter(isScalar)));
  }

  #declaredType(name: string): DataType | undefined {
    const type = declaredTypeOf(name, this.fieldTypes)?.replace('[]', '');
    return (type === 'float' ? 'double' : type) as DataType | undefined;
  }
}

function cached<T>(cache: Map<string, T>, key: string, compute: () => T): T {
  if (!cache.has(key)) cache.set(key, compute());
  return cache.get(key) as T;
}

/** The last pattern that matches decides, and one that starts with `-` excludes. */
function isIn(patterns: readonly string[], index: string): boolean {
  const names = [index, index.replace(BACKING_INDEX, '$1')];
  const decisive = patterns
    .flatMap((list) => list.split(','))
    .findLast((pattern) => {
      const pieces = pattern.replace(/^-|^[^:]+:(?!:)|::data$/g, '').split('*');
      return names.some((name) => matchesPieces(pieces, name));
    });
  return decisive !== undefined && !decisive.startsWith('-');
}

/** That of a well-known field, or else much as dynamic mapping does, but from all the values. */
function inferredType(name: string, values: readonly Value[]): DataType {
  const some = (test: (item: Scalar) => boolean) =>
    values.some((value) => (isList(value) ? value.some(test) : value !== null && test(value)));
  const fit = (type: DataType) => !some((item) => converted(item, type) === undefined);
  if (name === DEFAULT_TIME_FIELD) return 'date';
  if (!some(() => true)) return 'null';
  const known = mappingOf(name);
  if (known.isText) return 'text';
  const usual = known.type && WELL_KNOWN_TYPES[known.type];
  if (usual && fit(usual)) return usual;
  if (some((item) => typeof item === 'number') && fit('double')) {
    return some((item) => !Number.isInteger(Number(item))) ? 'double' : 'long';
  }
  if (some((item) => typeof item === 'boolean') && fit('boolean')) return 'boolean';
  return some((item) => instantIn(`${item}`) === undefined) ? 'keyword' : 'date';
}

/** One odd value among numbers makes a keyword of a field, so that is the one to show. */
function hintOf(name: string, values: readonly Value[]): string | undefined {
  const isOdd = (value: Value) => typeof value === 'string' && !NUMERAL.test(value);
  const sample = values.find(isOdd) ?? values.find((value) => value !== null);
  return `The type of "${name}" follows from values such as ${JSON.stringify(sample)}.`;
}

function indexed(value: Scalar, type: DataType, name: string): Scalar {
  return (
    converted(value, type) ??
    fail({
      code: 'invalid-record',
      cause: `The field "${name}" is of type ${type}, but a record has ${JSON.stringify(value)} in it.`,
      fix: type === 'date' ? 'Give ISO 8601 text or epoch milliseconds.' : 'Correct that record.',
    })
  );
}

function converted(value: Scalar, type: DataType): Scalar | undefined {
  if (isNumeric(type)) {
    if (typeof value !== 'number' && !NUMERAL.test(String(value))) return undefined;
    return type === 'double' ? Number(value) : Math.trunc(Number(value));
  }
  const text = String(value);
  if (type === 'date') return instantOf(value);
  if (type === 'boolean') return text === 'true' || (text === 'false' ? false : undefined);
  return type !== 'ip' || isIP(text) ? text : undefined;
}
