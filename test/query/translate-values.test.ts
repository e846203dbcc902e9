import { search } from './support';

test.each([
  // Two whole numbers divide toward zero.
  ['a / 2.0', 'exact(a/2)'],
  ['TO_DOUBLE(a) / b', 'exact(tonumber(a)/b)'],
  ['LENGTH(a) / 2', 'floor(len(a)/2)'],
  ['-7 / 2', 'if((-7)/2<0, ceiling((-7)/2), floor((-7)/2))'],
  ['LENGTH(a) % 2', 'len(a)%2'],
  ['a % 2', 'exact(a-2*if(a/2<0, ceiling(a/2), floor(a/2)))'],
  ['ROUND(a - (b - c) * -d, 1)', 'round(exact(a-(b-c)*(0-d)), 1)'],
  ['ROUND(a, -2)', 'round(exact(a/100))*100'],
  // No function or comparison gets a number that `eval` has cut to its significant figures.
  ['CEIL(a * 0.5)', 'ceiling(exact(a*0.5))'],
  ['CASE(a * 0.5 > 1, 1, 0)', 'if(exact(a*0.5)>1, 1, 0)'],
  ['POW(a, 2)', 'exact(pow(a, 2))'],
  ['CASE(TO_LOWER(a) IN ("x", "y"), 1, 0)', 'if(in(lower(a), "x", "y"), 1, 0)'],
  ['LOCATE(a, "?")', 'case(like(a, "%?%"), len(replace(a, "(?s)\\\\?.*", ""))+1, isnotnull(a), 0)'],
  // `eval` cannot store a Boolean, and null must stay null.
  ['a > 1', 'case(a>1, "true", a<=1, "false")'],
  ['a IS NULL', 'if(isnull(a), "true", "false")'],
  ['CASE(a > 1, "x", "y")', 'if(a>1, "x", "y")'],
  ['CASE(a > 1, "x")', 'if(a>1, "x", null())'],
  ['CASE(a > 1, "x", b, "y", "z")', 'case(a>1, "x", b=="true", "y", true(), "z")'],
  ['COALESCE(a, 0)', 'coalesce(a, 0)'],
  ['GREATEST(a, 0)', 'if(isnull(a), null(), max(a, 0))'],
  ['CONCAT(a.b, "-", TO_LOWER(c))', `'a.b' . "-" . lower(c)`],
  ['SUBSTRING(a, 2, 3)', 'substr(a, 2, 3)'],
  ['SUBSTRING(a, 0)', 'substr(a, 1)'],
  ['LEFT(a, 3)', 'substr(a, 1, 3)'],
  ['RIGHT(a, 3)', 'substr(a, max(len(a)-2, 1))'],
  ['REPLACE(a, "(\\\\d)$", "<$1>")', 'replace(a, "(\\\\d)$$", "<\\\\1>")'],
  ['MV_FIRST(SPLIT(a, "/"))', 'mvindex(split(a, "/"), 0)'],
  ['MV_LAST(a)', 'mvindex(a, -1)'],
  ['LOG(a)', 'exact(if(ln(a)*0==0, ln(a), null()))'],
  ['LOG(2, a)', 'exact(if(log(a, 2)*0==0, log(a, 2), null()))'],
  ['LOG10(a)', 'exact(if(log(a)*0==0, log(a), null()))'],
  ['a::long', 'round(tonumber(a))'],
  ['TO_INTEGER(a > 1)', 'case(a>1, 1, a<=1, 0)'],
  ['TO_LONG(@timestamp)', 'round(_time*1000)'],
  ['TO_STRING(LENGTH(a))', 'if(isnull(len(a)), null(), tostring(len(a)))'],
  ['BUCKET(bytes, 100)', 'exact(floor(bytes/100)*100)'],
  ['DATE_EXTRACT("hour_of_day", @timestamp)', 'tonumber(strftime(_time, "%H"))'],
  ['DATE_EXTRACT("day_of_week", @timestamp)', '(tonumber(strftime(_time, "%w"))+6)%7+1'],
  [`DATE_FORMAT("yyyy-MM-dd'T'HH%", @timestamp)`, 'strftime(_time, "%Y-%m-%dT%H%%")'],
  [
    'DATE_DIFF("ms", DATE_PARSE("yyyyMMdd", a), NOW())',
    'round((now()-strptime(a, "%Y%m%d"))*1000)',
  ],
  [
    'DATE_DIFF("minutes", @timestamp, NOW())',
    'if((now()-_time)/60<0, ceiling((now()-_time)/60), floor((now()-_time)/60))',
  ],
])('%s', (expression, spl) => {
  expect(search(`FROM web | EVAL x = ${expression} | LIMIT 1`)).toBe(
    `index=web | eval x=${spl} | head 1`,
  );
});
