import { asArray, asObject, asString, isObject } from '../../../model/json';
import type { Json, JsonObject } from '../../../model/json';
import { compact, objectAt, objectsIn, valueAt } from '../objects';
import { choice, codec, listOf, nested, read, write, type Setting } from './settings';

/** The API has one `color` member for three kinds of colouring; each codec takes its own kind. */
export const staticColor = codec(
  (color) => (asObject(color).type === 'static' ? asObject(color).color : undefined),
  (color) => ({ type: 'static', color }),
);

const rangeType = choice({ absolute: 'number', percentage: 'percent' });

/** Colour by value. Lens keeps the upper bound of each step, and the lowest bound apart. */
export const palette = codec((color) => writePalette(asObject(color)), readPalette);

function writePalette(color: JsonObject): JsonObject | undefined {
  if (color.type !== 'dynamic' && color.type !== 'legacy_dynamic') return undefined;
  const steps = objectsIn(color.steps);
  const bounds = steps.map(({ gte, lt, lte, color }) => ({ from: gte, to: lt ?? lte, color }));
  const params = compact({
    rangeType: rangeType.write(color.range),
    rangeMin: bounds[0]?.from,
    stops: bounds.map(({ to, color }, i) => compact({ color, stop: to ?? bounds[i + 1]?.from })),
  });
  return { name: color.palette ?? 'custom', params };
}

function readPalette(stored: Json): JsonObject | undefined {
  const params = objectAt(stored, 'params');
  const stops = objectsIn(params.stops);
  if (stops.length === 0) return undefined;
  const steps = stops.map(({ color, stop }, i) => {
    const gte = i === 0 ? params.rangeMin : stops[i - 1]?.stop;
    return compact({ gte, [i === stops.length - 1 ? 'lte' : 'lt']: stop, color });
  });
  const range = rangeType.read(params.rangeType ?? 'percent');
  const { name } = asObject(stored);
  return name === 'custom'
    ? { type: 'dynamic', range, steps }
    : { type: 'legacy_dynamic', range, steps, palette: name, shift: false };
}

const ONE_COLOR: readonly Setting[] = [
  ['type', 'type', choice({ from_palette: 'categorical', color_code: 'colorCode' })],
  ['palette', 'paletteId'],
  ['index', 'colorIndex'],
  ['value', 'colorCode'],
];

const KEY = nested([
  ['type', 'type', choice({ range_key: 'RangeKey', multi_field_key: 'multiFieldKey' })],
  ['keys', 'keys'],
  ['from', 'from'],
  ['to', 'to'],
  ['ranges', 'ranges'],
]);

const rules = listOf(
  codec(
    (value) => ({ type: 'raw', value: isObject(value) ? KEY.write(value) : value }),
    (rule) => {
      const { value } = asObject(rule);
      return isObject(value) ? KEY.read(value) : value;
    },
  ),
);

/** The API's name for one of the palettes that came before colour mappings starts with this. */
const LEGACY = 'LEGACY_PALETTE_';

/** Colour by term, in the older way. */
export const legacyPalette = codec(
  (color) => {
    const name = asString(asObject(color).palette);
    return name.startsWith(LEGACY) ? { name: name.slice(LEGACY.length) } : undefined;
  },
  (stored) => ({
    mode: 'categorical',
    palette: LEGACY + asString(asObject(stored).name),
    mapping: [],
  }),
);

/** Colour by term. */
export const colorMapping = codec((color) => writeMapping(asObject(color)), readMapping);

function writeMapping(color: JsonObject): JsonObject | undefined {
  const { mode } = color;
  if (mode === undefined || legacyPalette.write(color)) return undefined;
  // The variant for lines is newer than saved objects.
  const paletteId = color.palette === 'elastic_line_optimized' ? 'default' : color.palette;
  const colorOf = (one: Json | undefined) => {
    const stored = write(one, ONE_COLOR);
    return stored.type === 'categorical' ? { paletteId, ...stored } : stored;
  };
  const isGradient = mode === 'gradient';
  return compact({
    paletteId,
    colorMode: isGradient
      ? { type: mode, steps: asArray(color.gradient).map(colorOf), sort: color.sort ?? 'asc' }
      : undefined,
    assignments: objectsIn(color.mapping).map((entry) => ({
      rules: rules.write(entry.values),
      color: isGradient ? { type: 'gradient' } : colorOf(entry.color),
    })),
    specialAssignments: color.unassigned ? [{ color: colorOf(color.unassigned) }] : undefined,
  });
}

function readMapping(stored: Json): JsonObject {
  const { paletteId, colorMode, assignments } = asObject(stored);
  const { type: mode = 'categorical', steps, sort } = asObject(colorMode);
  const colorOf = (one: Json | undefined) => read(one, ONE_COLOR);
  const unassigned = valueAt(stored, 'specialAssignments.0.color');
  return {
    mode,
    palette: paletteId,
    mapping: objectsIn(assignments).map((entry) =>
      compact({
        values: rules.read(entry.rules),
        color: mode === 'gradient' ? undefined : colorOf(entry.color),
      }),
    ),
    ...compact({ gradient: asArray(steps).map(colorOf), sort, unassigned: colorOf(unassigned) }),
  };
}
