import { bindingsOf } from '../../model/bindings';
import type { DashboardModel } from '../../model/dashboard';
import type { Report } from '../../model/diagnostic';
import { attempt } from '../../model/errors';
import type { LayoutNode } from '../../model/group';
import type { LensSource } from '../../model/lens-query';
import type { PanelModel } from '../../model/panel';
import { sourceFor, type EsqlSource, type Source } from '../../model/query';
import { longestOf, startingEarlier } from '../../model/time-range';
import { secondsOf } from '../../model/duration';
import type { Platform } from '../../model/values';
import { missingColumns } from '../check';
import { tryParseEsql } from '../esql/parse';
import { compareOverTime } from './over-time';
import { assertTimeless, cannotCompare, changeOf, earlierOf } from './periods';
import { compareValue } from './single-value';

type Comparing = PanelModel<'metric' | 'line' | 'area' | 'bar'> & { readonly compareWith: string };

/** How a platform can be made to read the earlier period. */
export interface Reach {
  readonly platform: Platform;
  /** Whether a search can start earlier than the time picker says. */
  readonly outreachesPicker: boolean;
}

/** The dashboard with each comparison written out. One that cannot be is reported and left out. */
export function withComparisons(
  dashboard: DashboardModel,
  reach: Reach,
  report?: Report,
): DashboardModel {
  const writeOut = (node: LayoutNode): LayoutNode => {
    if (node.node === 'group') return { ...node, children: node.children.map(writeOut) };
    return withComparison(node, reach, report);
  };
  return { ...dashboard, children: dashboard.children.map(writeOut) };
}

/** A panel with `compareWith` as one whose query yields both periods, and which shows both. */
function withComparison(panel: PanelModel, reach: Reach, report?: Report): PanelModel {
  if (!('compareWith' in panel) || panel.compareWith === undefined) return panel;
  const compared = attempt(
    () => compare(panel as Comparing, reach),
    (problem) => report?.(panel.origin, problem),
  );
  if (compared && 'stacked' in panel && panel.stacked && panel.y.length > 1) {
    report?.(panel.origin, {
      code: 'degraded',
      severity: 'warning',
      message: 'The lines of the earlier period are not stacked, so they lie below an equal stack.',
      fix: 'Remove "stacked", or compare the total in a panel of its own.',
    });
  }
  return compared ?? { ...panel, compareWith: undefined };
}

/** Undefined for a query with a fault of its own, which is then reported as it was written. */
function compare(panel: Comparing, reach: Reach): PanelModel | undefined {
  assertComparable(panel);
  const source = sourceFor(panel.query, reach.platform);
  if (!source || missingColumns(source, bindingsOf(panel)[0]!.reads).length > 0) return undefined;
  if (source.language === 'lens') return showingBoth(panel, withShiftedMetrics(source, panel));
  if (source.language !== 'esql' || source.timeField === false) {
    throw cannotCompare(
      'hand-written SPL, fixed rows or a query that ignores the time range',
      'Write the query in ES|QL, with a time field.',
    );
  }
  const timeRange = widenedRange(panel, reach);
  const rewritten = rewrite(source, panel);
  return rewritten && { ...showingBoth(panel, rewritten), timeRange };
}

function rewrite(source: EsqlSource, panel: Comparing): EsqlSource | undefined {
  const commands = tryParseEsql(source.text);
  if (!commands) return undefined;
  assertTimeless(commands);
  const { compareWith, timeRange } = panel;
  const length = timeRange ? secondsOf(longestOf(timeRange)) : undefined;
  const periods = { offset: secondsOf(compareWith), length };
  if (panel.type === 'metric') {
    return { ...source, text: compareValue(source, commands, panel.value, periods) };
  }
  const others = [...(panel.y2 ?? []), ...(panel.layers ?? []).flatMap(({ y }) => y)];
  return compareOverTime(
    source,
    commands,
    { x: panel.x || '', compared: panel.y, others },
    periods,
  );
}

function widenedRange({ timeRange, compareWith, kibana }: Comparing, reach: Reach) {
  if (reach.outreachesPicker) return timeRange && startingEarlier(timeRange, compareWith);
  if (timeRange && !kibana?.timeRange) return startingEarlier(timeRange, compareWith);
  throw cannotCompare(
    "the time picker in Kibana, which cuts an ES|QL query's earlier period off",
    "Give the panel a timeRange, such as '24h'. A LensQuery can follow the picker.",
  );
}

/** Lens shifts an operation by itself, whatever the time picker says. */
function withShiftedMetrics(source: LensSource, panel: Comparing): LensSource {
  const shifted = comparedColumns(panel).map((column) => {
    const metric = source.metrics[column];
    if (!metric || metric.operation === 'formula' || metric.operation === 'static_value') {
      throw cannotCompare(
        `"${column}", which is no plain Lens metric`,
        `Write a second formula with shift='${panel.compareWith}' in each of its functions.`,
      );
    }
    return [earlierOf(column), { ...metric, time_shift: panel.compareWith }] as const;
  });
  return { ...source, metrics: { ...source.metrics, ...Object.fromEntries(shifted) } };
}

/** A metric gets the change as its second number, and a chart a muted line for each `y`. */
function showingBoth(panel: Comparing, source: Source): Comparing {
  const { compareWith, labels } = panel;
  const query = { shared: source };
  if (panel.type === 'metric') {
    // Lens works the change out from the earlier value.
    const secondary = source.language === 'lens' ? earlierOf(panel.value) : changeOf(panel.value);
    const label = `vs ${compareWith} earlier`;
    return { ...panel, query, secondary, labels: { [secondary]: label, ...labels } };
  }
  const earlier = panel.y.map(earlierOf);
  const named = panel.y.map((y) => [earlierOf(y), `${labels?.[y] ?? y}, ${compareWith} earlier`]);
  return {
    ...panel,
    query,
    ...(panel.type === 'line'
      ? { y: [...panel.y, ...earlier] }
      : { layers: [...(panel.layers ?? []), { type: 'line', y: earlier }] }),
    labels: { ...Object.fromEntries(named), ...labels },
    colors: { ...Object.fromEntries(earlier.map((y) => [y, 'muted' as const])), ...panel.colors },
  };
}

function comparedColumns(panel: Comparing): readonly string[] {
  return panel.type === 'metric' ? [panel.value] : panel.y;
}

function assertComparable(panel: Comparing): void {
  const rivals =
    panel.type === 'metric'
      ? { trend: panel.trend, secondary: panel.secondary, breakdown: panel.breakdown }
      : {
          series: panel.series,
          stacked: 'stacked' in panel && panel.stacked === 'percent',
          layers: panel.layers?.some(({ query, x, series }) => query ?? x ?? series),
        };
  const [prop] = Object.entries(rivals).find(([, value]) => value) ?? [];
  if (prop) throw cannotCompare(`this panel's "${prop}"`, 'Leave one out, or use two panels.');
}
