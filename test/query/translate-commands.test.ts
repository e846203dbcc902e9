import { problemOf, search, translation, withoutJsonFields } from './support';

const after = (commands) => search(`FROM web | ${commands}`).replace('index=web | ', '');
const FILL = 'fillnull value="(null)"';

describe('STATS', () => {
  test.each([
    ['n = COUNT(*), e = COUNT(*) WHERE s >= 500', 'stats count AS n, count(eval(s>=500)) AS e'],
    [
      'n = COUNT(a.b), b = SUM(a.b) WHERE ok',
      `stats count(a.b) AS n, sum(eval(if(ok=="true", 'a.b', null()))) AS b`,
    ],
    // It counts false as well.
    [
      'n = COUNT(*), c = COUNT(a > 1)',
      'stats count AS n, count(eval(case(a>1, "true", a<=1, "false"))) AS c',
    ],
    [
      'n = COUNT(), u = COUNT_DISTINCT(a), p = PERCENTILE(a, 95), m = MEDIAN(a), s = STD_DEV(a)',
      'stats count AS n, dc(a) AS u, perc95(a) AS p, median(a) AS m, stdevp(a) AS s',
    ],
    // No events still give one row, where it would hold more than nulls.
    ['mean = AVG(a)', 'stats avg(a) AS mean'],
    ['s = AVG(a) | EVAL s = ROUND(s / 1000)', 'stats avg(a) AS s | eval s=round(exact(s/1000))'],
    ['u = COUNT_DISTINCT(a)', 'stats dc(a) AS u, count AS events | fields - events'],
    [
      's = COALESCE(SUM(a), 0)',
      'stats sum(a) AS sum_a, count AS events | eval s=coalesce(sum_a, 0) | fields - sum_a, events',
    ],
    [
      's = SUM(a) | EVAL goal = 5',
      'stats sum(a) AS s, count AS events | eval goal=5 | fields - events',
    ],
    ['s = SUM(a) | STATS n = COUNT(*)', 'stats sum(a) AS s, count AS events | stats count AS n'],
    [
      'n = COUNT(*) BY k | WHERE k IS NOT NULL | LIMIT 5',
      `${FILL} k | stats count AS n BY k | where k!="(null)" | head 5`,
    ],
    [
      'share = 100.0 * SUM(a) / COUNT(*), n = COUNT(*), again = COUNT(*)',
      'stats count AS n, sum(a) AS sum_a | eval share=exact(100*sum_a/n), again=n | fields - sum_a',
    ],
    // A null key is a group, and an aggregate still sees it as null.
    ['n = COUNT(*) BY k', `${FILL} k | stats count AS n BY k | head 1000`],
    [
      'n = COUNT(k) BY k',
      `eval count_input=k | ${FILL} k | stats count(count_input) AS n BY k | head 1000`,
    ],
    [
      'BY k | WHERE k != "a"',
      `${FILL} k | stats count AS events BY k | where nullif(k, "(null)")!="a" | head 1000 | fields - events`,
    ],
    [
      'n = COUNT(*) BY k = TO_LOWER(k) | LIMIT 5',
      `eval k_2=lower(k) | ${FILL} k_2 | stats count AS n BY k_2 | head 5`,
    ],
    ['n = COUNT(*) BY BUCKET(@timestamp, 5m)', 'bin _time span=5m | stats count AS n BY _time'],
    [
      'n = COUNT(*) BY BUCKET(@timestamp, 20, ?_tstart, ?_tend)',
      'timechart bins=20 count AS n | where n>0',
    ],
    // A time series is not cut at 1000 rows.
    [
      'n = COUNT(*) BY TBUCKET("1 day"), k',
      `${FILL} k | bin _time span=1d | stats count AS n BY _time, k`,
    ],
    [
      'n = COUNT(*) BY t = DATE_TRUNC(1 week, @timestamp)',
      'eval t=relative_time(_time, "@w1") | stats count AS n BY t | rename t AS _time',
    ],
    [
      'n = COUNT(*) BY t = BUCKET(@timestamp, 7 minutes)',
      'eval t=floor(_time/420)*420 | stats count AS n BY t | rename t AS _time',
    ],
    [
      'seen = MAX(@timestamp) BY TBUCKET(1h)',
      'eval max_input=_time | bin _time span=1h | stats max(max_input) AS seen BY _time | eval seen=strftime(seen, "%Y-%m-%dT%H:%M:%S.%3N%:z")',
    ],
    [
      'n = COUNT(*), seen = MAX(@timestamp)',
      'stats count AS n, max(_time) AS seen | eval seen=strftime(seen, "%Y-%m-%dT%H:%M:%S.%3N%:z")',
    ],
    // A bucket may start before the time picker does.
    [
      'BY t = TBUCKET(1h) | WHERE t >= ?_tstart | KEEP t',
      'bin _time span=1h | stats count AS events BY _time | addinfo | where _time>=info_min_time | table _time',
    ],
  ])('%s', (stats, spl) => {
    expect(after(`STATS ${stats}`)).toBe(spl);
  });

  test('a key that a filter has made sure of is not filled', () => {
    expect(after('WHERE k IS NOT NULL | STATS n = COUNT(*) BY k | LIMIT 5')).toBe(
      'where isnotnull(k) | stats count AS n BY k | head 5',
    );
  });

  test('each column is found under its field', () => {
    const { fieldOf } = translation(
      'FROM web | STATS COUNT(*), _p = MAX(a), `a b` = MIN(a) BY t = TBUCKET(1h), u.v',
      {
        fields: { 'u.v': 'uv' },
      },
    );
    expect(['COUNT(*)', '_p', 'a b', 't', 'u.v'].map(fieldOf)).toEqual([
      'count',
      'p',
      'a b',
      '_time',
      'uv',
    ]);
  });
});

