import type { ValueFormat } from '../../model/charts';
import type { PanelModel } from '../../model/panel';
import { scale } from '../../model/units';
import type { Rect } from '../../model/values';
import { isAtLeast } from '../../model/version';
import { timeSeriesOf } from '../../query/esql/series';
import { resolveColor } from '../../theme/theme';
import { splunkSource } from '../data-sources';
import { seriesByName } from '../dynamic';
import { TIME, visibleName } from '../reshape';
import { ARCHETYPES } from '../ruler';
import type { Studio } from '../studio';
import { unsupported } from '../unsupported';
import { formatOnTarget, formatted, NO_UNIT, plainNumbers } from './numbers';
import { labelOf, literalText, rangesOf, type View } from './view';

/** The first release known to show one text for a value and compute with another. */
const SEPARATE_DISPLAY = '10.2';

const ANY_NUMBER = [{ to: 0 }, { from: 0 }].map((range) => ({ ...range, value: 'percent' }));

export function metric(panel: PanelModel<'metric'>, rect: Rect, studio: Studio): View {
  const { value, trend, secondary, breakdown, thresholds, color } = panel;
  const { theme, dashboard, target } = studio;
  if (breakdown && (trend || secondary)) {
    throw unsupported(
      `"breakdown" together with "${trend ? 'trend' : 'secondary'}"`,
      "Leave one out, or use a 'splunk.singlevalue' panel with splitByLayout: 'trellis'.",
    );
  }
  const columns = [...new Set([breakdown ?? [], value, secondary ?? []].flat())];
  const fields = columns.map((column) => ({ column, name: visibleName(column) }));
  const data = studio.sources.add(panel.query, panel, {
    fields: trend ? [{ column: trend, name: TIME }, ...fields] : fields,
    byTime: trend !== undefined,
    isTrend: trend !== undefined,
  });

  // As in Kibana, a metric shows the first row, or the latest one of a trend.
  const point = trend ? 'lastPoint()' : 'firstPoint()';
  const series = `primary | ${seriesByName(visibleName(value))}`;
  const major = formatted('major', series, asText(formatOnTarget(panel, panel, studio)));
  const text = `${major.expression} | ${point}`;
  const second = `primary | ${seriesByName(visibleName(secondary ?? value))}`;
  const minor = secondary === undefined ? undefined : secondNumber(panel, secondary, second);
  const changeColors = panel.compareWith ? changeRanges(panel, studio) : undefined;
  const isSeparate = isAtLeast(target.version, SEPARATE_DISPLAY);
  const showsChange = trend !== undefined && isSeparate;
  const { kpi, font } = ARCHETYPES[dashboard.archetype];
  return {
    type: 'splunk.singlevalue',
    data,
    subtitle: panel.subtitle,
    clicked: breakdown && 'trellis.value',
    keys: new Map([
      [value, 'value'],
      ...(breakdown ? [[breakdown, 'trellis.value'] as const] : []),
    ]),
    options: {
      backgroundColor: theme.surface,
      align: isSeparate ? 'left' : undefined,
      majorValue: isSeparate ? `> ${series} | ${point}` : text,
      majorValueDisplay: isSeparate ? text : undefined,
      majorColor: thresholds
        ? `> ${series} | ${point} | rangeValue(thresholds, "${theme.muted}")`
        : resolveColor(color ?? theme.text, theme),
      majorFontSize: breakdown ? undefined : fontSizeFor(panel, rect),
      // Studio would show a bucket without a value as a fall of 100%.
      trendDisplay: showsChange ? `> ${series} | ${point} | rangeValue(anyNumber, "off")` : 'off',
      ...(trend
        ? {
            sparklineValues: `> ${series}`,
            // Studio's sparkline takes a 0 for a null, and would break off at each quiet bucket.
            sparklineNullValueDisplay: isZeroWhenQuiet(panel, trend) ? 'zero' : undefined,
            sparklineStrokeColor: theme.accent,
            sparklineDisplay: rect.w > 3.5 * rect.h ? 'after' : 'below',
            trendColor: theme.muted,
            trendFontSize: font + 2,
          }
        : { sparklineDisplay: 'off' }),
      ...(minor && {
        underLabel: `${minor.expression} | ${point}`,
        underLabelColor: changeColors
          ? `> ${second} | ${point} | rangeValue(changeColors, "${theme.muted}")`
          : theme.muted,
        underLabelFontSize: font,
      }),
      ...(breakdown && {
        splitByLayout: 'trellis',
        trellisSplitBy: literalText(visibleName(breakdown)),
        trellisBackgroundColor: theme.surface,
        trellisMinColumnWidth: kpi,
      }),
    },
    context: {
      ...major.context,
      ...minor?.context,
      thresholds: thresholds && rangesOf(thresholds, studio),
      changeColors,
      anyNumber: showsChange ? ANY_NUMBER : undefined,
    },
  };
}

