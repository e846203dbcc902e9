import { asArray, asObject, isObject, omit, type JsonObject } from '../../../model/json';
import type { AllowedSettings } from './kind';

const IMPLIED_SCALES: ReadonlyMap<unknown, string> = new Map([
  ['date_histogram', 'temporal'],
  ['histogram', 'linear'],
]);

/** Only the axes that the chart has take settings. */
export function axisSettings({ axis }: JsonObject, members: readonly string[]): AllowedSettings {
  const names = ['x', 'y', 'y2'].filter((name) => asObject(axis)[name]);
  return { axis: names, 'axis.x': members, 'axis.y': members, 'axis.y2': members };
}

/** A chart's `axis`, less a second value axis that nothing uses and a scale that `x` implies. */
export function usedAxes({ axis }: JsonObject, layers: readonly JsonObject[]): JsonObject {
  const series = layers.flatMap(({ y, thresholds }) => [...asArray(y), ...asArray(thresholds)]);
  const { x, y, y2, ...others } = asObject(axis);
  const implied = IMPLIED_SCALES.get(asObject(layers[0]?.x).operation);
  return {
    ...others,
    x: isObject(x) && x.scale === implied ? omit(x, 'scale') : x,
    y,
    y2: series.some((dimension) => asObject(dimension).axis === 'y2') ? y2 : undefined,
  };
}
