import { runSpl } from '.';
import { column, eventsOf, NOW, rowsOf } from './support';

const keyed = (...keys) => keys.map((k) => ({ k }));

describe('stats', () => {
  test('drops events with a null key, and orders the groups as text', () => {
    expect(column('k', '* | stats count BY k', ...keyed(9, undefined, 10))).toEqual(['10', '9']);
  });

  test('tells 1 from 1.0, and a from A', () => {
    expect(rowsOf('* | stats dc(k) AS n', '{"k":1}', '{"k":1.0}', ...keyed('a', 'A'))).toEqual([
      { n: '4' },
    ]);
  });

  test('puts an event into the group of each value', () => {
    expect(column('count', '* | stats count BY k{}', { k: ['a', 'b', 'b'] })).toEqual(['1', '2']);
  });

  test('has a row for no events only if it counts', () => {
    expect(rowsOf('* | stats count, sum(v) AS s')).toEqual([{ count: '0' }]);
    expect(rowsOf('* | stats sum(v)')).toEqual([]);
  });

  test.each([
    ['count(v)', '5'],
    ['count(eval(v>2))', '2'],
    ['sum(v)', '16'],
    ['avg(v)', '4'],
    ['max(v)', 'null'],
    ['min(v)', '1'],
    ['median(v)', '3'],
    ['perc25(v)', '2'],
    ['varp(v)', '12.5'],
    ['first(v)', '2'],
    ['latest(v)', '2'],
    ['earliest(v)', '3'],
    ['values(v)', ['1', '10', '2', '3', 'null']],
  ])('%s is %s', (aggregate, value) => {
    const events = [2, 10, null, 1, 3, undefined].map((v) => ({ v }));
    expect(column('x', `* | stats ${aggregate} AS x`, ...events)).toEqual([value]);
  });

  test('eventstats and streamstats pass a row with a null key unchanged', () => {
    const events = keyed('a', undefined, 'a');
    expect(column('n', '* | eventstats count AS n BY k', ...events)).toEqual(['2', undefined, '2']);
    expect(column('n', '* | streamstats count AS n BY k', ...events)).toEqual([
      '1',
      undefined,
      '2',
    ]);
  });

  test('streamstats can look at the row before', () => {
    const search = '* | streamstats current=f window=1 last(k) AS before';
    expect(column('before', search, ...keyed(1, 2, 3))).toEqual([undefined, '1', '2']);
  });
});

describe('timechart', () => {
  const chart = (args, events, earliest = '-4m') =>
    runSpl(`* | timechart ${args} | fields - _span`, { events, now: NOW, earliest, latest: 'now' });
  const gappy = eventsOf({ v: 1 }, { v: 2 }, { v: 3 }).toSpliced(1, 1);

  test('has every bucket of the range, with 0 for a count and null for a sum', () => {
    const { rows } = chart('span=1m count, sum(v) AS s', gappy);
    expect(rows.map(({ _time, count, s }) => [_time - NOW, count, s])).toEqual([
      [-240, '0', undefined],
      [-180, '1', '3'],
      [-120, '0', undefined],
      [-60, '1', '1'],
    ]);
  });

  test.each([
    ['fixedrange=f', 3],
    ['cont=f', 2],
  ])('with %s has %d buckets', (option, length) => {
    expect(chart(`span=1m ${option} count`, gappy).rows).toHaveLength(length);
  });

  test('has no rows for no events', () => {
    expect(chart('span=1m count', []).rows).toEqual([]);
  });

  test('keeps ten series, and adds NULL and OTHER', () => {
    const events = eventsOf(...keyed(...'abcdefghijkk', undefined));
    const series = (options) => chart(`count BY k ${options}`, events, '-1h').fields.slice(1);
    expect(series('')).toEqual([...'abcdefghik', 'NULL', 'OTHER']);
    expect(series('limit=0 usenull=f')).toEqual([...'abcdefghijk']);
    expect(series('limit=1 useother=f')).toEqual(['k', 'NULL']);
  });

  test('names a column after its series, and after its aggregate if there are several', () => {
    const events = eventsOf({ k: '_a', v: 1 });
    expect(chart('count AS n BY k', events).fields).toEqual(['_time', 'VALUE_a']);
    expect(chart('count AS n, sum(v) BY k', events).fields).toEqual([
      '_time',
      'n: _a',
      'sum(v): _a',
    ]);
  });

  test.each([
    ['-15m', 10],
    ['-60m', 60],
    ['-4h', 300],
    ['-24h', 1800],
    ['-7d', 86400],
    ['-30d', 86400],
  ])("picks the manual's span for %s", (earliest, seconds) => {
    const [first, second] = chart('count', gappy, earliest).rows;
    expect(second._time - first._time).toBe(seconds);
  });
});

