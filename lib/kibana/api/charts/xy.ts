import { axisSettings, inDisplayUnits, type Conversions } from '../../../model/display-units';
import type { JsonObject } from '../../../model/json';
import type { Color } from '../../../model/values';
import { notATimeChart } from '../../../query/annotations';
import { esqlName } from '../../../query/esql/quote';
import { colorByName, staticColor } from '../colors';
import { unsupported } from '../scope';
import { sourceOf } from '../source';
import { annotationLayer, MARKER_AXIS, markerBars } from './annotations';
import { memberOf, type Chart } from './chart';
import { conversionText, convertedName } from './converted-columns';
import { formatOf } from './formats';
import type { ChartKind } from './kind';
import { fittingOf } from './quiet-buckets';
import { bucketRole, BY_NAME, FIXED, metricRole, ROLES } from './roles';
import { axesOf, type Xy } from './xy-axes';
import { XY_SETTINGS } from './xy-settings';

type Layer = NonNullable<Xy['layers']>[number];

const Y = metricRole('a "y" column', ['axis'], FIXED);
const SERIES = bucketRole('a "series" column', ['collapse_by', 'aggregate_first'], BY_NAME);

export const xy: ChartKind<Xy['type']> = { type: 'xy', compile, ...XY_SETTINGS };

function compile(declared: Xy, chart: Chart): JsonObject {
  const displayed = inDisplayUnits(declared);
  const { chart: panel, conversions } = chart.isLens
    ? { chart: declared, conversions: {} }
    : displayed;
  const layers = layersOf(panel);
  const isHorizontal = hasHorizontalBars(panel, layers, chart);
  const drawn = layers.map((layer, i) => {
    const own = i === 0 ? chart : chart.on(layer.query ?? panel.query);
    if (own.isLens !== chart.isLens) {
      throw unsupported(
        'Kibana cannot mix ES|QL and a LensQuery in one chart.',
        'Write all layers in one of them.',
      );
    }
    return { type: seriesTypeOf(layer, isHorizontal), ...layerOf(layer, panel, own, conversions) };
  });
  checkColors(panel, layers, chart);
  const references = chart.isLens ? referenceLayers(panel, chart) : constantLines(panel, chart);

  const series = layers.flatMap(({ y }) => y).length + (chart.isLens ? 0 : references.length);
  const isSplit = layers.some(({ series }) => series && !chart.styleOf(series).collapse_by);
  const legend =
    panel.legend ??
    (series > 1 || isSplit || (!chart.isLens && panel.annotations?.length) ? 'bottom' : 'none');
  const lines = layers
    .filter(({ type }) => type !== 'bar')
    .map(({ query = panel.query, x = panel.x, y }) => ({ source: sourceOf(query), x, y }));
  const fitting = panel.kibana?.styling?.fitting ? undefined : fittingOf(lines);
  const { annotations = [] } = panel;
  if (annotations.length > 0 && (!panel.x || chart.typeOf(panel.x) !== 'date'))
    throw notATimeChart();
  const markers = annotations.map((one) =>
    chart.isLens ? annotationLayer(one, chart) : markerBars(one, panel, chart),
  );
  const hasBars = !chart.isLens && markers.length > 0;
  return {
    styling: fitting && { fitting },
    layers: [...drawn, ...references, ...markers],
    axis: { ...axesOf(panel, drawn, chart), ...(hasBars && { y2: MARKER_AXIS }) },
    legend:
      legend === 'none' ? { visibility: 'hidden' } : { visibility: 'visible', position: legend },
  };
}

function layersOf(panel: Xy): Layer[] {
  const { type, y, y2, series } = panel;
  const stacked = 'stacked' in panel ? panel.stacked : undefined;
  const second: Layer[] = y2 ? [{ type: 'line', y: y2, series, axis: 'y2' }] : [];
  return [{ type, y, series, stacked }, ...second, ...(panel.layers ?? [])];
}

/** Lens turns the whole chart, and can turn nothing but bars. */
function hasHorizontalBars(panel: Xy, layers: readonly Layer[], chart: Chart): boolean {
  if (panel.type !== 'bar' || panel.horizontal === false) return false;
  const hasConstants = !chart.isLens && Boolean(panel.referenceLines?.length);
  const isAllBars = !hasConstants && layers.every(({ type }) => type === 'bar');
  if (panel.horizontal && !isAllBars) {
    throw unsupported(
      'Kibana cannot draw lines or areas over horizontal bars.',
      'Set horizontal: false, or remove "y2", "referenceLines" and the other layers.',
    );
  }
  return panel.horizontal ?? (isAllBars && (!panel.x || chart.typeOf(panel.x) !== 'date'));
}

