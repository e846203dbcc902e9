import { ago, agreed, logs, recent } from './support';

const table = (commands, ...records) =>
  agreed({ type: 'table', query: logs.pipe(commands) }, recent(...records)).kibana;

test.each([
  ['SQRT(x)', -4],
  ['POW(x, 0.5)', -4],
  ['POW(x, -1)', 0],
  ['EXP(x)', 1000],
  ['LOG(x)', 0],
  ['LOG10(x)', -1],
  ['LOG(x, 8)', 1],
  ['LOG(x, 8)', 0],
])('%s of %d is null, and no value to count', (expression, x) => {
  expect(table(`STATS n = COUNT(${expression})`, { x }, { x: 4 })).toEqual([[1]]);
});

test('INLINE STATS replaces a column even with a null', () => {
  const commands = 'INLINE STATS x = MAX(x) WHERE x > 5 BY k | SORT k | KEEP k, x';
  expect(table(commands, { k: 'a', x: 1 }, { k: 'b', x: 9 })).toEqual([
    ['a', null],
    ['b', 9],
  ]);
});

test('a whole number that is rounded gets no decimals', () => {
  expect(table('STATS n = COUNT(*) | EVAL n = TO_STRING(ROUND(n, 1))', {})).toEqual([['1']]);
});

test('a dot in REPLACE matches a whole emoji', () => {
  expect(table('EVAL y = REPLACE(x, ".$", "#") | KEEP y', { x: 'é😀' })).toEqual([['é#']]);
});

test.each(['7d', '7 days', '1w'])('buckets of %s are weeks that start on Monday', (interval) => {
  const query = logs.overTime({ n: 'COUNT(*)' }, { interval });
  const records = Array.from({ length: 20 }, (_, day) => ago(day * 1440 + 1));
  for (const type of ['bar', 'table']) {
    const drawn = type === 'bar' ? { x: 'time', y: 'n' } : {};
    const { kibana } = agreed({ type, query, timeRange: '30d', ...drawn }, records);
    const days = kibana.flat().flatMap((cell) => (cell instanceof Date ? cell.getUTCDay() : []));
    expect(new Set(days)).toEqual(new Set([1]));
  }
});
