import { asObject, asString, omit, sameJson, withoutDefaults } from '../../../model/json';
import type { Json, JsonObject } from '../../../model/json';
import { compact, decoded, mapObjects } from '../objects';
import { DATA_VIEW, type References } from './references';

const GROUP = {
  chainingSystem: 'HIERARCHICAL',
  controlStyle: 'oneLine',
  showApplySelections: false,
};
const IGNORED = {
  ignoreFilters: false,
  ignoreQuery: false,
  ignoreTimerange: false,
  ignoreValidations: false,
};
const CONTROL = { width: 'medium', grow: false };

/** What each type of control must have when stored. */
const REQUIRED_INPUT: Readonly<Record<string, JsonObject>> = {
  optionsListControl: {
    searchTechnique: 'prefix',
    selectedOptions: [],
    sort: { by: '_count', direction: 'desc' },
  },
  rangeSliderControl: { step: 1 },
  esqlControl: { selectedOptions: [], availableOptions: [], esqlQuery: '' },
};

const OPTIONAL_INPUT = {
  title: '',
  placeholder: '',
  exclude: false,
  existsSelected: false,
  runPastTimeout: false,
  hideActionBar: false,
  hideExclude: false,
  hideExists: false,
  hideSort: false,
  isAnchored: false,
  value: ['', ''],
  timesliceStartAsPercentageOfTimeRange: 0,
  timesliceEndAsPercentageOfTimeRange: 1,
};

/** A dashboard's `controlGroupInput`. Its controls are in order, and numbered from 0. */
export function shortenControls(stored: Json | undefined, references: References): JsonObject {
  const { panelsJSON, ignoreParentSettingsJSON, ...group } = asObject(stored);
  const controls = Object.entries(asObject(decoded(panelsJSON)))
    .map(([id, control]) => ({ id, control: asObject(control) }))
    .sort((a, b) => Number(a.control.order) - Number(b.control.order))
    .map(({ id, control }, order) => {
      const { dataViewId, ...input } = asObject(control.explicitInput);
      const { sort, ...unsorted } = requiredInput(control);
      const defaults = {
        ...OPTIONAL_INPUT,
        singleSelect: control.type === 'esqlControl',
        ...unsorted,
      };
      const explicitInput = compact({
        ...withoutDefaults(omit(input, 'id', 'width', 'grow'), defaults),
        // A variable's choices are only a cache when they come from a query.
        ...(input.controlType === 'VALUES_FROM_QUERY' ? { availableOptions: undefined } : {}),
        sort: sameJson(input.sort, sort) ? undefined : input.sort,
        dataViewId: references.take(referenceName(id, control))?.id ?? dataViewId,
      });
      return [id, compact({ ...withoutDefaults(control, CONTROL), order, explicitInput })] as const;
    });
  return compact({
    ...withoutDefaults(group, GROUP),
    ignoreParentSettingsJSON: withoutDefaults(asObject(decoded(ignoreParentSettingsJSON)), IGNORED),
    panelsJSON: Object.fromEntries(controls),
  });
}

export function expandControls(short: Json | undefined, references: References): JsonObject {
  const { panelsJSON, ignoreParentSettingsJSON, ...group } = asObject(short);
  const controls = mapObjects(decoded(panelsJSON), (control, id) => {
    const input = asObject(control.explicitInput);
    if (input.dataViewId)
      references.add(DATA_VIEW, asString(input.dataViewId), referenceName(id, control));
    return { ...CONTROL, ...control, explicitInput: { id, ...requiredInput(control), ...input } };
  });
  return {
    ...GROUP,
    ...group,
    ignoreParentSettingsJSON: JSON.stringify({
      ...IGNORED,
      ...asObject(decoded(ignoreParentSettingsJSON)),
    }),
    panelsJSON: JSON.stringify(controls),
  };
}

function requiredInput({ type }: JsonObject): JsonObject {
  return asObject(REQUIRED_INPUT[asString(type)]);
}

function referenceName(id: string, { type }: JsonObject): string {
  return `controlGroup_${id}:${asString(type).replace(/Control$/, '')}DataView`;
}
