import { runSpl } from '.';
import { column, eventsOf, NOW, rowsOf } from './support';

const found = (filter, ...values) =>
  column('f', filter, ...values.map((f) => ({ f }))).map((f) => f ?? null);

describe('the fields of a JSON event', () => {
  test('are text, as the event spells it', () => {
    expect(rowsOf('* | table a b c d.e', '{"a":1.0,"b":true,"c":null,"d":{"e":"x"}}')).toEqual([
      { a: '1.0', b: 'true', c: 'null', 'd.e': 'x' },
    ]);
  });

  test('have braces after the name of an array', () => {
    const event = { tags: ['a', 'b'], items: [{ id: 1 }], none: [] };
    expect(rowsOf('tags=a', event)).toEqual([]);
    expect(rowsOf('tags{}=b | table tags* items* none*', event)).toEqual([
      { 'tags{}': ['a', 'b'], 'items{}.id': '1' },
    ]);
  });
});

describe('search', () => {
  test('ignores the case of a value, unless it is in CASE()', () => {
    expect(found('f=get', 'GET', 'get')).toEqual(['GET', 'get']);
    expect(found('f=CASE(ge*)', 'GET', 'get')).toEqual(['get']);
    expect(found('F=get', 'get')).toEqual([]);
  });

  test('compares = as text, and < as numbers where both are', () => {
    expect(found('f=1', '1', '1.0')).toEqual(['1']);
    expect(found('f!=0', '0', '0.00')).toEqual(['0.00']);
    expect(found('f>9', '10', '8', 'null')).toEqual(['10', 'null']);
  });

  test('keeps an event without the field for NOT, and drops it for !=', () => {
    expect(found('NOT f=a', 'a', 'b', undefined)).toEqual(['b', null]);
    expect(found('f!=a', 'a', 'b', undefined)).toEqual(['b']);
  });

  test('binds OR tighter than AND', () => {
    expect(found('f=a AND f=b OR f=c', 'c')).toEqual([]);
    expect(found('(f=a AND f=b) OR f=c', 'c')).toEqual(['c']);
  });

  test('takes a star for a wildcard and a block for its addresses, even in quotes', () => {
    expect(found('f="a*"', 'ab', 'b')).toEqual(['ab']);
    expect(found('f IN ("10.0.0.0/8", x)', '10.1.2.3', '11.0.0.1', 'X')).toEqual(['10.1.2.3', 'X']);
  });

  test('finds a term between breakers, anywhere in the event', () => {
    expect(found('out', 'timed OUT', 'timeout', 'time_out')).toEqual(['timed OUT', 'time_out']);
    expect(found('f', 'x')).toEqual(['x']);
  });

  test('expands only the escapes of a quote, a backslash and a pipe', () => {
    expect(found(String.raw`f="\"a\\b\n|"`, '"a\\b\\n|')).toHaveLength(1);
  });
});

describe('the time range', () => {
  const events = eventsOf({ f: 1 }, { f: 2 }, { f: 3 });
  const within = (search, earliest, latest) =>
    runSpl(search, { events, now: NOW, earliest, latest }).rows.map(({ f }) => f);

  test('holds its first instant and not its last', () => {
    expect(within('*', '-3m', '-1m')).toEqual(['2', '3']);
  });

  test('gives way to the one in the search, which a subsearch does not inherit', () => {
    expect(within('earliest=-2m', '-1m', 'now')).toEqual(['1', '2']);
    expect(within('earliest=-3m latest=-2m | append [search *]', '-1m', 'now')).toEqual(['3', '1']);
  });

  test('can come from a subsearch', () => {
    const earlier =
      '[| makeresults | addinfo | eval earliest=info_min_time-60, latest=info_max_time-60 | return earliest latest]';
    expect(within(earlier, '-2m', 'now')).toEqual(['2', '3']);
  });
});

describe('a subsearch', () => {
  const events = [{ f: 'a' }, { f: 'a' }, { f: 'b' }, { f: 'A' }];

  test('becomes terms, which ignore case', () => {
    const top = '[search * | stats count BY f | sort 1 -count | fields f]';
    expect(column('f', top, ...events)).toEqual(['a', 'a', 'A']);
  });

  test('without results finds nothing', () => {
    expect(rowsOf('[search f=z | fields f]', ...events)).toEqual([]);
  });
});

test.each([
  ['f=""x y""z"', 'unbalanced quotes'],
  ['(f=a', 'expected )'],
  ['f=OR', 'an operator'],
  ['earliest=yesterday', 'not a relative time'],
  ['`macro`', 'does not know macros'],
  ['* | transaction f', 'does not know the command transaction'],
  ['* | makeresults', 'must come first'],
  ['* | | head', 'not a command'],
])('%s is refused', (search, reason) => {
  expect(() => rowsOf(search)).toThrow(reason);
});
