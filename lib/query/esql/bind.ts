import type { EsqlSource } from '../../model/query';
import type { Command, Span } from './ast';
import { inferSchema } from './infer';
import { misplacedKql } from './kql-calls';
import { tryParseEsql } from './parse';
import { esqlName } from './quote';
import { DEFAULT_ROWS, isUnlimitedSeries, MAX_ROWS, rowCeiling, timeKeyOf } from './rows';
import { boundedColumns, timeFieldOf } from './time';

/** Text that takes the place of a span. */
type Edit = Span & { readonly text: string };

const ROW_BY_ROW = ['eval', 'keep', 'drop', 'rename'];

/**
 * The text that Kibana runs: the query, limited to the time picker's range, with room for a whole
 * time series, and with no `KQL()` where this version cannot run it.
 */
export function bindToTimePicker(source: EsqlSource, version = 'serverless'): string {
  const { text } = source;
  const commands = source.timeField !== false && tryParseEsql(text);
  if (!commands) return text;
  const timeField = timeFieldOf(source);
  const edits = [
    ...timeBounds(text, commands, timeField),
    ...plainConditions(text, commands, version),
    ...raisedRowLimit(text, commands, timeField),
  ];
  let bound = '';
  let position = 0;
  for (const edit of edits.sort((a, b) => a.offset - b.offset)) {
    bound += text.slice(position, edit.offset) + edit.text;
    position = edit.end;
  }
  return bound + text.slice(position);
}

/** Asks for as many rows as Elasticsearch gives. If even those are too few, the oldest are lost. */
function raisedRowLimit(text: string, commands: readonly Command[], timeField: string): Edit[] {
  if (rowCeiling(commands) <= DEFAULT_ROWS || !isUnlimitedSeries(commands, timeField)) return [];
  const limit = `LIMIT ${MAX_ROWS}`;
  const newest = (time: string) => `SORT ${esqlName(time)} DESC NULLS LAST\n| ${limit}\n| `;
  const append = (tail: string) => [
    { offset: text.trimEnd().length, end: text.length, text: `\n| ${tail}` },
  ];
  const isTime = (name: string, end?: number) =>
    inferSchema(commands.slice(0, end), timeField).typeOf(name) === 'date';
  const appendAround = (time?: string) =>
    append(time && isTime(time) ? `${newest(time)}SORT ${esqlName(time)}` : limit);

  const last = commands.findLastIndex(({ kind }) => kind === 'sort' || kind === 'stats');
  const sort = commands[last]!;
  if (sort.kind !== 'sort') return appendAround(timeKeyOf(commands, timeField)!.name);
  // In any other order, the query has said itself which rows matter most.
  const { expression: key, descending } = sort.keys[0]!;
  const oldestFirst = key.kind === 'column' && !descending && isTime(key.name, last);
  const keepsRows = commands.slice(last + 1).every(({ kind }) => ROW_BY_ROW.includes(kind));
  if (!oldestFirst) return append(limit);
  if (keepsRows) return [{ offset: sort.offset, end: sort.offset, text: newest(key.name) }];
  return appendAround(key.name);
}

function plainConditions(text: string, commands: readonly Command[], version: string): Edit[] {
  if (!/KQL/i.test(text)) return [];
  return misplacedKql(text, commands, version).flatMap(({ call, replacement }) =>
    replacement ? [{ offset: call.offset, end: call.end, text: replacement }] : [],
  );
}

function timeBounds(text: string, commands: readonly Command[], timeField: string): Edit[] {
  const from = commands.find((command) => command.kind === 'from');
  if (!from || boundedColumns(commands).includes(timeField)) return [];
  const field = esqlName(timeField);
  const bound = `| WHERE ${field} >= ?_tstart AND ${field} <= ?_tend`;
  if (from.subqueries.length === 0 || from.metadata.length > 0) {
    const blanks = /^[ \t]*(?=\|)/.exec(text.slice(from.end))?.[0];
    const end = from.end + (blanks?.length ?? 0);
    return [{ offset: from.end, end, text: `\n${bound}${blanks === undefined ? '' : '\n'}` }];
  }
  // A subquery may have aggregated the time away, so each source is bounded by itself.
  return [
    ...from.subqueries.flatMap((subquery) => timeBounds(text, subquery.commands, timeField)),
    ...from.indices.map(({ offset, end }) => ({
      offset,
      end,
      text: `(FROM ${text.slice(offset, end)} ${bound})`,
    })),
  ];
}
