export interface Topic {
  /** The page is `docs/reference/<id>.md`. */
  readonly id: string;
  readonly title: string;
  /** Completes "Here you can look up". */
  readonly subject: string;
  /** The page of the manual that explains it. */
  readonly guide: string;
  /** How the paths of its source files begin, in the order of the page. */
  readonly sources: readonly string[];
}

const inConstructs = (...names: string[]) => names.map((name) => `constructs/${name}`);

/** A declaration belongs to the topic with the longest source that its path begins with. */
export const TOPICS: readonly Topic[] = [
  {
    id: 'dashboards',
    title: 'Stacks, targets and dashboards',
    subject: 'what says where dashboards go, and the props of a dashboard',
    guide: 'environments',
    sources: inConstructs('dashboard-stack', 'target', 'dashboard'),
  },
  {
    id: 'panels',
    title: 'Panels and charts',
    subject: 'the props of each type of panel that both platforms have',
    guide: 'charts',
    sources: inConstructs('panel.', 'panel-base', 'charts', 'xy-charts', ''),
  },
  {
    id: 'layout',
    title: 'Layout and shared values',
    subject: 'the groups that arrange panels, and how to write a colour or a time range',
    guide: 'layout',
    sources: inConstructs('groups', 'tab', 'values'),
  },
  {
    id: 'queries',
    title: 'Queries',
    subject: 'the methods that build ES|QL, KQL, SPL and literal rows',
    guide: 'queries',
    sources: inConstructs('queries/query', 'queries/esql-query', 'queries/'),
  },
  {
    id: 'interaction',
    title: 'Inputs, drilldowns and tokens',
    subject: 'what readers can choose and click',
    guide: 'interaction',
    sources: inConstructs('input', 'drilldown', 'token'),
  },
  {
    id: 'sections',
    title: 'Ready-made sections',
    subject: 'the props of each ready-made section',
    guide: 'sections',
    sources: ['sections/'],
  },
  {
    id: 'splunk',
    title: 'Splunk',
    subject: 'the settings and panels that only Splunk has',
    guide: 'splunk',
    sources: inConstructs('splunk/settings', 'splunk/', 'asset'),
  },
  {
    id: 'kibana',
    title: 'Kibana',
    subject: 'the settings, panels, controls and filters that only Kibana has',
    guide: 'kibana',
    sources: inConstructs('kibana/options', 'kibana/panels', 'kibana/'),
  },
  {
    id: 'lens',
    title: 'Data views and Lens',
    subject: "the operations and styles of Kibana's Lens",
    guide: 'kibana',
    sources: inConstructs('kibana/data-view', 'kibana/lens-query', 'kibana/lens-'),
  },
  {
    id: 'testing',
    title: 'Testing, errors and JSON',
    subject: 'the helpers for unit tests, and what they return and throw',
    guide: 'testing',
    sources: ['constructs/testing', 'lib/'],
  },
];

/** The topic of a source file, and the file's rank in it. */
export function placeOf(path: string): { topic: Topic; rank: number } {
  const [best] = TOPICS.flatMap((topic) =>
    topic.sources.map((source, rank) => ({ topic, source, rank })),
  )
    .filter(({ source }) => path.startsWith(source))
    .sort((a, b) => b.source.length - a.source.length);
  if (!best) throw new Error(`${path} belongs to no topic. Add it in scripts/docs/topics.ts.`);
  return best;
}
