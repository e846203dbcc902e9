import { omit } from '../../../model/json';
import { formatOf } from './formats';
import type { ChartKind } from './kind';
import { ROLES } from './roles';

/** The layer of the Elastic Maps Service that has two-letter country codes. */
export const COUNTRIES = { boundaries: 'world_countries', join: 'iso2' };

export const regionMap: ChartKind<'regionMap'> = {
  type: 'region_map',
  compile(panel, chart) {
    const region = chart.dimension(panel.by, ROLES.region, { ems: COUNTRIES });
    return {
      ...chart.data(),
      metric: chart.dimension(panel.value, ROLES.size, { format: formatOf(panel, chart.scope) }),
      region: region.ems ? region : omit(region, 'ems'),
    };
  },
};
