import { axisSettings, inDisplayUnits } from '../../model/display-units';
import { sameJson, type JsonObject } from '../../model/json';
import type { PanelModel } from '../../model/panel';
import { scale } from '../../model/units';
import type { Color } from '../../model/values';
import { notATimeChart } from '../../query/annotations';
import { annotationsOf } from '../annotations';
import { TIME, visibleName } from '../reshape';
import type { Studio } from '../studio';
import { unsupported } from '../unsupported';
import { plainNumbers } from './numbers';
import { colorsByName, labelOf, legendOf, literalText, optionText, type View } from './view';

type Chart = PanelModel<'line' | 'area' | 'bar'>;
type Axis = 'y' | 'y2';

/** One column, and how it is drawn. */
interface Trace {
  readonly column: string;
  readonly type: Chart['type'];
  readonly axis: Axis;
  readonly stacked?: boolean | 'percent';
}

const SPLIT = "Use two panels, or set only: 'kibana' and add a native panel for Splunk.";

/** Studio draws the first field across and each other field as a series. */
export function xyChart(declared: Chart, studio: Studio): View {
  const { chart: panel, conversions } = inDisplayUnits(declared);
  const { theme } = studio;
  const { x } = panel;
  if (!x) throw unsupported('a bar chart without "x"', "Give it a column, or set only: 'kibana'.");
  const traces = tracesOf(panel);
  const base = traces.find(({ type }) => type !== 'line') ?? traces[0]!;
  const isTime = studio.sources.isTime(panel.query, x);
  const y = axisOf('y', axisSettings(panel, 'y'), panel, studio, shareFactorOf(base, panel));
  const y2 = axisOf('y2', axisSettings(panel, 'y2'), panel, studio);

  const nameOf = ({ column }: Pick<Trace, 'column'>) => visibleName(labelOf(panel, column));
  const lines = (panel.referenceLines ?? []).map(({ value, label, color = 'muted' }) => {
    const scaled = scale(value, y.markFactor);
    const name = visibleName(label ?? `${scaled}${y.unit ? ` ${y.unit}` : ''}`);
    return { name, value: scaled, color };
  });
  const data = studio.sources.add(panel.query, panel, {
    fields: [
      { column: x, name: isTime ? TIME : nameOf({ column: x }) },
      ...traces.map((t) => ({
        column: t.column,
        name: nameOf(t),
        factor: conversions[t.axis]?.factor ?? { y, y2 }[t.axis].factor,
      })),
    ],
    series: panel.series,
    byTime: isTime,
    constants: lines,
  });

  if (panel.annotations?.length && !isTime) throw notATimeChart();
  const markers = panel.annotations?.length
    ? annotationsOf(panel, panel.annotations, studio)
    : undefined;

  const onY2 = traces.filter(({ axis }) => axis === 'y2');
  const overlaid = traces.filter(({ type, axis }) => type !== base.type || axis === 'y2');
  const overlays = [...overlaid.map(nameOf), ...lines.map(({ name }) => name)];
  const colors = Object.entries(panel.colors ?? {}).map(([key, color]): [string, Color] => [
    panel.series ? visibleName(key) : nameOf({ column: key }),
    color,
  ]);
  const isHorizontal =
    panel.type === 'bar' && (panel.horizontal ?? (!isTime && overlays.length === 0));
  const hasSeveral = panel.series !== undefined || traces.length + lines.length > 1;
  return {
    type: `splunk.${base.type === 'bar' && !isHorizontal ? 'column' : base.type}`,
    data,
    annotation: markers?.id,
    ...clicksOf(panel, data.nameOf(x), isTime),
    options: {
      backgroundColor: theme.surface,
      seriesColors: theme.series,
      seriesColorsByField: colorsByName(
        [...colors, ...lines.map((l) => [l.name, l.color] as const)],
        studio,
      ),
      legendDisplay: legendOf(panel.legend ?? (hasSeveral ? 'bottom' : 'none')),
      stackMode: base.stacked ? (base.stacked === 'percent' ? 'stacked100' : 'stacked') : undefined,
      areaOpacity: base.type === 'area' ? (base.stacked ? 0.6 : 0.25) : undefined,
      ...titleOf('x', panel.xAxis?.title, studio),
      xAxisMaxLabelParts: isTime ? 2 : undefined,
      ...y.options,
      ...markers?.options,
      overlayFields: overlays.length > 0 ? overlays.map(literalText) : undefined,
      lineDashStylesByField:
        lines.length > 0 ? Object.fromEntries(lines.map(({ name }) => [name, 'dash'])) : undefined,
      ...(onY2.length > 0 && {
        showOverlayY2Axis: true,
        y2Fields: onY2.map(nameOf).map(literalText),
        ...y2.options,
      }),
    },
  };
}

