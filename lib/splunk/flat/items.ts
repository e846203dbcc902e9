import { asArray, asObject, asString, mapValues, omit, type JsonObject } from '../../model/json';
import { unlessEmpty } from '../parts';

/** Warns that a member of one of the definition's sections shows less than the code asks for. */
export type Warn = (section: string, id: string, message: string, fix: string) => void;

const CONDITION_KEYS = [
  'showConditions',
  'showWhenConditions',
  'hideConditions',
  'hideWhenConditions',
];

/** The line under a table's header, such as `|---|---|`. */
const MARKDOWN_TABLE = /^(?=.*\|)(?=.*-)[ :|-]+$/m;

/** Options that change what a reader learns, and that Splunk's packages of July 2023 lack. */
const NEWER_OPTIONS: readonly (readonly [type: RegExp, option: RegExp])[] = [
  [/\.singlevalue/, /^(majorValueDisplay|shouldAbbreviateMajorValue|trellisSort.*)$/],
  [/\.singlevalueradial$/, /^(minValue|gaugeRanges|isGaugeOn)$/],
  [/\.(line|area|bar|column)$/, /^(additionalTooltipFields|stepPosition.*|showLineSmoothing)$/],
  [/\.pie$/, /^(legendDisplay|collapseExcludeZero|percentagePrecision)$/],
  [/\.table$/, /^(showFooter.*|showColumnAsExpandedJson)$/],
  [/\.sankey$/, /^(labelDisplay|unit)$/],
];

/** The panels and inputs without conditions, and without clicks that switch tabs. */
export function degradeItems(definition: JsonObject, warn: Warn): JsonObject {
  const degraded = (section: string) =>
    mapValues(asObject(definition[section]), (item, id) =>
      degradeItem(asObject(item), (message, fix) => warn(section, id, message, fix)),
    );
  return {
    ...definition,
    inputs: degraded('inputs'),
    visualizations: degraded('visualizations'),
    expressions: unlessEmpty(omit(asObject(definition.expressions), 'conditions')),
  };
}

function degradeItem(item: JsonObject, warn: (message: string, fix: string) => void): JsonObject {
  const container = asObject(item.containerOptions);
  const { hideWhenNoData = item.hideWhenNoData, ...visibility } = asObject(container.visibility);
  if (CONDITION_KEYS.some((key) => visibility[key] !== undefined)) {
    warn('has no conditions, so this is always shown.', 'Remove "visibleWhen"');
  }
  const handlers = asArray(item.eventHandlers);
  const kept = handlers.filter((handler) => asObject(handler).type !== 'drilldown.switchToTab');
  if (kept.length < handlers.length) {
    warn('has no tabs, so the drilldown to one is left out.', 'Remove it');
  }
  if (MARKDOWN_TABLE.test(asString(asObject(item.options).markdown))) {
    warn('may show a table in Markdown as plain text.', 'Use a list');
  }
  for (const option of newerOptionsOf(item)) {
    warn(`may not know the option "${option}", and then ignores it.`, 'Do without it');
  }
  return {
    ...item,
    hideWhenNoData,
    eventHandlers: kept.length > 0 ? kept : undefined,
    containerOptions: unlessEmpty({
      ...container,
      visibility: unlessEmpty(omit(visibility, ...CONDITION_KEYS)),
    }),
  };
}

/** An option that is 0 or false asks for what older releases do anyway. */
function newerOptionsOf({ type, options }: JsonObject): string[] {
  const given = Object.entries(asObject(options)).flatMap(([name, value]) => (value ? name : []));
  return NEWER_OPTIONS.filter(([types]) => types.test(asString(type))).flatMap(([, names]) =>
    given.filter((name) => names.test(name)),
  );
}
