import { annotationBindingsOf } from '../model/bindings';
import type { PanelModel } from '../model/panel';
import { partsOf } from '../model/time-range';
import type { PanelOnTarget } from '../platform';
import { cellsOf } from '../query/rows';
import { nameOf, type Marker } from './draw/canvas';
import type { RowSource } from './row-source';

/** Where in a chart's range a sample marker stands. */
const SAMPLE_PLACES = [0.35, 0.75];

/** A chart's annotations. Beside real rows there are only real markers, and otherwise samples. */
export async function markersOf(subject: PanelOnTarget, real?: RowSource): Promise<Marker[]> {
  const { node, id, origin, timeRange } = subject.panel;
  const found = annotationBindingsOf(subject.panel).map(async ({ query, reads }) => {
    const label = reads[0]!.column;
    if (!real) return SAMPLE_PLACES.map((share) => ({ share, label }));
    const range = timeRange && partsOf(timeRange).own;
    const panel = { node, id: `${id}_annotations`, origin, type: 'table', query, timeRange: range };
    const given = await real({ ...subject, panel: panel as PanelModel });
    const [rows] = given && 'rows' in given ? given.rows : [];
    const time = rows?.columns.find(({ type }) => type === 'date');
    if (!rows || !time) return [];
    const labels = cellsOf(rows, label).map(nameOf);
    return cellsOf(rows, time.name).map((cell, i) => ({
      time: Date.parse(String(cell)),
      label: labels[i]!,
    }));
  });
  return (await Promise.all(found)).flat();
}