describe('the other commands', () => {
  test.each([
    ['SORT a, d | LIMIT 5', 'sort 5 a, +d'],
    ['SORT a DESC NULLS LAST, @timestamp DESC | LIMIT 5', 'sort 5 -a, -_time'],
    // Nulls come first in a descending sort.
    [
      'SORT a DESC | KEEP a | LIMIT 5',
      'eval is_null=if(isnull(a), 1, 0) | sort 5 -is_null, -a | table a',
    ],
    [
      'SORT TO_LOWER(a) | LIMIT 5',
      'eval sort_key=lower(a) | sort 5 str(sort_key) | fields - sort_key',
    ],
    ['KEEP @timestamp, `a b`, url.*', 'table _time, "a b", url.* | head 1000'],
    ['LIMIT 50000', 'head 50000 | head 10000'],
    ['LIMIT 0', 'where false()'],
    ['LIMIT ?least', 'head limit=$least|s$ | head 10000'],
    [
      'DROP a, b* | RENAME c.d AS `C d`, @timestamp AS t | LIMIT 5',
      'fields - a, b* | rename c.d AS "C d" | head 5',
    ],
    ['DROP a.keyword | EVAL b.c = a | LIMIT 5', 'eval "b.c"=a | head 5'],
    ['KEEP a | STATS n = COUNT(a)', 'stats count(a) AS n'],
    ['KEEP a* | STATS n = COUNT(a)', 'fields a* | stats count(a) AS n'],
    [
      'KEEP a, b, c | RENAME a AS z | EVAL b = 1 | DROP c | LIMIT 5',
      'rename a AS z | eval b=1 | head 5 | table z, b',
    ],
    [
      'GROK m "^%{WORD:verb} %{INT:ms:int}(?<unit>m?s)%{SPACE}" | LIMIT 5',
      String.raw`rex field=m "(?m)^(?<verb_2>\\b\\w+\\b) (?<ms_3>[+-]?\\d+)(?<unit_4>m?s)(?:\\s*)" | eval verb=verb_2, ms=tonumber(ms_3), unit=unit_4 | head 5 | fields - verb_2, ms_3, unit_4`,
    ],
    ['STATS COUNT(*) | RENAME `COUNT(*)` AS n', 'stats count | rename count AS n'],
    [
      'INLINE STATS top = MAX(a) BY k | MV_EXPAND b | LIMIT 5',
      `${FILL} k | eventstats max(a) AS max_a BY k | eval top=max_a | mvexpand b | head 5 | fields - max_a`,
    ],
    [
      'DISSECT m "[%{a.b}] %{?skip} %{c}" | KEEP a.b, c | LIMIT 5',
      'rex field=m "(?s)^\\\\[(?>(?<a_b>.*?)\\\\] )(?>(?:.*?) )(?<c_2>.*)" | eval "a.b"=a_b, c=c_2 | head 5 | table a.b, c',
    ],
  ])('%s', (commands, spl) => {
    expect(after(commands)).toBe(spl);
  });

  test.each([
    ['%{IP:v}', 'at 12:30:45 from 10.0.200.7:80', '10.0.200.7'],
    ['%{IP:v} ', 'from 2001:db8::ff00:42 on', '2001:db8::ff00:42'],
    ['%{IP:v} ', '::ffff:10.0.0.1 on', '::ffff:10.0.0.1'],
    ['%{IP:v}', 'version 1.2.3', undefined],
    ['^%{IPORHOST:v} ', 'web-1.example.com GET', 'web-1.example.com'],
    ['%{LOGLEVEL:v} ', '[main] WARNING disk', 'WARNING'],
    [
      '%{TIMESTAMP_ISO8601:v} ',
      '2024-12-01T08:05:09.120+01:00 up',
      '2024-12-01T08:05:09.120+01:00',
    ],
    ['took %{NUMBER:v}', 'took -1.50ms', '-1.50'],
    ['GET %{URIPATHPARAM:v}', 'GET /a/b.c?d=1&e HTTP', '/a/b.c?d=1&e'],
  ])('GROK %s finds in "%s" %s', (pattern, line, found) => {
    const rex = translation(`FROM web | GROK m "${pattern}"`).commands[2];
    const regex = JSON.parse(rex.replace('rex field=m ', '').replaceAll('$$', '$'));
    // JavaScript has neither inline flags nor atomic groups.
    const plain = regex.replace('(?m)', '').replaceAll('(?>', '(?:');
    expect(new RegExp(plain, 'm').exec(line)?.[1]).toBe(found);
  });

  test('a reader that picks and sorts for itself gets neither done twice', () => {
    const read = (text) =>
      withoutJsonFields(translation(`FROM web | ${text}`).commandsFor({ sorts: true })).slice(1);
    expect(read('STATS n = COUNT(*) BY t = TBUCKET(1h) | SORT t | KEEP t, n')).toEqual([
      'bin _time span=1h',
      'stats count AS n BY _time',
    ]);
    expect(read('SORT a | LIMIT 5 | SORT b')).toEqual(['sort 5 a']);
  });

  test('ROW makes its own result', () => {
    expect(search('ROW a = 1, b = ["x", "y"]')).toBe(
      '| makeresults | eval a=1, b=mvappend("x", "y") | fields - _time',
    );
  });
});

