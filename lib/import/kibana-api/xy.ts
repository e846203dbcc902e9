import { asArray, asObject, asString, omit, sameJson } from '../../model/json';
import type { Json, JsonObject } from '../../model/json';
import { unlessEmpty, type Props } from '../tree';
import { oneOrMany, type Columns } from './columns';
import type { ImportedProps } from './imported-props';
import { lensCall } from './query';
import { portableFormat } from './values';

export function xy(chart: JsonObject, columns: Columns): ImportedProps | undefined {
  const all = asArray(chart.layers).map(asObject);
  const drawn = all.filter(({ y }) => y);
  const [first, ...others] = drawn;
  if (!first) return undefined;
  const isOneGroup = !first.x && asString(first.type).startsWith('bar');
  if (!isOneGroup && drawn.some(({ x }) => !x)) return undefined;

  const series = drawn.flatMap(({ y }) => asArray(y).map(asObject));
  const formats = series.filter(({ axis }) => axis !== 'y2').map(({ format }) => format);
  const isShared = formats.every((format) => sameJson(format, formats[0]));
  const format = isShared ? portableFormat(formats[0]) : undefined;
  const main = layerOf(first, columns, format);
  const layers = others.map((layer) => {
    const own = columns.of(layer);
    const { type, x, ...props } = layerOf(layer, own, format);
    const hasOwnQuery = own.isLens || !sameJson(layer.data_source, first.data_source);
    return {
      type,
      query: hasOwnQuery ? own.query : undefined,
      x: x === main.x ? undefined : x,
      ...props,
    };
  });
  for (const line of all.flatMap(({ thresholds }) => asArray(thresholds))) {
    columns.add({ ...asObject(line), role: 'reference' });
  }

  const values = columns.typeOf(asObject(first.x));
  const annotations = columns.isLens && values === 'date' ? all.flatMap(annotationOf) : [];
  const isHorizontal = asString(first.type).includes('horizontal');
  const liesFlat = values !== 'date' && drawn.every(({ type }) => asString(type).startsWith('bar'));
  const isSplit = drawn.some(({ breakdown_by: by }) => by && !asObject(by).collapse_by);
  const { legend, rest } = legendOf(asObject(chart.legend));
  const { axes, axis } = axesOf(chart, series, scaleOf(values, main.type, columns));
  return {
    props: {
      ...main,
      horizontal: isHorizontal === liesFlat ? undefined : isHorizontal,
      layers: layers.length > 0 ? layers : undefined,
      annotations: annotations.length > 0 ? annotations : undefined,
      ...format,
      ...axes,
      legend: legend === (series.length > 1 || isSplit ? 'bottom' : 'none') ? undefined : legend,
    },
    native: { axis, legend: rest },
  };
}

function layerOf(layer: JsonObject, columns: Columns, format: Props | undefined) {
  const style = asString(layer.type);
  const x = columns.addIfAny(layer.x) ?? false;
  const y = asArray(layer.y).map((series) =>
    columns.add(series, ...(format && asObject(series).axis !== 'y2' ? ['format'] : [])),
  );
  return {
    type: style.replace(/_.*/, ''),
    x,
    y: oneOrMany(y),
    series: columns.addIfAny(breakdownOf(layer)),
    stacked: style.endsWith('_percentage') ? 'percent' : style.endsWith('_stacked') || undefined,
  };
}

/** A layer that marks the documents of one query by a field. Any other stays as an override. */
function annotationOf({ data_source: source, events }: JsonObject) {
  const [{ type, query, text } = {}, ...others] = asArray(events).map(asObject);
  const label = asString(asObject(text).field);
  if (type !== 'query' || !label || others.length > 0) return [];
  return { query: lensCall(asObject(source), query), label };
}

/** The compiler finds the top values first unless it is told not to; the API does the opposite. */
function breakdownOf({ breakdown_by: breakdown }: JsonObject): Json | undefined {
  const { operation, aggregate_first } = asObject(breakdown);
  if (operation !== 'terms') return breakdown;
  return { ...asObject(breakdown), aggregate_first: aggregate_first ? undefined : false };
}

/** The scale that the compiler picks; undefined where Lens goes by the operation anyway. */
function scaleOf(
  values: string | undefined,
  type: string,
  { isLens }: Columns,
): string | undefined {
  if (isLens) return undefined;
  if (values === 'date') return 'temporal';
  return values === 'number' && type !== 'bar' ? 'linear' : 'ordinal';
}

/** The portable `xAxis`, `yAxis` and `y2Axis`, and what they leave to `kibana.axis`. */
function axesOf(chart: JsonObject, series: readonly JsonObject[], picked: string | undefined) {
  const given = asObject(chart.axis);
  const names = ['x', 'y', ...(series.some(({ axis }) => axis === 'y2') ? ['y2'] : [])];
  const axes = new Map<string, Json | undefined>();
  const axis = new Map<string, JsonObject>();
  for (const name of names) {
    const { title, ...rest } = asObject(given[name]);
    const { text, visible = true } = asObject(title);
    const isOurs = visible === Boolean(text || !chart.title);
    const scale = name === 'x' && picked ? (rest.scale ?? 'ordinal') : rest.scale;
    axes.set(`${name}Axis`, unlessEmpty({ title: text }));
    axis.set(name, {
      ...rest,
      title: isOurs ? undefined : { visible },
      scale: name === 'x' && scale === picked ? undefined : scale,
    });
  }
  return { axes: Object.fromEntries(axes), axis: Object.fromEntries(axis) };
}

function legendOf(given: JsonObject): { legend: Json; rest: JsonObject } {
  const { visibility = 'hidden', position = 'right', ...rest } = given;
  if (visibility === 'hidden') return { legend: 'none', rest: omit(given, 'visibility') };
  if (given.placement === 'inside') return { legend: 'none', rest: given };
  return { legend: position, rest: visibility === 'visible' ? rest : { visibility, ...rest } };
}
