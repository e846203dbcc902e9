import type { KibanaTarget } from '../model/target';
import type { Appearance, TargetPlatform } from '../platform';
import { kibanaFormat } from './format';

const APPEARANCE: Appearance = {
  unit: 'grid cells',
  pixelsPerUnit: 28,
  legible: { kpi: { w: 5, h: 4 }, chart: { w: 8, h: 7 } },
  screen: 24,
  // Kibana's readers choose dark or light for themselves.
  fixedColors: {
    dark: {
      canvas: '#07101f',
      surface: '#0b1628',
      border: '#2b394f',
      text: '#e3e8f2',
      muted: '#98a8c3',
    },
    light: {
      canvas: '#f6f9fc',
      surface: '#ffffff',
      border: '#e3e8f2',
      text: '#1d2a3e',
      muted: '#516381',
    },
  },
  firstSeries: 'bottom',
  panels: 'outlined',
  markers: 'bars',
  heatmap: 'cells',
  subtitle: 'metric',
  markdownTables: true,
};

export function kibanaPlatform(target: KibanaTarget): TargetPlatform {
  return {
    format: kibanaFormat(target),
    appearance: APPEARANCE,
    container: { kind: 'Kibana space', name: target.space },
    // Kibana's ids are unique across spaces.
    liveIdPrefix: target.space === 'default' ? '' : `${target.space}--`,
    reservedIds: [],
    language: 'ES|QL',
    outreachesPicker: false,
    panelId: ({ id, kibana }) => kibana?.id ?? id,
    compile(dashboard, context) {
      const { compileKibana } = require('./compile') as typeof import('./compile');
      return compileKibana(dashboard, { ...context, target });
    },
    connect: async (env) => (await import('./connect.js')).connectKibana(target, env),
    hasQueryServer: (env) =>
      ['ELASTICSEARCH_URL', 'KIBANA_CLOUD_ID'].some((name) => env[target.envPrefix + name]),
    queries: async () => (await import('./elasticsearch.js')).elasticsearchQueries(target),
    selectionOf(dashboard, panel) {
      const { kibanaSelection } = require('./selection') as typeof import('./selection');
      return kibanaSelection(dashboard, panel, target);
    },
    async export(documents, { stamped, report }) {
      const { ndjsonOf } = await import('./saved-objects/ndjson.js');
      const content = ndjsonOf(target, documents.map(stamped), report);
      return { extension: 'ndjson', content, purpose: `for the space ${target.space}` };
    },
  };
}