function seriesTypeOf({ type, stacked }: Layer, isHorizontal: boolean): string {
  if (type === 'line' && stacked) {
    throw unsupported('Kibana cannot stack lines.', "Give the layer type: 'area'.");
  }
  const stacking = stacked === 'percent' ? '_percentage' : stacked ? '_stacked' : '';
  return `${type}${isHorizontal ? '_horizontal' : ''}${stacking}`;
}

function layerOf(layer: Layer, panel: Xy, chart: Chart, conversions: Conversions): JsonObject {
  const { x = panel.x, y, series, axis } = layer;
  const { scope } = chart;
  // Lens colours a split layer by the values that split it, and drops any other colour.
  const isSplit = series !== undefined && !chart.styleOf(series).collapse_by;
  const byName = isSplit ? colorByName(Object.entries(panel.colors ?? {}), scope) : undefined;
  const axisOf = (column: string) => ((chart.styleOf(column).axis ?? axis) === 'y2' ? 'y2' : 'y');
  const assignments = y.flatMap((column) => {
    const conversion = conversions[axisOf(column)];
    return conversion ? conversionText(column, conversion) : [];
  });
  const convertedOf = (column: string, conversion = conversions[axisOf(column)]) =>
    conversion && {
      column: convertedName(column, conversion),
      label: chart.labelOf(column) ?? column,
    };
  return {
    ...chart.data(...(assignments.length > 0 ? [`EVAL ${assignments.join(', ')}`] : [])),
    x: x ? chart.dimension(x, ROLES.axis) : undefined,
    y: y.map((column) =>
      chart.dimension(column, Y, {
        ...convertedOf(column),
        format: formatOn(axisOf(column), panel, chart),
        axis: axis === 'y2' ? axis : undefined,
        color: staticColor(isSplit ? undefined : memberOf(panel.colors, column), scope),
      }),
    ),
    breakdown_by: series ? breakdownOf(series, byName, chart) : undefined,
  };
}

/** Left to itself, the API would pick the top values anew at each `x`, and break up the series. */
function breakdownOf(series: string, color: JsonObject | undefined, chart: Chart): JsonObject {
  const dimension = chart.dimension(series, SERIES, { color });
  return dimension.operation === 'terms' ? { aggregate_first: true, ...dimension } : dimension;
}

/** Lens formats an axis as it formats the series on it. */
function formatOn(axis: 'y' | 'y2', panel: Xy, { scope }: Chart): JsonObject | undefined {
  return formatOf(axisSettings(panel, axis), scope);
}

function checkColors({ colors }: Xy, layers: readonly Layer[], chart: Chart): void {
  const isSplit = ({ series }: Layer) => series && !chart.styleOf(series).collapse_by;
  for (const name of Object.keys(colors ?? {})) {
    const holders = layers.filter(({ y }) => y.includes(name));
    if (holders.length > 0 ? !holders.every(isSplit) : layers.some(isSplit)) continue;
    chart.scope.degrade(
      `"colors" names "${name}", which is not a series of this chart.`,
      'Name a value of "series", or a "y" column of a chart without one.',
    );
  }
}

function referenceLayers(panel: Xy, chart: Chart): JsonObject[] {
  const fixed = (panel.referenceLines ?? []).map(({ value, label, color }) => ({
    operation: 'static_value',
    value,
    label: label ?? String(value),
    color: lineColor(color, chart),
    text: { visible: true },
    stroke_dash: 'dashed',
  }));
  const computed = referenceColumns(panel).map((name) => chart.dimension(name, ROLES.reference));
  const thresholds = [...fixed, ...computed];
  return thresholds.length > 0 ? [{ type: 'reference_lines', ...chart.data(), thresholds }] : [];
}

/** The API has no reference lines for ES|QL, so each is a series with one value at every `x`. */
function constantLines(panel: Xy, chart: Chart): JsonObject[] {
  if (referenceColumns(panel).length > 0) {
    throw unsupported("role: 'reference' needs a LensQuery.", 'Use "referenceLines" or a layer.');
  }
  const { x, referenceLines = [] } = panel;
  if (referenceLines.length === 0) return [];
  if (!x)
    throw unsupported('Over ES|QL, "referenceLines" need an "x".', 'Give one, or use a LensQuery.');
  return referenceLines.map(({ value, label, color }) => ({
    type: 'line',
    ...chart.data(`STATS BY ${esqlName(x)}`, `EVAL reference_line = ${value}`),
    x: chart.dimension(x, ROLES.axis),
    y: [
      chart.dimension('reference_line', Y, {
        label: label ?? String(value),
        format: formatOn('y', panel, chart),
        color: lineColor(color, chart),
      }),
    ],
  }));
}

function referenceColumns({ kibana }: Xy): string[] {
  const styles = Object.entries(kibana?.columns ?? {});
  return styles.filter(([, { role }]) => role === 'reference').map(([column]) => column);
}

function lineColor(color: Color | undefined, { scope }: Chart): JsonObject | undefined {
  return staticColor(color ?? 'muted', scope);
}
