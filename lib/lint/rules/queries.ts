import { bindingsOf } from '../../model/bindings';
import type { Severity } from '../../model/diagnostic';
import type { PanelModel } from '../../model/panel';
import { sourceFor, type EsqlSource } from '../../model/query';
import { panelViewOf } from '../../platforms';
import type { Command, Expression } from '../../query/esql/ast';
import { tryParseEsql } from '../../query/esql/parse';
import { rowCeiling } from '../../query/esql/rows';
import { boundedColumns } from '../../query/esql/time';
import { topSeriesIn } from '../../query/esql/top-series';
import { commandsIn, isCall, namesIn, nodesIn, nodesOfCommand } from '../../query/esql/walk';
import { sourcesOf } from '../rows';
import { panelRule, type Advice, type Rule, type Rules } from '../rule';
import { unguardedDivisor } from './divisors';

/** Prometheus's suffix, and the nouns that OpenTelemetry only uses for counters. */
const COUNTER = /_total$|\.(requests|errors|operations|packets|dropped|io|traffic|cpu\.time)$/;
const PLAIN_AGGREGATES = ['MAX', 'MIN', 'AVG', 'SUM', 'MEDIAN'];
const ARRANGING = ['sort', 'keep', 'drop'];
/** A title such as "Orders per day" promises buckets of that width. */
const NAMES_A_WIDTH =
  /\b((per|by|each|every) (\d+ ?\w+|second|minute|hour|day|week|month|year)|hourly|daily|weekly|monthly)\b|\/ ?(s|sec|min|h|hour|day)\b/i;

interface Query {
  readonly panel: PanelModel;
  readonly source: EsqlSource;
  readonly commands: readonly Command[];
  readonly nodes: readonly Expression[];
  readonly textOf: (node: Expression) => string;
}

/** What a query costs, and whether its number means what it seems to. */
export const queryRules: Rules = {
  'unbounded-search': panelRule('error', (panel, context) => {
    const [search] = panelViewOf({ ...context, panel })?.searches ?? [];
    // A translation follows the time picker even where the ES|QL would not.
    const isUnbounded =
      search?.language === 'ES|QL'
        ? sourcesOf(panel, context).some((s) => s.language === 'esql' && ignoresTime(s))
        : search?.readsAllTime;
    if (!isUnbounded) return undefined;
    return {
      message: 'Nothing in the query limits its time range, so it may read all time.',
      fix: 'Let the time picker apply, or give the query a start time.',
    };
  }),

  'fixed-bucket': esqlRule('warning', ({ panel, source, commands, nodes, textOf }) => {
    const followsPicker =
      panel.timeRange === undefined &&
      (source.timeField !== false || boundedColumns(commands).length > 0);
    // Buckets that a later STATS sums up, as for the busiest minute, are not what is drawn.
    const isSummedUp = commands.filter(({ kind }) => kind === 'stats').length > 1;
    if (!followsPicker || isSummedUp || NAMES_A_WIDTH.test(panel.title ?? '')) return undefined;
    const bucket = nodes.find(
      (node) =>
        (isCall(node, 'BUCKET') || isCall(node, 'TBUCKET')) &&
        node.args.length <= 2 &&
        ['duration', 'string'].includes(node.args.at(-1)?.kind ?? ''),
    );
    return (
      bucket && {
        message: `${textOf(bucket)} gives too many points for a long range, and too few for a short one.`,
        fix: 'Use overTime(), or BUCKET(@timestamp, 50, ?_tstart, ?_tend).',
      }
    );
  }),

  'unshown-key': panelRule('warning', (panel, { document }) => {
    if (panel.type === 'table') return undefined;
    const [key] = bindingsOf(panel).flatMap(({ query, reads }) => {
      const source = sourceFor(query, document.target.platform);
      if (source?.language !== 'esql' || reads.length === 0) return [];
      return looseKeysOf(source).filter((name) => !reads.some(({ column }) => column === name));
    });
    if (key === undefined) return undefined;
    return {
      message: `The query has a row for each "${key}", and the chart shows one or mixes them up.`,
      fix: `Split the chart by "${key}", or take it out of the BY.`,
    };
  }),

  'counter-without-rate': esqlRule('warning', (query) => {
    if (!readsMetrics(query)) return undefined;
    const [counter] = query.nodes.flatMap((node) => {
      const input = node.kind === 'call' && PLAIN_AGGREGATES.includes(node.name) && node.args[0];
      return input && input.kind === 'column' && COUNTER.test(input.name) ? input : [];
    });
    return (
      counter && {
        message: `"${counter.name}" looks like a counter, whose value is a total since the last restart.`,
        fix: `Use TS and SUM(RATE(${query.textOf(counter)})).`,
      }
    );
  }),

  'unguarded-division': esqlRule('warning', (query) => {
    const divisor = unguardedDivisor(query.commands, testedIn(query));
    return (
      divisor && {
        message: `Where ${query.textOf(divisor)} is 0, the division gives null and a warning.`,
        fix: `Filter those rows out, or write CASE(${query.textOf(divisor)} > 0, …).`,
      }
    );
  }),

  'missing-null-check': esqlRule('warning', (query) => {
    const stats = query.commands.find((command) => command.kind === 'stats');
    if (!stats || stats.kind !== 'stats' || !readsMetrics(query)) return undefined;
    const metrics = stats.aggregates
      .filter(({ filter }) => !filter)
      .flatMap((a) => columnsIn(a.expression));
    const tested = testedIn(query);
    const isDerived = query.commands
      .slice(0, query.commands.indexOf(stats))
      .some(({ kind }) => kind === 'eval');
    // A test on a key leaves only the groups of the things that report these metrics.
    const keys = stats.by.flatMap(({ expression }) =>
      expression.kind === 'column' ? expression.name : [],
    );
    const isNarrowed = [...metrics, ...keys].some((name) => tested.has(name));
    // The largest series are no empty ones.
    if (topSeriesIn(query.commands)) return undefined;
    if (metrics.length === 0 || isDerived || isNarrowed) return undefined;
    return {
      message: `Documents of other metrics have no "${metrics[0]}", and make empty groups.`,
      fix: 'Before STATS, keep only the rows where it IS NOT NULL.',
    };
  }),
};

