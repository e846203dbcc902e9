import { DATA_LAYER, simpleChart } from './chart';

export const regionMap = simpleChart({
  type: 'region_map',
  visualizationType: 'lnsChoropleth',
  dimensions: [
    ['metric', 'valueAccessor'],
    ['region', 'regionAccessor'],
  ],
  settings: [
    ['region.ems.boundaries', 'emsLayerId'],
    ['region.ems.join', 'emsField'],
  ],
  required: DATA_LAYER,
});
