import type { PanelModel } from '../../model/panel';
import type { Rect } from '../../model/values';
import { TIME, visibleName } from '../reshape';
import type { Studio } from '../studio';
import { unsupported } from '../unsupported';
import { plainNumbers } from './numbers';
import { colorsByName, warnDegraded, labelOf, legendOf, type View } from './view';

type Chart = PanelModel<'pie' | 'heatmap' | 'regionMap'>;

/** The keys, then the value, which is the order that these charts read. */
function measured(panel: Chart, keys: readonly string[], studio: Studio) {
  const { factor, unit } = plainNumbers(panel, panel, studio);
  const value = `${visibleName(labelOf(panel, panel.value))}${unit ? ` (${unit})` : ''}`;
  const nameOf = (column: string) =>
    studio.sources.fieldOf(panel.query, column) === TIME
      ? TIME
      : visibleName(labelOf(panel, column));
  const data = studio.sources.add(panel.query, panel, {
    fields: [
      ...keys.map((column) => ({ column, name: nameOf(column) })),
      { column: panel.value, name: value, factor },
    ],
    needsKey: panel.type === 'regionMap',
  });
  return { data, clicked: `row.${data.nameOf(keys[0]!)}.value` };
}

export function pie(panel: PanelModel<'pie'>, studio: Studio): View {
  if (panel.by.length > 1) {
    throw unsupported('a pie of nested parts', 'Give one column in "by", or set only: \'kibana\'.');
  }
  return {
    type: 'splunk.pie',
    ...measured(panel, panel.by, studio),
    options: {
      backgroundColor: studio.theme.surface,
      seriesColors: studio.theme.series,
      seriesColorsByField: colorsByName(Object.entries(panel.colors ?? {}), studio),
      showDonutHole: panel.donut,
      labelDisplay: 'valuesAndPercentage',
      legendDisplay: panel.legend && legendOf(panel.legend),
    },
  };
}

/** Studio's counterpart is the punchcard, which has a circle for each cell. */
export function heatmap(panel: PanelModel<'heatmap'>, studio: Studio): View {
  const { x, y, legend = 'right' } = panel;
  const { theme } = studio;
  if (legend !== 'right' && legend !== 'none') {
    warnDegraded(
      panel,
      studio,
      "Splunk draws a heatmap's legend on the right.",
      "Use 'right' or 'none'.",
    );
  }
  const isTime = studio.sources.isTime(panel.query, x);
  const last = y === undefined ? 1 : 2;
  return {
    type: 'splunk.punchcard',
    ...measured(panel, y === undefined ? [x] : [x, y], studio),
    options: {
      backgroundColor: theme.surface,
      x: isTime ? '> primary | seriesByIndex(0) | formatByType(shortTime)' : undefined,
      y: y === undefined ? '> x | matchValue(noMatches, " ")' : undefined,
      size: `> primary | seriesByIndex(${last})`,
      bubbleColor: '> size | gradient(heat)',
      bubbleLabelDisplay: 'max',
      showMaxValuePulsation: false,
      legendDisplay: legend === 'none' ? 'off' : 'right',
    },
    context: {
      heat: { colors: [theme.faint, theme.accent] },
      shortTime: isTime ? { time: { format: 'MM-DD HH:mm' } } : undefined,
      noMatches: y === undefined ? [] : undefined,
    },
  };
}

export function regionMap(panel: PanelModel<'regionMap'>, { w, h }: Rect, studio: Studio): View {
  const { theme } = studio;
  // At zoom 0 the world is 512 pixels wide, and its inhabited part about half as tall.
  const zoom = Math.max(0, Math.floor(10 * Math.log2(Math.min(w, 1.9 * h) / 512)) / 10);
  const layer = {
    type: 'choropleth',
    source: 'geo://default/world',
    areaIds: '> primary | seriesByIndex(0)',
    areaValues: '> primary | seriesByIndex(1)',
    dataColors: '> areaValues | gradient(heat)',
    choroplethEmptyAreaColor: theme.canvas,
    choroplethStrokeColor: theme.faint,
  };
  return {
    type: 'splunk.map',
    ...measured(panel, [panel.by], studio),
    // The countries are drawn from Splunk's own shapes, so no tile server is needed.
    options: {
      backgroundColor: theme.surface,
      showBaseLayer: false,
      showScale: false,
      center: [25, 10],
      zoom,
      layers: [layer],
    },
    context: { heat: { colors: [theme.faint, theme.accent] } },
  };
}
