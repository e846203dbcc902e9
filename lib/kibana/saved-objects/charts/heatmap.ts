import { asObject, omit } from '../../../model/json';
import { palette } from '../convert/colors';
import { choice } from '../convert/settings';
import { labelAngle, legendSize } from '../convert/values';
import { withDefaults } from '../objects';
import { DATA_LAYER, simpleChart } from './chart';
import { withLegendSize } from './legend';

export const heatmap = simpleChart({
  type: 'heatmap',
  visualizationType: 'lnsHeatmap',
  dimensions: [
    ['x', 'xAccessor'],
    ['y', 'yAccessor'],
    ['metric', 'valueAccessor'],
  ],
  settings: [
    ['metric.color', 'palette', palette],
    ['legend.visibility', 'legend.isVisible', choice({ visible: true, hidden: false })],
    ['legend.position', 'legend.position'],
    ['legend.size', 'legend.legendSize', legendSize],
    ['legend.truncate_after_lines', 'legend.maxLines'],
    ['styling.cells.labels.visible', 'gridConfig.isCellLabelVisible'],
    ['axis.x.labels.visible', 'gridConfig.isXAxisLabelVisible'],
    ['axis.x.labels.orientation', 'gridConfig.xAxisLabelRotation', labelAngle],
    ['axis.x.title.visible', 'gridConfig.isXAxisTitleVisible'],
    ['axis.x.title.text', 'gridConfig.xTitle'],
    ['axis.y.labels.visible', 'gridConfig.isYAxisLabelVisible'],
    ['axis.y.title.visible', 'gridConfig.isYAxisTitleVisible'],
    ['axis.y.title.text', 'gridConfig.yTitle'],
  ],
  required: {
    ...DATA_LAYER,
    shape: 'heatmap',
    legend: { type: 'heatmap_legend', isVisible: true, position: 'right' },
    gridConfig: {
      type: 'heatmap_grid',
      isCellLabelVisible: false,
      isXAxisLabelVisible: true,
      isYAxisLabelVisible: true,
      isXAxisTitleVisible: false,
      isYAxisTitleVisible: false,
    },
  },
  optional: {
    legend: { shouldTruncate: true, maxLines: 1, legendSize: 'medium' },
    gridConfig: { xAxisLabelRotation: 0, xTitle: '', yTitle: '' },
  },
  shorten(heatmap) {
    const unused = heatmap.yAccessor
      ? []
      : ['isYAxisLabelVisible', 'isYAxisTitleVisible', 'yTitle'];
    return { ...heatmap, gridConfig: omit(asObject(heatmap.gridConfig), ...unused) };
  },
  expand: (heatmap) =>
    heatmap.palette
      ? withDefaults(heatmap, { palette: { accessor: heatmap.valueAccessor } })
      : heatmap,
  // Its parts once had other type names, which nothing reads. Nor is its title shown.
  upgrade: ({ title, legend, gridConfig, ...heatmap }, isRecent) => ({
    ...withLegendSize({ ...heatmap, legend: omit(asObject(legend), 'type') }, isRecent),
    gridConfig: omit(asObject(gridConfig), 'type'),
  }),
});
