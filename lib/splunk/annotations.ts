import type { Annotation } from '../model/charts';
import type { PanelModel } from '../model/panel';
import { partsOf } from '../model/time-range';
import { annotationTimeOf } from '../query/annotations';
import { seriesByName } from './dynamic';
import { TIME } from './reshape';
import { splunkSource } from './data-sources';
import type { Studio } from './studio';

const LABEL = 'annotation_label';

/** A chart has one annotation source, to which each further query is appended. */
export function annotationsOf(
  panel: PanelModel<'line' | 'area' | 'bar'>,
  annotations: readonly Annotation[],
  { sources }: Studio,
) {
  const shaped = annotations.map(({ query, label }) => {
    const time = { column: annotationTimeOf(splunkSource(query)), name: TIME };
    return { query, shape: { fields: [time, { column: label, name: LABEL }] } };
  });
  const { origin, timeRange } = panel;
  const range = timeRange && partsOf(timeRange).own;
  return {
    id: sources.addTogether(shaped, { id: `${panel.id}_annotations`, origin, timeRange: range }),
    options: {
      annotationX: `> annotation | ${seriesByName(TIME)}`,
      annotationLabel: `> annotation | ${seriesByName(LABEL)}`,
    },
  };
}
