import type { Content } from '../../model/document';
import { objectsBelow } from '../../model/json';
import { anyJson, object, optional, text } from '../../model/lenient';
import { legendPosition, type Aggregation, type ChartFigure } from '../../model/view';
import type { ChartKind, DashboardView, Figure } from '../../model/view';
import { parseSavedObject, type LensVisualization } from '../saved-objects/parse';
import type { SavedObject, StoredPanel } from '../saved-objects/parse';
import { metricStyle, toDashboardView, xyStyle, type Control, type KibanaPanel } from './dashboard';

/** By Lens's visualization type, by the shape of a partition, or by the type from before Lens. */
const CHARTS = new Map<string | undefined, ChartKind>([
  ['lnsMetric', 'metric'],
  ['lnsLegacyMetric', 'metric'],
  ['lnsGauge', 'gauge'],
  ['lnsHeatmap', 'heatmap'],
  ['lnsTagcloud', 'tagCloud'],
  ['lnsChoropleth', 'regionMap'],
  ['lnsDatatable', 'table'],
  ['pie', 'pie'],
  ['donut', 'pie'],
  ['mosaic', 'mosaic'],
  ['treemap', 'treemap'],
  ['waffle', 'waffle'],
  ['metric', 'metric'],
  ['gauge', 'dial'],
  ['line', 'line'],
  ['area', 'area'],
  ['histogram', 'column'],
  ['horizontal_bar', 'bar'],
  ['heatmap', 'heatmap'],
  ['tagcloud', 'tagCloud'],
  ['table', 'table'],
  ['search', 'table'],
]);

/** Any object within a chart's data sources: each kind of source nests its columns differently. */
const parsePart = object({
  esql: text,
  columnId: text,
  label: text,
  operationType: text,
  sourceField: optional(text),
  params: anyJson,
  filter: anyJson,
});

type Part = ReturnType<typeof parsePart>;
type Config = StoredPanel['embeddableConfig'];

export function readSavedObject(content: Content): DashboardView {
  const { title, timeFrom, timeTo, controls, sections, panels } = parseSavedObject(content);
  return toDashboardView({
    title,
    range: timeFrom ? { from: timeFrom, to: timeTo } : undefined,
    controls: controls
      .toSorted((a, b) => (a.order ?? 0) - (b.order ?? 0))
      .map(({ explicitInput }) => controlOf(explicitInput)),
    sections: sections.map(({ gridData: { i: id, y }, ...section }) => ({ ...section, id, y })),
    panels: panels.map(panelOf),
  });
}

function panelOf(panel: StoredPanel): KibanaPanel {
  const { embeddableConfig: config } = panel;
  const { attributes } = config;
  const { x = 0, y = 0, w = 0, h = 0, sectionId } = panel.gridData ?? {};
  const type =
    attributes?.visualizationType ?? config.savedVis.type ?? panel.type ?? 'library panel';
  const state = attributes?.state;
  const parts = objectsBelow(state?.datasourceStates.json).map(parsePart);
  const columns = parts.filter(({ operationType }) => operationType);
  const operations = columns.map(({ operationType, sourceField, params, filter }) => {
    return { operationType, sourceField, params, filter };
  });
  const filter = columns.length > 0 && state?.query.query ? state.query.json : undefined;
  const header = config.hidePanelTitles ? '' : (config.title ?? panel.title ?? attributes?.title);
  return {
    id: panel.panelIndex,
    type,
    // A metric without a header has its label in the same place.
    title: header || labelOf(state?.visualization.metricAccessor, parts),
    position: { x, y, w, h },
    section: sectionId,
    range: config.timeRange,
    esql: parts.map(({ esql }) => esql),
    operations: [...operations, filter],
    control: controlOf(config),
    figure: figureOf(type, config, columns),
  };
}

/** A column of ES|QL holds its id, and any other is filed under it. */
function labelOf(id: string | undefined, parts: readonly Part[]): string {
  if (id === undefined) return '';
  const columns = parts.map(({ columnId, json }) => (columnId === id ? json : json[id]));
  return parsePart(columns.find(Boolean)).label;
}

function controlOf(input: SavedObject['controls'][number]['explicitInput']): Control {
  const { title = '', fieldName, variableName, variableType, selectedOptions } = input;
  return {
    title,
    field: fieldName,
    variable: variableName,
    variableType,
    selected: selectedOptions,
  };
}

function figureOf(type: string, config: Config, columns: readonly Part[]): Figure | undefined {
  if (type === 'markdown') return { is: 'markdown', text: config.savedVis.params.markdown };
  if (type === 'links') return { is: 'links', labels: config.attributes?.links ?? config.links };
  if (type === 'image') return { is: 'image', src: config.imageConfig.src.url };

  const visualization = config.attributes?.state.visualization;
  const { shape, trendlineLayerId } = visualization ?? {};
  // A formula keeps its working in columns that no reader sees.
  const aggregations = columns
    .filter(({ label }) => !label.startsWith('Part of '))
    .map(({ operationType: operation, label, sourceField: field = '' }): Aggregation => {
      return { operation, label, field };
    });
  if (type === 'lnsXY' && visualization) return { ...xyFigure(visualization), aggregations };
  const kind = CHARTS.get(type === 'lnsPie' ? shape : type);
  const metric = metricStyle(trendlineLayerId !== undefined);
  return kind && { is: 'chart', kind, donut: shape === 'donut', metric, aggregations };
}

function xyFigure(chart: LensVisualization): ChartFigure {
  const { layers, legend, axisTitlesVisibilitySettings: shown } = chart;
  const titleOf = (text: string, isShown = true) => (isShown ? text || undefined : '');
  const rangeOf = (side: 'yLeft' | 'yRight') => {
    const { mode, lowerBound: min, upperBound: max } = chart[`${side}Extent`];
    return { ...(mode === 'custom' && { min, max }), isLog: chart[`${side}Scale`] === 'log' };
  };
  return {
    is: 'chart',
    ...xyStyle(layers[0]?.seriesType),
    axes: {
      x: { title: titleOf(chart.xTitle, shown.x) },
      y: { title: titleOf(chart.yTitle, shown.yLeft), ...rangeOf('yLeft') },
      y2: { title: titleOf(chart.yRightTitle, shown.yRight), ...rangeOf('yRight') },
    },
    legend: legend.isVisible === false ? 'none' : legendPosition(legend.position),
  };
}
