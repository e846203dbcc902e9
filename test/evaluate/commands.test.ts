import { Dataset, evaluateEsql } from '../../lib/query/evaluate';
import { problemOf } from '../query/support';
import { at, run } from './support';

const LOGS = [
  { '@timestamp': at('09:00'), host: { name: 'a' }, bytes: 10, tags: ['y', 'x', 'y'] },
  { '@timestamp': at('09:10'), 'host.name': 'b', bytes: 5, message: 'GET example.com failed' },
  { '@timestamp': at('09:20'), host: { name: 'a' }, bytes: null, tags: 'x' },
  { '@timestamp': at('09:30'), bytes: 2, message: 'Retrying the example' },
];

test.each([
  ['STATS COUNT(*), COUNT(bytes), COUNT(tags), COUNT(nothing)', [[4, 3, 3, 0]]],
  [
    'STATS SUM(bytes) / 2, AVG(bytes) > 5, MEDIAN(bytes), PERCENTILE(bytes, 75)',
    [[8, true, 5, 7.5]],
  ],
  ['WHERE false | STATS COUNT(*), SUM(bytes), VALUES(tags)', [[0, null, null]]],
  ['WHERE false | STATS COUNT(*) BY tags', []],
  [
    'STATS SUM(bytes) BY host.name',
    [
      [10, 'a'],
      [5, 'b'],
      [2, null],
    ],
  ],
  [
    'STATS COUNT(*) BY tags | SORT tags',
    [
      [2, 'x'],
      [1, 'y'],
      [2, null],
    ],
  ],
  ['STATS n = COUNT(*) WHERE bytes > 5, MAX(bytes) WHERE bytes > 99', [[1, null]]],
  [
    'STATS twice = big * 2 + COUNT(*) BY big = bytes / 10 | SORT big',
    [
      [2, 0],
      [3, 1],
      [null, null],
    ],
  ],
  [
    'WHERE host.name == "a" | STATS FIRST(bytes, @timestamp), LAST(bytes, @timestamp)',
    [[10, null]],
  ],
  ['STATS TOP(bytes, 2, "desc"), TOP(bytes, 1, "desc", host.name)', [[[10, 5], 'a']]],
  ['INLINE STATS n = COUNT(*) BY host.name | KEEP n', [[2], [1], [2], [1]]],
  ['WHERE host.name != "a" | KEEP bytes', [[5]]],
  ['WHERE tags == "x" | KEEP @timestamp', [[at('09:20')]]],
  ['WHERE tags : "x" | KEEP tags', [[['x', 'y']], ['x']]],
  ['WHERE NOT MATCH(message, "EXAMPLE nothing") | STATS COUNT(*)', [[3]]],
  ['WHERE KQL("not host.name: a and bytes > 3") | KEEP bytes', [[5]]],
  ['WHERE KQL("example.com") AND host.name.keyword == "b" | KEEP bytes', [[5]]],
  ['SORT bytes DESC | KEEP bytes', [[null], [10], [5], [2]]],
  ['SORT tags DESC NULLS LAST, bytes | KEEP bytes', [[10], [null], [2], [5]]],
  ['SORT @timestamp DESC | LIMIT 1 BY host.name | KEEP bytes', [[2], [null], [5]]],
  [
    'MV_EXPAND tags | LIMIT 3 | KEEP bytes, tags',
    [
      [10, 'x'],
      [10, 'y'],
      [5, null],
    ],
  ],
  [
    'DISSECT message "%{verb} %{?what} %{+verb}" | STATS VALUES(verb)',
    [[['GETfailed', 'Retryingexample']]],
  ],
  ['GROK message "^%{WORD:w} %{HOSTNAME:w} f" | STATS VALUES(w)', [[['GET', 'example.com']]]],
])('%s', (commands, rows) => {
  expect(run(`FROM logs | ${commands}`, LOGS)).toEqual(rows);
});

test.each(['::1', 'fe80::', '1:2:3:4:5:6:7:8', '2001:db8::8:800', '::ffff:10.0.0.1', '10.0.0.1'])(
  'GROK reads the address %s',
  (ip) => expect(run(`ROW m = "<${ip}>" | GROK m "<%{IP:ip}>" | KEEP ip`)).toEqual([[ip]]),
);

test('fields are sorted by name, and commands move them as Elasticsearch does', () => {
  const query = 'FROM logs | EVAL bytes = bytes * 1.5 | RENAME host.name AS h | DROP mess*';
  expect(evaluateEsql(query, new Dataset(LOGS)).columns).toEqual([
    { name: '@timestamp', type: 'date' },
    { name: 'h', type: 'keyword' },
    { name: 'tags', type: 'keyword' },
    { name: 'bytes', type: 'double' },
  ]);
});

test('a result has 1,000 rows without a LIMIT and 10,000 at most, while STATS reads all', () => {
  const records = Array.from({ length: 10_001 }, (_, n) => ({ n }));
  expect(run('FROM i', records)).toHaveLength(1000);
  expect(run('FROM i | LIMIT 20000', records)).toHaveLength(10_000);
  expect(run('FROM i | STATS COUNT(*)', records)).toEqual([[10_001]]);
});

test('a record is in the index that it names, or else in all', () => {
  const indices = ['logs-web', '.ds-logs-db-2025.03.10-000001', 'deploys', undefined];
  const records = indices.map((_index, n) => ({ _index, n }));
  const found = (from) => run(`FROM ${from}`, records).flat();
  expect(['logs-*', 'logs-db, deploys', '*, -logs-web'].map(found)).toEqual([
    [0, 1, 3],
    [1, 2, 3],
    [1, 2, 3],
  ]);
});

describe('the type of a field', () => {
  const half = (values, types = {}) =>
    run(
      'FROM i | EVAL h = n / 2 | KEEP h',
      values.map((n) => ({ n })),
      { types },
    ).flat();

  test('follows from all of its values', () => {
    expect(half([3, '5'])).toEqual([1, 2]);
    expect(half([3, 0.5])).toEqual([1.5, 0.25]);
    expect(problemOf(() => half([3, 'N/A'])).fix).toContain(
      '"n" follows from values such as "N/A"',
    );
  });

  test('is that of the Elastic Common Schema for a well-known name', () => {
    const record = { host: { cpu: { usage: 1 } }, 'user.id': 7 };
    expect(run('FROM i | EVAL host.cpu.usage = host.cpu.usage / 2', [record])).toEqual([
      ['7', 0.5],
    ]);
  });

  test('can be declared, for KQL too', () => {
    expect(half([3, '5'], { n: 'float' })).toEqual([1.5, 2.5]);
    expect(problemOf(() => half(['N/A'], { n: 'long' })).code).toBe('invalid-record');
    const records = [{ n: '1000', note: 'Two words' }];
    const query = 'FROM i | WHERE KQL("n > 500 and note: two") | KEEP n';
    expect(run(query, records, { types: { n: 'long', note: 'text' } })).toEqual([[1000]]);
  });
});
