import { asString } from '../../model/json';
import { legendPosition, type AxisView, type ChartFigure } from '../../model/view';
import type { ChartKind, Figure, MetricStyle } from '../../model/view';
import { asCell, numberIn } from '../../query/rows';
import type { DataSource, Options } from './parse';

const CHARTS = new Map<string, ChartKind>([
  ['splunk.singlevalue', 'metric'],
  ['splunk.singlevalueicon', 'metric'],
  ['splunk.singlevalueradial', 'dial'],
  ['splunk.fillergauge', 'gauge'],
  ['splunk.markergauge', 'gauge'],
  ['splunk.line', 'line'],
  ['splunk.area', 'area'],
  ['splunk.column', 'column'],
  ['splunk.bar', 'bar'],
  ['splunk.pie', 'pie'],
  ['splunk.table', 'table'],
  ['splunk.events', 'table'],
  ['splunk.scatter', 'scatter'],
  ['splunk.bubble', 'bubble'],
  ['splunk.punchcard', 'heatmap'],
  ['splunk.sankey', 'sankey'],
  ['splunk.networkGraph', 'sankey'],
  ['splunk.linkgraph', 'sankey'],
]);

const XY: readonly ChartKind[] = ['line', 'area', 'column', 'bar'];

type Axis = 'x' | 'y' | 'y2';

const FONT_SIZES = new Map(
  Object.entries({ extraSmall: 10, small: 12, default: 14, large: 18, extraLarge: 24 }),
);

/** What a visualization draws. `fill` gives tokens their defaults. */
export function readFigure(
  type: string,
  options: Options,
  source: DataSource | undefined,
  fill: (text: string) => string,
): Figure | undefined {
  switch (type) {
    case 'splunk.markdown': {
      const size = FONT_SIZES.get(options.fontSize) ?? options.customFontSize ?? 14;
      return { is: 'markdown', text: fill(options.markdown), color: options.fontColor, size };
    }
    case 'splunk.image':
      return { is: 'image', src: fill(options.src) };
    case 'splunk.choropleth.svg': {
      // As an image, an SVG runs no script and fetches nothing.
      const { svg } = options;
      const src = /^\s*</.test(svg)
        ? `data:image/svg+xml;base64,${Buffer.from(svg).toString('base64')}`
        : svg;
      return { is: 'image', src, note: 'regions not coloured' };
    }
    case 'splunk.rectangle':
    case 'splunk.ellipse':
      return {
        is: 'shape',
        fill: { color: options.fillColor, opacity: options.fillOpacity },
        stroke: { color: options.strokeColor, opacity: options.strokeOpacity },
        radius: type === 'splunk.ellipse' ? '50%' : (options.rx ?? 0),
      };
  }
  const isRegionMap = type === 'splunk.map' && options.layers[0]?.type === 'choropleth';
  const kind = isRegionMap ? 'regionMap' : CHARTS.get(type);
  const { stackMode, unit, legendDisplay } = options;
  const axis = (name: Axis) => readAxis(name, options, fill);
  return (
    kind && {
      is: 'chart',
      kind,
      stacked: stackMode === 'stacked100' ? 'percent' : stackMode === 'stacked',
      donut: options.showDonutHole,
      hasNamedColors: options.json.seriesColorsByField !== undefined,
      unit: unit.startsWith('>') ? undefined : fill(unit),
      precision: options.numberPrecision ?? (kind === 'metric' ? 0 : undefined),
      plainNumbers: plainNumbersOf(kind, options),
      ...(XY.includes(kind) && {
        axes: { x: axis('x'), y: axis('y'), y2: axis('y2') },
        legend: legendDisplay === 'off' ? 'none' : legendPosition(legendDisplay),
      }),
      metric: metricStyle(options),
      pageSize: options.count ?? 10,
      data: source?.type === 'ds.test' ? literalRows(source) : undefined,
    }
  );
}

/** Only tables and single values can be told how to write a number. */
function plainNumbersOf(kind: ChartKind, options: Options): ChartFigure['plainNumbers'] {
  const isFormatted = kind === 'dial' ? options.majorValueDisplay : /^(metric|table)$/.test(kind);
  if (isFormatted) return undefined;
  return kind === 'gauge' ? 'abbreviated' : 'full';
}

function readAxis(axis: Axis, { json }: Options, fill: (text: string) => string): AxisView {
  const option = (
    name: 'TitleText' | 'TitleVisibility' | 'Min' | 'Max' | 'Scale' | 'Abbreviation',
  ) => json[`${axis}Axis${name}`];
  const title = fill(asString(option('TitleText'))) || undefined;
  return {
    title: option('TitleVisibility') === 'hide' ? '' : title,
    min: numberIn(asCell(option('Min'))) ?? undefined,
    max: numberIn(asCell(option('Max'))) ?? undefined,
    isLog: option('Scale') === 'log',
    abbreviated: option('Abbreviation') !== 'off',
  };
}

function metricStyle(options: Options): MetricStyle {
  const { align, majorFontSize, majorColor, sparklineDisplay: place, trendDisplay } = options;
  return {
    align: align === 'left' ? 'start' : align === 'right' ? 'end' : 'center',
    fontSize: majorFontSize || undefined,
    color: majorColor,
    sparkline: place === 'off' || place === 'after' ? place : 'below',
    change: trendDisplay !== 'off',
  };
}

function literalRows({ options }: DataSource): ChartFigure['data'] {
  const { fields, columns } = options.data;
  const rows = (columns[0] ?? []).map((_, row) => columns.map((column) => column[row] ?? null));
  return { columns: fields, rows };
}
