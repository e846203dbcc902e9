import type { EsqlSource } from '../../model/query';
import type { Command } from '../esql/ast';
import { inferSchema } from '../esql/infer';
import { parseEsql } from '../esql/parse';
import { DEFAULT_ROWS, isUnlimitedSeries, MAX_ROWS, rowCeiling } from '../esql/rows';
import { timeFieldOf } from '../esql/time';
import { topSeriesIn } from '../esql/top-series';
import type { ValueType } from '../esql/types';
import type { Aggregation } from './aggregation';
import { baseSearchOf, metricsFilterOf, narrowed } from './base-search';
import { isoText } from './dates';
import { Expressions } from './expression';
import { translateDissect, translateGrok, translateMvExpand } from './extractions';
import { TIME } from './field-names';
import { readJsonFields } from './json-fields';
import { metricsSearchOf, type MetricsSearch } from './metrics/search';
import { splField } from './quote';
import { referenceTo, Scope, type SplContext } from './scope';
import {
  keepFirst,
  translateDrop,
  translateKeep,
  translateLimit,
  translateRename,
  translateSort,
} from './shaping';
import { mayFillNullRow, translateStats, type StatsStep } from './stats';
import { translateTopSeries } from './top-series';
import { translateWhere } from './where';

export type { SplContext };

export interface SplTranslation {
  /** The base search and each command after it, without the pipes between, as Studio reads them. */
  readonly commands: readonly string[];
  /**
   * The same for a reader that picks its own fields, and so needs none removed. One that `sorts`
   * the rows needs them in no order either.
   */
  readonly commandsFor: (reader: { readonly sorts: boolean }) => readonly string[];
  /**
   * The result field that holds one of the query's columns. The time bucket or time column is
   * `_time`. Any further one, and an aggregate such as `MAX(@timestamp)`, is ISO 8601 text.
   */
  readonly fieldOf: (column: string) => string;
  readonly typeOf: (column: string) => ValueType | undefined;
  /** The last `STATS` and the commands before it, if nothing but sorting follows it. */
  readonly finalStats?: Aggregation & { readonly before: readonly string[] };
}

/** After these, a filter can still go into the base search. */
const KEEP_EVERY_EVENT = ['FROM', 'TS', 'WHERE', 'EVAL', 'SORT', 'KEEP', 'DROP', 'DISSECT', 'GROK'];

/** Translates ES|QL, or throws a problem where SPL has no faithful form. */
export function translateToSpl(source: EsqlSource, context: SplContext): SplTranslation {
  const parsed = parseEsql(source.text);
  const scope = new Scope(source.text, parsed, timeFieldOf(source), context);
  const expressions = new Expressions(scope);
  const { commands, start } = startOf(expressions, parsed, source);
  const searchTerms = new Set<string>();
  const top = topSeriesIn(commands);
  const lastStats = commands.findLastIndex(({ kind }) => kind === 'stats');
  const lastNullFiller = commands.findLastIndex(mayFillNullRow);

  let hasEveryEvent = true;
  let step: StatsStep | undefined;
  for (const [i, command] of commands.entries()) {
    hasEveryEvent &&= KEEP_EVERY_EVENT.includes(command.name);
    if (top && i >= top.start && i < top.end) {
      if (i === top.start) translateTopSeries(expressions, top);
    } else if (command.kind === 'where') {
      translateWhere(expressions, command.condition, hasEveryEvent ? searchTerms : undefined);
    } else if (command.kind === 'stats' || command.kind === 'inline-stats') {
      step = translateStats(expressions, command, i < lastNullFiller);
    } else {
      translateCommand(expressions, command, i < lastStats);
    }
  }
  limitRows(scope, parsed);
  formatTimes(scope);

  const search = start([...searchTerms]);
  const unordered = unsorted(scope.commands);
  return {
    commands: [...search, ...scope.commands, ...removeExtraFields(scope, parsed)],
    commandsFor: ({ sorts }) => [...search, ...(sorts ? unordered : scope.commands)],
    finalStats:
      step?.end === unordered.length
        ? { ...step, before: [...search, ...scope.commands.slice(0, step.start)] }
        : undefined,
    typeOf: (column) => scope.columns.get(column)?.type,
    fieldOf: (column) => scope.columns.get(column)?.field ?? scope.names.inIndex(column),
  };
}

