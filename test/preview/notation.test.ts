import { notationOf, writeNumber } from '../../lib/preview/draw/notation';

test.each([
  [1234567.8, {}, '1,234,567.8'],
  [-1234.5, { precision: 2 }, '-1,234.50'],
  [12.345, { unit: 'ms' }, '12.35 ms'],
  [0.00042, {}, '0.00042'],
  [0, {}, '0'],
  [0.25, { format: 'percent' }, '25%'],
  [0.9995, { format: 'percent' }, '99.95%'],
  [0.001, { format: 'percent', precision: 1 }, '0.1%'],
  [1536, { format: 'bytes' }, '1.5 KB'],
  [2048, { format: 'bytes', unit: '/s' }, '2 KB/s'],
  [250, { format: 'duration', unit: 'ms' }, '250 ms'],
  [90_000, { format: 'duration', unit: 'ms' }, '1.5 min'],
  [0.5, { format: 'duration' }, '500 ms'],
  [null, { unit: 'ms' }, '–'],
])('writes %s with %j as %s', (value, format, text) => {
  expect(writeNumber(value, notationOf(format))).toBe(text);
});

test('shortens numbers for an axis', () => {
  expect(writeNumber(12_500, notationOf({ abbreviated: true }))).toBe('12.5K');
});
