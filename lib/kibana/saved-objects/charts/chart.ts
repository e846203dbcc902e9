import type { Json, JsonObject } from '../../../model/json';
import { FIRST_LAYER, isMetricAccessor, type Accessor } from '../column-ids';
import type { LayerReader, LayerWriter } from '../convert/layers';
import { put, read, write, type Setting } from '../convert/settings';
import { valueAt } from '../objects';

/** A setting of the API, the release that it came in, and the value that older ones act on. */
type NewSetting = readonly [path: string, since: string, before?: Json];

/** How one kind of visualization is stored. */
export interface Storage {
  /** What it must have when stored, with the value that the short form leaves unsaid. */
  readonly required?: JsonObject;
  /** What it may have, with the value that Lens assumes otherwise. */
  readonly optional?: JsonObject;
  shorten?(stored: JsonObject, version: string): JsonObject;
  expand?(short: JsonObject, version: string): JsonObject;
  /** To the shape of 8.16, from that of any release. `isRecent` holds from 8.3. */
  upgrade?(stored: JsonObject, isRecent: boolean): JsonObject;
  /** An older Kibana keeps these settings, and draws the chart without them. */
  readonly newSettings?: readonly NewSetting[];
}

/** A Lens visualization, and the chart types of the API that are stored as it. */
export interface LensChart extends Storage {
  readonly types: readonly string[];
  readonly visualizationType: string;
  write(config: JsonObject, layers: LayerWriter): JsonObject;
  read(visualization: JsonObject, layers: LayerReader): JsonObject;
}

export const DATA_LAYER = { layerType: 'data' };

interface Description extends Storage {
  readonly type: string;
  readonly visualizationType: string;
  /** The API's path to each dimension. An outer one comes before those within it. */
  readonly dimensions: readonly (readonly [api: string, accessor: Accessor])[];
  readonly settings: readonly Setting[];
}

/** A chart of one layer, with at most one column in each role. */
export function simpleChart({ type, dimensions, settings, ...rest }: Description): LensChart {
  return {
    types: [type],
    ...rest,
    write(config, layers) {
      const given = dimensions.map(
        ([path, accessor]) => [accessor, valueAt(config, path)] as const,
      );
      const xScale = valueAt(config, 'axis.x.scale');
      const accessors = layers.add(FIRST_LAYER, config, Object.fromEntries(given), { xScale });
      return { layerId: FIRST_LAYER, ...accessors, ...write(config, settings) };
    },
    read(visualization, layers) {
      const { layerId } = visualization;
      const metrics = dimensions.flatMap(([, accessor]): Json[] =>
        isMetricAccessor(accessor) && visualization[accessor] ? [visualization[accessor]] : [],
      );
      const config = { type, ...layers.source(layerId) };
      for (const [path, accessor] of dimensions) {
        put(config, path, layers.dimension(layerId, visualization[accessor], metrics));
      }
      put(config, 'axis.x.scale', layers.scale(layerId, visualization.xAccessor));
      return read(visualization, settings, config);
    },
  };
}
