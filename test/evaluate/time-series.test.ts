import { problemOf } from '../query/support';
import { at, run } from './support';

/** One sample a minute from 09:00 on. */
const series = (pod, metric, values) =>
  values.map((value, i) => ({ '@timestamp': at(`09:0${i}`), pod, [metric]: value }));

// The second pod starts again from zero after 09:02.
const COUNTERS = [
  ...series('a', 'cpu', [600, 660, 720, 780, 840, 900]),
  ...series('b', 'cpu', [1000, 1120, 1240, 120, 240, 360]),
];
const GAUGES = [...series('a', 'mem', [1, 9, 2]), ...series('b', 'mem', [30, 10])];

test('a sum of rates adds up each series by itself, through a reset', () => {
  const query = 'TS m | STATS SUM(RATE(cpu)), SUM(INCREASE(cpu)), MAX(60 * IRATE(cpu))';
  expect(run(query, COUNTERS.toReversed())).toEqual([[3, 900, 120]]);
});

test('a counter is carried to the edges of each bucket, so that no rise falls between two', () => {
  const query = 'TS m | STATS SUM(INCREASE(cpu)) BY pod, t = TBUCKET(3 minutes) | SORT pod, t';
  // After its last sample, a series is taken to go on for half of 120 s / 3 samples.
  expect(run(query, COUNTERS)).toEqual([
    [180, 'a', at('09:00')],
    [140, 'a', at('09:03')],
    [360, 'b', at('09:00')],
    [280, 'b', at('09:03')],
  ]);
});

test('one sample has no rate', () => {
  const query = 'TS m | STATS SUM(RATE(cpu)), SUM(DELTA(cpu)) BY TBUCKET(1 hour)';
  expect(run(query, COUNTERS.slice(0, 1))).toEqual([[null, null, at('09:00')]]);
});

test.each([
  ['SUM(mem)', 12],
  ['AVG(mem * 2)', 12],
  ['COUNT(mem)', 2],
  ['SUM(MAX_OVER_TIME(mem))', 39],
  ['AVG(AVG_OVER_TIME(mem))', 12],
  ['SUM(FIRST_OVER_TIME(mem))', 31],
  ['MAX(COUNT_OVER_TIME(mem))', 3],
  ['SUM(DELTA(mem))', -19],
  ['SUM(mem) WHERE pod == "a"', 2],
])('across gauges, %s is %d', (aggregate, expected) => {
  expect(run(`TS m | STATS x = ${aggregate}`, [...GAUGES, ...COUNTERS])).toEqual([[expected]]);
});

test('only the first STATS has two levels', () => {
  expect(run('TS m | STATS m = SUM(mem) BY pod | STATS COUNT(*), MAX(m)', GAUGES)).toEqual([
    [2, 10],
  ]);
  expect(problemOf(() => run('TS m | STATS COUNT(*)', GAUGES)).code).toBe('invalid-query');
});

test('series that only a number tells apart are not mixed up', () => {
  const cores = [0, 1].map((core) => ({ '@timestamp': at('09:00'), core, load: 0.5 }));
  const query = 'TS m | STATS SUM(load)';
  expect(problemOf(() => run(query, cores)).fix).toContain('declare it a keyword');
  expect(run(query, cores, { types: { core: 'keyword' } })).toEqual([[1]]);
});
