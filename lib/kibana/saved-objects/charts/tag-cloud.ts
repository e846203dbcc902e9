import { colorMapping, legacyPalette } from '../convert/colors';
import { choice } from '../convert/settings';
import { DATA_LAYER, simpleChart } from './chart';

const tagOrientation = choice({
  horizontal: 'single',
  vertical: 'right angled',
  angled: 'multiple',
});

export const tagCloud = simpleChart({
  type: 'tag_cloud',
  visualizationType: 'lnsTagcloud',
  dimensions: [
    ['metric', 'valueAccessor'],
    ['tag_by', 'tagAccessor'],
  ],
  settings: [
    ['tag_by.color', 'colorMapping', colorMapping],
    ['tag_by.color', 'palette', legacyPalette],
    ['styling.orientation', 'orientation', tagOrientation],
    ['styling.font_size.min', 'minFontSize'],
    ['styling.font_size.max', 'maxFontSize'],
    ['styling.caption.visible', 'showLabel'],
  ],
  required: {
    ...DATA_LAYER,
    orientation: 'single',
    minFontSize: 18,
    maxFontSize: 72,
    showLabel: true,
  },
});