/** The first commands of the search, given its terms, and the ES|QL that is to follow them. */
function startOf(
  expressions: Expressions,
  commands: readonly Command[],
  source: EsqlSource,
): MetricsSearch {
  const { scope } = expressions;
  const first = commands[0]!;
  const filter = first.kind === 'from' && metricsFilterOf(scope, first, source.splunkFilter);
  if (filter) {
    scope.searchesMetrics = true;
    return metricsSearchOf(expressions, commands, filter);
  }
  const base =
    first.kind === 'from' ? baseSearchOf(scope, first) : { text: '| makeresults', plain: false };
  scope.searchesIndex = base.plain;
  return {
    commands,
    start: (terms) => [...narrowed(base, terms), ...readJsonFields(scope.fieldsRead.values())],
  };
}

function translateCommand(
  expressions: Expressions,
  command: Command,
  isAggregatedLater: boolean,
): void {
  const { scope } = expressions;
  const { timeField } = scope;
  switch (command.kind) {
    case 'from':
      scope.columns.set(timeField, scope.bindingOf({ name: timeField, offset: 0, end: 0 }));
      return;
    case 'row':
    case 'eval':
      if (command.kind === 'row') {
        scope.close(new Map());
        scope.temporaries.add(TIME);
      }
      for (const field of command.fields) expressions.define(scope.nameOf(field), field.expression);
      return;
    case 'sort':
      return translateSort(expressions, command.keys);
    case 'limit':
      return translateLimit(scope, command);
    case 'keep':
      return translateKeep(scope, command, isAggregatedLater ? 'fields' : 'table');
    case 'drop':
      return translateDrop(scope, command);
    case 'rename':
      return translateRename(scope, command);
    case 'other':
      if (command.name === 'MV_EXPAND') return translateMvExpand(expressions, command);
      if (command.name === 'DISSECT') return translateDissect(expressions, command);
      if (command.name === 'GROK') return translateGrok(expressions, command);
  }
  scope.refuse(command, `${command.name} has no faithful form in SPL.`);
}

/** Keeps as many rows as Elasticsearch would return. A time series is never cut. */
function limitRows(scope: Scope, commands: readonly Command[]): void {
  const most = commands.some(({ kind }) => kind === 'limit') ? MAX_ROWS : DEFAULT_ROWS;
  if (rowCeiling(commands) <= most || isUnlimitedSeries(commands, scope.timeField)) return;
  keepFirst(scope, most);
}

/** Without each `sort` that only orders the result. */
function unsorted(commands: readonly string[]): string[] {
  const last = commands.findLastIndex((command) => /^(?:head|\w*stats|timechart) /.test(command));
  return commands.filter((command, i) => i < last || !command.startsWith('sort 0 '));
}

/** The command that leaves only the query's columns, if there are other fields. */
function removeExtraFields(scope: Scope, commands: readonly Command[]): string[] {
  if (!scope.hasDroppedFields) {
    return scope.temporaries.size > 0 ? [`fields - ${[...scope.temporaries].join(', ')}`] : [];
  }
  const { names } = inferSchema(commands, scope.timeField);
  const fields = new Set(names.flatMap((name) => scope.columns.get(name)?.field ?? []));
  return [`table ${[...fields].map(splField).join(', ')}`];
}

/** Splunk shows only `_time` as a time. Any other would be a bare number of seconds. */
function formatTimes(scope: Scope): void {
  const times = [...scope.columns].filter(([, { type }]) => type === 'date');
  const main =
    times.find(([, { field }]) => field === TIME) ??
    times.findLast(([, { aggregated }]) => !aggregated);
  for (const entry of times) {
    const [name, binding] = entry;
    if (binding.field === TIME) continue;
    if (entry !== main) {
      scope.assign(binding.field, isoText(referenceTo(binding)));
      continue;
    }
    if (binding.filled) scope.assign(binding.field, referenceTo(binding));
    scope.commands.push(`rename ${splField(binding.field)} AS ${TIME}`);
    scope.columns.set(name, { field: TIME });
    scope.temporaries.delete(TIME);
  }
}
