import { Input, KqlFilter, Panel, SplQuery } from 'dashform';
import { runSpl } from '../spl';
import { compileBoard } from '../support/compile';
import { finish, finishedPanels, run, targetsWith } from './compare';
import { generateRecords, NOW } from './records';
import { searchOf } from './splunk';
import { agreed, count, logs, recent } from './support';

const textOf = ({ definition, id }, inputs = {}) =>
  searchOf(definition, definition.visualizations[id].dataSources.primary, { inputs } as never).text;

describe('the base search reads little more than the query keeps', () => {
  const fields = [
    { env: 'prod', message: 'connection refused' },
    { env: 'PROD', message: 'refused connection' },
    { env: 'preview', message: 'ok' },
    { env: 'test' },
    { env: null },
    {},
  ];
  const reading = (props, filter) => (board) => count(filter(new Input(board, 'chosen', props)));
  const chosen = (type) =>
    reading({ type, choices: ['prod'] }, (input) => logs.whereInput('env', input));
  const typed = reading({ type: 'text', default: 'x' }, () => logs.where('env == ?chosen'));

  test.each([
    ['a dropdown', chosen('dropdown'), 'prod', 2, 1],
    ['a dropdown at All', chosen('dropdown'), '*', 6, 6],
    ['a multi-select', chosen('multiselect'), ['prod', 'test'], 3, 2],
    ['a multi-select with All', chosen('multiselect'), ['test', '*'], 6, 6],
    ['a text box', typed, 'test', 1, 1],
    ['a star in a text box', typed, 'pr*', 3, 0],
    ['a prefix', count(logs.where('env LIKE "pr*w"')), '', 2, 1],
    ['STARTS_WITH', count(logs.where('STARTS_WITH(env, "pro")')), '', 1, 1],
    ['a phrase', count(logs.where(KqlFilter.parse('message: "connection refused"'))), '', 2, 1],
    [
      'a filter after EVAL',
      count(logs.eval({ a: '1' }).where('env == "test" AND a == 1')),
      '',
      1,
      1,
    ],
  ])('for %s', (_, panel, value, read, kept) => {
    const inputs = { chosen: value };
    const [base] = textOf(finish(panel), inputs).split('\n');
    const events = fields.map((json) => ({ time: 1, index: 'logs-web-eu', json }));
    expect(runSpl(base, { events }).rows).toHaveLength(read);
    expect(agreed(panel, recent(...fields), { inputs }).kibana).toEqual([[kept]]);
  });
});

describe('no search gathers every event on the search head', () => {
  const records = generateRecords('everything', 1);
  const ratio = { v: 'TO_DOUBLE(SUM(delta)) / COUNT(*)' };

  test.each([
    { type: 'line', query: logs.overTime(ratio, { by: 'env' }), x: 'time', y: 'v', series: 'env' },
    {
      type: 'heatmap',
      query: logs.overTime(ratio, { by: 'env' }),
      x: 'time',
      y: 'env',
      value: 'v',
    },
    { type: 'table', query: logs.overTime(ratio) },
    { type: 'table', query: logs.sort('@timestamp', 'desc').keep('@timestamp', 'env').limit(20) },
    { type: 'table', query: logs.sort('delta').eval({ a: 'delta + 1' }).keep('a').limit(20) },
  ])('$type of $query.text', (panel) => {
    expect(textOf(finish(panel))).not.toMatch(/\| bin _time bins=|\| sort 0 (?!_time\n)/);
    expect(agreed(panel, records).splunk.length).toBeGreaterThan(10);
  });

  test('the newest events need no sort at all', () => {
    const query = logs.sort('@timestamp', 'desc').keep('env').limit(20);
    expect(textOf(finish({ type: 'table', query }))).not.toContain('sort');
  });
});

describe('panels over one query', () => {
  const totals = logs.stats({ hits: 'COUNT(*)', mean: 'AVG(delta)' });
  const kpi = (value, props = {}) => ({ type: 'metric', query: totals, value, ...props });

  /** The types of the data sources, once every panel is known to show what Kibana's does. */
  function sourcesOf(...all) {
    const build = (board) => all.forEach((props, i) => new Panel(board, `p${i}`, props));
    const panels = finishedPanels(compileBoard(build, {}, { targets: targetsWith() }).documents);
    const records = generateRecords('gaps', 1);
    expect(panels.map((panel) => run(panel, { records, now: NOW }).difference)).toEqual(
      all.map(() => undefined),
    );
    return Object.values(panels[0].definition.dataSources).map(({ type }) => type.slice(3));
  }

  test('are one search with a chain for each', () => {
    expect(sourcesOf(kpi('hits'), kpi('mean'))).toEqual(['search', 'chain', 'chain']);
  });

  test('whatever they draw of it', () => {
    const query = logs.overTime({ hits: 'COUNT(*)', mean: 'AVG(delta)' }, { by: 'env' });
    const line = (y) => ({ type: 'line', query, x: 'time', y, series: 'env' });
    expect(sourcesOf(line('hits'), line('mean'), { type: 'table', query })).toEqual([
      'search',
      'chain',
      'chain',
      'chain',
    ]);
  });

  test('also if it is hand-written', () => {
    const splunk = SplQuery.parse('index=logs-web-eu | stats count AS hits, avg(delta) AS mean');
    const query = { splunk, kibana: totals };
    expect(sourcesOf(kpi('hits', { query }), kpi('mean', { query }))).toEqual([
      'search',
      'chain',
      'chain',
    ]);
  });

  test('but not over different ranges', () => {
    expect(sourcesOf(kpi('hits'), kpi('mean', { timeRange: '7d' }))).toEqual(['search', 'search']);
  });

  test('nor over events, of which Splunk would keep only so many', () => {
    const table = (column) => ({ type: 'table', query: logs.sort('@timestamp').keep(column) });
    expect(sourcesOf(table('env'), table('code'))).toEqual(['search', 'search']);
  });

  test('have at most ten chains on a search', () => {
    const names = [...'abcdefghijkl'];
    const query = logs.stats(Object.fromEntries(names.map((name, i) => [name, `COUNT(*) + ${i}`])));
    const types = sourcesOf(...names.map((name) => kpi(name, { query })));
    expect(types.map((type) => type[0]).join('')).toBe('sccccccccccscc');
  });
});
