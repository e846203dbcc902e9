import { search } from './support';

/** The search for a filter, without the row limit that ends it. */
const filter = (condition, context?) =>
  search(`FROM web | WHERE ${condition}`, context).replace(/ \| head 1000$/, '');

describe('KQL', () => {
  test.each([
    // `search` binds OR tighter than AND.
    ['a:1 and b:2 or c:3', 'index=web ((a>=1 AND a<=1 AND b>=2 AND b<=2) OR (c>=3 AND c<=3))'],
    ['a:1 and (b:2 or c:3)', 'index=web a>=1 a<=1 ((b>=2 AND b<=2) OR (c>=3 AND c<=3))'],
    // Both keep events without the field.
    ['not f:v', 'index=web NOT f=CASE(v)'],
    ['not (a:1 or b:2)', 'index=web NOT ((a>=1 AND a<=1) OR (b>=2 AND b<=2))'],
    ['not f:"a b"', 'index=web | where isnull(f) OR NOT (f=="a b")'],
    ['f:*', 'index=web f=* NOT f=CASE(null)'],
    // `search` ignores case, so it only narrows what CASE() cannot take.
    ['service.name: checkout', 'index=web service.name=CASE(checkout)'],
    ['f:"Not Found"', 'index=web f="Not Found" | where f=="Not Found"'],
    ['f.keyword:"10.1"', 'index=web f=10.1'],
    ['f:api-*', 'index=web f=CASE(api-*)'],
    ['f:*_id', 'index=web | where match(f, "(?s)^.*_id$$")'],
    ['f:"a*"', 'index=web | where f=="a*"'],
    ['f:""', 'index=web | where f==""'],
    ['ip:"10.0.0.0/8"', 'index=web ip="10.0.0.0/8"'],
    ['status >= 500 and "a b":true', 'index=web status>=500 status!=null "a b"=true'],
    ['latest:1', 'index=web | where latest==1'],
    ['timed out', 'index=web ("timed" OR "out")'],
    ['"timed out" or f:"a*"', 'index=web | where searchmatch("\\"timed out\\"") OR f=="a*"'],
    [
      'message: timed out',
      'index=web (message="*timed*" OR message="*out*") | where match(message, "(?i)\\\\b(?:timed|out)\\\\b")',
    ],
    [
      'message: "timed out"',
      'index=web message="*timed*" message="*out*" | where match(message, "(?i)\\\\b(?:timed\\\\W+out)\\\\b")',
    ],
    ['@timestamp >= now-1d/d', 'index=web | where _time>=relative_time(now(), "-1d@d")'],
    ['@timestamp > "1970-01-01"', 'index=web | where _time>86399.999'],
    ['', 'index=web'],
  ])('%s', (kql, spl) => {
    expect(filter(`KQL(${JSON.stringify(kql)})`)).toBe(spl);
  });
});

