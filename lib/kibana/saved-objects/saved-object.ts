import type { Problem } from '../../model/diagnostic';
import type { Dependency } from '../../model/document';
import { attempt } from '../../model/errors';
import { asObject, asString, omit, type Json, type JsonObject } from '../../model/json';
import { applyOverride, type Override } from '../../model/override';
import { writeControl } from './convert/controls';
import {
  isSection,
  placePanels,
  withHeadings,
  writeSection,
  writeSettings,
} from './convert/dashboard';
import { writeCommon, writePanel } from './convert/panels';
import { assertStorable, degraded, leftOut, ignoredSettings, missingControl } from './features';
import { compact, objectsIn, withDefaults } from './objects';
import { sourceInfoOf } from './source-info';
import { expandDashboard } from './stored/dashboard';
import { unreadPaths } from './unread';
import { hasFeaturesOf, missingFeature } from './versions';

/** What the construct of a dashboard, panel, section or control says beyond the API's body. */
export interface ItemOptions {
  report(problem: Problem): void;
  readonly override?: Override;
  /** The user gave settings in the API's terms, which a saved object may have no place for. */
  readonly hasRawSettings?: boolean;
  /** Its `config` is an `embeddableConfig` already. */
  readonly isStored?: boolean;
  readonly references?: Json;
  readonly timeField?: string;
}

export interface Conversion {
  readonly version: string;
  readonly dependencies: readonly Dependency[];
  readonly untypedGroups?: boolean;
  /** Of the item with this id, or without one, of the dashboard. */
  optionsOf(id?: string): ItemOptions;
}

/** A body of the Dashboards API as a saved object, as Kibana's server would store it. */
export function savedObjectOf(body: JsonObject, conversion: Conversion): JsonObject {
  const { version, optionsOf } = conversion;
  const items = itemsOf(body, conversion);
  const controls = objectsIn(body.pinned_panels).map((control, order) => {
    const id = asString(control.id) || `control${order + 1}`;
    return [id, controlOf({ ...control, id }, order, conversion)] as const;
  });
  const attributes = compact({
    panelsJSON: placePanels(items).flatMap((panel, i) =>
      panelOf({ id: `panel${i + 1}`, ...panel }, conversion),
    ),
    sections: items.filter(isSection).map(writeSection),
    controlGroupInput: { panelsJSON: Object.fromEntries(controls) },
  });
  const own = optionsOf();
  const settings = converted(omit(body, 'panels', 'pinned_panels'), writeSettings, own, version);
  const short = applyOverride(withDefaults(settings, { attributes }), own.override);
  return expandDashboard(short, version, ({ panelIndex }, expand) =>
    attempt(expand, optionsOf(asString(panelIndex)).report),
  );
}

function itemsOf(body: JsonObject, { version, optionsOf }: Conversion): JsonObject[] {
  const items = objectsIn(body.panels);
  if (hasFeaturesOf(version, '9.1')) return items;
  for (const { id } of items.filter((item) => isSection(item) && item.collapsed)) {
    const message = `${missingFeature(version, 'sections', '9.1')}, so this is a heading and stays open.`;
    optionsOf(asString(id)).report(degraded(message));
  }
  return withHeadings(items);
}

function controlOf(control: JsonObject, order: number, { version, optionsOf }: Conversion) {
  const options = optionsOf(asString(control.id));
  const problem = missingControl(control, version);
  if (problem) options.report(problem);
  return { order, ...converted(omit(control, 'id'), writeControl, options, version) };
}

/** Nothing, if a problem was reported. */
function panelOf(panel: JsonObject, conversion: Conversion) {
  const { version, dependencies, untypedGroups, optionsOf } = conversion;
  const { id: panelIndex, type, gridData } = panel;
  const config = asObject(panel.config);
  const options = optionsOf(asString(panelIndex));
  const { report, isStored, references, timeField, override } = options;
  const convert = () => {
    if (isStored) return { type, embeddableConfig: writeCommon(config) };
    assertStorable(panel, version);
    ignoredSettings(config, version).forEach(report);
    const info = { ...sourceInfoOf(dependencies, timeField, report), untypedGroups };
    const write = (config: JsonObject) => writePanel({ type, config }, info);
    return converted(config, write, options, version);
  };
  const short = attempt(convert, report);
  return short
    ? [applyOverride(compact({ panelIndex, gridData, ...short, references }), override)]
    : [];
}

function converted(
  api: JsonObject,
  write: (api: JsonObject) => JsonObject,
  { hasRawSettings, report }: ItemOptions,
  version: string,
): JsonObject {
  const lost = hasRawSettings ? unreadPaths(api, write) : [];
  if (lost.length > 0) report(leftOut(lost, version));
  return write(api);
}
