import type { Annotation } from '../../../model/charts';
import type { JsonObject } from '../../../model/json';
import type { LensSource } from '../../../model/lens-query';
import { secondsOf } from '../../../model/duration';
import { annotationTimeOf } from '../../../query/annotations';
import { esqlSpan, inPresentPeriod } from '../../../query/compare/periods';
import { tryParseEsql } from '../../../query/esql/parse';
import { esqlName } from '../../../query/esql/quote';
import { timeSeriesOf } from '../../../query/esql/series';
import { timeFieldOf } from '../../../query/esql/time';
import { conjunctsOf, isCall } from '../../../query/esql/walk';
import { staticColor } from '../colors';
import { searchOf } from '../filters';
import { unsupported } from '../scope';
import { dataSourceOf, sourceOf, type KibanaSource } from '../source';
import type { Chart } from './chart';
import { timeFieldOf as lensTimeFieldOf } from './operations';
import type { Xy } from './xy-axes';

/** The axis of the bars that stand for markers, each of which has the value 1. */
export const MARKER_AXIS = {
  title: { visible: false },
  ticks: { visible: false },
  grid: { visible: false },
  domain: { type: 'custom', min: 0, max: 1 },
};

/** Lens's own annotation layer, which goes only with a chart of a data view. */
export function annotationLayer({ query, label }: Annotation, { scope }: Chart): JsonObject {
  const source = asDocuments(sourceOf(query));
  const event = {
    type: 'query',
    query: searchOf(source.filters, scope) ?? { language: 'kql', expression: '*' },
    time_field: lensTimeFieldOf(source),
    label,
    color: staticColor('muted', scope),
    text: { visible: true, field: label },
    extra_fields: [label],
  };
  // A filter that a reader sets for the chart's data would hide every marker.
  const data = { data_source: dataSourceOf(source, scope), ignore_global_filters: true };
  return { type: 'annotations', ...data, events: [event] };
}

/**
 * An ES|QL chart cannot have that layer. A marker is then a bar of full height in its bucket of
 * time, which the legend and the tooltip name by its label.
 */
export function markerBars({ query, label }: Annotation, panel: Xy, chart: Chart): JsonObject {
  const source = sourceOf(query);
  const series = panel.x && chart.source.language === 'esql' && timeSeriesOf(chart.source, panel.x);
  const usesY2 = panel.y2 ?? panel.layers?.find(({ axis }) => axis === 'y2');
  if (source.language === 'lens' || !series || usesY2) {
    throw unsupported(
      'Over ES|QL, Kibana draws annotations as bars on the second axis. That needs buckets of time, an annotation in ES|QL, and no other use of "y2".',
      'Use overTime and one axis, or write the chart as a LensQuery.',
    );
  }
  const { size } = series;
  const width =
    'buckets' in size ? `${size.buckets}, ?_tstart, ?_tend` : `${size.count} ${size.unit}`;
  const time = esqlName(annotationTimeOf(source));
  const { compareWith } = panel;
  const present =
    compareWith && source.language === 'esql' ? inPresentPeriod(source, compareWith) : source;
  // Fixed rows have no events to leave out before they are sorted or counted.
  const offset = compareWith && present === source && esqlSpan(secondsOf(compareWith));
  const commands = [
    ...(offset ? [`WHERE ${time} >= TO_DATETIME(?_tstart) + ${offset}`] : []),
    `STATS BY marker_time = BUCKET(${time}, ${width}), marker_label = ${esqlName(label)}`,
    'EVAL marker = 1',
  ];
  const { color } = staticColor('muted', chart.scope)!;
  const unassigned = { type: 'color_code', value: color };
  return {
    type: 'bar_stacked',
    data_source: dataSourceOf(present, chart.scope, commands),
    ignore_global_filters: true,
    x: { column: 'marker_time' },
    y: [{ column: 'marker', label, axis: 'y2' }],
    breakdown_by: {
      column: 'marker_label',
      color: { mode: 'categorical', palette: 'default', mapping: [], unassigned },
    },
  };
}

/** An annotation layer takes documents by a KQL filter, and computes nothing. */
function asDocuments(source: KibanaSource): LensSource {
  if (source.language === 'lens') return source;
  const [from, ...rest] = (source.language === 'esql' && tryParseEsql(source.text)) || [];
  const filters = rest
    .filter(({ kind }) => kind !== 'keep' && kind !== 'sort')
    .flatMap((command) => (command.kind === 'where' ? conjunctsOf(command.condition) : [undefined]))
    .map(
      (node) =>
        node && isCall(node, 'KQL') && node.args[0]?.kind === 'string' && node.args[0].value,
    );
  if (source.language !== 'esql' || from?.kind !== 'from' || !filters.every(Boolean)) {
    throw unsupported(
      "Lens's annotation layer can only filter documents by KQL.",
      'Give an index with KqlFilter conditions alone, or a LensQuery.',
    );
  }
  return {
    language: 'lens',
    data: {
      indexPattern: from.indices.map(({ pattern }) => pattern).join(),
      timeField: timeFieldOf(source),
    },
    filters: filters.map((expression) => ({ language: 'kql', expression: String(expression) })),
    metrics: {},
    buckets: {},
  };
}
