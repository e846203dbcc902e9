import type { Json, JsonObject } from '../../../model/json';
import type { PanelModel } from '../../../model/panel';
import { filtersOf } from '../filters';
import type { Scope } from '../scope';
import { Chart, type ChartType } from './chart';
import { gauge } from './gauge';
import { heatmap } from './heatmap';
import type { ChartKind } from './kind';
import { legacyMetric, metric } from './metric';
import { mosaic, pie, treemap, waffle } from './partition';
import { withRankedTerms } from './ranking';
import { regionMap } from './region-map';
import { withUserSettings } from './styling';
import { table } from './table';
import { tagCloud } from './tag-cloud';
import { xy } from './xy';

const KINDS: { readonly [T in ChartType]: ChartKind<T> } = {
  ...{ metric, gauge, table, heatmap, tagCloud, regionMap },
  ...{ line: xy, area: xy, bar: xy, pie, treemap, mosaic, waffle },
};

/** The `config` of a `vis` panel, without the title and the like that every panel has. */
export function chartOf(panel: PanelModel<ChartType>, scope: Scope): JsonObject {
  const isLegacy = panel.type === 'metric' && panel.kibana?.legacyMetric;
  const kind: ChartKind = isLegacy ? legacyMetric : KINDS[panel.type];
  const filters = filtersOf(panel.kibana?.filters, scope);
  const chart = new Chart(panel, scope);
  const config = { type: kind.type, ...kind.compile(panel, chart), ...chart.finish() };
  return { ...withUserSettings(withRankedTerms(config, scope), kind, panel, scope), filters };
}

const BY_TYPE = new Map<unknown, ChartKind>(
  [...Object.values(KINDS), legacyMetric].map((kind) => [kind.type, kind]),
);

/** By the `type` in a panel's `config`. */
export function chartKindOf(type: Json | undefined): ChartKind | undefined {
  return BY_TYPE.get(type);
}
