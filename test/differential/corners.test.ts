import { agreed, logs, recent } from './support';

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
