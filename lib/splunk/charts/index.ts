import type { PanelModel } from '../../model/panel';
import type { Rect } from '../../model/values';
import type { Studio } from '../studio';
import { unsupported } from '../unsupported';
import { heatmap, pie, regionMap } from './categories';
import { gauge, metric } from './single-value';
import { table } from './table';
import { image, links, markdown } from './text';
import type { View } from './view';
import { xyChart } from './xy';

export function viewOf(panel: PanelModel, rect: Rect, studio: Studio): View {
  switch (panel.type) {
    case 'metric':
      return metric(panel, rect, studio);
    case 'gauge':
      return gauge(panel, studio);
    case 'line':
    case 'area':
    case 'bar':
      return xyChart(panel, studio);
    case 'pie':
      return pie(panel, studio);
    case 'heatmap':
      return heatmap(panel, studio);
    case 'regionMap':
      return regionMap(panel, rect, studio);
    case 'table':
      return table(panel, studio);
    case 'markdown':
      return markdown(panel, studio);
    case 'links':
      return links(panel, studio);
    case 'image':
      return image(panel, studio);
    default:
      throw unsupported(
        `a ${panel.type} panel`,
        "Set only: 'kibana', and if Splunk needs one too, add a 'bar', 'pie' or 'table' with only: 'splunk'.",
      );
  }
}
