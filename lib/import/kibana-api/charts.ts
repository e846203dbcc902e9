import { COUNTRIES } from '../../kibana/api/charts/region-map';
import { asArray, asObject, asString, omit, sameJson } from '../../model/json';
import type { Json, JsonObject } from '../../model/json';
import type { Props } from '../tree';
import { Columns, oneOrMany } from './columns';
import { withoutConversion } from './display-unit';
import type { ImportedProps } from './imported-props';
import { table } from './table';
import { portableFormat } from './values';
import { xy } from './xy';

type Reader = (chart: JsonObject, columns: Columns) => ImportedProps | undefined;

const READERS: ReadonlyMap<unknown, Reader> = new Map<string, Reader>([
  ['metric', metric],
  ['legacy_metric', legacyMetric],
  ['gauge', gauge],
  ['xy', xy],
  ['heatmap', heatmap],
  ['data_table', table],
  ['tag_cloud', tagCloud],
  ['region_map', regionMap],
  ...['pie', 'treemap', 'mosaic', 'waffle'].map((type) => [type, partition] as const),
]);

/** `chart` is in normal form. Undefined if no typed panel is of its kind. */
export function readChart(given: JsonObject): ImportedProps | undefined {
  const { chart = given, props: unit } = withoutConversion(given) ?? {};
  const first =
    asArray(chart.layers)
      .map(asObject)
      .find(({ y }) => y) ?? chart;
  const columns = new Columns(first, chart.query);
  const imported = READERS.get(chart.type)?.(chart, columns);
  if (!imported) return undefined;
  const { type, ...props } = imported.props;
  const { axis, legend, styling } = chart;
  return {
    props: { type, query: columns.query, ...props, ...unit, labels: columns.labels },
    native: {
      sampling: first.sampling,
      ignoreGlobalFilters: first.ignore_global_filters,
      columns: columns.styles,
      ...{ axis, legend, styling, ...imported.native },
    },
  };
}

/** The `value` of a chart of one measure, with its format. */
function measure(dimension: Json | undefined, columns: Columns, ...covered: string[]): Props {
  const format = portableFormat(asObject(dimension).format);
  return { value: columns.add(dimension, ...covered, ...(format ? ['format'] : [])), ...format };
}

function metric(chart: JsonObject, columns: Columns): ImportedProps | undefined {
  const [primary, secondary] = asArray(chart.metrics).map(asObject);
  if (!primary) return undefined;
  const { title, description, hide_title, breakdown_by } = chart;
  const movesTitle = Boolean(title) && !description && !breakdown_by;
  const isInTile = movesTitle && hide_title === true && primary.label === title;
  const keepsHeader = movesTitle && !primary.label ? false : undefined;
  return {
    props: {
      type: 'metric',
      ...measure(primary, columns, 'subtitle', ...(isInTile ? ['label'] : [])),
      subtitle: primary.subtitle,
      secondary: columns.addIfAny(secondary),
      breakdown: columns.addIfAny(breakdown_by),
    },
    native: { hideTitle: isInTile ? undefined : (hide_title ?? keepsHeader) },
  };
}

function legacyMetric(chart: JsonObject, columns: Columns): ImportedProps {
  const props = { type: 'metric', ...measure(chart.metric, columns) };
  return { props, native: { legacyMetric: true } };
}

function gauge(chart: JsonObject, columns: Columns): ImportedProps {
  const given = asObject(chart.metric);
  const fixed = (end: Json | undefined) => {
    const { value = 100, ...rest } = asObject(end);
    return sameJson(rest, { operation: 'static_value' }) ? value : undefined;
  };
  const [min, max] = [fixed(given.min), fixed(given.max)];
  const dimension = {
    ...given,
    min: min === undefined ? (given.min ?? false) : undefined,
    max: max === undefined ? (given.max ?? false) : undefined,
    title: given.title ?? (chart.title && !given.label ? { visible: true } : undefined),
  };
  const isArc = sameJson(chart.styling, { shape: { type: 'arc' } });
  return {
    props: {
      type: 'gauge',
      ...measure(dimension, columns),
      min,
      max,
      shape: isArc ? 'arc' : undefined,
    },
    native: isArc ? { styling: undefined } : {},
  };
}

function partition(chart: JsonObject, columns: Columns): ImportedProps | undefined {
  const [dimension, ...others] = chart.metric ? [chart.metric] : asArray(chart.metrics);
  const groups = [...asArray(chart.group_by), ...asArray(chart.group_breakdown_by)];
  if (!dimension || others.length > 0 || groups.length === 0) return undefined;
  const styling = asObject(chart.styling);
  const donut = styling.donut_hole === 'm' || undefined;
  const { legend, rest } = legendOf(asObject(chart.legend));
  const by = oneOrMany(groups.map((group) => columns.add(group)));
  return {
    props: { type: chart.type, ...measure(dimension, columns), by, donut, legend },
    native: { legend: rest, styling: donut ? omit(styling, 'donut_hole') : styling },
  };
}

function heatmap(chart: JsonObject, columns: Columns): ImportedProps {
  const axes = asObject(chart.axis);
  const axisOf = (given: Json | undefined, scale?: string) => {
    const { title, ...axis } = asObject(given);
    const { visible = false, text } = asObject(title);
    return {
      ...axis,
      scale,
      title: { text, visible: visible === !chart.title ? undefined : visible },
    };
  };
  const natural = columns.typeOf(asObject(chart.x)) === 'date' ? 'temporal' : 'ordinal';
  const scale = asString(asObject(axes.x).scale) || (columns.isLens ? natural : 'ordinal');
  const { legend, rest } = legendOf(asObject(chart.legend));
  return {
    props: {
      type: 'heatmap',
      x: columns.add(chart.x),
      y: columns.addIfAny(chart.y),
      ...measure(chart.metric, columns),
      legend,
    },
    native: {
      legend: rest,
      axis: {
        x: axisOf(axes.x, scale === natural ? undefined : scale),
        y: chart.y ? axisOf(axes.y) : undefined,
      },
    },
  };
}

function tagCloud({ metric, tag_by }: JsonObject, columns: Columns): ImportedProps {
  return { props: { type: 'tagCloud', ...measure(metric, columns), by: columns.add(tag_by) } };
}

function regionMap({ metric, region }: JsonObject, columns: Columns): ImportedProps {
  const { ems = false, ...dimension } = asObject(region);
  const by = columns.add(sameJson(ems, COUNTRIES) ? dimension : { ...dimension, ems });
  return { props: { type: 'regionMap', ...measure(metric, columns), by } };
}

/** The portable `legend`, and the members that it leaves unsaid. */
function legendOf(given: JsonObject): { legend?: Json; rest: JsonObject } {
  const { visibility, position = 'right', ...rest } = given;
  if (visibility === 'visible') return { legend: position, rest };
  if (visibility !== 'hidden') return { rest: given };
  return { legend: 'none', rest: omit(given, 'visibility') };
}