describe('what has no faithful form', () => {
  test.each([
    ['SUM(bytes) / 1024', 'SUM(bytes) / 1024.0', 'TO_LONG(SUM(bytes)) / 1024'],
    [
      '(SUM(a) + 1) / (MAX(b) - 1)',
      '(SUM(a) + 1) / TO_DOUBLE(MAX(b) - 1)',
      'TO_LONG(SUM(a) + 1) / TO_LONG(MAX(b) - 1)',
    ],
  ])('%s comes with two fixes that can be pasted', (division, kept, dropped) => {
    const stats = (formula) => () => search(`FROM web | STATS x = ${formula}`);
    expect(problemOf(stats(division)).fix).toContain(
      `write ${kept}. To drop it, write ${dropped}.`,
    );
    expect([kept, dropped].map((fix) => problemOf(stats(fix)))).toEqual([undefined, undefined]);
  });

  test('is refused at its spot, with the way to give Splunk its own query', () => {
    expect(problemOf(() => search('FROM web\n| STATS r = SUM(RATE(a))'))).toEqual({
      code: 'untranslatable',
      message:
        'RATE has no faithful form in SPL here. (line 2, column 17)\n| STATS r = SUM(RATE(a))\n                ^',
      fix: expect.stringContaining('query: { kibana: query, splunk: SplQuery.parse('),
    });
  });

  test.each([
    ['TS web | STATS SUM(a)', 'TS'],
    ['SET time_zone = "CET"; FROM web', 'SET'],
    ['SHOW INFO', 'SHOW'],
    ['FROM constructor', 'no source for "constructor"'],
    ['FROM web METADATA _id', '_id'],
    ['FROM web, (FROM web)', 'subquery'],
    ['FROM web | FORK (LIMIT 1) (LIMIT 2)', 'FORK'],
    ['FROM web | LOOKUP JOIN t ON a', 'LOOKUP JOIN'],
    ['FROM web | GROK m "%{SYSLOGLINE}"', 'only the patterns WORD'],
    ['FROM web | GROK m "%{INT:a}|%{WORD:a}"', 'twice'],
    ['FROM web | GROK m "(?m)%{DATA:a}"', 'differently'],
    ['FROM web | GROK m "%{WORD:a:boolean}"', 'Boolean'],
    ['FROM web | DISSECT m "%{a} %{+a}"', '%{+a}'],
    ['FROM web | DROP _t*', 'also matches _time'],
    ['FROM web | LIMIT 1 BY a', 'LIMIT … BY'],
    ['FROM web | STATS kb = SUM(bytes) / 1024', 'drops the fraction'],
    ['FROM web | STATS s = SUM(a) BY a = b', 'also the name of a key'],
    ['FROM web | STATS BY BUCKET(bytes, 20, 0, 100)', 'chooses a width'],
    ['FROM web | STATS BY BUCKET(@timestamp, 2 months)', 'several months'],
    ['FROM web | STATS BY BUCKET(created, 1 day)', 'only the event time'],
    ['FROM web | WHERE created > "2024-01-01"', 'only the event time'],
    ['FROM web | EVAL d = DATE_DIFF("month", @timestamp, NOW())', 'milliseconds to weeks'],
    ['FROM web | EVAL d = DATE_FORMAT("QQ", @timestamp)', '"QQ"'],
    ['FROM web | WHERE a RLIKE ".*@x"', 'Lucene'],
    ['FROM web | WHERE a : ?region', 'literal value'],
    ['FROM web | WHERE a IN (FROM web)', 'subquery'],
    ['FROM web | WHERE ??region == 1', 'from an input'],
    ['FROM web | WHERE `a*` == 1', 'cannot name the field'],
    ['FROM web | WHERE KQL("a:{b:1}")', 'nested'],
    ['FROM web | WHERE KQL("a*:1")', 'several fields'],
    ['FROM web | WHERE KQL("a > b")', 'as text'],
    [`FROM web | EVAL x = ${'GREATEST('.repeat(40)}a${', b)'.repeat(40)}`, 'too long'],
  ])('%s', (text, cause) => {
    expect(problemOf(() => search(text))).toMatchObject({
      code: 'untranslatable',
      message: expect.stringContaining(cause),
    });
  });
});
