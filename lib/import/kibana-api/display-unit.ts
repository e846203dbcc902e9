import { conversionText, convertedName } from '../../kibana/api/charts/converted-columns';
import { conversionOf } from '../../model/display-units';
import { asArray, asObject, asString, omit, type JsonObject } from '../../model/json';
import { BYTE_UNITS, SECONDS_IN, TIME_UNITS } from '../../model/units';
import type { Props } from '../tree';
import { portableFormat } from './values';

/**
 * A chart of one layer without the `EVAL` that converts its values, and the props that would add it
 * again. Undefined for any other chart.
 */
export function withoutConversion(
  chart: JsonObject,
): { chart: JsonObject; props: Props } | undefined {
  const [layer = {}, ...others] = asArray(chart.layers).map(asObject);
  const series = asArray(layer.y).map(asObject);
  const { unit: shown = '', precision } = portableFormat(series[0]?.format) ?? {};
  if (others.length > 0 || series.some(({ axis }) => axis === 'y2')) return undefined;
  const source = asObject(layer.data_source);
  const text = asString(source.query);
  const columns = series.map(({ column }) => asString(column).slice(0, -` (${shown})`.length));

  for (const format of formatsShownAs(shown)) {
    const conversion = conversionOf(format)!;
    const command = `\n| EVAL ${columns.map((name) => conversionText(name, conversion)).join(', ')}`;
    const isShown = columns.every(
      (name, i) => series[i]!.column === convertedName(name, conversion),
    );
    if (!isShown || !`${text}\n`.includes(`${command}\n`)) continue;
    const y = series.map((one, i) => ({
      ...omit(one, 'format', ...(one.label === columns[i] ? ['label'] : [])),
      column: columns[i],
    }));
    const plain = { ...layer, y, data_source: { ...source, query: text.replace(command, '') } };
    return { chart: { ...chart, layers: [plain] }, props: { ...format, precision } };
  }
  return undefined;
}

function formatsShownAs(shown: string): Parameters<typeof conversionOf>[0][] {
  const [, name, rest] = /^(\w+)\s?(.*)$/.exec(shown.replace('µ', 'u')) ?? [];
  const size = BYTE_UNITS.find((unit) => unit === name);
  if (size) return [{ format: 'bytes', unit: rest || undefined, displayUnit: size }];
  const displayUnit = TIME_UNITS.find((unit) => unit === name);
  const units = displayUnit ? [...SECONDS_IN.keys()].filter((unit) => unit !== 'm') : [];
  return units.map((unit) => ({ format: 'duration', unit, displayUnit }));
}
