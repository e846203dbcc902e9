import { bindingsOf } from '../model/bindings';
import type { Problem } from '../model/diagnostic';
import { factorsOf, inDisplayUnits, isXy } from '../model/display-units';
import type { PanelModel } from '../model/panel';
import { sourceFor } from '../model/query';
import type { Platform } from '../model/values';
import type { ChartFigure, ChartKind, PanelView } from '../model/view';
import { missingColumns } from '../query/check';
import { asCell, multiplied, typedRows, type Rows } from '../query/rows';
import { missingFromSearch } from '../query/spl/hand-written';
import type { Chart, ChartContext } from './draw/canvas';
import { drawChart, isChart, type ChartType } from './draw/chart';
import { drawNearest, shapeFor } from './draw/nearest';
import { drawImage, drawInput, drawLinks, drawMarkdown, drawPlaceholder } from './draw/text';
import type { Html } from './html';
import { panelRows } from './panel-rows';
import { sampleRows, type SampleOptions } from '../samples';
import type { RealRows } from './row-source';

export interface BodyContext extends Omit<ChartContext, 'rows' | 'layers'> {
  readonly platform: Platform;
  readonly samples: SampleOptions;
  readonly given?: RealRows;
}

export interface Body {
  readonly content: Html;
  /** What a reader must know so as not to be misled: whose rows these are, and what differs. */
  readonly notes?: readonly (string | false | undefined)[];
}

const MAP = 'a map, drawn as bars';
const XY: readonly ChartKind[] = ['line', 'area', 'column', 'bar'];

/** The inside of a panel. `panel` is undefined where only the document knows of it. */
export function drawBody(
  shown: PanelView,
  panel: PanelModel | undefined,
  context: BodyContext,
): Body {
  const { figure } = shown;
  switch (figure?.is) {
    case 'markdown':
      return { content: drawMarkdown(figure) };
    case 'image':
      return { content: drawImage(figure.src), notes: [figure.note] };
    case 'links':
      return { content: drawLinks(figure.labels) };
    case 'control':
      return { content: drawInput(figure.input) };
  }
  const { given, platform } = context;
  if (given && 'error' in given) {
    return { content: drawPlaceholder('The query failed', given.error), notes: [given.origin] };
  }
  const waitsFor = shown.searches[0]?.waitsFor;
  // A panel that appears after a click is drawn as it will be then.
  if (waitsFor && !shown.conditional && !given) {
    return { content: drawPlaceholder('Waiting for input', `"${waitsFor}" has no default.`) };
  }
  const problem = panel && missingColumn(panel, platform);
  if (problem) return { content: drawPlaceholder('No results', problem.message) };
  const chart = figure?.is === 'chart' ? figure : undefined;
  const body = isChart(panel)
    ? portable(panel, chart, context)
    : chart && native(chart, shown, panel, context);
  return body ?? { content: drawPlaceholder(shown.type, 'The preview cannot draw this panel.') };
}

function portable(
  declared: PanelModel<ChartType>,
  figure: ChartFigure | undefined,
  context: BodyContext,
): Body | undefined {
  const { given, platform, samples } = context;
  const real = given && 'rows' in given ? given.rows : undefined;
  const own = real ?? panelRows(declared, platform, samples);
  const {
    panel,
    results: [rows, ...layers],
  } = asDisplayed(declared, own, platform);

  const origin = given?.origin ?? (isStatic(panel, platform) ? 'static data' : 'sample');
  if (!rows || rows.rows.length === 0) return empty(origin);

  const canvas = { ...context, figure, rows, layers };
  if (figure && !shows(figure.kind, panel.type)) {
    // An override has made it another kind of chart.
    const content = drawNearest({ ...figure, unit: undefined, precision: undefined }, canvas);
    return content && { content, notes: [origin, `in place of a ${panel.type}`] };
  }
  const content = drawChart(figure ? styledAs(figure, panel) : panel, canvas);
  return { content, notes: [origin, panel.type === 'regionMap' && MAP] };
}

/** A chart and its rows in their display units, which Kibana cannot apply to a `LensQuery`. */
function asDisplayed(panel: PanelModel<ChartType>, rows: readonly Rows[], platform: Platform) {
  if (!isXy(panel) || sourceFor(panel.query, platform)?.language === 'lens') {
    return { panel, results: rows };
  }
  const results = factorsOf(panel).map((factors, i) => multiplied(rows[i] ?? rows[0]!, factors));
  return { panel: inDisplayUnits(panel).chart, results };
}

function native(
  figure: ChartFigure,
  { searches }: PanelView,
  panel: PanelModel | undefined,
  context: BodyContext,
): Body | undefined {
  const { given, platform, samples } = context;
  const { data } = figure;
  const literal =
    data &&
    typedRows(
      data.columns,
      data.rows.map((row) => row.map(asCell)),
    );
  const held =
    panel && isStatic(panel, platform) ? panelRows(panel, platform, samples)[0] : literal;
  const real = (given && 'rows' in given ? given.rows[0] : undefined) ?? held;
  const shape = shapeFor(figure, searches[0]);
  const rows = real ?? sampleRows(shape, samples);
  const origin = given?.origin ?? (held ? 'static data' : 'sample');
  if (rows.rows.length === 0) return empty(origin);
  const content = drawNearest(figure, { ...context, figure, rows, layers: [] }, shape);
  return (
    content && { content, notes: [origin, figure.kind === 'regionMap' ? MAP : 'nearest chart'] }
  );
}

/** An xy chart with the marks that the payload gives it. With layers, the payload tells of one. */
function styledAs({ kind, stacked }: ChartFigure, panel: PanelModel<ChartType>): Chart<ChartType> {
  if (panel.type !== 'line' && panel.type !== 'area' && panel.type !== 'bar') return panel;
  const horizontal = kind === 'bar';
  if (panel.layers?.length) return panel.type === 'bar' ? { ...panel, horizontal } : panel;
  if (!panel.x || (kind !== 'line' && kind !== 'area'))
    return { ...panel, type: 'bar', horizontal, stacked };
  return { ...panel, type: kind, x: panel.x, stacked: kind === 'area' && stacked };
}

/** A column without which the panel draws nothing, and that its query is known not to yield. */
function missingColumn(panel: PanelModel, platform: Platform): Problem | undefined {
  const problems = bindingsOf(panel).flatMap((binding) => {
    const source = sourceFor(binding.query, platform);
    if (!source) return [];
    return source.language.startsWith('spl')
      ? missingFromSearch(binding)
      : missingColumns(source, binding.reads);
  });
  return problems.find(({ severity }) => severity !== 'warning');
}

function isStatic(panel: PanelModel, platform: Platform): boolean {
  const sources = bindingsOf(panel).map(({ query }) => sourceFor(query, platform));
  return sources.length > 0 && sources.every((source) => source?.language === 'static');
}

function empty(origin: string): Body {
  return { content: drawPlaceholder('No results', 'The query returned no rows.'), notes: [origin] };
}

function shows(kind: ChartKind, type: ChartType): boolean {
  if (type === 'line' || type === 'area' || type === 'bar') return XY.includes(kind);
  return kind === type || (kind === 'dial' && type === 'gauge');
}
