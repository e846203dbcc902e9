import { asyncJsonataEvaluation } from '@splunk/dashboard-utils';
import { mapTokens, studioToken } from '../../lib/import/classic/eval/expression';
import { toJsonata } from '../../lib/import/classic/eval/jsonata';
import { parseEval, parseTemplate } from '../../lib/import/classic/eval/parse';
import { NOW, relativeTimeCode } from '../../lib/import/classic/eval/time';

// Splunk's utilities pull in a PDF writer that Jest cannot load.
jest.mock('jspdf/dist/jspdf.es.min.js', () => ({}));

const seconds = (date) => Date.parse(`${date}Z`) / 1000;

/** A Thursday. */
const TIME = seconds('2026-03-19T14:35:20');

const TOKENS = { n: '7', id: '007', text: ' a,b ', odd: '"$n$" \\', hosts: ['a', 'b c'], none: [] };

/** What Splunk's own evaluator makes of a converted expression. */
async function valueOf(parsed) {
  const expression = toJsonata(
    mapTokens(parsed, ({ name }) =>
      studioToken(name, Array.isArray(TOKENS[name]) ? 'list' : 'any'),
    ),
    'any',
    (token) => relativeTimeCode(NOW, `$${token}|s$`),
  );
  const { success, value, reason } = await asyncJsonataEvaluation({
    expression,
    tokens: { default: TOKENS },
  });
  if (!success) throw new Error(`${reason}: ${expression}`);
  return Array.isArray(value) ? [...value] : value;
}

test.each([
  ['$n$ + 2 * (3 - 1) - (1 - 1) - -1', 12],
  ['\'n\' % 4 . "th"', '3th'],
  ['"n=" + n + 1', 'n=71'],
  ['$id$', '007'],
  ['id == 7 AND NOT id == "7"', true],
  ['round(2.5) . " " . round(1.005 * 100, 1) . " " . ceiling($n$ / 2)', '3 100.5 4'],
  ['max(n, 3) - min(n, 3) + pow(2, 3) + abs(-1)', 13],
  ['round(1 / (n - 7)) + 1', undefined],
  ['tonumber("x" . n)', undefined],
  ['case(n < 5, "low", n < 10, "mid", true(), "high")', 'mid'],
  ['case(n > 7, "high")', undefined],
  ['if(n >= 7, "yes", "no"', 'yes'],
  ['if(isnum(n) AND isstr(text) AND in(n, 6, 7), NULL, 1)', undefined],
  ['upper(trim(text)) . len(text) . ltrim(id, "0") . rtrim("a.]", ".]")', 'A,B57a'],
  ['substr("abcdef", 2, 3) . substr("abcdef", -2) . substr("abcdefgh", n)', 'bcdefgh'],
  ['replace("a(1)/b", "[^)]*\\((\\d)\\)/(.)$", "\\2\\1")', 'b1'],
  ['like("web-01", "web-_%") AND match("Web", "(?i)^w") AND NOT like("xweb", "web%")', true],
  ['"$$5 and " . odd', '$5 and "$n$" \\'],
  ['urlencode("a&b " . n)', 'a%26b%207'],
  ['mvjoin(hosts, " OR ") . mvcount(hosts) . mvindex(hosts, -1)', 'a OR b c2b c'],
  ['mvindex(split("a@b", "@"), 1) . mvindex(n, 0)', 'b7'],
  ['mvdedup(mvappend(hosts, "a", n))', ['a', 'b c', '7']],
  [
    'tostring(93784, "duration") . " " . tostring(1234567.891, "commas")',
    '1+02:03:04 1,234,567.89',
  ],
  [`strftime(${TIME}, "[%a] %F %T")`, '[Thu] 2026-03-19 14:35:20'],
  ['strptime("19/03/2026 14:35:20", "%d/%m/%Y %H:%M:%S")', TIME],
])('%s is %j', async (text, expected) => {
  expect(await valueOf(parseEval(text))).toEqual(expected);
});

test.each([
  ['"host=" . unset', undefined],
  ['"host=" . mvjoin(none, ",")', undefined],
  ['round(unset / 2) + 1', undefined],
  ['upper(substr(unset, 2))', undefined],
  ['coalesce(unset, none, n)', ['7']],
  ['isnull(unset) AND isnull(none) AND isnotnull(n)', true],
  ['unset != "a" AND unset == "" AND none == "" AND NOT unset > 1', true],
  ['relative_time(now(), unset)', undefined],
])('with a token that is not set, %s is %j', async (text, expected) => {
  expect(await valueOf(parseEval(text))).toEqual(expected);
});

test.each([
  ['now', '2026-03-19T14:35:20'],
  ['', '2026-03-19T14:35:20'],
  ['rt-90s', '2026-03-19T14:33:50'],
  ['-24h@h', '2026-03-18T14:00:00'],
  ['-d@d+8hours', '2026-03-18T08:00:00'],
  ['-15min@m', '2026-03-19T14:20:00'],
  ['@w0', '2026-03-15T00:00:00'],
  ['-7d@w5', '2026-03-06T00:00:00'],
  ['-4mon', '2025-11-19T14:35:20'],
  ['-1mon@mon', '2026-02-01T00:00:00'],
  ['+1q@q', '2026-04-01T00:00:00'],
  ['-1y@y', '2025-01-01T00:00:00'],
  ['0', '1970-01-01T00:00:00'],
  ['2026-01-02T03:04:05.000+01:00', '2026-01-02T02:04:05'],
])('the time modifier "%s" leads to %s', async (modifier, date) => {
  expect(await valueOf(parseEval(`relative_time(${TIME}, "${modifier}")`))).toBe(seconds(date));
});

test('a filter in the text of a <set> quotes or encodes the whole token', async () => {
  expect(await valueOf(parseTemplate('$odd|s$ $hosts|u$'))).toBe(
    String.raw`"\"$n$\" \\" a%2Cb%20c`,
  );
});
