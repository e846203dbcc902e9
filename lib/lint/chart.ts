import type { PanelModel } from '../model/panel';
import { isSplunkPanel } from '../model/splunk';
import type { ChartKind } from '../model/view';
import { panelViewOf } from '../platforms';
import { splShape } from '../query/spl/shape';
import { rowLimitOf, sourcesOf } from './rows';
import type { LintContext } from './rule';

/** What the rules ask of a chart, be it portable or in a platform's own terms. */
export interface ChartFacts {
  /** A native panel takes options where a portable one takes props, so its fixes differ. */
  readonly isNative: boolean;
  readonly kind: ChartKind | PanelModel['type'];
  /** The column of a chart of one number. */
  readonly value?: string;
  readonly lacksUnit: boolean;
  /** The column whose values each get a colour of the palette. */
  readonly paletteKey?: string;
  /** The most rows that it can get, as `rowLimitOf` tells. */
  readonly rowLimit?: number;
  /** It shows the results of a query, and a click on them does nothing. */
  readonly leadsNowhere: boolean;
}

export function chartFactsOf(panel: PanelModel, context: LintContext): ChartFacts | undefined {
  if (isSplunkPanel(panel) || 'panelType' in panel) return nativeFacts(panel, context);
  const [source] = sourcesOf(panel, context);
  const isNumber = panel.type === 'metric' || panel.type === 'gauge';
  const split = 'series' in panel ? panel.series : panel.type === 'pie' ? panel.by[0] : undefined;
  return {
    isNative: false,
    kind: panel.type,
    value: isNumber ? panel.value : undefined,
    lacksUnit: isNumber && panel.unit === undefined && !panel.format,
    paletteKey: 'colors' in panel && panel.colors ? undefined : split,
    rowLimit: rowLimitOf(source),
    // Kibana opens a table of a data view in Discover by itself.
    leadsNowhere: !/^(static|lens)$/.test(source?.language ?? '') && !panel.drilldowns?.length,
  };
}

/** A native panel is judged by what its payload shows. What a reader cannot tell is not held against it. */
function nativeFacts(panel: PanelModel, { document }: LintContext): ChartFacts | undefined {
  const { figure, searches = [], hasDrilldown } = panelViewOf({ document, panel }) ?? {};
  if (figure?.is !== 'chart') return undefined;
  const [{ language, text } = { text: '' }] = searches;
  const { columns = [], spread } = language === 'SPL' ? splShape(text) : {};
  const column = (role: string) => columns.find((one) => one.role === role)?.name;
  const split = figure.kind === 'pie' ? column('key') : figure.axes && spread;
  const source = language === 'SPL' || language === 'ES|QL' ? language : undefined;
  return {
    isNative: true,
    kind: figure.kind,
    value: column('measure'),
    lacksUnit: (figure.kind === 'metric' || figure.kind === 'dial') && figure.unit === '',
    paletteKey: figure.hasNamedColors === false ? split : undefined,
    rowLimit:
      source &&
      rowLimitOf(
        source === 'SPL' ? { language: 'spl', text } : { language: 'esql', text, timeField: false },
      ),
    leadsNowhere: searches.length > 0 && hasDrilldown === false,
  };
}
