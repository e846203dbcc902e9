import { chartShapes } from '../../model/charts';
import type { PanelModel } from '../../model/panel';
import type { Html } from '../html';
import type { ChartContext, Chart } from './canvas';
import { drawGauge } from './gauge';
import { drawMetric } from './metric';
import { styleOn } from './notation';
import { drawPartition, drawTagCloud } from './partition';
import { drawHeatmap } from './plots';
import { drawTable } from './table';
import { drawXy } from './xy';

export type ChartType = keyof typeof chartShapes;

export function isChart(panel: PanelModel | undefined): panel is PanelModel<ChartType> {
  return panel !== undefined && Object.hasOwn(chartShapes, panel.type);
}

export function drawChart(props: Chart<ChartType>, canvas: ChartContext): Html {
  const chart = props.type === 'table' ? props : { ...props, ...styleOn(canvas.figure, props) };
  switch (chart.type) {
    case 'metric':
      return drawMetric(chart, canvas);
    case 'gauge':
      return drawGauge(chart, canvas);
    case 'line':
    case 'area':
    case 'bar':
      return drawXy(chart, canvas);
    case 'pie':
    case 'treemap':
    case 'mosaic':
    case 'waffle':
      return drawPartition(chart, canvas);
    case 'heatmap':
      return drawHeatmap(chart, canvas);
    case 'tagCloud':
      return drawTagCloud(chart, canvas);
    case 'regionMap':
      // The page carries no outlines of countries.
      return drawXy({ ...chart, type: 'bar', x: chart.by, y: [chart.value] }, canvas);
    case 'table':
      return drawTable(chart, canvas);
  }
}
