import { bindingsOf } from '../model/bindings';
import type { PanelModel } from '../model/panel';
import { sourceFor, type Source } from '../model/query';
import type { Command } from '../query/esql/ast';
import { tryParseEsql } from '../query/esql/parse';
import { scanSpl } from '../query/spl/scan';
import type { LintContext } from './rule';

/** The sources that a panel reads on the context's platform, the main one first. */
export function sourcesOf(panel: PanelModel, { document }: LintContext): Source[] {
  return bindingsOf(panel).flatMap(({ query }) => sourceFor(query, document.target.platform) ?? []);
}

/** The most rows that a source gives: infinite if nothing limits it, undefined if we cannot tell. */
export function rowLimitOf(source: Source | undefined): number | undefined {
  switch (source?.language) {
    case 'static':
      return source.rows.length;
    case 'esql':
      return tryParseEsql(source.text)?.reduce<number | undefined>(limitAfter, Infinity);
    case 'spl':
    case 'spl-chain':
      return splLimit(
        source.text,
        source.language === 'spl' ? Infinity : rowLimitOf(source.parent),
      );
    default:
      return undefined;
  }
}

function limitAfter(rows: number | undefined, command: Command): number | undefined {
  if (command.kind === 'stats' && command.by.length === 0) return 1;
  if (command.kind !== 'limit') return rows;
  const { count, by } = command;
  return count.kind === 'number' && by.length === 0
    ? Math.min(rows ?? Infinity, count.value)
    : undefined;
}

function splLimit(text: string, rows: number | undefined): number | undefined {
  const { commands, macros, tokens } = scanSpl(text);
  for (const [i, { name, args }] of commands.entries()) {
    const count = /(?:^|\b(?:limit|count)=)(\d+)\b/.exec(args)?.[1];
    const limit = name === 'sort' ? count : /^(head|tail|top|rare)$/.test(name) && (count ?? 10);
    if (i === 0 && name === 'makeresults') rows = Number(count ?? 1);
    if (Number(limit) > 0) rows = Math.min(rows ?? Infinity, Number(limit));
  }
  // A macro or a token may hold the limit.
  return rows === Infinity && macros.length + tokens.length > 0 ? undefined : rows;
}
