import { KqlFilter } from 'dashform';
import { finish } from './compare';
import { spelled } from './records';
import { ago, agreed, count, counted, logs, recent } from './support';

const kql = (text) => logs.where(KqlFilter.parse(text));
const table = (commands, records, options?) =>
  agreed({ type: 'table', query: logs.pipe(commands) }, records, options).kibana;
const declaring = (fieldTypes) => ({ splunk: { fieldTypes } });

describe('a number is compared by its value', () => {
  const prices = recent(
    ...[1, spelled('1.0'), 0, spelled('0.00'), 10, null, undefined].map((price) => ({ price })),
  );

  test.each([
    [logs.where('price == 1'), 2],
    [logs.where('1 == price'), 2],
    [logs.where('price != 0'), 3],
    [logs.where('price IN (0, 10)'), 3],
    [logs.where('price > 0.5'), 3],
    [logs.where('2 > price'), 4],
    [kql('price: 1'), 2],
    [kql('not price: 0'), 5],
    [kql('price >= 1'), 3],
  ])('%s', (query, expected) => {
    expect(counted(query, prices)).toBe(expected);
  });

  test('also as a key, once the field is declared', () => {
    const rows = table(
      'STATS n = COUNT(*) BY price | SORT price',
      prices,
      declaring({ 'pri*': 'double' }),
    );
    expect(rows.map(([n, price]) => `${price}: ${n}`)).toEqual([
      '0: 2',
      '1: 2',
      '10: 1',
      'null: 2',
    ]);
  });

  test('and a keyword by its text', () => {
    const codes = recent({ code: '7' }, { code: '007' }, { code: '7.0' });
    expect(counted(kql('code: 7'), codes, declaring({ code: 'keyword' }))).toBe(1);
  });
});

describe('a JSON null is no value', () => {
  const records = recent({ env: 'nightly' }, { env: null }, {});

  test.each([
    [logs.where('env IS NULL'), 2],
    [logs.where('env != "a"'), 1],
    [logs.where('env LIKE "n*"'), 1],
    [logs.where('COALESCE(env, "none") == "none"'), 2],
    [kql('env: *'), 1],
    [kql('not env: *'), 2],
    [kql('not env: n*'), 2],
  ])('in %s', (query, expected) => {
    expect(counted(query, records)).toBe(expected);
  });

  test('in an aggregate or a key', () => {
    expect(
      table('STATS a = COUNT(env), b = COUNT_DISTINCT(env), c = MAX(env)', records).flat().sort(),
    ).toEqual([1, 1, 'nightly']);
    expect(table('STATS n = COUNT(*) BY env', records)).toHaveLength(2);
  });

  test('and no country on a map', () => {
    const by = 'source.geo.country_iso_code';
    const panel = {
      type: 'regionMap',
      query: logs.stats({ n: 'COUNT(*)' }, { by }),
      by,
      value: 'n',
    };
    expect(agreed(panel, recent({ [by]: 'DE' }, { [by]: null }, {})).splunk).toEqual([['DE', '1']]);
  });
});

describe('a JSON array is found', () => {
  const holding = (field) =>
    recent(...[['prod', 'blue'], 'prod', ['beta', null], []].map((value) => ({ [field]: value })));

  test('in a field that the Elastic Common Schema makes one', () => {
    expect(counted(kql('tags: prod'), holding('tags'))).toBe(2);
    expect(counted(kql('not tags: prod'), holding('tags'))).toBe(2);
    expect(counted(kql('tags: *'), holding('tags'))).toBe(3);
    expect(table('STATS n = COUNT(*) BY tags', holding('tags'))).toHaveLength(4);
  });

  test('in a field that is declared as one', () => {
    expect(counted(kql('env: prod'), holding('env'), declaring({ env: 'keyword[]' }))).toBe(2);
  });

  test('in a field that the query treats as one', () => {
    expect(counted(logs.where('MV_COUNT(env) == 2'), holding('env'))).toBe(1);
    expect(counted(logs.pipe('MV_EXPAND env'), holding('env'))).toBe(5);
  });
});

test.each([
  { type: 'bar', x: '_key', y: '_n' },
  { type: 'bar', x: 'code', y: '_n', series: '_key' },
  { type: 'pie', by: '_key', value: '_n' },
  { type: 'gauge', value: '_n' },
  { type: 'metric', value: '_n', breakdown: '_key' },
])('a name that starts with _ is drawn: %j', (props) => {
  const query = logs.pipe('STATS _n = COUNT(*) BY _key = env, code');
  expect(agreed({ ...props, query }, recent({ env: '_internal', code: 'a' })).splunk).toHaveLength(
    1,
  );
});

describe('a division', () => {
  const records = recent({ 'http.response.status_code': 503, delta: -7, price: 7 });

  test('of a well-known field needs no declaration', () => {
    expect(table('EVAL v = http.response.status_code / 100 | KEEP v', records)).toEqual([[5]]);
  });

  test('follows the declared type', () => {
    const options = declaring({ delta: 'long', price: 'double' });
    expect(table('STATS v = SUM(delta) / 2', records, options)).toEqual([[-3]]);
    expect(table('STATS v = SUM(price) / 2', records, options)).toEqual([[3.5]]);
  });

  test('of any other field is refused, with the declaration to make', () => {
    expect(() => finish(count(logs.where('delta / 2 > 1')))).toThrow(
      "fieldTypes: { 'delta': 'long' }",
    );
  });
});

describe('FIRST, LAST and TOP', () => {
  const records = [
    ago(10, { delta: 3 }),
    ago(11, { delta: 10 }),
    ago(12, { delta: 10 }),
    ago(13, { delta: 9 }),
  ];

  test.each([
    ['LAST(delta, @timestamp)', 3],
    ['FIRST(delta, @timestamp)', 9],
    ['TOP(delta, 1, "desc")', 10],
    ['TOP(delta, 3, "desc")', [10, 10, 9]],
    ['TOP(delta, 9, "asc")', [3, 9, 10, 10]],
  ])('%s is %j, also in a bucket', (v, expected) => {
    for (const by of [
      '',
      'BY BUCKET(@timestamp, 1 hour)',
      'BY BUCKET(@timestamp, 50, ?_tstart, ?_tend), env',
    ]) {
      expect(table(`STATS v = ${v} ${by} | KEEP v`, records)).toEqual([[expected]]);
    }
  });
});

test.each([
  ['MATCH(message, "refused timeout")', 3],
  ['message : "REFUSED"', 2],
  ['NOT message : "refused"', 2],
  ['MATCH_PHRASE(message, "connection refused")', 1],
  ['env : "a b"', 1],
])('%s finds %i', (condition, expected) => {
  const records = recent(
    { message: 'Connection refused', env: 'a b' },
    { message: 'refused a connection', env: 'a' },
    { message: 'after\ntimeout' },
    { message: 'timeouts' },
  );
  expect(counted(logs.where(condition), records)).toBe(expected);
});
