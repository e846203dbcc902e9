import { SourceError } from '../../import/read/limits';
import { messageOf } from '../../model/errors';
import { asObject, asString, isArray, isObject, type Json } from '../../model/json';
import { asCell } from '../../query/rows';
import type { Table } from './table';

/** A list of records, a record on each line, or a table as Elasticsearch or Splunk answers. */
export function readJson(text: string): Table {
  const data = parse(text);
  const { columns, values, rows = values, results = rows ?? data } = asObject(data);
  if (isArray(columns) && isArray(rows) && rows.every(isArray)) {
    const names = columns.map((column) => asString(asObject(column).name ?? column));
    return { names, rows: rows.map((row) => row.map(asCell)) };
  }
  const list = isObject(results) && isObject(results.result) ? [results] : results;
  if (!isArray(list) || !list.every(isObject)) {
    throw new SourceError('holds no rows. Write a list such as [{ "total": 42 }].');
  }
  // Splunk's export wraps each record.
  const records = list
    .map((record) => ('preview' in record && isObject(record.result) ? record.result : record))
    .map((record) => new Map(Object.entries(record)));
  const names = [...new Set(records.flatMap((record) => [...record.keys()]))];
  return { names, rows: records.map((record) => names.map((name) => asCell(record.get(name)))) };
}

function parse(text: string): Json {
  const lines = text.split('\n').filter((line) => line.trim());
  const isLines = lines.length > 1 && lines.every((line) => /^\s*\{.*\}\s*$/.test(line));
  try {
    return JSON.parse(isLines ? `[${lines.join(',\n')}]` : text) as Json;
  } catch (cause) {
    throw new SourceError(`is not valid JSON: ${messageOf(cause)}.`);
  }
}
