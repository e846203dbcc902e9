import { Panel, SplQuery } from 'dashform';
import { problemsOf } from '../splunk/studio';
import { generateRecords } from './records';
import { agreed, logs } from './support';

describe('a search that already has a column for each series is drawn as it is', () => {
  const records = generateRecords('gaps', 1);
  const hourly = logs.overTime(
    { count: 'COUNT(*)', mean: 'AVG(delta)' },
    { interval: '1h', by: 'env' },
  );
  const byCode = logs.stats({ count: 'COUNT(*)' }, { by: ['log.level', 'env'] });
  const line = { type: 'line', x: 'time', y: 'count' };
  const bar = { type: 'bar', x: 'log.level', y: 'count' };

  test.each([
    ['timechart span=1h count BY env', hourly, line],
    ['timechart span=1h count BY env | fillnull value=0', hourly, line],
    [
      'timechart span=1h avg(delta) AS mean BY env',
      hourly,
      { ...line, y: 'mean', format: 'percent' },
    ],
    [
      'timechart span=1h count, avg(delta) AS mean BY env',
      hourly,
      { ...line, y: ['count', 'mean'], labels: { mean: 'Mean' } },
    ],
    ['timechart span=1h count BY env | untable _time env count', hourly, line],
    ['chart count OVER log.level BY env', byCode, { ...bar, labels: { 'log.level': 'Level' } }],
    ['chart count BY log.level, env', byCode, bar],
    ['stats count BY log.level, env | xyseries log.level env count', byCode, bar],
  ])('%s', (commands, kibana, props) => {
    const query = { kibana, splunk: SplQuery.parse(`index=logs-web-eu | ${commands}`) };
    expect(agreed({ ...props, series: 'env', query }, records).splunk.length).toBeGreaterThan(5);
  });
});

describe('a column', () => {
  const problems = (search, props) =>
    problemsOf((board) => {
      const query = typeof search === 'string' ? SplQuery.parse(`index=a | ${search}`) : search;
      new Panel(board, 'p', { type: 'metric', query, ...props });
    }).map(({ severity, message, fix }) => `${severity}: ${message} ${fix}`);
  const line = { type: 'line', x: '_time', y: 'count' };

  test.each([
    ['stats count AS total', { value: 'totl' }, /^error.*yields total\. Did you mean "total"/],
    ['stats count AS a | rename a AS b | sort -b | head 1', { value: 'a' }, /yields b\./],
    ['stats count | eval half = count/2 | fields - count', { value: 'count' }, /yields half\./],
    ['top host', { value: 'n' }, /yields host, count, percent\./],
    ['table a b', { type: 'table', columns: ['a', 'c'] }, /^warning.*"c"/],
    ['timechart count', { ...line, x: 'time' }, /^error.*Did you mean "_time"/],
    ['timechart count BY host', { ...line, x: 'time', series: 'host' }, /Did you mean "_time"/],
    ['timechart count BY host', line, /each value of host.*series: 'host'/],
    [
      SplQuery.parse('index=a | stats count BY host').chain('stats sum(count) AS n'),
      { value: 'count' },
      /yields n\./,
    ],
  ])('that %s cannot yield is reported', (search, props, problem) => {
    expect(problems(search, props)).toEqual([expect.stringMatching(problem)]);
  });

  test.each([
    ['head 1', { value: 'n' }],
    ['stats count BY host | lookup owners host', { value: 'owner' }],
    ['stats count | `enrich`', { value: 'n' }],
    ['stats sum(*) AS *', { value: 'bytes' }],
    ['stats count | addinfo', { value: 'info_max_time' }],
    ['stats count | rename c* AS x*', { value: 'xount' }],
    ['stats count BY k | eval {k}=count', { value: 'n' }],
    ['stats count | eval a=1,"b c" = 2, d-e=3', { value: 'd-e', secondary: 'b c' }],
    ['stats count | appendcols [search index=b | stats count AS n]', { value: 'n' }],
    ['stats avg("a b")', { value: 'avg(a b)' }],
    ['timechart count', { value: 'count', trend: 'time' }],
    ['timechart count | fields count', line],
    ['timechart count BY host', { ...line, y: 'web-1' }],
  ])('that %s may yield is not', (search, props) => {
    expect(problems(search, props)).toEqual([]);
  });
});