/** Studio draws one kind of chart from one search, with lines over it. */
function tracesOf(panel: Chart): Trace[] {
  const { layers = [], y2 = [], series } = panel;
  const stacked = 'stacked' in panel ? panel.stacked : undefined;
  const traces: Trace[] = [
    ...panel.y.map((column) => ({ column, type: panel.type, axis: 'y' as const, stacked })),
    ...y2.map((column) => ({ column, type: 'line' as const, axis: 'y2' as const })),
    ...layers.flatMap(({ y, type, axis = 'y', stacked }) =>
      y.map((column) => ({ column, type, axis, stacked })),
    ),
  ];
  const filled = traces.filter(({ type }) => type !== 'line');
  const differs = ({ type, stacked, axis }: Trace) =>
    type !== filled[0]!.type ||
    (stacked || false) !== (filled[0]!.stacked || false) ||
    axis === 'y2';
  if (
    layers.some(
      ({ query, x = panel.x }) => x !== panel.x || (query && !sameJson(query, panel.query)),
    )
  ) {
    throw unsupported(
      'a layer with its own query or x',
      `Let one query yield every column. ${SPLIT}`,
    );
  }
  if (filled.some(differs) || traces.some(({ type, stacked }) => type === 'line' && stacked)) {
    throw unsupported('these layers, as it draws only plain lines over bars or areas', SPLIT);
  }
  if (layers.some((layer) => layer.series) || (series && traces.length > panel.y.length)) {
    throw unsupported('"series" together with "y2" or "layers"', SPLIT);
  }
  if (new Set(traces.map(({ column }) => labelOf(panel, column))).size < traces.length) {
    throw unsupported('two series of the same name', 'Draw each column once, under its own label.');
  }
  return traces;
}

/** Studio's axis for shares runs to 100, and the props give ratios. One above 1 is in percent already. */
function shareFactorOf({ stacked }: Trace, { yAxis = {}, referenceLines = [] }: Chart): number {
  const marks = [yAxis.min, yAxis.max, ...referenceLines.map(({ value }) => value)];
  return stacked === 'percent' && marks.every((mark = 0) => mark <= 1) ? 100 : 1;
}

/** `factor` scales the data, and `markFactor` the limits and the reference lines. */
function axisOf(
  axis: Axis,
  settings: NonNullable<Chart['yAxis']>,
  panel: Chart,
  studio: Studio,
  shareFactor = 1,
) {
  const { title, min, max } = settings;
  const { factor, unit } = plainNumbers(settings, panel, studio);
  const markFactor = factor ?? shareFactor;
  const limit = (value?: number) => (value === undefined ? undefined : scale(value, markFactor));
  const options = {
    [`${axis}AxisMin`]: limit(min),
    [`${axis}AxisMax`]: limit(max),
    [`show${axis.toUpperCase()}AxisWithZero`]:
      (min === undefined && settings.scale !== 'log') || undefined,
    // Studio would write 250 ms as 0.25K.
    [`${axis}AxisAbbreviation`]: settings.format === 'bytes' ? undefined : 'off',
    [`${axis}AxisScale`]: settings.scale,
    ...titleOf(axis, title && unit ? `${title} (${unit})` : (title ?? unit), studio),
  };
  return { factor, markFactor, unit, options };
}

function titleOf(axis: Axis | 'x', title: string | undefined, studio: Studio): JsonObject {
  return title
    ? { [`${axis}AxisTitleText`]: optionText(studio.text(title)) }
    : { [`${axis}AxisTitleVisibility`]: 'hide' };
}

/** A click names a category, or on a time axis the series. */
function clicksOf({ series, y }: Chart, xField: string, isTime: boolean) {
  return {
    clicked: isTime && series ? 'name' : `row.${xField}.value`,
    // After a pivot, the series is the name of what was clicked and y is its value.
    keys: new Map(
      series ? [[series, 'name'], ...y.map((column) => [column, 'value'] as const)] : [],
    ),
  };
}
