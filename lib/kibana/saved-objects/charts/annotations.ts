import { asObject, type Json, type JsonObject } from '../../../model/json';
import { staticColor } from '../convert/colors';
import type { LayerReader, LayerWriter } from '../convert/layers';
import { choice, codec, negated, read, write, type Setting } from '../convert/settings';
import { searchQuery } from '../convert/values';
import { objectsIn, valueAt, withDefaults } from '../objects';
import { icon } from './metric';

const instant = codec(
  (api) => (typeof api === 'number' ? new Date(api).toISOString() : api),
  (stored) => stored,
);

const EVENT: readonly Setting[] = [
  ['label', 'label'],
  ['visible', 'isHidden', negated],
  ['color', 'color', staticColor],
  ['icon', 'icon', icon],
  ['line.stroke_width', 'lineWidth'],
  ['line.stroke_dash', 'lineStyle'],
  ['text.visible', 'textVisibility'],
  ['text.field', 'textField'],
];

/** The kinds of event by the API's `type`, each with what marks it when stored. */
const KINDS: Readonly<Record<string, { marks: JsonObject; settings: readonly Setting[] }>> = {
  point: {
    marks: { type: 'manual', key: { type: 'point_in_time' } },
    settings: [['timestamp', 'key.timestamp', instant]],
  },
  range: {
    marks: { type: 'manual', key: { type: 'range' } },
    settings: [
      ['interval.from', 'key.timestamp', instant],
      ['interval.to', 'key.endTimestamp', instant],
      ['fill', 'outside', choice({ inside: false, outside: true })],
    ],
  },
  query: {
    marks: { type: 'query', key: { type: 'point_in_time' }, filter: { type: 'kibana_query' } },
    settings: [
      ['query', 'filter', searchQuery],
      ['time_field', 'timeField'],
      ['extra_fields', 'extraFields'],
    ],
  },
};

export function writeAnnotations(
  api: JsonObject,
  layerId: string,
  layers: LayerWriter,
): JsonObject {
  const layer = { layerId, layerType: 'annotations' };
  if (api.type === 'annotation_group') {
    return { ...layer, persistanceType: 'byReference', annotationGroupId: api.group_id };
  }
  return {
    ...layer,
    indexPatternId: layers.dataViewId(asObject(api.data_source)),
    ignoreGlobalFilters: api.ignore_global_filters ?? false,
    annotations: objectsIn(api.events).map((event) => {
      const { marks, settings } = kindOf(event.type);
      return withDefaults(write(event, [...settings, ...EVENT]), { label: 'Event', ...marks });
    }),
  };
}

export function readAnnotations(layer: JsonObject, layers: LayerReader): JsonObject {
  if (layer.annotationGroupId)
    return { type: 'annotation_group', group_id: layer.annotationGroupId };
  return {
    type: 'annotations',
    data_source: layers.dataSource(layer.indexPatternId),
    ignore_global_filters: layer.ignoreGlobalFilters,
    events: objectsIn(layer.annotations).map((event) => {
      const manual = valueAt(event, 'key.type') === 'range' ? 'range' : 'point';
      const type = event.type === 'query' ? 'query' : manual;
      return read(event, [...kindOf(type).settings, ...EVENT], { type });
    }),
  };
}

function kindOf(type: Json | undefined) {
  return KINDS[type === 'query' || type === 'range' ? type : 'point']!;
}