function isZeroWhenQuiet({ query, value }: PanelModel<'metric'>, trend: string): boolean {
  const source = splunkSource(query);
  return source.language === 'esql' && !!timeSeriesOf(source, trend)?.isZeroWhenEmpty(value);
}

/** A change is in the unit of the metric, and has its sign. */
function secondNumber(panel: PanelModel<'metric'>, column: string, series: string) {
  const prefix = literalText(`${labelOf(panel, column)}: `);
  if (!panel.compareWith) return formatted('minor', series, {}, prefix);
  // Studio picks the unit of a duration by its size, which it cannot do below zero.
  const { format, unit, precision } = panel;
  const plain =
    format === 'duration' ? { unit: unit ?? 's', precision } : { format, unit, precision };
  return formatted('minor', series, plain, prefix, { forceSign: true });
}

/** Without thresholds, nothing says which way is good. */
function changeRanges({ thresholds }: PanelModel<'metric'>, { theme }: Studio) {
  if (!thresholds) return undefined;
  const [fall, rise] =
    thresholds.direction === 'below'
      ? [theme.critical, theme.healthy]
      : [theme.healthy, theme.critical];
  return [
    { to: 0, value: fall },
    { from: Number.MIN_VALUE, value: rise },
  ];
}

/** Studio rounds anything that looks like a number again, so an invisible unit keeps it text. */
function asText({ format, unit, precision }: ValueFormat): ValueFormat {
  return { format, precision, unit: unit || ((format ?? 'number') === 'number' ? NO_UNIT : unit) };
}

/** One size for a whole row, where Studio's own would follow the length of each number. */
function fontSizeFor({ hero, trend, unit = '' }: PanelModel<'metric'>, { w, h }: Rect): number {
  const size = Math.min(
    0.3 * Math.min(h, 240) * (hero ? 1.3 : 1),
    w / ((trend ? 9 : 7) + 0.6 * unit.length),
  );
  return Math.max(14, Math.round(size));
}

export function gauge(panel: PanelModel<'gauge'>, studio: Studio): View {
  const { value, thresholds, min = 0, max = panel.format === 'percent' ? 1 : 100 } = panel;
  const { theme, target } = studio;
  const isArc = panel.shape === 'arc';
  const series = 'primary | seriesByIndex(0)';
  const major =
    isArc && isAtLeast(target.version, SEPARATE_DISPLAY)
      ? formatted('major', series, asText(panel))
      : undefined;
  const { factor, unit } = major ? {} : plainNumbers(panel, panel, studio);
  const fields = [{ column: value, name: visibleName(value), factor }];
  const common = {
    data: studio.sources.add(panel.query, panel, { fields }),
    keys: new Map([[value, 'value']]),
  };
  const ranges = thresholds && rangesOf(thresholds, studio, factor);
  const [low, high] = [scale(min, factor ?? 1), scale(max, factor ?? 1)];
  if (isArc) {
    const color = ranges && `> majorValue | rangeValue(thresholds, "${theme.muted}")`;
    return {
      ...common,
      type: 'splunk.singlevalueradial',
      options: {
        backgroundColor: theme.surface,
        majorValue: `> ${series} | firstPoint()`,
        majorValueDisplay: major && `${major.expression} | firstPoint()`,
        numberPrecision: major ? undefined : 2,
        unit: unit && literalText(unit),
        minValue: low,
        maxValue: high,
        majorColor: color ?? theme.text,
        radialStrokeColor: color ?? theme.accent,
        trendDisplay: 'off',
      },
      context: { ...major?.context, thresholds: ranges },
    };
  }
  const gaugeRanges = (ranges ?? [{ from: low, to: high, value: theme.accent }])
    .map(({ from = low, to = high, value }) => ({
      from: Math.max(from, low),
      to: Math.min(to, high),
      value,
    }))
    .filter(({ from, to }) => from < to);
  return {
    ...common,
    type: 'splunk.markergauge',
    subtitle: unit && `In ${unit}`,
    options: {
      backgroundColor: theme.surface,
      value: `> ${series} | firstPoint()`,
      orientation: 'horizontal',
      gaugeRanges,
    },
  };
}
