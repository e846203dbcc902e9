import { ProblemError } from '../../../model/errors';
import { asObject, asString, type JsonObject } from '../../../model/json';
import { suggest } from '../../../model/suggest';
import { API_TYPES, chartFor, chartStoredAs } from '../charts';
import { filters } from './filters';
import { LayerReader, LayerWriter, type SourceInfo } from './layers';
import { read, write, type Setting } from './settings';
import { searchQuery } from './values';

const STATE: readonly Setting[] = [
  ['query', 'query', searchQuery],
  ['filters', 'filters', filters],
];

/** A chart of the API as the attributes of a Lens visualization. */
export function writeLens(config: JsonObject, info: SourceInfo): JsonObject {
  const type = asString(config.type);
  const chart = chartFor(type);
  if (!chart) {
    const fix = suggest(type, API_TYPES);
    throw new ProblemError({ code: 'unknown-chart', message: `Lens has no chart "${type}".`, fix });
  }
  const layers = new LayerWriter(info);
  const visualization = chart.write(config, layers);
  const state = { visualization, ...layers.state, ...write(config, STATE) };
  return { visualizationType: chart.visualizationType, state };
}

/** As much of a visualization as the API can say; undefined for a kind that it does not have. */
export function readLens(attributes: JsonObject): JsonObject | undefined {
  const state = asObject(attributes.state);
  const chart = chartStoredAs(attributes.visualizationType);
  const config = chart?.read(asObject(state.visualization), new LayerReader(state));
  return config && read(state, STATE, config);
}
