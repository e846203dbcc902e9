import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '../support/scratch';
import { OBSERVABILITY } from './everything';
import { storedPanel } from './saved-objects/support';
import { configOf, problemsOf } from './support';

describe('a vega panel', () => {
  const specOf = (props) =>
    storedPanel({ type: 'vega', ...props }).embeddableConfig.savedVis.params.spec;
  const fileWith = (content) => {
    const file = join(scratchFolder(), 'chart.hjson');
    writeFileSync(file, content);
    return file;
  };

  test('is stored as a visualization with its specification as text', () => {
    const spec = { mark: 'bar', title: 'Cost in ${currency} "net"' };
    expect(storedPanel({ type: 'vega', title: 'Cost', spec })).toMatchObject({
      type: 'visualization',
      embeddableConfig: { title: 'Cost', savedVis: { type: 'vega', data: { aggs: [] } } },
    });
    expect(JSON.parse(specOf({ spec }))).toEqual(spec);
  });

  test('reads the same file alike with any line ending and a byte order mark', () => {
    const text = '{\n  // Größe\n  mark: bar\n}\n';
    expect(specOf({ file: fileWith(`\uFEFF${text.replaceAll('\n', '\r\n')}`) })).toBe(text);
  });

  test.each([
    [() => ({}), /needs either "spec" or "file"/],
    [() => ({ spec: {}, file: 'a.json' }), /needs either "spec" or "file"/],
    [() => ({ spec: 'charts/a.json' }), /a path as "file"/],
    [() => ({ file: 'absent.json' }), /cannot be read \(ENOENT/],
    [() => ({ file: fileWith('') }), /is not a Vega specification/],
    [
      () => ({ file: fileWith(Buffer.from('{ "a": 1 }', 'utf16le')) }),
      /is not a Vega specification/,
    ],
  ])('reports what it cannot use (%#)', (props, problem) => {
    expect(problemsOf({ type: 'vega', ...props() }, { version: '9.3' })).toEqual([
      expect.stringMatching(problem),
    ]);
  });
});

describe('SLO and Synthetics panels', () => {
  const { overview, groups, burnRate, alerts, monitors } = OBSERVABILITY;
  const checkout = [{ label: 'checkout', value: 'checkout' }];

  test.each([
    [
      overview,
      { overview_mode: 'single', slo_id: 'a', slo_instance_id: 'eu' },
      'SLO_EMBEDDABLE',
      { overviewMode: 'single', sloId: 'a', sloInstanceId: 'eu' },
    ],
    [
      groups,
      { group_filters: { group_by: 'slo.tags', groups: ['web'], kql_query: 'a: b' } },
      'SLO_EMBEDDABLE',
      { groupFilters: { groupBy: 'slo.tags', groups: ['web'], kqlQuery: 'a: b' } },
    ],
    [
      burnRate,
      { slo_id: 'a', slo_instance_id: '*', duration: '6h' },
      'SLO_BURN_RATE_EMBEDDABLE',
      { sloId: 'a', duration: '6h' },
    ],
    [
      alerts,
      {
        slos: [
          { slo_id: 'a', slo_instance_id: '*' },
          { slo_id: 'b', slo_instance_id: 'eu' },
        ],
      },
      'SLO_ALERTS_EMBEDDABLE',
      {
        slos: [
          { id: 'a', instanceId: '*' },
          { id: 'b', instanceId: 'eu' },
        ],
      },
    ],
    [
      monitors,
      { view: 'compactView', filters: { monitor_ids: checkout } },
      'SYNTHETICS_MONITORS_EMBEDDABLE',
      { view: 'compactView', filters: { monitorIds: checkout, tags: [] } },
    ],
  ])('are written in both formats (%#)', (props, config, type, embeddableConfig) => {
    expect(configOf(props)).toMatchObject(config);
    expect(storedPanel(props)).toMatchObject({ type, embeddableConfig });
    expect(problemsOf(props, { version: '8.19' })).toEqual([]);
  });

  test.each([
    [{ ...burnRate, window: '30s' }, /minutes, hours or days/],
    [{ ...overview, timeRange: '1h' }, /"timeRange" does not apply/],
    [{ ...groups, kibana: { query: { expression: 'a:b', language: 'lucene' } } }, /not Lucene/],
  ])('refuse what Kibana would (%#)', (props, problem) => {
    expect(problemsOf(props)).toEqual([expect.stringMatching(problem)]);
  });
});
