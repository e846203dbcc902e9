import { parseAggregates, resultsOf, type Aggregate } from './aggregates';
import { flag, integer, type Reader } from './reader';
import { reject, rowOf, union, unknown, valuesOf, type Job, type Row, type Table } from './table';
import { compareText } from './text';

/**
 * A row is in no group if a key is null, as searchbnf.conf says of `fillnull_value`, and in one for
 * each value of a key that has several, as it says under [dedup_splitvals].
 */
function keysOf(row: Row, by: string[]): string[][] {
  return by.reduce<string[][]>(
    (keys, field) => keys.flatMap((key) => valuesOf(row[field]).map((value) => [...key, value])),
    [[]],
  );
}

/** The groups, in the order of their keys as text. */
export function groupsOf(rows: readonly Row[], by: string[]) {
  const groups = new Map<string, { key: string[]; rows: Row[] }>();
  for (const row of rows) {
    for (const key of keysOf(row, by)) {
      const id = JSON.stringify(key);
      if (!groups.has(id)) groups.set(id, { key, rows: [] });
      groups.get(id).rows.push(row);
    }
  }
  return [...groups.values()].sort((a, b) =>
    a.key.reduce((order, value, i) => order || compareText(value, b.key[i]), 0),
  );
}

function parse(args: Reader, job: Job) {
  const aggregates = parseAggregates(args, job);
  const by = args.take(/BY\s/iy) ? args.words() : [];
  args.end();
  if (by.some((field) => field.includes('*'))) reject('a wildcard after BY');
  if (new Set(by).size < by.length) reject('a field is repeated after BY');
  const names = aggregates.map(({ name }) => name);
  const clash = names.find((name) => by.includes(name));
  if (clash) reject(`the result ${clash} has the name of a field after BY`);
  return { aggregates, by, names };
}

/** searchbnf.conf, [stats-command]: without keys there is one row. Assumed: not an empty one. */
export function summarize(rows: readonly Row[], aggregates: Aggregate[], by: string[]): Table {
  const groups = by.length > 0 ? groupsOf(rows, by) : [{ key: [], rows }];
  return {
    fields: [...by, ...aggregates.map(({ name }) => name)],
    rows: groups
      .map(({ key, rows }) =>
        rowOf(
          Object.fromEntries(by.map((field, i) => [field, key[i]])),
          resultsOf(aggregates, rows),
        ),
      )
      .filter((row) => Object.keys(row).length > 0),
  };
}

export function stats(args: Reader, { rows }: Table, job: Job): Table {
  const { aggregates, by } = parse(args, job);
  return summarize(rows, aggregates, by);
}

function groupOf(row: Row, by: string[]): string | undefined {
  const keys = keysOf(row, by);
  if (keys.length > 1) unknown('running statistics by a field with several values');
  return keys[0] && JSON.stringify(keys[0]);
}

/** Assumed: a result that is null leaves a field of its name as it was. */
const withResults = (row: Row, results?: Partial<Row>) => rowOf(row, rowOf(results ?? {}));

export function eventstats(args: Reader, { fields, rows }: Table, job: Job): Table {
  const { aggregates, by, names } = parse(args, job);
  const results = new Map(
    groupsOf(rows, by).map((group) => [
      JSON.stringify(group.key),
      resultsOf(aggregates, group.rows),
    ]),
  );
  return {
    fields: union(fields, names),
    rows: rows.map((row) => withResults(row, results.get(groupOf(row, by)))),
  };
}

/** searchbnf.conf, [streamstats-command]: the window spans all groups, unless `global=f`. */
export function streamstats(args: Reader, { fields, rows }: Table, job: Job): Table {
  const options = args.options('current', 'window', 'global');
  const { aggregates, by, names } = parse(args, job);
  const window = integer(options.window, 0) || Infinity;
  const groups = rows.map((row) => groupOf(row, by));
  const seenAt = (i: number) => {
    const end = flag(options.current, true) ? i + 1 : i;
    const start = flag(options.global, true) ? end - window : 0;
    return rows.filter((_, j) => j >= start && j < end && groups[j] === groups[i]).slice(-window);
  };
  return {
    fields: union(fields, names),
    rows: rows.map((row, i) =>
      groups[i] ? withResults(row, resultsOf(aggregates, seenAt(i))) : row,
    ),
  };
}
