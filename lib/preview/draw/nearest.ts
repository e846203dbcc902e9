import { DEFAULT_TIME_FIELD } from '../../model/query';
import type { ChartFigure, ChartKind, SearchView } from '../../model/view';
import { cellsOf } from '../../query/rows';
import { esqlShape, lensShape, splShape, type ColumnShape, type Shape } from '../../samples';
import { EVENT_COLUMNS } from '../../samples/shape';
import type { Html } from '../html';
import type { ChartContext } from './canvas';
import { drawChart } from './chart';
import { drawSankey, drawScatter } from './plots';

const key = (name: string): ColumnShape => ({ name, role: 'key' });
const measure = (name: string): ColumnShape => ({ name, role: 'measure' });

/** The shape of a panel's rows if it fits the chart; otherwise the least that the chart needs. */
export function shapeFor({ kind, aggregations }: ChartFigure, search?: SearchView): Shape {
  const known = aggregations
    ? (esqlShapeOf(search) ?? lensShape(aggregations))
    : splShape(search?.text ?? '');
  if (known.columns.some(({ role }) => role || kind === 'table')) return known;
  return { columns: leastFor(kind) };
}

/** An imported panel's query was never checked, so it may not parse. */
function esqlShapeOf(search: SearchView | undefined): Shape | undefined {
  if (search?.language !== 'ES|QL') return undefined;
  try {
    return esqlShape({ language: 'esql', text: search.text, timeField: DEFAULT_TIME_FIELD });
  } catch {
    return undefined;
  }
}

function leastFor(kind: ChartKind): readonly ColumnShape[] {
  switch (kind) {
    case 'table':
      return EVENT_COLUMNS;
    case 'metric':
    case 'gauge':
    case 'dial':
      return [measure('value')];
    case 'line':
    case 'area':
    case 'column':
      return [key('time'), measure('count')];
    case 'scatter':
    case 'bubble':
      return [key('group'), measure('x'), measure('y'), measure('size')];
    case 'heatmap':
    case 'mosaic':
    case 'sankey':
      return [key('group'), key('kind'), measure('count')];
    default:
      return [key(kind === 'regionMap' ? 'country' : 'group'), measure('count')];
  }
}

/** Binds columns by their place and type, as Studio does. Undefined if the rows do not fit. */
export function drawNearest(
  figure: ChartFigure,
  canvas: ChartContext,
  shape?: Shape,
): Html | undefined {
  const { kind, stacked, donut, unit, precision } = figure;
  if (kind === 'table') return drawChart({ type: kind }, canvas);
  const { columns } = canvas.rows;
  const isKey = (name: string) => shape?.columns.find((each) => each.name === name)?.role === 'key';
  const numbers = columns
    .filter(({ name, type }) => type === 'number' && !isKey(name))
    .map(({ name }) => name);
  const others = columns.map(({ name }) => name).filter((name) => !numbers.includes(name));
  const [value = columns[0]?.name, ...moreNumbers] = numbers;
  if (value === undefined) return undefined;

  if (kind === 'metric') {
    const trend = columns.find(({ type }) => type === 'date')?.name;
    return drawChart({ type: kind, value, trend, unit, precision }, canvas);
  }
  if (kind === 'gauge' || kind === 'dial') {
    const max = Math.max(
      100,
      10 ** Math.ceil(Math.log10(Number(cellsOf(canvas.rows, value)[0]) || 1)) || 0,
    );
    return drawChart(
      { type: 'gauge', shape: kind === 'dial' ? 'arc' : 'bar', value, max, unit, precision },
      canvas,
    );
  }
  const [first, second] = others;
  if (kind === 'scatter' || kind === 'bubble') {
    const [y, size] = moreNumbers.slice(0, kind === 'bubble' ? 2 : 1);
    return y === undefined ? undefined : drawScatter({ x: value, y, size, series: first }, canvas);
  }
  if (kind === 'line' || kind === 'area' || kind === 'column' || kind === 'bar') {
    const x = columns.find(({ type }) => type === 'date')?.name ?? first ?? value;
    const y = numbers.filter((name) => name !== x);
    const xy = { x, y, series: others.find((name) => name !== x), stacked };
    if (y.length === 0) return undefined;
    if (kind === 'line' || kind === 'area') return drawChart({ type: kind, ...xy }, canvas);
    return drawChart({ type: 'bar', ...xy, horizontal: kind === 'bar' }, canvas);
  }
  if (first === undefined || numbers.length === 0) return undefined;
  switch (kind) {
    case 'sankey':
      return second === undefined
        ? undefined
        : drawSankey({ from: first, to: second, value }, canvas);
    case 'heatmap':
      return drawChart({ type: kind, x: first, y: second, value }, canvas);
    case 'tagCloud':
    case 'regionMap':
      return drawChart({ type: kind, by: first, value }, canvas);
    default:
      return drawChart({ type: kind, by: others, value, donut }, canvas);
  }
}
