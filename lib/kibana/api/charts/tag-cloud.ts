import { HORIZONTAL, SHOWN } from '../defaults';
import { formatOf } from './formats';
import type { ChartKind } from './kind';
import { bucketRole, BY_NAME, ROLES } from './roles';

const WORDS = bucketRole('the words of a tag cloud', [], BY_NAME);

export const tagCloud: ChartKind<'tagCloud'> = {
  type: 'tag_cloud',
  compile: (panel, chart) => ({
    ...chart.data(),
    metric: chart.dimension(panel.value, ROLES.size, { format: formatOf(panel, chart.scope) }),
    tag_by: chart.dimension(panel.by, WORDS),
  }),
  allows: () => ({ styling: ['orientation', 'font_size', 'caption'] }),
  defaults: { styling: { ...HORIZONTAL, font_size: { min: 18, max: 72 }, caption: SHOWN } },
};
