import { Panel, Target } from 'dashform';
import { compileBoard } from '../support/compile';
import { generateRecords } from './records';
import { ago, agreed, logs } from './support';

const line = (query, props = {}) => ({
  type: 'line',
  query,
  x: 'time',
  y: 'v',
  series: 'env',
  ...props,
});
const top = (v, count = 2, more = {}) =>
  logs.overTime({ v, ...more }, { by: 'env', top: count, interval: '1h' });
const seriesOf = (panel, records) =>
  [...new Set(agreed(panel, records).kibana.map((mark) => mark[2]))].sort();
const several = (minutes, env, ...values) => values.map((delta) => ago(minutes, { env, delta }));

// By the mean of its buckets' means, "uneven" would be first. By its events it is not.
const records = [
  ...several(30, 'busy', 1, 1, 1),
  ...several(300, 'busy', 1, 1, 1),
  ...several(30, 'uneven', 100),
  ...several(300, 'uneven', 0, 0, 0, 0),
  ...several(600, 'steady', 30, 40),
  ...several(600, 'low', 25),
];

test.each([
  ['COUNT(*)', ['busy', 'uneven']],
  ['SUM(delta)', ['steady', 'uneven']],
  ['MIN(delta)', ['low', 'steady']],
  ['AVG(delta)', ['low', 'steady']],
  ['MEDIAN(delta)', ['low', 'steady']],
  ['COUNT_DISTINCT(delta)', ['steady', 'uneven']],
  ['TO_DOUBLE(SUM(delta)) / COUNT(*)', ['low', 'steady']],
  ['COUNT(*) WHERE delta > 20 AND delta < 50', ['low', 'steady']],
])('the top series by %s over the whole range are %j', (v, expected) => {
  expect(seriesOf(line(top(v)), records)).toEqual(expected);
});

test('each has all its points', () => {
  const { kibana } = agreed(line(top('COUNT(*)', 1)), records);
  expect(kibana.map((mark) => mark.slice(2))).toEqual([
    ['busy', 3],
    ['busy', 3],
  ]);
});

test('a tie goes to the first names, so that there are no more than were asked for', () => {
  const tied = [...'edcba'].map((env) => ago(5, { env }));
  expect(seriesOf(line(top('COUNT(*)', 3)), tied)).toEqual(['a', 'b', 'c']);
});

test.each(['gaps', 'nulls', 'everything', 'no events'])('both platforms agree on %s', (kind) => {
  const events = generateRecords(kind, 1);
  const both = { v: 'COUNT(*)', w: 'AVG(duration_ms)' };
  for (const panel of [
    line(logs.overTime(both, { by: 'user.id', top: 5 }), { y: ['v', 'w'], series: 'user.id' }),
    { type: 'table', query: logs.overTime(both, { by: ['env', 'log.level'], top: 3 }) },
  ]) {
    expect(agreed(panel, events).splunk.length > 0).toBe(events.length > 0);
  }
});

describe.each(['8.16', '9.1', '9.2', '9.5'])('on Kibana %s', (version) => {
  const compile = (query) =>
    compileBoard(
      (board) => new Panel(board, 'p', line(query)),
      {},
      { targets: [Target.kibana({ version })] },
    );

  test('top needs nothing new, and leaves room for every point', () => {
    const { diagnostics, documents } = compile(top('AVG(delta)'));
    expect(diagnostics).toEqual([]);
    expect(JSON.stringify(documents[0].content)).toContain('LIMIT 10000');
  });

  test('but by a percentile it needs INLINE STATS', () => {
    const messages = compile(top('PERCENTILE(delta, 95)')).diagnostics.map(
      ({ message }) => message,
    );
    expect(messages).toEqual(
      version < '9.2' ? [expect.stringContaining('INLINE STATS needs version 9.2')] : [],
    );
  });
});

test.each([
  [() => top('COUNT(*)', 0), 'a whole number from 1'],
  [() => logs.overTime({ v: 'COUNT(*)' }, { top: 5 }), 'Give "by"'],
  [() => top('MAX(TO_STRING(delta))'), 'aggregates that are numbers'],
])('a top that ranks nothing is refused (%#)', (build, fix) => {
  expect(build).toThrow(fix);
});