function esqlRule(severity: Severity, check: (query: Query) => Advice | undefined): Rule {
  return panelRule(severity, (panel, context) => {
    for (const source of sourcesOf(panel, context)) {
      if (source.language !== 'esql') continue;
      const commands = commandsIn(tryParseEsql(source.text) ?? []);
      const textOf = ({ offset, end }: Expression) => source.text.slice(offset, end);
      const advice = check({
        panel,
        source,
        commands,
        nodes: commands.flatMap(nodesOfCommand),
        textOf,
      });
      if (advice) return advice;
    }
    return undefined;
  });
}

/** The keys of the last `STATS` that no later command picks from, renames or combines. */
function looseKeysOf({ text }: EsqlSource): string[] {
  const commands = tryParseEsql(text) ?? [];
  const last = commands.findLastIndex(({ kind }) => kind === 'stats');
  const stats = commands[last];
  if (stats?.kind !== 'stats' || rowCeiling(commands) <= 1) return [];
  const later = commands.slice(last + 1).filter(({ kind }) => !ARRANGING.includes(kind));
  if (later.some(({ kind }) => kind === 'where')) return [];
  const used = new Set(later.flatMap(namesIn));
  return stats.by.flatMap(({ name }) => (name === undefined || used.has(name) ? [] : name));
}

function readsMetrics({ commands }: Query): boolean {
  return commands.some(
    (command) =>
      command.kind === 'from' &&
      (command.name === 'TS' || command.indices.every(({ pattern }) => /^metric/.test(pattern))),
  );
}

/** The columns that some WHERE looks at. */
function testedIn({ commands }: Query): Set<string> {
  return new Set(commands.flatMap((c) => (c.kind === 'where' ? columnsIn(c.condition) : [])));
}

function columnsIn(expression: Expression): string[] {
  return nodesIn(expression).flatMap((node) => (node.kind === 'column' ? node.name : []));
}

function ignoresTime({ text, timeField }: EsqlSource): boolean {
  const commands = tryParseEsql(text) ?? [];
  if (timeField !== false || !commands.some(({ kind }) => kind === 'from')) return false;
  // With nothing to sort or add up, Elasticsearch stops at the limit, as on a lookup index.
  if (!commands.some(({ kind }) => ['stats', 'inline-stats', 'sort'].includes(kind))) return false;
  const hasStart = commands.flatMap(nodesOfCommand).some((node) => isCall(node, 'NOW'));
  return !hasStart && boundedColumns(commands).length === 0;
}
