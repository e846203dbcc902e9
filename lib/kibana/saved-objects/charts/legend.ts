import type { Json, JsonObject } from '../../../model/json';
import { objectAt } from '../objects';

const LEGEND_WIDTHS = new Map([
  [80, 'small'],
  [130, 'medium'],
  [180, 'large'],
  [230, 'xlarge'],
]);

/** Until 8.3 a legend had a width in pixels, or else took the room that it needed. */
export function legendSizeOf(size: Json | undefined, isRecent: boolean): Json | undefined {
  if (typeof size === 'number') return LEGEND_WIDTHS.get(size) ?? 'auto';
  return size ?? (isRecent ? undefined : 'auto');
}

export function withLegendSize(chart: JsonObject, isRecent: boolean): JsonObject {
  const legend = objectAt(chart, 'legend');
  return { ...chart, legend: { ...legend, legendSize: legendSizeOf(legend.legendSize, isRecent) } };
}
