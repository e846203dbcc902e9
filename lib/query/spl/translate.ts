import type { EsqlSource } from '../../model/query';
import type { Command } from '../esql/ast';
import { inferSchema } from '../esql/infer';
import { parseEsql } from '../esql/parse';
import { DEFAULT_ROWS, isUnlimitedSeries, MAX_ROWS, rowCeiling } from '../esql/rows';
import { timeFieldOf } from '../esql/time';
import { baseSearchOf, narrowed } from './base-search';
import { isoText } from './dates';
import { Expressions } from './expression';
import { translateDissect, translateGrok, translateMvExpand } from './extractions';
import { TIME } from './field-names';
import { splField } from './quote';
import { referenceTo, Scope, type SplContext } from './scope';
import {
  translateDrop,
  translateKeep,
  translateLimit,
  translateRename,
  translateSort,
} from './shaping';
import { mayFillNullRow, translateStats } from './stats';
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
}

/** Translates ES|QL, or throws a problem where SPL has no faithful form. */
export function translateToSpl(source: EsqlSource, context: SplContext): SplTranslation {
  const commands = parseEsql(source.text);
  const scope = new Scope(source.text, commands, timeFieldOf(source), context);
  const expressions = new Expressions(scope);
  const first = commands[0]!;
  const base =
    first.kind === 'from' ? baseSearchOf(scope, first) : { text: '| makeresults', plain: false };
  const searchTerms: string[] = [];

  const lastStats = commands.findLastIndex(({ kind }) => kind === 'stats');
  const lastNullFiller = commands.findLastIndex(mayFillNullRow);

  let onlyFilters = true;
  commands.forEach((command, i) => {
    onlyFilters &&= command.kind === 'from' || command.kind === 'where';
    if (command.kind === 'where') {
      translateWhere(expressions, command.condition, onlyFilters ? searchTerms : undefined);
    } else {
      translateCommand(expressions, command, {
        aggregated: i < lastStats,
        needsRow: i < lastNullFiller,
      });
    }
  });
  limitRows(scope, commands);
  formatTimes(scope);

  const search = narrowed(base, searchTerms);
  return {
    commands: [...search, ...scope.commands, ...removeExtraFields(scope, commands)],
    commandsFor: ({ sorts }) => [...search, ...(sorts ? unsorted(scope.commands) : scope.commands)],
    fieldOf: (column) => scope.columns.get(column)?.field ?? scope.names.inIndex(column),
  };
}

/** What the later commands do with the rows of one. */
interface LaterCommands {
  readonly aggregated: boolean;
  /** They can make something of a row of nulls. */
  readonly needsRow: boolean;
}

function translateCommand(expressions: Expressions, command: Command, later: LaterCommands): void {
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
    case 'stats':
    case 'inline-stats':
      return translateStats(expressions, command, later.needsRow);
    case 'sort':
      return translateSort(expressions, command);
    case 'limit':
      return translateLimit(scope, command);
    case 'keep':
      return translateKeep(scope, command, later.aggregated ? 'fields' : 'table');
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
  scope.commands.push(`head ${most}`);
}

/** Without each `sort` that does not decide which rows stay. */
function unsorted(commands: readonly string[]): string[] {
  const lastHead = commands.findLastIndex((command) => command.startsWith('head '));
  return commands.filter((command, i) => i < lastHead || !command.startsWith('sort '));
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
