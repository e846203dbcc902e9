import type { SplunkTarget } from '../model/target';
import type { Appearance, TargetPlatform } from '../platform';
import { studioFormat } from './format';
import { splunkSelection } from './selection';

const APPEARANCE: Appearance = {
  unit: 'pixels',
  pixelsPerUnit: 1,
  legible: { kpi: { w: 180, h: 100 }, chart: { w: 280, h: 200 } },
  screen: 1080,
  firstSeries: 'top',
  panels: 'rounded',
  markers: 'lines',
  heatmap: 'circles',
  subtitle: 'description',
  markdownTables: false,
};

export function splunkPlatform(target: SplunkTarget): TargetPlatform {
  return {
    format: studioFormat,
    appearance: APPEARANCE,
    container: { kind: 'Splunk app', name: target.app },
    liveIdPrefix: '',
    reservedIds: ['_new', '_reload', '_acl', '_all'],
    language: 'SPL',
    outreachesPicker: true,
    panelId: ({ id }) => id,
    compile(dashboard, context) {
      const { compileSplunk } = require('./compile') as typeof import('./compile');
      return compileSplunk(dashboard, { ...context, target });
    },
    connect: async (env) => (await import('./client.js')).connectSplunk(target, env),
    hasQueryServer: (env) => Boolean(target.url || env[`${target.envPrefix}SPLUNK_URL`]),
    queries: async () => (await import('./search/queries.js')).splunkQueries(target),
    selectionOf: splunkSelection,
    export: async (documents, context) =>
      (await import('./app/export.js')).exportApp(target, documents, context),
  };
}
