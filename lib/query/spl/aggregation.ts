import { TIME, type FieldNames } from './field-names';
import { splField, splReference, splTarget } from './quote';

/** What one `STATS` computes, apart from the commands that do it. */
export interface Aggregation {
  /** The field of each distinct call: `stats` refuses to compute one twice. */
  readonly calls: ReadonlyMap<string, string>;
  /** The fields to group by, which no event lacks. */
  readonly by: readonly string[];
  /** The option that cuts `_time` into buckets, if that is one of the fields. */
  readonly span?: string;
}

/** Joins the keys of a series. It also keeps `timechart` from reading them as numbers. */
const SEPARATOR = '\u241f';

export function callList(calls: Iterable<readonly [string, string]>): string {
  const named = ([text, field]: readonly [string, string]) =>
    text === field ? text : `${text} AS ${splField(field)}`;
  return Array.from(calls, named).join(', ');
}

export function statsCommands(
  verb: 'stats' | 'eventstats',
  { calls, by, span }: Aggregation,
): string[] {
  const clause = by.length > 0 ? ` BY ${by.map(splField).join(', ')}` : '';
  return [...(span ? [`bin ${TIME} ${span}`] : []), `${verb} ${callList(calls)}${clause}`];
}

/**
 * The same rows by `timechart`, which lets the indexers aggregate even if Splunk is to pick the
 * width. For `bin` to pick it, every event must go to the search head. The calls include `count`.
 */
export function timechartCommands({ calls, by, span }: Aggregation, names: FieldNames): string[] {
  const keys = by.filter((field) => field !== TIME);
  const nonEmpty = `where ${splReference(calls.get('count')!)}>0`;
  if (keys.length === 0) return [`timechart ${span} ${callList(calls)}`, nonEmpty];

  const [series, value] = [names.unused('series'), names.unused('value')];
  const joined = keys.map((key) => `"${SEPARATOR}" . ${splReference(key)}`).join(' . ');
  const split = keys.map(
    (key, i) => `${splTarget(key)}=mvindex(split(${series}, "${SEPARATOR}"), ${i - keys.length})`,
  );
  const numbered = [...calls.keys()].map((text, i) => [text, `call${i}`] as const);
  // With several calls, the name of each column starts with that of its call.
  const picks = [...calls.values()].map((field, i) => {
    const own = `eval(if(like(${series}, "call${i}:%"), ${value}, null()))`;
    return [`first(${calls.size > 1 ? own : value})`, field] as const;
  });
  return [
    `eval ${series}=${joined}`,
    `timechart limit=0 ${span} ${callList(numbered)} BY ${series}`,
    `untable ${TIME} ${series} ${value}`,
    `eval ${split.join(', ')}`,
    ...statsCommands('stats', { calls: new Map(picks), by }),
    nonEmpty,
  ];
}
