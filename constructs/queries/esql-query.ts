import type { EsqlSource } from '../../lib/model/query';
import { columnsOf } from '../../lib/query/columns';
import { inputCondition } from '../../lib/query/esql/inputs';
import { parseEsql } from '../../lib/query/esql/parse';
import { esqlIndex, esqlName, esqlString } from '../../lib/query/esql/quote';
import { timeFieldOf } from '../../lib/query/esql/time';
import { topCommands } from '../../lib/query/esql/top-series';
import { copyOf, tryRead } from '../any-value';
import { blamingCaller, objectArgument, textArgument } from '../arguments';
import type { Input } from '../input';
import type { Duration } from '../values';
import { parseNow } from './parse-now';
import { parameterOf } from './input-parameter';
import type { KqlFilter } from './kql-filter';

export interface EsqlOptions {
  /**
   * The field that the time picker limits. With `false`, Kibana gets the text exactly as written,
   * though from 9.4 it still applies the picker to an index that has `@timestamp`.
   * @default '@timestamp'
   */
  readonly timeField?: string | false;
  /**
   * The filter of `mstats` on a Splunk target whose `metrics` does not list the query's index.
   * @default - none, so the target must list it
   */
  readonly splunkFilter?: string;
}

export interface StatsOptions<By extends string> {
  /**
   * The column or columns to group by.
   * @default - one row for everything
   */
  readonly by?: By | readonly By[];
}

export interface OverTimeOptions<By extends string> extends StatsOptions<By> {
  /**
   * The width of a bucket, such as `'5m'`. Give it for the same buckets on both platforms.
   * @default - each platform picks one that gives at most 50 buckets
   */
  readonly interval?: Duration;
  /**
   * Keeps only so many series of `by`, each with all its points: those with the largest first
   * aggregate over the whole range.
   * @default - every series
   */
  readonly top?: number;
}

type Pattern = `${string}*${string}`;

/** An immutable ES|QL query. `C` is the names of its columns, where the builder knows them. */
export class EsqlQuery<C extends string = string> {
  /** Starts from one or several index patterns. */
  static from(index: string | readonly string[], options: EsqlOptions = {}): EsqlQuery {
    return EsqlQuery.of(`FROM ${indexList(index)}`, options);
  }

  /** Starts from metrics, with `TS`: each time series is aggregated first, as by `RATE`. */
  static timeSeries(index: string | readonly string[], options: EsqlOptions = {}): EsqlQuery {
    return EsqlQuery.of(`TS ${indexList(index)}`, options);
  }

  /** Throws on a syntax error, with its line and column. */
  static parse(text: string, options: EsqlOptions = {}): EsqlQuery {
    parseNow(text, parseEsql);
    return EsqlQuery.of(text, options);
  }

  /** Like `parse`, but leaves the check to synthesis. */
  static of(text: string, options: EsqlOptions = {}): EsqlQuery {
    const { timeField, splunkFilter } = copyOf(options);
    return new EsqlQuery(text, { timeField: timeField ?? undefined, splunkFilter });
  }

  private constructor(
    private readonly text: string,
    private readonly options: EsqlOptions,
  ) {}

  /** The output columns in order, or undefined where they cannot be known offline. */
  get columns(): readonly C[] | undefined {
    return columnsOf(this._toModel())?.map(({ name }) => name as C);
  }

  /** Keeps the rows that meet an ES|QL condition or a KQL filter. */
  where(condition: string | KqlFilter): EsqlQuery<C> {
    const text =
      typeof condition === 'string'
        ? condition
        : `KQL(${esqlString(textArgument(condition, 'The condition'))})`;
    return this.pipe(`WHERE ${text}`);
  }

  /**
   * Keeps the rows whose column has a value chosen in a dropdown or multi-select. "All" keeps every
   * row.
   */
  whereInput(column: C, input: Input): EsqlQuery<C> {
    const { parameter, multiple } = parameterOf(input);
    return this.where(inputCondition(textArgument(column, 'A column'), parameter, multiple));
  }

  /** Adds or replaces columns, as in `eval({ kb: 'bytes / 1024.0' })`. */
  eval<Name extends string>(columns: Readonly<Record<Name, string>>): EsqlQuery<C | Name> {
    return this.pipe(`EVAL ${assignments(columns)}`);
  }

  /** Aggregates, as in `stats({ total: 'COUNT(*)' }, { by: 'host' })`. */
  stats<Name extends string, By extends C = never>(
    aggregates: Readonly<Record<Name, string>>,
    options: StatsOptions<By> = {},
  ): EsqlQuery<Name | NoInfer<By>> {
    return this.pipe(statsCommand(aggregates, keysOf(options)));
  }

