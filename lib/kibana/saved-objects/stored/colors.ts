import { asArray, asObject, isArray, omit, withoutDefaults } from '../../../model/json';
import type { Json, JsonObject } from '../../../model/json';
import { compact, isEmpty, objectAt, objectsIn, valueAt } from '../objects';
import { hasFeaturesOf, stockPalette } from '../versions';

/** The short form's name for the palette that Kibana 8 and 9 each start with. */
const STOCK = 'default';

const OTHER = { type: 'other' };
const LOOP = { type: 'loop' };
const CATEGORICAL = { type: 'categorical' };

/** The `palette` and `colorMapping` of a visualization, a layer or a table column. */
export function shortenColors({ palette, colorMapping, ...owner }: JsonObject, version: string) {
  const isByValue = valueAt(palette, 'params') !== undefined;
  return compact({
    ...owner,
    // A mapping takes the place of a palette for terms.
    palette: isByValue || !colorMapping ? shortenPalette(asObject(palette)) : undefined,
    colorMapping: colorMapping && shortenMapping(asObject(colorMapping), version),
  });
}

export function expandColors(owner: JsonObject, version: string): JsonObject {
  const { palette, colorMapping } = owner;
  if (!palette && !colorMapping) return owner;
  return {
    ...owner,
    ...compact({
      palette: palette && expandPalette(asObject(palette)),
      colorMapping:
        colorMapping &&
        expandMapping(withPalette(asObject(colorMapping), STOCK, stockPalette(version)), version),
    }),
  };
}

/** The editor sets the last stop from the data at hand. What counts is `rangeMax`. */
function shortenPalette({ name, params }: JsonObject): JsonObject | undefined {
  if (!params) return name === 'default' ? undefined : compact({ name });
  const { stops, rangeMin, rangeMax, rangeType, continuity = 'above', reverse } = asObject(params);
  const isOpen = (end: string) => continuity === 'all' || continuity === end;
  const steps = objectsIn(stops);
  const short = compact({
    rangeType,
    rangeMin: isOpen('below') ? undefined : rangeMin,
    stops: steps.map(({ color, stop }, i) =>
      compact({
        color,
        stop: i < steps.length - 1 ? stop : isOpen('above') ? undefined : rangeMax,
      }),
    ),
    reverse: (name !== 'custom' && reverse) || undefined,
  });
  return { name, params: short };
}

function expandPalette(palette: JsonObject): JsonObject {
  const params = objectAt(palette, 'params');
  if (palette.type || isEmpty(params)) return { type: 'palette', ...palette };
  const steps = objectsIn(params.stops);
  const rangeMin = params.rangeMin ?? null;
  const rangeMax = steps.at(-1)?.stop ?? null;
  const lowerOf = (i: number) => (i === 0 ? rangeMin : (steps[i - 1]?.stop ?? null));
  const open = rangeMax === null ? ['all', 'above'] : ['below', 'none'];
  return {
    type: 'palette',
    ...palette,
    params: {
      name: palette.name,
      progression: 'fixed',
      reverse: false,
      steps: steps.length,
      continuity: open[rangeMin === null ? 0 : 1],
      ...params,
      rangeMin,
      rangeMax,
      stops: steps.map(({ color, stop }, i) => ({ color, stop: stop ?? Number(lowerOf(i)) + 1 })),
      colorStops: steps.map(({ color }, i) => ({ color, stop: lowerOf(i) })),
    },
  };
}

function shortenMapping(mapping: JsonObject, version: string): JsonObject | undefined {
  const untouched = (list: Json | undefined) => objectsIn(list).map((one) => omit(one, 'touched'));
  const colorMode = objectAt(mapping, 'colorMode');
  const short = compact({
    ...mapping,
    colorMode:
      colorMode.type === 'gradient'
        ? { ...colorMode, steps: untouched(colorMode.steps) }
        : undefined,
    assignments: untouched(mapping.assignments).map(({ rule, rules, color }) => ({
      rules: rules
        ? objectsIn(rules).map(shortenRule)
        : asArray(asObject(rule).values).map(ruleFor),
      color,
    })),
    specialAssignments: objectsIn(mapping.specialAssignments)
      .filter(({ color }) => asObject(color).type !== LOOP.type)
      .map(({ color }) => ({ color })),
  });
  const named = withPalette(short, stockPalette(version), STOCK);
  return isEmpty(withoutDefaults(named, { paletteId: STOCK })) ? undefined : named;
}

function ruleFor(value: Json | undefined): JsonObject {
  return { type: 'raw', value: isArray(value) ? { type: 'multiFieldKey', keys: value } : value };
}

function shortenRule(rule: JsonObject): JsonObject {
  const isExact = rule.type === 'match' && rule.matchCase && rule.matchEntireWord;
  return isExact ? ruleFor(rule.pattern) : rule;
}

function withPalette(mapping: JsonObject, from: string, to: string): JsonObject {
  const renamed = (key: string, value: Json) =>
    key === 'paletteId' && value === from ? to : value;
  return from === to ? mapping : (JSON.parse(JSON.stringify(mapping, renamed)) as JsonObject);
}

function expandMapping(short: JsonObject, version: string): JsonObject {
  // Before 8.19 and 9.1, an assignment had one rule, which listed its values as text.
  const takesRules = hasFeaturesOf(version, '9.1');
  const assignment = ({ rules, ...rest }: JsonObject, older: JsonObject) => ({
    ...(rest.rule ? {} : takesRules ? { rules } : { rule: older }),
    touched: false,
    ...rest,
  });
  const [special = { color: LOOP }] = objectsIn(short.specialAssignments);
  const colorMode = asObject(short.colorMode ?? CATEGORICAL);
  const steps = objectsIn(colorMode.steps).map((step) => ({ touched: false, ...step }));
  return {
    ...short,
    colorMode: { ...colorMode, ...compact({ steps }) },
    assignments: objectsIn(short.assignments).map((entry) => {
      const values = objectsIn(entry.rules).map(
        ({ value, pattern }) => asObject(value).keys ?? String(value ?? pattern),
      );
      return assignment(entry, { type: 'matchExactly', values });
    }),
    specialAssignments: [assignment({ rules: [OTHER], ...special }, OTHER)],
  };
}
