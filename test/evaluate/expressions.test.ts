import { problemOf } from '../query/support';
import { at, run } from './support';

const valueOf = (expression, options = {}) => run(`ROW x = ${expression}`, [], options)[0][0];

const check = (name, cases) =>
  describe(name, () => {
    test.each(cases)('%s is %j', (expression, expected) => {
      expect(valueOf(expression)).toEqual(expected);
    });
  });

check('null, and several values in the place of one', [
  ['null AND false', false],
  ['null OR false', null],
  ['NOT (1 == null)', null],
  ['1 IN (2, null)', null],
  ['1 IN (1, null)', true],
  ['[1, 2] == 1', null],
  ['[1, 2] IS NULL', false],
  ['CONCAT("a", null)', null],
  ['CASE([true, true], 1, null, 2, 3)', 3],
  ['CASE(false, 1)', null],
  ['COALESCE(null, [1, 2])', [1, 2]],
  ['GREATEST([1, 9], 5)', 9],
  ['GREATEST(1, null)', null],
  ['MV_COUNT(null)', null],
  ['MV_CONTAINS(["a"], null)', true],
  ['MV_APPEND("a", null)', null],
  ['MV_ZIP(["a", "b"], "1", "=")', ['a=1', 'b']],
  ['NOW() + null', null],
]);

check('numbers', [
  ['7 / 2', 3],
  ['-7 / 2', -3],
  ['-1 / 2', 0],
  ['7 / 2.0', 3.5],
  ['-7 % 3', -1],
  ['1 / 0', null],
  ['1.0 / 0', null],
  ['2147483647 + 1', null],
  ['2147483647::long + 1', 2147483648],
  ['SQRT(-1)', null],
  ['LOG(0)', null],
  ['ROUND(-2.5)', -3],
  ['ROUND(1250, -2)', 1300],
  ['TO_LONG(2.5)', 3],
  ['TO_INTEGER("12px")', null],
  ['TO_STRING([1.0, 12345678.0, 0.0001])', ['1.0', '1.2345678E7', '1.0E-4']],
  ['BUCKET(-3, 5.0)', -5],
  ['BUCKET(37000, 20, 25324, 74999)', 35000],
]);

check('text', [
  ['LENGTH("🐱a")', 2],
  ['SUBSTRING("abcdef", -3, 2)', 'de'],
  ['REPLACE("é🐱", ".$", "")', 'é'],
  ['RIGHT("abc", 5)', 'abc'],
  ['LOCATE("🐱ab", "b")', 3],
  ['TRIM("\\n a\\t")', 'a'],
  ['REPLACE("a-b", "(?i)(A)-", "$1$0\\\\$")', 'aa-$b'],
  ['"a\\nb" LIKE "a?b"', true],
  ['"a.b" LIKE "A*"', false],
  ['"ab" LIKE "a\\\\*"', false],
  ['"xab" RLIKE "a|ab"', false],
  ['"a$" RLIKE "[a-c]$"', true],
  ['"B" < "a"', true],
  ['"\uFFFD" < "🐱"', true],
  ['TO_IP("10.0.0.9") < "10.0.0.10"', true],
  ['CIDR_MATCH(TO_IP("fe80::1"), "10.0.0.0/8", "fe80::/10")', true],
]);

check('times', [
  ['"2024-01-31"::date + 1 month', '2024-02-29T00:00:00.000Z'],
  ['TO_DATETIME("2024-02-30")', null],
  ['DATE_TRUNC(1 week, "2025-03-09T23:00:00Z")', '2025-03-03T00:00:00.000Z'],
  ['DATE_TRUNC(168 hours, "2025-03-10")', '2025-03-06T00:00:00.000Z'],
  ['DATE_TRUNC(1 quarter, "2025-06-30")', '2025-04-01T00:00:00.000Z'],
  ['DATE_DIFF("month", "2025-01-31", "2025-02-28")', 0],
  ['DATE_DIFF("hour", "2025-01-01T01:30:00Z", "2025-01-01")', -1],
  ['DATE_EXTRACT("day_of_week", "2025-03-09")', 7],
  [`DATE_FORMAT("EEE d MMM yy 'at' hh:mm a", "2025-03-09T00:05:00Z")`, 'Sun 9 Mar 25 at 12:05 AM'],
  ['DATE_PARSE("dd/MMM/yyyy:HH:mm:ss Z", "10/Mar/2025:13:00:00 +0100")', at('12:00')],
  ['DATE_PARSE("yyyy-MM-dd", "2025-02-30")', null],
]);

test.each([
  [50, '2025-03-11', at('13:30')],
  [48, '2025-03-11', at('13:30')],
  [47, '2025-03-11', at('13:00')],
  [50, '2025-03-17', at('12:00')],
  [50, '2025-04-09', at('00:00')],
  [20, '2026-03-10', '2025-03-01T00:00:00.000Z'],
])('at most %i buckets up to %s are as narrow as they can be', (most, _tend, start) => {
  const bucket = `BUCKET("${at('13:47')}"::date, ${most}, ?_tstart, ?_tend)`;
  expect(valueOf(bucket, { parameters: { _tstart: '2025-03-10', _tend } })).toBe(start);
});

test('a parameter is a value, a list, a duration, a field or a function', () => {
  const parameters = { least: 2, hosts: ['a', 'b'], width: '1 hour', key: 'host', fn: 'max' };
  const records = ['a', 'a', 'b', 'c'].map((host, n) => ({ '@timestamp': at('09:30'), host, n }));
  const query = `FROM i | WHERE MV_CONTAINS(?hosts, host)
    | STATS most = ??fn(n) BY ??key, BUCKET(@timestamp, ?width) | WHERE most >= ?least | KEEP host, B*`;
  expect(run(query, records, { parameters })).toEqual([['b', at('09:00')]]);
});

test.each([
  ['EVAL y = ST_X(x)', 'unevaluable', 'The function ST_X'],
  ['ENRICH hosts', 'unevaluable', 'The command ENRICH'],
  ['WHERE MATCH(x, "a", { "fuzziness": 1 })', 'unevaluable', 'named options'],
  ['WHERE x RLIKE "a~b"', 'unevaluable', 'operator ~'],
  ['EVAL y = REPLACE(x, "\\\\p{Alpha}", "")', 'unevaluable', '\\p in a regular'],
  ['EVAL y = DATE_FORMAT("ww", NOW())', 'unevaluable', '"ww"'],
  ['GROK x "%{SYSLOGLINE}"', 'unevaluable', 'SYSLOGLINE'],
  ['WHERE x == 1', 'invalid-query', 'cannot mix keyword with integer'],
  ['WHERE LENGTH(x)', 'invalid-query', 'not a condition'],
  ['EVAL y = SUM(1)', 'invalid-query', 'SUM cannot stand here'],
  ['STATS SUM(RATE(x))', 'invalid-query', 'RATE cannot stand here'],
  ['STATS COUNT(*) | KEEP x', 'unknown-column', '"x"'],
  ['WHERE x == ?y', 'unknown-input', '?y'],
])('%s is not guessed at', (command, code, words) => {
  const problem = problemOf(() => run(`ROW x = "a"\n| ${command}`));
  expect(problem).toMatchObject({ code, message: expect.stringContaining(words) });
  expect(problem.message).toContain('(line 2, column');
});
