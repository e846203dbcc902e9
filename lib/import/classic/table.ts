import { asObject, type Json, type JsonObject } from '../../model/json';
import { identifierOf, uniqueNames } from '../names';
import { childOf, childrenOf, textOf, type XmlNode } from '../read/xml';
import type { Notes } from './notes';
import { oneOf, Options, rangesOf } from './options';
import { booleanOf, colorMapOf, colorOf, colorsOf, dynamicString } from './values';
import { numberOf, numbersOf } from './values';

/** A column's option, the formatter that computes it, and what the formatter is given. */
interface ColumnFormat {
  readonly option: string;
  readonly formatter: string;
  readonly settings: Json;
}

export function tableOf(node: XmlNode, options: Options, notes: Notes): JsonObject {
  const columns = new Map<string, JsonObject>();
  const context = new Map<string, Json>();
  const claim = uniqueNames('');
  for (const format of childrenOf(node, 'format')) {
    const { field, type } = format.attributes;
    const converted = type === 'number' ? numberFormat(format, notes) : colorFormat(format);
    if (!field || !converted) {
      notes.add(
        format,
        "A column's format was not converted",
        `${type} of ${field ? `"${field}"` : 'all columns'}`,
      );
      continue;
    }
    const name = claim(
      identifierOf(`${field} ${type === 'number' ? 'format' : 'colors'}`, 'column'),
    );
    const value = `> table | seriesByName(${dynamicString(field)}) | ${converted.formatter}(${name})`;
    columns.set(field, { ...asObject(columns.get(field)), [converted.option]: value });
    context.set(name, converted.settings);
  }
  const mapped = options.map({
    count: ['count', numberOf, 10],
    rowNumbers: ['showRowNumbers', booleanOf, false],
    totalsRow: ['showFooterTotals', booleanOf, false],
    percentagesRow: ['showFooterPercentages', booleanOf, false],
  });
  const columnFormat = columns.size > 0 ? Object.fromEntries(columns) : undefined;
  return {
    type: 'splunk.table',
    options: { ...mapped, columnFormat },
    context: Object.fromEntries(context),
  };
}

function numberFormat(format: XmlNode, notes: Notes): ColumnFormat {
  const options = new Options(format);
  const mapped = options.map({
    precision: ['precision', numberOf],
    useThousandSeparators: ['thousandSeparated', booleanOf],
    unit: ['unit', String],
    unitPosition: ['unitPosition', oneOf('before', 'after')],
  });
  options.listRest(notes);
  const unitPosition = mapped.unit && 'after';
  const number = { precision: 2, thousandSeparated: true, unitPosition, ...mapped };
  return { option: 'data', formatter: 'formatByType', settings: { number } };
}

function colorFormat(format: XmlNode): ColumnFormat | undefined {
  const [palette, scale] = [childOf(format, 'colorPalette'), childOf(format, 'scale')];
  if (format.attributes.type !== 'color' || !palette) return undefined;
  const colored = (formatter: string, settings: Json | undefined) =>
    settings === undefined ? undefined : { option: 'rowBackgroundColors', formatter, settings };

  const { type, minColor, midColor, maxColor } = palette.attributes;
  if (type === 'map') {
    const colors = colorMapOf(textOf(palette));
    const matches = colors && Object.entries(colors).map(([match, value]) => ({ match, value }));
    return colored('matchValue', matches);
  }
  if (type === 'list' && scale?.attributes.type === 'threshold') {
    const [limits, colors] = [numbersOf(textOf(scale)), colorsOf(textOf(palette))];
    return colored('rangeValue', limits && colors && rangesOf(limits, colors));
  }
  // A scale with attributes beyond its type pins the gradient to values, which Studio's cannot.
  if (type !== 'minMidMax' || Object.keys(scale?.attributes ?? {}).length > 1) return undefined;
  const colors = [minColor, midColor, maxColor].flatMap((color) => colorOf(color) ?? []);
  return colored('gradient', colors.length > 1 ? { colors } : undefined);
}
