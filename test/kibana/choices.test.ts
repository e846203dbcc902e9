import { EsqlQuery, Input, Panel } from 'dashform';
import { Dataset, evaluateEsql } from '../../lib/query/evaluate';
import { bodyOf, problemsIn, problemsOf, requests } from './support';

const filtered =
  (props, filter = (input) => requests.whereInput('version', input)) =>
  (board) => {
    const query = filter(new Input(board, 'pick', props)).stats({ n: 'COUNT(*)' });
    new Panel(board, 'count', { type: 'metric', query, value: 'n' });
  };

const now = '2026-01-01T00:00:00Z';

/** The count once a reader has picked these, which the control casts as Kibana's does. */
function countAfterPicking(body, picked, versions) {
  const [{ config: control }] = body.pinned_panels;
  const listed = control.esql_query && evaluateEsql(control.esql_query, new Dataset([]), {});
  expect(listed ? listed.rows.flat() : control.available_options).toEqual(
    expect.arrayContaining(picked),
  );
  const isText = listed?.columns[0].type === 'keyword';
  const values = picked.map((value) => (isText || Number.isNaN(+value) ? value : +value));
  // Elasticsearch refuses a list of mixed types.
  expect(new Set(values.map((value) => typeof value)).size).toBe(1);
  const events = new Dataset(versions.map((version) => ({ '@timestamp': now, version })));
  const parameters = { _tstart: now, _tend: now, pick: control.single_select ? values[0] : values };
  return evaluateEsql(body.panels[0].config.data_source.query, events, { parameters }).rows[0][0];
}

describe('choices that look like numbers', () => {
  test.each(['1.0', '012345678901', '1e3', '0.0001', '12345678901234567890', '200', '1.5'])(
    '%s matches its own text alone',
    (choice) => {
      const body = bodyOf(filtered({ type: 'dropdown', choices: [choice] }));
      expect(countAfterPicking(body, [choice], [choice, choice, '1', '1000'])).toBe(2);
    },
  );

  test('can be picked together with "All"', () => {
    const body = bodyOf(filtered({ type: 'multiselect', choices: ['200', '404'] }));
    expect(countAfterPicking(body, ['*', '200'], ['200', '404', '500'])).toBe(3);
    expect(countAfterPicking(body, ['200', '404'], ['200', '404', '500'])).toBe(2);
  });

  test('stay a fixed list where that does no harm', () => {
    const body = bodyOf(filtered({ type: 'dropdown', choices: ['200', '1.5', 'eu'] }));
    expect(body.pinned_panels[0].config.control_type).toBe('STATIC_VALUES');
  });

  test('stay numbers, with a warning, for a query that computes with them', () => {
    const build = filtered({ type: 'dropdown', choices: ['0.5', '1.0'], all: false }, () =>
      requests.where('load > ?pick'),
    );
    expect(bodyOf(build).pinned_panels[0].config.available_options).toEqual(['0.5', '1.0']);
    expect(problemsIn(build)).toEqual([expect.stringMatching(/^warning: .*"1.0" does not match/)]);
  });

  test('stay numbers for a query in a raw panel too', () => {
    const build = (board) => {
      filtered({ type: 'dropdown', choices: ['1.0'] })(board);
      const config = { type: 'metric', data_source: { type: 'esql', query: 'ROW n = 2 * ?pick' } };
      new Panel(board, 'raw', { type: 'kibana', panelType: 'vis', config });
    };
    expect(bodyOf(build).pinned_panels[0].config.control_type).toBe('STATIC_VALUES');
  });

  test.each([
    [{ type: 'dropdown', choices: ['1.0'] }, /"1.0" does not match that text/],
    [{ type: 'multiselect', choices: ['200'] }, /picking both "\*" and "200" fails/],
    [
      { type: 'multiselect', choices: ['1', '1.5'], all: false },
      /picking both "1" and "1.5" fails/,
    ],
  ])('get a warning before 9.4 (%#)', (props, warning) => {
    expect(problemsIn(filtered(props), {}, { version: '9.3' })).toEqual([
      expect.stringMatching(warning),
    ]);
  });
});

describe.each([
  ['8.18', '8.19'],
  ['9.0', '9.1'],
])('Kibana %s, unlike %s,', (older, newer) => {
  test('never runs the query of a dropdown', () => {
    const query = requests.stats({ n: 'COUNT(*)' }, { by: 'version' });
    const build = filtered({ type: 'dropdown', query, value: 'version' });
    expect(problemsIn(build, {}, { version: older })).toEqual([
      expect.stringMatching(/^warning: .*never runs the query.*fixed "choices"/),
    ]);
    expect(problemsIn(build, {}, { version: newer })).toEqual([]);
  });

  test('reads a field variable only with one question mark', () => {
    const kibana = {
      controls: [{ id: 'f', type: 'variable', name: 'f', kind: 'fields', choices: ['a'] }],
    };
    const problems = (variable, version) => {
      const query = requests.pipe(`STATS n = COUNT_DISTINCT(${variable})`);
      const build = (board) => new Panel(board, 'p', { type: 'metric', query, value: 'n' });
      return problemsIn(build, { kibana }, { version });
    };
    expect(problems('??f', older)).toEqual([expect.stringMatching(/^error: .*Write \?f/s)]);
    expect([...problems('?f', older), ...problems('??f', newer)]).toEqual([]);
  });
});

test('from 9.4, a query without a time field needs a range of its own to read all time', () => {
  const query = EsqlQuery.from('logs-*', { timeField: false }).stats({ n: 'COUNT(*)' });
  const props = { type: 'metric', query, value: 'n' };
  expect(problemsOf(props)).toEqual([expect.stringMatching(/^warning: .*applies the time picker/)]);
  expect(problemsOf(props, { version: '9.3' })).toEqual([]);
  for (const kibana of [
    { timeRange: { from: 'now-100y', to: 'now' } },
    { timeField: '@timestamp' },
  ]) {
    expect(problemsOf({ ...props, kibana })).toEqual([]);
  }
});
