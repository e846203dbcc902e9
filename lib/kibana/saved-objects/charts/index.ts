import type { Json } from '../../../model/json';
import type { LensChart } from './chart';
import { gauge } from './gauge';
import { heatmap } from './heatmap';
import { legacyMetric, metric } from './metric';
import { partition } from './partition';
import { regionMap } from './region-map';
import { table } from './table';
import { tagCloud } from './tag-cloud';
import { xy } from './xy';

const CHARTS = [metric, legacyMetric, xy, gauge, heatmap, tagCloud, regionMap, table, partition];

export const API_TYPES = CHARTS.flatMap(({ types }) => types);

/** By the chart's type in the Dashboards API. */
export function chartFor(type: Json | undefined): LensChart | undefined {
  return CHARTS.find(({ types }) => types.some((own) => own === type));
}

export function chartStoredAs(visualizationType: Json | undefined): LensChart | undefined {
  return CHARTS.find((chart) => chart.visualizationType === visualizationType);
}
