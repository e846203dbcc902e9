import { compare, finish } from './compare';
import { ago, agreed, logs } from './support';

// The range has the buckets of 08:00 to 12:00. Those of 10:00 and 12:00 are quiet.
const board = { timeRange: '4h' };
const records = [
  ago(200, { env: 'a', delta: 1 }),
  ago(150, { env: 'a', delta: 2 }),
  ago(140, { env: 'b', delta: 4 }),
  ago(30, { env: 'b', delta: 8 }),
];
const hourly = (aggregates, by?) => logs.overTime(aggregates, { interval: '1h', by });
const line = (query, props = {}) => ({ type: 'line', query, x: 'time', y: 'v', ...props });

/** Each of Splunk's lines, as its value at each hour that has one. */
function lines(panel, given = records) {
  const drawn = {};
  for (const [time, y, series, value] of agreed(panel, given, { board }).splunk) {
    const name = [y, series].filter(Boolean).join(' ');
    drawn[name] = { ...drawn[name], [new Date(+time * 1000).getUTCHours()]: +value };
  }
  return drawn;
}

describe("in a quiet bucket, Splunk's line", () => {
  test.each([
    ['COUNT(*)', { 8: 1, 9: 2, 10: 0, 11: 1, 12: 0 }],
    ['COUNT_DISTINCT(env)', { 8: 1, 9: 2, 10: 0, 11: 1, 12: 0 }],
    ['SUM(delta)', { 8: 1, 9: 6, 10: 0, 11: 8, 12: 0 }],
    ['ROUND(SUM(delta) / 2.0, 1)', { 8: 0.5, 9: 3, 10: 0, 11: 4, 12: 0 }],
    ['AVG(delta)', { 8: 1, 9: 3, 11: 8 }],
    ['TO_DOUBLE(SUM(delta)) / COUNT(*)', { 8: 1, 9: 3, 11: 8 }],
    ['10 - COUNT(*)', { 8: 9, 9: 8, 11: 9 }],
  ])('of %s is %j', (v, expected) => {
    expect(lines(line(hourly({ v })))).toEqual({ v: expected });
  });

  test('is 0 or has a gap by each measure of each series', () => {
    const query = hourly({ v: 'SUM(delta)', w: 'MAX(delta)' }, 'env');
    expect(lines(line(query, { y: ['v', 'w'], series: 'env', labels: { v: 'Sum %' } }))).toEqual({
      'Sum % a': { 8: 1, 9: 2, 10: 0, 11: 0, 12: 0 },
      'Sum % b': { 8: 0, 9: 4, 10: 0, 11: 8, 12: 0 },
      'w a': { 8: 1, 9: 2 },
      'w b': { 9: 4, 11: 8 },
    });
  });

  test('is filled however the query makes its buckets', () => {
    const query = logs.pipe(
      'EVAL time = DATE_TRUNC(1 hour, @timestamp) | STATS v = COUNT(*) BY time',
    );
    expect(lines(line(query)).v).toEqual({ 8: 1, 9: 2, 10: 0, 11: 1, 12: 0 });
  });

  test('is not 0 where the query left rows out', () => {
    expect(lines(line(hourly({ v: 'COUNT(*)' }).where('v > 1'))).v).toEqual({ 9: 2 });
  });

  test('does not run outside the range that the query sets itself', () => {
    const query = logs
      .where('@timestamp > NOW() - 160 minutes')
      .overTime({ v: 'COUNT(*)' }, { interval: '1h' });
    expect(lines(line(query)).v).toEqual({ 9: 2, 10: 0, 11: 1 });
  });
});

test('a table has no rows for quiet buckets, also where Splunk picks the width', () => {
  const query = logs.overTime({ n: 'COUNT(*)', v: 'AVG(delta)' }, { by: ['env', 'code'] });
  expect(agreed({ type: 'table', query }, records, { board }).splunk).toHaveLength(4);
});

test.each([
  ['text', 'env', ['_internal', 'OTHER', 'NULL', ...'abcdefghijkl', null]],
  ['numbers', 'http.response.status_code', Array.from({ length: 120 }, (_, i) => 200 + i)],
])('every series is drawn under its own name: %s', (_, by, values) => {
  const given = values.map((value) => ago(30, { [by]: value }));
  for (const v of ['COUNT(*)', 'COUNT(*) / 2.0']) {
    const names = Object.keys(lines(line(logs.overTime({ v }, { by }), { series: by }), given));
    expect(names.sort()).toEqual(values.map((value) => `v ${value ?? '(null)'}`).sort());
  }
});

test.each(['2000 milliseconds', '1500 milliseconds', '250 milliseconds', '7m', '48h', '1w'])(
  'buckets of %s are the same on both platforms',
  (interval) => {
    const panel = line(logs.overTime({ v: 'COUNT(*)' }, { interval }));
    const { kibana } = agreed(panel, [ago(0.5), ago(0.51), ago(4)], { board: { timeRange: '5m' } });
    expect(kibana.reduce((sum, mark) => sum + mark[3], 0)).toBe(3);
  },
);

describe('a trend shows the present on both platforms', () => {
  const shown = (query, given) => {
    const { kibana, splunk } = agreed({ type: 'metric', query, value: 'v', trend: 'time' }, given, {
      board,
    });
    return [kibana, splunk].map((marks) => marks[0] && Number(marks[0][0]));
  };
  const now = [...records, ago(1, { delta: 5 }), ago(2, { delta: 7 })];

  test.each([undefined, '1h'])('with the interval %s', (interval) => {
    const over = (v) => logs.overTime({ v }, { interval });
    expect(shown(over('COUNT(*)'), now)).toEqual([2, 2]);
    expect(shown(over('COUNT(*)'), records)).toEqual([0, 0]);
    expect(shown(over('SUM(delta)'), [])).toEqual([0, 0]);
    expect(shown(over('AVG(delta)'), now)).toEqual([6, 6]);
    expect(shown(over('AVG(delta)'), records)).toEqual([undefined, undefined]);
  });

  test('unless the query leaves the present out', () => {
    const query = hourly({ v: 'SUM(delta)' }).where('time < DATE_TRUNC(1 hour, NOW())');
    expect(shown(query, now)).toEqual([8, 8]);
  });

  test('also at the instant when a bucket ends', () => {
    const panel = { type: 'metric', query: hourly({ v: 'COUNT(*)' }), value: 'v', trend: 'time' };
    const { kibana, splunk } = compare(panel, records, { now: '2024-03-13T12:00:00.000Z' });
    expect([kibana, splunk]).toEqual([[[1]], [['1']]]);
  });
});

test.each([
  ['COUNT(*)', 'zero'],
  ['AVG(delta)', 'none'],
])('Lens is told that a missing %s is %s', (v, type) => {
  const { config } = finish(line(hourly({ v }, 'env'), { series: 'env' }));
  expect(config.styling.fitting.type).toBe(type);
});
