import type { ValueFormat } from '../../model/charts';
import { isXy } from '../../model/display-units';
import type { JsonObject } from '../../model/json';
import type { PanelModel } from '../../model/panel';
import { scale, SECONDS_IN, secondsIn } from '../../model/units';
import { isAtLeast } from '../../model/version';
import type { Studio } from '../studio';
import { warnDegraded, literalText } from './view';

/** A duration is written in the largest of these that it fills. */
const SHOWN_UNITS = ['us', 'ms', 's', 'min', 'h', 'd'];

/** A zero-width space. */
export const NO_UNIT = '\u200b';

/** A dynamic option that writes numbers as text, and the context that it needs. */
export interface Formatted {
  readonly expression: string;
  readonly context: JsonObject;
}

/** Writes the series that `series` selects as Kibana would. `name` keeps its context apart. */
export function formatted(
  name: string,
  series: string,
  format: ValueFormat,
  prefix?: string,
  options: JsonObject = {},
): Formatted {
  if (format.format === 'duration') return formattedDuration(name, series, format);
  const { unit } = format;
  const kind = {
    number: {},
    percent: { output: 'percent' },
    bytes: { output: 'byte', base: 'general', spaceSeparated: true },
  }[format.format ?? 'number'];
  const postfix = unit && literalText(unit.replace(/^(?![%/°\s\u200b])/, ' '));
  return {
    expression: `> ${series} | formatByType(${name}Format)`,
    context: {
      [`${name}Format`]: { number: { ...kind, ...digitsOf(format), prefix, postfix, ...options } },
    },
  };
}

/** Before 9.4 Studio cannot divide, and would show no duration at all, so one keeps its own unit. */
export function formatOnTarget<Format extends ValueFormat>(
  format: Format,
  panel: PanelModel,
  studio: Studio,
): Format {
  const { version } = studio.target;
  if (format.format !== 'duration' || isAtLeast(version, '9.4')) return format;
  secondsIn(format);
  const { unit = 's' } = format;
  const message = `Splunk ${version} cannot change the unit of a duration, and shows plain ${unit}.`;
  warnDegraded(panel, studio, message, 'Give "unit" without "format".');
  return { ...format, format: 'number', unit };
}

/** Studio would round to a whole number, so that 0.4 read 0. */
function digitsOf({ precision }: ValueFormat): JsonObject {
  const digits = precision === undefined ? { mantissa: 2, trimMantissa: true } : { precision };
  return { thousandSeparated: true, ...digits };
}

/** Studio has no format for durations, so each value is given a unit, divided, then written. */
function formattedDuration(name: string, series: string, format: ValueFormat): Formatted {
  const own = secondsIn(format);
  const units = SHOWN_UNITS.filter((unit) => SECONDS_IN.get(unit)! >= Math.min(own, 1e-3));
  const sizeOf = (unit?: string) => unit && scale(SECONDS_IN.get(unit)!, 1 / own);
  const byUnit = (formatter: (unit: string) => JsonObject) => ({
    nameField: 'unit',
    valueField: 'value',
    formatters: {
      none: { type: 'formatByType', config: {} },
      ...Object.fromEntries(units.map((unit) => [unit, formatter(unit)])),
    },
  });
  const textOf = (unit: string) => ({
    type: 'formatByType',
    config: { number: { ...digitsOf(format), unit: unit === 'us' ? 'µs' : unit } },
  });
  return {
    expression: `> frame(${name}Texts) | seriesByIndex(0)`,
    context: {
      [`${name}Ranges`]: units.map((unit, i) => ({
        from: i === 0 ? undefined : sizeOf(unit),
        to: sizeOf(units[i + 1]),
        value: unit,
      })),
      [`${name}Divide`]: byUnit((unit) => ({ type: 'divideBy', config: sizeOf(unit) })),
      [`${name}Write`]: byUnit(textOf),
      [`${name}Units`]: `> ${series} | rangeValue(${name}Ranges, "none") | renameSeries("unit")`,
      [`${name}Values`]: `> ${series} | renameSeries("value")`,
      [`${name}Divided`]: `> frame(${name}Units, ${name}Values) | multiFormat(${name}Divide)`,
      [`${name}Scaled`]: `> frame(${name}Divided) | seriesByIndex(0) | renameSeries("value")`,
      [`${name}Texts`]: `> frame(${name}Units, ${name}Scaled) | multiFormat(${name}Write)`,
    },
  };
}

/** For a chart that writes its own numbers: what to multiply them by, and the unit to name. */
export function plainNumbers(
  format: ValueFormat,
  panel: PanelModel,
  studio: Studio,
): { factor?: number; unit?: string } {
  const { unit, precision } = format;
  if (format.format === 'bytes' || format.format === 'duration') {
    if (format.format === 'duration') secondsIn(format);
    const own = format.format === 'bytes' ? `bytes${unit ?? ''}` : (unit ?? 's');
    const message = `Splunk's ${panel.type} chart cannot change units, and shows plain ${own}.`;
    const fix = isXy(panel)
      ? `Choose one unit, as in displayUnit: '${format.format === 'bytes' ? 'MiB' : 'ms'}'.`
      : 'Scale the values in the query, and give "unit" without "format".';
    warnDegraded(panel, studio, message, fix);
    return { unit: own };
  }
  if (precision !== undefined) {
    const message = `Splunk's ${panel.type} chart takes no "precision", and picks the digits itself.`;
    warnDegraded(panel, studio, message, 'Remove it, and round in the query.');
  }
  if (format.format !== 'percent') return { unit };
  return { factor: 100, unit: `%${unit?.replace(/^(?![/\s])/, ' ') ?? ''}` };
}
