import type { EsqlSource } from '../model/query';
import { timeSeriesOf } from '../query/esql/series';
import type { SplTranslation } from '../query/spl/translate';
import { reshapeCommands, type Reshape } from './reshape';
import type { Pipeline, Shareable } from './shared-searches';
import { timeChartOf } from './time-chart';

/** The search that gives a visualization the rows of an ES|QL query, in the shape that it reads. */
export function panelSearch(
  source: EsqlSource,
  translation: SplTranslation,
  shape: Reshape | undefined,
  timeRange: string,
): Shareable {
  const series = shape?.byTime && timeSeriesOf(source, shape.fields[0]!.column);
  const chart = series ? timeChartOf(translation, series, shape, timeRange) : undefined;
  const general = pipelineOf(chart?.fromRows ?? reshaped(translation, shape));
  return { general, own: chart?.fromEvents ? pipelineOf(chart.fromEvents) : general };
}

function reshaped(
  { commands, commandsFor, fieldOf }: SplTranslation,
  shape?: Reshape,
): readonly string[] {
  if (!shape) return commands;
  return [...commandsFor({ sorts: shape.byTime ?? false }), ...reshapeCommands(shape, fieldOf)];
}

function pipelineOf(commands: readonly string[]): Pipeline {
  const aggregates = (command: string) => /^(?:stats|timechart) /.test(command);
  return { commands, aggregatedAt: commands.findIndex(aggregates) + 1 };
}
