import type { Binding } from '../model/bindings';
import type { Problem } from '../model/diagnostic';
import type { EsqlSource, Source, StaticSource } from '../model/query';
import { closest } from '../model/suggest';
import { inferSchema } from './esql/infer';
import { tryParseEsql } from './esql/parse';
import { Schema } from './esql/schema';
import { timeFieldOf } from './esql/time';
import type { ValueType } from './esql/types';

export type ColumnType = 'date' | 'number' | 'string' | 'boolean';

export interface Column {
  readonly name: string;
  /** Undefined where only the index's mapping could tell. */
  readonly type?: ColumnType;
}

const TIMESTAMP = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[+-]\d\d:\d\d)$/;

/** Both compilers and the checks ask about the same source, several times each. */
const schemas = new WeakMap<EsqlSource, Schema>();

/** What a source yields, in order; undefined where that cannot be known offline. */
export function columnsOf(source: Source): readonly Column[] | undefined {
  switch (source.language) {
    case 'esql': {
      const { names, typeOf, complete } = schemaOf(source);
      if (!complete) return undefined;
      return names.map((name) => ({ name, type: coarse(typeOf(name)) }));
    }
    case 'static':
      return staticColumns(source);
    case 'lens':
      return Object.keys({ ...source.buckets, ...source.metrics }).map((name) => ({ name }));
    default:
      return undefined;
  }
}

/** The type of one column, which is often known even when the whole list is not. */
export function columnType(source: Source, name: string): ColumnType | undefined {
  if (source.language === 'esql') return coarse(schemaOf(source).typeOf(name));
  return columnsOf(source)?.find((column) => column.name === name)?.type;
}

/** A prop of a panel names a column that is not among those of its query. */
export function unknownColumn(
  { prop, column }: Binding['reads'][number],
  columns: readonly string[],
): Problem {
  const match = closest(column, columns);
  return {
    code: 'unknown-column',
    message: `"${prop}" reads the column "${column}", but the query yields ${columns.join(', ')}.`,
    fix: match ? `Did you mean "${match}"?` : 'Use one of those, or add it to the query.',
  };
}

/** A column of mixed values is text, and one of ISO timestamps is a date. */
export function staticColumns({ columns, rows }: StaticSource): Column[] {
  return columns.map((name, i) => {
    const cells = rows.map((row) => row[i] ?? null).filter((cell) => cell !== null);
    const types = new Set(
      cells.map((cell) => (TIMESTAMP.test(String(cell)) ? 'date' : (typeof cell as ColumnType))),
    );
    return { name, type: types.size > 1 ? 'string' : [...types][0] };
  });
}

function schemaOf(source: EsqlSource): Schema {
  let schema = schemas.get(source);
  if (!schema) {
    const commands = tryParseEsql(source.text);
    schema = commands ? inferSchema(commands, timeFieldOf(source)) : new Schema();
    if (!commands) schema.complete = false;
    schemas.set(source, schema);
  }
  return schema;
}

function coarse(type: ValueType | undefined): ColumnType | undefined {
  return type === 'natural' || type === 'integer' || type === 'double' ? 'number' : type;
}
