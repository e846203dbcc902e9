import type { Content } from '../../model/document';
import { objectsBelow } from '../../model/json';
import { anyJson, boolean, listOf, number, object, optional, text } from '../../model/lenient';
import { legendPosition, type AxisView, type ChartKind } from '../../model/view';
import type { DashboardView, Figure } from '../../model/view';
import { GRID, inputOf, metricStyle, parseImage, parseLinkLabels, parseRange } from './dashboard';
import {
  parseSelection,
  toDashboardView,
  xyStyle,
  type Control,
  type KibanaPanel,
} from './dashboard';

const CHARTS = new Map<string, ChartKind>([
  ['metric', 'metric'],
  ['legacy_metric', 'metric'],
  ['gauge', 'gauge'],
  ['heatmap', 'heatmap'],
  ['tag_cloud', 'tagCloud'],
  ['region_map', 'regionMap'],
  ['data_table', 'table'],
  ['discover_session', 'table'],
  ['pie', 'pie'],
  ['mosaic', 'mosaic'],
  ['treemap', 'treemap'],
  ['waffle', 'waffle'],
]);

const parseAxis = object({
  title: object({ text, visible: boolean }),
  scale: text,
  domain: object({ type: text, min: number, max: number }),
});

const parseConfig = object({
  type: optional(text),
  title: text,
  hide_title: boolean,
  time_range: optional(parseRange),
  query: anyJson,
  metrics: listOf(object({ label: text, background_chart: object({ type: text }) })),
  layers: listOf(object({ type: text })),
  axis: object({ x: parseAxis, y: parseAxis, y2: parseAxis }),
  legend: object({ visibility: optional(text), position: text }),
  content: text,
  links: parseLinkLabels,
  image_config: parseImage,
  field_name: text,
  variable_name: text,
  variable_type: text,
  selected_options: parseSelection,
});

/** Any object within a chart: each type of chart nests its sources and operations differently. */
const parsePart = object({
  data_source: optional(object({ query: text })),
  operation: text,
  label: text,
  field: text,
  fields: listOf(text),
});

const PANEL = { id: text, type: optional(text), grid: object(GRID), config: parseConfig };
const parsePanel = object(PANEL);

const parseBody = object({
  title: text,
  time_range: optional(parseRange),
  pinned_panels: listOf(parsePanel),
  // An item without a type is a section.
  panels: listOf(object({ ...PANEL, title: text, collapsed: boolean, panels: listOf(parsePanel) })),
});

type Config = ReturnType<typeof parseConfig>;

/** Reads the body of a Dashboards API request. */
export function readBody(content: Content): DashboardView {
  const { title, time_range, pinned_panels, panels } = parseBody(content);
  return toDashboardView({
    title,
    range: time_range,
    controls: pinned_panels.map(({ config }) => controlOf(config)),
    sections: panels.flatMap((item) =>
      item.type === undefined ? { ...item, y: item.grid.y } : [],
    ),
    panels: panels.flatMap((item) =>
      item.type === undefined ? item.panels.map((one) => panelOf(one, item.id)) : panelOf(item),
    ),
  });
}

function panelOf(panel: ReturnType<typeof parsePanel>, section?: string): KibanaPanel {
  const { id, grid, config } = panel;
  const type = (panel.type === 'vis' ? (config.type ?? 'library chart') : panel.type) ?? '';
  const { x = 0, y = 0, w = 24, h = 15 } = grid;
  const parts = objectsBelow(config.json).map(parsePart);
  const sources = parts.flatMap(({ data_source }) => data_source ?? []);
  const operations = parts.filter(({ operation }) => operation).map(({ json }) => json);
  // A metric without a header has its label in the same place.
  const label = type === 'metric' ? config.metrics[0]?.label : undefined;
  return {
    id,
    type,
    title: (config.hide_title ? '' : config.title) || (label ?? ''),
    position: { x, y, w, h },
    section,
    range: config.time_range,
    esql: sources.map(({ query }) => query),
    operations: sources[0] ? [sources[0].json, ...operations, config.query] : [],
    control: controlOf(config),
    figure: figureOf(type, config),
  };
}

function controlOf(config: Config): Control {
  return {
    title: config.title,
    field: config.field_name,
    variable: config.variable_name,
    variableType: config.variable_type,
    selected: config.selected_options,
  };
}

function figureOf(type: string, config: Config): Figure | undefined {
  if (type === 'markdown') return { is: 'markdown', text: config.content };
  if (type === 'links') return { is: 'links', labels: config.links };
  if (type === 'image') return { is: 'image', src: config.image_config.src.url };
  if (type.endsWith('_control')) return { is: 'control', input: inputOf(controlOf(config)) };

  const [layer] = config.layers;
  const aggregations = objectsBelow((layer ?? config).json)
    .map(parsePart)
    .filter(({ operation }) => operation)
    .map((part) => ({ ...part, field: part.field || (part.fields[0] ?? '') }));
  if (type === 'xy') {
    const {
      axis,
      legend: { visibility = 'hidden', position },
    } = config;
    const axes = { x: axisOf(axis.x), y: axisOf(axis.y), y2: axisOf(axis.y2) };
    const legend = visibility === 'hidden' ? 'none' : legendPosition(position);
    return { is: 'chart', ...xyStyle(layer?.type), axes, legend, aggregations };
  }
  const kind = CHARTS.get(type);
  const metric = metricStyle(config.metrics[0]?.background_chart.type === 'trend');
  return kind && { is: 'chart', kind, metric, aggregations };
}

function axisOf({ title, scale, domain }: ReturnType<typeof parseAxis>): AxisView {
  return {
    title: title.visible === false ? '' : title.text || undefined,
    ...(domain.type === 'custom' && { min: domain.min, max: domain.max }),
    isLog: scale === 'log',
  };
}
