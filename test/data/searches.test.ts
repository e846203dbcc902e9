import { Input, Panel, Target } from 'dashform';
import { compareResults } from '../../lib/data/compare';
import { formatFor } from '../../lib/platforms';
import { typedRows } from '../../lib/query/rows';
import { contentFor } from '../support/compile';

const NOW = Date.parse('2026-01-02T12:00:00Z');

/** What each panel of a payload runs when it is opened. */
const searchesIn = (content, target) =>
  formatFor(target)
    .read(content)
    .pages[0].panels.flatMap(({ searches }) => searches.map(({ resolve }) => resolve(NOW)));

test.each(['8.19', '9.5'])(
  "a panel for Kibana %s runs with its own range and the inputs' defaults",
  (version) => {
    const content = contentFor(Target.kibana({ version }), (board) => {
      new Input(board, 'env', { type: 'dropdown', choices: ['dev', 'prod'], default: 'prod' });
      const query = 'FROM logs-* | WHERE env == ?env | STATS n = COUNT(*)';
      new Panel(board, 'day', { type: 'metric', query, value: 'n' });
      new Panel(board, 'hour', { type: 'metric', query, value: 'n', timeRange: '1h' });
    });
    const search = { text: expect.stringContaining('?_tstart'), variables: { env: 'prod' } };
    expect(searchesIn(content, { platform: 'kibana', version })).toMatchObject([
      { ...search, from: '2026-01-01T12:00:00.000Z', to: '2026-01-02T12:00:00.000Z' },
      { ...search, from: '2026-01-02T11:00:00.000Z' },
    ]);
  },
);

describe('a Studio definition', () => {
  const searchesOf = (query) =>
    searchesIn({ definition: definitionWith(query) }, { platform: 'splunk' });
  const definitionWith = (query) => ({
    inputs: {
      time: { type: 'input.timerange', options: { token: 't', defaultValue: '-7d@d,now' } },
      hosts: {
        type: 'input.multiselect',
        options: { token: 'hosts', defaultValue: ['a', 'b"'] },
      },
    },
    defaults: {
      dataSources: {
        global: {
          options: { queryParameters: { earliest: '$t.earliest$', latest: '$t.latest$' } },
        },
      },
    },
    dataSources: {
      base: { type: 'ds.search', options: { query } },
      top: { type: 'ds.chain', options: { extend: 'base', query: '| top host' } },
    },
    visualizations: { chart: { dataSources: { primary: 'top' } } },
    layout: { structure: [{ item: 'chart' }] },
  });

  test("gives a chain its base, tokens their defaults, and a search the picker's range", () => {
    expect(searchesOf('host IN ($hosts|s$) "$$5"')).toEqual([
      {
        text: 'host IN ("a","b\\"") "$5"\n| top host',
        from: '-7d@d',
        to: '2026-01-02T12:00:00.000Z',
      },
    ]);
  });

  test('runs nothing with a token that has no default', () => {
    expect(() => searchesOf('user=$user$')).toThrow('The token "user" has no default.');
  });
});

describe('a comparison', () => {
  const verdict = (text, names, kibana, splunk, isCut = false) => {
    const result = (rows) => ({ ...typedRows(names, rows), isCut });
    const source = { language: 'esql', text: `FROM a | ${text}`, timeField: '@timestamp' };
    return compareResults(source, names, result(kibana), result(splunk)).status;
  };

  test("reads Splunk's times in any zone", () => {
    const [utc, paris] = ['2026-01-02T12:00:00.000Z', '2026-01-02T13:00:00.000+01:00'];
    const query = 'STATS n = COUNT(*) BY t = BUCKET(@timestamp, 1 hour)';
    expect(verdict(query, ['t', 'n'], [[utc, 1]], [[paris, '1']])).toBe('same');
  });

  test.each([
    [['500', '1000', '102'], 'same'],
    [['503', '1000', '100'], 'different'],
    [['500', '1001', '100'], 'different'],
    [['500', '1000', '110'], 'different'],
  ])('is lenient only with an estimate: %j is %s', (row, status) => {
    const query = 'STATS n = COUNT(*), p = PERCENTILE(ms, 95) BY code';
    expect(verdict(query, ['code', 'n', 'p'], [[500, 1000, 100]], [row])).toBe(status);
  });

  test('says nothing of results that were cut short', () => {
    expect(verdict('KEEP n', ['n'], [[1]], [['1']], true)).toBe('skipped');
  });
});
