import { KqlFilter } from 'dashform';
import { habitsIn } from '../../lib/query/kql/habits';
import { parseKql } from '../../lib/query/kql/parse';
import { problemOf } from './support';

const { is, anyOf, range, exists, nested, and, or, not, parse } = KqlFilter;

test.each([
  ['a:1 b:2', 6, 'Join clauses'],
  ['a:>1', 3, 'without the colon'],
  ['not(a:1)', 4, 'space after'],
  ['path:C\\data', 7, 'Double the backslash'],
  ['a:"open', 3, 'Close it'],
])('%s is refused at column %i', (text, column, fix) => {
  expect(problemOf(() => parse(text))).toMatchObject({
    code: 'kql-syntax',
    message: expect.stringContaining(`(line 1, column ${column})`),
    fix: expect.stringContaining(fix),
  });
});

describe('the builder', () => {
  test.each([
    [is('service.name', 'a "b" or *'), 'service.name: "a \\"b\\" or *"'],
    [is('user agent', true), '"user agent": true'],
    [anyOf('status', [500, 503]), 'status: (500 or 503)'],
    [range('status', { gte: 500, lt: 600 }), 'status >= 500 and status < 600'],
    [range('at', { gt: new Date(0) }), 'at > "1970-01-01T00:00:00.000Z"'],
    [not(not(exists('a'))), 'not (not a: *)'],
    [nested('items', is('a', 1).and(is('b', 2))), 'items: { a: 1 and b: 2 }'],
    [
      and(parse('a:1 or b:2'), parse('c:x or'), exists('d')),
      '(a: 1 or b: 2) and c: x \\or and d: *',
    ],
    [parse('a:1 and b:2').not().or(is('c', 3)), 'not (a: 1 and b: 2) or c: 3'],
  ])('writes %s', (filter, text) => {
    expect(String(filter)).toBe(text);
  });

  test('an empty list of values or alternatives matches nothing, and of conditions everything', () => {
    expect(
      [anyOf('a', []), or(), and()].map((filter) => parse(`${filter}`).matches({ a: 1 })),
    ).toEqual([false, false, true]);
  });

  test('refuses what is no value, no field or no range', () => {
    expect(() => is('a', undefined as never)).toThrow('cannot match undefined');
    expect(() => is('a', Number.NaN)).toThrow('cannot match NaN');
    expect(() => exists('')).toThrow('needs the name of a field');
    expect(() => range('a', { from: 1 } as never)).toThrow('gt, gte, lt and lte');
  });
});

describe('habits that parse but mean something else', () => {
  test.each([
    ['a = b', 'field: value'],
    ['a != b', 'not field: value'],
    ['a:1 && b', '"and" or "or"'],
    ['a:400 401', 'a: (400 or 401)'],
    ['!a:1', '"not"'],
    ['-a:1', '"not"'],
    ['a:[1 TO 5]', 'a >= '],
    ['a:b~2', 'fuzziness'],
    ['_exists_:a', 'a: *'],
    ['a:"x*"', 'no quotes'],
    ["a:'x'", 'double quotes'],
  ])('%s is told of %s', (text, fix) => {
    expect(habitsIn(parseKql(text))).toMatchObject([
      { severity: 'warning', fix: expect.stringContaining(fix) },
    ]);
  });

  test.each(['a:"400 401"', 'message: no route', 'url:/api/v1/', 'q:a=b', '"a b":c', 'a:-1'])(
    '%s is none',
    (text) => {
      expect(habitsIn(parseKql(text))).toEqual([]);
    },
  );
});

describe('matching a record', () => {
  const record = {
    '@timestamp': '2024-03-10T12:30:00Z',
    'log.level': 'Error',
    http: { status: 503, cached: false },
    message: 'Connection refused by db-1',
    tags: ['blue', 'eu west'],
    ip: '10.1.2.30',
    empty: '',
    gone: null,
    items: [
      { name: 'apple', stock: 1 },
      { name: 'pear', stock: 9 },
    ],
  };

  test.each([
    ['', true],
    ['log.level: Error', true],
    ['log.level: error', false],
    ['log.level.keyword: Err*', true],
    ['log.level: "Err*"', false],
    ['http.status: "503" and http.cached: false', true],
    ['http.status > 60 and http.status <= 503', true],
    ['http.status: 500 503', false],
    ['http.*: 503', true],
    ['tags: (blue and "eu west")', true],
    ['tags: west', false],
    ['message: REFUSED accepted', true],
    ['message: "refused connection"', false],
    ['message: conn*', true],
    ['refused', true],
    ['nowhere', false],
    ['empty: * and http: *', true],
    ['gone: * or constructor: *', false],
    ['not missing: x', true],
    ['ip: "10.0.0.0/8" and ip > 10.1.2.4', true],
    ['ip: "10.2.0.0/16"', false],
    ['items: { name: pear and stock > 5 }', true],
    ['items: { name: apple and stock > 5 }', false],
    ['@timestamp: "2024-03-10" and @timestamp <= "2024-03-10"', true],
    ['@timestamp > "2024-03-10"', false],
  ])('%s: %s', (text, expected) => {
    expect(parse(text).matches(record)).toBe(expected);
  });

  test.each([
    ['@timestamp > now-1h', false],
    ['@timestamp >= now-1M/M', true],
    ['@timestamp > now-21d/d', false],
    ['@timestamp: now-3w/w', true],
    ['@timestamp < now/y', false],
    ['@timestamp >= "2024-02-10||+1M"', true],
    ['@timestamp >= "2024-03-10||+1M"', false],
    ['@timestamp < "2024-03-10||+1M"', true],
    ['@timestamp <= "2024-03-10||"', false],
    ['@timestamp <= "2024-03-01||/M"', true],
    ['@timestamp: "2024-03-11T01:00:00+02:00||/d"', true],
    ['@timestamp: "2024-02||+1M/M"', true],
    ['@timestamp: "1710028800000||/d"', true],
    ['@timestamp: now/d-21d', true],
    ['@timestamp: now/d-20d', false],
    ['@timestamp >= now-M', true],
    ['@timestamp >= now-w', false],
  ])('on March 31, %s: %s', (text, expected) => {
    const now = jest.spyOn(Date, 'now').mockReturnValue(Date.parse('2024-03-31T08:00:00Z'));
    expect(parse(text).matches(record)).toBe(expected);
    now.mockRestore();
  });

  test('the fields that hold words can be named', () => {
    expect(parse('tags: west').matches(record, { textFields: ['tags'] })).toBe(true);
    expect(parse('message: refused').matches(record, { textFields: [] })).toBe(false);
  });
});