describe('the other commands', () => {
  test('sort stops at 10,000 rows, unless it is given 0', () => {
    const sorted = (count) => rowsOf(`| makeresults count=10001 | sort ${count} _time`).length;
    expect([sorted(''), sorted('0')]).toEqual([10_000, 10_001]);
  });

  test.each([
    ['k', ['9', '10', undefined]],
    ['-k', ['10', '9', undefined]],
    ['str(k)', ['10', '9', undefined]],
  ])('sort %s puts a null last', (key, order) => {
    expect(column('k', `* | sort ${key}`, ...keyed(10, undefined, 9))).toEqual(order);
  });

  test('xyseries orders rows as text, and untable leaves out nulls and internal fields', () => {
    const events = [
      { x: 9, s: 'a', v: 1 },
      { x: 10, s: '_b', v: 2 },
    ];
    expect(rowsOf('* | xyseries x s v', ...events)).toEqual([
      { x: '10', _b: '2' },
      { x: '9', a: '1' },
    ]);
    expect(rowsOf('* | xyseries x s v | untable x s v', ...events)).toEqual([
      { x: '9', s: 'a', v: '1' },
    ]);
  });

  test('chart pivots on its second field', () => {
    expect(rowsOf('* | chart count OVER x BY s', { x: 1, s: 'a' }, { x: 2, s: 'b' })).toEqual([
      { x: '1', a: '1', b: '0' },
      { x: '2', a: '0', b: '1' },
    ]);
  });

  test('fields keeps the internal fields, and table does not', () => {
    expect(Object.keys(rowsOf('* | fields k', { k: 1 })[0])).toEqual(['k', '_time', '_raw']);
    expect(rowsOf('* | table k', { k: 1 })).toEqual([{ k: '1' }]);
  });

  test('rename of a null erases its target', () => {
    expect(column('k', '* | rename absent AS k', { k: 1 })).toEqual([undefined]);
  });

  test('fillnull without a list fills only fields that some row has', () => {
    expect(rowsOf('* | table a b | fillnull', { a: 1 }, {})).toEqual([{ a: '1' }, { a: '0' }]);
  });

  test('appendpipe runs on no rows too', () => {
    expect(rowsOf('* | stats sum(v) | appendpipe [stats count]')).toEqual([{ count: '0' }]);
  });

  test.each([
    ['mvexpand k{} | rename k{} AS x', { k: [1, 2] }, ['1', '2']],
    ['rex field=k "(?<x>\\d+)"', { k: 'a12b3' }, ['12']],
    ['foreach x* [eval <<FIELD>>=<<FIELD>>*2]', { x: 2 }, ['4']],
    ['bin _time span=1h AS x', {}, [String(NOW - 3600)]],
    ['dedup x', {}, []],
  ])('%s', (commands, event, values) => {
    expect(column('x', `* | ${commands}`, event)).toEqual(values);
  });
});

describe('mstats', () => {
  const point = (age, host, requests) => ({
    time: NOW - age,
    index: 'm',
    values: { requests },
    dimensions: host ? { host } : {},
  });
  const metrics = [point(50, 'a', 0), point(40, 'a', 10), point(50, '', 500), point(40, '', 530)];
  const rows = (search) => runSpl(search, { metrics, now: NOW }).rows;

  test('alone reads a metrics index', () => {
    expect(rows('index=m')).toEqual([]);
  });

  test('takes the rate of each time series for rate_sum', () => {
    expect(rows('| mstats rate_sum(requests) AS r WHERE index=m span=1m')).toEqual([
      { _time: String(NOW - 60), r: '4' },
    ]);
  });

  test('makes up for the largest reset of a counter, and for no other', () => {
    const counter = [50, 5, 20, 10].map((requests, i) => point(50 - i * 10, 'a', requests));
    const search = '| mstats rate(requests) AS r WHERE index=m';
    expect(runSpl(search, { metrics: counter, now: NOW }).rows).toEqual([{ r: String(10 / 30) }]);
  });

  test('respects case, and drops a null dimension unless it is filled', () => {
    expect(rows('| mstats latest(requests) WHERE index=m host=A')).toEqual([]);
    const latest = (option) =>
      rows(`| mstats ${option} latest(requests) AS v WHERE index=m BY host`);
    expect(latest('')).toEqual([{ host: 'a', v: '10' }]);
    expect(latest('fillnull_value="-"')).toContainEqual({ host: '-', v: '530' });
  });
});

test.each([
  ['stats count AS k BY k', 'the name of a field after BY'],
  ['stats count AS a, count AS b', 'count has two names'],
  ['stats count(eval(k>1))', 'needs AS'],
  ['stats sum(a)/count', 'expected an aggregate'],
  ['timechart span=2000ms count', 'does not divide a second'],
  ['timechart span=1s count', 'more than 50000 buckets'],
  ['timechart count BY k span=1m', 'the option span'],
  ['timechart sum(k) BY k', 'aggregated and split by'],
  ['bin _time span=7d', 'on which day'],
  ['head limit="ten"', 'not a whole number'],
])('%s is refused', (command, reason) => {
  expect(() => rowsOf(`earliest=-1d | ${command}`, { k: 1 })).toThrow(reason);
});
