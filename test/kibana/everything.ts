import { Dashboard, Drilldown, Input, Panel, ShadowCard, Target } from 'dashform';
import { kibanaGallery } from '../../stacks/dashboards/kibana-gallery';
import { compileStack } from '../support/compile';
import { documents, KINDS, requests, view } from './support';

const FILTERS = [
  { field: 'host', operator: 'is', value: 'a', negate: true, dataView: view },
  { field: 'status', operator: 'is_one_of', value: [500, 503], disabled: true },
  { field: 'bytes', operator: 'range', value: { gte: 1 }, label: 'Not empty' },
  { operator: 'or', conditions: [{ field: 'user', operator: 'exists', negate: false }] },
  { operator: 'dsl', dsl: { prefix: { path: '/api' } } },
];

export const OBSERVABILITY = {
  overview: { type: 'sloOverview', slo: 'a', instance: 'eu' },
  groups: { type: 'sloGroups', groupBy: 'slo.tags', groups: ['web'], kibana: { query: 'a: b' } },
  budget: {
    type: 'sloErrorBudget',
    slo: 'a',
    drilldowns: [Drilldown.toUrl('https://example.com')],
  },
  burnRate: { type: 'sloBurnRate', slo: 'a', window: '6h' },
  alerts: { type: 'sloAlerts', slos: ['a', { slo: 'b', instance: 'eu' }] },
  stats: { type: 'syntheticsStats', monitorTypes: ['http'], locations: ['us_east'] },
  monitors: { type: 'syntheticsMonitors', monitors: ['checkout'], view: 'compact' },
};

const OTHERS = {
  ...OBSERVABILITY,
  ranked: {
    type: 'bar',
    query: documents.stats({ share: "count(kql='a: b') / count()" }, { by: 'host' }),
    x: 'host',
    y: 'share',
  },
  markdown: { type: 'markdown', text: 'Call ${us} & ]]> 🙂', kibana: { linksInNewTab: false } },
  image: {
    type: 'image',
    src: 'https://example.com/a.png',
    drilldowns: [Drilldown.toUrl('https://example.com')],
  },
  discover: {
    type: 'discover',
    query: documents.where('a: b'),
    fields: ['a'],
    kibana: { filters: FILTERS },
  },
  esqlDiscover: {
    type: 'discover',
    query: requests.limit(5),
    sort: [{ name: 'a', direction: 'asc' }],
  },
  control: { type: 'control', control: { type: 'list', dataView: view, field: 'host' } },
  legacy: {
    type: 'metric',
    query: documents.stats({ hits: 'count()' }),
    value: 'hits',
    thresholds: { critical: 9 },
    kibana: { legacyMetric: true, columns: { hits: { size: 'xl' } } },
  },
  filtered: {
    type: 'metric',
    query: documents.where('a: b').stats({ last: 'last_value(bytes)' }),
    value: 'last',
    drilldowns: [Drilldown.toDashboard('board'), Drilldown.toSearch()],
    kibana: { filters: FILTERS, sampling: 0.1, styling: { icon: { name: 'bolt' } } },
  },
};

export const idOf = ({ source, name }) => `${name} on ${source}`;

/** One dashboard with every kind of panel, control and filter. */
export function addEverything(stack, { hasLinks }) {
  const board = new Dashboard(stack, 'board', {
    title: 'Everything',
    refresh: '30s',
    kibana: {
      query: { expression: 'status:500', language: 'lucene' },
      filters: FILTERS,
      options: { use_margins: false },
      controls: [
        { id: 'list', type: 'list', dataView: view, field: 'host', selected: ['a'], grow: true },
        { id: 'range', type: 'range', dataView: view, field: 'bytes', selected: [1, 9] },
        { id: 'time', type: 'timeSlider' },
      ],
    },
  });
  new Input(board, 'region', { type: 'dropdown', choices: ['eu', 'us'] });
  new Input(board, 'hosts', {
    type: 'multiselect',
    query: requests.stats({ n: 'COUNT(*)' }, { by: 'host' }),
    value: 'host',
  });
  // Kibana moves sections behind loose panels, and those with numbers for ids to the front.
  const [first, second] = ['charts', '2'].map((id) => new ShadowCard(board, id, { title: id }));
  for (const kind of KINDS) new Panel(first, idOf(kind), { title: idOf(kind), ...kind.props });
  for (const [id, props] of Object.entries(OTHERS)) new Panel(second, id, props);
  const links = [
    { label: 'Here', dashboard: board },
    { label: 'There', url: 'https://example.com' },
  ];
  new Panel(board, 'last', hasLinks ? { type: 'links', links } : { type: 'markdown', text: 'End' });
  return board;
}

/** The example app's gallery, compiled for one version. */
export function gallery(version) {
  const build = (stack) => [
    kibanaGallery(stack),
    new Dashboard(stack, 'checkout', { title: 'Checkout' }),
  ];
  const { documents, diagnostics } = compileStack(build, { targets: [Target.kibana({ version })] });
  return { content: documents[0].content, diagnostics };
}