  /** Aggregates in time buckets, in the added column `time`. */
  overTime<Name extends string, By extends C = never>(
    aggregates: Readonly<Record<Name, string>>,
    options: OverTimeOptions<By> = {},
  ): EsqlQuery<Name | NoInfer<By> | 'time'> {
    const field = columnName(timeFieldOf(this._toModel()));
    const interval = textArgument(
      copyOf(options).interval ?? '50, ?_tstart, ?_tend',
      'The interval',
    );
    const bucket = `time = BUCKET(${field}, ${interval})`;
    const { top } = copyOf(options);
    const keys = keysOf(options);
    const stats = (added = {}) => statsCommand({ ...aggregates, ...added }, [bucket, ...keys]);
    const all = this.pipe<Name | By | 'time'>(statsCommand(aggregates, [bucket, ...keys]));
    if (top === undefined) return all.pipe('SORT time');
    const commands = blamingCaller(() => topCommands(all.text, top, stats));
    return this.pipe([...commands, 'SORT time'].join('\n| '));
  }

  /** Keeps only these columns, in this order. A star stands for any part of a name. */
  keep<Kept extends C | Pattern>(
    ...columns: readonly Kept[]
  ): EsqlQuery<Kept extends Pattern ? C : Kept> {
    return this.pipe(`KEEP ${columns.map(namePattern).join(', ')}`);
  }

  /** Removes columns. A star stands for any part of a name. */
  drop<Dropped extends C | Pattern>(
    ...columns: readonly Dropped[]
  ): EsqlQuery<Exclude<C, Dropped>> {
    return this.pipe(`DROP ${columns.map(namePattern).join(', ')}`);
  }

  /** Renames columns, as in `rename({ 'url.path': 'Path' })`. */
  rename<From extends C, const To extends string>(
    names: Readonly<Record<From, To>>,
  ): EsqlQuery<Exclude<C, NoInfer<From>> | NoInfer<To>> {
    const pairs = Object.entries<string>(objectArgument(names, 'The names')).map((pair) =>
      pair.map(columnName).join(' AS '),
    );
    return this.pipe(`RENAME ${pairs.join(', ')}`);
  }

  /** Null counts as larger than any value. */
  sort(column: C, direction: 'asc' | 'desc' = 'asc'): EsqlQuery<C> {
    return this.pipe(
      `SORT ${columnName(column)} ${textArgument(direction, 'The direction').toUpperCase()}`,
    );
  }

  /** Keeps the first rows. */
  limit(rows: number): EsqlQuery<C> {
    return this.pipe(`LIMIT ${textArgument(rows, 'The number of rows')}`);
  }

  /** Appends any commands. Like everything that the builder adds, they are checked at synthesis. */
  pipe<Columns extends string = string>(commands: string): EsqlQuery<Columns> {
    const added = textArgument(commands, 'The commands').replace(/^\s*\|\s*/, '');
    return new EsqlQuery(`${textArgument(this.text, 'A query')}\n| ${added}`, this.options);
  }

  /** The ES|QL text, before the time picker is bound to it. */
  toString(): string {
    return this.text;
  }

  /** @internal */
  _toModel(): EsqlSource {
    return { language: 'esql', text: this.text, ...this.options };
  }
}

function columnName(name: string): string {
  return esqlName(textArgument(name, 'A column'));
}

/** An argument that is one text or a list of them. */
function textsOf(value: unknown, name: string): string[] {
  const items = tryRead(() => [value].flat());
  return (Array.isArray(items) ? items : [items]).map((item) => textArgument(item ?? '', name));
}

function indexList(index: string | readonly string[]): string {
  const patterns = textsOf(index, 'An index pattern').flatMap((list) => list.split(','));
  return patterns.map((pattern) => pattern.trim() && esqlIndex(pattern.trim())).join(', ');
}

function keysOf(options: StatsOptions<string>): string[] {
  return textsOf(copyOf(options).by ?? [], 'A column').map(esqlName);
}

function assignments(columns: Readonly<Record<string, string>>): string {
  // A comment at the end of one expression must not swallow the next.
  const closed = (expression: string) => (/\/\//.test(expression) ? `${expression}\n` : expression);
  return Object.entries(objectArgument(columns, 'The columns'))
    .map(
      ([name, expression]) =>
        `${esqlName(name)} = ${closed(textArgument(expression, `The column "${name}"`))}`,
    )
    .join(', ');
}

function statsCommand(aggregates: Readonly<Record<string, string>>, keys: string[]): string {
  const by = keys.length > 0 ? `BY ${keys.join(', ')}` : '';
  return ['STATS', assignments(aggregates), by].filter(Boolean).join(' ');
}

/** A name such as `COUNT(*)` is no pattern. */
function namePattern(column: string): string {
  const name = textArgument(column, 'A column');
  const isPattern = name.includes('*') && /^[a-z_@*][\w*]*(?:\.[a-z_@*][\w*]*)*$/i.test(name);
  return isPattern ? name : esqlName(name);
}