describe('ES|QL', () => {
  test.each([
    ['status >= 500 AND f == "v"', 'index=web status>=500 status!=null f=CASE(v)'],
    [
      'status IN (500, 503) OR f IN ("a", "b")',
      'index=web (((status>=500 AND status<=500) OR (status>=503 AND status<=503)) OR (f=CASE(a) OR f=CASE(b)))',
    ],
    ['a > b OR c < d AND e', 'index=web | where a>b OR (c<d AND e=="true")'],
    // A null fails these tests, where the NOT of `search` would keep it.
    ['f != "v"', 'index=web | where f!="v"'],
    ['NOT f == "v"', 'index=web | where f!="v"'],
    ['NOT (a > 1 AND b IS NULL)', 'index=web | where a<=1 OR isnotnull(b)'],
    ['f NOT IN ("a", "b")', 'index=web | where f!="a" AND f!="b"'],
    ['f NOT IN ("a", NULL)', 'index=web | where f!="a" AND false()'],
    ['f NOT LIKE "a*"', 'index=web | where isnotnull(f) AND NOT like(f, "a%")'],
    ['f IS NOT NULL', 'index=web | where isnotnull(f)'],
    // To `search`, a star is a wildcard and a block of addresses a range.
    ['f == "a*"', 'index=web | where f=="a*"'],
    ['f == "10.0.0.0/8"', 'index=web | where f=="10.0.0.0/8"'],
    ['f LIKE "a*b?"', 'index=web f=CASE(a*) | where like(f, "a%b_")'],
    ['f LIKE "100%\\\\**"', 'index=web f="*100*" | where match(f, "(?s)^100%\\\\*.*$$")'],
    ['f RLIKE "a|b"', 'index=web | where match(f, "^(?:a|b)$$")'],
    ['f RLIKE """^\\d[^a].+"""', 'index=web | where match(f, "(?s)^(?:\\\\^\\\\d[^a].+)$$")'],
    ['a.b > `c d`', "index=web | where 'a.b'>'c d'"],
    ['f != "\\\\ \\" $5 and 6$"', 'index=web | where f!="\\\\ \\" $$5 and 6$$"'],
    ['STARTS_WITH(f, "a")', 'index=web f=CASE(a*)'],
    ['NOT ENDS_WITH(f, "a")', 'index=web | where isnotnull(f) AND NOT like(f, "%a")'],
    [
      'CIDR_MATCH(ip, "10.0.0.0/8", "::1/128")',
      'index=web | where cidrmatch("10.0.0.0/8", ip) OR cidrmatch("::1/128", ip)',
    ],
    ['id == 9007199254740993', 'index=web | where id==9007199254740993'],
    ['@timestamp > NOW() - 1 hour', 'index=web | where _time>now()-3600'],
    ['@timestamp > NOW() - 2 months', 'index=web | where _time>relative_time(now(), "-2mon")'],
    ['@timestamp < "1970-01-02T00:00:00"', 'index=web | where _time<86400'],
    ['@timestamp >= ?_tstart AND @timestamp < ?_tend', 'index=web'],
    [
      'MATCH(message, "a b", {"operator": "AND"})',
      String.raw`index=web | where match(message, "(?i)\\b(?:a)\\b") AND match(message, "(?i)\\b(?:b)\\b")`,
    ],
    ['f == ?region', 'index=web f=$region|s$ | where f==$region|s$'],
    ['ms >= ?least', 'index=web | where ms>=tonumber($least|s$)'],
    // MV_CONTAINS takes null for the empty set.
    ['MV_CONTAINS(?hosts, host)', 'index=web | where isnull(host) OR in(host, $hosts|s$)'],
  ])('%s', (condition, spl) => {
    expect(filter(condition)).toBe(spl);
  });

  test('a filter after any other command stays out of the base search', () => {
    expect(search('FROM web | LIMIT 5 | WHERE a == 1 AND KQL("b:x")')).toBe(
      'index=web | head 5 | where a==1 AND b=="x"',
    );
  });
});

describe("the target's sources and fields", () => {
  test.each([
    ['index=a OR index=b', '(index=a OR index=b) s>=1 s<=1'],
    ['search index=a', 'index=a s>=1 s<=1'],
    ['index=a | rex "x$"', 'index=a | rex "x$$" | search s>=1 s<=1'],
    ['index=a source="x|y"', 'index=a source="x|y" s>=1 s<=1'],
    ['`web`', '`web` | search s>=1 s<=1'],
    ['| inputlookup a', '| inputlookup a | search s>=1 s<=1'],
  ])('the source %s is narrowed as %s', (web, spl) => {
    expect(filter('s == 1', { sources: { web } })).toBe(spl);
  });

  test('several indices are alternatives', () => {
    const sources = { a: 'index=a sourcetype=x', b: 'index=b' };
    expect(search('FROM a, b | WHERE s == 1 | LIMIT 1', { sources })).toBe(
      '((index=a sourcetype=x) OR index=b) s>=1 s<=1 | head 1',
    );
  });

  test('fields are renamed everywhere, and a computed column never overwrites one', () => {
    const fields = { 'http.status': 'status' };
    expect(
      search(
        'FROM web | WHERE KQL("http.status:500") | EVAL status = 1, next = http.status | LIMIT 1',
        { fields },
      ),
    ).toBe('index=web status>=500 status<=500 | eval status_2=1, next=status | head 1');
  });

  test('names that every object inherits are ordinary', () => {
    expect(filter('constructor == 1 AND __proto__ > toString')).toBe(
      'index=web constructor>=1 constructor<=1 | where __proto__>toString',
    );
  });
});
